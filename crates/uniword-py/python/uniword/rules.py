"""Rules narrow a class: patterns, forbidden factors, runs and content. They combine with `&`, `|` and `~`.

>>> from uniword import UniversalWords, rules
>>> rule = rules.max_run(3) & rules.content("GC", 8, 12) & rules.avoid("GAATTC")
>>> UniversalWords(20, 3, "ACGT", rule=rule).cardinality
238596185290
"""

from __future__ import annotations

import operator
import re
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence, Set
from fractions import Fraction
from typing import Any, Literal, SupportsIndex, get_args

from ._arguments import Word, held, plain
from ._rule import Rule

__all__ = [
    "Rule",
    "automaton",
    "automaton_from_text",
    "avoid",
    "congruent_to",
    "content",
    "max_run",
    "no_repeats",
    "normal_form",
    "regex",
    "search",
    "subsequence_of",
]

Rule.__module__ = __name__

Amount = SupportsIndex | Fraction | str
Dialect = Literal["rust", "python", "javascript"]
Pattern = str | bytes | re.Pattern[str] | re.Pattern[bytes]
_Transition = tuple[Hashable, Hashable, Hashable]

# The flags of a compiled pattern that change its meaning, as a pattern spells them.
_FLAGS = {"a": re.ASCII, "i": re.IGNORECASE, "L": re.LOCALE, "m": re.MULTILINE, "s": re.DOTALL, "x": re.VERBOSE}

# Half of a character can only reach the library as an escape. Pairs of backslashes are passed over.
_SURROGATE = re.compile(r"(\\\\)|\\?([\ud800-\udfff])")


def _of_pattern(kind: str, pattern: Pattern, dialect: Dialect | None) -> Rule:
    if dialect not in (None, *get_args(Dialect)):
        raise ValueError(f"{dialect!r} is not a known dialect; choose from {', '.join(get_args(Dialect))}")
    flags = 0
    if isinstance(pattern, re.Pattern):
        if dialect not in (None, "python"):
            raise ValueError(f"a compiled pattern has the dialect python, not {dialect}")
        flags, dialect = pattern.flags, "python"
        pattern = pattern.pattern
    if not isinstance(pattern, str | bytes):
        raise TypeError(f"the pattern must be a str or bytes, or compiled by re, not {type(pattern).__name__}")

    text = plain(pattern)
    if isinstance(text, bytes):
        text = text.decode("latin-1")
        flags |= re.ASCII if dialect == "python" else 0
    if dialect in ("python", "javascript"):
        text = _SURROGATE.sub(lambda found: found[1] or f"\\u{ord(found[2]):x}", text)
    inline = "".join(name for name, flag in _FLAGS.items() if flags & flag)
    text = f"(?{inline}){text}" if inline else text
    if dialect == "rust":
        return Rule(kind, (text,), "stated")
    return Rule(kind, (text,) if dialect is None else (text, plain(dialect)))


def regex(pattern: Pattern, dialect: Dialect | None = None) -> Rule:
    """The word matches `pattern` as a whole.

    The `dialect` says whose syntax and meaning it has: "python", "javascript" or "rust". Without one, syntax
    that they read differently is refused. A compiled pattern is Python's, with its flags.
    Over bytes, characters up to U+00FF are bytes.

    "rust" is the regex crate's syntax, with look-around. There `.` includes a line break, and a letter that is no
    single character is written `<open>`.
    """
    return _of_pattern("regex", pattern, dialect)


def search(pattern: Pattern, dialect: Dialect | None = None) -> Rule:
    """`pattern` matches somewhere in the word, as in `re.search` and JSON Schema. It is read as by `regex`.

    >>> list(UniversalWords(2, 0, "ab", rule=rules.search("^a", dialect="javascript")))
    ['aa', 'ab']
    """
    return _of_pattern("search", pattern, dialect)


def avoid(*words: Word, both_strands: bool | None = None) -> Rule:
    """The word has none of `words` as a factor.

    Over ACGT and ACGU, IUPAC codes stand for their bases, and `both_strands` adds the reverse complements.
    The marks of a cut, as in `G^AATTC` and `GGTCTC(1/5)`, are left out. An enzyme cuts on both strands, so such a site
    needs `both_strands` to be True or False, unless it is its own reverse complement.
    """
    return Rule("avoid", (tuple(map(held, words)), bool(both_strands)), "open" if both_strands is None else "stated")


def max_run(longest: SupportsIndex) -> Rule:
    """The word has no letter more than `longest` times in a row."""
    return Rule("max_run", (operator.index(longest),))


def _amount(given: Amount) -> int | str:
    """A number of letters, or a share as the text of a fraction, so that 1 and 100% are not equal."""
    if isinstance(given, Fraction):
        return f"{given.numerator}/{given.denominator}"
    if isinstance(given, float):
        raise TypeError(f'{given} is a float, which is not exact; give a share as "40%" or Fraction(2, 5)')
    if not isinstance(given, str):
        return operator.index(given)
    percent = given.strip().removesuffix("%").rstrip()
    if not given.strip().endswith("%") or not percent.replace(".", "", 1).isdecimal():
        raise ValueError(f'{given!r} is no share such as "40%" or "37.5%"')
    return _amount(Fraction(percent) / 100)


def content(letters: Word, *ends: Amount | None, **named_ends: Amount | None) -> Rule:
    """From `low` to `high` letters of the word, both ends included, are among `letters`.

    Give both ends, as in `content("GC", 8, 12)`, or name one: `content("a", low=3)` or `content("a", high=3)`.
    An integer is a number of letters. A Fraction, or a str such as "40%", is a share of the length.
    """
    if isinstance(letters, Mapping):
        raise TypeError('content takes letters, not a dict; write content("a", 3, 3) & content("b", 3, 3)')
    if len(ends) == 1 and not named_ends:
        (end,) = ends
        raise ValueError(
            f"{end!r} may be the exact amount or the least; "
            f"write content({letters!r:.60}, {end!r}, {end!r}) or content({letters!r:.60}, low={end!r})"
        )
    return _content(letters, *ends, **named_ends)  # type: ignore[arg-type]


def _content(letters: Word, low: Amount = 0, high: Amount | None = None) -> Rule:
    members = tuple(sorted(letters, key=_in_every_run)) if isinstance(letters, Set) else held(letters)
    return Rule("content", (members, _amount(low), None if high is None else _amount(high)))


# `help` shows this signature. The other only tells an end that is named from one that is not.
content.__wrapped__ = _content  # type: ignore[attr-defined]


def no_repeats() -> Rule:
    """The word has no letter twice."""
    return Rule("no_repeats", ())


def subsequence_of(word: Word) -> Rule:
    """The word is a subsequence of `word`."""
    return Rule("subsequence_of", (held(word),))


def congruent_to(word: Word, k: SupportsIndex) -> Rule:
    """The word has the same subsequences of up to k letters as `word`: it is in its class under Simon's congruence.

    >>> list(UniversalWords(4, 0, "ab", rule=rules.congruent_to("aab", 2)))
    ['aaab']
    """
    return Rule("congruent_to", (held(word), operator.index(k)))


def normal_form(k: SupportsIndex) -> Rule:
    """The word is the first in shortlex order with its subsequences of up to k letters. There is one for each class.

    >>> len(UniversalWords(None, 0, "ab", rule=rules.normal_form(3)))
    68
    """
    return Rule("normal_form", (operator.index(k),))


def _in_every_run(value: object) -> str:
    """A key for sorting that does not depend on the order within sets, which differs from run to run."""
    if isinstance(value, Set):
        return repr(sorted(map(_in_every_run, value)))
    return repr([_in_every_run(part) for part in value]) if isinstance(value, tuple) else repr(value)


def _from_table(table: Mapping[Any, Mapping[Any, Any]], states: Set[Hashable]) -> Iterator[_Transition]:
    """The transitions of a table by state and letter. An entry is a state, or a set or list of them."""
    for state, row in table.items():
        for letter, entry in row.items():
            are_several = isinstance(entry, set | list) or (isinstance(entry, frozenset) and entry not in states)
            yield from ((state, letter, target) for target in (entry if are_several else [entry]))


def _from_automata_lib(given: Any) -> tuple[list[_Transition], Hashable, Iterable[Hashable]]:
    kinds = {kind.__name__ for kind in type(given).__mro__} & {"DFA", "NFA"}
    if not kinds or not hasattr(given, "final_states"):
        raise TypeError("automaton needs transitions, a start and final states, or a DFA or NFA of automata-lib")
    transitions = [
        (state, None if letter == "" else letter, target)
        for state, row in given.transitions.items()
        for letter, entry in row.items()
        for target in (entry if "NFA" in kinds else [entry])
    ]
    return sorted(transitions, key=_in_every_run), given.initial_state, given.final_states


def automaton(transitions: Any, start: Hashable = None, finals: Iterable[Hashable] | None = None) -> Rule:
    """The word is accepted by an automaton, deterministic or not.

    `transitions` are triples of a state, a letter and the next state, or a dict of dicts by state and letter. The
    letter None reads nothing. A DFA or NFA of automata-lib, or a file's text, may stand for all three arguments.

    >>> door = automaton([("shut", "open", "ajar"), ("ajar", "close", "shut")], "shut", ["shut"])
    >>> list(UniversalWords((1, 3), 0, ["open", "close"], rule=door))
    [('open', 'close')]
    """
    if isinstance(transitions, str) and finals is None:
        return automaton_from_text(transitions)
    is_from_automata_lib = finals is None
    if finals is None:
        transitions, start, finals = _from_automata_lib(transitions)
    if isinstance(finals, str | bytes):
        raise TypeError("several final states are wanted here; put a single one in a list")
    accepting = sorted(finals, key=_in_every_run)
    if isinstance(transitions, Mapping):
        transitions = _from_table(transitions, {*transitions, *accepting})
    triples = transitions if isinstance(transitions, Sequence) else sorted(transitions, key=_in_every_run)

    numbers = {start: 0}

    def number(state: Hashable) -> int:
        return numbers.setdefault(state, len(numbers))

    numbered = tuple((number(state), letter, number(target)) for state, letter, target in triples)
    is_start_known = start in accepting or any(0 in (state, target) for state, _, target in numbered)
    if numbered and not (is_start_known or is_from_automata_lib):
        raise ValueError(f"the start {start!r} is no state of the automaton")
    return Rule("automaton", (numbered, 0, tuple(map(number, accepting))))


def automaton_from_text(text: str) -> Rule:
    r"""The word is accepted by the automaton that a file with this text describes, in OpenFst's format.

    >>> list(UniversalWords((0, 4), 0, "ab", rule=automaton_from_text("0 1 a\n1 0 b\n0")))
    ['', 'ab', 'abab']
    """
    if not isinstance(text, str):
        raise TypeError(f"the text of the file must be a str, not {type(text).__name__}")
    return Rule("automaton_from_text", (plain(text),))
