"""All absent words, and order coverage: each at a usual size and ten times it, beside plain Python."""

from __future__ import annotations

import itertools
import json
import random
import time
from collections.abc import Callable
from typing import TypeVar

from measure import Run, arch_count, check, duration, random_word, row, uniword, write
from one_word import is_subsequence

T = TypeVar("T")
EVENTS = "abcdefghijklmnopqrst"


def timed(call: Callable[[], T]) -> tuple[T, float]:
    started = time.perf_counter()
    return call(), time.perf_counter() - started


def next_ends(word: str) -> list[dict[str, int]]:
    """For each start, where the match of each letter ends."""
    ends: list[dict[str, int]] = [{}]
    for start in reversed(range(len(word))):
        ends.append({**ends[-1], word[start]: start + 1})
    return ends[::-1]


def count_shortest(word: str) -> int:
    """From the end: the length and the number of the shortest absent words of each suffix."""
    best = [(0, 0)] * (len(word) + 1)
    for start, ends in reversed(list(enumerate(next_ends(word)))):
        after = [best[ends[letter]] if letter in ends else (0, 1) for letter in "ACGT"]
        least = min(length for length, _ in after)
        best[start] = (least + 1, sum(count for length, count in after if length == least))
    return best[0][1]


def count_minimal(word: str) -> int:
    """From the start: the prefixes whose match ends at each place, by the letters that may follow them."""
    waiting: dict[int, dict[frozenset[str], int]] = {0: {frozenset("ACGT"): 1}}
    total = 0
    for start, ends in enumerate(next_ends(word)):
        for allowed, count in waiting.pop(start, {}).items():
            for letter in allowed:
                if letter not in ends:
                    total += count
                    continue
                later, taken = waiting.setdefault(ends[letter], {}), frozenset(word[start : ends[letter]])
                later[taken] = later.get(taken, 0) + count
    return total


def growth(job: str, runs: list[Run], time_most: float, memory_most: float) -> None:
    row(f"{job}: time", " → ".join(map(str, runs)), runs[1].seconds / runs[0].seconds, most=time_most)
    row("its memory", "", runs[1].megabytes / runs[0].megabytes, most=memory_most)


def absent() -> None:
    for flag, plainly in (("--all", count_shortest), ("--minimal", count_minimal)):
        counts, samples, lists = [], [], []
        for n in (10**4, 10**5):
            word = random_word(n)
            command = f"absent {flag} --dna -i {write('word', word)}"
            expected, seconds = timed(lambda: plainly(word))  # noqa: B023
            counts.append(uniword(f"{command} --count"))
            check(int(counts[-1].output) == expected, f"the count of {flag} at n = {n}")
            row(
                f"`{flag} --count`, n = {n:,}, times faster than Python",
                duration(seconds),
                seconds / counts[-1].seconds,
            )
            samples.append(uniword(f"{command} --sample 10 --seed 1", 2))
            drawn = samples[-1].output
            check(not any(is_subsequence(part, word) for part in drawn.split()), f"the sample of {flag}")
            check(n > 10**4 or uniword(f"{command} --sample 10 --seed 1 --verify", 1).output == drawn, "its ranks")
        growth(f"`{flag} --count`, n = 10⁴ → 10⁵", counts, 100, 10)
        growth(f"`{flag} --sample 10`", samples, 100, 100)

        for n in (10**5, 10**6):
            word = random_word(n)
            lists.append(uniword(f"absent {flag} --dna --limit 10 -i {write('word', word)}"))
            first = lists[-1].output.split()
            are_absent = all(not is_subsequence(part, word) and is_subsequence(part[:-1], word) for part in first)
            check(are_absent and first == sorted(set(first)) and len(first[0]) > arch_count(word, 4), f"listing {flag}")
        growth(f"`{flag} --limit 10`, n = 10⁵ → 10⁶", lists, 10, 10)


def traces(count: int, is_ordered: bool) -> list[str]:
    """Random events. In an ordered log, as in a real one, each stays near its stage, so many orders never occur."""
    generator = random.Random(1)

    def trace() -> str:
        events = generator.choices(range(len(EVENTS)), k=30)
        if is_ordered:
            events.sort(key=lambda event: event + generator.uniform(0, 8))
        return "".join(EVENTS[event] for event in events)

    return [trace() for _ in range(count)]


def covered_plainly(log: list[str]) -> int:
    """All orders in each trace, until none is left."""
    found: set[tuple[str, ...]] = set()
    for trace in set(log):
        found.update(itertools.combinations(trace, 4))
        if len(found) == len(EVENTS) ** 4:
            break
    return len(found)


def coverage() -> None:
    for is_ordered, name in ((False, "random"), (True, "ordered")):
        runs = []
        for count in (10**4, 10**5):
            log = traces(count, is_ordered)
            command = f"coverage -k 4 -i {write('log', chr(10).join(log))}"
            runs.append(uniword(f"{command} --json"))
            covered = int(json.loads(runs[-1].output)["covered"])
            check(len(uniword(f"{command} --missing", 1).output.split()) == 20**4 - covered, "the missing orders")
            if count == 10**5 and is_ordered:
                # A long word makes the search go letter by letter. Its one order is among the others.
                write("log", "\n".join([*log, "a" * 1000]))
                check(int(json.loads(uniword(f"{command} --json", 1).output)["covered"]) == covered, "the plain search")
            else:
                expected, seconds = timed(lambda: covered_plainly(log))  # noqa: B023
                check(covered == expected, f"the coverage of {count} {name} traces")
                measured = f"{covered:,} covered; Python {duration(seconds)}"
                row(f"{count:,} {name} traces, times faster than Python", measured, seconds / runs[-1].seconds)
        growth(f"{name} traces, 10⁴ → 10⁵", runs, 15, 10)
