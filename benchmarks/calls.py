"""Calls from Python."""

from __future__ import annotations

import itertools
import random

import peers
from measure import best, check, duration, row


def python() -> None:
    from uniword import UniversalWords

    ours, theirs, generator = UniversalWords(32, 3, b"ACGT"), peers.libfte(32, 3), random.Random(1)
    ranks = [generator.randrange(ours.cardinality) for _ in range(20_000)]
    check([ours.unrank(rank) for rank in ranks] == [theirs.unrank(rank, 32) for rank in ranks], "unrank from Python")
    fast = best(lambda: [ours.unrank(rank) for rank in ranks], 9) / len(ranks)
    slow = best(lambda: [theirs.unrank(rank, 32) for rank in ranks], 9) / len(ranks)
    row(
        "one warm `unrank` at (32, 3, 4): libfte over ours",
        f"{duration(fast)}; {duration(slow)}",
        slow / fast,
        least=10,
    )
    batch = best(lambda: ours.unrank_batch(ranks), 9) / len(ranks)
    row("the same in `unrank_batch`", duration(batch), slow / batch)

    words, automaton = UniversalWords(32, 3, "ACGT"), peers.automata_lib(3)

    starts = words.sample(5, seed=1)

    def listed() -> list[list[str]]:
        return [list(itertools.islice(words.iter_from(start), 1, 20_001)) for start in starts]

    check(peers.successors(automaton, starts, 20_000) == listed(), "iterating from Python")
    fast = best(listed) / (5 * 20_000)
    slow = best(lambda: peers.successors(automaton, starts, 20_000), 3) / (5 * 20_000)
    row(
        "iterating (32, 3, 4): automata-lib's `successors` over ours",
        f"{duration(fast)}; {duration(slow)}",
        slow / fast,
        least=20,
    )
