"""One query on long words: against libfte, against GMP, and as n grows."""

from __future__ import annotations

import shlex
import sys

import gmpy2
import peers
from measure import ROOT, Run, arch_count, best, check, duration, random_word, round_trip, row, run, uniword, write


def cold_libfte(n: int, k: int, file: str) -> tuple[str, Run]:
    """The rank, and the run that gave it. Its time leaves out Python's start and end."""
    done = run(f"{shlex.join([sys.executable, str(ROOT / 'benchmarks' / 'peers.py')])} {n} {k} < {file}", 1)
    rank, seconds = done.output.split()
    return rank, Run(float(seconds), done.megabytes, done.status)


def cold() -> None:
    word = write("word", uniword("sample -n 2000 -k 240 --dna --seed 1", 1).output)
    expected, theirs = cold_libfte(2000, 240, word)
    ours = uniword(f"rank -k 240 --dna -i {word}", 9)
    check(ours.output == expected, "the rank at (2000, 240, 4)")
    measured = f"{ours}; libfte {theirs}"
    row("one rank at (2000, 240, 4), cold: libfte's time over ours", measured, theirs.seconds / ours.seconds, least=200)


def million() -> None:
    state = gmpy2.random_state(1)
    a, b = (gmpy2.mpz_urandomb(state, 2_000_000) for _ in range(2))
    product = best(lambda: a * b, 50)
    runs = {}
    for n, k in ((10**5, 12_000), (10**6, 120_000)):
        words = (random_word(n, seed=seed) for seed in range(1, 100))
        word = next(word for word in words if arch_count(word, 4) >= k)
        options = f"-n {n} -k {k} --dna"
        runs[n] = round_trip(word, options, 2)
        product = min(product, best(lambda: a * b, 50))
    for name, small, large in zip(("rank", "unrank"), runs[10**5], runs[10**6], strict=False):
        measured = f"{duration(large.seconds)}; one product {duration(product)}"
        row(
            f"{name} at (10⁶, 120,000, 4), in GMP products of 2,000,000 bits",
            measured,
            large.seconds / product,
            most=2000,
        )
        row("its memory in MB", "", large.megabytes, most=200)
        row("its time over that at (10⁵, 12,000, 4)", duration(small.seconds), large.seconds / small.seconds, most=25)
        row("its memory over that", f"{small.megabytes:.0f} MB", large.megabytes / small.megabytes, most=12)
    checked = round_trip(word, f"{options} --verify", 2)
    for name, plain, verified in zip(("rank", "unrank"), runs[10**6], checked, strict=False):
        row(f"{name} with `--verify`, over without", str(verified), verified.seconds / plain.seconds, most=1.25)
    for name, alone in zip(("rank", "unrank"), round_trip(word, f"{options} -j 1", 1), strict=False):
        row(f"{name} at 10⁶ on one thread, in GMP products", duration(alone.seconds), alone.seconds / product)


def counts() -> None:
    ours = uniword("count -n 1e7 -k 100 --dna")
    answer = gmpy2.mpz(ours.output)
    check(answer % peers.PRIME == peers.count_modulo_prime(10**7, 100, 4), "the count at (10^7, 100, 4)")
    writing = best(answer.digits, 3)
    measured = f"{duration(ours.seconds)}; GMP {duration(writing)}"
    row("count (10⁷, 100, 4), printed, over GMP writing it in decimal", measured, ours.seconds / writing, most=2)

    ours = uniword("count -n 1e5 -k 12000 --dna", 9)
    check(gmpy2.mpz(ours.output) == peers.count_by_recurrence(10**5, 12_000, 4), "the count at (10^5, 12000, 4)")
    theirs = best(lambda: peers.count_by_recurrence(10**5, 12_000, 4), 3)
    measured = f"{duration(ours.seconds)}; gmpy2 {duration(theirs)}"
    row("count (10⁵, 12,000, 4): the recurrence on gmpy2 over ours", measured, theirs / ours.seconds, least=8)
