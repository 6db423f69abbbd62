"""Draws the time of one cold rank against n, for three alphabets, under a rule, and for libfte on DNA."""

from __future__ import annotations

from alphabets import random_trip
from large import cold_libfte
from measure import ROOT, arch_count, check, random_word, row, uniword, write
from under_rules import trip

# Shorter words seldom hold an arch.
LENGTHS = {
    4: [100, 300, 1000, 3000, 10_000, 30_000, 100_000, 300_000, 1_000_000],
    20: [300, 1000, 3000, 10_000, 30_000, 100_000, 300_000],
    256: [3000, 10_000, 30_000],
}
LIBFTE_LENGTHS = [100, 300, 1000, 2000]


def libfte_seconds(n: int) -> float:
    word = random_word(n)
    k, file = arch_count(word, 4), write("word", word)
    rank, done = cold_libfte(n, k, file)
    check(rank == uniword(f"rank -k {k} --dna -i {file}", 1).output, f"libfte's rank at n = {n}")
    return done.seconds


def plot() -> None:
    import matplotlib.pyplot as plt

    plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "uniword"})
    figure, axes = plt.subplots(figsize=(7, 4.6), layout="constrained")
    for (sigma, lengths), marker in zip(LENGTHS.items(), "os^", strict=True):
        seconds = [random_trip(sigma, n, 3 if n * sigma < 10**6 else 1).rank.seconds for n in lengths]
        axes.loglog(lengths, seconds, marker=marker, label=f"σ = {sigma}")
    seconds = [trip(n, "--dna --max-run 3", 3)[0].seconds for n in LENGTHS[4]]
    axes.loglog(LENGTHS[4], seconds, marker="d", label="σ = 4, k = 0, runs of at most 3")
    axes.loglog(LIBFTE_LENGTHS, [libfte_seconds(n) for n in LIBFTE_LENGTHS], "x--", color="gray", label="libfte, σ = 4")
    axes.set(xlabel="n", ylabel="seconds, from a cold start", title="One rank of a random word, with k its own index")
    axes.grid(alpha=0.3)
    figure.legend(loc="outside lower center", ncols=3)
    figure.savefig(ROOT / "docs" / "rank-time.svg", metadata={"Date": None})
    row("time against n", "docs/rank-time.svg")
