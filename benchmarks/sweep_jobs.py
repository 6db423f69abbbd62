"""Random jobs of the kinds that users bring, for the sweep."""

from __future__ import annotations

import math
import random
from dataclasses import dataclass

AMINO_ACIDS = "ACDEFGHIKLMNPQRSTVWY"
SITES = ("GAATTC", "GGATCC", "AAGCTT", "GGTCTC", "CTGCAG", "GCGGCCGC")


@dataclass
class Job:
    """The `options` name the class, and the `extra` ones are the verb's own."""

    verb: str
    options: list[str]
    extra: list[str]
    has_rule: bool


def spread(dice: random.Random, least: float, most: float) -> int:
    """A number whose logarithm is uniform."""
    return round(math.exp(dice.uniform(math.log(least), math.log(most))))


def alphabet(dice: random.Random) -> tuple[list[str], list[str]]:
    """Its options, and its letters."""
    [kind] = dice.choices(["dna", "few", "protein", "many"], [5, 2, 1.5, 1])
    if kind == "dna":
        return ["--dna"], list("ACGT")
    if kind == "protein":
        return ["--protein"], list(AMINO_ACIDS)
    if kind == "few":
        letters = "abcdefgh"[: dice.choice([2, 2, 3, 5, 8])]
        return ["-a", letters], list(letters)
    sigma = spread(dice, 30, 600)
    return ["-s", str(sigma)], [str(letter) for letter in range(1, sigma + 1)]


def content(dice: random.Random, letters: list[str], n: int) -> list[str]:
    """A bound that is usual, unusual or exact."""
    if letters == list("ACGT") and dice.random() < 0.7:
        return ["--gc", dice.choice(["40..60", "40..60", "45..55", "65..70", "30..35", "50..50", "60.."])]
    usual = n / len(letters)
    low = round(usual * dice.choice([0.05, 0.5, 0.9, 1.3]))
    return ["--content", f"{letters[0]}={low}..{low + dice.choice([0, round(usual / 5)])}"]


def rules(dice: random.Random, letters: list[str], n: int) -> list[str]:
    first, last = letters[0], letters[-1]
    choices = [["--max-run", str(dice.choice([1, 2, 3, 3, 4]) + (len(letters) == 2))], content(dice, letters, n)]
    if letters == list("ACGT"):
        avoided = [part for site in dice.sample(SITES, dice.randint(1, 3)) for part in ("--avoid", site)]
        choices += [avoided, avoided + ["--both-strands"]]
    if len(last) == 1:
        motif = "".join(dice.choices(letters, k=dice.randint(3, 5)))
        pattern = dice.choice([f"{first}.*{last}", f"({first}{last}|.{first})*.?", f".*{motif}.*"])
        choices += [["--regex", pattern], ["--avoid", motif]]
    elif n <= len(letters):
        choices.append(["--no-repeats"])
    picked = dice.sample(choices, min(len(choices), dice.choice([1, 1, 2, 3])))
    options = [part for rule in picked for part in rule if part != "--both-strands"]
    return options + ["--both-strands"] * any("--both-strands" in rule for rule in picked)


def index(dice: random.Random, sigma: int, n: int) -> list[str]:
    """None, a small one, one near the usual, one above it, or one that leaves almost no slack."""
    usual = n / (sigma * sum(1 / q for q in range(1, sigma + 1)))
    most = n // sigma
    [k] = dice.choices([0, dice.randint(1, 3), usual, 1.3 * usual, most - dice.randint(0, 2)], [4, 3, 1, 1, 1])
    return ["-k", str(max(0, min(round(k), most)))] + ["--exact"] * (dice.random() < 0.12)


def job(dice: random.Random, scale: int) -> Job:
    """The same dice with a larger `scale` give longer words."""
    [verb] = dice.choices(["count", "seeded", "quick", "rank", "unrank"], [2, 3, 5, 1, 1])
    has_rule = dice.random() < 0.75
    named, letters = alphabet(dice)
    n = scale * spread(dice, 50, 3e5 if verb == "quick" else 3e4 if not has_rule else 5e3)
    is_range = dice.random() < 0.2
    lengths = f"{dice.choice([0, n // 2, n - 7])}..{n}" if is_range else str(n)
    options = ["-n", lengths, *named, *index(dice, len(letters), n), *(rules(dice, letters, n) if has_rule else [])]

    extra = []
    if verb in ("seeded", "quick"):
        count = dice.choice([1, spread(dice, 1, max(2, 1e7 * scale / n))])
        extra = [
            "-c",
            str(count),
            "--seed",
            str(dice.randrange(1000)),
        ]
        extra += ["--by-length"] * (is_range and dice.random() < 0.4)
    return Job(verb, options, extra, has_rule)
