"""The forms that arguments may take, and results that are not plain values."""

import functools
import numbers
import operator
from collections.abc import Callable, Hashable, Iterable, MappingView, Reversible, Set
from dataclasses import dataclass, fields
from fractions import Fraction
from typing import Any, Literal, SupportsIndex, TypeVar, cast, get_type_hints

from . import _native

Word = Iterable[Hashable]
Alphabet = SupportsIndex | str | bytes | Iterable[Hashable]
Span = SupportsIndex | range | tuple[SupportsIndex, SupportsIndex]

# Alphabets of up to this many characters are kept for the next call.
_KEPT_LETTERS = 256

_Class = TypeVar("_Class", bound=type)


def public(cls: _Class) -> _Class:
    """Pickles name a class by its module, which must be one that stays. The names in its annotations are not there."""
    cls.__annotations__ = get_type_hints(cls)
    cls.__module__ = "uniword"
    return cls


@public
@dataclass(frozen=True, kw_only=True)
class Options:
    """How a job may run. No option changes an answer.

    method: the engine for ranking, unranking and sampling. Under a rule there are "table", "sweep" and "halves".
    threads: at most this many; 0 is one for each core.
    max_memory: a job that is estimated to need more bytes raises ValueError at once. The budget is
        lowered to fit `ulimit -v` and `-d`, and the default one to fit a cgroup's limit too.
    progress: called with a stage and the fraction of it that is done, on the calling thread, during
        long work. An exception from it ends the work. It is left out of pickled classes.
    verify: check each count, rank, unranked word and sample of a class, and each count_table and
        distribution, by an independent route, modulo a random prime. One that fails raises RuntimeError.
        Listing and the other functions are not checked, and warn of that.
    """

    method: Literal["auto", "table", "walk", "blocks", "sweep", "halves"] = "auto"
    threads: int = 0
    max_memory: int = _native.DEFAULT_MAX_MEMORY
    progress: Callable[[str, float], object] | None = None
    verify: bool = False

    def __repr__(self) -> str:
        changed = [field.name for field in fields(self) if getattr(self, field.name) != field.default]
        return f"Options({', '.join(f'{name}={getattr(self, name)!r}' for name in changed)})"


DEFAULTS = Options()


def checked(options: Options) -> Options:
    if not isinstance(options, Options):
        raise TypeError(f"options must be an Options, not {type(options).__name__}")
    return options


def stored(options: Options) -> tuple[Any, ...]:
    """The options as a pickle has them."""
    return options.method, options.threads, options.max_memory, options.verify


def ordered(values: object, name: str) -> None:
    """Refuses a set, unless it is one that keeps an order, as the views of a dict do."""
    if isinstance(values, Set) and not isinstance(values, MappingView | Reversible):
        raise TypeError(f"a set has no order, and answers depend on it; give the {name} as a list or sorted(...)")


def is_nan(letter: Hashable) -> bool:
    """Whether a value differs from itself, so that each copy of it would be another letter."""
    if isinstance(letter, tuple):
        return any(map(is_nan, letter))
    try:
        return bool(letter != letter)
    except (TypeError, ValueError):
        return False


def refuse_nan(values: Iterable[Hashable], name: str) -> None:
    for position, letter in enumerate(values, 1):
        if is_nan(letter):
            raise ValueError(f"{letter!r} at position {position} of the {name} is no letter: it differs from itself")


def plain(text: str | bytes | bytearray) -> str | bytes:
    """The characters or bytes themselves. A subclass, such as a member of an Enum, may print as others."""
    return str.__str__(text) if isinstance(text, str) else bytes(memoryview(text))


def held(word: Word) -> Any:
    """A word that can be read more than once, and sliced."""
    ordered(word, "word")
    return plain(word) if isinstance(word, str | bytes | bytearray) else tuple(word)


def refuse_other_type(word: object, alphabet: str | bytes | tuple[Hashable, ...]) -> None:
    """Refuses a word that would be no member because of its type alone, as "12" is where the letters are 1 and 2."""
    if not isinstance(word, str | bytes | bytearray | list | tuple) or not word:
        return
    if isinstance(word, str):
        has_such_letters = any(isinstance(letter, str) and len(letter) == 1 for letter in alphabet)
    else:
        has_such_letters = any(isinstance(letter, str) == isinstance(word[0], str) for letter in alphabet)
    if not has_such_letters:
        raise TypeError(
            f"this {type(word).__name__} starts with {word[0]!r:.60}, but the letters are of another kind, "
            f"such as {alphabet[0]!r:.60}; members look like {alphabet[:2]!r:.60}"
        )


def several(words: Iterable[Word]) -> list[Any]:
    if isinstance(words, str | bytes):
        raise TypeError("several words are wanted here; put a single one in a list")
    return list(map(held, words))


class _Characters(str):
    """What `charset` gives: each character is a letter, whatever else the text may look like."""

    __slots__ = ()


# A loop over many words meets the same few alphabets again and again.
_kept_own_letters = functools.lru_cache(maxsize=64)(_native.Letters)


def own_letters(characters: str) -> _native.Letters:
    """Characters that were found in words or in a pattern, and so have no other meaning."""
    return _kept_own_letters(characters) if len(characters) <= _KEPT_LETTERS else _native.Letters(characters)


def _named_letters(text: str) -> _native.Letters:
    _native.refuse_other_meaning(text)
    return _native.Letters(text)


_kept_letters = functools.lru_cache(maxsize=64)(_named_letters)


def letters(alphabet: Alphabet | _native.Letters | None) -> _native.Letters:
    if alphabet is None:
        raise TypeError('the alphabet is missing; where k is left out, name it, as in alphabet="ACGT"')
    if type(alphabet) is str and len(alphabet) <= _KEPT_LETTERS:
        return _kept_letters(alphabet)
    if isinstance(alphabet, str) and not isinstance(alphabet, _Characters):
        return _named_letters(str.__str__(alphabet))
    if isinstance(alphabet, _native.Letters):
        return alphabet
    if isinstance(alphabet, str | bytes | bytearray):
        return _native.Letters(plain(alphabet))
    # An array has __index__ too, so what can be iterated is asked first.
    if isinstance(alphabet, Iterable):
        ordered(alphabet, "alphabet")
        given = tuple(alphabet)
        refuse_nan(given, "alphabet")
        return _native.Letters(given)
    return _native.Letters.numbers(alphabet)


def charset(text: str) -> str:
    """The characters that a regex class names, in the order written: an alphabet.

    >>> charset("a-f0-3")
    'abcdef0123'
    """
    return _Characters(_native.charset(text))


def span(value: Span, name: str) -> tuple[int, int]:
    """Both ends of one integer, a range, or a pair whose ends are both included."""
    if isinstance(value, range):
        if value.step != 1 or not value:
            raise ValueError(f"a range for {name} must have step 1 and must not be empty")
        return value.start, value.stop - 1
    low, high = map(operator.index, value if isinstance(value, tuple) else (value, value))
    if low > high:
        raise ValueError(f"the pair for {name} runs backwards; give the smaller end first")
    return low, high


@dataclass
class _LowestTerms:
    numerator: int
    denominator: int


numbers.Rational.register(_LowestTerms)


def fraction(numerator: int, denominator: int) -> Fraction:
    """A Fraction of coprime integers. Given a Rational, it skips a gcd that takes minutes on long ones."""
    return Fraction(cast(Any, _LowestTerms(numerator, denominator)))
