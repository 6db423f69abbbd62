"""Calls from Python on one word of 16 letters, each against the few lines that a user would write in its place."""

from __future__ import annotations

from collections.abc import Callable

import by_hand
from measure import best, check, duration, random_word, row

DNA = "ACGT"


def compare(name: str, ours: Callable[[str], object], plain: Callable[[str], object], least: float) -> None:
    words = [random_word(16, DNA, seed) for seed in range(2000)]
    check(list(map(ours, words)) == list(map(plain, words)), name)
    fast, slow = float("inf"), float("inf")
    for _ in range(9):
        fast = min(fast, best(lambda: list(map(ours, words)), 1) / len(words))
        slow = min(slow, best(lambda: list(map(plain, words)), 1) / len(words))
    row(f"{name}: a plain loop over ours", f"{duration(fast)}; {duration(slow)}", slow / fast, least=least)


def short_calls() -> None:
    from uniword import (
        UniversalWords,
        count_subsequences,
        is_universal,
        rules,
        shortest_absent_words,
        universality_index,
    )

    words = UniversalWords(16, 2, DNA)
    compare("`universality_index`", lambda w: universality_index(w), lambda w: by_hand.index(w, len(set(w))), 2)
    compare("the same with an alphabet", lambda w: universality_index(w, DNA), lambda w: by_hand.index(w, 4), 2)
    compare("`is_universal`", lambda w: is_universal(w, 2), lambda w: by_hand.index(w, len(set(w))) >= 2, 2)
    compare("the same with an alphabet", lambda w: is_universal(w, 2, DNA), lambda w: by_hand.index(w, 4) >= 2, 2)
    compare("`in`", lambda w: w in words, lambda w: by_hand.index(w, 4) >= 2, 2)
    compare(
        "counting shortest absent words",
        lambda w: shortest_absent_words(w, DNA).cardinality,
        lambda w: by_hand.shortest_absent_words(w, DNA),
        1,
    )
    compare("`count_subsequences` of 5", lambda w: count_subsequences(w, 5), lambda w: by_hand.subsequences(w, 5), 1)
    compare(
        "the same as a class under `subsequence_of`",
        lambda w: UniversalWords(5, 0, DNA, rule=rules.subsequence_of(w)).cardinality,
        lambda w: by_hand.subsequences(w, 5),
        1,
    )
