"""Random jobs for the wide sweep: one kind for each thing that users ask."""

from __future__ import annotations

import functools
import itertools
import json
import random
import string
from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

import by_hand
import uniword
from measure import write
from sweep_jobs import spread
from uniword import Options, UniversalWords, rules

ALONE = Options(threads=1)
LETTERS = string.ascii_lowercase + string.ascii_uppercase + "".join(map(chr, range(0x4E00, 0x5E00)))

Calls = dict[str, Callable[[], object]]


@dataclass
class Job:
    """The `calls` and `commands` are judged. `others` give the same answer, and `neighbours` do as much work."""

    inputs: str
    calls: Calls
    commands: list[list[str]]
    others: Calls = field(default_factory=dict)
    neighbours: Calls = field(default_factory=dict)


def alphabet(dice: random.Random, most: int = 1000) -> str:
    return LETTERS[: min(most, dice.choice([2, 3, 4, 4, 4, 8, 20, 26, spread(dice, 30, 1000)]))]


def word(dice: random.Random, letters: str, most: float) -> tuple[str, str]:
    """A word with all the letters, and what it is like."""
    n = spread(dice, len(letters), max(most, len(letters)))
    shape = dice.choice(["random", "random", "skewed", "periodic", "runs", "late"])
    if shape == "skewed":
        drawn = "".join(dice.choices(letters, [1 / place**2 for place in range(1, len(letters) + 1)], k=n))
    elif shape == "periodic":
        drawn = (letters * n)[:n] if n < 1000 else letters * (n // len(letters))
    elif shape == "runs":
        drawn = "".join(letter * dice.randint(1, 60) for letter in dice.choices(letters, k=n // 30))
    else:
        drawn = "".join(dice.choices(letters[:-1] if shape == "late" else letters, k=n))
    return drawn + letters, f"{shape}, n = {len(drawn) + len(letters)}, σ = {len(letters)}"


def on(letters: str, *words: str) -> list[str]:
    return ["-a", letters, "-i", write("words", "\n".join(words))]


def rule(dice: random.Random, letters: str) -> tuple[Any, list[str]]:
    """A rule, or none, and its options."""
    motif, run = "".join(dice.choices(letters, k=dice.randint(2, 5))), dice.randint(2, 4)
    pattern = f"{letters[0]}.*{motif}.?"
    return dice.choice(
        [
            (None, []),
            (None, []),
            (rules.max_run(run), ["--max-run", str(run)]),
            (rules.avoid(motif), ["--avoid", motif]),
            (rules.regex(pattern), ["--regex", pattern]),
        ]
    )


def index(dice: random.Random) -> Job:
    letters = alphabet(dice)
    text, inputs = word(dice, letters, 3e6)
    k = by_hand.index(text, len(letters))

    def scanned() -> int:
        scanner = uniword.Scanner(letters)
        scanner.feed(text)
        return scanner.index

    calls: Calls = {
        "universality_index": lambda: uniword.universality_index(text, letters),
        "the same without an alphabet": lambda: uniword.universality_index(text),
        "Scanner": scanned,
        "is_universal": lambda: k if uniword.is_universal(text, k, letters) else -1,
    }
    commands = [["index", *on(letters, text)], ["check", "-k", str(k), *on(letters, text)]]
    return Job(inputs, calls, commands, {"by hand": lambda: by_hand.index(text, len(letters))})


def arches(dice: random.Random) -> Job:
    letters = alphabet(dice)
    text, inputs = word(dice, letters, 1e6)
    calls: Calls = {"arches": lambda: list(uniword.arches(text, letters).arches)}
    others: Calls = {"by hand": lambda: by_hand.arches(text, len(letters))[0]}
    return Job(inputs, calls, [["arches", *on(letters, text)]], others)


def absent(dice: random.Random) -> Job:
    letters = alphabet(dice)
    text, inputs = word(dice, letters, 1e6)
    calls: Calls = {
        "shortest_absent": lambda: len(uniword.shortest_absent(text, letters)),
        "the first of shortest_absent_words": lambda: len(next(iter(uniword.shortest_absent_words(text, letters)))),
    }
    commands = [["absent", *more, *on(letters, text)] for more in ([], ["--all", "--limit", "1"])]
    return Job(inputs, calls, commands, {"by hand": lambda: len(by_hand.absent(text, letters))})


def many_words(dice: random.Random) -> Job:
    letters, count, n = alphabet(dice, 52), spread(dice, 10, 1e5), spread(dice, 4, 100)
    words = ["".join(dice.choices(letters, k=n)) for _ in range(count)]
    calls: Calls = {"universality_index": lambda: [uniword.universality_index(each, letters) for each in words]}
    verb = dice.choice([["index"], ["index", "--json"], ["arches"], ["absent"], ["check", "-k", "1"]])
    commands = [[*verb, *on(letters, *words)]]
    neighbours: Calls = {"by hand": lambda: [json.dumps(by_hand.absent(each, letters)) for each in words]}
    # A loop that prints nothing is no measure for a command.
    if dice.random() < 0.5:
        return Job(f"{count} of {n}, σ = {len(letters)}", {}, commands, neighbours=neighbours)
    others: Calls = {"by hand": lambda: [by_hand.index(each, len(letters)) for each in words]}
    return Job(f"{count} of {n}, σ = {len(letters)}", calls, [], others)


def absent_count(dice: random.Random) -> Job:
    letters = alphabet(dice)
    text, inputs = word(dice, letters, 2e5)
    calls: Calls = {"cardinality": lambda: uniword.shortest_absent_words(text, letters, options=ALONE).cardinality}
    others: Calls = {"by hand": lambda: by_hand.shortest_absent_words(text, letters)}
    return Job(inputs, calls, [["absent", "--count", *on(letters, text)]], others)


def minimal_absent(dice: random.Random) -> Job:
    letters = alphabet(dice)
    text, inputs = word(dice, letters, 1e4)
    calls: Calls = {"cardinality": lambda: uniword.minimal_absent_words(text, letters, options=ALONE).cardinality}
    more = dice.choice([["--count"], ["--limit", "100"], ["--sample", "1"]])
    if more[0] != "--count":
        members = functools.partial(uniword.minimal_absent_words, text, letters, options=ALONE)
        calls = {"sample": lambda: len(members().sample(1))}
        if more[0] == "--limit":
            calls = {"iter": lambda: list(itertools.islice(members(), 100))}
    return Job(inputs, calls, [["absent", "--minimal", *more, *on(letters, text)]])


def subsequences(dice: random.Random) -> Job:
    letters = alphabet(dice)
    text, inputs = word(dice, letters, 3e4)
    k = spread(dice, 1, len(text))
    calls: Calls = {
        "count_subsequences": lambda: uniword.count_subsequences(text, k, letters),
        "subsequence_of": lambda: (
            UniversalWords(k, 0, letters, rule=rules.subsequence_of(text), options=ALONE).cardinality
        ),
    }
    commands = [["count", "-n", str(k), "-a", letters, "--subsequence-of", text]]
    return Job(f"{inputs}, k = {k}", calls, commands, {"by hand": lambda: by_hand.subsequences(text, k)})


def circular(dice: random.Random) -> Job:
    letters = alphabet(dice)
    text, inputs = word(dice, letters, 1e6)
    calls: Calls = {"circular_index": lambda: uniword.circular_index(text, letters)}
    others: Calls = {"by hand": lambda: by_hand.circular_index(text, len(letters))}
    return Job(inputs, calls, [["index", "--circular", *on(letters, text)]], others)


def power(dice: random.Random) -> Job:
    letters = alphabet(dice)
    text, inputs = word(dice, letters, 1e6)
    k = spread(dice, 1, 1e9)
    calls: Calls = {"least_power": lambda: uniword.least_power(text, k, letters)}
    if len(letters) <= 20:
        calls["least_concatenation"] = lambda: uniword.least_concatenation([text], k, letters)
    others: Calls = {"by hand": lambda: by_hand.least_power(text, k, len(letters))}
    return Job(f"{inputs}, k = {k}", calls, [["power", "-k", str(k), *on(letters, text)]], others)


def concatenation(dice: random.Random) -> Job:
    letters, k = alphabet(dice, 20), spread(dice, 1, 1e12)
    words = ["".join(dice.choices(letters, k=spread(dice, 1, 30))) for _ in range(spread(dice, 2, 300))] + [*letters]
    calls: Calls = {"least_concatenation": lambda: uniword.least_concatenation(words, k, letters)}
    return Job(
        f"{len(words)} words, σ = {len(letters)}, k = {k}", calls, [["concat", "-k", str(k), *on(letters, *words)]]
    )


def edit(dice: random.Random) -> Job:
    letters = alphabet(dice)
    text, inputs = word(dice, letters, 1e5)
    own = by_hand.index(text, len(letters))
    by: Any = dice.choice(["insert", "delete", "substitute"])
    k = dice.randint(0, {"insert": 2 * own + 3, "delete": own, "substitute": len(text) // len(letters)}[by])
    calls: Calls = {"edit_distance": lambda: uniword.edit_distance(text, k, by, letters, options=ALONE)}
    return Job(f"{inputs}, {by} from {own} to {k}", calls, [["edit", "-k", str(k), "--by", by, *on(letters, text)]])


def simon(dice: random.Random) -> Job:
    letters = alphabet(dice)
    text, inputs = word(dice, letters, 5e5)
    cut = dice.randrange(len(text))
    other = dice.choice([text[:cut] + text[cut + 1 :], text[::-1], text + letters[0]])

    def by_normal_forms() -> int | None:
        """The largest k, by bisection."""
        low, high = 0, len(text) + 1
        while low < high:
            middle = (low + high + 1) // 2
            low, high = (middle, high) if uniword.is_congruent(text, other, middle, letters) else (low, middle - 1)
        return low if text != other else None

    calls: Calls = {"largest_congruent_k": lambda: uniword.largest_congruent_k(text, other, letters)}
    return Job(inputs, calls, [["simon", *on(letters, text, other)]], {"is_congruent": by_normal_forms})


def normal_form(dice: random.Random) -> Job:
    letters = alphabet(dice)
    text, inputs = word(dice, letters, 1e6)
    k = spread(dice, 1, len(text))
    calls: Calls = {"normal_form": lambda: uniword.normal_form(text, k, letters)}
    neighbours: Calls = {"distinguishing_word": lambda: uniword.distinguishing_word(text, text + letters, letters)}
    return Job(f"{inputs}, k = {k}", calls, [["normalize", "-k", str(k), *on(letters, text)]], neighbours=neighbours)


def coverage(dice: random.Random) -> Job:
    letters, k, n = alphabet(dice, 200), dice.randint(1, 5), spread(dice, 5, 300)
    words = ["".join(dice.choices(letters, k=n)) for _ in range(spread(dice, 1, 2e4))]
    calls: Calls = {"coverage": lambda: uniword.coverage(words, k, letters, options=ALONE).covered}
    commands = [["coverage", "-k", str(k), *on(letters, *words)]]
    inputs = f"{len(words)} of {n}, σ = {len(letters)}, k = {k}"
    return Job(inputs, calls, commands, {"by hand": lambda: len(by_hand.orders(words, k))})


def cover(dice: random.Random) -> Job:
    letters, k = alphabet(dice, 12), dice.randint(2, 3)
    n = dice.randint(k + 1, 30)
    calls: Calls = {"cover": lambda: uniword.cover(k, letters, n, options=ALONE)}
    return Job(f"σ = {len(letters)}, k = {k}, n = {n}", calls, [["cover", "-k", str(k), "-n", str(n), "-a", letters]])


def close_pairs(dice: random.Random) -> Job:
    n = spread(dice, 8, 200)
    words = ["".join(dice.choices("ACGT", k=n)) for _ in range(spread(dice, 2, 2e4))]
    distance = dice.randint(1, max(2, n // 3))
    calls: Calls = {"close_pairs": lambda: len(uniword.close_pairs(words, distance, "hamming", options=ALONE))}
    commands = [["check", "--distance", str(distance), "--metric", "hamming", *on("ACGT", *words)]]
    others: Calls = {"by hand": lambda: by_hand.close_pairs(words, distance)}
    return Job(f"{len(words)} of {n}, distance {distance}", calls, commands, others)


def barcodes(dice: random.Random) -> Job:
    n, count = dice.randint(10, 40), spread(dice, 2, 1000)
    distance = dice.randint(2, n // 4 + 1)
    metric: Any = dice.choice(["hamming", "edit", "sequence"])
    members = UniversalWords(n, 0, "ACGT", options=ALONE)
    calls: Calls = {"barcodes": lambda: uniword.barcodes(members, distance, metric, count)}
    commands = [f"barcodes --dna -n {n} -k 0 --distance {distance} --metric {metric} -c {count}".split()]
    return Job(f"{count} of {n}, {metric} {distance}", calls, commands)


def table(dice: random.Random) -> Job:
    letters, n = alphabet(dice, 52), spread(dice, 5, 3000)
    first, k = n - spread(dice, 1, min(n, 60)) + 1, dice.randint(0, n // len(letters))
    last = k + dice.choice([0, 1, 5])
    ruled, flags = rule(dice, letters)

    def count(n: int, k: int) -> int:
        return UniversalWords(n, k, letters, rule=ruled, options=ALONE).cardinality

    def each_cell() -> list[list[int]]:
        return [[count(length, least) for least in range(k, last + 1)] for length in range(first, n + 1)]

    calls: Calls = {
        "count_table": lambda: uniword.count_table((first, n), (k, last), letters, rule=ruled, options=ALONE)
    }
    arguments = ["table", "-n", f"{first}..{n}", "-k", f"{k}..{last}", "-a", letters, *flags]
    return Job(" ".join(arguments), calls, [arguments], {"each cell": each_cell})


def distribution(dice: random.Random) -> Job:
    letters, n = alphabet(dice, 300), spread(dice, 5, 5000)
    ruled, flags = rule(dice, letters)
    calls: Calls = {"distribution": lambda: list(uniword.distribution(n, letters, rule=ruled, options=ALONE).counts)}
    others: Calls = {} if flags else {"by hand": lambda: by_hand.by_index(n, len(letters))}
    commands = [["distribution", "-n", str(n), "-a", letters, *flags]]
    return Job(f"n = {n}, σ = {len(letters)} {' '.join(flags)}", calls, commands, others)


def moments(dice: random.Random) -> Job:
    letters, n = alphabet(dice, 300), spread(dice, 5, 3e4)
    ruled, flags = rule(dice, letters)
    calls: Calls = {"index_moments": lambda: uniword.index_moments(n, letters, ruled, options=ALONE).mean}
    others: Calls = {"distribution": lambda: uniword.distribution(n, letters, rule=ruled, options=ALONE).mean}
    inputs = f"n = {n}, σ = {len(letters)} {' '.join(flags)}"
    # The command gives only 15 digits, so it is no measure for the exact fractions.
    if dice.random() < 0.5:
        return Job(inputs, calls, [], others)
    return Job(inputs, {}, [["distribution", "--summary", "-n", str(n), "-a", letters, *flags]], calls | others)


def special_counts(dice: random.Random) -> Job:
    letters, n = alphabet(dice), spread(dice, 5, 2e5)
    sigma = len(letters)
    calls: Calls = {
        "count_one_universal": lambda: uniword.count_one_universal(n, letters, options=ALONE),
        "count_index_zero": lambda: sigma**n - uniword.count_index_zero(n, letters, options=ALONE),
        "cardinality": lambda: UniversalWords(n, 1, letters, options=ALONE).cardinality,
    }
    commands = [["count", "--arches", "-n", str(n), "-a", letters]]
    return Job(f"n = {n}, σ = {sigma}", calls, commands, {"by hand": lambda: by_hand.one_universal(n, sigma)})


def probability(dice: random.Random) -> Job:
    letters, n = alphabet(dice), spread(dice, 5, 1e5)
    k = spread(dice, 1, max(1, n // len(letters)))
    members = functools.partial(UniversalWords, n, k, letters, options=ALONE)
    calls: Calls = {"probability": lambda: members().probability()}
    others: Calls = {"cardinality": lambda: Fraction(members().cardinality, len(letters) ** n)}
    commands = [["count", "--probability", "-n", str(n), "-k", str(k), "-a", letters]]
    return Job(f"n = {n}, k = {k}, σ = {len(letters)}", calls, commands, others)


def formula(dice: random.Random) -> Job:
    letters, k = alphabet(dice, 100), spread(dice, 1, 60)
    calls: Calls = {"formula": lambda: uniword.formula(k, letters, options=ALONE)}
    return Job(f"k = {k}, σ = {len(letters)}", calls, [["formula", "-k", str(k), "-a", letters]])


def series(dice: random.Random) -> Job:
    letters, k = alphabet(dice, 20), spread(dice, 1, 12) - 1
    ruled, flags = rule(dice, letters)
    calls: Calls = {"series": lambda: uniword.series(k, letters, rule=ruled, options=ALONE).function}
    arguments = ["series", "-k", str(k), "-a", letters, *flags]
    return Job(" ".join(arguments), calls, [arguments])


def language(dice: random.Random) -> Job:
    letters = alphabet(dice, 20)
    parts = ["".join(dice.choices(letters, k=dice.randint(1, 9))) for _ in range(spread(dice, 1, 30))]
    pattern = f"({'|'.join(parts)}){dice.choice(['*', '{3}', '{2,20}'])}"
    calls: Calls = {"language": lambda: uniword.language(rules.regex(pattern), letters, options=ALONE)}
    inputs = f"{len(parts)} words {pattern[pattern.index(')') + 1 :]}, σ = {len(letters)}"
    return Job(inputs, calls, [["language", "-a", letters, "--regex", pattern]])


def ruled_class(
    dice: random.Random, n: int, k: int, letters: str
) -> tuple[Callable[[], UniversalWords[str]], list[str]]:
    """What makes a class under a random rule in Python, and the flags that name it."""
    ruled, flags = rule(dice, letters)
    members = functools.partial(UniversalWords, n, k, letters, rule=ruled, options=ALONE)
    return members, ["-n", str(n), "-k", str(k), "-a", letters, *flags]


def batches(dice: random.Random) -> Job:
    letters, n = alphabet(dice, 52), spread(dice, 8, 1000)
    k, count = dice.randint(0, n // (3 * len(letters))), spread(dice, 1, 3e5 / n)
    members, named = ruled_class(dice, n, k, letters)
    words = members().sample(count, seed=1, quick=True)

    def one_by_one() -> list[int]:
        return list(map(members().rank, words))

    calls: Calls = {"rank_batch": lambda: members().rank_batch(words), "rank": one_by_one}
    return Job(f"{count} at {' '.join(named)}", calls, [["rank", *named, "-i", write("words", "\n".join(words))]])


def listing(dice: random.Random) -> Job:
    letters, n = alphabet(dice, 52), spread(dice, 8, 3000)
    k, count = dice.randint(0, n // (2 * len(letters))), spread(dice, 1, 3e6 / n)
    members, named = ruled_class(dice, n, k, letters)
    calls: Calls = {
        "iter": lambda: list(itertools.islice(members(), count)),
        "a slice": lambda: list(members()[:count]),
    }
    return Job(f"{count} at {' '.join(named)}", calls, [["list", *named, "--limit", str(count)]])


KINDS = [
    *(index, arches, absent, many_words, absent_count, minimal_absent, subsequences, circular, power, concatenation),
    *(edit, simon, normal_form, coverage, cover, close_pairs, barcodes),
    *(table, distribution, moments, special_counts, probability, formula, series, language, batches, listing),
]
