"""Draws the time of one cold rank against n, for each engine and libfte."""

from __future__ import annotations

from large import cold_libfte
from measure import ROOT, arch_count, check, random_word, row, uniword, write

LENGTHS = [100, 300, 1000, 2000, 3000, 10_000, 30_000, 100_000, 300_000, 1_000_000]
LONGEST = {"libfte": 2000, "table": 3000, "walk": 100_000, "blocks": 1_000_000}


def plot() -> None:
    import matplotlib.pyplot as plt

    times: dict[str, list[float]] = {name: [] for name in LONGEST}
    for n in LENGTHS:
        word = random_word(n)
        k, file, ranks = arch_count(word, 4), write("word", word), set()
        for name in (name for name, longest in LONGEST.items() if n <= longest):
            job = f"rank -k {k} --dna -i {file} --method {name}"
            if name == "libfte":
                rank, done = cold_libfte(n, k, file)
            else:
                done = uniword(job, 3 if n < 10**5 else 1)
                rank = done.output
            times[name].append(done.seconds)
            ranks.add(rank)
        check(len(ranks) == 1, f"the engines differ at n = {n}")
    plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "uniword"})
    figure, axes = plt.subplots(figsize=(7, 4.2), layout="constrained")
    for (name, seconds), marker in zip(times.items(), "xs^o", strict=False):
        axes.loglog(LENGTHS[: len(seconds)], seconds, marker=marker, label=name)
    axes.set(xlabel="n", ylabel="seconds, from a cold start", title="One rank of random DNA, with k its own index")
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(ROOT / "docs" / "engines.svg", metadata={"Date": None})
    row("time against n", "docs/engines.svg")
