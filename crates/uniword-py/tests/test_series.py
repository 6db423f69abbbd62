"""SymPy reads what `series` and `formula` print, and holds the identities of docs/mathematics.md."""

import copy
import itertools
import json
import pickle
import subprocess
from fractions import Fraction

import oracle
import pytest
import sympy
import uniword
from sympy.abc import n, x
from uniword import rules

CLASSES = list(itertools.product([1, 2, 3, 4], [0, 1, 2, 3], [False, True]))


def command(*arguments):
    return subprocess.check_output(["uniword", *map(str, arguments)], text=True).strip()


def terms(function, count):
    above, below = (sympy.Poly(part, x).all_coeffs()[::-1] for part in sympy.fraction(sympy.together(function)))
    found = []
    for place in range(count):
        earlier = sum(factor * term for factor, term in zip(below[1:], reversed(found), strict=False))
        found.append(((above[place] if place < len(above) else 0) - earlier) / below[0])
    return found


def counts(sigma, k, exact):
    at_least, more = (oracle.counts(19, arches, sigma) for arches in (k, k + 1))
    return [a - b for a, b in zip(at_least, more, strict=True)] if exact else at_least


@pytest.mark.parametrize(("sigma", "k", "exact"), CLASSES)
def test_sympy_expands_the_function_and_the_formula_to_the_counts(sigma, k, exact):
    arguments = ["-s", sigma, "-k", k, *["--exact"] * exact]
    expected = counts(sigma, k, exact)
    fields = json.loads(command("series", "--json", *arguments))
    above, below = (sympy.Poly([int(c) for c in fields[name][::-1]], x) for name in ("numerator", "denominator"))
    assert sympy.gcd(above, below).degree() == 0
    for function in (sympy.sympify(fields["function"]), above / below, uniword.series(k, sigma, exact).to_sympy()):
        assert terms(function, 20) == expected

    formula = sympy.sympify(command("formula", "--format", "sympy", *arguments))
    assert [formula.subs(n, length) for length in range(20)] == expected
    text, _, start = command("formula", *arguments).partition(" for n >= ")
    assert [sympy.sympify(text).subs(n, length) for length in range(int(start or 0), 20)] == expected[int(start or 0) :]


def test_sympy_reads_a_function_of_thousands_of_terms():
    found = uniword.series(0, "a", rule=rules.regex("a{0,3500}"))
    assert sympy.sympify(found.function).subs(x, -1) == 1


def test_the_growth_is_the_largest_root_that_sympy_finds():
    for rule, k, exact in [
        (rules.max_run(3), 0, False),
        (rules.max_run(2), 2, True),
        (rules.avoid("GAATTC", "CG"), 1, False),
        (rules.regex("(A[CG]T|GGG|TTTTTT)*"), 0, False),
    ]:
        found = uniword.series(k, "ACGT", exact, rule)
        root = max(sympy.Poly(found.denominator, x).real_roots())
        assert abs(sympy.Rational(str(found.growth)) - root.evalf(30)) < 5e-15
        assert abs(sympy.Rational(str(found.bits)) - sympy.log(root.evalf(30), 2).evalf(30)) < 5e-15


def test_latex():
    assert uniword.series(2, 2).format("latex") == r"\frac{2^{2}x^{4}}{(1 - x)^{2}(1 - 2x)}"
    assert uniword.series(0, "ab", rule=rules.avoid("bb"))._repr_latex_() == (
        r"$\displaystyle \frac{1 + x}{1 - x - x^{2}}$"
    )
    assert r"a_n = 3a_{n-1} \quad (n \ge 2)" in command("series", "--dna", "--max-run", 1, "--format", "latex")


def test_a_long_product_is_expanded_only_when_asked_and_within_the_budget():
    found = uniword.series(10**9, 20)
    assert len(found.function) < 600 and (found.start, found.growth) == (20 * 10**9 + 1, 20)
    with pytest.raises(ValueError, match="expanding the series needs"):
        _ = found.signature
    assert len(command("series", "-k", 1000, "--protein")) < 500


def test_a_series_can_be_copied_and_pickled():
    found = uniword.series(1, ["open", "close"], True, rules.max_run(2))
    for other in (copy.copy(found), pickle.loads(pickle.dumps(found))):
        assert (other.function, other.signature) == (found.function, found.signature)


def test_moments():
    indices = [oracle.index(word, "ab") for word in oracle.words(7, "ab") if "aaa" not in word]
    mean = Fraction(sum(indices), len(indices))
    variance = sum((index - mean) ** 2 for index in indices) / len(indices)
    assert uniword.index_moments(7, "ab", rules.avoid("aaa")) == (mean, variance)
    assert uniword.distribution(7, "ab", rule=rules.avoid("aaa")).variance == variance
    fields = json.loads(command("distribution", "-n", 7, "-a", "ab", "--avoid", "aaa", "--summary", "--json"))
    assert {name: float(value) for name, value in fields.items()} == pytest.approx(
        {"mean": float(mean), "variance": float(variance)}, rel=1e-14
    )


@pytest.mark.parametrize("orders", [(1, 1, 1), (0, 2, 2), (3, 3, 4), (0, 0, 1)])
def test_the_identities_of_the_walk(orders):
    """The numbers are those of "Where the steps come from" in docs/mathematics.md."""
    sigma = len(orders) + 1
    poles = dict(enumerate(orders, 1))
    G = 1 / sympy.prod((1 - v * x) ** order for v, order in poles.items())
    G_v = {v: G / (1 - v * x) for v in range(1, sigma + 1)}

    def same(left, right):
        return sympy.cancel(left - right) == 0

    assert same(x * G.diff(x) + sum(orders) * G, sum(order * G_v[v] for v, order in poles.items()))  # (1)
    for q in range(sigma):
        after_new = (1 - q * x) * G
        assert same(after_new / (1 - sigma * x) - (sigma - q) * x * G_v[sigma], G)  # (2)
        for v in poles:
            assert same(v * x * G_v[v], G_v[v] - G)  # (4)
            assert same(v * after_new / (1 - v * x), (v - q) * G_v[v] + q * G)  # (5)


@pytest.mark.parametrize(
    ("k", "letters", "rule"),
    [
        (10, "abc", rules.max_run(1)),
        (5, "abcd", rules.max_run(2)),
        (2, "abc", rules.avoid("abca") & rules.content("b", 0, 3)),
        (0, "ab", rules.regex("(aa|b{6})*(a|bab)*")),
        (0, "abc", rules.regex("c|[abc]{7}(ab)?")),
    ],
)
def test_the_factors_are_those_that_sympy_finds(k, letters, rule):
    found = uniword.series(k, letters, rule=rule)
    written = sympy.sympify(found.function.replace("x", "(x)"), evaluate=False)
    above, below = (sympy.Poly(part[::-1], x) for part in (found.numerator, found.denominator))
    assert sympy.cancel(written - above.as_expr() / below.as_expr()) == 0
    bases = {base.as_expr() for base in (sympy.Poly(sum_, x) for sum_ in written.atoms(sympy.Add))}

    expected = set()
    for polynomial in (above, below):
        by_multiplicity = {}
        for factor, times in polynomial.factor_list()[1]:
            factor = factor * sympy.sign(factor.eval(0))
            if factor.degree() == 1 and factor.eval(0) == 1:
                expected.add(factor.as_expr())
            elif factor != 0:
                by_multiplicity[times] = by_multiplicity.get(times, 1) * factor
        expected |= {product.as_expr() for product in by_multiplicity.values()}
    assert bases == expected


def test_terms_equality_and_the_leading_term():
    found = uniword.series(2, "abc", exact=True)
    assert found.terms(20) == counts(3, 2, True) and found.terms(0) == []
    assert (found.growth, found.degree, found.constant) == (2.0, 2, 3.375)
    same = uniword.series(2, "xyz", exact=True, rule=rules.regex(".*"))
    assert found == same and hash(found) == hash(same) and found != uniword.series(2, "abc") and found != 3
    assert uniword.series(10**9, 20).terms(3) == [0, 0, 0]

    periodic = json.loads(command("series", "--regex", "(ab)*", "--json"))
    assert (periodic["degree"], periodic["constant"]) == (None, None)
    with pytest.raises(OverflowError, match="no float can hold"):
        _ = uniword.series(500, "abc", exact=True).constant
    with pytest.raises(ValueError, match="the list of terms needs"):
        found.terms(10**9)
