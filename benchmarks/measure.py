"""Timing of commands and calls, and the rows that report it."""

from __future__ import annotations

import os
import random
import shlex
import signal
import subprocess
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SCRATCH = ROOT / "target" / "benchmark-files"
UNIWORD = shlex.quote(os.environ.get("UNIWORD", str(ROOT / "target" / "release" / "uniword")))


@dataclass
class Run:
    """One run of a command. Its output is in a file, until the next run."""

    seconds: float
    megabytes: float
    status: int

    def __str__(self) -> str:
        return f"{duration(self.seconds)}, {self.megabytes:.0f} MB"

    @property
    def output(self) -> str:
        return (SCRATCH / "output").read_text().strip()

    @property
    def notes(self) -> str:
        return (SCRATCH / "notes").read_text().strip()


def run_once(command: str, limit: float | None = None) -> Run:
    """Runs a shell command in the scratch folder. One that passes `limit` seconds is ended."""
    # A child of this process would start from its peak memory; GNU time's child starts afresh.
    timed = ["/usr/bin/time", "-q", "-f", "%M", "-o", "peak", "sh", "-c", command]
    if limit is not None:
        timed = ["timeout", "-s", "KILL", f"{limit:.2f}", *timed]
    with (SCRATCH / "output").open("wb") as output, (SCRATCH / "notes").open("wb") as notes:
        started = time.perf_counter()
        status = subprocess.run(timed, cwd=SCRATCH, stdout=output, stderr=notes, check=False).returncode
        seconds = time.perf_counter() - started
    if status in (-signal.SIGKILL, 128 + signal.SIGKILL):
        return Run(float("inf"), 0.0, status)
    return Run(seconds, int((SCRATCH / "peak").read_text()) * 1024 / 1e6, status)


def run(command: str, repeats: int = 3) -> Run:
    """The best time and the highest memory of a command that must succeed."""
    runs = [run_once(command) for _ in range(repeats)]
    check(all(each.status == 0 for each in runs), f"{command}: {runs[-1].notes}")
    return Run(min(each.seconds for each in runs), max(each.megabytes for each in runs), 0)


def uniword(arguments: str, repeats: int = 3) -> Run:
    return run(f"{UNIWORD} {arguments}", repeats)


def round_trip(word: str, options: str, repeats: int) -> tuple[Run, Run]:
    """Ranks a word and unranks its rank, which must give the word again. They stay in the files `word` and `rank`."""
    ranked = uniword(f"rank {options} -i {write('word', word)}", repeats)
    unranked = uniword(f"unrank {options} -i {write('rank', ranked.output)}", repeats)
    check(unranked.output == word, f"the round trip with {options}")
    return ranked, unranked


def best(call: Callable[[], object], repeats: int = 5) -> float:
    """The best time of a call."""
    times = []
    for _ in range(repeats):
        started = time.perf_counter()
        call()
        times.append(time.perf_counter() - started)
    return min(times)


def check(condition: bool, what: str) -> None:
    """Stops the benchmarks at a wrong answer."""
    if not condition:
        raise SystemExit(f"wrong answer: {what}")


def write(name: str, text: str) -> str:
    (SCRATCH / name).write_text(text + "\n")
    return name


def random_word(n: int, letters: str = "ACGT", seed: int = 1) -> str:
    return "".join(random.Random(seed).choices(letters, k=n))


def arch_count(word: Iterable[str], sigma: int) -> int:
    """The index of a word, found without uniword."""
    arches, seen = 0, set[str]()
    for letter in word:
        seen.add(letter)
        if len(seen) == sigma:
            arches, seen = arches + 1, set()
    return arches


def duration(seconds: float) -> str:
    for unit, scale in (("ns", 1e9), ("µs", 1e6), ("ms", 1e3)):
        if seconds * scale < 999.5:
            return f"{seconds * scale:.3g} {unit}"
    return f"{seconds:.3g} s"


def row(
    job: str, measured: str, figure: float | None = None, *, most: float | None = None, least: float | None = None
) -> None:
    """Prints a row of a Markdown table: a job, what was measured, its figure and the target for it."""
    target = ", ".join(f"{sign} {bound:g}" for sign, bound in (("≥", least), ("≤", most)) if bound is not None)
    if figure is not None and (figure > (most or figure) or figure < (least or figure)):
        target += " **missed**"
    shown = "" if figure is None else f"{figure:,.0f}" if figure >= 100 else f"{figure:.3g}"
    print(f"| {job} | {measured} | {shown} | {target} |", flush=True)


def hardware() -> str:
    info = Path("/proc/cpuinfo").read_text().splitlines()
    model = next((line.split(":")[1].strip() for line in info if line.startswith("model name")), "an unknown processor")
    return f"{os.cpu_count()} cores of {model}"
