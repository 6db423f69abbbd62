"""What could be wrong in silence: it is right, checked, or refused."""

import ctypes.util
import hashlib
import os
import pickle
import platform
import subprocess
import sys

import fte
import pytest
import uniword
from automata.fa.nfa import NFA
from uniword import Options, UniversalWords, rules
from uniword.fte import Format

pytestmark = pytest.mark.filterwarnings("error")

VERIFY = Options(verify=True)


def python(program, *arguments, **environment):
    command = [sys.executable, "-c", program, *arguments]
    return subprocess.check_output(command, text=True, env=os.environ | environment)


@pytest.mark.parametrize(
    ("make", "way_out"),
    [
        (lambda: UniversalWords(5, 0, "ACGT", rule=~rules.regex(".*GA[N]TC.*")), "write ACGT"),
        (lambda: uniword.count_table(20, 0, "ACGT", rule=rules.content("GC", 40, 60)), "40%..60%"),
        (lambda: UniversalWords(6, 0, "ACGT", rule=rules.avoid("GGTCTC(1/5)")), "both_strands=False"),
        (lambda: UniversalWords(6, 0, "01", rule=rules.regex("[01]{3}+")), "dialect="),
        (lambda: UniversalWords(3, 1, "a-z"), "charset"),
        (lambda: uniword.universality_index("01", "0,1"), "split"),
        (lambda: rules.content("a", 3), "low=3"),
        (lambda: UniversalWords(4, 2, "ab").rank("bbbb"), "strict=False"),
        (lambda: UniversalWords(4, 2, "ab").rank_batch(["abab", "bbbb"]), "item 1.*strict=False"),
        (lambda: uniword.close_pairs(["ACGT", "ACGTAA"], 2), "metric="),
        (lambda: uniword.barcodes(UniversalWords(6, 0, "ACGT"), 2, given=["ACGT"]), "metric="),
    ],
)
def test_two_meanings_are_refused(make, way_out):
    with pytest.raises(ValueError, match=way_out):
        make()


def test_each_way_out_works_and_is_kept_in_a_pickle():
    for words, count in [
        (UniversalWords(6, 0, "ACGT", rule=rules.avoid("GGTCTC(1/5)", both_strands=False)), 4**6 - 1),
        (UniversalWords(6, 0, "ACGT", rule=rules.avoid("GGTCTC(1/5)", both_strands=True)), 4**6 - 2),
        (UniversalWords(6, 0, "01", rule=~~rules.regex("[01]{3}+", "rust") & rules.max_run(6)), 2**6),
        (UniversalWords(3, 1, uniword.charset(r"a\-z")), 6),
        (UniversalWords(4, 0, "ab", rule=rules.content("a", low=3)), 5),
    ]:
        assert words.cardinality == pickle.loads(pickle.dumps(words)).cardinality == count
    with pytest.raises(TypeError, match="dict"):
        rules.content({"a": 3, "b": 3})


def test_numbers_are_numbers_and_nothing_has_no_mean():
    assert uniword.series(1, 3).growth * 2 == 6
    assert "near 431." in repr(uniword.index_moments(3600, 4))
    nothing = uniword.distribution(2, "ab", rule=rules.regex("a"))
    assert (nothing.mean, nothing.variance, nothing.probabilities) == (None, None, ())
    assert uniword.index_moments(2, "ab", rules.regex("a")) == (None, None)


def test_close_pairs_reads_bases_as_the_command_does():
    assert uniword.close_pairs(["ACGTAC", "acgtac", "ACNNAC"], 1) == [(0, 1, 0), (0, 2, 0)]
    assert uniword.close_pairs(["word", "WORD", "anna", "nana"], 2) == []
    assert uniword.close_pairs([b"ACGT", b"ACGAAA"], 2, "hamming") == [(0, 1, 1)]


def test_spellings_with_one_meaning_are_read():
    assert UniversalWords(1, 0, b"a-\xe9", rule=rules.regex(rb"(?-u:\W)")).cardinality == 2
    assert UniversalWords(6, 0, "ACGT", rule=rules.avoid("G^AATTC")).cardinality == 4**6 - 1


def test_verify_checks_or_warns():
    assert uniword.distribution(4, "ab", options=VERIFY).counts == uniword.distribution(4, "ab").counts
    assert uniword.count_table(4, 0, "ab", rule=rules.max_run(1), options=VERIFY) == [[2]]
    assert uniword.shortest_absent_words("abba", options=VERIFY).cardinality == 5
    with pytest.warns(UserWarning, match="checks nothing here"):
        uniword.count_arches(4, "ab", options=VERIFY)
    with pytest.warns(UserWarning, match="does not cover listing"):
        list(UniversalWords(4, 2, "ab", options=VERIFY))


def test_an_nfa_whose_start_has_no_arcs_accepts_nothing():
    nfa = NFA(states={0, 1}, input_symbols={"a"}, transitions={0: {}, 1: {"a": {1}}}, initial_state=0, final_states={1})
    assert not UniversalWords((0, 3), 0, "a", rule=rules.automaton(nfa))


def test_the_fingerprint_of_the_members_depends_on_them_alone():
    def of(*arguments, **keywords):
        return Format(UniversalWords(*arguments, **keywords), fingerprint="members").fingerprint

    ways = [of(9, 1, "ab"), of((8, 9), 0, "ab", rule=rules.regex(".{9}") & rules.max_run(8), order="lex")]
    assert len(set(ways)) == 1
    others = [of(9, 1, "ba"), of(9, 1, b"ab"), of(9, 2, "ab"), of(9, 0, "ab", rule=~rules.regex("a*|b*a"))]
    assert len({*ways, *others}) == 5
    # Stored ciphertexts depend on the fingerprint, so these texts never change.
    frozen = b'uniword:members:1:["0x2", "str"][["str", "a"], ["str", "b"]][["str", "b"], ["str", "a"]]'
    assert of(2, 1, "ab") == hashlib.sha256(frozen).digest()
    every_third = b"".join(b'[["int", "%s"]]' % hex(3 * step).encode() for step in range(256))
    assert of(1, 0, range(766)) == hashlib.sha256(b'uniword:members:1:["0x2fe", "tuple"]' + every_third).digest()


def test_the_fingerprint_of_the_members_is_the_same_in_every_process():
    program = """
from automata.fa.dfa import DFA
from uniword import UniversalWords, fte, rules
both = DFA.from_substring(set("ACGT"), "GA") & DFA.from_suffix(set("ACGT"), "TC")
rule = rules.automaton(both) & rules.avoid(*{"AAA", "CCC", "GGG", "TTT"})
print(fte.Format(UniversalWords(12, 0, "ACGT", rule=rule), fingerprint="members").fingerprint.hex())
"""
    assert len({python(program, PYTHONHASHSEED=seed) for seed in "123"}) == 1


def test_a_format_has_no_fingerprint_until_its_kind_is_named():
    unnamed = Format(UniversalWords(12, 2, b"ACGT"))
    for each in (unnamed, pickle.loads(pickle.dumps(unnamed))):
        with pytest.raises(ValueError, match='fingerprint="written"'):
            assert each.fingerprint
    for cipher in (None, "ff1"):
        with pytest.raises(ValueError, match="ff1|fingerprint"):
            fte.FTE(input_format=unnamed, output_format=unnamed, key=bytes(32), cipher=cipher)


@pytest.mark.skipif(platform.machine() != "x86_64" or sys.platform != "linux", reason="the modes' numbers are x86's")
def test_answers_do_not_depend_on_the_rounding_mode():
    program = """
import ctypes, sys
from uniword import Options, UniversalWords
assert ctypes.CDLL(sys.argv[1]).fesetround(int(sys.argv[2])) == 0
jobs = [("auto", 1, 20000, 8000, 2), ("walk", 2, 6000, 700, 4), ("blocks", 1, 9000, 900, 4)]
for method, threads, n, k, letters in jobs:
    words = UniversalWords(n, k, letters, options=Options(method=method, threads=threads, verify=True))
    rank = words.cardinality // 3
    print(words.rank(words[rank]) == rank)
"""
    for downward_upward_or_to_zero in (0x400, 0x800, 0xC00):
        assert python(program, ctypes.util.find_library("m"), str(downward_upward_or_to_zero)) == "True\n" * 3
