"""Long calls leave the interpreter free. None of these tests ends unless that holds."""

import _thread
import itertools
import multiprocessing
import signal
import sys
import threading

import pytest
import uniword
from uniword import Options, UniversalWords, rules

LONG_WORD = "abc" * 10**6


@pytest.mark.parametrize(
    "call",
    [
        lambda options: UniversalWords(10**7, 10**6, "ACGT", options=options).cardinality,
        lambda options: UniversalWords(10**7, 10**6, "ACGT", options=options).sample(seed=1),
        lambda options: uniword.edit_distance(LONG_WORD, 500_000, "delete", options=options),
        lambda options: UniversalWords(10**6, 1, "ACGT", rule=rules.max_run(3), options=options).sample(seed=1),
        lambda options: UniversalWords(10**8, 2 * 10**7, "ACGT", options=options).sample(5, quick=True),
        lambda options: UniversalWords(
            10**7, 0, "ACGT", rule=rules.content("A", 7, 7) | rules.content("C", 7, 7), options=options
        ).sample(quick=True),
        lambda options: UniversalWords(99, 0, "ab", rule=rules.regex(".*a.{60}"), options=options),
        lambda options: uniword.count_index_zero(10**6, 60_000, options=options),
    ],
)
@pytest.mark.filterwarnings("ignore:.*is estimated to take:RuntimeWarning")
def test_another_thread_runs_and_can_interrupt(call):
    # A runner may have been started with the signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    working = threading.Event()
    thread = threading.Thread(target=lambda: working.wait() and _thread.interrupt_main(), daemon=True)
    thread.start()
    with pytest.raises(KeyboardInterrupt):
        call(Options(progress=lambda *_: working.set()))
    thread.join()


def test_a_class_stays_usable_after_its_work_was_ended():
    reports = []

    def progress(stage, fraction):
        reports.append((stage, fraction))
        if len(reports) == 1:
            raise KeyboardInterrupt

    words = UniversalWords(60_000, 7000, "ACGT", options=Options(progress=progress))
    with pytest.raises(KeyboardInterrupt):
        words.unrank(5000)
    assert words.unrank(5000) == next(itertools.islice(words, 5000, None))
    assert all(stage in ("counting", "unranking") and 0 <= fraction <= 1 for stage, fraction in reports)


def sample_on_threads(seed):
    return UniversalWords(6000, 700, "ACGT").sample(4, seed)


@pytest.mark.skipif(sys.platform != "linux", reason="fork is only safe on Linux")
@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_a_forked_child_gets_threads_of_its_own():
    expected = sample_on_threads(1)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(sample_on_threads, (1,)).get(120) == expected
