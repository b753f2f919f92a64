"""Blocks of batches in threads give what one call gives."""

import _thread
import threading
import time

import numpy as np
import pytest

from edapac._shape import threads


def totals(values, ends, weights):
    sums = np.add.reduceat(values, np.r_[0, ends[:-1]])
    return sums * weights, values


@pytest.fixture
def batches(monkeypatch):
    monkeypatch.setattr(threads, "thread_count", lambda: 2)
    rng = np.random.default_rng(0)
    ends = np.cumsum([900_000, *rng.integers(1, 50, 400)]).astype(np.int32)
    return rng.normal(size=ends[-1]), ends, rng.normal(size=(2, ends.size))


def test_blocks_are_joined_in_order(batches):
    sums, values = threads.in_blocks(totals, *batches)
    assert np.array_equal(sums, totals(*batches)[0])
    assert np.array_equal(values, batches[0])


def test_blocks_run_at_the_same_time(batches):
    meeting, met = threading.Barrier(2), []

    def meet(*block):
        if not met:
            meeting.wait(timeout=30)
            met.append(threading.get_ident())
        return totals(*block)

    threads.in_blocks(meet, *batches)
    assert len(set(met)) == 2


def test_an_error_in_any_thread_reaches_the_caller(batches):
    def fail_at_the_end(values, ends, weights):
        if values[-1] == batches[0][-1]:
            raise MemoryError
        return totals(values, ends, weights)

    with pytest.raises(MemoryError):
        threads.in_blocks(fail_at_the_end, *batches)


def test_an_interruption_stops_the_other_threads(batches):
    caller, interrupted, others = threading.get_ident(), threading.Event(), []

    def interrupt(*block):
        if threading.get_ident() == caller:
            raise KeyboardInterrupt
        others.append(threading.get_ident())
        interrupted.wait(timeout=30)
        return totals(*block)

    with pytest.raises(KeyboardInterrupt):
        threads.in_blocks(interrupt, *batches, effort=10**6)
    interrupted.set()
    time.sleep(0.2)  # in which a thread that had not stopped would take more blocks
    assert len(others) <= 1


def test_the_work_is_done_even_if_no_thread_can_start(batches, monkeypatch):
    def refuse(*_):
        raise RuntimeError("can't start new thread")

    monkeypatch.setattr(_thread, "start_new_thread", refuse)
    assert np.array_equal(threads.in_blocks(totals, *batches)[0], totals(*batches)[0])


def test_omp_num_threads_sets_a_limit(monkeypatch):
    monkeypatch.setenv("OMP_NUM_THREADS", "1")
    assert threads.thread_count() == 1
