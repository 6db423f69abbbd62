"""The sizes of what `cover` finds, beside NIST's generator, lower bounds and members drawn at random."""

from __future__ import annotations

import itertools
import math
import random
import string

from measure import check, row, uniword, write

# k, the events, the rows from NIST's generator, and the pass mark.
ARRAYS = [
    (3, 10, 16, 10),
    (3, 30, 28, 14),
    (3, 100, None, 18),
    (4, 6, 34, 24),
    (4, 10, 64, 50),
    (4, 20, 120, 84),
    (5, 8, None, 225),
]


def orders(tests: list[str], k: int) -> set[tuple[str, ...]]:
    return {order for test in tests for order in itertools.combinations(test, k)}


def arrays() -> None:
    for k, events, theirs, most in ARRAYS:
        done = uniword(f"cover -k {k} -a {''.join(chr(0x4E00 + event) for event in range(events))} --no-repeats", 1)
        rows = done.output.split()
        is_permutation = all(len(set(each)) == len(each) == events for each in rows)
        check(is_permutation and len(orders(rows, k)) == math.perm(events, k), f"the array for {k} of {events}")
        row(f"rows for k = {k} on {events} events", f"{done}; NIST's generator: {theirs or '–'}", len(rows), most=most)
    done = uniword("cover -k 3 -s 1000 --no-repeats", 1)
    row("rows for k = 3 on 1,000 events, checked by `cover` alone", str(done), len(done.output.splitlines()))


def protocol() -> str:
    """25 events and 10 states in a ring, each of which takes 8 of the events."""
    dice = random.Random(1)
    arcs = (
        f"{state} {dice.randrange(10) if place else (state + 1) % 10} {event}"
        for state in range(10)
        for place, event in enumerate(dice.sample(string.ascii_lowercase[:25], 8))
    )
    return f"--charset a-y --automaton {write('protocol', chr(10).join([*arcs, '0']))}"


def under_rules(job: str, options: str, length: int) -> None:
    """Tests are drawn with `length` letters."""
    done = uniword(f"cover -k 3 {options}", 1)
    tests = done.output.split()
    held = orders(tests, 3)
    drawn = uniword(f"sample {options.replace('-n ..25', '')} -n {length} -c 100000 --seed 1", 1).output.split()
    missing, needed = set(held), 0
    for needed, test in enumerate(drawn, 1):  # noqa: B007
        own = orders([test], 3)
        check(own <= held, f"the possible orders of {job}")
        missing -= own
        if not missing:
            break
    fewest = math.ceil(len(held) / math.comb(length, 3))
    at_random = f"{needed:,}" if not missing else f"over {needed:,}"
    row(
        f"tests for {job}",
        f"{done}, {sum(map(len, tests))} letters; at least {fewest}; at random {at_random}",
        len(tests),
    )


def covering() -> None:
    arrays()
    under_rules("a protocol of 25 events and 10 states", protocol(), 76)
    under_rules("the same, with at most 25 events in a test", f"{protocol()} -n ..25", 25)
    pairs = " ".join(f"--not-regex '.*{later}.*{earlier}.*'" for earlier, later in ("ab", "cd", "ef"))
    under_rules("14 events without repeats, and three fixed pairs", f"--charset a-n --no-repeats {pairs}", 14)
