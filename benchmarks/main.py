"""Runs the benchmarks and prints their results as Markdown. Every answer that is timed is checked."""

from __future__ import annotations

import sys

import alphabets
import awkward
import barcodes
import bulk
import calls
import checking
import covering
import dialects
import languages
import large
import limits
import measure
import missing
import one_word
import page
import planner
import plot
import reading
import samples
import short_calls
import sweep
import under_rules
import wide_sweep

SECTIONS = {
    "cold": large.cold,
    "million": large.million,
    "alphabets": alphabets.long_words,
    "proteins": alphabets.protein_growth,
    "awkward": awkward.awkward,
    "counts": large.counts,
    "batches": bulk.batches,
    "listing": bulk.listing,
    "automata": bulk.automata,
    "oligos": under_rules.oligos,
    "patterns": under_rules.patterns,
    "dialects": dialects.dialects,
    "runs": under_rules.runs,
    "halves": under_rules.long_words,
    "symmetry": under_rules.large_alphabets,
    "refusals": under_rules.refusals,
    "samples": samples.samples,
    "tilts": samples.tight_bounds,
    "series": languages.series,
    "simon": languages.simon,
    "check": checking.checking,
    "planner": planner.choice,
    "sweep": sweep.sweep,
    "wide": wide_sweep.sweep,
    "memory": planner.memory,
    "budgets": limits.budgets,
    "capped": limits.capped,
    "endless": limits.endless,
    "scanning": reading.reading,
    "words": one_word.words,
    "absent": missing.absent,
    "coverage": missing.coverage,
    "cover": covering.covering,
    "barcodes": barcodes.barcodes,
    "python": calls.python,
    "calls": short_calls.short_calls,
    "page": page.page,
    "plot": plot.plot,
}


def main(names: list[str]) -> None:
    if unknown := [name for name in names if name not in SECTIONS]:
        raise SystemExit(f"{unknown[0]} is no section; choose from {', '.join(SECTIONS)}")
    sys.set_int_max_str_digits(0)
    measure.SCRATCH.mkdir(parents=True, exist_ok=True)
    print(f"On {measure.hardware()}.")
    for name in names or SECTIONS:
        print(f"\n### {name}\n\n| job | measured | figure | target |\n| --- | --- | ---: | --- |")
        SECTIONS[name]()


if __name__ == "__main__":
    main(sys.argv[1:])
