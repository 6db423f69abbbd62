"""Builds what a release holds for this machine into dist/: a wheel, a source distribution and the command's archive.

Each is then installed outside the checkout, and runs the README's examples. Nothing is published.
"""

from __future__ import annotations

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
import time
import venv
import zipfile
from pathlib import Path

import readme_examples

ROOT = Path(__file__).resolve().parent.parent
DIST = ROOT / "dist"
WORK = ROOT / "target" / "release-work"

IS_WINDOWS = sys.platform == "win32"
PROGRAMS = "Scripts" if IS_WINDOWS else "bin"
COMMAND = "uniword.exe" if IS_WINDOWS else "uniword"

# On Linux, Zig's linker lets what is built here run on this old a C library: that of manylinux2014.
GLIBC = "2.17"
TOOLS = ["maturin>=1.9.4,<2", *(["cargo-zigbuild~=0.24", "ziglang~=0.15.1"] if sys.platform == "linux" else [])]

NOTICES = ["LICENSE-APACHE", "LICENSE-GPL", "LICENSE-LGPL", "LICENSE-MIT", "NOTICE", "NOTICE-DEPENDENCIES"]
COMPLETIONS = {"bash": "uniword.bash", "fish": "uniword.fish", "powershell": "_uniword.ps1", "zsh": "_uniword"}


def run(command: list[str | Path], path: list[Path], folder: Path = ROOT) -> bytes:
    """The output of a command that must succeed, with just these folders on the PATH."""
    search = os.pathsep.join(map(str, path))
    program = shutil.which(str(command[0]), path=search)
    if program is None:
        raise SystemExit(f"{command[0]} is not on the PATH")
    # Optimising at link time gains a few percent, and would keep a first build waiting half a minute longer.
    environment = {**os.environ, "PATH": search, "CARGO_PROFILE_RELEASE_LTO": "thin"}
    return subprocess.run(
        [program, *command[1:]], cwd=folder, env=environment, stdout=subprocess.PIPE, check=True
    ).stdout


def whole_path() -> list[Path]:
    return [Path(folder) for folder in os.environ["PATH"].split(os.pathsep)]


def path_without_rust() -> list[Path]:
    """The PATH without Rust or an earlier uniword. Where they lie beside the shell, links stand for the rest."""
    unwanted = ("cargo", "rustc", "rustup", "uniword")
    kept = []
    for number, folder in enumerate(whole_path()):
        if not any(shutil.which(name, path=folder) for name in unwanted):
            kept.append(folder)
        elif shutil.which("bash", path=folder):
            links = WORK / f"path-{number}"
            shutil.rmtree(links, ignore_errors=True)
            links.mkdir()
            for program in folder.iterdir():
                if program.stem not in unwanted:
                    (links / program.name).symlink_to(program)
            kept.append(links)
    return kept


def new_environment(folder: Path) -> Path:
    """Makes a virtual environment, and gives the folder of its programs."""
    venv.create(folder, with_pip=True, clear=True, symlinks=not IS_WINDOWS)
    return folder / PROGRAMS


def build_wheel(path: list[Path]) -> Path:
    portable = ["--zig", "--compatibility", "manylinux2014"] if sys.platform == "linux" else []
    run(["maturin", "build", "--release", "--locked", "--strip", "--target-dir", WORK, "--out", DIST, *portable], path)
    [wheel] = DIST.glob("*.whl")
    packed = {Path(name).name for name in zipfile.ZipFile(wheel).namelist()}
    if lacking := set(NOTICES) - packed:
        raise SystemExit(f"the wheel lacks {', '.join(lacking)}")
    return wheel


def build_source(path: list[Path]) -> Path:
    earlier = set(DIST.iterdir())
    run(["maturin", "sdist", "--out", DIST], path)
    [source] = set(DIST.iterdir()) - earlier
    return source


def build_archive(path: list[Path]) -> Path:
    target = run(["rustc", "--print", "host-tuple"], path).decode().strip()
    how = ["zigbuild", "--target", f"{target}.{GLIBC}"] if sys.platform == "linux" else ["build", "--target", target]
    stripped = ["--config", "profile.release.package.uniword-cli.strip=true"]
    if IS_WINDOWS:
        # Otherwise the command needs the Visual C++ runtime, which Windows does not come with.
        how += ["--config", f'target.{target}.rustflags=["-C", "target-feature=+crt-static"]']
    run(["cargo", *how, *stripped, "--release", "--locked", "--target-dir", WORK, "-p", "uniword-cli"], path)
    command = WORK / target / "release" / COMMAND

    version = run([command, "--version"], path).decode().split()[1]
    folder = WORK / f"uniword-{version}-{target}"
    shutil.rmtree(folder, ignore_errors=True)
    (folder / "completions").mkdir(parents=True)
    for file in [command, ROOT / "README.md", ROOT / "CITATION.cff", *(ROOT / name for name in NOTICES)]:
        shutil.copy(file, folder)
    (folder / "uniword.1").write_bytes(run([command, "man"], path))
    for shell, name in COMPLETIONS.items():
        (folder / "completions" / name).write_bytes(run([command, "completions", shell], path))
    return Path(shutil.make_archive(str(DIST / folder.name), "zip" if IS_WINDOWS else "gztar", WORK, folder.name))


def try_package(package: Path, install_path: list[Path], outside: Path) -> str:
    """Gives what there is to say of it besides its size."""
    programs = new_environment(outside / "environment")
    started = time.perf_counter()
    offline = ["--no-index"] if package.suffix == ".whl" else []
    run(
        ["python", "-m", "pip", "install", "--quiet", "--no-cache-dir", *offline, package],
        [programs, *install_path],
        outside,
    )
    path = [programs, *path_without_rust()]
    count = run(["python", "-m", "uniword", "count", "-n", "8", "-k", "2", "-s", "3"], path, outside)
    seconds = time.perf_counter() - started
    if count.strip() != b"1800":
        raise SystemExit(f"{package.name} counts {count!r}, not 1800")

    readme_examples.run_commands(path, outside)
    run(["python", readme_examples.__file__], path, outside)
    return f"{seconds:.1f} s from pip install to the first answer"


def try_archive(archive: Path, outside: Path) -> str:
    shutil.unpack_archive(archive, outside / "unpacked")
    [folder] = (outside / "unpacked").iterdir()
    readme_examples.run_commands([folder, *path_without_rust()], outside)
    return f"the command has {(folder / COMMAND).stat().st_size / 1e6:.1f} MB"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--no-source", action="store_true", help="leave out the source distribution, which is the same everywhere"
    )
    parser.add_argument("--tag", help="refuse to build unless the version is this tag's, as 1.2.3 is that of v1.2.3")
    arguments = parser.parse_args()

    version = run(["cargo", "pkgid", "-p", "uniword"], whole_path()).decode().strip().rpartition("#")[2]
    if arguments.tag not in (None, f"v{version}"):
        raise SystemExit(f"the tag is {arguments.tag}, but Cargo.toml has the version {version}")

    shutil.rmtree(DIST, ignore_errors=True)
    tools = [new_environment(WORK / "tools"), *whole_path()]
    run(["python", "-m", "pip", "install", "--quiet", *TOOLS], tools)

    remarks = {}
    wheel, archive = build_wheel(tools), build_archive(tools)
    with tempfile.TemporaryDirectory() as outside:
        remarks[wheel] = try_package(wheel, path_without_rust(), Path(outside))
    with tempfile.TemporaryDirectory() as outside:
        remarks[archive] = try_archive(archive, Path(outside))
    if not arguments.no_source:
        source = build_source(tools)
        with tempfile.TemporaryDirectory() as outside:
            remarks[source] = try_package(source, whole_path(), Path(outside))
    for file, remark in remarks.items():
        print(f"ok: dist/{file.name}, {file.stat().st_size / 1e6:.1f} MB; {remark}")


if __name__ == "__main__":
    main()
