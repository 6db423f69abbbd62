"""The other tools, given the automaton of (arches done, letters seen).

As a script, `peers.py N K` ranks the DNA word on standard input with libfte, from a cold start. It prints the
rank, and the seconds that libfte took without Python's own start.
"""

from __future__ import annotations

import itertools
import sys
import time
from typing import Any

DNA = "ACGT"
PRIME = (1 << 61) - 1


def transitions(k: int, letters: str = DNA) -> list[dict[str, int]]:
    """The moves of each state. The first state is the start, and the last accepts."""
    full = (1 << len(letters)) - 1
    # A full set of letters is the next arch's empty one, so the states are numbered without gaps.
    states = [
        {letter: arches * full + (seen | 1 << bit) for bit, letter in enumerate(letters)}
        for arches in range(k)
        for seen in range(full)
    ]
    return [*states, dict.fromkeys(letters, k * full)]


def fst_text(moves: list[dict[str, int]], finals: list[int]) -> str:
    """An automaton that starts at state 0, as libfte reads it."""
    lines = [f"{state}\t{to}\t{ord(c)}\t{ord(c)}" for state, row in enumerate(moves) for c, to in row.items()]
    return "\n".join([*lines, *map(str, finals)])


def libfte(n: int, k: int) -> Any:
    from fte.formats.regex.dfa import DFA

    moves = transitions(k)
    return DFA(fst_text(moves, [len(moves) - 1]), n)


def automata_lib(k: int) -> Any:
    from automata.base import config
    from automata.fa.dfa import DFA

    # Its own advice for speed: no checks and no frozen copies.
    config.should_validate_automata, config.allow_mutable_automata = False, True
    moves = dict(enumerate(transitions(k)))
    return DFA(
        states=set(moves), input_symbols=set(DNA), transitions=moves, initial_state=0, final_states={len(moves) - 1}
    )


def successors(automaton: Any, starts: list[str], count: int) -> list[list[str]]:
    """So many members after each start, by automata-lib."""
    n = len(starts[0])
    return [list(itertools.islice(automaton.successors(start, min_length=n, max_length=n), count)) for start in starts]


def count_by_recurrence(n: int, k: int, sigma: int) -> Any:
    """The count by the recurrence on σ numbers, in place on gmpy2's mutable integers."""
    import gmpy2

    g = [gmpy2.xmpz(1) for _ in range(sigma)]
    h = gmpy2.mpz(1)
    for m in range(1, n - k * sigma + 1):
        for v in range(2, sigma + 1):
            g[v - 1] *= v
        total = g[0].copy()
        for value in g[1:-1]:
            total += value
        total *= k
        total += g[-1]
        h = gmpy2.divexact(total, m)
        for v in range(sigma):
            g[v] += h
    return h * gmpy2.fac(sigma) ** k


def count_modulo_prime(n: int, k: int, sigma: int) -> int:
    """The count modulo PRIME, by the same recurrence with the divisions put off to the end."""
    h, g, denominator = 1, [1] * sigma, 1
    for m in range(1, n - k * sigma + 1):
        g = [v * value for v, value in enumerate(g, 1)]
        h = (k * sum(g) - (k - 1) * g[-1]) % PRIME
        g, denominator = [(h + m * value) % PRIME for value in g], denominator * m % PRIME
    for v in range(1, sigma + 1):
        h *= pow(v, k, PRIME)
    return h * pow(denominator, -1, PRIME) % PRIME


if __name__ == "__main__":
    sys.set_int_max_str_digits(0)
    libfte(1, 0)
    word = sys.stdin.buffer.read().strip()
    started = time.perf_counter()
    table = libfte(int(sys.argv[1]), int(sys.argv[2]))
    print(table.rank(word), time.perf_counter() - started)
