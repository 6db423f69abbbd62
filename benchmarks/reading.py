"""`index`, `check` and `rank` on the kinds of file that users have, beside `cat` and seqkit."""

from __future__ import annotations

import json
import random
import shutil
from collections.abc import Iterable

from measure import SCRATCH, UNIWORD, Run, arch_count, check, duration, random_word, row, run, uniword

PROTEIN = "ACDEFGHIKLMNPQRSTVWY"
EVENTS = [f"{verb}_{noun}" for verb in ("open", "read", "write", "close") for noun in ("file", "db", "socket", "log")]

# So many different records make a file, over and over.
SAMPLES = 10_000


def save(name: str, parts: Iterable[str]) -> str:
    with (SCRATCH / name).open("w") as file:
        file.writelines(parts)
    return name


def wrapped(word: str) -> str:
    return "".join(word[i : i + 60] + "\n" for i in range(0, len(word), 60))


def whole_arches(letters: list[str], sigma: int) -> list[str]:
    """Without its rest, a word's copies have as many times its index."""
    seen, end = set[str](), 0
    for position, letter in enumerate(letters, 1):
        seen.add(letter)
        if len(seen) == sigma:
            seen, end = set(), position
    return letters[:end]


def indices(done: Run) -> list[int]:
    return [int(line.split("\t")[2]) for line in done.output.splitlines()[1:]]


def over_cat(job: str, done: Run, name: str, most: float | None = None) -> None:
    limit = run(f"cat {name} > /dev/null", 9).seconds
    row(f"{job}, over `cat`", f"{done}; cat {duration(limit)}", done.seconds / limit, most=most)


def beside_seqkit(job: str, done: Run, command: str, lines: int) -> None:
    if not shutil.which("seqkit"):
        return row(job, f"{done}; seqkit is not installed")
    theirs = run(f"seqkit {command}")
    check(len(theirs.output.splitlines()) == lines, f"seqkit {command}")
    row(f"{job}, times faster than `seqkit {command}`", f"{done}; {theirs}", theirs.seconds / done.seconds, least=1)


def genome() -> None:
    chunk = "".join(whole_arches(list(random_word(3_000_000)), 4))
    index = 100 * arch_count(chunk, 4)
    name = save("genome.fa", [">chromosome\n", *[wrapped(chunk)] * 100])
    done = uniword(f"index -i {name}", 9)
    check(indices(done) == [index], "the index of the genome")
    over_cat("`index` on 305 MB of wrapped DNA", done, name, most=4)
    beside_seqkit("the same", done, f"stats --tabular {name}", 2)

    done = run(f"{UNIWORD} check --json -k {index + 1} -i {name}; [ $? = 1 ]")
    absent = json.loads(done.output)["absent"]
    # Each copy of the chunk takes up its share of the witness, and nothing is left for the last letter.
    letters, share = iter(chunk), absent[: index // 100]
    fits_exactly = all(letter in letters for letter in share) and next(letters, None) is None
    check(fits_exactly and absent[:-1] == share * 100, "the absent word")
    over_cat("`check` with k above the index", done, name)

    for command in ("index", "check -k 1000"):
        long = run(f"(echo '>long'; for i in $(seq 10); do tail -n +2 {name}; done) | {UNIWORD} {command} --json", 1)
        check(json.loads(long.output)["index"] == 10 * index, f"{command} on 3 GB")
        row(f"`{command}` on a 3 GB record: MB of memory", duration(long.seconds), long.megabytes, most=32)

    name = save("word.txt", [*[chunk] * 50, "\n"])
    done = uniword(f"index -i {name}")
    check(indices(done) == [index // 2], "the index of the plain word")
    over_cat("`index` on a plain word of 150 MB, with no alphabet named", done, name)


def records() -> None:
    reads = [random_word(150, seed=seed) for seed in range(SAMPLES)]
    qualities = [random_word(150, "FFFFFFF:,#", seed) for seed in range(SAMPLES)]
    header = "@A00123:45:HXXXXDSXY:1:1101:{}:{} 1:N:0:ACGTACGT\n"
    parts = (f"{header.format(i % 30011, i)}{reads[i % SAMPLES]}\n+\n{qualities[i % SAMPLES]}\n" for i in range(10**6))
    name = save("reads.fq", parts)
    run(f"gzip -1 -k -f {name}", 1)
    for file, job in ((name, "`index` on a million reads of 150 bases"), (f"{name}.gz", "the same, gzipped")):
        done = uniword(f"index -i {file}")
        check(indices(done) == [arch_count(read, 4) for read in reads] * 100, job)
        beside_seqkit(job, done, f"fx2tab -n -l -g {file}", 10**6)

    proteins = [random_word(400, PROTEIN, seed) for seed in range(SAMPLES)]
    texts = [wrapped(protein) for protein in proteins]
    name = save("proteins.fa", (f">sp|P{i:06}|NAME_HUMAN a protein\n{texts[i % SAMPLES]}" for i in range(500_000)))
    done = uniword(f"index -i {name}")
    check(indices(done) == [arch_count(protein, 20) for protein in proteins] * 50, "the indices of the proteins")
    beside_seqkit("`index` on 500,000 proteins of 400 letters", done, f"fx2tab -n -l -g {name}", 500_000)


def events() -> None:
    chunk = whole_arches(random.Random(1).choices(EVENTS, k=200_000), len(EVENTS))
    name = save("events.txt", ["\n".join(chunk) + "\n"] * 100)
    done = uniword(f"index --whole --sep , -i {name}")
    check(indices(done) == [100 * arch_count(chunk, len(EVENTS))], "the index of the events")
    over_cat("`index` on 20 million events, one a line", done, name)

    # A thousand cases are open at a time.
    trace = chunk[:200]
    rows = (
        f"case {group}-{case},{event},2024-01-{1 + step // 24:02} {step % 24:02}:00:00+01:00\n"
        for group in range(10)
        for step, event in enumerate(trace)
        for case in range(1000)
    )
    name = save("log.csv", ["case,activity,time\n", *rows])
    done = uniword(f"index --event activity --case case --time time -i {name}")
    check(indices(done) == [arch_count(trace, len(EVENTS))] * 10_000, "the indices of the cases")
    over_cat("`index` on a CSV log of 2 million events, sorted by time", done, name)


def reading() -> None:
    for part in (genome, records, events):
        part()
        for file in SCRATCH.iterdir():
            if file.stat().st_size > 10**7:
                file.unlink()
