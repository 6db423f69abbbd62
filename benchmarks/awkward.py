"""Ranks and classes that could be slow, each over a random rank: on DNA by blocks, and otherwise by the walk."""

from __future__ import annotations

import statistics
from dataclasses import dataclass

import gmpy2
from measure import duration, round_trip, row, uniword, write

# σ, n and a usual k.
CLASSES = [(4, 200_000, 24_000), (20, 20_000, 280), (256, 6000, 3)]

# All cases take turns, so that a noisy spell hits them alike.
ROUNDS = 7


@dataclass
class Case:
    name: str
    options: str
    word: str

    def seconds(self) -> float:
        return sum(each.seconds for each in round_trip(self.word, self.options, 1))


def long_runs(letters: str, n: int, k: int) -> str:
    """A word with its repeats in up to 20 runs, and bare arches between them."""
    runs = min(20, k)
    arches = letters[::-1] * (k // runs)
    word = "".join(letters[run % len(letters)] * (n // runs - len(arches)) + arches for run in range(runs))
    return word.ljust(n, letters[0])


def cases(sigma: int, n: int, k: int) -> list[Case]:
    """The first is the random rank."""
    letters = "".join(chr(0x4E00 + index) for index in range(sigma))
    plain = f"-n {n} -k {k}"

    def ask(job: str) -> str:
        return uniword(f"{job} -a {letters}", 1).output

    def case(name: str, options: str, word: str = "") -> Case:
        return Case(name, f"{options} -a {letters}", word or ask(f"sample {options} --seed 1"))

    usual = case("a random rank", plain)
    # This word has too few arches to be a member, so it marks the border between two members.
    stranger = write("word", usual.word[: n // 2].ljust(n, letters[0]))
    border = gmpy2.mpz(ask(f"rank {plain} --no-strict -i {stranger}"))
    shorter = 3 * n // 4
    return [
        usual,
        case("rank 0", plain, ask(f"list {plain} --limit 1")),
        case("the last rank", plain, ask(f"list {plain} --limit 1 --reverse")),
        case("just after a border", plain, ask(f"unrank {plain} -i {write('rank', str(border))}")),
        case("just before it", plain, ask(f"unrank {plain} -i {write('rank', str(border - 1))}")),
        case("long runs", plain, long_runs(letters, n, k)),
        case("slack 0", f"-n {n - n % sigma} -k {n // sigma}"),
        case("exact index", f"{plain} --exact"),
        case("exact index far below the usual", f"-n {n} -k {max(1, k // 240)} --exact"),
        case("a range in shortlex order", f"-n ..{n} -k {k}"),
        case("a word of 3n/4 letters in it", f"-n ..{n} -k {k}", ask(f"sample -n {shorter} -k {k} --seed 1")),
        case("a range in dictionary order", f"-n ..{n} -k {k} --order lex"),
        case("the same from 3n/4, and exact", f"-n {shorter}..{n} -k {k} --order lex --exact"),
    ]


def awkward() -> None:
    for sigma, n, k in CLASSES:
        jobs = cases(sigma, n, k)
        for job in jobs:
            round_trip(job.word, f"{job.options} --verify", 1)
        rounds = [[job.seconds() for job in jobs] for _ in range(ROUNDS)]
        usual, *others = map(statistics.median, zip(*rounds, strict=True))
        for job, seconds in zip(jobs[1:], others, strict=True):
            name = f"rank and unrank at ({n}, {k}, {sigma}): {job.name}"
            measured = f"{duration(seconds)}; random {duration(usual)}"
            row(name, measured, seconds / usual)
