"""The algorithms on one word."""

from __future__ import annotations

import json
import random
from collections.abc import Callable

from measure import arch_count, check, random_word, row, uniword, write


def is_subsequence(part: str, word: str) -> bool:
    letters = iter(word)
    return all(letter in letters for letter in part)


def stuttering(n: int, arches: int) -> str:
    """Random DNA with its letters repeated, so that it has about `arches` arches."""
    generator = random.Random(2)
    repeats = max(1.0, n / arches / 8.4)
    return "".join(letter * round(generator.uniform(1, 2 * repeats - 1)) for letter in random_word(n))[:n]


def is_right(command: str, words: list[str], found: dict[str, str]) -> bool:
    """Checks a result as far as that can be done without the algorithm under test."""
    name, word = command.split()[0], words[0]
    index, result = arch_count(word, 4), found.get("word", "")
    if name == "edit":
        if "substitute" in command:
            edits = sum(a != b for a, b in zip(word, result, strict=True))
        else:
            shorter, longer = sorted((word, result), key=len)
            edits = len(longer) - len(shorter) if is_subsequence(shorter, longer) else -1
        return arch_count(result, 4) == 1000 and edits == int(found["distance"])
    if name == "absent":
        return len(found["absent"]) == index + 1 and not is_subsequence(found["absent"], word)
    if name == "simon":
        return is_subsequence(result, word) != is_subsequence(result, words[1])
    if name == "normalize":
        return len(result) <= len(word) and min(arch_count(result, 4), 50_000) == min(index, 50_000)
    if name == "index":
        return index <= int(found["index"]) <= index + 1
    copies = int(found.get("power") or found["count"])
    most = max(arch_count(each, 4) for each in words)
    return copies * most <= 10**18 + most and copies * (most + 1) >= 10**18


def words() -> None:
    """Each algorithm at a size and at ten times that size."""

    def near(n: int) -> list[str]:
        word = random_word(n)
        return [word, word[: n // 2] + word[n // 2 + 1 :]]

    jobs: list[tuple[str, str, int, Callable[[int], list[str]]]] = [
        ("edit -k 1000 --by insert", "", 10**4, lambda n: [stuttering(n, 500)]),
        ("edit -k 1000 --by substitute", ", up", 10**4, lambda n: [stuttering(n, 500)]),
        ("edit -k 1000 --by substitute", ", down", 10**4, lambda n: [random_word(n)]),
        ("edit -k 1000 --by delete", "", 10**4, lambda n: [random_word(n)]),
        ("absent", "", 10**5, lambda n: [random_word(n)]),
        ("power -k 1e18", "", 10**5, lambda n: [random_word(n)]),
        ("index --circular", "", 10**5, lambda n: [random_word(n)]),
        ("concat -k 1e18", "", 10**5, lambda n: [random_word(n // 10, seed=seed) for seed in range(10)]),
        ("normalize -k 50000", "", 10**5, lambda n: [random_word(n)]),
        ("simon", "", 10**5, near),
    ]
    row("starting the command", str(uniword("absent ab")))
    for command, name, n, make in jobs:
        runs = []
        for size in (n, 10 * n):
            given = make(size)
            runs.append(uniword(f"{command} --dna --json -i {write('words', chr(10).join(given))}"))
            check(is_right(command, given, json.loads(runs[-1].output)), f"{command} at n = {size}")
        measured = " → ".join(map(str, runs))
        row(f"`{command}`{name}, n = {n:,} → {10 * n:,}", measured, runs[1].seconds / runs[0].seconds)
