"""Members that keep a distance from one another."""

import warnings
from collections.abc import Iterable
from typing import Any, Literal, SupportsIndex

from . import _native
from ._arguments import Word, several
from ._classes import UniversalWords


def barcodes(
    U: UniversalWords[Any],
    distance: SupportsIndex,
    metric: Literal["edit", "hamming", "sequence"] = "edit",
    count: SupportsIndex | None = None,
    given: Iterable[Word] = (),
    seed: SupportsIndex = 0,
    effort: float = 1,
) -> list[Any]:
    """Members of a class of one length, any two at least `distance` apart: `count` of them, or as many as it finds.

    "edit" is Levenshtein's distance, and "hamming" counts substitutions. "sequence" is the least edit distance between
    one word and a prefix of the other. New words keep their distance from those in `given` too.

    `effort` multiplies the steps of the search, and 0 skips it. A seed gives the same words only within one release.
    If fewer than `count` are found, a ValueError says how many.

    >>> barcodes(UniversalWords(5, 0, "01"), 3, "hamming", effort=0)
    ['00000', '00111', '11001', '11110']
    """
    if not isinstance(U, UniversalWords):
        raise TypeError(f"U must be a UniversalWords, not {type(U).__name__}")
    earlier = several(given)
    found = _native.barcodes(U, distance, metric, count, earlier, seed, effort)
    if pairs := _native.close_pairs(U, distance, metric, earlier):
        (first, second, apart), others = pairs[0], len(pairs) - 1
        more = f", and {others} more are too close to earlier ones" if others else ""
        warnings.warn(f"the given words {first} and {second} are only {apart} apart{more}", stacklevel=2)
    return found
