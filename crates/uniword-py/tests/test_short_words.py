"""The quick way to the index of a short word gives what the general way does, refusals included."""

import random

import pytest
from uniword import Scanner, is_universal, universality_index


def index(word, sigma):
    arches, seen = 0, set()
    for letter in word:
        seen.add(letter)
        if len(seen) == sigma:
            arches, seen = arches + 1, set()
    return arches


@pytest.mark.parametrize("letters", ["ACGT", "aé", b"\x00\xffa", ["open", "close", 7], tuple(range(1000, 1040))])
def test_every_form_of_word_has_its_index(letters):
    dice = random.Random(1)
    join = "".join if isinstance(letters, str) else type(letters)
    for length in [*range(1, 60), 4096, 4097]:
        # Equal tokens are not always one object.
        word = join(type(letter)(str(letter)) for letter in dice.choices(letters, k=length))
        assert universality_index(word) == index(word, len(set(word)))
        found = universality_index(word, letters)
        assert found == index(word, len(letters))
        assert is_universal(word, found, letters) and not is_universal(word, found + 1, letters)


@pytest.mark.parametrize(
    ("word", "alphabet"),
    [("abc", "ab"), ("ab", "aba"), ("ab", b"ab"), (b"ab", "ab"), ([1, 3], [1, 1, 2]), ([1, 3], [1, 2]), ("a", "")],
)
def test_faults_are_refused_as_a_scanner_refuses_them(word, alphabet):
    with pytest.raises((TypeError, ValueError)) as expected:
        Scanner(alphabet).feed(word)
    with pytest.raises(expected.type) as found:
        universality_index(word, alphabet)
    assert str(found.value) == str(expected.value)


def test_what_has_no_answer_is_still_refused():
    for call in (lambda: universality_index(""), lambda: universality_index([]), lambda: is_universal("ab", -1)):
        with pytest.raises(ValueError):
            call()
    assert universality_index([1, True, 2, 1.0]) == 1
