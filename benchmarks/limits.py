"""Jobs that `-v` has no estimate for, against their real peaks; and how soon endless input is refused."""

from __future__ import annotations

import contextlib
import random
import re
import subprocess
import time

from measure import UNIWORD, check, duration, random_word, row, run_once, write

# While input is being read, a refusal only knows that more is needed. The budget then grows by this factor.
GROWTH = 1.2


GENE = "--dna --gc 40..60 --max-run 4 --avoid GAATTC"
PLATE = "--dna --gc 40..60 --max-run 2 --distance 3"

# Each at a usual size, and at about ten times that.
SEARCHES_AND_SAMPLES = [
    *(f"sample --quick -n {n} {GENE}" for n in ("1e7", "1e8")),
    *(f"sample --quick -n {n} -k {n // 8} --dna" for n in (10**7, 10**8)),
    *(f"sample --quick --distinct -n 30 -c {count} {GENE}" for count in ("1e5", "1e6")),
    *(f"sample --by-length --seed 1 -n ..{n} -c 300 --dna --max-run 3" for n in (300, 3000)),
    *(f"barcodes -n 16 -c {count} {PLATE}" for count in ("3e4", "3e5")),
    *(f"barcodes -n {n} --effort 0.01 {PLATE}" for n in (10, 12)),
    *(f"cover -k 4 -s {events} --no-repeats --effort 0.01" for events in (20, 36)),
    *(f"cover -k 3 -s {events} -n ..60 --max-run 1 --effort 0.01" for events in (25, 54)),
]

TOO_LARGE = [
    f"sample --quick -n 1e9 {GENE}",
    f"sample --quick --distinct -n 30 -c 1e8 {GENE}",
    f"barcodes -n 20 -c 1e8 {PLATE}",
    "barcodes -n 13 --dna --distance 3",
    "cover -k 5 -s 100 --no-repeats",
    "cover -k 4 -s 200 -n ..60 --max-run 1",
    "unrank -n 1e8 --dna --max-run 3 0",
]


def least_budget(job: str, peak: float) -> float:
    """The megabytes that a job asks for: what its last refusal names, as the budget is raised from half its peak."""
    asked = budget = peak / 2
    while True:
        done = run_once(f"{UNIWORD} {job} --max-memory {int(budget * 1e6)} > /dev/null", 30)
        found = re.search(r"(?:needs about|the budget of) ([\d.]+) (\w)iB", done.notes)
        if found is None:
            check(done.status < 2, f"{job}: {done.notes}")
            return asked
        asked = float(found[1]) * 1024 ** (1 + "KMG".index(found[2])) / 1e6
        budget = 1.005 * asked if asked > 1.02 * budget else GROWTH * budget


def budgets() -> None:
    word = random_word(4_000_000)
    write("long", word)
    write("pair", f"{word[:2_000_000]}\n{word[1:2_000_000]}")
    write("medium", word[:1_000_000])
    write("short", word[:40_000])
    write("many", "\n".join(word[start : start + 20] for start in range(0, len(word), 20)))
    generator = random.Random(1)
    write(
        "log",
        "\n".join(["c,e,t", *(f"{generator.randrange(10**5)},{event},{-i}" for i, event in enumerate(word[: 10**6]))]),
    )
    on_words = [
        "arches -i long",
        "arches --json -i long",
        "absent -i long",
        "power -k 1e18 -i long",
        "index --circular -i long",
        "normalize -k 1e5 -i long",
        "edit -k 7e5 --by insert -i long",
        "edit -k 130000 --by substitute -i medium",
        "edit -k 20 --by delete -i medium",
        "check -k 2e7 -i short",
        "simon -i pair",
        "concat -k 5 -i many",
        "absent --all --count -i long",
        "absent --minimal --limit 2 -i long",
        "absent --minimal --count -i short",
        "absent --minimal --sample 2 -i short",
        "coverage -k 6 -i many",
        "coverage -k 9 --missing -i many",
        "index --case c --event e --time t -i log",
        "rank -k 0 --verify -i long",
    ]
    others = [
        "table -n 1..3000 -k 1..60 -s 4",
        "table -n 1..1500 -k 0..40 --dna --max-run 3",
        "formula -k 1500 -s 6",
        "distribution -n 30000 -s 4",
        "distribution -n 1500 --dna --max-run 3",
        "language -k 3000 --dna --max-run 3",
        *SEARCHES_AND_SAMPLES,
    ]
    for job in [f"{job} --dna" for job in on_words] + others:
        done = run_once(f"{UNIWORD} {job} > /dev/null")
        check(done.status < 2, f"{job}: {done.notes}")
        asked = least_budget(job, done.megabytes)
        row(f"`{job}`", f"{asked:.0f} MB; peak {done.megabytes:.0f} MB", asked / done.megabytes, least=1, most=3)


def capped() -> None:
    for job in TOO_LARGE:
        done = run_once(f"ulimit -v 2000000; {UNIWORD} {job} > /dev/null")
        check(done.status == 2 and "budget" in done.notes, f"the refusal of {job}: {done.notes}")
        row(f"seconds to refuse `{job}` under a cap of 2 GB", str(done), done.seconds, most=2)


def pump(job: str, start: str, repeated: str) -> tuple[float, float]:
    """Feeds a command until it refuses more. Returns the seconds for which it read, and those after that."""
    chunk = repeated.encode() * (2**16 // len(repeated))
    command = f"ulimit -v 2000000; exec {UNIWORD} {job} > /dev/null"
    with subprocess.Popen(["sh", "-c", command], stdin=subprocess.PIPE, stderr=subprocess.PIPE) as child:
        assert child.stdin and child.stderr
        started = stopped = time.perf_counter()
        with contextlib.suppress(BrokenPipeError), child.stdin:
            child.stdin.write(start.encode())
            while stopped < started + 60:
                child.stdin.write(chunk)
                stopped = time.perf_counter()
        message = child.stderr.read().decode()
        check(child.wait() == 2 and re.search("limit|budget", message) is not None, f"endless {job}: {message}")
    return stopped - started, time.perf_counter() - stopped


def endless() -> None:
    """Under a cap of 2 GB, which a command that read on past its limit would break."""
    for name, job, start, repeated in [
        ("a line of ASCII", "absent", "", "ACGT"),
        ("a line of other letters", "absent", "", "αβγδ"),
        ("a line of tokens", "absent --sep ,", "", "open,read,"),
        ("tokens, one a line", "absent --whole --sep ,", "", "open\n"),
        ("a FASTA record", "arches", ">r\n", "ACGT" * 15 + "\n"),
        ("words", "concat -k 2", "", "abcab\n"),
        ("traces", "coverage -k 2 --sep ,", "", "open,read\n"),
        ("rows of a log", "index --case c --event e --time t", "c,e,t\n", "1,open,5\n"),
        ("one cell", "index --event e", 'c,e\n1,"', "y\n"),
        ("traces in XES", "index", '<log xes.version="1">', "<trace/>\n"),
        ("digits", "unrank -n 100 -k 2 --dna", "", "1"),
    ]:
        reading, refusing = pump(job, start, repeated)
        row(f"{name}: seconds from the limit to the refusal", f"limit after {duration(reading)}", refusing, most=2)
