"""The counts of all lengths at once."""

from __future__ import annotations

import functools
import operator
import sys
from typing import Any, Literal, SupportsIndex

from . import _native, _pickles
from ._arguments import DEFAULTS, Alphabet, Options, checked, letters, public, stored
from ._rule import Rule, bound, index_beside

# A repr and a notebook show a function of up to this many characters.
_SHOWN_CHARACTERS = 2000


@public
class Series:
    """The sum of a(n)·xⁿ, where a(n) is the number of members of length n. `series` makes one.

    The coefficients are multiplied out when they are first asked for, within the memory budget.
    Two series are equal if all their counts are.
    """

    def __init__(
        self, k: SupportsIndex, alphabet: Alphabet | None, exact: bool, rule: Rule | None, options: Options
    ) -> None:
        own = letters(alphabet)
        self._options = checked(options)
        self._native = _native.Series(k, exact, own, bound(rule, own), options)
        self._arguments = (operator.index(k), own.alphabet, exact, rule)
        self._order, self._start, self._growth, self._bits = self._native.figures()
        self._degree, self._constant = self._native.leading_term()

    @functools.cached_property
    def _expansion(self) -> list[tuple[int, ...]]:
        return list(map(tuple, self._native.expand(self._options)))

    @property
    def function(self) -> str:
        """The series as a fraction in x, in lowest terms and in factors, which SymPy, Sage and PARI read."""
        return self.format("text")

    @property
    def numerator(self) -> tuple[int, ...]:
        """Its coefficients, by rising powers."""
        return self._expansion[0]

    @property
    def denominator(self) -> tuple[int, ...]:
        """Its coefficients, by rising powers. The first is 1."""
        return self._expansion[1]

    @property
    def signature(self) -> tuple[int, ...]:
        """c₁, c₂, … in a(n) = c₁·a(n−1) + c₂·a(n−2) + …, as the OEIS lists them."""
        return self._expansion[2]

    @property
    def start(self) -> int:
        """The least n from which on that recurrence holds. It is at least the length of the signature."""
        return self._start

    @property
    def growth(self) -> float:
        """The limit superior of the n-th root of a(n), to 15 digits. It is 0 for finitely many words."""
        return float(self._growth)

    @property
    def bits(self) -> float | None:
        """The logarithm of the growth to base 2, in the same way. It is None for finitely many words."""
        return None if self._bits is None else float(self._bits)

    @property
    def degree(self) -> int | None:
        """The d in a(n) ~ constant·n^d·growthⁿ. It is None if the counts end, or have no such limit."""
        return self._degree

    @property
    def constant(self) -> float | None:
        """The constant there, to 15 digits. One that no float can hold raises OverflowError."""
        if self._constant is None:
            return None
        if not sys.float_info.min <= float(self._constant) <= sys.float_info.max:
            raise OverflowError(f"the constant is {self._constant}, which no float can hold")
        return float(self._constant)

    def terms(self, count: SupportsIndex) -> list[int]:
        """The first counts: a(0), a(1), and so on.

        >>> series(2, "ab").terms(7)
        [0, 0, 0, 0, 4, 16, 44]
        """
        return self._native.terms(count, self._options)

    def format(self, format: Literal["text", "latex", "python", "sympy"]) -> str:
        """The function in one of the notations."""
        return self._native.function(format)

    def to_sympy(self) -> Any:
        """The function as a SymPy expression in the symbol x."""
        try:
            import sympy
        except ImportError as error:
            raise ImportError("to_sympy needs SymPy: pip install sympy") from error
        return sympy.sympify(self.format("sympy"))

    def __eq__(self, other: object) -> bool:
        return self._native == other._native if isinstance(other, Series) else NotImplemented

    def __hash__(self) -> int:
        return hash((self._order, self._start, self._growth))

    def __repr__(self) -> str:
        function = self.function
        shown = function if len(function) <= _SHOWN_CHARACTERS else f"with a recurrence of order {self._order}"
        return f"<Series {shown}, growth {self._growth}>"

    def _repr_latex_(self) -> str | None:
        function = self.format("latex")
        return f"$\\displaystyle {function}$" if len(function) <= _SHOWN_CHARACTERS else None

    def __reduce__(self) -> tuple[Any, ...]:
        return _pickles.series_v1, (*self._arguments, stored(self._options))


def series(
    k: SupportsIndex | None = None,
    alphabet: Alphabet | None = None,
    exact: bool = False,
    rule: Rule | None = None,
    *,
    options: Options = DEFAULTS,
) -> Series:
    """The generating function of the words of index at least k, or exactly k, that obey `rule` if there is one.

    >>> found = series(alphabet="ab", rule=rules.avoid("bb"))
    >>> found.function, found.signature, found.growth
    ('(1 + x)/(1 - x - x^2)', (1, 1), 1.61803398874989)
    """
    return Series(index_beside(rule, k), alphabet, bool(exact), rule, options)
