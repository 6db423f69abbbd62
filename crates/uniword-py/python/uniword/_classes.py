"""A class of words as a lazy sequence, and views of it."""

from __future__ import annotations

import operator
import secrets
import sys
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Generic, Literal, SupportsIndex, TypeVar, overload

from . import _arrays, _native, _pickles
from ._arguments import DEFAULTS, Alphabet, Options, Span, Word, checked, fraction, held, letters, public, span, stored
from ._rule import Rule, bound, index_beside

if TYPE_CHECKING:
    from numpy.typing import NDArray

W = TypeVar("W")
Order = Literal["shortlex", "lex"]

# A repr abbreviates longer integers and alphabets.
_SHOWN_BITS = 256
_SHOWN_CHARACTERS = 200


def _shown(number: int) -> str:
    return repr(number) if number.bit_length() <= _SHOWN_BITS else f"<{number.bit_length()}-bit integer>"


def _length(cardinality: int) -> int:
    if cardinality > sys.maxsize:
        raise OverflowError(f"len() cannot give {_shown(cardinality)}; use .cardinality")
    return cardinality


def _place(ranks: range, index: SupportsIndex) -> int:
    try:
        return ranks[index]
    except IndexError:
        raise IndexError(
            f"index {_shown(operator.index(index))} is out of range for {_shown(_size(ranks))} words"
        ) from None
    except TypeError:
        raise TypeError(f"indices must be integers or slices, not {type(index).__name__}") from None


def _is_from_the_start(part: slice) -> bool:
    """Whether a slice takes the same ranks from every class that reaches its stop."""
    ends = [0 if part.start is None else part.start, part.stop, 1 if part.step is None else part.step]
    return all(type(end) is int and end >= 0 for end in ends)


def shown_word(value: Any, is_alphabet: bool) -> str:
    """The repr of a word or an alphabet, or its length if that would be long."""
    text = repr(len(value) if is_alphabet and value == tuple(range(1, len(value) + 1)) else value)
    return text if len(text) <= _SHOWN_CHARACTERS else f"<{len(value)} letters>"


def _size(ranks: range) -> int:
    return (ranks[-1] - ranks.start) // ranks.step + 1 if ranks else 0


def _within(place: int, size: int, start: SupportsIndex, stop: SupportsIndex | None) -> int:
    """The place of a word among `size`, if `index` may give it for this start and stop."""
    if place not in range(size)[start:stop]:
        raise ValueError("the word is a member, but not between start and stop")
    return place


@public
@dataclass(frozen=True, kw_only=True)
class Plan:
    """What the planner would do: the engine, the estimated peak memory in bytes, and why."""

    method: str | None
    memory: int
    reason: str


@public
@dataclass(frozen=True, kw_only=True)
class Fault:
    """Why a word is no member, and where that starts, counted from 1. A fault of the whole word has no position."""

    reason: str
    position: int | None


@public
class UniversalWords(_native.Class[W]):
    """The words of length n that hold every word of length k as a subsequence, as a lazy sequence.

    n: a length; or a range, or a pair with both ends included; or None if the rule leaves finitely many words.
    k: the index that members have at least, or with `exact` exactly. Beside a rule it may be left out.
    alphabet: a str, bytes, a sequence of hashable letters, or an integer σ for the letters 1 to σ.
        Words come back as str for a str, bytes for bytes, and tuples otherwise.
    order: over several lengths, "shortlex" puts shorter words first and "lex" is dictionary order.
    rule: from `uniword.rules`. Members must obey it too; with k = 0 it alone decides.

    Classes are equal if they were made from equal parameters, options aside.

    >>> U = UniversalWords(5, 2, "ab")
    >>> len(U), U[3], U.rank("ababa"), list(U[-2:])
    (16, 'ababa', 3, ['bbaab', 'bbaba'])
    """

    __slots__ = ("_exact", "_k", "_lengths", "_options", "_order", "_rule")
    _exact: bool
    _k: int
    _lengths: range
    _options: Options
    _order: Order
    _rule: Rule | None

    @overload
    def __new__(
        cls,
        n: Span | None = ...,
        k: SupportsIndex | None = ...,
        alphabet: str = ...,
        *,
        exact: bool = ...,
        order: Order = ...,
        rule: Rule | None = ...,
        options: Options = ...,
    ) -> UniversalWords[str]: ...
    @overload
    def __new__(
        cls,
        n: Span | None = ...,
        k: SupportsIndex | None = ...,
        alphabet: bytes = ...,
        *,
        exact: bool = ...,
        order: Order = ...,
        rule: Rule | None = ...,
        options: Options = ...,
    ) -> UniversalWords[bytes]: ...
    @overload
    def __new__(
        cls,
        n: Span | None = ...,
        k: SupportsIndex | None = ...,
        alphabet: Alphabet = ...,
        *,
        exact: bool = ...,
        order: Order = ...,
        rule: Rule | None = ...,
        options: Options = ...,
    ) -> UniversalWords[tuple[Any, ...]]: ...
    def __new__(
        cls,
        n: Span | None = None,
        k: SupportsIndex | None = None,
        alphabet: Alphabet | None = None,
        *,
        exact: bool = False,
        order: Order = "shortlex",
        rule: Rule | None = None,
        options: Options = DEFAULTS,
    ) -> UniversalWords[Any]:
        own = letters(alphabet)
        k = index_beside(rule, k)
        if n is None and rule is None:
            raise TypeError("n can only be None under a rule that leaves finitely many words")
        lengths = None if n is None else span(n, "n")
        self = super().__new__(cls, lengths, k, own, bool(exact), order, bound(rule, own), checked(options))
        low, high = self._span()
        self._rule = rule
        self._lengths = range(low, high + 1)
        self._k = operator.index(k)
        self._exact = bool(exact)
        self._options = options
        self._order = "lex" if order == "lex" and low < high else "shortlex"
        return self

    @property
    def lengths(self) -> range:
        """The lengths that members may have."""
        return self._lengths

    @property
    def k(self) -> int:
        """The index that members reach."""
        return self._k

    @property
    def alphabet(self) -> W:
        """The letters in order, in the type of the words."""
        alphabet: W = self._letters.alphabet
        return alphabet

    @property
    def exact(self) -> bool:
        """Whether members have index exactly k."""
        return self._exact

    @property
    def order(self) -> Order:
        """The order over several lengths."""
        return self._order

    @property
    def rule(self) -> Rule | None:
        """The rule that members obey, if there is one."""
        return self._rule

    def count_prefix(self, prefix: Word) -> int:
        """The number of members that start with `prefix`."""
        return self._count_prefix(prefix)

    def probability(self, prefix: Word = ()) -> Fraction:
        """The share, among all words of the class's lengths, of members that start with `prefix`."""
        return fraction(*self._probability(prefix))

    def index(self, word: Word, start: SupportsIndex = 0, stop: SupportsIndex | None = None) -> int:
        """The rank of a member. As on a list, a value that is not in `self[start:stop]` raises ValueError."""
        try:
            rank = self.rank(word)
        except TypeError as error:
            raise ValueError(f"the word is no member: {error}") from None
        return rank if operator.index(start) == 0 and stop is None else _within(rank, self.cardinality, start, stop)

    def fault(self, word: Word) -> Fault | None:
        """The first thing that `word` breaks, or None for a member. It takes linear time, and no count.

        >>> UniversalWords(8, 0, "ACGT", rule=rules.avoid("GAATTC")).fault("CCGAATTC")
        Fault(reason='GAATTC at 3', position=3)
        """
        kept = held(word)
        try:
            found = self._fault(kept)
        except ValueError:
            known = set(self._letters.alphabet)
            for position, letter in enumerate(kept, 1):
                if letter not in known:
                    return Fault(reason=f"{letter!r:.60} at {position} is no letter", position=position)
            raise
        return None if found is None else Fault(reason=found[0], position=found[1])

    def count(self, word: object) -> int:
        """As on a list: 1 for a member and 0 otherwise. The number of members is `cardinality`."""
        return int(word in self)

    def rank_batch(self, words: Iterable[Word], *, array: bool = False, strict: bool = True) -> list[int]:
        """The rank of each word. With `array`, the words are the rows of an array of letter indices.

        A word that is no member raises ValueError. With `strict=False` it gets the rank of the next member.
        """
        if array:
            return self._rank_flat(*_arrays.flatten(words), bool(strict))
        return self._rank_batch(words, bool(strict))

    @overload
    def unrank_batch(self, ranks: Iterable[SupportsIndex], *, array: Literal[False] = ...) -> list[W]: ...
    @overload
    def unrank_batch(self, ranks: Iterable[SupportsIndex], *, array: Literal[True]) -> NDArray[Any]: ...
    def unrank_batch(self, ranks: Iterable[SupportsIndex], *, array: bool = False) -> Any:
        """The member of each rank. With `array`, a numpy array of letter indices with a row for each."""
        return _arrays.shaped(lambda: self._unrank_batch(ranks, array), array, self._lengths)

    @overload
    def sample(
        self,
        count: SupportsIndex = ...,
        seed: SupportsIndex | None = ...,
        *,
        distinct: bool = ...,
        by_length: bool = ...,
        quick: bool = ...,
        array: Literal[False] = ...,
    ) -> list[W]: ...
    @overload
    def sample(
        self,
        count: SupportsIndex = ...,
        seed: SupportsIndex | None = ...,
        *,
        distinct: bool = ...,
        by_length: bool = ...,
        quick: bool = ...,
        array: Literal[True],
    ) -> NDArray[Any]: ...
    def sample(
        self,
        count: SupportsIndex = 1,
        seed: SupportsIndex | None = None,
        *,
        distinct: bool = False,
        by_length: bool = False,
        quick: bool = False,
        array: bool = False,
    ) -> Any:
        """A list of `count` uniform members, or with `array` a numpy array as from `unrank_batch`.

        A seed, from 0 to 2**64 - 1, gives the same words as in Rust and the command, in every release.
        With `by_length`, each length that has members is equally likely, and then each member of that length.

        With `quick` the words are drawn without their ranks. They are just as uniform, and long ones come far sooner,
        but a seed gives the same words only within one release. Without a seed, the faster way is taken.
        """
        chosen = secrets.randbits(64) if seed is None else seed
        route = None if seed is None and not quick else bool(quick)
        return _arrays.shaped(
            lambda: self._sample(count, chosen, bool(distinct), bool(by_length), route, array), array, self._lengths
        )

    def iter_from(self, word: Word, *, reverse: bool = False) -> Iterator[W]:
        """The members from `word` on, or from `word` down. It need not be a member, and nothing is counted."""
        if word is None:
            raise TypeError("the word to start from is None")
        return self._iterate(None, word, bool(reverse), 0)

    def shard(self, index: SupportsIndex, count: SupportsIndex) -> View[W]:
        """Part `index` of `count` equal runs of members, as `--shard index/count` lists it."""
        return View(self, range(*self._shard(index, count)))

    def plan(self, queries: SupportsIndex = 1) -> Plan:
        """The engine and memory that a batch of ranks, unranks or samples would take now."""
        method, memory, reason = self._plan(queries)
        return Plan(method=method, memory=memory, reason=reason)

    def __len__(self) -> int:
        return _length(self.cardinality)

    @overload
    def __getitem__(self, index: SupportsIndex) -> W: ...
    @overload
    def __getitem__(self, index: slice) -> View[W]: ...
    def __getitem__(self, index: SupportsIndex | slice) -> W | View[W]:
        if isinstance(index, slice):
            size = self._count_up_to(index.stop) if _is_from_the_start(index) else self.cardinality
            return View(self, range(size)[index])
        rank = operator.index(index)
        return self.unrank(rank if rank >= 0 else _place(range(self.cardinality), rank))

    def __iter__(self) -> Iterator[W]:
        return self._iterate(None, None, False, 0)

    def __reversed__(self) -> Iterator[W]:
        return self._iterate(None, None, True, 0)

    def _key(self) -> tuple[Hashable, ...]:
        return self._lengths.start, self._lengths.stop - 1, self._k, self._letters.alphabet, self._exact, self._order

    def _spelled_facts(self) -> tuple[str, Word] | None:
        """What a fingerprint needs besides the parameters: the kind of class, and the word that it is about."""
        return None

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, UniversalWords):
            return NotImplemented
        return (self._key(), self._rule) == (other._key(), other._rule)

    def __hash__(self) -> int:
        return hash((self._key(), self._rule))

    def __repr__(self) -> str:
        alphabet = shown_word(self._letters.alphabet, is_alphabet=True)
        n = self._lengths.start if len(self._lengths) == 1 else self._lengths
        arguments = [f"n={n}", f"k={self._k}", f"alphabet={alphabet}"]
        if self._exact:
            arguments.append("exact=True")
        if self._order == "lex":
            arguments.append("order='lex'")
        if self._rule is not None:
            arguments.append(f"rule={self._rule!r}")
        return f"UniversalWords({', '.join(arguments)})"

    def __reduce__(self) -> tuple[Any, ...]:
        return _pickles.class_v3, (self._rule, *self._key(), stored(self._options))


@public
class View(Generic[W]):
    """The members of a class at a range of ranks, as a lazy sequence. Slices and shards are views."""

    __slots__ = ("_ranks", "_words")

    def __init__(self, words: UniversalWords[W], ranks: range) -> None:
        self._words, self._ranks = words, ranks

    @property
    def ranks(self) -> range:
        """The ranks of these words in their class."""
        return self._ranks

    @property
    def cardinality(self) -> int:
        """The number of words, also where `len` cannot give it."""
        return _size(self._ranks)

    def index(self, word: Word, start: SupportsIndex = 0, stop: SupportsIndex | None = None) -> int:
        """The place of `word` in this view. A value that is not in `self[start:stop]` raises ValueError."""
        rank = self._words.index(word)
        if rank not in self._ranks:
            raise ValueError("the word is a member of the class, but not in this view of it")
        return _within(self._ranks.index(rank), self.cardinality, start, stop)

    def count(self, word: object) -> int:
        """As on a list: 1 for a word in this view and 0 otherwise."""
        return int(word in self)

    def __contains__(self, word: Any) -> bool:
        word = tuple(word) if isinstance(word, Iterator) else word
        return word in self._words and self._words.rank(word) in self._ranks

    def __len__(self) -> int:
        return _length(self.cardinality)

    def __bool__(self) -> bool:
        return bool(self._ranks)

    @overload
    def __getitem__(self, index: SupportsIndex) -> W: ...
    @overload
    def __getitem__(self, index: slice) -> View[W]: ...
    def __getitem__(self, index: SupportsIndex | slice) -> W | View[W]:
        if isinstance(index, slice):
            return View(self._words, self._ranks[index])
        return self._words.unrank(_place(self._ranks, index))

    def __iter__(self) -> Iterator[W]:
        ranks = self._ranks
        if not ranks or abs(ranks.step) > 1:
            return map(self._words.unrank, ranks)
        low, high = sorted((ranks[0], ranks[-1]))
        return self._words._iterate((low, high + 1), None, ranks.step < 0, 0)

    def __reversed__(self) -> Iterator[W]:
        return iter(self[::-1])

    def __eq__(self, other: object) -> bool:
        return (self._words, self._ranks) == (other._words, other._ranks) if isinstance(other, View) else NotImplemented

    def __hash__(self) -> int:
        return hash((self._words, self._ranks))

    def __repr__(self) -> str:
        ranks = self._ranks or range(0)
        step = "" if ranks.step == 1 else f":{_shown(ranks.step)}"
        return f"{self._words!r}[{_shown(ranks.start)}:{_shown(ranks.stop) if ranks.stop >= 0 else ''}{step}]"

    def __reduce__(self) -> tuple[Any, ...]:
        return _pickles.view_v1, (self._words, self._ranks.start, self._ranks.stop, self._ranks.step)


Sequence.register(UniversalWords)
Sequence.register(View)
