"""One rank and unrank of a long random word, with k its own index, on alphabets of 4 to 256 letters."""

from __future__ import annotations

from dataclasses import dataclass

import gmpy2
from measure import Run, arch_count, best, check, duration, random_word, round_trip, row, run, uniword

CASES = [(4, 1_000_000), (8, 100_000), (20, 35_000), (64, 30_000), (256, 10_000)]


@dataclass
class Trip:
    """A word's way to its rank and back."""

    rank: Run
    unrank: Run
    bits: int


def random_trip(sigma: int, n: int, repeats: int) -> Trip:
    """Checks the rank by the way back, and by `--verify`. A job that is run only once is timed with that."""
    letters = "".join(chr(0x4E00 + index) for index in range(sigma))
    word = random_word(n, letters)
    options = f"-n {n} -k {arch_count(word, sigma)} -a {letters}"
    ranked, unranked = round_trip(word, options + " --verify" * (repeats == 1), repeats)
    rank = run("cat rank", 1).output
    if repeats > 1:
        check(uniword(f"rank {options} -i word --verify", 1).output == rank, f"the rank at σ = {sigma}, n = {n}")
    return Trip(ranked, unranked, gmpy2.mpz(rank).bit_length())


def product_seconds(bits: int) -> float:
    """The time that GMP takes to multiply two numbers that have `bits` bits each."""
    state = gmpy2.random_state(1)
    a, b = (gmpy2.mpz_urandomb(state, bits) for _ in range(2))
    return best(lambda: a * b, 50)


def long_words() -> None:
    for sigma, n in CASES:
        trip = random_trip(sigma, n, 3)
        product = product_seconds(trip.bits)
        for name, done in (("rank", trip.rank), ("unrank", trip.unrank)):
            job = f"{name} at σ = {sigma}, n = {n:,}, in GMP products of the rank's size"
            row(job, f"{done}; one product {duration(product)}", done.seconds / product)


def protein_growth() -> None:
    short, long = random_trip(20, 10**5, 3), random_trip(20, 10**6, 1)
    product = product_seconds(long.bits)
    for name, small, large in (("rank", short.rank, long.rank), ("unrank", short.unrank, long.unrank)):
        row(f"{name} at σ = 20, n = 10⁶, in GMP products", f"{large}", large.seconds / product)
        row("its time over that at n = 10⁵", f"{small}", large.seconds / small.seconds, most=25)
        row("its memory in MB", "", large.megabytes, most=1000)
