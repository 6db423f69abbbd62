"""What could be wrong in silence: it is right, checked, or warned of."""

import ctypes.util
import hashlib
import os
import platform
import subprocess
import sys

import pytest
import uniword
from automata.fa.dfa import DFA
from automata.fa.nfa import NFA
from uniword import Options, UniversalWords, rules
from uniword.fte import Format

pytestmark = pytest.mark.filterwarnings("error")

VERIFY = Options(verify=True)


def python(program, *arguments, **environment):
    command = [sys.executable, "-c", program, *arguments]
    return subprocess.check_output(command, text=True, env=os.environ | environment)


def test_a_note_on_a_rule_is_a_warning():
    with pytest.warns(UserWarning, match="drops 'N'"):
        UniversalWords(5, 0, "ACGT", rule=~rules.regex(".*GA[N]TC.*"))
    with pytest.warns(UserWarning, match="a share needs %"):
        uniword.count_table(20, 0, "ACGT", rule=rules.content("GC", 40, 60))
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

    with pytest.warns(UserWarning, match="slice_bounds"):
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


def test_a_fingerprint_that_may_vary_warns():
    both = DFA.from_substring({"a", "b"}, "ab") & DFA.from_suffix({"a", "b"}, "b")
    for rule in [rules.avoid("bb", "aa"), rules.max_run(2) & ~rules.automaton(both)]:
        words = UniversalWords(4, 0, "ab", rule=rule)
        with pytest.warns(UserWarning, match="fingerprint='members'"):
            assert Format(words).fingerprint == Format(words, fingerprint="written").fingerprint
    assert Format(UniversalWords(4, 0, "ab", rule=rules.avoid("aa", "bb") & rules.max_run(2))).fingerprint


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
