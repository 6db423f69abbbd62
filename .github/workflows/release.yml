name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { system: ubuntu-24.04, options: "" }
          - { system: ubuntu-24.04-arm, options: --no-source }
          - { system: macos-15, options: --no-source }
          - { system: macos-15-intel, options: --no-source }
          - { system: windows-2025, options: --no-source }
    runs-on: ${{ matrix.system }}
    timeout-minutes: 45
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.13"
      - run: rustup toolchain install 1.95.0 --profile minimal --no-self-update && rustup default 1.95.0
      # This also installs and tries each artifact.
      - run: scripts/release --tag "$GITHUB_REF_NAME" ${{ matrix.options }}
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.system }}
          path: dist/*
          if-no-files-found: error

  attach:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    env:
      GH_TOKEN: ${{ github.token }}
      GH_REPO: ${{ github.repository }}
      NOTES: >-
        These programs link malachite, which is under the LGPL-3.0. Their source is the source distribution in this release,
        and its NOTICE says where malachite's is. CHANGELOG.md has the steps to upgrade.
    steps:
      - uses: actions/download-artifact@v8
        with:
          path: dist
          merge-multiple: true
      # A new release stays a draft until somebody publishes it.
      - run: gh release view "$GITHUB_REF_NAME" || gh release create "$GITHUB_REF_NAME" --draft --verify-tag --notes "$NOTES"
      - run: gh release upload "$GITHUB_REF_NAME" dist/* --clobber
