"""The plain Python that a user would write in place of a call."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable, Sequence


def index(word: str, sigma: int) -> int:
    arches, seen = 0, set[str]()
    for letter in word:
        seen.add(letter)
        if len(seen) == sigma:
            arches += 1
            seen.clear()
    return arches


def arches(word: str, sigma: int) -> tuple[list[str], str]:
    found, seen, start = [], set[str](), 0
    for end, letter in enumerate(word, 1):
        seen.add(letter)
        if len(seen) == sigma:
            found.append(word[start:end])
            seen.clear()
            start = end
    return found, word[start:]


def absent(word: str, letters: str) -> str:
    """One of the shortest absent words."""
    found, rest = arches(word, len(letters))
    return "".join(arch[-1] for arch in found) + min(set(letters) - set(rest))


def circular_index(word: str, sigma: int) -> int:
    return max(index(word[cut:] + word[:cut], sigma) for cut in range(len(word)))


def least_power(word: str, k: int, sigma: int) -> int:
    found, copies, seen = 0, 0, set[str]()
    while found < k:
        copies += 1
        for letter in word:
            seen.add(letter)
            if len(seen) == sigma:
                found += 1
                seen.clear()
    return copies


def subsequences(word: str, k: int) -> int:
    """The different subsequences of k letters. Those that end in a letter replace the ones that did so before."""
    counts, ending = [1] + [0] * k, dict[str, list[int]]()
    for letter in word:
        new, old = [0, *counts[:k]], ending.get(letter, [0] * (k + 1))
        counts = [count + more - fewer for count, more, fewer in zip(counts, new, old, strict=True)]
        ending[letter] = new
    return counts[k]


def shortest_absent_words(word: str, letters: str) -> int:
    """From the right: for each letter, their length and number after its next occurrence."""
    after = dict.fromkeys(letters, (0, 1))
    length, count = 1, len(letters)
    for letter in reversed(word):
        after[letter] = length, count
        least = min(after.values())[0]
        length, count = least + 1, sum(number for its, number in after.values() if its == least)
    return count


def orders(words: Iterable[str], k: int) -> set[tuple[str, ...]]:
    """All subsequences of k letters."""
    return {order for word in words for order in itertools.combinations(word, k)}


def close_pairs(words: Sequence[str], distance: int) -> int:
    pairs = itertools.combinations(words, 2)
    return sum(sum(a != b for a, b in zip(u, v, strict=True)) < distance for u, v in pairs)


def by_index(n: int, sigma: int) -> list[int]:
    """The words of each index, from the number of prefixes with each progress."""
    prefixes = [1]
    for _ in range(n):
        longer = [0] * (len(prefixes) + 1)
        for progress, count in enumerate(prefixes):
            longer[progress] += count * (progress % sigma)
            longer[progress + 1] += count * (sigma - progress % sigma)
        prefixes = longer
    return [sum(prefixes[start : start + sigma]) for start in range(0, n + 1, sigma)]


def one_universal(n: int, sigma: int) -> int:
    return sum((-1) ** left_out * math.comb(sigma, left_out) * (sigma - left_out) ** n for left_out in range(sigma + 1))
