"""Rootograms at the top level."""

import json
import pickle

import mpmath
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

import edapac as eda

CHEST = eda.datasets.load("chest")
any_total = pytest.mark.filterwarnings("ignore:the fitted counts total")
EDGES = np.arange(32.5, 49)
HEIGHTS = eda.datasets.load("bangladesh_heights")


def chest(**options):
    return eda.rootogram(counts=CHEST["count"], boundaries=EDGES, **options)


def test_raw_data_find_the_books_own_bins():
    fit = eda.rootogram(np.repeat(CHEST["chest"], CHEST["count"]))
    assert_array_equal(fit.boundaries, EDGES)
    assert_array_equal(fit.fitted, chest().fitted)
    assert (round(fit.mean, 3), round(fit.sd, 3)) == (39.858, 2.056)


def test_three_ways_to_give_the_open_bins():
    counts = [0, *CHEST["count"], 0]
    for edges in (EDGES, [-np.inf, *EDGES, np.inf]):
        assert_array_equal(eda.rootogram(counts=counts, boundaries=edges).fitted, chest().fitted)
    assert_allclose(eda.rootogram(counts=counts).fitted, chest().fitted, rtol=1e-12)


def test_unequal_bins():
    fit = eda.rootogram(counts=HEIGHTS["count"], boundaries=HEIGHTS["upper"][:-1])
    low, high = 143 + 2 * (311.5 - 208 - 0.5) / 154, 153 - 3 * (311.5 - 182 - 0.5) / 221
    assert fit.hinges == pytest.approx((low, high), rel=1e-15)
    below = stats.norm.cdf(fit.boundaries, (low + high) / 2, (high - low) / 1.349)
    assert_allclose(fit.fitted, 1243 * np.diff([0, *below, 1]), rtol=1e-12)
    assert fit.rootogram_residuals[1] == pytest.approx(
        np.sqrt(137 / 3) - np.sqrt(fit.fitted[1] / 3)
    )


def test_both_far_tails_keep_their_digits():
    fit = eda.rootogram(counts=[0, 0, 1, 0, 0], boundaries=[-20, -9, 9, 20], mean=0, sd=1)
    tails = [float(mpmath.ncdf(-20)), float(mpmath.ncdf(-9) - mpmath.ncdf(-20))]
    assert_allclose(fit.fitted, [*tails, 1, *tails[::-1]], rtol=1e-13)


def test_mean_and_sd_are_given_separately():
    free = chest()
    assert (chest(mean=40).mean, chest(mean=40).sd) == (40, free.sd)
    assert (chest(sd=2).mean, chest(sd=2).sd) == (free.mean, 2)
    freedom = [fit.degrees_of_freedom for fit in (free, chest(sd=2), chest(mean=0, sd=2))]
    assert freedom == [15, 16, 17]


def test_hinges_of_the_data():
    fit = eda.rootogram([1, 2, 3, 4, 5, 6, 10, 14], hinges="data")
    assert (fit.hinges, fit.mean, fit.sd) == ((2.5, 8), 5.25, 5.5 / 1.349)


def test_the_sums_of_section_9_7():
    fit = chest(cdf="derenzo")
    assert (round(fit.p_value, 4), round(fit.chi_square_p_value, 4)) == (0.0002, 0.0012)
    assert fit.adjusted_degrees_of_freedom == pytest.approx(15 - 0.5**2 - 0.92**2, abs=0.01)
    assert chest().chi_square == pytest.approx(stats.chisquare(fit.counts, chest().fitted)[0])


@any_total
def test_given_fitted_counts():
    fit = eda.rootogram(counts=[0, 4, 9], fitted=[1, 4, 6.25])
    assert fit.double_root_residuals.round(3).tolist() == [-1.236, 0.120, 1.065]
    assert (fit.mean, fit.sd, fit.degrees_of_freedom) == (None, None, 2)
    closed = eda.rootogram(counts=[0, 4, 9], fitted=[1, 4, 6.25], boundaries=range(4), parameters=1)
    assert (closed.chi_square, closed.degrees_of_freedom) == (pytest.approx(2.21), 1)
    assert closed.adjusted_degrees_of_freedom == 1
    assert eda.rootogram(counts=[1, 0, 2], fitted=[0, 0, 3]).chi_square == np.inf


@pytest.mark.parametrize("dtype", [np.float64, np.float32])
@pytest.mark.parametrize("edges", [np.arange(4.1, 5.85, 0.1), np.linspace(4.1, 5.8, 18)])
def test_a_value_on_a_boundary(dtype, edges):
    y = (np.arange(41, 59) / 10).astype(dtype)
    assert eda.rootogram(y, boundaries=edges).counts.tolist() == [0] + [1] * 18
    assert eda.rootogram(y, boundaries=edges, closed="right").counts.tolist() == [1] * 18 + [0]


def test_counts_agree_with_numpy():
    rng = np.random.default_rng(9)
    y, edges = rng.normal(size=10_001), np.sort(rng.normal(size=37))
    expected = np.histogram(y, [-np.inf, *edges, np.inf])[0]
    assert_array_equal(eda.rootogram(y, boundaries=edges).counts, expected)


@pytest.mark.parametrize("step", [1, 0.1, 0.25, 5, 2000])
def test_rounded_data_leave_no_comb_of_empty_bins(step):
    fit = eda.rootogram(step * np.random.default_rng(4).binomial(40, 0.5, 20_000))
    assert_allclose(fit.widths[1:-1], step)
    assert fit.mean == pytest.approx(20 * step, rel=0.003)


def test_bins_reach_the_largest_floats():
    fit = eda.rootogram([1.5e308, 1.6e308, 1.7e308, 1.79e308, 1.79e308])
    assert fit.counts[-1] == 0 and 1.6e308 < fit.mean < 1.79e308


def test_a_wild_value_falls_in_an_open_bin():
    fit = eda.rootogram([*np.random.default_rng(5).normal(size=500), 1e300])
    assert fit.counts[-1] == 1 and 10 < fit.counts.size < 32 and 0.9 < fit.sd < 1.1


@given(
    st.lists(st.integers(-999, 999), min_size=2, max_size=80, unique=True),
    st.sampled_from([1, 1e-7, np.pi, 1e-300, 1e305]),
    st.sampled_from(["left", "right"]),
)
def test_every_value_is_counted_and_fitted(values, scale, closed):
    fit = eda.rootogram(np.array(values) * scale, closed=closed)
    assert fit.counts.sum() == fit.total == len(values)
    assert fit.fitted.sum() == pytest.approx(len(values))
    assert np.isfinite(fit.double_root_residuals).all()


@given(st.lists(st.integers(1, 500), min_size=2, max_size=20), st.sampled_from([-3, 1e-200, 4e306]))
def test_shift_scale_and_reflection(counts, scale):
    edges = np.cumsum([-9, *(1 + np.array(counts) % 2)])
    order = slice(None, None, 1 if scale > 0 else -1)
    fit = eda.rootogram(counts=counts, boundaries=edges)
    moved = eda.rootogram(counts=counts[order], boundaries=((edges - 7) * scale)[order])
    assert_allclose(moved.fitted[order], fit.fitted, rtol=1e-9)
    assert moved.sd == pytest.approx(fit.sd * abs(scale), rel=1e-12, abs=0)


@pytest.mark.parametrize(
    ("arguments", "cause", "code"),
    [
        ({}, "either the raw data", None),
        ({"y": [1, 2], "counts": [1, 2, 3]}, "not both", None),
        ({"y": [3, 3, 3]}, "constant", None),
        ({"y": [1, np.nan]}, r"y\[1\] is NaN", None),
        ({"y": [1, 2], "fitted": [1, 1, 1]}, "needs the boundaries", None),
        ({"y": [1, 2], "boundaries": 10}, "list of the values", None),
        ({"counts": []}, "too few bins", 91),
        ({"counts": [1, 2], "boundaries": [0]}, "too few bins", 91),
        ({"counts": [9, 2, 1]}, "open end bin", 92),
        ({"counts": [1, 2, 9]}, "open end bin", 92),
        ({"counts": [0, 0, 0]}, "all 0", 92),
        ({"counts": [0, 1, 0]}, "give sd=", None),
        ({"counts": [1, -9, 1]}, r"counts\[1\] is negative", None),
        ({"counts": [1, 1e300, 1]}, "too large", None),
        ({"counts": [1, None, 1], "nan_policy": "omit"}, "every bin needs a count", None),
        ({"counts": np.ones(1_000_001)}, "limit is 1,000,000", None),
        ({"counts": [1, 9, 1], "boundaries": [1, 1]}, "must increase", None),
        ({"counts": [1, 9, 1], "boundaries": [1, np.nan]}, "NaN", None),
        ({"counts": [1, 9, 1], "boundaries": [1, 2, 3]}, "need 4 counts", None),
        ({"counts": [1, 9, 1], "fitted": [1, 2]}, "same length", None),
        ({"counts": [1, 9, 1], "fitted": [1, 9, 1], "sd": 1}, "leave out", None),
        ({"counts": [1, 9, 1], "sd": -2}, "above 0", None),
        ({"counts": [1, 9, 1], "hinges": "data"}, "needs the raw data", None),
        ({"counts": [1, 9, 1], "width": 29}, "width", 93),
    ],
)
def test_bad_input(arguments, cause, code):
    with pytest.raises(eda.EDAError, match=cause) as caught:
        eda.rootogram(**arguments)
    assert caught.value.code == code


@any_total
def test_bars_are_those_of_the_printed_program():
    counts = np.arange(60.0, 145)
    fit = eda.rootogram(counts=counts, fitted=np.full(counts.size, 100.01))
    eda.legacy.abcs.cinit()
    printed = eda.legacy.abcs.rgprnt(counts, fit.fitted, fit.double_root_residuals).text
    ours, theirs = (text.splitlines()[2 : 2 + counts.size] for text in (str(fit), printed))
    assert [line[30:] for line in ours] == [line[33:].rstrip() for line in theirs]


@any_total
def test_large_numbers_widen_their_columns():
    lines = str(eda.rootogram(counts=[0, 123456789, 5], fitted=[1e7, 4, 5])).splitlines()
    assert lines[3].split()[:4] == ["2", "123456789.0", "123456785.0", "22218.10"]


@pytest.mark.parametrize(("width", "last"), [(80, "LIMITS"), (65, "ROOTOGRAM"), (30, "DRRES")])
def test_width(width, last):
    lines = str(chest(width=width)).splitlines()
    assert lines[0].endswith(last) and max(map(len, lines)) <= width


def test_labels_come_back():
    scores = eda.datasets.load("football_scores").to_frame().set_index("points")
    fit = eda.rootogram(counts=scores["observed"], fitted=scores["fitted"])
    assert round(fit.double_root_residuals["12-17"], 2) == 1.23
    assert fit.to_frame().loc["74 & up", "count"] == 6 and "74 & up" in str(fit)
    inches = eda.rootogram(counts=pd.Series(CHEST["count"], CHEST["chest"]), boundaries=EDGES)
    assert inches.double_root_residuals.idxmin() == 44


def test_pickle_and_json():
    fit = pickle.loads(pickle.dumps(chest()))
    assert str(fit) == str(chest())
    assert json.loads(json.dumps(fit.to_dict(), allow_nan=False))["widths"][:2] == [None, 1]


@pytest.mark.parametrize(
    "edges", [np.arange(-3, 3.1, 0.25), [-2, -0.5, 0, 0.25, 3], [-1e308, 1e308]]
)
@pytest.mark.parametrize(("closed", "side"), [("left", "right"), ("right", "left")])
def test_many_values_in_equal_and_unequal_bins(edges, closed, side):
    y = np.append(np.random.default_rng(1).integers(-32, 33, 3000) / 8, [-1.7e308, 1.7e308])
    fit = eda.rootogram(y, boundaries=edges, closed=closed, mean=0, sd=1)
    assert_array_equal(fit.counts, np.bincount(np.searchsorted(edges, y, side)))
