"""Classes under rules: oligos and patterns against libfte and automata-lib, long words, and refusals."""

from __future__ import annotations

import itertools
import random
import re
import shlex
import string
import sys

import gmpy2
import oligo_automaton
import peers
from bulk import into_a_pipe
from measure import (
    ROOT,
    SCRATCH,
    UNIWORD,
    Run,
    best,
    check,
    duration,
    random_word,
    round_trip,
    row,
    run,
    run_once,
    uniword,
    write,
)

OLIGOS = "-n 150 --dna --max-run 3 --gc 40..60 --avoid GAATTC --avoid GGATCC"


def oligo_file(k: int, automaton: str, size: int = 200_000) -> None:
    from fte.formats.regex.dfa import DFA

    theirs, generator = DFA(automaton, 150), random.Random(1)
    ranks = [generator.randrange(theirs.num_words(150)) for _ in range(size)]
    some = ranks[:: size // 2000]
    words = [theirs.unrank(rank, 150) for rank in some]
    options = f"{OLIGOS} -k {k} -j 1"
    listed = uniword(f"unrank {options} -i {write('ranks', chr(10).join(map(str, ranks)))}", 1).output
    check(listed.encode().split()[:: size // 2000] == words, f"the oligos at k = {k}")
    ranked = uniword(f"rank {options} -i {write('words', listed)}", 1).output
    check(ranked.split() == list(map(str, ranks)), f"the ranks of oligos at k = {k}")
    for name, file, call, least in (
        ("unrank", "ranks", lambda: [theirs.unrank(rank, 150) for rank in some], 15),
        ("rank", "words", lambda: [theirs.rank(word) for word in words], None),
    ):
        ours, warm = uniword(f"{name} {options} -i {file} > /dev/null", 5).seconds / size, best(call) / len(some)
        job = f"{name} a file of {size:,} oligos at k = {k}, one thread: libfte's warm call over ours"
        row(job, f"{duration(ours)} each; libfte {duration(warm)}", warm / ours, least=least)


def oligos() -> None:
    automaton, rank = oligo_automaton.text(2), 10**85 // 7
    script = shlex.join([sys.executable, str(ROOT / "benchmarks" / "oligo_automaton.py")])
    times = []
    for _ in range(3):
        done = run(f"{script} {write('automaton', automaton)} {rank}", 1)
        word, seconds = done.output.split()
        times.append(float(seconds))
    theirs, ours = Run(min(times), done.megabytes, 0), uniword(f"unrank {OLIGOS} -k 2 {rank}", 15)
    check(ours.output == word, "one oligo")
    row("one oligo, cold: libfte's time over ours", f"{ours}; libfte {theirs}", theirs.seconds / ours.seconds, least=20)
    oligo_file(2, automaton)
    oligo_file(0, oligo_automaton.text(0))


def pattern(text: str, n: int, size: int) -> None:
    from automata.fa.dfa import DFA
    from automata.fa.nfa import NFA
    from fte.formats.regex import RegexFormat
    from uniword import UniversalWords, rules

    ours = UniversalWords(n, 0, "".join(map(chr, range(32, 127))), rule=rules.regex(text))
    libfte, generator = RegexFormat(text, length=n), random.Random(1)
    # automata-lib's patterns cannot spell a space or a point, so two other letters stand in for them.
    choice = f"({'|'.join(string.ascii_lowercase)})"
    spelled = text.replace("[a-z]", choice).replace(" ", "S").replace(r"\.", "P").replace("@", "A")
    automaton = DFA.from_nfa(NFA.from_regex(spelled), minify=True)
    words = ours.sample(2000, seed=1)
    check(ours.cardinality == libfte.cardinality == automaton.count_words_of_length(n), f"the count of {text}")
    check(all(re.fullmatch(text, word) for word in words), f"the samples of {text}")
    check(ours.rank_batch(words) == [libfte.rank(word.encode()) for word in words], f"the ranks of {text}")

    count = libfte.cardinality
    theirs = {
        "libfte": best(lambda: [libfte.unrank(generator.randrange(count)) for _ in range(2000)], 9) / 2000,
        "automata-lib": best(lambda: [automaton.random_word(n) for _ in range(100)]) / 100,
    }
    each = best(lambda: ours.sample(size, seed=1), 9) / size
    measured = "; ".join([f"{duration(each)} each", *(f"{name} {duration(time)}" for name, time in theirs.items())])
    job = f"sample {size:,} of `{text}` at n = {n} from Python: the faster peer over ours"
    row(job, measured, min(theirs.values()) / each, least=10)


def patterns() -> None:
    pattern(r"[a-z]+@[a-z]+\.com", 30, 100_000)
    pattern("([a-z]+ )+[a-z]+", 256, 20_000)


def without_long_runs(n: int) -> int:
    """The DNA words with runs of at most 3, modulo a prime, by the length of their last run."""
    one, two, three = 4, 0, 0
    for _ in range(n - 1):
        one, two, three = 3 * (one + two + three) % peers.PRIME, one, two
    return (one + two + three) % peers.PRIME


def trip(n: int, rule: str, repeats: int) -> tuple[Run, Run, str]:
    """The rank and the unrank of a random member, and that rank. A run of its own checks it with `--verify`."""
    word = uniword(f"sample -n {n} {rule} --quick --seed 1", 1).output
    ranked, unranked = round_trip(word, f"-n {n} {rule}", repeats)
    rank = (SCRATCH / "rank").read_text().strip()
    check(uniword(f"rank -n {n} {rule} --verify -i word", 1).output == rank, f"the double check of {rule}")
    return ranked, unranked, rank


def long_words() -> None:
    _, free, _ = trip(10**6, "--dna -k 120000", 2)
    *both, rank = trip(10**6, "--dna --max-run 3", 2)
    number = gmpy2.mpz(rank)
    other = number + 1
    product = best(lambda: number * other)
    for name, done in zip(("rank", "unrank"), both, strict=True):
        measured = f"{done}, {done.seconds / product:.0f} products; an unrank without a rule: {free}"
        row(f"{name} 10⁶ letters with `--max-run 3`", measured, done.seconds / free.seconds, most=2)

    short, long = (trip(n, "--dna --max-run 3 -k 3 --avoid GAATTC", 2)[:2] for n in (10**5, 10**6))
    for name, few, many in zip(("rank", "unrank"), short, long, strict=True):
        row(f"{name} them with `-k 3 --avoid GAATTC`", f"{many}; 10⁵: {few}", many.seconds / few.seconds, most=20)


def large_alphabets() -> None:
    for job in ("count", "sample --seed 1", "sample"):
        free, limited = (uniword(f"{job} -n 300 -k 3 --protein {rule}", 9) for rule in ("", "--max-run 3"))
        uniword(f"{job} -n 300 -k 3 --protein --max-run 3 --verify", 1)
        measured = f"{limited}; without the rule: {free}"
        row(f"`{job} -n 300 -k 3 --protein --max-run 3`", measured, limited.seconds / free.seconds, most=5)
        command = f"{job} -n 2500 -k 1 -s 256 --max-run 2"
        uniword(f"{command} --verify", 1)
        row(f"`{command}`", str(uniword(command)))


def runs() -> None:
    rule = "--dna --max-run 3"
    start = uniword(f"sample -n 32 {rule} --seed 1", 1).output
    lines = run(f"{UNIWORD} list -n 32 {rule} --from {start} --limit 100000", 1).output.split()
    ends = ("".join(end) for end in itertools.product("ACGT", repeat=11))
    later = (word for end in ends if (word := start[:-11] + end) >= start and not re.search(r"(.)\1{3}", word))
    expected = list(itertools.islice(later, len(lines)))
    check(len(expected) > 1000 and lines[: len(expected)] == expected, "the listing without long runs")
    into_a_pipe(f"list `-n 32 {rule}`", f"{UNIWORD} list -n 32 {rule} --from {start}", 0.5)

    ours = uniword(f"count -n 1e6 {rule}", 5)
    answer = gmpy2.mpz(ours.output)
    check(answer % peers.PRIME == without_long_runs(10**6), "the count at n = 10^6")
    writing = best(answer.digits)
    measured = f"{duration(ours.seconds)}; GMP {duration(writing)}"
    row(
        "count at n = 10⁶ with `--max-run 3`, over GMP writing it in decimal", measured, ours.seconds / writing, most=10
    )


def refusals() -> None:
    for rule in (
        "--regex '.*a.{60}'",
        "--regex '.{0,30}a.{600}b.*'",
        "--regex '(?=.*a.{60}b).*'",
        "--regex '(?<=a.{60}).*|.*(?<=a.{60})'",
        f"--regex '{'(' * 5000}a{')*' * 5000}'",
        f"-k 5 --charset a-z --subsequence-of {string.ascii_lowercase * 200}",
        "-k 5 --charset a-z --regex '.*a.{19}'",
    ):
        done = run_once(f"ulimit -v 2000000; {UNIWORD} count -n 1000 {rule}")
        check(done.status == 2 and re.search("limit|nested", done.notes) is not None, f"the refusal of {rule[:40]}")
        row(f"seconds to refuse `{rule[:40]}` under a cap of 2 GB", str(done), done.seconds, most=5)
    motifs = {random_word(12, seed=seed) for seed in range(10_000)}
    rule = f"--dna --avoid-file {write('motifs', chr(10).join(sorted(motifs)))}"
    check(int(uniword(f"count -n 12 {rule}", 1).output) == 4**12 - len(motifs), "the count without 10,000 words")
    done = uniword(f"sample -n 150 {rule} -c 1000", 1)
    check(not any(word[i : i + 12] in motifs for word in done.output.split() for i in range(139)), "their samples")
    row("1,000 samples at n = 150 that avoid 10,000 words of 12 bases", str(done))
