"""Patterns against `re`, on all short words."""

import itertools
import pickle
import random
import re
import sys
import unicodedata
import warnings

import pytest
import uniword
from uniword import UniversalWords, rules

quietly = pytest.mark.filterwarnings("ignore::UserWarning", "ignore::FutureWarning", "ignore::DeprecationWarning")
needs_possessive = pytest.mark.skipif(sys.version_info < (3, 11), reason="re has no possessive repeats yet")


def all_words(letters, longest):
    return ["".join(word) for n in range(longest + 1) for word in itertools.product(letters, repeat=n)]


def random_pattern(dice, leaves, repeats, groups, depth):
    def part(repeats=repeats):
        return random_pattern(dice, leaves, repeats, groups, depth - 1)

    kind = dice.randrange(10) if depth else 0
    if kind < 2:
        return dice.choice(leaves)
    if kind < 5:
        return part() + part()
    if kind < 6:
        return f"(?:{part()}|{part()})"
    if kind < 8:
        # Within a repeat, re takes too long on any but the plainest.
        return f"(?:{part(repeats[:2] if len(repeats) > 2 else ['?'])}){dice.choice(repeats)}"
    return f"{dice.choice(groups)}{part()})"


def compare(pattern, dialect, letters, longest, flags=0):
    """Whether both took the pattern."""
    try:
        compiled = re.compile(pattern, flags)
    except re.error:
        return False
    words = all_words(letters, longest)
    for make, test in [(rules.regex, compiled.fullmatch), (rules.search, compiled.search)]:
        members = UniversalWords((0, longest), 0, letters, rule=make(pattern, dialect))
        assert list(members) == [word for word in words if test(word)], (make.__name__, pattern)
    return True


AROUND = ["(?=", "(?!", "(?<=", "(?<!"]
REPEATS = ["*", "+", "?", "*?", "{2}", "{2,}", "{0,3}", "{1,2}", "{1,6}", "{3,4}"]


@quietly
@pytest.mark.parametrize("dialect", ["rust", "python", "javascript"])
def test_look_around_anywhere_and_nested(dialect):
    dice = random.Random(dialect)
    leaves = ["a", "b", "-", ".", ".*", "[ab]", "[^a]", "^", "$", r"\b", "(?:)"]
    patterns = [random_pattern(dice, leaves, REPEATS, AROUND, 5) for _ in range(500)]
    assert sum(compare(pattern, dialect, "ab-", 5) for pattern in patterns) > 350


@quietly
def test_long_repeats_are_cut_and_ranked_rightly():
    dice = random.Random(1)
    repeats = ["{0,17}", "{1,18}", "{2,19}", "{3,}", "{2,5}", "{0,6}", "{17}", "{18,}", "?"]
    for _ in range(150):
        parts = (f"{dice.choice(['a', 'b', '.', '(ab)', '(b|aa)'])}{dice.choice(repeats)}" for _ in range(3))
        pattern = dice.choice(["", "(?=.{0,9}b)", "(?!a{3,17}b)"]) + "".join(parts)
        words = ["".join(dice.choices("ab", [dice.random(), 0.1], k=dice.randrange(12, 19))) for _ in range(100)]
        for make, test in [(rules.regex, re.fullmatch), (rules.search, re.search)]:
            members = UniversalWords((0, 18), 0, "ab", rule=make(pattern))
            assert [word in members for word in words] == [bool(test(pattern, word)) for word in words], pattern


@quietly
@needs_possessive
def test_the_python_dialect_means_what_re_means():
    dice = random.Random(2)
    leaves = r"a A é \n . ^ $ \A \Z \b \w \W \d \s \S [^\n] [\d\n] [a-é] []a] \141 \x41 a++ .*+ \w{1,2}+ (?>a*)"
    leaves = leaves.split() + ([r"\B"] if sys.version_info < (3, 14) else [])
    groups = [*AROUND, "(", "(?i:", "(?s:", "(?m:", "(?-i:", "(?x: "]
    taken = 0
    for _ in range(600):
        pattern = dice.choice(["", "", "(?i)", "(?ms)", "(?a)", "(?ai)"])
        pattern += random_pattern(dice, leaves, [*REPEATS, "{,2}"], groups, 3)
        taken += compare(pattern, "python", "aAé\n٣", 3)
    assert taken > 450


@quietly
@needs_possessive
def test_any_text_is_refused_or_read_as_by_re():
    dice, letters = random.Random(3), "".join(sorted(set("a1,-{}[]^ #\n:=!<>|()?*+.$\\PxA\x01\x09\x49")))
    pieces = [*"aa1,,--{{}}[[]]^ #\n|()?*+.$\\", "(?", "(?x)", "(?#", "(?P<a>", "(?:", r"\w", r"\11", "{1,}", "{,1}"]
    taken = 0
    for _ in range(2500):
        pattern = "".join(dice.choices(pieces, k=dice.randrange(1, 7)))
        try:
            UniversalWords(0, 0, letters, rule=rules.regex(pattern, "python"))
        except ValueError as error:
            if not re.search("supported|not a letter", str(error)):
                pytest.raises(re.error, re.compile, pattern)
        else:
            assert compare(pattern, "python", letters, 2), pattern
            taken += 1
    assert taken > 500


@quietly
@pytest.mark.parametrize("pattern", [r"\w", r"\d", r"\s", r"(?i)[a-z]", r"(?i)[^Ā-ſ]", r"(?i)[ǅΣµẞᲀ]", r"(?ai)[k-é]"])
def test_classes_and_cases_over_the_first_plane(pattern):
    # Later versions of Unicode have more characters.
    letters = "".join(c for c in map(chr, range(0x10000)) if unicodedata.ucd_3_2_0.category(c) not in ("Cn", "Cs"))
    members = UniversalWords(1, 0, letters, rule=rules.regex(pattern, "python"))
    assert list(members) == [c for c in letters if re.fullmatch(pattern, c)]


def test_the_passwords_of_a_common_rule():
    # By inclusion and exclusion, over the kinds of character that a word lacks.
    def with_all_kinds(n):
        return 62**n - 52**n - 2 * 36**n + 2 * 26**n + 10**n

    passwords = uniword.matching(r"(?=.*\d)(?=.*[a-z])(?=.*[A-Z])[a-zA-Z0-9]*", (12, 32))
    assert passwords.cardinality == sum(map(with_all_kinds, range(12, 33)))
    assert passwords.cardinality == 2301586451429392354821768871006991487961066695735482449920


def test_compiled_patterns_keep_their_flags():
    assert list(uniword.matching(re.compile("a b # two", re.I | re.X))) == ["AB", "Ab", "aB", "ab"]
    assert list(uniword.matching(re.compile(rb"\w"), alphabet=b"a\xe9")) == [b"a"]
    assert list(uniword.matching(rb"[\xe9x]")) == [b"x", b"\xe9"]
    assert rules.regex("a", "rust") == rules.regex("a") != rules.regex(re.compile("a")) == rules.regex("a", "python")
    with pytest.raises(ValueError, match="dialect python"):
        rules.search(re.compile("a"), "javascript")
    with pytest.raises(ValueError, match="'perl' is not a known dialect"):
        rules.regex("a", "perl")


def test_a_finite_language_needs_no_lengths():
    assert uniword.matching("(?=.{2,3}$)a*b").lengths == range(2, 4)
    assert len(UniversalWords(None, 1, "abc", rule=rules.no_repeats())) == 6
    counted = rules.content("a", 0, 1) & rules.content("b", 1, 1) & rules.content("a", "50%", "50%")
    assert list(UniversalWords(None, 0, "ab", rule=counted)) == ["ab", "ba"]
    with pytest.raises(ValueError, match="no limit on the length.*give n"):
        uniword.matching("a+")
    with pytest.raises(TypeError, match="under a rule"):
        UniversalWords(None, 0, "ab")


def test_an_empty_class_says_why():
    with pytest.warns(UserWarning, match="has 8 letters"):
        short = uniword.matching(r"\d{8}", 5)
    with pytest.raises(ValueError, match="has 8 letters"):
        short.sample()
    with pytest.warns(UserWarning, match="as a search"):
        uniword.matching("^ab", 5)


def test_new_rules_can_be_stored():
    rule = rules.search("a$", "python") & rules.search("b") & ~rules.regex("[^]", "javascript")
    words = UniversalWords(2, 0, "ab", rule=rule & rules.automaton("0 0 a\n0 0 b\n0"))
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert list(pickle.loads(pickle.dumps(words))) == ["ba"]


@pytest.mark.parametrize("dialect", ["rust", "python", "javascript"])
def test_classes_beside_the_surrogates(dialect):
    assert compare("[^ -\ud7ff\ue000-\ufffd]", dialect, "\n\ud7ff\ue000", 1)
    assert dialect == "rust" or compare("[\ud800-\udfff\n]", dialect, "\n\ud7ff\ue000", 1)
