"""Questions about given words. Without an alphabet, it is the words' own letters, sorted."""

from __future__ import annotations

import html
import itertools
import operator
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from typing import Any, Literal, SupportsIndex

from . import _native, _pickles
from ._arguments import (
    DEFAULTS,
    Alphabet,
    Options,
    Word,
    checked,
    held,
    is_nan,
    letters,
    own_letters,
    public,
    refuse_nan,
    several,
)

# Red, blue, green and orange, as in the paper's figure, in shades for light and dark pages.
_COLOURS = ("#d62728", "#1f77b4", "#2ca02c", "#ff7f0e")

# Up to this length, a set finds the letters of a word sooner than a table of all characters does.
_SHORT_WORD = 4096

_LARGEST_K = 2**64 - 1


def read(alphabet: Alphabet | None, *given: Word) -> tuple[Any, ...]:
    """The words, and then their letters."""
    if len(given) == 1 and type(given[0]) is str and given[0]:
        # The usual case, which needs none of the care below.
        if alphabet is not None:
            return given[0], letters(alphabet)
        if len(given[0]) > _SHORT_WORD:
            return given[0], own_letters(_native.characters_of(given[0]))
        return given[0], own_letters("".join(sorted(set(given[0]))))
    words = [held(word) for word in given]
    if alphabet is None:
        distinct: set[Any] = set().union(*words)
        if any(map(is_nan, distinct)):
            for word in words:
                refuse_nan(word, "word")
        try:
            own: list[Hashable] = sorted(distinct)
        except TypeError:
            own = list(dict.fromkeys(itertools.chain(*words)))
        if not own:
            raise ValueError("a word without letters has no alphabet of its own; give one")
        kinds = set(map(type, words))
        if kinds >= {str, bytes}:
            raise TypeError("the words are a mix of str and bytes")
        if kinds == {str}:
            return *words, own_letters("".join(sorted(distinct)))
        alphabet = bytes(sorted(distinct)) if kinds == {bytes} else own
    return *words, letters(alphabet)


@public
class Scanner(_native.Scanner[Any]):
    """Counts the arches of a word that arrives in pieces. With k, it also finds a prefix or a witness.

    >>> scanner = Scanner("ab", k=3)
    >>> scanner.feed("aab")
    >>> scanner.feed("bab")
    >>> scanner.index, scanner.witness()
    (2, 'baa')
    """

    __slots__ = ()

    def __new__(cls, alphabet: Alphabet, k: SupportsIndex | None = None) -> Scanner:
        return super().__new__(cls, letters(alphabet), k)

    def __reduce__(self) -> tuple[Any, ...]:
        return _pickles.scanner_v1, (self._letters.alphabet, self._save())


def _scan(word: Word, k: SupportsIndex | None, alphabet: Alphabet | None) -> _native.Scanner[Any]:
    word, own = read(alphabet, word)
    scanner: _native.Scanner[Any] = _native.Scanner(own, k)
    scanner.feed(word)
    return scanner


def universality_index(word: Word, alphabet: Alphabet | None = None) -> int:
    """The largest k for which `word` holds every word of length k as a subsequence."""
    index = _native.short_index(word, alphabet)
    return _scan(word, None, alphabet).index if index is None else index


def is_universal(word: Word, k: SupportsIndex, alphabet: Alphabet | None = None) -> bool:
    """Whether `word` holds every word of length k as a subsequence."""
    index = _native.short_index(word, alphabet)
    if index is not None and type(k) is int and 0 <= k <= _LARGEST_K:
        return index >= k
    return _scan(word, operator.index(k), alphabet).prefix is not None


def absent_word(word: Word, k: SupportsIndex, alphabet: Alphabet | None = None) -> Any:
    """A word of length k that is no subsequence of `word`, or None if it is k-universal."""
    return _scan(word, operator.index(k), alphabet).witness()


def shortest_absent(word: Word, alphabet: Alphabet | None = None) -> Any:
    """The lexicographically smallest of the shortest words that are no subsequence of `word`."""
    word, own = read(alphabet, word)
    return _native.shortest_absent(word, own, DEFAULTS)


@public
@dataclass(frozen=True, kw_only=True)
class Arches:
    """An arch factorisation. A notebook shows it in colour."""

    arches: tuple[Any, ...]
    rest: Any

    @property
    def index(self) -> int:
        """The number of arches."""
        return len(self.arches)

    @property
    def ends(self) -> tuple[int, ...]:
        """The length of the shortest 1-universal prefix, of the shortest 2-universal one, and so on."""
        return tuple(itertools.accumulate(map(len, self.arches)))

    def _repr_html_(self) -> str:
        def spell(part: Any) -> str:
            if isinstance(part, str):
                return html.escape(part)
            if isinstance(part, bytes):
                return html.escape(repr(part)[2:-1])
            return html.escape(" ".join(map(str, part)))

        coloured = (
            f'<span style="color:{colour}">{spell(arch)}</span>'
            for arch, colour in zip(self.arches, itertools.cycle(_COLOURS))
        )
        return f'<code style="white-space:pre-wrap">{" | ".join([*coloured, spell(self.rest)])}</code>'


def arches(word: Word, alphabet: Alphabet | None = None) -> Arches:
    """Cuts `word` into its arches, the shortest factors that hold every letter, and the rest.

    >>> arches("aabbaa")
    Arches(arches=('aab', 'ba'), rest='a')
    """
    kept, own = read(alphabet, word)
    cuts = [0, *_native.arch_ends(kept, own, DEFAULTS)]
    return Arches(arches=tuple(kept[start:end] for start, end in itertools.pairwise(cuts)), rest=kept[cuts[-1] :])


def circular_index(word: Word, alphabet: Alphabet | None = None, *, options: Options = DEFAULTS) -> int:
    """The largest index among the rotations of `word`."""
    word, own = read(alphabet, word)
    return _native.circular_index(word, own, checked(options))


def count_subsequences(
    word: Word, k: SupportsIndex, alphabet: Alphabet | None = None, *, options: Options = DEFAULTS
) -> int:
    """How many different words of k letters are subsequences of `word`.

    >>> count_subsequences("abba", 3)
    3
    """
    word, own = read(alphabet, word)
    return _native.count_subsequences(word, k, own, checked(options))


def least_power(word: Word, k: SupportsIndex, alphabet: Alphabet | None = None, *, options: Options = DEFAULTS) -> int:
    """The fewest copies of `word` that make a k-universal word. The time does not grow with k."""
    word, own = read(alphabet, word)
    return _native.least_power(word, k, own, checked(options))


def least_concatenation(
    words: Iterable[Word], k: SupportsIndex, alphabet: Alphabet | None = None, *, options: Options = DEFAULTS
) -> int:
    """The fewest of `words`, repeats allowed, that make a k-universal word. For up to 20 letters."""
    *kept, own = read(alphabet, *several(words))
    return _native.least_concatenation(kept, k, own, checked(options))


@public
@dataclass(frozen=True, kw_only=True)
class Edit:
    """A least number of edits, with a word that they make."""

    distance: int
    word: Any


def edit_distance(
    word: Word,
    k: SupportsIndex,
    by: Literal["insert", "delete", "substitute"],
    alphabet: Alphabet | None = None,
    *,
    options: Options = DEFAULTS,
) -> Edit:
    """The fewest insertions that give `word` index at least k, or deletions or substitutions for exactly k.

    Raises ValueError if no such edits reach k.
    """
    word, own = read(alphabet, word)
    distance, edited = _native.edit_distance(word, k, by, own, checked(options))
    return Edit(distance=distance, word=edited)


def normal_form(word: Word, k: SupportsIndex, alphabet: Alphabet | None = None, *, options: Options = DEFAULTS) -> Any:
    """The first word in shortlex order with the same subsequences of length up to k as `word`."""
    word, own = read(alphabet, word)
    return _native.normal_form(word, k, own, checked(options))


def is_congruent(
    u: Word, v: Word, k: SupportsIndex, alphabet: Alphabet | None = None, *, options: Options = DEFAULTS
) -> bool:
    """Whether `u` and `v` have the same subsequences of length up to k: Simon's congruence."""
    u, v, own = read(alphabet, u, v)
    return _native.is_congruent(u, v, k, own, checked(options))


def distinguishing_word(u: Word, v: Word, alphabet: Alphabet | None = None, *, options: Options = DEFAULTS) -> Any:
    """A shortest word that is a subsequence of just one of `u` and `v`, or None if they are equal."""
    u, v, own = read(alphabet, u, v)
    return _native.distinguishing_word(u, v, own, checked(options))


def largest_congruent_k(
    u: Word, v: Word, alphabet: Alphabet | None = None, *, options: Options = DEFAULTS
) -> int | None:
    """The largest k for which `u` and `v` are Simon-congruent, or None if they are equal."""
    u, v, own = read(alphabet, u, v)
    return _native.largest_congruent_k(u, v, own, checked(options))
