"""Runs the README's examples against an installed uniword. As a program, it runs those in Python."""

from __future__ import annotations

import doctest
import os
import re
import shutil
import subprocess
from pathlib import Path

README = Path(__file__).resolve().parent.parent / "README.md"


def blocks(language: str) -> str:
    found = re.findall(rf"^```{language}\n(.*?)^```", README.read_text(encoding="utf-8"), re.S | re.M)
    if not found:
        raise SystemExit(f"the README has no {language} examples")
    return "".join(found)


def run_commands(path: list[Path], folder: Path) -> None:
    """Runs the command's examples in `folder`, with just these folders on the PATH."""
    search = os.pathsep.join(map(str, path))
    # On Windows, a bare name would find the system's own bash before that of Git.
    bash = shutil.which("bash", path=search) or "bash"
    for example in re.split(r"^\$ ", blocks("console"), flags=re.M)[1:]:
        command, _, expected = example.partition("\n")
        environment = {**os.environ, "PATH": search}
        done = subprocess.run(
            [bash, "-c", command], cwd=folder, env=environment, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
        )
        printed = done.stdout.decode()
        if printed.split() != expected.split():
            raise SystemExit(f"$ {command}\nprinted\n{printed}and not\n{expected}")


def run_python() -> None:
    examples = doctest.DocTestParser().get_doctest(blocks("pycon"), {}, "README.md", "README.md", 0)
    if doctest.DocTestRunner().run(examples).failed:
        raise SystemExit("an example in Python has failed")


if __name__ == "__main__":
    run_python()
