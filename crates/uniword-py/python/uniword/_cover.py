"""Few words that hold every order."""

from __future__ import annotations

import warnings
from collections.abc import Iterable
from typing import Any, SupportsIndex

from . import _native
from ._arguments import DEFAULTS, Alphabet, Options, Span, Word, checked, letters, several
from ._coverage import protocol
from ._rule import Rule


def cover(
    k: SupportsIndex,
    alphabet: Alphabet,
    n: Span | None = None,
    rule: Rule | None = None,
    given: Iterable[Word] = (),
    seed: SupportsIndex = 0,
    effort: float = 1,
    *,
    options: Options = DEFAULTS,
) -> list[Any]:
    """Few words that obey `rule`, have a length in `n`, and together hold every possible order of k letters.

    An order is possible if some such word holds it. Words in `given` are tests that exist already, and only new ones
    are returned. With `rules.no_repeats()` and no `n`, each word has every letter once: a sequence covering array.
    Words are shorter than that only if other rules make some order possible in a shorter word alone.

    `effort` multiplies the steps of the search, and 0 skips it. A seed gives the same words only within one release.

    >>> cover(2, "abc", rule=rules.no_repeats())
    ['abc', 'cba']
    """
    own, earlier = letters(alphabet), several(given)
    tests = protocol(own, n, rule, checked(options))
    if fault := tests.first_fault(earlier, own, options):
        warnings.warn(f"given word {fault[0]} covers nothing: {fault[1]}", stacklevel=2)
    return _native.cover(k, tests, earlier, seed, effort, own, options)
