"""The functions on words and counts reach the right call, with the right values."""

import inspect
import math
import subprocess
from fractions import Fraction

import oracle
import pytest
import uniword

WORDS = oracle.words(5, "abc")


@pytest.mark.parametrize("sigma", [1, 2, 3, 4, 7])
@pytest.mark.parametrize("k", [0, 1, 2, 5])
def test_the_formula_evaluates_to_the_counts(k, sigma):
    at_least, above = (oracle.counts(60, index, sigma) for index in (k, k + 1))
    for exact, expected in ((False, at_least), (True, [a - b for a, b in zip(at_least, above, strict=True)])):
        python = uniword.formula(k, sigma, exact=exact, format="python")
        values = [eval(python, {"n": n}) for n in range(61)]
        assert values == expected and all(type(value) is int for value in values)
        text, _, start = uniword.formula(k, sigma, exact=exact).partition(" for n >= ")
        text = text.replace("^", "**").replace("/", "*Fraction(1)/")
        assert [eval(text, {"n": n, "Fraction": Fraction}) for n in range(int(start or 0), 61)] == expected[
            int(start or 0) :
        ]


@pytest.mark.parametrize(("k", "sigma", "n"), [(3, 4, 50), (1, 400, 500), (120, 3, 400), (12, 110, 1400)])
def test_the_printed_formula_stays_within_pythons_limits(k, sigma, n):
    printed = subprocess.check_output(f"uniword formula -k {k} -s {sigma} --format python".split(), text=True)
    assert eval(printed, {"n": n}) == oracle.counts(n, k, sigma)[-1]


def test_counts():
    indices = [oracle.index(word, "abc") for word in WORDS]
    spread = uniword.distribution(5, "abc")
    assert spread.counts == (indices.count(0), indices.count(1))
    assert spread.probabilities == (Fraction(indices.count(0), 243), Fraction(indices.count(1), 243))
    assert spread.mean == Fraction(sum(indices), 243)
    assert (uniword.count_index_zero(5, 3), uniword.count_one_universal(5, 3)) == spread.counts
    assert uniword.count_arches(5, 3) == sum(len(set(word)) == 3 > len(set(word[:-1])) for word in WORDS)
    assert uniword.count_table((0, 9), 2, 3) == [[count] for count in oracle.counts(9, 2, 3)]
    assert uniword.UniversalWords(9, 1, 9).cardinality == math.factorial(9)


def test_one_word():
    for word in WORDS:
        index = oracle.index(word, "abc")
        assert uniword.universality_index(word, "abc") == uniword.arches(word, "abc").index == index
        assert uniword.universality_index(iter(word)) == oracle.index(word, sorted(set(word)))
        assert uniword.is_universal(word, 1, "abc") == (uniword.absent_word(word, 1, "abc") is None) == (index >= 1)
        assert not oracle.is_subsequence(uniword.absent_word(word, 2, "abc"), word)
        assert uniword.shortest_absent(word, "abc") == next(
            p for p in oracle.words(index + 1, "abc") if not oracle.is_subsequence(p, word)
        )


def test_edits_repetition_and_congruence():
    assert uniword.edit_distance(b"aaba", 0, "delete") == uniword.Edit(distance=1, word=b"aaa")
    assert uniword.edit_distance([1, 1], 1, "insert", 3).distance == 2
    assert uniword.edit_distance("aabb", 2, "substitute").distance == 2
    assert uniword.least_power("abba", 10**18) == 10**18 // 2
    assert uniword.least_concatenation(["a", "b", "c"], 2**64 - 1) == 3 * (2**64 - 1)
    assert uniword.circular_index("aabb") == 2
    assert uniword.normal_form(["y", "y", "x"], 1) == ("x", "y")
    assert uniword.is_congruent("abab", "abba", 2) and not uniword.is_congruent("abab", "abba", 3)
    assert (uniword.largest_congruent_k("abab", "abba"), uniword.largest_congruent_k("ab", "ab")) == (2, None)
    assert uniword.distinguishing_word("b", "ab") == "a"
    with pytest.raises(ValueError, match="the letter 'c' never occurs"):
        uniword.least_power("ab", 1, "abc")
    with pytest.raises(ValueError, match="deleting never raises it"):
        uniword.edit_distance("ab", 2, "delete")


def test_a_notebook_shows_letters_as_text():
    for word in ("<b>&<b>&<", b"<b>&<b>&<", ["<b>", "&", "<b>"]):
        shown = uniword.arches(word)._repr_html_()
        assert "&lt;b&gt;" in shown and "&amp;" in shown and "<b>" not in shown and "color:" in shown


def test_k_may_be_left_out_beside_a_rule_and_help_is_short():
    rule = uniword.rules.max_run(1)
    assert list(uniword.UniversalWords(2, alphabet="ab", rule=rule)) == ["ab", "ba"]
    assert uniword.count_table(2, alphabet="ab", rule=rule) == [[2]]
    assert uniword.series(alphabet="ab", rule=rule).numerator == (1, 1)
    assert list(uniword.matching("[ab]{2}", rule=rule)) == ["ab", "ba"]
    for incomplete in (lambda: uniword.UniversalWords(2, alphabet="ab"), lambda: uniword.series("ab", rule=rule)):
        with pytest.raises(TypeError, match="is missing"):
            incomplete()
    for name in uniword.__all__:
        if callable(value := getattr(uniword, name)):
            assert len(str(inspect.signature(value))) < 280, name
