import pickle
import subprocess

import pytest
from uniword import cover, coverage, rules

EVENTS = ["open", "read", "close"]
PROTOCOL = rules.regex("(<open><read>*<close>)*")


def test_from_a_failing_gate_to_a_passing_one():
    runs = [("open", "close")]
    before = coverage(runs, 2, EVENTS, rule=PROTOCOL, n=(0, 4))
    assert (before.covered, before.total) == (1, 7)
    assert list(pickle.loads(pickle.dumps(before)).missing()) == list(before.missing())
    new = cover(2, EVENTS, (0, 4), PROTOCOL, given=iter(runs))
    assert sorted(new) == [("open", "close", "open", "close"), ("open", "read", "read", "close")]
    assert coverage(runs + new, 2, EVENTS, rule=PROTOCOL, n=(0, 4)).share == 1


def test_the_command_finds_the_same_rows():
    command = ["uniword", "cover", "-k", "4", "-a", "abcdefg", "--no-repeats", "--seed", "3", "--effort", "0.01"]
    rows = cover(4, "abcdefg", rule=rules.no_repeats(), seed=3, effort=0.01)
    assert subprocess.check_output(command, text=True).split() == rows


def test_doubts_and_refusals():
    found = coverage(["ab", "baa"], 2, rule=rules.regex("a*b*"))
    assert (found.covered, found.broken) == (1, 1)
    with pytest.warns(UserWarning, match="word 0 covers nothing: a at 2 breaks regex"):
        assert cover(1, "ab", rule=rules.regex("a*b*"), given=["ba"]) == ["ab"]
    with pytest.raises(TypeError, match="several words"):
        cover(2, "ab", given="ab")
    with pytest.raises(ValueError, match="effort"):
        cover(2, "ab", effort=-1)
