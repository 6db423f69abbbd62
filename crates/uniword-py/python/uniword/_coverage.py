"""Which orders of letters a set of words covers."""

from __future__ import annotations

import functools
import operator
from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import Any, SupportsIndex

from . import _native, _pickles
from ._arguments import DEFAULTS, Alphabet, Options, Span, Word, checked, public, several, span, stored
from ._rule import Rule, bound
from ._words import read

# Missing orders are fetched in batches that double, up to about this many letters.
_BATCH_LETTERS = 1 << 14


def protocol(letters: _native.Letters, n: Span | None, rule: Rule | None, options: Options) -> _native.Protocol:
    """The words that may be tests."""
    return _native.Protocol(None if n is None else span(n, "n"), bound(rule, letters), letters, options)


@public
class Coverage:
    """The orders of k letters, and which of them are a subsequence of at least one word. `coverage` makes one."""

    def __init__(
        self,
        words: Iterable[Word],
        k: SupportsIndex,
        alphabet: Alphabet | None,
        no_repeats: bool,
        options: Options,
        rule: Rule | None = None,
        n: Span | None = None,
    ) -> None:
        given = several(words)
        if not given:
            raise ValueError("there are no words to take the coverage of")
        *self._words, self._letters = read(alphabet, *given)
        self._k = operator.index(k)
        self._no_repeats = no_repeats
        self._options = checked(options)
        self._rule = rule
        self._n = None if n is None else span(n, "n")
        tests = None if rule is None and n is None else protocol(self._letters, n, rule, options)
        self._native = _native.Coverage(self._words, k, no_repeats, tests, self._letters, options)

    @functools.cached_property
    def _counts(self) -> list[int]:
        return self._native.counts(self._options)

    @property
    def k(self) -> int:
        """The length of the orders."""
        return self._k

    @property
    def no_repeats(self) -> bool:
        """Whether only orders of different letters count."""
        return self._no_repeats

    @property
    def alphabet(self) -> Any:
        """The letters in order, in the type of the words."""
        return self._letters.alphabet

    @property
    def total(self) -> int:
        """The number of all orders, or under a rule or lengths of the possible ones."""
        return self._counts[0]

    @property
    def covered(self) -> int:
        """The number of orders that some word holds."""
        return self._counts[1]

    @property
    def broken(self) -> int:
        """The number of words that break the rule or have another length. They cover nothing."""
        return self._native.broken()

    @property
    def share(self) -> Fraction | None:
        """`covered` over `total`, or None if there are no orders."""
        return Fraction(self.covered, self.total) if self.total else None

    def missing(self) -> Iterator[Any]:
        """The orders that no word holds, in dictionary order. They are found as they are asked for."""
        search = self._native.missing()
        size = 1
        while batch := search.next_batch(size, self._letters, self._options):
            yield from batch
            size = min(2 * size, _BATCH_LETTERS // (self._k + 1) + 1)

    def __repr__(self) -> str:
        flag = ", no repeats" if self._no_repeats else ""
        return f"<Coverage of {len(self._words)} words at k={self._k}{flag}>"

    def __reduce__(self) -> tuple[Any, ...]:
        facts = (self._words, self._k, self._no_repeats, self.alphabet, stored(self._options))
        return _pickles.coverage_v2, (self._rule, self._n, *facts)


def coverage(
    words: Iterable[Word],
    k: SupportsIndex,
    alphabet: Alphabet | None = None,
    *,
    no_repeats: bool = False,
    rule: Rule | None = None,
    n: Span | None = None,
    options: Options = DEFAULTS,
) -> Coverage:
    """Which orders of k letters are a subsequence of at least one of `words`.

    With `no_repeats`, only orders of different letters count, as in a sequence covering array.
    With a `rule` or lengths `n`, only possible orders count: those that some word holds which keeps to them.

    >>> pairs = coverage(["abc", "cb"], 2, no_repeats=True)
    >>> pairs.covered, pairs.total, list(pairs.missing())
    (4, 6, ['ba', 'ca'])
    """
    return Coverage(words, k, alphabet, bool(no_repeats), options, rule, n)
