"""The minimal automaton of the oligos, made without uniword, for libfte to work on.

As a script, `oligo_automaton.py FILE RANK` unranks with libfte from a cold start, given the automaton in FILE.
It prints the word, and the seconds that libfte took without Python's own start.
"""

from __future__ import annotations

import sys
import time
from pathlib import Path

from peers import DNA, fst_text

LENGTH = 150
GC = range(60, 91)
FORBIDDEN = ("GAATTC", "GGATCC", "AAAA", "CCCC", "GGGG", "TTTT")

# The longest end of the word that starts a forbidden one, its G and C, the arches needed, and the open arch.
State = tuple[str, int, int, frozenset[str]]


def after(state: State, base: str) -> State | None:
    end, gc, needed, seen = state
    end += base
    gc += base in "GC"
    if end.endswith(FORBIDDEN) or gc > GC[-1]:
        return None
    while not any(word.startswith(end) for word in FORBIDDEN):
        end = end[1:]
    seen = seen | {base} if needed else seen
    return (end, gc, needed - 1, frozenset()) if len(seen) == len(DNA) else (end, gc, needed, seen)


def text(k: int) -> str:
    from automata.fa.dfa import DFA

    states: list[State] = [("", 0, k, frozenset())]
    numbers = {states[0]: 0}
    moves: dict[int, dict[str, int]] = {}
    for number, state in enumerate(states):
        moves[number] = {}
        for base in DNA:
            if (target := after(state, base)) is not None:
                if target not in numbers:
                    numbers[target] = len(states)
                    states.append(target)
                moves[number][base] = numbers[target]
    finals = {number for (_, gc, needed, _), number in numbers.items() if gc in GC and not needed}
    minimal = DFA(
        states=set(moves),
        input_symbols=set(DNA),
        transitions=moves,
        initial_state=0,
        final_states=finals,
        allow_partial=True,
    ).minify()

    order = [minimal.initial_state, *(minimal.states - {minimal.initial_state})]
    place = {state: number for number, state in enumerate(order)}
    rows = [{base: place[to] for base, to in minimal.transitions[state].items()} for state in order]
    return fst_text(rows, [place[state] for state in minimal.final_states])


if __name__ == "__main__":
    from fte.formats.regex.dfa import DFA

    automaton = Path(sys.argv[1]).read_text()
    started = time.perf_counter()
    table = DFA(automaton, LENGTH)
    print(table.unrank(int(sys.argv[2]), LENGTH).decode(), time.perf_counter() - started)
