"""Odd values, shared objects, forks and the system's caps."""

import copy
import enum
import gc
import inspect
import pickle
import signal
import subprocess
import sys
import threading
import typing
import warnings
import weakref
from collections import OrderedDict

import numpy
import oracle
import pytest
import uniword
from uniword import Options, Scanner, UniversalWords

linux = pytest.mark.skipif(sys.platform != "linux", reason="it needs Linux's fork and limits")


class Text(str, enum.Enum):  # noqa: UP042
    DNA = "ACGT"
    WORD = "GATC"
    ORDER = "lex"


class Loud(bytes):
    def __bytes__(self):
        return b"other"


def test_a_subclass_of_text_is_its_own_characters():
    # 4! · S(8, 4) surjections.
    assert UniversalWords(8, 1, Text.DNA).cardinality == UniversalWords(8, 1, Loud(b"ACGT")).cardinality == 40824
    assert UniversalWords(4, 1, Text.DNA).rank(Text.WORD) == oracle.members([4], 1, "ACGT").index("GATC")
    assert uniword.arches(Text.WORD).arches == ("GATC",)
    assert uniword.arches(Loud(b"abb")).arches == (b"ab",)
    assert type(UniversalWords((1, 2), 0, "a", order=Text.ORDER).order) is str


def test_sets_are_refused_and_ordered_views_are_not():
    words = UniversalWords(2, 1, "ab")
    for use in (words.rank, words.count_prefix, words.iter_from, uniword.arches, Scanner("ab").feed, Scanner):
        for unordered in ({"a", "b"}, frozenset("ab")):
            with pytest.raises(TypeError, match="a set has no order"):
                use(unordered)
    with pytest.raises(TypeError, match="item 1: a set has no order"):
        words.rank_batch(["ab", {"a", "b"}])
    assert {"a", "b"} not in words
    for view in ({"b": 1, "a": 2}.keys(), OrderedDict(b=1, a=2).keys(), {1: "b", 2: "a"}.values()):
        assert list(UniversalWords(2, 1, view)) == [("b", "a"), ("a", "b")]
        assert words.rank(view) == 1


def test_nan_is_no_letter():
    values = numpy.array([1.0, 2.0, numpy.nan, numpy.nan])
    for use in (uniword.universality_index, lambda word: uniword.is_congruent([1.0], word, 1), Scanner):
        for word in (values, values.astype("float32"), values.tolist(), [(value, 0) for value in values]):
            with pytest.raises(ValueError, match=r"nan.* at position 3"):
                use(word)
    assert uniword.universality_index(values[:2]) == 1


def test_index_takes_a_start_and_a_stop_as_on_a_list():
    def outcome(sequence, *arguments):
        try:
            return sequence.index(*arguments)
        except ValueError:
            return None

    words, members = UniversalWords(3, 1, "ab"), oracle.members([3], 1, "ab")
    ends = [-9, -4, -1, 0, 2, 3, 9]
    for ours, listed in ((words, members), (words[5:0:-2], members[5:0:-2])):
        for arguments in [
            (w, *pair) for w in [*members, "aaa"] for a in ends for pair in [(a,), *((a, b) for b in ends)]
        ]:
            assert outcome(ours, *arguments) == outcome(listed, *arguments)


@pytest.mark.parametrize("duplicate", [copy.copy, copy.deepcopy, lambda value: pickle.loads(pickle.dumps(value))])
def test_a_copy_of_a_scanner_goes_its_own_way(duplicate):
    scanner = Scanner("abc", k=3)
    scanner.feed("abcab")
    other = duplicate(scanner)
    other.feed("cb")
    assert (scanner.index, scanner.length) == (1, 5)
    assert (other.index, other.length, other.prefix, other.witness()) == (2, 7, None, "cca")


def test_a_busy_scanner_can_be_read():
    scanner, seen = Scanner("ab"), []

    def letters():
        for letter in "abab":
            reader = threading.Thread(target=lambda: seen.append(scanner.length))
            reader.start()
            reader.join()
            yield letter

    scanner.feed("ab")
    scanner.feed(letters())
    assert (seen, scanner.index) == ([2] * 4, 3)


@linux
def test_a_signal_handler_can_pickle_a_running_iterator():
    words = UniversalWords(40, 2, "abc")
    iterator, taken, saved = iter(words), [], []

    def handler(*_):
        saved.append(pickle.dumps(iterator))
        raise TimeoutError

    previous = signal.signal(signal.SIGALRM, handler)
    try:
        with pytest.raises(TimeoutError):
            signal.setitimer(signal.ITIMER_REAL, 0.02)
            taken.extend(iterator)
    finally:
        signal.signal(signal.SIGALRM, previous)
    assert next(pickle.loads(saved[0])) == words[len(taken)]


def test_cycles_through_a_class_are_collected():
    class Owner:
        def __init__(self):
            self.words = UniversalWords(8, 2, "abc", options=Options(progress=self.report))
            self.others = iter(self.words), self.words[2:], Scanner([self, 1]), iter(UniversalWords(1, 0, [self]))

        def report(self, stage, fraction):
            pass

    owner = weakref.ref(Owner())
    gc.collect()
    assert owner() is None


def test_every_annotation_can_be_resolved():
    for value in (getattr(uniword, name) for name in uniword.__all__):
        methods = [member for _, member in inspect.getmembers(value, inspect.isfunction)]
        for each in [value, *methods]:
            typing.get_type_hints(each)
    assert typing.get_type_hints(Options)["threads"] is int


def test_a_long_job_warns_at_its_start():
    with warnings.catch_warnings(), pytest.raises(RuntimeWarning, match="estimated to take about"):
        warnings.simplefilter("error")
        UniversalWords(2 * 10**7, 2 * 10**6, "ACGT", options=Options(method="walk")).sample()


def test_a_long_count_of_subsequences_warns_too():
    with warnings.catch_warnings(), pytest.raises(RuntimeWarning, match="estimated to take about"):
        warnings.simplefilter("error")
        uniword.count_subsequences("ab" * 10**6, 40_000)


def run_python(script):
    done = subprocess.run([sys.executable, "-W", "ignore", "-c", script], capture_output=True, text=True, timeout=600)
    assert done.returncode == 0, done.stderr
    return done.stdout


@linux
@pytest.mark.parametrize("limit", ["RLIMIT_AS", "RLIMIT_DATA"])
def test_under_a_cap_a_job_fits_or_is_refused(limit):
    output = run_python(f"""
import resource
resource.setrlimit(resource.{limit}, (400 << 20, 400 << 20))
from uniword import Options, UniversalWords
print(UniversalWords(3000, 366, "ACGT").plan(10**4).method)
kept = []
try:
    for k in range(170, 180):
        kept.append(UniversalWords(1500, k, "ACGT", options=Options(method="table", threads=8)))
        assert all(each.sample(900) for each in kept)
except ValueError as error:
    print(len(kept) > 1, "ulimit" in str(error))
""")
    assert output.split()[0] != "table" and output.split()[1:] == ["True", "True"]


@linux
def test_a_child_forked_at_any_moment_can_work():
    run_python("""
import itertools, os, signal, threading
from uniword import Options, UniversalWords

def job(threads):
    return UniversalWords(900, 100, "ACGT", options=Options(threads=threads, method="walk")).sample(2, seed=1)

def churn():
    for threads in itertools.cycle((2, 3, 8)):
        job(threads)

expected = job(1)
threading.Thread(target=churn, daemon=True).start()
for _ in range(300):
    if os.fork() == 0:
        signal.alarm(60)
        os._exit(job(2) != expected)
    assert os.wait()[1] == 0
os._exit(0)
""")


@pytest.mark.parametrize(
    ("word", "alphabet"),
    [
        ("1221", 2),
        ((1, 2, 2, 1), "12"),
        (b"1221", "12"),
        ("1221", b"12"),
        (["1", "2", "2", "1"], 2),
        ("on", ["on", "off"]),
    ],
)
def test_a_word_of_the_wrong_type_is_refused(word, alphabet):
    words = uniword.UniversalWords(4, 2, alphabet)
    for container in (words, words[:3]):
        with pytest.raises(TypeError, match="the letters are of another kind"):
            assert word not in container


def test_a_foreign_letter_of_the_right_type_is_quiet():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert "1231" not in uniword.UniversalWords(4, 2, "12")
        assert (1, 2, 3, 1) not in uniword.UniversalWords(4, 2, 2)
        assert None not in uniword.UniversalWords(4, 2, 2)
