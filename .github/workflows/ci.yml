name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        include:
          - { rust: "1.95.0", python: "3.13", command: .ci/run }
          # The oldest that Cargo.toml and pyproject.toml allow. Linters differ by version, so these only test.
          - { rust: least, python: "3.10", command: scripts/test }
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: ${{ matrix.python }}
      - run: scripts/toolchain ${{ matrix.rust }} >> "$GITHUB_PATH"
      - run: ${{ matrix.command }}
