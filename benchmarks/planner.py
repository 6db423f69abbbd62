"""The planner's choice against each engine forced by hand, and its memory estimates against real peaks."""

from __future__ import annotations

import re

from measure import UNIWORD, check, duration, row, run_once, uniword

ENGINES = ("table", "walk", "blocks")
RULE_ENGINES = ("table", "sweep", "halves")

# σ, n, values of k from small to large, and how many queries are "many".
CLASSES = [
    (2, 600, (3, 200), 5000),
    (2, 30_000, (3, 10_000), 20),
    (4, 1000, (3, 114, 250), 2000),
    (4, 20_000, (3, 2400, 4990), 10),
    (8, 12_000, (2, 550), 10),
    (12, 40_000, (2, 1070), 2),
    (20, 1000, (1, 14), 500),
    (20, 8000, (2, 110), 5),
    (256, 1200, (1, 4), 100),
    (1000, 2200, (1, 2), 30),
]

# Around the lengths where blocks overtake the walk. An exact index moves that point.
EXACT = [
    "-n 3000 -k 360 -s 4",
    "-n 8000 -k 360 -s 8",
    "-n 25000 -k 670 -s 12",
    "-n 50000 -k 690 -s 20",
    "-n 20000 -k 1 -s 16",
    "-n 40000 -k 1 -s 16",
    "-n 20000 -k 0 -s 64",
]

OLIGOS = "--dna --max-run 3 --gc 40..60 --avoid GAATTC --avoid GGATCC"

# A class under rules, and how many queries are "many".
UNDER_RULES = [
    (f"-n 150 -k 2 {OLIGOS}", 100_000),
    (f"-n 400 -k 2 {OLIGOS}", 30_000),
    (f"-n 100..300 {OLIGOS}", 30_000),
    ("-n 4000 --dna --max-run 3", 3000),
    ("-n 20000 --dna --max-run 3", 300),
    ("-n 3000 -k 3 --dna --max-run 3 --avoid GAATTC", 30),
    ("-n 4000 -k 2 --protein --max-run 3", 30),
    ("-n 1000 -k 100 --dna --max-run 3", 10_000),
    ("-n 1..256 --regex '([a-z]+ )+[a-z]+'", 50_000),
]


def compare(name: str, job: str, engines: tuple[str, ...]) -> None:
    auto = uniword(f"{job} -v")
    expected = auto.output
    picked = next(engine for engine in engines if f"; {engine}" in auto.notes.split(":")[1])
    times = {"auto": auto.seconds}
    for engine in engines:
        # An engine that is refused, or far slower than the planner's, cannot be the best.
        tried = run_once(f"{UNIWORD} {job} --method {engine}", 2 * auto.seconds + 0.1)
        if tried.status == 0:
            check(tried.output == expected, f"{job} by {engine}")
            times[engine] = tried.seconds
    # Taking turns lets a noisy spell hit all alike.
    for _ in range(12 if auto.seconds < 0.05 else 3):
        for engine in times:
            times[engine] = min(times[engine], uniword(f"{job} --method {engine}", 1).seconds)
    seconds = times.pop("auto")
    fastest = min(times, key=times.__getitem__)
    measured = f"{picked} {duration(seconds)}; best {fastest} {duration(times[fastest])}"
    row(name, measured, seconds / times[fastest], most=1.5)


def choice() -> None:
    for sigma, n, ks, many in CLASSES:
        for k, queries in [(k, queries) for k in ks for queries in (1, many)]:
            compare(
                f"{queries} at ({n}, {k}, {sigma})", f"sample -n {n} -k {k} -s {sigma} -c {queries} --seed 1", ENGINES
            )
    for options in EXACT:
        compare(f"1 of `{options} --exact`", f"sample {options} --exact --seed 1", ENGINES)
    for options, many in UNDER_RULES:
        for queries in (1, many):
            compare(f"{queries} of `{options}`", f"sample {options} -c {queries} --seed 1", RULE_ENGINES)


def memory() -> None:
    for job in [
        "count -n 8 -k 2 -s 3",
        "count -n 3e7 -k 100 -s 4",
        "count -n 3e7 -k 1 -s 2 --exact",
        "count -n 1e6 -k 120000 -s 4",
        "count -n 1e6 -k 2 -s 100",
        "count -n 3e5 -k 4000 -s 20",
        "count -n 1e6 -k 45000 -s 8",
        "count -n 1e6 -k 200000 -s 4 -j 8",
        "sample -n 1000 -k 114 -s 4 --method table",
        "sample -n 3000 -k 366 -s 4 --method table",
        "sample -n 1200 -k 1 -s 1000 --method table",
        "sample -n 1200 -k 1 -s 1000",
        "sample -n 3000 -k 2 -s 256",
        "sample -n 20000 -k 1 -s 20000",
        "sample -n 65536 -k 1 -s 65536",
        "count -n 3 -s 65536 --no-repeats",
        "sample -n 1e7 -k 2500000 -s 4",
        "sample -n 1e6 -k 120000 -s 4",
        "sample -n 3e5 -k 36000 -s 4 --exact",
        "sample -n 2e5..3e5 -k 36000 -s 4 --exact --order lex",
        "sample -n 1e6 -k 1 -s 4 --exact",
        "sample -n 1e5 -k 2600 -s 12 --exact",
        "sample -n 30000 -k 400 -s 20 --method blocks",
        "sample -n 1e5 -k 4590 -s 8",
        "sample -n 35000 -k 495 -s 20",
        "sample -n 20000 -k 300 -s 20 --exact --method walk",
        "sample -n 10000 -k 5 -s 256",
        "sample -n 30000 -k 110 -s 256",
        "sample -n 7000 -k 1 -s 1000 --max-memory 45M",
        "sample -n 2e7 -k 10 -s 3",
        "sample -n ..1e7 -k 10 -s 4",
        "sample -n ..1e7 -k 10 -s 4 --order lex",
        f"sample -n 150 -k 2 {OLIGOS} --method table",
        f"sample -n 500 -k 2 {OLIGOS} --method sweep",
        "sample -n 2000 -k 200 --dna --max-run 3 --method sweep",
        "sample -n 1e5 --dna --max-run 3 --method sweep",
        "sample -n 1e6 --dna --max-run 3",
        "sample -n 4e6 --dna --max-run 3",
        "sample -n 1e6 -k 3 --dna --max-run 3 --avoid GAATTC",
        "unrank -n 2e5 -k 3 --dna --max-run 3 --avoid GAATTC 5000",
        "sample -n 1e5..2e5 --order lex -k 2 --protein --max-run 3",
        "sample -n 2500 -k 1 -s 256 --max-run 2",
        "sample -n 5000 -k 1 -s 256 --max-run 2",
        "sample -n 100 --regex '.*a.{17}'",
        "count -n 1e7 --dna --max-run 3 --avoid GAATTC",
    ]:
        done = uniword(f"{job} {'--seed 1' * job.startswith('sample')} -v > /dev/null", 1)
        found = re.search(r"needs about ([\d.]+) (\w)iB", done.notes)
        check(found is not None, f"no estimate for {job}")
        estimate = float(found[1]) * 1024 ** (1 + "KMG".index(found[2])) / 1e6 if found else 0.0
        row(f"`{job}`", f"{estimate:.0f} MB; peak {done.megabytes:.0f} MB", estimate / done.megabytes, least=1, most=3)
