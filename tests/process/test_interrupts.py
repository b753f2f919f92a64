"""Ctrl-C ends any call within a second. Time is the processor's, so a busy machine does no harm."""

import os
import signal
import time
from contextlib import suppress
from functools import partial

import numpy as np
import pytest
from entry_points import CALLS, Sample, in_child, needs_linux

import edapac as eda
from edapac.legacy import abcs

pytestmark = needs_linux

# For a sterner trial, which takes minutes, set this variable to 20000000.
VALUES = int(os.environ.get("EDAPAC_TEST_VALUES", 500_000))
PATIENCE = VALUES / 5e6  # seconds, after which a call has shown enough


def longest_deafness(call, patience):
    """The longest time for which a signal waits, in a call that is ended after `patience`."""
    heard = [time.process_time()]

    def listen(*_):
        heard.append(time.process_time())
        if heard[-1] - heard[0] > patience:
            signal.setitimer(signal.ITIMER_PROF, 0)
            os.kill(os.getpid(), signal.SIGINT)

    signal.signal(signal.SIGINT, signal.default_int_handler)
    signal.signal(signal.SIGPROF, listen)
    with suppress(KeyboardInterrupt):
        signal.setitimer(signal.ITIMER_PROF, 0.01, 0.01)
        call()
        signal.setitimer(signal.ITIMER_PROF, 0)
    return np.diff([*heard, time.process_time()]).max()


@pytest.mark.parametrize("name", CALLS)
def test_large_data(name):
    assert in_child(lambda: longest_deafness(CALLS[name](Sample(VALUES)), PATIENCE)) < 1


def endless_polish():
    table = np.random.default_rng(0).normal(size=(1500, 1500))
    return partial(eda.median_polish, table, half_steps=100_000)


def legacy_polish():
    s = Sample(1_000_000)
    return partial(abcs.medpol, s.y, s.steps // 1000 + 1, s.steps % 1000 + 1, 1000, 1000, 100_000)


LONG_CALLS = {
    "median_polish": endless_polish,
    "smooth": lambda: partial(eda.smooth, Sample(2_000_000).y, "4253H" * 12),
    "lambda_correlation": lambda: partial(
        eda.lambda_correlation, Sample(200_000).y, lambdas=np.linspace(-1, 1, 2000)
    ),
    "abcs.medpol": legacy_polish,
    "abcs.runmed": lambda: partial(abcs.runmed, Sample(400_000).y, 200_001),
    "abcs.s3r": lambda: partial(abcs.s3r, np.arange(100_000) % 2 * 1e-18),
    "datapac.binran": lambda: partial(eda.legacy.datapac.binran, 200_000, 0.5, 1_000_000, 1),
    "datapac.chsran": lambda: partial(eda.legacy.datapac.chsran, 10, 2_000_000_000, 1),
    "datapac.poippf": lambda: partial(eda.legacy.datapac.poippf, Sample(100_000).p, 1e6),
}


@pytest.mark.parametrize("name", LONG_CALLS)
def test_options_that_make_a_call_long(name):
    assert in_child(lambda: longest_deafness(LONG_CALLS[name](), 0.15), seconds=60) < 1


def test_the_programs_own_handler_decides_and_may_call_the_package():
    def medians_found_by_the_handler():
        found = []

        def handler(*_):
            found.append(float(eda.letter_values([1, 2, 3, 4, 9]).median))
            if len(found) == 3:
                raise TimeoutError
            signal.setitimer(signal.ITIMER_PROF, 0.06)

        call = endless_polish()
        signal.signal(signal.SIGPROF, handler)
        signal.setitimer(signal.ITIMER_PROF, 0.06)
        with pytest.raises(TimeoutError):
            call()
        return found

    assert in_child(medians_found_by_the_handler) == [3, 3, 3]


def test_an_interrupted_display_leaves_nothing_behind():
    def display_after_interruption():
        s = Sample(3_000_000)
        longest_deafness(partial(abcs.boxes, s.y, s.rows, s.n // 10), 0.25)
        return abcs.boxes([1, 2, 3, 9]).text

    assert in_child(display_after_interruption) == abcs.boxes([1, 2, 3, 9]).text
