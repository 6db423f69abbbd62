"""Random jobs, each by the way that uniword picks and by every way that can be forced.

A job runs on one thread, and its time is that of the processor. SWEEP_SEED and SWEEP_JOBS pick other jobs, and each
job that misses a target gets a row.
"""

from __future__ import annotations

import os
import random
import re
import resource
import shlex
import signal
import subprocess
from dataclasses import dataclass

from measure import SCRATCH, UNIWORD, check, duration, row
from planner import ENGINES, RULE_ENGINES
from sweep_jobs import Job, job

# A job is given up after the most seconds, unless another way shows that it can be done.
# One that takes less than the least is not judged.
MOST_SECONDS = 2.0
LEAST_SECONDS = 0.1

# A job that is too quick is tried again with words that are this many times longer.
SCALES = (1, 3, 9, 27, 81)

# Another way is stopped once it has taken this share of the chosen one's time.
RIVAL_SHARE = 0.7

EMPTY_CLASSES = [
    "-n 2000 --dna --gc 60.. --gc ..59",
    "-n 1e6 --dna --content A=30%.. --content C=30%.. --content G=41%..",
    "-n 1e5 --dna --content A=..20% --content C=..25% --content G=..25% --content T=..29%",
    "-n 1e5 -k 20000 --dna --gc 65..70",
    "-n 1000002 --dna --regex '(AA|CC|GG|TT)*' --gc 50..50",
    "-n 1..10000 --dna --gc 60.. --content A=41%..",
]


@dataclass
class Outcome:
    """`seconds` is infinite for a run that was stopped or refused."""

    seconds: float
    output: bytes
    notes: str


def timed(arguments: list[str], limit: float, statuses: tuple[int, ...] = (0,)) -> Outcome:
    def set_limit() -> None:
        signal.setitimer(signal.ITIMER_PROF, limit)

    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    command = [*shlex.split(UNIWORD), *arguments, "-j", "1"]
    done = subprocess.run(command, cwd=SCRATCH, capture_output=True, preexec_fn=set_limit, check=False)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    check(done.returncode in (0, 1, 2, -signal.SIGPROF), f"{shlex.join(arguments)} ended with {done.returncode}")
    seconds = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    return Outcome(seconds if done.returncode in statuses else float("inf"), done.stdout, done.stderr.decode())


def ways(of: Job, dice: random.Random) -> tuple[list[str], dict[str, list[str]]] | None:
    """The job's command, and the same with each way forced. None if no word can be found to rank."""
    command = [{"seeded": "sample", "quick": "sample"}.get(of.verb, of.verb), *of.options, *of.extra]
    if of.verb == "unrank":
        command.append(dice.choice(["0", "1000", "10^20"]))
    if of.verb == "rank":
        drawn = timed(["sample", *of.options, "--quick", "--seed", "1"], MOST_SECONDS)
        if not drawn.output.strip():
            return None
        (SCRATCH / "word").write_bytes(drawn.output)
        command += ["-i", "word"]
    forced = {engine: [*command, "--method", engine] for engine in (RULE_ENGINES if of.has_rule else ENGINES)}
    if of.verb != "quick":
        return command, forced
    return [*command, "--quick"], {"tries": [*command, "--quick", "--only-tries"], **forced}


def check_members(of: Job, words: bytes) -> None:
    (SCRATCH / "words").write_bytes(words)
    checked = timed(["check", *of.options, "--keep-empty", "-i", "words"], 60)
    check(checked.seconds < 60, f"the sample of {shlex.join(of.options)}: {checked.notes}")


def estimate(notes: str, of: Job) -> float | None:
    """The seconds that `-v` gives for the engine that was chosen, if they are for the whole job."""
    found = re.search(r"(table|walk|blocks|sweep|halves)[^:;]*: expected.*\(for (\d+) at once: (.*?)\)", notes)
    if found is None or "--by-length" in of.extra or found[2] != (of.extra[1] if of.extra else "1"):
        return None
    seconds = re.search(rf"{found[1]} (\S+) s", found[3])
    return float(seconds[1]) if seconds else None


def shown(arguments: list[str]) -> str:
    return "`" + shlex.join(arguments).replace("|", "\\|") + "`"


def quickest(arguments: list[str], statuses: tuple[int, ...] = (0,)) -> Outcome:
    return min((timed(arguments, 20, statuses) for _ in range(5)), key=lambda outcome: outcome.seconds)


def judge(of: Job, dice: random.Random, ratios: list[float], errors: list[float]) -> bool:
    """Adds the job's time over its best way's to `ratios`, and how far its estimate is off to `errors`.

    Gives False if the job is too quick to be judged.
    """
    if (commands := ways(of, dice)) is None:
        return True
    command, forced = commands
    chosen = timed([*command, "-v"], MOST_SECONDS)
    if "has 0 members" in chosen.notes or "is past the end" in chosen.notes:
        return True
    if chosen.seconds < LEAST_SECONDS:
        return False
    limit = RIVAL_SHARE * min(chosen.seconds, MOST_SECONDS)
    rivals = {name: timed(arguments, limit) for name, arguments in forced.items()}
    best = min(rivals, key=lambda name: rivals[name].seconds)
    if chosen.seconds > MOST_SECONDS > rivals[best].seconds:
        chosen = timed([*command, "-v"], max(MOST_SECONDS, 11 * rivals[best].seconds))
    elif chosen.seconds > MOST_SECONDS:
        row(shown(command), f"no way ends within {MOST_SECONDS:g} s")
        return True

    if of.verb == "quick" and chosen.output:
        check_members(of, chosen.output)
    elif chosen.output:
        answers = {rival.output for rival in rivals.values() if rival.seconds < float("inf")}
        check(answers <= {chosen.output}, f"the ways of {shlex.join(command)}")
    ratios.append(max(1.0, chosen.seconds / rivals[best].seconds))
    if ratios[-1] > 2:
        measured = f"{chosen.seconds:.2f} s; by {best} {duration(rivals[best].seconds)}"
        row(shown(command), measured, ratios[-1], most=2)
    if of.verb != "quick" and (expected := estimate(chosen.notes, of)) is not None:
        # The estimate is made once the rule is compiled, which listing one word takes too.
        seconds = chosen.seconds - timed(["list", *of.options, "--limit", "1"], MOST_SECONDS).seconds
        if LEAST_SECONDS < seconds < float("inf"):
            errors.append(max(expected / seconds, seconds / expected))
            if errors[-1] > 3:
                row(shown(command), f"{seconds:.2f} s; estimated {duration(expected)}", errors[-1], most=3)
    return True


def share_within(values: list[float], most: float) -> float:
    return 100 * sum(value <= most for value in values) / len(values)


def sweep() -> None:
    seed, jobs = int(os.environ.get("SWEEP_SEED", "1")), int(os.environ.get("SWEEP_JOBS", "500"))
    ratios: list[float] = []
    errors: list[float] = []
    for number in range(jobs):
        for scale in SCALES:
            dice = random.Random(f"{seed} {number}")
            if judge(job(dice, scale), dice, ratios, errors):
                break
    judged = f"{len(ratios)} of {jobs} jobs take over {LEAST_SECONDS} s, and end by some way"
    row("percent within 2 times their best way", judged, share_within(ratios, 2), least=99)
    row("the worst over its best way", "", max(ratios), most=10)
    row("percent of estimates within 3 times", f"{len(errors)} estimates", share_within(errors, 3), least=100)

    start = quickest(["count", "-n", "1", "-k", "0", "--dna"]).seconds
    for options in map(shlex.split, EMPTY_CLASSES):
        counted, refused = quickest(["count", *options]), quickest(["sample", *options], (2,))
        check(counted.output == b"0\n" and "has 0 members" in refused.notes, f"that {options} is empty")
        slowest = max(counted.seconds, refused.seconds)
        measured = f"{duration(slowest)}; {duration(start)}"
        row(f"the empty {shown(options)}, over the start", measured, slowest / start, most=2)
