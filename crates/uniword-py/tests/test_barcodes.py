"""Barcodes, against distances from their definitions."""

import itertools

import pytest
from uniword import UniversalWords, barcodes, rules


def edit(a, b):
    row = list(range(len(b) + 1))
    for x in a:
        before, row = row, [row[0] + 1]
        for j, y in enumerate(b):
            row.append(min(before[j] + (x != y), before[j + 1] + 1, row[j] + 1))
    return row[-1]


DISTANCES = {
    "edit": edit,
    "hamming": lambda a, b: sum(x != y for x, y in zip(a, b, strict=True)),
    "sequence": lambda a, b: min(edit(x, y[:end]) for x, y in [(a, b), (b, a)] for end in range(len(y) + 1)),
}


@pytest.mark.parametrize("metric", DISTANCES)
@pytest.mark.parametrize("alphabet", ["ACGT", b"ACGT", ["red", "green", "blue", 4]])
def test_words_keep_their_distance_and_have_the_type_of_the_class(metric, alphabet):
    U = UniversalWords(7, 0, alphabet, rule=rules.max_run(2))
    given = barcodes(U, 3, metric, 4, seed=1)
    new = barcodes(U, 3, metric, count=12, given=iter(given))
    assert len(new) == 12
    assert all(word in U and type(word) is type(U[0]) for word in new)
    assert min(DISTANCES[metric](a, b) for a, b in itertools.combinations(given + new, 2)) >= 3


def test_given_words_that_are_too_close_are_named():
    with pytest.warns(UserWarning, match="words 0 and 2 are only 1 apart"):
        barcodes(UniversalWords(4, 0, "ACGT"), 2, count=1, given=["ACGT", "TTTT", "ACGA"])


def test_refusals():
    U = UniversalWords(5, 0, "01")
    for call, error, message in [
        (lambda: barcodes(U, 3, "hamming", 5), ValueError, "only 4 of the 5"),
        (lambda: barcodes(UniversalWords(20, 0, "ACGT"), 3), ValueError, "count=96"),
        (lambda: barcodes(U, -1), ValueError, "distance"),
        (lambda: barcodes(U, 3, "lee"), ValueError, "'lee'"),
        (lambda: barcodes(U, 3, given="00000"), TypeError, "in a list"),
        (lambda: barcodes(U[:3], 3), TypeError, "UniversalWords"),
    ]:
        with pytest.raises(error, match=message):
            call()
