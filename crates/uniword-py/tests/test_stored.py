"""Ranks, seeds and pickles that users may have stored. The frozen values never change."""

import json
import pickle
import re
import struct
from pathlib import Path

import oracle
import pytest
from uniword import Options, UniversalWords, charset, coverage, matching, rules, series
from uniword.fte import Format

FROZEN = [json.loads(line) for line in (oracle.ROOT / "crates/uniword-cli/tests/frozen.jsonl").read_text().splitlines()]


def chacha20(seed):
    """The 64-bit words of the key stream, written from RFC 8439."""
    key = struct.unpack("<12I", b"expand 32-byte k" + seed.to_bytes(32, "little"))
    columns = [(i, i + 4, i + 8, i + 12) for i in range(4)]
    diagonals = [(i, 4 + (i + 1) % 4, 8 + (i + 2) % 4, 12 + (i + 3) % 4) for i in range(4)]
    for block in range(2**32):
        start = [*key, block, 0, 0, 0]
        x = start[:]
        for a, b, c, d in (columns + diagonals) * 10:
            for to, add, mix, turn in ((a, b, d, 16), (c, d, b, 12), (a, b, d, 8), (c, d, b, 7)):
                x[to] = (x[to] + x[add]) % 2**32
                x[mix] = ((x[mix] ^ x[to]) << turn) % 2**32 | (x[mix] ^ x[to]) >> (32 - turn)
        yield from struct.unpack("<8Q", struct.pack("<16I", *((p + q) % 2**32 for p, q in zip(x, start, strict=True))))


def documented_ranks(count, size, seed, distinct):
    """The steps from a seed to its ranks, as docs/stability.md gives them."""
    stream, moved = chacha20(seed), {}

    def below(bound):
        bits = (bound - 1).bit_length()
        while (value := sum(next(stream) << shift for shift in range(0, bits, 64)) % 2**bits) >= bound:
            pass
        return value

    for i in range(size):
        j = i + below(count - i) if distinct else below(count)
        yield moved.get(j, j)
        if distinct:
            moved[j] = moved.get(i, i)


@pytest.mark.parametrize("case", FROZEN)
def test_frozen_samples_follow_the_documented_steps(case):
    words = UniversalWords(
        (case["min"], case["max"]), case["k"], case["alphabet"], exact=case["exact"], order=case["order"]
    )
    ranks = list(map(int, case["ranks"]))
    assert list(documented_ranks(words.cardinality, len(ranks), case["seed"], case["distinct"])) == ranks
    assert (
        words.sample(len(ranks), case["seed"], distinct=case["distinct"]) == words.unrank_batch(ranks) == case["words"]
    )


def stored_values():
    """Classes, views and partly used iterators, each with the words that it holds."""
    words, everything = UniversalWords((4, 6), 2, "ab", order="lex"), sorted(oracle.members([4, 5, 6], 2, "ab"))
    values = [
        (words, everything),
        (
            UniversalWords(2, 1, b"xy", exact=True, options=Options(method="walk", progress=lambda *_: None)),
            [b"xy", b"yx"],
        ),
        (UniversalWords(2, 1, 2), [(1, 2), (2, 1)]),
        (words[40:3:-7], everything[40:3:-7]),
    ]
    for iterator, expected in (
        (iter(words), everything),
        (reversed(words), everything[::-1]),
        (iter(words[5:20]), everything[5:20]),
        (reversed(words[5:20]), everything[19:4:-1]),
        (iter(words[::9]), everything[::9]),
        (iter(words[:2]), everything[:2]),
        (words.iter_from(everything[9], reverse=True), everything[9::-1]),
    ):
        assert [next(iterator), next(iterator)] == expected[:2]
        values.append((iterator, expected[2:]))
    return values


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_pickles_round_trip(protocol):
    for value, expected in stored_values():
        assert list(pickle.loads(pickle.dumps(value, protocol))) == list(value) == expected


def test_pickles_of_format_1_still_open():
    stored = pickle.loads((Path(__file__).parent / "format-1.pickle").read_bytes())
    assert [list(value) for value in stored] == [expected for _, expected in stored_values()]


def values_of_format_4():
    """Patterns in dialects, searches, an automaton's text, the halves, and last a coverage under a protocol."""
    return [
        matching(re.compile(r"(?=.b)[ab]{2}", re.I)),
        UniversalWords(2, 0, "a1", rule=rules.search(r"\d$", "javascript"), options=Options(method="halves")),
        UniversalWords((0, 3), 0, "ab", rule=rules.automaton_from_text("0 1 a\n1 0 b\n1\n")),
        coverage(["ab"], 2, "ab", rule=rules.regex("a*b*"), n=(0, 3)),
    ]


def test_pickles_of_format_4_still_open():
    frozen = (Path(__file__).parent / "format-4.pickle").read_bytes()
    for *classes, pairs in (pickle.loads(frozen), pickle.loads(pickle.dumps(values_of_format_4()))):
        assert list(map(list, classes)) == [
            ["AB", "Ab", "BB", "Bb", "aB", "ab", "bB", "bb"],
            ["a1", "11"],
            ["a", "aba"],
        ]
        assert (pairs.total, list(pairs.missing())) == (3, ["aa", "bb"])


def test_fingerprints_of_new_rules_and_by_members_are_frozen():
    rule = rules.search("(?<!A)C", "python") & rules.max_run(2)
    found = [
        Format(UniversalWords(12, 1, b"ACGTN", rule=rule), fingerprint=kind).fingerprint
        for kind in ("members", "written")
    ]
    assert [each.hex() for each in found] == [
        "4da54e655c53962c6c146a90364b831b419fc5b0048c2b3c5f86c140fcc9ce5b",
        "b50ddf6e5d4cdb75f102ab389209db428082ae3f7d6fcb00336ce2d7f549d815",
    ]


def values_of_format_5():
    """Simon's two rules, alone and joined; a partly used iterator under one; and last two series."""
    forms = UniversalWords(None, 0, "ab", rule=rules.normal_form(1))
    partly_used = iter(forms)
    next(partly_used)
    return [
        forms,
        partly_used,
        UniversalWords(4, 0, b"ab", rule=rules.congruent_to(b"aab", 2)),
        UniversalWords(2, 0, ["up", 7], rule=rules.congruent_to([7, "up"], 1) & ~rules.normal_form(1)),
        series(1, "ab", exact=True),
        series(0, "ab", rule=rules.normal_form(1)),
    ]


def test_pickles_of_format_5_still_open():
    frozen = (Path(__file__).parent / "format-5.pickle").read_bytes()
    for *classes, of_index_one, of_forms in (pickle.loads(frozen), pickle.loads(pickle.dumps(values_of_format_5()))):
        assert list(map(list, classes)) == [["", "a", "b", "ab"], ["a", "b", "ab"], [b"aaab"], [(7, "up")]]
        # Two first letters, the arch's repeats, and a rest that is empty or a run: 2x²/(1 − x) · (1 + x)/(1 − x).
        assert (of_index_one.numerator, of_index_one.denominator) == ((0, 0, 2, 2), (1, -2, 1))
        assert (of_forms.numerator, of_forms.denominator) == ((1, 2, 1), (1,))


def test_fingerprints_under_simons_rules_are_frozen():
    found = [
        Format(UniversalWords((4, 9), 0, b"abc", rule=rule), fingerprint=kind).fingerprint.hex()
        for rule in (rules.normal_form(3), rules.congruent_to(b"abcabba", 3))
        for kind in ("members", "written")
    ]
    assert found == [
        "9921fe780c705c8356ede79d0ee4d02c499e55dc2bd774368786c8e5a14d9cf3",
        "c1f85ec66e8546e28fcf4a9fc60d5a414bc328cf96f0f7f1173d70f09170185a",
        "6d6222b6cbf74c49e7a6f7e1e0772c505ac04ae1fae1f02c057d9206da9704aa",
        "8068315d9b49dddfd989b1b4b48419519166340340eb0b8ac00f09ffe2365649",
    ]


def values_of_format_6():
    """Rules whose spelling has two meanings, with the one that was stated; and last one whose meaning is open."""
    return [
        UniversalWords(6, 0, "ACGT", rule=rules.avoid("GGTCTC(1/5)", both_strands=False)),
        UniversalWords(6, 0, "ACGT", rule=rules.avoid("GGTCTC(1/5)", both_strands=True)),
        UniversalWords(6, 0, "01", rule=rules.regex("[01]{3}+", "rust")),
        UniversalWords(3, 1, charset(r"a\-z")),
        rules.avoid("GGTCTC(1/5)"),
    ]


def test_pickles_of_format_6_still_open():
    frozen = (Path(__file__).parent / "format-6.pickle").read_bytes()
    for *classes, open_rule in (pickle.loads(frozen), pickle.loads(pickle.dumps(values_of_format_6()))):
        assert [each.cardinality for each in classes] == [4**6 - 1, 4**6 - 2, 2**6, 6]
        with pytest.raises(ValueError, match="both_strands"):
            UniversalWords(6, 0, "ACGT", rule=open_rule)


def test_stating_a_meaning_keeps_the_fingerprint_of_format_5():
    stored, *_ = pickle.loads((Path(__file__).parent / "format-5-spellings.pickle").read_bytes())
    found = [
        Format(UniversalWords(6, 0, b"ACGT", rule=rule), fingerprint="written").fingerprint
        for rule in (stored.rule, rules.avoid("GGTCTC(1/5)", both_strands=False))
    ]
    assert found[0] == found[1]


def test_pickles_leave_tables_behind():
    words = UniversalWords(400, 40, "ACGT", options=Options(method="table"))
    words.sample(3)
    iterator = iter(words[10**100 :])
    for _ in range(5000):
        next(iterator)
    assert all(len(pickle.dumps(value)) < 600 for value in (words, words[5:], iterator))
    assert next(pickle.loads(pickle.dumps(iterator))) == words[10**100 + 5000]


def test_pickles_keep_the_meaning_of_spellings_that_are_now_refused():
    """Format 5 wrote them from the calls in the comments."""
    *classes, scanner, unnamed = pickle.loads((Path(__file__).parent / "format-5-spellings.pickle").read_bytes())
    expected = [
        4**6 - 1,  # avoid("GGTCTC(1/5)")
        2**6,  # regex("[01]{3}+")
        0,  # content("GC", 40, 60) at 20 letters
        5,  # content("a", 3) at 4 letters
        4**3,  # ~regex("A[N]T") at 3 letters
        6,  # the alphabet "a-z"
    ]
    for again in (classes, pickle.loads(pickle.dumps(classes))):
        assert [each.cardinality for each in again] == expected
    assert scanner.index == 1
    assert unnamed.fingerprint == Format(UniversalWords(12, 2, b"ACGT"), fingerprint="written").fingerprint
