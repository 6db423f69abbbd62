"""Patterns as people have them: JavaScript's against node, and passwords against Hypothesis's own strategy."""

from __future__ import annotations

import itertools
import json
import os
import random
import re
import shutil
import subprocess
import time
import warnings
from pathlib import Path
from typing import Any

from measure import best, check, duration, row

PASSWORD = r"(?=.*\d)(?=.*[a-z])(?=.*[A-Z])[a-zA-Z0-9]{12,32}"

# For each line of a pattern, its flags and some words: which of them it is found in, or null if it is no pattern.
JUDGE = """
for (const line of require("fs").readFileSync(0, "utf8").trim().split("\\n")) {
    const [pattern, flags, words] = JSON.parse(line);
    let found = null;
    try { const compiled = new RegExp(pattern, flags); found = words.filter(word => compiled.test(word)); } catch {}
    console.log(JSON.stringify(found));
}"""

PIECES = (
    r"a a A k 1 - , . ^ $ | * + ? ( ) ) ) (?: (?= (?! (?<= (?<! (?<n> [ [^ ] ] { } {2} {1,} {,1} \ \b \B \d \w \W \s \S"
    r" \n \1 \12 \0 \8 \c \cJ \k \x61 \u212a \u017f é"
)
LETTERS = "aAk1-,.^$|*+?()[]{}\\:=!<>28cn\n\r\x00\x01\x08\xa0\u2028\u212aſéÉ"


def ask_node(jobs: list[tuple[str, str, list[str]]]) -> list[list[str] | None]:
    answers = subprocess.check_output(["node", "-e", JUDGE], input="\n".join(map(json.dumps, jobs)), text=True)
    return [json.loads(line) for line in answers.strip().split("\n")]


def random_patterns(size: int = 6000) -> None:
    from uniword import UniversalWords, rules

    dice = random.Random(1)
    words = ["".join(word) for n in range(3) for word in itertools.product(LETTERS, repeat=n)]
    texts = ("".join(dice.choices(PIECES.split(), k=dice.randrange(1, 7))) for _ in range(size))
    jobs = [(text, dice.choice(["", "", "i", "m", "is", "iu"]), words) for text in texts]
    same = 0
    for (text, flags, _), found in zip(jobs, ask_node(jobs), strict=True):
        rule = rules.search(f"/{text}/{flags}" if flags else text, "javascript")
        try:
            ours = list(UniversalWords((0, 2), 0, LETTERS, rule=rule))
        except ValueError as error:
            check(found is None or re.search("backreferences|not a letter", str(error)) is not None, str(error))
            continue
        # The flag u only makes node's syntax stricter.
        check(ours == found or (found is None and "u" in flags), f"/{text}/{flags}")
        same += ours == found
    row(f"of {size:,} random texts: the patterns that have node's words, while the others are refused", "", same)


def schemas(path: Path) -> None:
    from uniword import matching

    patterns = [json.loads(line) for line in path.read_text().splitlines()]
    jobs: list[tuple[str, str, list[str]]] = []
    started = time.perf_counter()
    for pattern in patterns:
        try:
            words = matching(pattern, (0, 150), dialect="javascript", search=True).sample(20, by_length=True)
        except ValueError:
            continue
        jobs.append((pattern, "u" if r"\p{" in pattern else "", words))
    each = (time.perf_counter() - started) / len(patterns)
    for (pattern, _, words), found in zip(jobs, ask_node(jobs), strict=True):
        check(found == words, f"the samples of {pattern}")
    job = f"of {len(patterns):,} patterns from schemas: the percentage with 20 samples of up to 150 letters"
    row(job, f"{len(jobs):,}, in {duration(each)} each", 100 * len(jobs) / len(patterns), least=99)


def passwords() -> None:
    from hypothesis import HealthCheck, given, settings, strategies
    from uniword import matching
    from uniword.hypothesis import words

    def hundred(strategy: Any) -> None:
        seen: list[str] = []
        patient = settings(database=None, deadline=None, suppress_health_check=list(HealthCheck), max_examples=100)

        def keep(word: str) -> None:
            seen.append(word)

        decorate: Any = given(strategy)
        patient(decorate(keep))()
        check(all(re.fullmatch(PASSWORD, word) for word in seen), "the passwords")
        found.append(len(seen))

    found: list[int] = []
    ours = best(lambda: hundred(words(matching(PASSWORD))))
    check(found == [100] * len(found), "the number of passwords")
    ascii_only = strategies.characters(min_codepoint=32, max_codepoint=126)
    theirs = best(lambda: hundred(strategies.from_regex(PASSWORD, fullmatch=True, alphabet=ascii_only)), 3)
    measured = f"{duration(ours)}; from_regex {duration(theirs)} for {found[-1]}"
    row("100 passwords through Hypothesis: from_regex over ours", measured, theirs / ours, least=10)


def dialects() -> None:
    """SCHEMA_PATTERNS may name a file with a pattern on each line, as a JSON string."""
    warnings.simplefilter("ignore", UserWarning)
    passwords()
    if shutil.which("node") is None:
        return row("JavaScript's patterns", "node is not installed")
    random_patterns()
    if path := os.environ.get("SCHEMA_PATTERNS"):
        schemas(Path(path))
