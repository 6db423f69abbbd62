"""A class as a strategy for Hypothesis, which this module needs."""

from __future__ import annotations

import random
from typing import TypeVar

from hypothesis import strategies

from ._classes import UniversalWords

__all__ = ["words"]

W = TypeVar("W")

# Hypothesis has room for about 8,000 bytes in an example. It draws this many itself, and steers the later ones.
_OWN_BYTES = 512

# The later bytes are cut into at most this many stretches, each of which shrinks by itself.
_STRETCHES = 32

# A limit that shrinks is drawn from a range this many times wider than its use, so that it seldom applies at first.
_WIDER = 16


@strategies.composite
def _stretch(draw: strategies.DrawFn, size: int) -> bytes:
    """Random bytes within a window and under a ceiling, and zeros around them. All of those shrink."""
    end = min(size, draw(strategies.integers(0, _WIDER * size)))
    start = size - min(size, draw(strategies.integers(0, _WIDER * size)))
    ceiling = min(255, draw(strategies.integers(0, _WIDER * 255)))
    picks = random.Random(draw(strategies.integers(0, 2**16))).randbytes(size)
    window = bytes(min(pick, ceiling) for pick in picks[start:end])
    return (bytes(start) + window).ljust(size, b"\0")


@strategies.composite
def _picks(draw: strategies.DrawFn, size: int) -> bytes:
    own = min(size, _OWN_BYTES)
    picks = draw(strategies.binary(min_size=own, max_size=own))
    longest = (size - own) // _STRETCHES + 1
    while len(picks) < size:
        picks += draw(_stretch(min(longest, size - len(picks))))
    return picks


def words(U: UniversalWords[W]) -> strategies.SearchStrategy[W]:
    """The members of a class. No example is ever filtered out.

    A length is drawn among those that have members, and then each letter among those that can come next. So examples
    are spread over the lengths, and shrink to the shortest, first members. They are not uniform, as a sample is.

    The letters are those of the class. One from `matching` has only printable ASCII and what its pattern spells out,
    unless it is given an `alphabet`.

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
        word: W = steering.word(draw(_picks(size)), width, U._letters)
        return word

    return words()
