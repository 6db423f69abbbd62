"""Absent words and coverage, against their definitions."""

import hashlib
import itertools
import json
import pickle
import random
from fractions import Fraction
from pathlib import Path

import oracle
import pytest
from test_stored import documented_ranks
from uniword import Options, UniversalWords, coverage, minimal_absent_words, rules, shortest_absent_words
from uniword.fte import Format

FROZEN = (oracle.ROOT / "crates/uniword-cli/tests/frozen-absent.jsonl").read_text().splitlines()

pytestmark = pytest.mark.filterwarnings("ignore:the double check does not cover listing")


def minimal(word, letters):
    absent = (p for n in range(len(word) + 2) for p in oracle.words(n, letters) if not oracle.is_subsequence(p, word))
    return sorted(p for p in absent if all(oracle.is_subsequence(p[:i] + p[i + 1 :], word) for i in range(len(p))))


def shortest(word, letters):
    return [p for p in oracle.words(oracle.index(word, letters) + 1, letters) if not oracle.is_subsequence(p, word)]


def missing(words, k, letters):
    return [p for p in oracle.words(k, letters) if not any(oracle.is_subsequence(p, word) for word in words)]


@pytest.mark.parametrize("word", ["", "a", "abcacb", "cbcabba"])
def test_absent_words_are_lazy_sequences(word):
    for make, define in ((shortest_absent_words, shortest), (minimal_absent_words, minimal)):
        absent, expected = make(word, "abc", options=Options(verify=True)), define(word, "abc")
        assert list(absent) == expected == [absent[i] for i in range(absent.cardinality)]
        assert list(reversed(absent)) == expected[::-1] and list(absent[1:]) == expected[1:]
        assert [absent.index(part) for part in expected] == list(range(len(absent)))
        assert word not in absent and set(absent.sample(5, 1)) <= set(expected)


def test_absent_words_keep_the_type_of_their_letters_and_their_identity():
    assert list(minimal_absent_words(b"ab")) == [b"aa", b"ba", b"bb"]
    assert shortest_absent_words(["open", "close"])[1] == ("close", "open")
    classes = [shortest_absent_words("ab"), shortest_absent_words("ba"), minimal_absent_words("ab")]
    classes.append(UniversalWords(2, 0, "ab"))
    assert len(set(classes)) == len({Format(each, fingerprint="written").fingerprint for each in classes}) == 4
    assert shortest_absent_words("ab") == classes[0] and repr(classes[2]) == "minimal_absent_words('ab', 'ab')"
    with pytest.raises(ValueError, match="'c' at position 2"):
        minimal_absent_words("ac", "ab")


def test_coverage():
    generator = random.Random(1)
    words = ["".join(generator.choices("abcde", k=6)) for _ in range(40)]
    found, expected = coverage(iter(words), 5), missing(words, 5, "abcde")
    assert (found.k, found.alphabet, found.total, found.covered) == (5, "abcde", 3125, 3125 - len(expected))
    assert list(found.missing()) == expected and found.share == 1 - Fraction(len(expected), 3125)
    none = coverage(["ab"], 3, no_repeats=True)
    assert (none.share, none.no_repeats, found.no_repeats) == (None, True, False)
    assert list(itertools.islice(coverage([(1, 2)], 40, 3).missing(), 2)) == [(1,) * 40, (1,) * 39 + (2,)]
    with pytest.raises(ValueError, match="no words"):
        coverage([], 2, "ab")
    with pytest.raises(TypeError, match="several words"):
        coverage("ab", 2)


def stored_values():
    checked = Options(verify=True)
    iterator = iter(minimal_absent_words("abcacb"))
    next(iterator)
    return [
        shortest_absent_words("abcacb", options=checked),
        minimal_absent_words("abcacb")[2:],
        iterator,
        UniversalWords(3, 1, "ab", rule=rules.max_run(1), options=checked),
        coverage(["abc", "cb"], 2),
    ]


def test_pickles_of_format_3_still_open():
    frozen = (Path(__file__).parent / "format-3.pickle").read_bytes()
    for *sequences, pairs in (pickle.loads(frozen), pickle.loads(pickle.dumps(stored_values()))):
        every = minimal("abcacb", "abc")
        assert list(map(list, sequences)) == [shortest("abcacb", "abc"), every[2:], every[1:], ["aba", "bab"]]
        assert sequences[0]._options.verify and sequences[3]._options.verify
        assert list(pairs.missing()) == missing(["abc", "cb"], 2, "abc")


@pytest.mark.parametrize("case", [json.loads(line) for line in FROZEN])
def test_frozen_absent_words_follow_the_definitions_and_the_documented_steps(case):
    make, define = (minimal_absent_words, minimal) if case["minimal"] else (shortest_absent_words, shortest)
    every = sorted(define(case["word"], case["alphabet"]), key=lambda word: list(map(case["alphabet"].index, word)))
    ranks = list(documented_ranks(len(every), len(case["words"]), case["seed"], case["distinct"]))
    assert list(map(str, ranks)) == case["ranks"] and [every[rank] for rank in ranks] == case["words"]
    assert (
        make(case["word"], case["alphabet"]).sample(len(ranks), case["seed"], distinct=case["distinct"])
        == case["words"]
    )


def test_absent_words_keep_their_fingerprints():
    # Stored ciphertexts depend on the fingerprint, so these texts never change.
    letters = b'"str", [["str", "a"], ["str", "b"]]'
    word = b'[["str", "b"], ["str", "a"]]'
    for absent, facts in (
        (shortest_absent_words("ba"), b'[2, 2, 0, false, "shortlex", %s, ["shortest_absent_words", %s]]'),
        (minimal_absent_words("ba"), b'[0, 3, 0, false, "lex", %s, ["minimal_absent_words", %s]]'),
    ):
        assert (
            Format(absent, fingerprint="written").fingerprint
            == hashlib.sha256(b"uniword:1:" + facts % (letters, word)).digest()
        )


def test_an_iterator_that_cannot_rank_loads_from_a_pickle():
    word = "".join(random.Random(1).choices("ACGT", k=100_000))
    words = iter(minimal_absent_words(word, "ACGT", options=Options(max_memory=32 << 20)))
    assert sum(1 for _ in itertools.islice(words, 2100)) == 2100
    assert next(pickle.loads(pickle.dumps(words))) == next(words)
