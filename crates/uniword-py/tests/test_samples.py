import subprocess
from collections import Counter

import pytest
from uniword import Options, UniversalWords, rules


def balanced(n, **options):
    bases = [rules.content(base, "20%", "30%") for base in "ACGT"]
    return UniversalWords(n, 0, "ACGT", rule=bases[0] & bases[1] & bases[2] & bases[3], options=Options(**options))


def test_a_class_too_large_to_rank_in_can_be_made_and_sampled():
    words = balanced(100_000, verify=True)
    assert words
    for word in [*words.sample(2), *words.sample(2, seed=1, quick=True, distinct=True)]:
        assert word in words
        assert all(20_000 <= times <= 30_000 for times in Counter(word).values())
    with pytest.raises(ValueError, match="quick=True"):
        words.sample(seed=1)


@pytest.mark.parametrize("options", [{"quick": True}, {"by_length": True}, {"quick": True, "by_length": True}])
def test_the_command_draws_the_same_words(options):
    flags = [f"--{name.replace('_', '-')}" for name in options]
    command = ["uniword", "sample", "-n", "500..900", "-k", "70", "--dna", "-c", "30", "--seed", "4", *flags]
    words = UniversalWords((500, 900), 70, "ACGT").sample(30, 4, **options)
    assert subprocess.check_output(command, text=True).split() == words


def test_quick_words_come_as_tokens_and_as_arrays():
    words = UniversalWords(50, 10, ["open", 2, None])
    rows = words.sample(3, 1, quick=True, array=True).tolist()
    assert [tuple(["open", 2, None][place] for place in row) for row in rows] == words.sample(3, 1, quick=True)
