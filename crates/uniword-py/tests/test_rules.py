"""Rules from Python: every kind of alphabet, the protocols of a class, and what users may have stored."""

import copy
import functools
import hashlib
import itertools
import json
import operator
import pickle
import re
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import fte
import oracle
import pytest
import uniword
from automata.fa.dfa import DFA
from automata.fa.nfa import NFA
from test_stored import documented_ranks
from uniword import Options, UniversalWords, rules
from uniword.dask import to_bag
from uniword.fte import Format

FROZEN = (oracle.ROOT / "crates/uniword-cli/tests/frozen-rules.jsonl").read_text().splitlines()


def obeying(n, k, alphabet, holds):
    return [word for word in oracle.members(n, k, alphabet) if holds(word)]


def gc(word):
    return sum(base in "GC" for base in word)


def has_short_runs(word, longest):
    return all(len(list(run)) <= longest for _, run in itertools.groupby(word))


def contents():
    """One rule of each kind, with a test of words."""
    door = {"shut": {"A": "ajar", "C": {"shut", "ajar"}}, "ajar": {None: "shut", "G": "ajar"}}
    return [
        (rules.regex("(A|CG)*T?"), lambda word: re.fullmatch("(A|CG)*T?", word)),
        (rules.avoid("AY", "GGC", both_strands=True), lambda word: not re.search("A[CT]|GT|GGC|GCC", word)),
        (rules.max_run(2) & ~rules.no_repeats(), lambda word: has_short_runs(word, 2) and len(set(word)) < len(word)),
        (rules.content("GC", "40%", Fraction(3, 5)), lambda word: 2 * len(word) <= 5 * gc(word) <= 3 * len(word)),
        (rules.content({"G", "C"}, low=4) | rules.content("GC", high=0), lambda word: gc(word) in (0, 4, 5)),
        (rules.subsequence_of("GATTACA"), lambda word: re.search(".*".join(word), "GATTACA")),
        (rules.automaton(door, "shut", {"shut"}), lambda word: re.fullmatch("([AC]G*)*", word)),
    ]


@pytest.mark.parametrize(("rule", "holds"), contents())
def test_a_class_under_a_rule_is_a_sequence_like_any_other(rule, holds):
    words, members = UniversalWords((3, 5), 0, "ACGT", rule=rule), obeying([3, 4, 5], 0, "ACGT", holds)
    assert list(words) == words.unrank_batch(range(len(words))) == members == list(reversed(words))[::-1]
    assert words.rank_batch(members) == list(map(words.index, members)) == list(range(len(members)))
    assert list(words[3:-3:2]) == members[3:-3:2] and sorted(words.sample(len(words), 1, distinct=True)) == sorted(
        members
    )
    assert words.probability("A") == Fraction(sum(word[0] == "A" for word in members), 4**3 + 4**4 + 4**5)
    assert to_bag(words, 3).compute(scheduler="synchronous") == members
    assert Format(words).slice_bounds(4) == tuple(sum(len(word) == n for word in members) for n in (3, 4))
    assert uniword.count_table(5, (0, 1), "ACGT", rule=rule) == [[len(obeying([5], k, "ACGT", holds)) for k in (0, 1)]]
    assert sum(uniword.distribution(5, "ACGT", rule=rule).counts) == len(obeying([5], 0, "ACGT", holds))
    assert copy.deepcopy(words) == words != UniversalWords((3, 5), 0, "ACGT") and words.rule == rule
    assert hash(pickle.loads(pickle.dumps(words))) == hash(words)


def test_every_kind_of_alphabet():
    for alphabet, rule, expected in [
        (bytes(range(256)), rules.regex(rb"\x00[\xfe-\xff]|\n\n") & rules.avoid(b"\xfe"), [b"\0\xff", b"\n\n"]),
        (b"ACGT", rules.avoid(b"M", "GT") & rules.content(b"T", low=1), [b"TG", b"TT"]),
        (b"ab", rules.automaton([(0, "a", 1), (1, b"b", 2), (1, 97, 2)], 0, [2]), [b"aa", b"ab"]),
        ("e\u0301\n<", rules.regex("e\u0301|<.") & rules.avoid("<<", "<e"), ["e\u0301", "<\u0301", "<\n"]),
        (["open", "x y", "z"], rules.regex("<x y>[^<open>]") & rules.avoid(["x y", "z"]), [("x y", "x y")]),
        (12, rules.regex("<12>[1-3]") & rules.content([1, 2], 0, 0), [(12, 3)]),
        ([1, "1"], rules.subsequence_of(["1", 1]), [("1", 1)]),
        (list("ACGT"), rules.avoid("V"), [("T", "T")]),
    ]:
        assert list(UniversalWords(2, 0, alphabet, rule=rule)) == expected


def test_automata_of_automata_lib():
    nfa = NFA.from_regex("(a|bc)*b?")
    for automaton in (nfa, DFA.from_nfa(nfa), DFA.from_nfa(nfa, retain_names=True, minify=False)):
        words = UniversalWords((0, 6), 0, "abc", rule=rules.automaton(automaton))
        assert list(words) == obeying(range(7), 0, "abc", automaton.accepts_input)


def test_a_rule_has_the_same_fingerprint_in_every_process():
    script = """
from uniword import UniversalWords, fte, rules
door = rules.automaton({"x": {"a": {"x", "y", "z"}}, "y": {"b": {"z", "w"}}}, "x", {"z", "w"})
words = UniversalWords(4, 0, "abc", rule=door & rules.content({"a", "b", "c"}))
print(fte.Format(words, fingerprint="written").fingerprint.hex())
"""
    runs = [subprocess.check_output([sys.executable, "-c", script], env={"PYTHONHASHSEED": seed}) for seed in "1234"]
    assert len(set(runs)) == 1
    same = [rules.content("a", 0, 1), rules.content("a", 0, "100%"), rules.avoid("aa"), rules.avoid("a", "a"), None]
    assert len(
        {Format(UniversalWords(4, 0, "ab", rule=rule), fingerprint="written").fingerprint for rule in same}
    ) == len(same)
    # Stored ciphertexts depend on the fingerprint, so this text never changes.
    rule = rules.regex("a*") & ~rules.avoid("a") | rules.content("a", low="50%")
    frozen = (
        b'uniword:1:[2, 2, 0, false, "shortlex", "str", [["str", "a"]], ["any", ["all", ["regex", "a*"], ["not", '
        b'["avoid", [[["str", "a"]]], false]]], ["content", [["str", "a"]], [1, 2], 18446744073709551615]]]'
    )
    assert (
        Format(UniversalWords(2, 0, "a", rule=rule), fingerprint="written").fingerprint
        == hashlib.sha256(frozen).digest()
    )


def test_libfte_keeps_a_word_within_its_rule():
    words = UniversalWords((14, 16), 0, b"ACGT", rule=rules.max_run(2) & rules.content("GC", "40%", "60%"))
    cipher = fte.FTE(
        input_format=Format(words, fingerprint="members"),
        output_format=Format(words, fingerprint="members"),
        key=bytes(32),
    )
    for word in words.sample(10, seed=1):
        hidden = cipher.encrypt(word)
        assert len(hidden) == len(word) and has_short_runs(hidden, 2) and cipher.decrypt(hidden) == word


def test_faults():
    def made(rule, alphabet="ab", **options):
        return lambda: UniversalWords(70, 0, alphabet, rule=rule, options=Options(**options))

    one = rules.max_run(1)
    for call, error, message in [
        (made("a*"), TypeError, "rules.regex makes one"),
        (made(rules.regex(r"(a)\1")), ValueError, "position 4.*backreferences"),
        (made(rules.regex("ac")), ValueError, "position 2.*'c' is not a letter of the alphabet 'ab'"),
        (made(rules.avoid(b"a")), TypeError, "bytes, but the alphabet is a str"),
        (made(rules.avoid("1"), 2), ValueError, "of type str"),
        (made(rules.automaton([(0, "c", 0)], 0, [0])), ValueError, "transition 1: 'c' is not a letter"),
        (made(rules.max_run(-1)), ValueError, "the longest run is -1"),
        (made(rules.content("a", low=Fraction(-1, 2))), ValueError, "-1"),
        (made(one, method="walk"), ValueError, "no meaning under a rule"),
        (made(rules.regex(".*a.{60}"), max_memory=2**25), ValueError, r"regex\('.*max_memory"),
        (lambda: rules.content("a", 0.4, 0.6), TypeError, '"40%"'),
        (lambda: rules.content("a", low="40"), ValueError, "no share"),
        (lambda: rules.avoid({"a", "b"}), TypeError, "a set has no order"),
        (lambda: rules.automaton([(1, "a", 1)], 0, [1]), ValueError, "the start 0 is no state"),
        (lambda: rules.automaton([(0, "a", 0)]), TypeError, "final states"),
        (lambda: one and one, TypeError, "combine rules with &"),
        (lambda: one & "a", TypeError, "unsupported"),
        (lambda: functools.reduce(lambda rule, _: ~(rule & one), range(99), one), ValueError, "limit of 100"),
        (lambda: uniword.formula(1, "ab", rule=one), ValueError, "under one, series gives"),
        (lambda: made(one)().index("b" * 70), ValueError, "a run of 70 b at 1"),
    ]:
        with pytest.raises(error, match=message):
            call()
    assert not made(rules.avoid("a", "b"))()


def test_long_chains_and_their_repr():
    chosen = oracle.members([11], 0, "ab")[::2]
    rule = functools.reduce(operator.or_, map(rules.regex, chosen))
    assert list(UniversalWords(11, 0, "ab", rule=rule)) == chosen and len(repr(rule)) < 400
    for rule, _ in contents()[:-1]:
        assert eval(repr(rule)) == rule


def test_language():
    found = uniword.language(rules.regex("(<go><stop>)+"), ["stop", "go"], k=2)
    assert (found.empty, found.least, found.least_word, found.greatest) == (False, 1, ("go", "stop"), None)
    assert (found.some, found.all, found.word) == (True, False, ("go", "stop") * 2)
    assert uniword.language(rules.regex("a") & rules.regex("b"), "ab").empty


@pytest.mark.parametrize("case", [json.loads(line) for line in FROZEN])
def test_frozen_samples_under_rules_follow_the_documented_steps(case):
    ranks = list(documented_ranks(int(case["count"]), len(case["words"]), case["seed"], case["distinct"]))
    assert list(map(str, ranks)) == case["ranks"]
    assert subprocess.check_output(["uniword", "count", *case["class"].split()], text=True).strip() == case["count"]


def stored_values():
    """Classes under each kind of rule, a view, an iterator and a scanner, each with what it holds."""
    values = [(UniversalWords(5, 0, "ACGT", rule=rule), obeying([5], 0, "ACGT", holds)) for rule, holds in contents()]
    words, members = values[1]
    iterator = iter(words)
    next(iterator)
    scanner = uniword.Scanner("abc", k=3)
    scanner.feed("abcab")
    return [*values, (words[5:50:3], members[5:50:3]), (iterator, members[1:]), (scanner, (1, 5, "ccc"))]


def test_pickles_of_format_2_still_open():
    *sequences, scanner = pickle.loads((Path(__file__).parent / "format-2.pickle").read_bytes())
    found = [*map(list, sequences), (scanner.index, scanner.length, scanner.witness())]
    assert found == [expected for _, expected in stored_values()]
