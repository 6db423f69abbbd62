"""What pickles call. Stored pickles name these functions, so each keeps its name, place and arguments.

A new format gets new functions beside them.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import uniword

from . import _native


def class_v1(
    low: int, high: int, k: int, alphabet: Any, exact: bool, order: Any, method: Any, threads: int, max_memory: int
) -> uniword.UniversalWords[Any]:
    return class_v2(None, low, high, k, alphabet, exact, order, method, threads, max_memory)


def class_v2(
    rule: uniword.rules.Rule | None,
    low: int,
    high: int,
    k: int,
    alphabet: Any,
    exact: bool,
    order: Any,
    method: Any,
    threads: int,
    max_memory: int,
) -> uniword.UniversalWords[Any]:
    return class_v3(rule, low, high, k, alphabet, exact, order, (method, threads, max_memory, False))


def _options(stored: tuple[Any, ...]) -> uniword.Options:
    method, threads, max_memory, verify = stored
    return uniword.Options(method=method, threads=threads, max_memory=max_memory, verify=verify)


def _letters(alphabet: Any) -> Any:
    """Letters that something was once made with are not checked again."""
    return _native.Letters(alphabet)


def class_v3(
    rule: uniword.rules.Rule | None,
    low: int,
    high: int,
    k: int,
    alphabet: Any,
    exact: bool,
    order: Any,
    options: tuple[Any, ...],
) -> uniword.UniversalWords[Any]:
    letters = _letters(alphabet)
    return uniword.UniversalWords(
        (low, high), k, letters, exact=exact, order=order, rule=rule, options=_options(options)
    )


def absent_v1(word: Any, minimal: bool, alphabet: Any, options: tuple[Any, ...]) -> uniword.UniversalWords[Any]:
    make = uniword.minimal_absent_words if minimal else uniword.shortest_absent_words
    return make(word, _letters(alphabet), options=_options(options))


def coverage_v1(words: Any, k: int, no_repeats: bool, alphabet: Any, options: tuple[Any, ...]) -> uniword.Coverage:
    return coverage_v2(None, None, words, k, no_repeats, alphabet, options)


def coverage_v2(
    rule: uniword.rules.Rule | None,
    n: Any,
    words: Any,
    k: int,
    no_repeats: bool,
    alphabet: Any,
    options: tuple[Any, ...],
) -> uniword.Coverage:
    letters = _letters(alphabet)
    return uniword.coverage(words, k, letters, no_repeats=no_repeats, rule=rule, n=n, options=_options(options))


def view_v1(words: uniword.UniversalWords[Any], start: int, stop: int, step: int) -> uniword.View[Any]:
    return uniword.View(words, range(start, stop, step))


def iterator_v1(
    words: uniword.UniversalWords[Any], ranks: list[int] | None, word: Any, reverse: bool, taken: int
) -> Iterator[Any]:
    return words._iterate(ranks, word, reverse, taken)


def scanner_v1(alphabet: Any, numbers: list[int]) -> uniword.Scanner:
    scanner = uniword.Scanner(_letters(alphabet))
    scanner._restore(numbers)
    return scanner


def rule_v1(kind: str, arguments: tuple[Any, ...]) -> uniword.rules.Rule:
    return rule_v2(kind, arguments, "stored")


def rule_v2(kind: str, arguments: tuple[Any, ...], meaning: Any) -> uniword.rules.Rule:
    return uniword.rules.Rule(kind, arguments, meaning)


def series_v1(
    k: int, alphabet: Any, exact: bool, rule: uniword.rules.Rule | None, options: tuple[Any, ...]
) -> uniword.Series:
    return uniword.series(k, _letters(alphabet), exact, rule, options=_options(options))
