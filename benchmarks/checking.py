"""`check` against the jobs that make what it checks."""

from __future__ import annotations

from measure import SCRATCH, check, duration, row, uniword

GENE = "--dna --gc 40..60 --max-run 4 --avoid GAATTC --avoid GGATCC --avoid GGTCTC --both-strands"


def against_drawing(name: str, drawing: str, words: int) -> None:
    drawn = uniword(f"sample {drawing} {GENE} -c {words} --quick --seed 1 --fasta -o drawn.fa")
    checked = uniword(f"check {GENE} -i drawn.fa")
    check(checked.output.count("\tyes") == words, f"that all of {name} are members")
    row(f"`check` over `sample --quick` for {name}", f"{checked}; {drawn}", checked.seconds / drawn.seconds, most=1)


def checking() -> None:
    against_drawing("a gene of 10⁸ bases", "-n 1e8", 1)
    against_drawing("500,000 oligos of 150", "-n 150", 500_000)
    (SCRATCH / "drawn.fa").unlink()

    for metric in ("edit", "hamming", "sequence"):
        spacing = f"--dna --distance 3 --metric {metric}"
        uniword(f"barcodes -n 16 {spacing} -c 100000 -o kit", 1)
        checked = uniword(f"check {spacing} -i kit")
        check(checked.output.count("\n") == 100_001, f"that the kit keeps its {metric} distance")
        accepted = uniword(f"barcodes -n 16 {spacing} -c 1 -i kit")
        measured = f"{duration(checked.seconds)}; {duration(accepted.seconds)}"
        row(
            f"100,000 barcodes, {metric}: `check` over `barcodes`", measured, checked.seconds / accepted.seconds, most=2
        )
