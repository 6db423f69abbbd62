"""Quick samples of long words: against ranked ones, a Python loop and DNA Chisel."""

from __future__ import annotations

import random
import re
from collections.abc import Callable

from measure import Run, arch_count, best, check, duration, row, uniword

SITES = ("GAATTC", "GGATCC", "GGTCTC")
GENE = f"--dna --max-run 4 --avoid {' --avoid '.join(SITES)} --both-strands"
NOT_IN_A_GENE = re.compile("|".join([*SITES, "GAGACC", *(base * 5 for base in "ACGT")]))


def quick(options: str, n: int, is_member: Callable[[str], bool], count: int = 1, seeds: int = 5) -> Run:
    """The mean over some seeds, since the number of tries is a matter of luck."""
    runs = []
    for seed in range(seeds):
        runs.append(uniword(f"sample -n {n} {options} -c {count} --quick --seed {seed}", 2))
        words = runs[-1].output.split()
        check(len(words) == count and all(len(word) == n and is_member(word) for word in words), f"{options} at {n}")
    return Run(sum(each.seconds for each in runs) / seeds, max(each.megabytes for each in runs), 0)


def universal(n: int, k: int, sigma: int, count: int = 1, seeds: int = 5) -> Run:
    alphabet = "--dna" if sigma == 4 else "--protein"
    return quick(f"-k {k} {alphabet}", n, lambda word: arch_count(word, sigma) >= k, count, seeds)


def by_rejection(n: int, k: int, count: int) -> list[bytes]:
    """Random bytes as bases, kept if they have k arches. The index is uniword's, the fastest that Python has."""
    from uniword import universality_index

    generator, as_bases = random.Random(1), bytes(b"ACGT"[byte % 4] for byte in range(256))
    words: list[bytes] = []
    while len(words) < count:
        word = generator.randbytes(n).translate(as_bases)
        if universality_index(word, b"ACGT") >= k:
            words.append(word)
    return words


def without_rules() -> None:
    ours, theirs = universal(20_000, 2400, 4, 1000, 2), best(lambda: by_rejection(20_000, 2400, 1000))
    job = "1,000 words of (20,000, 2,400, 4): a Python loop over ours"
    row(job, f"{ours}; Python {duration(theirs)}", theirs / ours.seconds, least=2)

    for n, k, sigma, alphabet, least in ((200_000, 2780, 20, "--protein", 100), (10**6, 150_000, 4, "--dna", 30)):
        ours, ranked = universal(n, k, sigma), uniword(f"sample -n {n} -k {k} {alphabet} --seed 1", 1)
        job = f"({n:,}, {k:,}, {sigma}): a ranked sample over a quick one"
        row(job, f"{ours}; ranked {ranked}", ranked.seconds / ours.seconds, least=least)

    tenth, whole = universal(10**7, 1_200_000, 4), universal(10**8, 12_000_000, 4)
    row("(10⁸, 12,000,000, 4) over a tenth of both", f"{whole}; {tenth}", whole.seconds / tenth.seconds, most=12)
    row("the same: MB of memory", "", whole.megabytes, most=500)


def is_gene(word: str, low: int, high: int) -> bool:
    strong = word.count("G") + word.count("C")
    return low * len(word) <= 100 * strong <= high * len(word) and not NOT_IN_A_GENE.search(word)


def gene(n: int, low: int = 40, high: int = 60) -> Run:
    return quick(f"{GENE} --gc {low}..{high}", n, lambda word: is_gene(word, low, high))


def chisel(n: int) -> float:
    import dnachisel

    def design() -> None:
        # A pattern is avoided on both strands, so two of the four runs are enough.
        patterns = [dnachisel.AvoidPattern(pattern) for pattern in (*SITES, "5xA", "5xC")]
        constraints = [dnachisel.EnforceGCContent(mini=0.4, maxi=0.6), *patterns]
        problem = dnachisel.DnaOptimizationProblem(dnachisel.random_dna_sequence(n), constraints, logger=None)
        problem.resolve_constraints()
        designed.append(problem.sequence)

    designed: list[str] = []
    seconds = best(design, 3)
    check(all(is_gene(word, 40, 60) for word in designed), "DNA Chisel's genes")
    return seconds


def genes() -> None:
    ours, theirs = gene(10**5), chisel(10**5)
    job = "a gene of 100,000 letters: DNA Chisel over ours"
    row(job, f"{ours}; DNA Chisel {duration(theirs)}", theirs / ours.seconds, least=20)

    tenth, whole = gene(10**6), gene(10**7)
    row("a gene of 10⁷ letters over one of 10⁶", f"{whole}; {tenth}", whole.seconds / tenth.seconds, most=12)
    row("the same: MB of memory", "", whole.megabytes, most=200)

    usual = gene(10**4)
    for low, high in ((65, 70), (50, 50)):
        ours = gene(10**4, low, high)
        job = f"a gene of 10,000 with `--gc {low}..{high}` over 40..60"
        row(job, f"{ours}; {usual}", ours.seconds / usual.seconds, most=10)

    for n, low, high in ((300, 60, 90), (10**5, 20_000, 30_000), (1000, 250, 250)):
        bounds = " ".join(f"--content {base}={low}..{high}" for base in "ACGT")

        def is_balanced(word: str, low: int = low, high: int = high) -> bool:
            return all(low <= word.count(base) <= high for base in "ACGT")

        row(f"{low:,} to {high:,} of each base, at n = {n:,}", str(quick(f"--dna {bounds}", n, is_balanced)))


def samples() -> None:
    without_rules()
    genes()


def tight_bounds() -> None:
    """The number of tries is a matter of luck, so each time is the mean over some seeds."""
    for rules in ("", "--max-run 3", "--max-run 4 --avoid GAATTC --avoid GGATCC --avoid GGTCTC --both-strands"):
        seconds = {}
        for low, high in ((40, 60), (65, 70)):
            times = []
            for seed in range(12):
                done = uniword(f"sample -n 1e6 --dna --gc {low}..{high} {rules} --quick --seed {seed}", 1)
                check(low * 10_000 <= done.output.count("G") + done.output.count("C") <= high * 10_000, "the content")
                times.append(done.seconds)
            seconds[low] = sum(times) / len(times)
        measured = f"{duration(seconds[65])}; {duration(seconds[40])}"
        row(f"10⁶ bases {rules}: `--gc 65..70` over `40..60`", measured, seconds[65] / seconds[40], most=10)
