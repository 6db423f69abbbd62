"""The index over all words that obey a rule."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, SupportsIndex

from . import _native
from ._arguments import DEFAULTS, Alphabet, Options, checked, letters, public
from ._rule import Rule, bound


@public
@dataclass(frozen=True, kw_only=True)
class Language:
    """The least and greatest index of a language, each with a shortest word that has it.

    All four are None for an empty language, and `greatest` and its word also if the index has no bound.
    For the k that was asked: whether `some` and whether `all` words are k-universal, and a shortest `word` that is.
    """

    empty: bool
    least: int | None
    least_word: Any
    greatest: int | None
    greatest_word: Any
    some: bool
    all: bool
    word: Any


def language(rule: Rule, alphabet: Alphabet, k: SupportsIndex = 0, *, options: Options = DEFAULTS) -> Language:
    """The index over the words of any length that obey `rule`.

    >>> found = language(rules.regex("(ab){2,3}a*"), "ab", k=3)
    >>> found.least, found.greatest, found.some, found.all, found.word
    (2, 3, True, False, 'ababab')
    """
    own = letters(alphabet)
    native = bound(rule, own)
    if native is None:
        raise TypeError("language needs a rule, not None")
    least, greatest, some, every, word = _native.language(native, k, own, checked(options))
    least_index, least_word = least or (None, None)
    greatest_index, greatest_word = greatest or (None, None)
    return Language(
        empty=least is None,
        least=least_index,
        least_word=least_word,
        greatest=greatest_index,
        greatest_word=greatest_word,
        some=some,
        all=every,
        word=word,
    )
