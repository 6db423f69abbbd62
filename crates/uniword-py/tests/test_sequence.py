"""A class behaves like the list of its members."""

import itertools
import sys
from collections.abc import Sequence
from fractions import Fraction

import numpy as np
import oracle
import pytest
from uniword import Options, UniversalWords, rules

U = UniversalWords(5, 2, "ba")
LIST = oracle.members([5], 2, "ba")
HUGE = UniversalWords(20_000, 3, "ACGT")
BOUNDS = [None, -99, -5, -1, 0, 3, 16, 99]


def assert_like_list(ours, expected):
    assert isinstance(ours, Sequence)
    assert (list(ours), list(reversed(ours))) == (expected, expected[::-1])
    assert (len(ours), ours.cardinality, bool(ours)) == (len(expected), len(expected), bool(expected))
    assert [ours[i] for i in range(-len(expected), len(expected))] == expected * 2
    assert [ours.index(word) for word in expected] == list(range(len(expected)))
    for word in oracle.words(5, "ab"):
        assert (word in ours, ours.count(word)) == (word in expected, expected.count(word))
    for outside in (len(expected), -len(expected) - 1):
        with pytest.raises(IndexError):
            ours[outside]


@pytest.mark.parametrize("exact", [False, True])
@pytest.mark.parametrize("k", [0, 2, 4])
def test_classes(exact, k):
    expected = oracle.members(range(3, 7), k, "ab", exact)
    assert_like_list(UniversalWords((3, 6), k, "ab", exact=exact), expected)
    assert_like_list(UniversalWords(range(3, 7), k, "ab", exact=exact, order="lex"), sorted(expected))


def test_slices_and_slices_of_them():
    for part in itertools.starmap(slice, itertools.product(BOUNDS, BOUNDS, [None, -1, 2, -3])):
        assert_like_list(U[part], LIST[part])
        assert list(U[part][1::2]) == LIST[part][1::2]
        assert list(eval(repr(U[part]))) == LIST[part]


def test_what_works_when_len_cannot():
    with pytest.raises(OverflowError, match="cardinality"):
        len(HUGE)
    assert HUGE and HUGE[5:] and not HUGE[5:5]
    assert HUGE[-1] == HUGE[::-1][0] == next(reversed(HUGE)) == "T" * 19_989 + "GCA" + "TGCA" * 2
    assert HUGE[1::2].cardinality == HUGE.cardinality // 2
    assert len(repr(HUGE[-3:])) < 200


def test_equality_and_hash():
    same = UniversalWords((5, 5), 2, "ba", order="lex", options=Options(method="walk"))
    assert len({U, same, eval(repr(U))}) == 1
    assert len({U[2:9], same[2:][:7]}) == 1
    assert UniversalWords(3, 1, 2) == UniversalWords(3, 1, [1, 2])
    for other in (
        UniversalWords(5, 2, "ab"),
        UniversalWords(5, 2, b"ba"),
        UniversalWords(5, 2, "ba", exact=True),
        LIST,
    ):
        assert other != U


@pytest.mark.parametrize(
    ("alphabet", "last"),
    [
        ("é🙂", "🙂é"),
        (b"\0\xff", b"\xff\0"),
        (2, (2, 1)),
        (np.int8(2), (2, 1)),
        ([None, (1,)], ((1,), None)),
        (np.array([7, 5]), (5, 7)),
    ],
)
def test_words_come_back_in_the_alphabets_type(alphabet, last):
    words = UniversalWords(2, 1, alphabet)
    assert (words[1], type(words[1])) == (last, type(last))
    assert words.rank(last) == words.rank(list(last)) == words.index(iter(last)) == 1


def test_anything_can_be_looked_for():
    assert not any(value in U for value in (None, 5, "abxba", "\ud800"))
    with pytest.raises(TypeError, match="another kind"):
        assert b"ababa" not in U


def test_integers_of_any_kind_and_size():
    class Seven:
        def __index__(self):
            return 7

    assert U[Seven()] == U.unrank(np.uint8(7)) == U[np.int64(7) :][0] == LIST[7]
    assert UniversalWords(Seven(), np.int16(2), "ab").cardinality == len(oracle.members([7], 2, "ab"))
    rank = HUGE.cardinality // 3
    assert rank.bit_length() > 4 * sys.int_info.default_max_str_digits
    assert HUGE.rank(HUGE[rank]) == rank
    for call in (HUGE.unrank, HUGE.__getitem__, HUGE[1:].__getitem__):
        for outside in (4 * rank, -4 * rank):
            with pytest.raises(IndexError) as caught:
                call(outside)
            assert len(str(caught.value)) < 200


def test_prefixes_shards_and_starting_points():
    assert U.count_prefix("ba") == sum(word.startswith("ba") for word in LIST)
    assert U.probability() == Fraction(len(LIST), 32)
    assert U.probability("ba") == Fraction(U.count_prefix("ba"), 32)
    assert [word for i in range(5) for word in U.shard(i, 5)] == LIST
    assert (list(U.iter_from(LIST[4])), list(U.iter_from(LIST[4], reverse=True))) == (LIST[4:], LIST[4::-1])
    assert UniversalWords(10**6, 120_000, 4).plan().method == "blocks"


def test_batches_and_arrays():
    assert U.unrank_batch(range(16)) == LIST
    assert U.rank_batch(LIST) == list(range(16))
    rows = U.unrank_batch(np.arange(16), array=True)
    assert rows.tolist() == [["ba".index(letter) for letter in word] for word in LIST]
    assert U.rank_batch(rows[::-1].astype(np.int64), array=True) == list(range(15, -1, -1))
    assert U.rank_batch(U.sample(9, 1, array=True), array=True) == U.rank_batch(U.sample(9, seed=1))
    assert U.sample(0, array=True).shape == (0, 5)
    assert sorted(U.sample(16, distinct=True)) == sorted(LIST)


@pytest.mark.parametrize(
    ("call", "kind", "message"),
    [
        (lambda: U.unrank(16), IndexError, "rank 16 is past the end: ranks run from 0 to 15"),
        (lambda: U.unrank(-1), IndexError, "rank -1 is negative"),
        (lambda: U.unrank(1.0), TypeError, "float"),
        (lambda: U[1.0], TypeError, "float"),
        (lambda: U[:1.0], TypeError, "integers"),
        (lambda: U.rank("abxba"), ValueError, "'x' at position 3 is not a letter of the alphabet 'ba'"),
        (lambda: U.rank("ab"), ValueError, "has 2 letters"),
        (lambda: U.rank(b"ababa"), TypeError, "bytes"),
        (lambda: U.index("aaaaa"), ValueError, "no member"),
        (lambda: U[:1].index(LIST[1]), ValueError, "not in this view"),
        (lambda: U.rank_batch([LIST[0], "x"]), ValueError, "item 1: 'x'"),
        (lambda: U.rank_batch("ababa"), TypeError, "several words"),
        (lambda: U.rank_batch([[0, 1, 0, 1, 65536]], array=True), ValueError, "65536 at position 5"),
        (lambda: U.rank_batch([[0.0] * 5], array=True), TypeError, "float64"),
        (lambda: U.unrank_batch([0, 99]), IndexError, "item 1: rank 99"),
        (lambda: U.sample(17, distinct=True), ValueError, "17 distinct samples"),
        (lambda: U.sample(1, seed=-1), ValueError, "seed is -1"),
        (lambda: U.sample(10**15), ValueError, "max_memory"),
        (lambda: U.shard(2, 2), ValueError, "no shard 2 of 2"),
        (lambda: UniversalWords((1, 2), 0, 2).sample(array=True), ValueError, "one length"),
        (lambda: UniversalWords(5.0, 2, 2), TypeError, "float"),
        (lambda: UniversalWords(5, 2.0, 2), TypeError, "float"),
        (lambda: UniversalWords(5, 2, 2.0), TypeError, "float"),
        (lambda: UniversalWords(-1, 2, 2), ValueError, "n is -1"),
        (lambda: UniversalWords(10**5000, 2, 2), ValueError, "n is beyond"),
        (lambda: UniversalWords(5, 2, 10**12), ValueError, "limit of 65536"),
        (lambda: UniversalWords(5, 2, ""), ValueError, "empty"),
        (lambda: UniversalWords(5, 2, [1, 2, 1]), ValueError, "repeats the letter 1, at positions 1 and 3"),
        (lambda: UniversalWords(5, 2, {1, 2}), TypeError, "no order"),
        (lambda: UniversalWords(5, 2, 2, order="colex"), ValueError, "shortlex, lex"),
        (lambda: UniversalWords(5, 2, 2, options=Options(method="fast")), ValueError, "'fast'"),
    ],
)
def test_wrong_input(call, kind, message):
    with pytest.raises(kind, match=message):
        call()


def test_a_slice_from_the_start_needs_no_count():
    huge = UniversalWords(10**6, 120_000, "ACGT", options=Options(max_memory=2**26))
    assert list(huge[1:3]) == list(itertools.islice(huge, 1, 3))
    few = UniversalWords(300, 0, "ab", rule=rules.regex("a*b?a?"))
    assert [len(few[:stop]) for stop in (0, 2, 3, 4, 5000)] == [0, 2, 3, 3, 3]
