"""A rule as a tree of plain values, and how it meets an alphabet."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from fractions import Fraction
from typing import Any, Literal, NoReturn, TypeVar

from . import _native, _pickles

# Pickling and comparing recurse on a rule's parts.
_MAX_DEPTH = 100

# A repr shows at most this many words or parts, and this many characters of each.
_SHOWN_ITEMS = 8
_SHOWN_CHARACTERS = 200

_K = TypeVar("_K")

_OPERATORS = {"all": " & ", "any": " | "}

# What settles a spelling that has two meanings: nothing, so that it is refused; a `dialect` of "rust" or
# `both_strands=False`; or that the rule was stored when its spelling had one meaning.
# It is kept beside the arguments, since fingerprints depend on those.
Meaning = Literal["open", "stated", "stored"]


class Rule:
    """A set of words, made by the functions of `uniword.rules` and combined with `&`, `|` and `~`.

    Rules are equal if they were made in the same way.
    """

    __slots__ = ("_arguments", "_depth", "_kind", "_meaning")

    def __init__(self, kind: str, arguments: tuple[Any, ...], meaning: Meaning = "open") -> None:
        self._kind = kind
        self._arguments = arguments
        self._meaning = meaning
        self._depth: int = max((part._depth + 1 for part in arguments if isinstance(part, Rule)), default=0)
        if self._depth > _MAX_DEPTH:
            raise ValueError(f"rules are nested deeper than the limit of {_MAX_DEPTH}")

    def _joined(self, kind: str, other: object) -> Rule:
        if not isinstance(other, Rule):
            return NotImplemented  # type: ignore[no-any-return]
        first, second = (rule._arguments if rule._kind == kind else (rule,) for rule in (self, other))
        joined = Rule(kind, second)
        # Only the new parts are looked at, which keeps a long chain of operators quick.
        joined._depth = max(joined._depth, self._depth if self._kind == kind else Rule(kind, first)._depth)
        joined._arguments = first + second
        return joined

    def __and__(self, other: Rule) -> Rule:
        return self._joined("all", other)

    def __or__(self, other: Rule) -> Rule:
        return self._joined("any", other)

    def __invert__(self) -> Rule:
        return self._arguments[0] if self._kind == "not" else Rule("not", (self,))

    def __bool__(self) -> NoReturn:
        raise TypeError("a rule has no truth value; combine rules with &, | and ~, not with and, or and not")

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Rule):
            return NotImplemented
        return (self._kind, self._arguments) == (other._kind, other._arguments)

    def __hash__(self) -> int:
        return hash((self._kind, self._arguments))

    def __reduce__(self) -> tuple[Any, ...]:
        return _pickles.rule_v2, (self._kind, self._arguments, self._meaning)

    def __repr__(self) -> str:
        arguments = self._arguments
        if self._kind == "not":
            return f"~{_shown(arguments[0])}"
        if self._kind in _OPERATORS:
            return _first_few(arguments, _OPERATORS[self._kind])
        if self._kind == "avoid":
            words, both_strands = arguments
            flag = f", both_strands={both_strands}" if both_strands or self._meaning == "stated" else ""
            return f"rules.avoid({_first_few(words, ', ')}{flag})"
        if self._kind in ("regex", "search") and self._meaning == "stated":
            arguments = (*arguments, "rust")
        if self._kind == "content":
            arguments = (arguments[0], *(Fraction(end) if isinstance(end, str) else end for end in arguments[1:]))
        return f"rules.{self._kind}({_first_few(arguments, ', ')})"


def _shown(value: object) -> str:
    text = repr(value)
    if isinstance(value, Rule):
        return f"({text})" if value._kind in _OPERATORS else text
    return text if len(text) <= _SHOWN_CHARACTERS else f"{text[:_SHOWN_CHARACTERS]}…"


def _first_few(values: tuple[Any, ...], separator: str) -> str:
    more = [f"<{len(values) - _SHOWN_ITEMS} more>"] if len(values) > _SHOWN_ITEMS else []
    return separator.join([*map(_shown, values[:_SHOWN_ITEMS]), *more])


def tree(rule: Rule, word: Callable[[Any], object], letter: Callable[[Hashable], object]) -> tuple[Any, ...]:
    """The rule as tuples of a kind and its arguments, with each word and each automaton's letter converted."""
    kind, arguments = rule._kind, rule._arguments
    if kind == "avoid":
        return kind, [word(each) for each in arguments[0]], arguments[1]
    if kind == "content":
        high = 2**64 - 1 if arguments[2] is None else arguments[2]
        ends = (Fraction(end).as_integer_ratio() if isinstance(end, str) else end for end in (arguments[1], high))
        return kind, word(arguments[0]), *ends
    if kind in ("subsequence_of", "congruent_to"):
        return kind, word(arguments[0]), *arguments[1:]
    if kind == "automaton":
        transitions = [(old, None if read is None else letter(read), new) for old, read, new in arguments[0]]
        return kind, transitions, *arguments[1:]
    return kind, *(tree(part, word, letter) if isinstance(part, Rule) else part for part in arguments)


def native_tree(rule: Rule, word: Callable[[Any], object], letter: Callable[[Hashable], object]) -> tuple[Any, ...]:
    """The same for the library, which must also hear what settles each spelling."""
    if rule._kind in ("all", "any", "not"):
        return rule._kind, *(native_tree(part, word, letter) for part in rule._arguments)
    leaf = tree(rule, word, letter)
    if rule._meaning == "stated":
        return leaf if rule._kind == "avoid" else (*leaf, "rust")
    if rule._kind == "avoid" and not leaf[2]:
        leaf = (*leaf[:2], None)
    return ("stored", leaf) if rule._meaning == "stored" else leaf


def index_beside(rule: Rule | None, k: _K | None) -> _K | int:
    """The k of a call. Beside a rule it may be left out, and is then 0."""
    if k is None and rule is None:
        raise TypeError("k is missing; it can only be left out beside a rule")
    return 0 if k is None else k


def _names(alphabet: Any) -> list[str]:
    """What rules call the letters: bytes are the characters up to U+00FF, and other letters go by `str`."""
    if isinstance(alphabet, bytes):
        return list(alphabet.decode("latin-1"))
    plain = [str.__str__(letter) if isinstance(letter, str) else str(letter) for letter in alphabet]
    for names in (plain, list(map(repr, alphabet))):
        if len(set(names)) == len(names):
            return names
    return [f"{name} #{place}" for place, name in enumerate(plain, 1)]


def bound(rule: Rule | None, letters: _native.Letters) -> _native.BoundRule | None:
    """The rule with its words spelled as the alphabet's names."""
    if rule is None:
        return None
    if not isinstance(rule, Rule):
        advice = "; rules.regex makes one of a pattern" if isinstance(rule, str | bytes) else ""
        raise TypeError(f"rule must come from uniword.rules, and not be {type(rule).__name__}{advice}")
    alphabet = letters.alphabet
    names = _names(alphabet)
    name_of = dict(zip(alphabet, names, strict=True))
    taken = set(names)

    def letter(given: Hashable) -> str:
        if given in name_of:
            return name_of[given]
        if isinstance(alphabet, bytes) and isinstance(given, str | bytes) and len(given) == 1:
            return given if isinstance(given, str) else given.decode("latin-1")
        # A code for several bases is a name. Anything else must not pass for the letter that it prints as.
        name = given if isinstance(given, str) else repr(given)
        return f"{given!r} of type {type(given).__name__}" if name in taken else name

    def word(given: Any) -> str | list[str]:
        if isinstance(given, bytes) and isinstance(alphabet, str):
            raise TypeError("a word of the rule is bytes, but the alphabet is a str")
        if isinstance(given, str | bytes) and not isinstance(alphabet, tuple):
            return given if isinstance(given, str) else given.decode("latin-1")
        return [letter(each) for each in given]

    return _native.BoundRule(native_tree(rule, word, letter), letters, names, isinstance(alphabet, tuple))
