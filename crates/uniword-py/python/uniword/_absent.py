"""The absent subsequences of a word, as lazy sequences."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any

from . import _native, _pickles
from ._arguments import DEFAULTS, Alphabet, Options, Word, checked, stored
from ._classes import UniversalWords, shown_word
from ._words import read


class AbsentWords(UniversalWords[Any]):
    """A class of the words that one word lacks. Its k is 0, and its order is that of a dictionary."""

    __slots__ = ("_is_minimal", "_word")
    _is_minimal: bool
    _word: Any

    def __new__(cls, word: Word, is_minimal: bool, alphabet: Alphabet | None, options: Options) -> AbsentWords:
        word, own = read(alphabet, word)
        self = _native.Class.__new__(cls, (0, 0), 0, own, False, "lex", None, checked(options), (word, is_minimal))
        low, high = self._span()
        self._lengths = range(low, high + 1)
        self._k = 0
        self._exact = False
        self._order = "lex" if low < high else "shortlex"
        self._rule = None
        self._options = options
        self._is_minimal = is_minimal
        self._word = word
        return self

    def _spelled_facts(self) -> tuple[str, Word]:
        return "minimal_absent_words" if self._is_minimal else "shortest_absent_words", self._word

    def _key(self) -> tuple[Hashable, ...]:
        return self._is_minimal, tuple(self._word), self.alphabet

    def __repr__(self) -> str:
        name, word = self._spelled_facts()
        return f"{name}({shown_word(word, is_alphabet=False)}, {shown_word(self.alphabet, is_alphabet=True)})"

    def __reduce__(self) -> tuple[Any, ...]:
        return _pickles.absent_v1, (self._word, self._is_minimal, self.alphabet, stored(self._options))


def shortest_absent_words(
    word: Word, alphabet: Alphabet | None = None, *, options: Options = DEFAULTS
) -> UniversalWords[Any]:
    """All shortest words that are no subsequence of `word`, in dictionary order. Iterating needs no count.

    >>> absent = shortest_absent_words("abba")
    >>> absent.cardinality, absent[1], absent.index("bab")
    (5, 'aab', 3)
    """
    return AbsentWords(word, False, alphabet, options)


def minimal_absent_words(
    word: Word, alphabet: Alphabet | None = None, *, options: Options = DEFAULTS
) -> UniversalWords[Any]:
    """All words that are no subsequence of `word` but become one if any letter is deleted, in dictionary order.

    >>> list(minimal_absent_words("aab"))
    ['aaa', 'ba', 'bb']
    """
    return AbsentWords(word, True, alphabet, options)
