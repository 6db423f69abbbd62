"""The class of a pattern."""

from __future__ import annotations

import re
import warnings
from typing import Any

from . import _native, rules
from ._arguments import DEFAULTS, Alphabet, Options, Span, checked, own_letters
from ._classes import UniversalWords
from ._rule import native_tree


def matching(
    pattern: rules.Pattern,
    n: Span | None = None,
    *,
    dialect: rules.Dialect = "python",
    search: bool = False,
    alphabet: Alphabet | None = None,
    rule: rules.Rule | None = None,
    options: Options = DEFAULTS,
) -> UniversalWords[Any]:
    """The words that match `pattern` as a whole, or with `search` somewhere, and obey any `rule`.

    `n` gives their lengths, and may be left out if the pattern has finitely many words. Unless an `alphabet` is
    named, it is printable ASCII and what else the pattern spells out. If no word matches, a warning says why.

    >>> list(matching("hi (there|you)"))
    ['hi you', 'hi there']
    """
    matches = (rules.search if search else rules.regex)(pattern, dialect)
    own: Any = alphabet
    if alphabet is None:
        characters = _native.pattern_alphabet(native_tree(matches, str, str), checked(options))
        is_bytes = isinstance(pattern.pattern if isinstance(pattern, re.Pattern) else pattern, bytes)
        # The other case of a byte's character may be no byte.
        own = characters.encode("latin-1", "ignore") if is_bytes else own_letters(characters)
    rule = matches if rule is None else matches & rule
    words: UniversalWords[Any] = UniversalWords(n, 0, own, rule=rule, options=options)
    if not words:
        warnings.warn(": ".join(filter(None, ["no word matches", words._why_empty()])), stacklevel=2)
    return words
