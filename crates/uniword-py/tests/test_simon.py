"""The rules on Simon's congruence, in Python and the command."""

import itertools
import pickle
import subprocess

import pytest
from uniword import UniversalWords, rules


def subsequences(word, k):
    return frozenset(part for length in range(k + 1) for part in itertools.combinations(word, length))


def command(*arguments):
    return subprocess.run(["uniword", *arguments], capture_output=True, text=True)


def test_tokens_as_letters():
    events, word = ["open", "read", "close"], ("open", "read", "read", "close", "open")
    everything = [each for n in range(7) for each in itertools.product(events, repeat=n)]
    expected = [each for each in everything if subsequences(each, 2) == subsequences(word, 2)]
    members = UniversalWords((0, 6), 0, events, rule=rules.congruent_to(word, 2))
    assert list(members) == list(pickle.loads(pickle.dumps(members))) == expected

    rule = f"--congruent-to=2:{','.join(word)}"
    listed = command("list", "-n", "..6", "--sep", ",", "-a", ",".join(events), rule)
    assert listed.stdout.split() == [",".join(each) for each in expected]
    assert command("count", "-n", "..6", "--sep", ",", rule).stdout == f"{len(expected)}\n"

    firsts = {subsequences(each, 2): each for each in reversed(everything)}
    assert set(UniversalWords(None, 0, events, rule=rules.normal_form(2))) == set(firsts.values())


def test_the_words_own_letters_are_used_with_a_note():
    done = command("list", "-n", "4", "--congruent-to", "2:aab")
    assert done.stdout == "aaab\n" and "'ab' was used" in done.stderr


@pytest.mark.parametrize(
    ("value", "message"),
    [("aab", "K:WORD"), ("x:aab", "'x' is not a whole number"), ("2:abz", "'z' at position 3")],
)
def test_bad_values_are_named(value, message):
    done = command("count", "-n", "4", "-a", "ab", "--congruent-to", value)
    assert done.returncode == 2 and message in done.stderr


def test_the_empty_word_is_alone_in_its_class_unless_k_is_0():
    assert list(UniversalWords(None, 0, "ab", rule=rules.congruent_to("", 1))) == [""]
    assert len(UniversalWords((0, 3), 0, "ab", rule=rules.congruent_to("", 0))) == 15
    assert list(UniversalWords(None, 0, "ab", rule=rules.normal_form(0))) == [""]
