"""Many queries on one class: files of ranks and words, and listing."""

from __future__ import annotations

import random

import peers
from measure import UNIWORD, best, check, duration, row, run, uniword, write

PIPED_BYTES = 4 * 10**9


def batch(n: int, k: int, size: int, target: float) -> None:
    theirs, generator = peers.libfte(n, k), random.Random(1)
    ranks = [generator.randrange(theirs.num_words(n)) for _ in range(size)]
    some = ranks[:: size // 2000]
    words = [theirs.unrank(rank, n) for rank in some]
    write("ranks", "\n".join(map(str, ranks)))
    options = f"-n {n} -k {k} --dna -j 1"
    listed = uniword(f"unrank {options} -i ranks", 1).output
    check(listed.encode().split()[:: size // 2000] == words, f"the words at ({n}, {k}, 4)")
    write("words", listed)
    check(uniword(f"rank {options} -i words", 1).output.split() == list(map(str, ranks)), f"the ranks at ({n}, {k}, 4)")
    for name, file, call, least in (
        ("unrank", "ranks", lambda: [theirs.unrank(rank, n) for rank in some], target),
        ("rank", "words", lambda: [theirs.rank(word) for word in words], None),
    ):
        ours, warm = uniword(f"{name} {options} -i {file} > /dev/null", 5).seconds / size, best(call) / len(some)
        job = f"{name} a file of {size:,} at ({n}, {k}, 4), one thread: libfte's warm call over ours"
        row(job, f"{duration(ours)} each; libfte {duration(warm)}", warm / ours, least=least)


def batches() -> None:
    batch(32, 3, 4_000_000, 40)
    batch(1000, 114, 40_000, 10)


def into_a_pipe(job: str, command: str, least: float) -> None:
    pipe = f"| head -c {PIPED_BYTES} > /dev/null"
    pairs = [(run(f"{command} {pipe}", 1), run(f"yes {pipe}", 1), run(f"yes {'A' * 32} {pipe}", 1)) for _ in range(3)]
    ours, *limits = (min(each.seconds for each in side) for side in zip(*pairs, strict=False))
    measured = f"{PIPED_BYTES / ours / 1e9:.2f} GB/s; yes {PIPED_BYTES / min(limits) / 1e9:.2f} GB/s"
    row(f"{job} into a pipe, over `yes`", measured, min(limits) / ours, least=least)


def listing() -> None:
    for k in (3, 8):
        theirs, lines = peers.libfte(32, k), PIPED_BYTES // 33
        rank = random.Random(1).randrange(theirs.num_words(32) - lines)
        command = f"{UNIWORD} list -n 32 -k {k} --dna --from {theirs.unrank(rank, 32).decode()}"
        last = run(f"{command} --limit {lines} | tail -n 1", 1).output
        check(last.encode() == theirs.unrank(rank + lines - 1, 32), f"line {lines} of the listing at (32, {k}, 4)")
        into_a_pipe(f"list (32, {k}, 4)", command, 0.6)


def automata() -> None:
    n, k, options = 500, 57, "-n 500 -k 57 --dna"
    ours = uniword(f"count {options}")
    check(int(ours.output) == peers.automata_lib(k).count_words_of_length(n), "the count at (500, 57, 4)")
    fresh = [peers.automata_lib(k) for _ in range(3)]
    theirs = best(lambda: fresh.pop().count_words_of_length(n), len(fresh))
    row(
        "count (500, 57, 4), cold: automata-lib over ours",
        f"{duration(ours.seconds)}; {duration(theirs)}",
        theirs / ours.seconds,
    )

    automaton = peers.automata_lib(k)
    ours = uniword(f"sample {options} -c 20000")
    check(all(automaton.accepts_input(word) for word in ours.output.split()[:200]), "the samples at (500, 57, 4)")
    each, theirs = ours.seconds / 20_000, best(lambda: [automaton.random_word(n) for _ in range(100)], 3) / 100
    row(
        "sample (500, 57, 4), warm: automata-lib over ours", f"{duration(each)}; {duration(theirs)} each", theirs / each
    )

    # From the first member, automata-lib spends its time on prefixes that lead nowhere.
    starts = uniword("sample -n 32 -k 3 --dna -c 5 --seed 1", 1).output.split()
    commands = [f"list -n 32 -k 3 --dna --from {start} --skip 1 --limit" for start in starts]
    automaton = peers.automata_lib(3)
    listed = [uniword(f"{command} 20000", 1).output.split() for command in commands]
    check(peers.successors(automaton, starts, 20_000) == listed, "the listing at (32, 3, 4)")
    each = sum(uniword(f"{command} 1e8 > /dev/null").seconds for command in commands) / (5 * 1e8)
    theirs = best(lambda: peers.successors(automaton, starts, 20_000), 3) / (5 * 20_000)
    row(
        "list (32, 3, 4): automata-lib's `successors` over ours",
        f"{duration(each)}; {duration(theirs)} each",
        theirs / each,
    )
