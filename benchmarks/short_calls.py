"""Calls from Python on one word of 16 letters, each against the few lines that a user would write in its place."""

from __future__ import annotations

from collections.abc import Callable

from measure import best, check, duration, random_word, row

DNA = "ACGT"


def plain_index(word: str, sigma: int) -> int:
    arches, seen = 0, set[str]()
    for letter in word:
        seen.add(letter)
        if len(seen) == sigma:
            arches += 1
            seen.clear()
    return arches


def plain_subsequences(word: str, k: int) -> int:
    """The different subsequences of k letters. Those that end in a letter replace the ones that did so before."""
    counts, ending = [1] + [0] * k, dict[str, list[int]]()
    for letter in word:
        new, old = [0, *counts[:k]], ending.get(letter, [0] * (k + 1))
        counts = [count + more - fewer for count, more, fewer in zip(counts, new, old, strict=True)]
        ending[letter] = new
    return counts[k]


def plain_absent(word: str) -> int:
    """The shortest absent words. From the right: for each letter, their length and number after its next occurrence."""
    after = dict.fromkeys(DNA, (0, 1))
    length, count = 1, len(DNA)
    for letter in reversed(word):
        after[letter] = length, count
        least = min(after.values())[0]
        length, count = least + 1, sum(number for its, number in after.values() if its == least)
    return count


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
    compare("`universality_index`", lambda w: universality_index(w), lambda w: plain_index(w, len(set(w))), 2)
    compare("the same with an alphabet", lambda w: universality_index(w, DNA), lambda w: plain_index(w, 4), 2)
    compare("`is_universal`", lambda w: is_universal(w, 2), lambda w: plain_index(w, len(set(w))) >= 2, 2)
    compare("the same with an alphabet", lambda w: is_universal(w, 2, DNA), lambda w: plain_index(w, 4) >= 2, 2)
    compare("`in`", lambda w: w in words, lambda w: plain_index(w, 4) >= 2, 2)
    compare("counting shortest absent words", lambda w: shortest_absent_words(w, DNA).cardinality, plain_absent, 1)
    compare("`count_subsequences` of 5", lambda w: count_subsequences(w, 5), lambda w: plain_subsequences(w, 5), 1)
    compare(
        "the same as a class under `subsequence_of`",
        lambda w: UniversalWords(5, 0, DNA, rule=rules.subsequence_of(w)).cardinality,
        lambda w: plain_subsequences(w, 5),
        1,
    )
