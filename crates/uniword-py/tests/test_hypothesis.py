import re
from collections import Counter

import pytest
from hypothesis import find, given, settings
from uniword import UniversalWords, matching
from uniword.hypothesis import words

PASSWORD = r"(?=.*\d)(?=.*[a-z])(?=.*[A-Z])[a-zA-Z0-9]*"
SEEDED = settings(derandomize=True, database=None, deadline=None, max_examples=300)


def examples(members):
    seen = []
    settings(SEEDED)(given(words(members))(lambda word: seen.append(word)))()
    return seen


def test_examples_match_and_spread_over_the_lengths():
    seen = examples(matching(PASSWORD, (12, 32)))
    assert len(set(seen)) > 250 and all(re.fullmatch(PASSWORD, word) for word in seen)
    thirds = Counter((len(word) - 12) // 7 for word in seen)
    assert sorted(thirds) == [0, 1, 2] and min(thirds.values()) > 40


@pytest.mark.parametrize(
    ("is_wanted", "least"),
    [
        (lambda word: True, "0000000000Aa"),
        (lambda word: len(word) > 20, "0000000000000000000Aa"),
        (lambda word: word.startswith("z"), "z0000000000A"),
    ],
)
def test_examples_shrink_to_the_shortest_first_member(is_wanted, least):
    assert find(words(matching(PASSWORD, (12, 32))), is_wanted, settings=settings(SEEDED, max_examples=3000)) == least


@pytest.mark.parametrize(
    "members",
    [UniversalWords((2, 3), 1, 2, order="lex"), UniversalWords(1, 0, b"\x00ab\xff"), matching("(ab){0,3}|x")],
)
def test_every_member_of_a_small_class_comes_up(members):
    assert set(examples(members)) == set(members)


def test_long_words_and_large_alphabets():
    for members in (UniversalWords(5000, 1000, "ACGT"), UniversalWords(3, 0, 1000)):
        seen = examples(members)
        assert seen[0] == next(iter(members)) and all(word in members for word in seen)
        assert len({word[-3:] for word in seen}) > 10


def test_an_empty_class_is_refused():
    with pytest.raises(ValueError, match="at least 6 letters"):
        words(UniversalWords(5, 3, "ab"))


@pytest.mark.parametrize("places", [[700], [3, 1900]])
def test_long_words_shrink_in_every_place(places):
    def is_wanted(word):
        return all(word[place] != "A" for place in places)

    found = find(words(UniversalWords(2000, 0, "ACGT")), is_wanted, settings=SEEDED)
    assert {place: letter for place, letter in enumerate(found) if letter != "A"} == dict.fromkeys(places, "C")
