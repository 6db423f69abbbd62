"""Counts that belong to no single class."""

from __future__ import annotations

import functools
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, NamedTuple, SupportsIndex

from . import _native
from ._arguments import DEFAULTS, Alphabet, Options, Span, checked, fraction, letters, public, span
from ._rule import Rule, bound, index_beside

_SHOWN_BITS = 256


def count_arches(n: Span, alphabet: Alphabet, *, options: Options = DEFAULTS) -> int:
    """The number of words of length n that are one arch."""
    return _native.count_arches(span(n, "n"), letters(alphabet), checked(options))


def count_index_zero(n: SupportsIndex, alphabet: Alphabet, *, options: Options = DEFAULTS) -> int:
    """The number of words of length n that lack a letter."""
    return _native.count_by_letters(n, False, letters(alphabet), checked(options))


def count_one_universal(n: SupportsIndex, alphabet: Alphabet, *, options: Options = DEFAULTS) -> int:
    """The number of words of length n that hold every letter."""
    return _native.count_by_letters(n, True, letters(alphabet), checked(options))


def count_table(
    n: Span,
    k: Span | None = None,
    alphabet: Alphabet | None = None,
    *,
    exact: bool = False,
    rule: Rule | None = None,
    options: Options = DEFAULTS,
) -> list[list[int]]:
    """The sizes of classes: a row for each n, with a cell for each k.

    >>> count_table(range(3, 6), (1, 2), 2)
    [[6, 0], [14, 4], [30, 16]]
    """
    own = letters(alphabet)
    return _native.count_table(
        span(n, "n"), span(index_beside(rule, k), "k"), bool(exact), own, bound(rule, own), checked(options)
    )


def formula(
    k: SupportsIndex,
    alphabet: Alphabet,
    *,
    exact: bool = False,
    format: Literal["text", "latex", "python", "sympy"] = "text",
    rule: Rule | None = None,
    options: Options = DEFAULTS,
) -> str:
    """The size of a class as a closed form in n.

    >>> formula(1, 3)
    '3^n - 3*2^n + 3 for n >= 1'
    """
    own = letters(alphabet)
    return _native.formula(k, bool(exact), format, own, bound(rule, own), checked(options))


@public
@dataclass(frozen=True, kw_only=True, repr=False)
class Distribution:
    """How the index is spread over all words of one length. Both tuples start at index 0.

    Without any words there are no probabilities, and the mean and the variance are None.
    """

    counts: tuple[int, ...]
    probabilities: tuple[Fraction, ...]
    mean: Fraction | None

    @functools.cached_property
    def variance(self) -> Fraction | None:
        """The variance of the index."""
        terms = _native.variance(self.counts)
        return fraction(*terms) if terms else None

    def __repr__(self) -> str:
        if self.mean is None:
            return "<Distribution of no words>"
        return f"<Distribution of the index from 0 to {len(self.counts) - 1}, mean {float(self.mean):.6g}>"


def distribution(
    n: SupportsIndex, alphabet: Alphabet, *, rule: Rule | None = None, options: Options = DEFAULTS
) -> Distribution:
    """The distribution of the index of a uniform word of length n, among those that obey `rule` if there is one.

    >>> distribution(4, "ab").counts
    (2, 10, 4)
    """
    own = letters(alphabet)
    counts, terms = _native.distribution(n, own, bound(rule, own), checked(options))
    probabilities = list(map(fraction, terms[::2], terms[1::2]))
    mean = probabilities.pop() if probabilities else None
    return Distribution(counts=tuple(counts), probabilities=tuple(probabilities), mean=mean)


def _shown(value: Fraction | None) -> str:
    """Python refuses to print an integer of over 4,300 digits."""
    if value is None or value.denominator.bit_length() <= _SHOWN_BITS:
        return repr(value)
    return f"<Fraction near {float(value):.15g}>"


@public
class Moments(NamedTuple):
    """The mean and the variance of the index."""

    mean: Fraction | None
    variance: Fraction | None

    def __repr__(self) -> str:
        return f"Moments(mean={_shown(self.mean)}, variance={_shown(self.variance)})"


def index_moments(
    n: SupportsIndex, alphabet: Alphabet, rule: Rule | None = None, *, options: Options = DEFAULTS
) -> Moments:
    """The mean and the variance of `distribution`, found without it. Both are None if no word obeys the rule.

    >>> index_moments(4, "ab")
    Moments(mean=Fraction(9, 8), variance=Fraction(23, 64))
    """
    own = letters(alphabet)
    terms = _native.index_moments(n, own, bound(rule, own), checked(options))
    if not terms:
        return Moments(mean=None, variance=None)
    return Moments(mean=fraction(*terms[:2]), variance=fraction(*terms[2:]))
