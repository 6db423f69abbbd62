"""Finds out whether the tests notice a seeded sample of small faults, and prints those that survive.

It needs `cargo install cargo-mutants`. Every test runs once to show which mutants it reaches. Each mutant then meets
just those tests, the quickest first, until one fails or hangs.
"""

from __future__ import annotations

import argparse
import hashlib
import json
import os
import signal
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

from mutant_copy import COPY, WORK, Mutant, all_mutants, run, those_that_compile, write_copy

VENV = COPY / "target" / "venv"
SURVIVORS = WORK / "survivors"

# A test hangs if it takes HANG_FACTOR times its usual time, and HANG_SECONDS more.
HANG_FACTOR, HANG_SECONDS = 4, 5

# A mutant may ask for any amount of memory. This cap leaves the default budget as it is.
MEMORY_KIB = 8 << 20


@dataclass
class Test:
    """One Rust test, or one file of Python tests."""

    command: list[str]
    folder: Path
    seconds: float = 0
    reached: set[int] = field(default_factory=set)

    def passes(self, variables: dict[str, str], limit: float | None = None) -> bool:
        capped = ["sh", "-c", f'ulimit -d {MEMORY_KIB}; ulimit -c 0; exec "$@"', "sh", *self.command]
        quiet = subprocess.DEVNULL
        with tempfile.TemporaryDirectory() as scratch:
            env = os.environ | variables | {"TMPDIR": scratch}
            child = subprocess.Popen(
                capped, cwd=self.folder, env=env, stdin=quiet, stdout=quiet, stderr=quiet, start_new_session=True
            )
            try:
                return child.wait(limit) == 0
            except subprocess.TimeoutExpired:
                return False
            finally:
                if child.poll() is None:
                    os.killpg(child.pid, signal.SIGKILL)
                    child.wait()

    def find_what_it_reaches(self) -> None:
        with tempfile.NamedTemporaryFile("r") as numbers:
            started = time.perf_counter()
            passed = self.passes({"MUTANTS_REACHED": numbers.name})
            self.seconds, self.reached = time.perf_counter() - started, set(map(int, numbers.read().split()))
        if self.reached and not passed:
            raise SystemExit(f"this fails without a mutant: {' '.join(self.command)}")


def build_tests() -> list[Test]:
    tests = []
    for line in run("cargo", "test", "--quiet", "--locked", "--no-run", "--message-format=json").splitlines():
        built = json.loads(line)
        if built.get("executable") and built["profile"]["test"]:
            program, folder = built["executable"], Path(built["manifest_path"]).parent
            names = run(program, "--list", "--format=terse").splitlines()
            tests += [Test([program, "--exact", name.removesuffix(": test")], folder) for name in names]

    if not VENV.exists():
        run(sys.executable, "-m", "venv", VENV)
    run(VENV / "bin" / "pip", "install", "--quiet", "-r", "scripts/requirements.txt")
    os.environ.update(VIRTUAL_ENV=str(VENV), PATH=f"{COPY / 'target' / 'debug'}{os.pathsep}{os.environ['PATH']}")
    run(VENV / "bin" / "maturin", "develop", "--quiet", "--locked")
    files = sorted(COPY.glob("crates/uniword-py/tests/test_*.py"))
    return tests + [Test([str(VENV / "bin" / "pytest"), "--exitfirst", str(file)], COPY) for file in files]


def chosen_mutants(arguments: argparse.Namespace) -> list[Mutant]:
    mutants = all_mutants(arguments.since)
    if arguments.survivors:
        keys = SURVIVORS.read_text().splitlines()
        return those_that_compile([mutant for mutant in mutants if mutant.key in keys])
    mutants.sort(key=lambda mutant: hashlib.sha256(f"{arguments.seed} {mutant.key}".encode()).digest())
    # Far fewer than half fail to compile.
    return those_that_compile(mutants[: 2 * arguments.count])[: arguments.count]


def survives(number: int, mutant: Mutant, tests: list[Test]) -> bool:
    reaching = [test for test in tests if number in test.reached]
    for test in reaching:
        if not test.passes({"MUTANT": str(number)}, HANG_FACTOR * test.seconds + HANG_SECONDS):
            print(f"caught: {mutant.name}, by {Path(test.command[-1]).name}", flush=True)
            return False
    print(f"SURVIVED {len(reaching)} tests: {mutant.name}", flush=True)
    return True


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=300, help="the size of the sample")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--since", metavar="COMMIT", help="take only lines that have changed since then")
    parser.add_argument("--survivors", action="store_true", help="take the survivors of the last run instead")
    arguments = parser.parse_args()

    COPY.mkdir(parents=True, exist_ok=True)
    os.environ.update(CARGO_TARGET_DIR=str(COPY / "target"), CARGO_PROFILE_DEV_DEBUG="false")
    mutants = chosen_mutants(arguments)
    write_copy(mutants)
    tests = build_tests()
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        list(pool.map(Test.find_what_it_reaches, tests))
        tests.sort(key=lambda test: test.seconds)
        verdicts = list(pool.map(lambda each: survives(each[0], each[1], tests), enumerate(mutants)))
    survivors = [mutant for mutant, survived in zip(mutants, verdicts, strict=True) if survived]
    SURVIVORS.write_text("".join(f"{mutant.key}\n" for mutant in survivors))
    print(f"{len(survivors)} of {len(mutants)} mutants survived")


if __name__ == "__main__":
    main()
