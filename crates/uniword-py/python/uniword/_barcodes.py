"""Members that keep a distance from one another."""

from __future__ import annotations

import dataclasses
import warnings
from collections.abc import Iterable
from typing import Any, Literal, SupportsIndex

from . import _native
from ._arguments import DEFAULTS, Options, Word, checked, several
from ._classes import UniversalWords
from ._words import read

Metric = Literal["edit", "hamming", "sequence"]


def barcodes(
    U: UniversalWords[Any],
    distance: SupportsIndex,
    metric: Metric | None = None,
    count: SupportsIndex | None = None,
    given: Iterable[Word] = (),
    seed: SupportsIndex = 0,
    effort: float = 1,
) -> list[Any]:
    """Members of a class of one length, any two at least `distance` apart: `count` of them, or as many as it finds.

    "edit" is Levenshtein's distance, and "hamming" counts substitutions. "sequence" is the least edit distance between
    one word and a prefix of the other. New words keep their distance from those in `given` too. The metric is
    "edit" by default, but must be named if those have another length.

    `effort` multiplies the steps of the search, and 0 skips it. A seed gives the same words only within one release.
    If fewer than `count` are found, a ValueError says how many.

    >>> barcodes(UniversalWords(5, 0, "01"), 3, "hamming", effort=0)
    ['00000', '00111', '11001', '11110']
    """
    if not isinstance(U, UniversalWords):
        raise TypeError(f"U must be a UniversalWords, not {type(U).__name__}")
    earlier = several(given)
    found = _native.barcodes(U, distance, metric, count, earlier, seed, effort)
    options = dataclasses.replace(U._options, verify=False)
    if pairs := _native.close_pairs(earlier, distance, metric, U._letters, None, options):
        (first, second, apart), others = pairs[0], len(pairs) - 1
        more = f", and {others} more are too close to earlier ones" if others else ""
        warnings.warn(f"the given words {first} and {second} are only {apart} apart{more}", stacklevel=2)
    return found


def _are_bases(characters: str) -> bool:
    """Whether they are bases alone, or at least three of them and some codes."""
    upper = set(characters.upper())
    bases = upper & set("ACGTU")
    return characters.isascii() and upper - bases <= set("NRYSWKMBDHV") and (upper == bases or len(bases) >= 3)


def close_pairs(
    words: Iterable[Word], distance: SupportsIndex, metric: Metric | None = None, *, options: Options = DEFAULTS
) -> list[tuple[int, int, int]]:
    """Each word that is less than `distance` from an earlier one, paired with the first such word.

    A pair is the earlier place, the later place and their distance, with places counted from 0. The metrics are those
    of `barcodes`. Bases are compared in either case, and an IUPAC code such as N differs from none of its bases.

    >>> close_pairs(["ACGT", "TTTT", "ACGA"], 2)
    [(0, 2, 1)]
    """
    given = several(words)
    *kept, own = read(None if any(given) else 1, *given)
    characters = own.alphabet.decode("latin-1") if isinstance(own.alphabet, bytes) else own.alphabet
    if not isinstance(characters, str) or not _are_bases(characters):
        return _native.close_pairs(kept, distance, metric, own, None, checked(options))
    *kept, own = read(None, *(word.upper() for word in kept))
    codes = "".join(sorted(set(characters.upper())))
    return _native.close_pairs(kept, distance, metric, own, codes, checked(options))
