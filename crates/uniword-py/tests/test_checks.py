"""Faults of given words, strict ranks, close pairs, and the claims of the recipes that rest on them."""

import re
import subprocess

import numpy
import oracle
import pytest
from uniword import Fault, UniversalWords, close_pairs, rules, shortest_absent_words


def test_faults():
    U = UniversalWords((4, 9), 1, "ACGT", rule=rules.avoid("GAATTC") & rules.max_run(2))
    assert U.fault("ACGT") is None
    assert U.fault("CGAATTC") == Fault(reason="GAATTC at 2", position=2)
    assert U.fault("ACGX") == Fault(reason="'X' at 4 is no letter", position=4)
    assert U.fault("ACG") == Fault(reason="3 letters, not 4 to 9", position=None)
    assert U.fault("ACGA").reason == "the index is 0, below 1"
    events = UniversalWords(3, 0, ["open", "close"], rule=rules.avoid(["open", "open"]))
    assert events.fault(iter(["close", "open", "open"])).reason == "open open at 2"
    assert [shortest_absent_words("abba").fault(word) is None for word in ("aab", "abb")] == [True, False]


def test_strict_ranks():
    U = UniversalWords(3, 1, "ab")
    assert (U.rank("aba", strict=True), U.rank_batch(["aab", "aba"], strict=True)) == (1, [0, 1])
    with pytest.raises(ValueError, match="no member: the index is 0"):
        U.rank("bbb", strict=True)
    with pytest.raises(ValueError, match="item 1: the word is no member"):
        U.rank_batch(numpy.array([[0, 0, 1], [1, 1, 1]]), array=True, strict=True)


def test_close_pairs():
    words = oracle.words(4, "ab")[::3]
    pairs = [(i, j, sum(map(str.__ne__, words[i], words[j]))) for j in range(len(words)) for i in range(j)]
    firsts = {pair[1]: pair for pair in reversed(pairs) if pair[2] < 3}
    assert close_pairs(words, 3, "hamming") == sorted(firsts.values(), key=lambda pair: pair[1])
    assert close_pairs([], 1) == [] and close_pairs(["", ""], 1) == [(0, 1, 0)]


def test_the_recipe_for_invalid_data_gives_only_invalid_data():
    guide = (oracle.ROOT / "docs/guides/test-data.md").read_text()
    recipe = re.search(r"^\$ (uniword .*) -c 2 .*# invalid ones", guide, re.M)[1]
    schema = re.search(r'"pattern": "(.*?)"', guide)[1]
    for pattern in (schema, "[a-z]0"):
        words = subprocess.check_output(["bash", "-c", recipe.replace(schema, pattern) + " -c 1000"], text=True).split()
        assert len(words) == 1000 and not any(re.search(pattern, word) for word in words)


def test_the_recipe_for_reading_strands_refuses_each_one_that_breaks_a_rule():
    oligos = UniversalWords(20, 0, "ACGT", rule=rules.max_run(3) & rules.content("GC", "40%", "60%"))
    strand = "AAACGGGTTTACCCATGTCA"
    damaged = [strand[:place] + base + strand[place + 1 :] for place in range(20) for base in "ACGT"]
    broken = [word for word in damaged if re.search(r"(.)\1{3}", word) or not 8 <= len(re.findall("[GC]", word)) <= 12]
    assert len(broken) > 4
    for word in broken:
        with pytest.raises(ValueError, match="item 1: the word is no member"):
            oligos.rank_batch([strand, word])
