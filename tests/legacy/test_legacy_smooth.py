"""The book's smoothers: their slips, and the inputs on which the printed ones are undefined."""

import literal_smoothers as literal
import numpy as np
import pytest
from numpy.lib.stride_tricks import sliding_window_view
from numpy.testing import assert_array_equal

import edapac as eda
from edapac.legacy import abcs

Y = [3, 9, 1, 7, 2, 8, 4]


@pytest.mark.parametrize(
    ("routine", "needs"), [("s3", 3), ("hann", 3), ("endpts", 3), ("s3r", 3), ("split", 4)]
)
def test_too_short_a_sequence_is_left_alone(routine, needs):
    for n in range(needs):
        assert getattr(abcs, routine)([5, 5, 2][:n]).y.tolist() == [5, 5, 2][:n]


@pytest.mark.parametrize(("routine", "needs"), [("s4", 4), ("s3rssh", 4), ("s5", 5), ("s4253h", 5)])
def test_too_short_a_sequence_is_error_61(routine, needs):
    for n in range(needs):
        outcome = getattr(abcs, routine)(Y[:n])
        assert (outcome.err, outcome.y.tolist()) == (61, Y[:n])
    assert getattr(abcs, routine)(Y[:needs]).err == 0


def test_nothing_to_smooth():
    assert abcs.rsm([], 1).err == 61
    assert abcs.s2([], 1.0).y.size == 0
    assert abcs.s2([3], 1.0).y.tolist() == [1]


@pytest.mark.parametrize(("span", "err"), [(8, 61), (2**31 - 1, 61), (0, 1), (-(2**31), 1)])
def test_runmed_refuses_a_span_that_does_not_fit(span, err):
    outcome = abcs.runmed(Y, span)
    assert (outcome.err, outcome.y.tolist()) == (err, Y)


@pytest.mark.parametrize("span", [*range(1, 14), 64])
def test_runmed_of_any_span(span):
    y = np.random.default_rng(span).integers(30, size=400)
    expected = np.median(sliding_window_view(y, span), axis=1)
    assert_array_equal(abcs.runmed(y, span).y[span // 2 :][: expected.size], expected)


def test_nan_is_error_63():
    assert abcs.rsm([*Y, np.nan, *Y], 2).err == 63


def test_s3r_ends_where_the_printed_one_would_not():
    assert abcs.s3r([-3e38, 3e38, 3e38, 0, 3e38, 3e38]).y[1:].tolist() == [np.float32(3e38)] * 5
    assert abcs.s3r([np.nan, 1, 2, 3, np.nan]).y.size == 5


def test_s3r_settles_a_long_zigzag():
    assert_array_equal(abcs.s3r(np.arange(200_000) % 2).y, np.repeat([0, 1], 100_000))
    y = (-1) ** np.arange(99) * np.random.default_rng(1).integers(1, 40, 99)
    assert_array_equal(abcs.s3r(y).y, literal.apply(y, "3R E"))


def test_underflow_hides_a_peak_from_the_printed_median():
    y = np.float32([1e-23, 3e-23, 2e-23, 2e-23])
    assert abcs.s3r(y).y[1] == y[1]
    assert eda.smooth(y, "3R").smooth[1] == y[2]


def test_only_the_printed_split_touches_the_ends():
    assert abcs.split([5, 5, 2, 1]).y.tolist() == [5, 4, 2, 1]
    assert eda.smooth([5, 5, 2, 1], "S", split_ends=True).smooth.tolist() == [5, 4, 2, 1]


def test_an_unknown_version_copies_the_data():
    outcome = abcs.rsm(Y, 3)
    assert (outcome.smooth.tolist(), outcome.rough.any(), outcome.err) == (Y, False, 0)
