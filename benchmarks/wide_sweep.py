"""Every command and Python function on random inputs, each beside the best other way to its answer.

SWEEP_SEED and SWEEP_JOBS pick other jobs, and SWEEP_KINDS some kinds. Each call that misses a target gets a row.
"""

from __future__ import annotations

import math
import os
import random
import signal
import time
import warnings
from collections.abc import Callable

from measure import check, duration, row
from sweep import share_within, timed

# A way is given up after this long.
MOST_SECONDS = 1.5

# What nobody waits for: in a command, besides its start; and in a call.
UNNOTICED_COMMAND_SECONDS = 0.02
UNNOTICED_CALL_SECONDS = 2e-5

# A call of up to this long is repeated.
REPEATED_SECONDS = 0.02
REPEATS = 4


def interrupt(*_: object) -> None:
    raise TimeoutError


def time_call(call: Callable[[], object], limit: float) -> tuple[float, object]:
    """The time of a call, and its answer. A short one is repeated."""
    signal.signal(signal.SIGALRM, interrupt)
    least, answer = math.inf, None
    try:
        signal.setitimer(signal.ITIMER_REAL, limit)
        for _ in range(REPEATS):
            started = time.perf_counter()
            answer = call()
            least = min(least, time.perf_counter() - started)
            if least > REPEATED_SECONDS:
                break
        signal.setitimer(signal.ITIMER_REAL, 0)
    except TimeoutError:
        pass
    except ValueError:
        signal.setitimer(signal.ITIMER_REAL, 0)
    return least, answer


def time_way(way: Callable[[], object] | list[str], limit: float) -> tuple[float, object]:
    if isinstance(way, list):
        return timed(way, limit, (0, 1)).seconds, None
    return time_call(way, limit)


def sweep() -> None:
    from wide_jobs import KINDS

    warnings.simplefilter("ignore")
    seed, jobs = int(os.environ.get("SWEEP_SEED", "1")), int(os.environ.get("SWEEP_JOBS", "600"))
    kinds = [kind for kind in KINDS if kind.__name__ in os.environ.get("SWEEP_KINDS", kind.__name__).split()]
    ratios: list[float] = []
    unfinished = 0
    for number in range(jobs):
        kind = kinds[number % len(kinds)]
        job = kind(random.Random(f"{seed} {number}"))
        name = f"{kind.__name__}: {job.inputs}"

        ours = job.calls | {f"`{' '.join(arguments)[:50]}`": arguments for arguments in job.commands}
        seconds, answers = dict[str, float](), []
        for way, run in (ours | job.others | job.neighbours).items():
            # Another way only matters if it is faster than the best so far.
            limit = MOST_SECONDS if way in ours else min(MOST_SECONDS, *seconds.values()) + 1e-3
            seconds[way], answer = time_way(run, limit)
            if answer is not None and way not in job.neighbours:
                answers.append(answer)
        check(all(answer == answers[0] for answer in answers), name)

        best = min(seconds, key=lambda way: seconds[way])
        if seconds[best] == math.inf:
            unfinished += 1
            row(name, f"no way ends within {MOST_SECONDS:g} s")
            continue
        for way, run in ours.items():
            unnoticed = UNNOTICED_CALL_SECONDS if way in job.calls else UNNOTICED_COMMAND_SECONDS
            took = seconds[way]
            if took == math.inf and 11 * seconds[best] > MOST_SECONDS:
                took, _ = time_way(run, 11 * seconds[best])
            ratios.append(max(1.0, took / (seconds[best] + unnoticed)))
            if ratios[-1] > 3:
                row(name, f"{way} {duration(took)}; {best} {duration(seconds[best])}", ratios[-1], most=3)

    row("percent within 3 times their best way", f"{len(ratios)} calls and commands", share_within(ratios, 3), least=99)
    row("the worst over its best way", f"{unfinished} of {jobs} jobs end by no way", max(ratios), most=10)
