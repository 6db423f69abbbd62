"""Batches of words as numpy arrays of letter indices. numpy is imported only when one is asked for."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any


def _numpy() -> Any:
    try:
        import numpy
    except ImportError as error:
        raise ImportError("array=True needs numpy: pip install numpy") from error
    return numpy


def shaped(make: Callable[[], tuple[int, Any]], array: bool, lengths: range) -> Any:
    """The words that `make` gives: its list, or if `array` its flat letters as rows."""
    if not array:
        return make()[1]
    numpy = _numpy()
    if len(lengths) > 1:
        raise ValueError("array=True needs a class of one length, so that the rows are equally long")
    count, letters = make()
    return numpy.frombuffer(letters, dtype=numpy.uint16).reshape(count, lengths.start)


def flatten(rows: Any) -> tuple[bytes, int]:
    """The letter indices of an array's rows end to end, and the number of rows."""
    numpy = _numpy()
    rows = numpy.asarray(rows)
    if rows.ndim != 2 or rows.dtype.kind not in "iu":
        raise TypeError(f"array=True needs integers in 2 dimensions, not {rows.dtype} in {rows.ndim}")
    narrow = rows.astype(numpy.uint16)
    misfits = numpy.argwhere(narrow != rows)
    if len(misfits) > 0:
        row, column = misfits[0]
        raise ValueError(f"item {row}: {rows[row, column]} at position {column + 1} is not a letter index")
    return narrow.tobytes(), len(rows)
