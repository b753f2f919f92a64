"""Blocks of batches in threads give what one call gives."""

import threading

import numpy as np
import pytest

from edapac._shape import threads


def totals(values, ends, weights):
    sums = np.add.reduceat(values, np.r_[0, ends[:-1]])
    return sums * weights, values[::1], np.full(ends.size, threading.get_ident())


@pytest.fixture
def batches(monkeypatch):
    monkeypatch.setattr(threads, "thread_count", lambda: 3)
    rng = np.random.default_rng(0)
    ends = np.cumsum([900_000, *rng.integers(1, 50, 400)]).astype(np.int32)
    return rng.normal(size=ends[-1]), ends, rng.normal(size=(2, ends.size))


def test_blocks_are_joined_in_order(batches):
    sums, values, workers = threads.in_blocks(totals, *batches)
    assert np.array_equal(sums, totals(*batches)[0])
    assert np.array_equal(values, batches[0])
    assert threading.get_ident() not in workers


def test_the_work_is_done_even_if_no_thread_can_start(batches, monkeypatch):
    def refuse(self):
        raise RuntimeError("can't start new thread")

    monkeypatch.setattr(threading.Thread, "start", refuse)
    assert np.array_equal(threads.in_blocks(totals, *batches)[0], totals(*batches)[0])


def test_omp_num_threads_sets_a_limit(monkeypatch):
    monkeypatch.setenv("OMP_NUM_THREADS", "1")
    assert threads.thread_count() == 1
