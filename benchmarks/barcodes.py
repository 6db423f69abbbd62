"""The sizes of what `barcodes` finds, beside published sets; and its times, beside samples."""

from __future__ import annotations

import itertools
import re

import numpy as np
from measure import Run, check, row, uniword
from rapidfuzz.distance import Levenshtein
from rapidfuzz.process import cdist

RULES = "--gc 40..60 --max-run 2"

# n, the distance, the options, the published size, and the pass mark.
SETS = [
    (8, 3, RULES, 531, 590),
    (10, 3, RULES, 7198, 7600),
    (10, 5, RULES, 164, 175),
    (9, 3, "", 3451, 3600),
    (10, 3, "", 11743, 12000),
    (12, 3, "--metric hamming", 262144, 262144),
]

# The number of words that RapidFuzz compares with all the others at a time.
ROWS = 2000


def are_apart_by_edits(words: list[str], distance: int) -> bool:
    blocks = (
        cdist(words[start : start + ROWS], words[start:], scorer=Levenshtein.distance, dtype=np.uint8, workers=-1)
        for start in range(0, len(words), ROWS)
    )
    # Each word meets itself once.
    return sum(int((block < distance).sum()) for block in blocks) == len(words)


def are_apart_by_substitutions(words: list[str], distance: int) -> bool:
    """No two may agree once any `distance` - 1 places are left out."""
    codes = np.array([int(word.translate(str.maketrans("ACGT", "0123")), 4) for word in words])
    masks = (sum(3 << 2 * place for place in out) for out in itertools.combinations(range(len(words[0])), distance - 1))
    return all(np.diff(np.sort(codes | mask)).all() for mask in masks)


def found(n: int, distance: int, options: str, repeats: int) -> tuple[Run, int]:
    done = uniword(f"barcodes -n {n} --dna --distance {distance} {options}", repeats)
    words = done.output.split()
    are_apart = are_apart_by_substitutions if "hamming" in options else are_apart_by_edits
    check(all(len(word) == n for word in words) and are_apart(words, distance), f"the distances at {n}, {options}")
    if RULES in options:
        obeys = (
            2 * n <= 5 * len(re.findall("[GC]", word)) <= 3 * n and not re.search(r"(.)\1\1", word) for word in words
        )
        check(all(obeys), f"the rules at {n}, {options}")
    return done, len(words)


def barcodes() -> None:
    for n, distance, options, published, least in SETS:
        done, size = found(n, distance, options, 1)
        row(f"words of {n} at distance {distance} {options}", f"{done}; published: {published:,}", size, least=least)

    for n, distance, count, options, most in [
        (10, 3, 96, "", 10),
        (30, 10, 384, "", 10),
        (16, 3, 10**6, "hamming", 20),
    ]:
        repeats = 1 if options else 9
        done, size = found(n, distance, f"{RULES} -c {count} --metric {options or 'edit'}", repeats)
        check(size == count, f"the number of {count} barcodes")
        sample = uniword(f"sample -n {n} --dna {RULES} -c {count} {'--distinct' * bool(options)}", repeats + 2)
        job = f"{count:,} of {n} at distance {distance} {options}"
        row(job, f"{done}; a sample: {sample}", done.seconds / sample.seconds, most=most)

    (few, _), (many, _) = (found(16, 3, f"{RULES} -c {count}", 5) for count in (10**4, 10**5))
    row("100,000 of 16 at distance 3", f"{many}; 10,000: {few}", many.seconds / few.seconds, most=15)
