"""A class as a strategy for Hypothesis, which this module needs."""

import random
from typing import TypeVar

from hypothesis import strategies

from ._classes import UniversalWords

__all__ = ["words"]

W = TypeVar("W")

# Hypothesis has room for about 8,000 bytes in an example. Further letters are picked by a generator that these seed.
_MOST_BYTES = 512


def _stretched(picks: bytes, size: int) -> bytes:
    more = size - len(picks)
    return picks + (random.Random(picks).randbytes(more) if more and any(picks) else bytes(more))


def words(U: UniversalWords[W]) -> strategies.SearchStrategy[W]:
    """The members of a class. No example is ever filtered out.

    A length is drawn among those that have members, and then each letter among those that can come next. So examples
    are spread over the lengths, and shrink to the shortest, first members. They are not uniform, as a sample is.

    >>> from hypothesis import find
    >>> find(words(matching("[a-z]{2,8}@[0-9]{1,3}")), lambda word: len(word) > 5)
    'aa@000'
    """
    if not isinstance(U, UniversalWords):
        raise TypeError(f"words takes a class, such as uniword.matching makes, not {type(U).__name__}")
    steering = U._steering()
    lengths = steering.lengths
    if not lengths:
        raise ValueError(": ".join(filter(None, ["the class has no members", U._why_empty()])))
    width = 1 if len(U._letters.alphabet) <= 256 else 2

    @strategies.composite
    def words(draw: strategies.DrawFn) -> W:
        size = width * lengths[draw(strategies.integers(0, len(lengths) - 1))]
        drawn = min(size, _MOST_BYTES)
        picks = draw(strategies.binary(min_size=drawn, max_size=drawn))
        word: W = steering.word(_stretched(picks, size), width, U._letters)
        return word

    return words()
