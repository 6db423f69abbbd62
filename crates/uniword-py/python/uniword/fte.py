"""A class of words as a format for libfte (`fte` on PyPI). This module does not need libfte itself."""

from __future__ import annotations

import hashlib
import json
import operator
from collections.abc import Callable, Hashable
from functools import cached_property
from typing import Any, Generic, Literal, SupportsIndex, TypeVar

from ._classes import UniversalWords
from ._rule import tree

__all__ = ["Format"]

W = TypeVar("W")

# The number of steps from the first member to the last, in their fingerprint. Ciphertexts depend on it.
_STEPS = 255


def _spelled(letter: Hashable) -> list[Any] | None:
    """A letter as JSON, or None if it has no form that is the same in every process."""
    if isinstance(letter, str):
        return ["str", str.__str__(letter)]
    if isinstance(letter, bytes):
        return ["bytes", letter.hex()]
    if isinstance(letter, SupportsIndex):
        return ["int", hex(operator.index(letter))]
    return None


class _NoFingerprint(ValueError, AttributeError):
    """libfte looks for a fingerprint under every cipher. It takes this for none, which only ff1 refuses."""


class Format(Generic[W]):
    """The members of a class as libfte's `RankedFormat`, for either side of a cipher.

    It refuses to rank a word that is no member, so a round trip never changes a word.

    libfte's cipher ff1 mixes a format's fingerprint into its key, so both ends need the same one. With "members" it
    depends on the members and their order alone. With "written" it depends on how the class and its rule were
    written, even on the order of its words. There is no default, and ff1 raises ValueError without one.

    >>> dna = Format(UniversalWords(12, 2, b"ACGT"), fingerprint="members")
    >>> dna.rank(dna.unrank(5))
    5
    """

    # In a stored pickle, None stands for "written".
    _kind: Literal["members", "written", "unnamed"] | None = None

    def __init__(self, words: UniversalWords[W], *, fingerprint: Literal["members", "written"] | None = None) -> None:
        if fingerprint not in ("members", "written", None):
            raise ValueError(f"fingerprint must be 'members' or 'written', not {fingerprint!r}")
        if not isinstance(words, UniversalWords):
            raise TypeError(f"Format needs a UniversalWords, not {type(words).__name__}")
        if not words:
            raise ValueError("the class is empty, and a format needs at least one word")
        self._words = words
        self._kind = fingerprint or "unnamed"

    @property
    def cardinality(self) -> int:
        """The number of members."""
        return self._words.cardinality

    @property
    def min_length(self) -> int:
        """The shortest length of the class."""
        return self._words.lengths[0]

    @property
    def max_length(self) -> int:
        """The longest length of the class."""
        return self._words.lengths[-1]

    @property
    def fingerprint(self) -> bytes | None:
        """Names the class and its order, for good. None unless each letter is a str, bytes or an integer."""
        if self._kind == "unnamed":
            raise _NoFingerprint(
                'name the kind of fingerprint: Format(words, fingerprint="members") is the same however the class '
                'is written, and fingerprint="written" reads ciphertexts that were made without a kind'
            )
        alphabet: Any = self._words.alphabet
        letters = [_spelled(letter) for letter in alphabet]
        if None in letters:
            return None
        return self._of_members if self._kind == "members" else self._as_written(letters)

    @cached_property
    def _stepped_members(self) -> list[Any]:
        """Members at even steps from the first to the last."""
        ranks = sorted({(self.cardinality - 1) * step // _STEPS for step in range(_STEPS + 1)})
        return self._words.unrank_batch(ranks)

    @cached_property
    def _of_members(self) -> bytes:
        """A digest of the count, and of members at even steps."""
        facts = [hex(self.cardinality), type(self._words.alphabet).__name__]
        digest = hashlib.sha256(b"uniword:members:1:" + json.dumps(facts).encode())
        for member in self._stepped_members:
            digest.update(json.dumps([_spelled(letter) for letter in member]).encode())
        return digest.digest()

    def _as_written(self, letters: list[Any]) -> bytes:
        words = self._words
        facts: list[Any] = [
            self.min_length,
            self.max_length,
            words.k,
            words.exact,
            words.order,
            type(words.alphabet).__name__,
            letters,
        ]
        if words.rule is not None:
            facts.append(tree(words.rule, lambda word: [_spelled(letter) for letter in word], _spelled))
        if about := words._spelled_facts():
            facts.append([about[0], [_spelled(letter) for letter in about[1]]])
        return hashlib.sha256(b"uniword:1:" + json.dumps(facts).encode()).digest()

    @property
    def slice_bounds(self) -> Callable[[int], tuple[int, int]] | None:
        """Gives the first rank and the number of members of a length. None in dictionary order."""
        return self._slice_bounds if self._words.order == "shortlex" else None

    def _slice_bounds(self, length: int, /) -> tuple[int, int]:
        if length not in self._words.lengths:
            raise ValueError(f"length {length} is outside the lengths {self.min_length} to {self.max_length}")
        start = self._shorter(length)
        return start, self._shorter(length + 1) - start

    def _shorter(self, length: int) -> int:
        """The number of members below a length: the rank of its first word, member or not."""
        alphabet: Any = self._words.alphabet
        if length > self.max_length:
            return self.cardinality
        return self._words.rank(alphabet[:1] * length, strict=False)

    def rank(self, value: W, /) -> int:
        """The rank of a member. Raises ValueError for any other word, and TypeError for another type."""
        word: Any = bytes(value) if isinstance(value, bytearray) else value
        kind = type(self._words.alphabet)
        if not isinstance(word, kind):
            raise TypeError(f"the words of this format are {kind.__name__}, not {type(value).__name__}")
        members: UniversalWords[Any] = self._words
        return members.rank(word)  # type: ignore[arg-type]

    def unrank(self, index: SupportsIndex, /) -> W:
        """The member of a rank. Raises ValueError for a rank outside range(cardinality), as libfte's formats do."""
        try:
            return self._words.unrank(index)
        except IndexError as error:
            raise ValueError(str(error)) from None

    def __repr__(self) -> str:
        kind = "" if self._kind == "unnamed" else f", fingerprint={self._kind or 'written'!r}"
        return f"Format({self._words!r}{kind})"
