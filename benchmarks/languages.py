"""All lengths at once, and Simon's classes."""

from __future__ import annotations

import json
import random

from measure import arch_count, check, duration, random_word, row, uniword, write

# σ, k and the pass mark in seconds.
SIMON_COUNTS = [
    (2, 80, 60),
    (3, 5, 2),
    (3, 20, 60),
    (4, 9, 60),
    (5, 3, 2),
    (5, 4, 10),
    (5, 5, 60),
    (6, 3, 10),
    (7, 2, 2),
    (8, 2, 10),
]


def series() -> None:
    dice = random.Random(1)
    motifs = write("motifs", "\n".join("".join(dice.choices("ACGT", k=9)) for _ in range(215)))
    rule = f"--dna --avoid-file {motifs}"
    found = uniword(f"series {rule} --json")
    fields = json.loads(found.output)
    terms: list[int] = []
    for n in range(41):
        earlier = sum(int(factor) * term for factor, term in zip(fields["denominator"][1:], terms[::-1], strict=False))
        terms.append(int(fields["numerator"][n]) - earlier)
    check(str(terms[40]) == uniword(f"count -n 40 {rule} --method table").output, "the series against a count")
    counted = uniword(f"count -n 80000 {rule} -v", 1)
    check("linear recurrence" in counted.notes, "that this count takes the recurrence")
    name = f"a series of order {len(fields['signature'])}, over a count by its recurrence"
    row(name, f"{duration(found.seconds)}; {duration(counted.seconds)}", found.seconds / counted.seconds, most=3)

    for options, k in (("--dna", 120_000), ("--dna --max-run 3", 2)):
        summary = uniword(f"distribution --summary -n 1e6 {options} --json")
        mean = float(json.loads(summary.output)["mean"])
        drawn = arch_count(uniword(f"sample -n 1e6 -k 0 {options} --quick --seed 1", 1).output, 4)
        check(abs(drawn - mean) < 1000, f"the mean index of {options}")
        counted = uniword(f"count -n 1e6 -k {k} {options}")
        measured = f"{duration(summary.seconds)}; {duration(counted.seconds)}"
        row(
            f"the moments of 10⁶ letters of `{options}`, over a count",
            measured,
            summary.seconds / counted.seconds,
            most=2,
        )


def simon() -> None:
    for sigma, k, most in SIMON_COUNTS:
        job = f"count -s {sigma} --normal-form {k}"
        done = uniword(job, 2)
        check(done.output == uniword(f"{job} --verify", 1).output, job)
        row(f"`{job}`", f"{done}: {done.output}", done.seconds, most=most)

    word = random_word(10_000)
    for k in (1000, arch_count(word, 4) + 1, arch_count(word, 4) + 3, 3000):
        done = uniword(f"sample -c 2 -n 10000 --dna --congruent-to {k}:{word}", 2)
        forms = uniword(f"normalize -k {k} --dna -i {write('words', word + chr(10) + done.output)}", 1).output
        check(len(set(forms.split())) == 1, f"that the samples are {k}-congruent")
        row(f"two words that are {k}-congruent to 10,000 bases", str(done), done.seconds, most=10)
