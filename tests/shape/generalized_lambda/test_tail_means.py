"""Tail means of samples against exact fractions, and of distributions against mpmath."""

import pickle
from fractions import Fraction

import mpmath as mp
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy import stats

import edapac as eda

SLICES = {
    "lower_5": (0, 1),
    "lower_50": (0, 10),
    "middle_50": (5, 15),
    "upper_50": (10, 20),
    "upper_5": (19, 20),
}


def values_of(means):
    return [getattr(means, name) for name in (*SLICES, "q3", "q4")]


def with_ratios(l05, l50, m50, u50, u05):
    q3 = (u05 - m50) / (m50 - l05) if m50 != l05 else np.inf
    return [float(v) for v in (l05, l50, m50, u50, u05, q3, (u05 - l05) / (u50 - l50))]


def exact_means(y):
    """With twenty copies of each value, no cut passes through one."""
    copies, n = np.repeat(sorted(y), 20).tolist(), len(y)
    return with_ratios(
        *(Fraction(sum(copies[a * n : b * n]), (b - a) * n) for a, b in SLICES.values())
    )


@given(st.lists(st.integers(-50, 50), min_size=2, max_size=90).filter(lambda y: len(set(y)) > 1))
def test_sample_means_count_a_cut_value_by_its_fraction(y):
    assert_allclose(values_of(eda.tail_means(y)), exact_means(y), rtol=1e-13, atol=1e-13)


@pytest.mark.parametrize("y", [[1, 2, 3, 10**20], [1, 2, 10**20, 10**20], [-(10**20), 1, 2, 3]])
def test_a_huge_value_spoils_no_mean_that_it_is_not_in(y):
    assert_allclose(values_of(eda.tail_means(y))[:5], exact_means(y)[:5], rtol=1e-14)


@pytest.mark.parametrize("n", [4000, 20_011])
def test_large_sample(n):
    y = np.random.default_rng(n).geometric(0.01, n)
    assert_allclose(values_of(eda.tail_means(y)), exact_means(y), rtol=1e-14)


@pytest.mark.parametrize(("scale", "shift"), [(2.0**1019, 0), (2.0**-1074, 0), (1, 2.0**52)])
def test_shape_survives_any_scale_or_shift(scale, shift):
    y = [-30, -7, -2, 0, 1, 1, 3, 8, 19, 31]
    means = eda.tail_means(np.array(y) * scale + shift)
    assert_allclose([means.q3, means.q4], exact_means(y)[5:], rtol=1e-14)


@pytest.mark.parametrize(
    ("lambdas", "expected"),
    [
        (
            (0, 0.1975, 0.1349, 0.1349),
            [-2.067677364, -0.7965195519, 0, 0.7965195519, 2.067677364, 1, 2.595890282],
        ),
        (
            (0, 0.0349, 0.0435, 0.1283),
            [-4.456122401, -0.9127436367, 1.666367341, 5.040208448, 11.33031781, 1.578434734],
        ),
        (
            (0, -0.3, -0.05, -0.2),
            [-0.7253987737, -0.08541831719, 0.4120677093, 1.401207791, 4.248109335, 3.372443657],
        ),
    ],
)
def test_values_found_by_quadrature(lambdas, expected):
    found = values_of(eda.tail_means(eda.generalized_lambda(*lambdas)))
    assert_allclose(found[: len(expected)], expected, rtol=1e-9, atol=1e-15)


@pytest.mark.parametrize(
    "lambdas",
    [
        (3, 1e-13, 1e-13, 3e-13),
        (3, -1e-7, -2e-7, 0),
        (0, 5e-324, 5e-324, 0),
        (1, -2, -0.999999, -0.6),
        (1, 2, 0.49, 0.51),
        (0, 1, 300, 0),
        (1, -1, -0.2, 30),
    ],
)
def test_distribution_against_mpmath(lambdas):
    with mp.workdps(400):
        l1, l2, s, t = lambdas[0], lambdas[1], mp.mpf(lambdas[2]) + 1, mp.mpf(lambdas[3]) + 1

        def integral(twentieths):
            p = mp.mpf(twentieths) / 20
            return l1 * p + (p**s / s + (1 - p) ** t / t) / l2

        expected = with_ratios(
            *(20 * (integral(b) - integral(a)) / (b - a) for a, b in SLICES.values())
        )
    found = values_of(eda.tail_means(eda.generalized_lambda(*lambdas)))
    assert_allclose(found, expected, rtol=1e-13)


def test_loc_and_scale_of_a_frozen_distribution_count():
    moved = eda.generalized_lambda(0.5, 2, l4=1, l3=1, loc=10, scale=100)
    assert_allclose(values_of(eda.tail_means(moved)), [12.5, 35, 60, 85, 107.5, 1, 1.9])


def test_other_distributions_are_integrated():
    outer, inner = 20 * stats.norm.pdf(stats.norm.isf(0.05)), 2 * stats.norm.pdf(0)
    expected = with_ratios(5 - outer, 5 - inner, 5, 5 + inner, 5 + outer)
    assert_allclose(values_of(eda.tail_means(stats.norm(5))), expected, rtol=1e-11)
    assert eda.tail_means(stats.t(2)).q4 == pytest.approx(19**0.5, rel=1e-11)


def test_axis_keeps_labels_and_omits_missing_values():
    table = pd.DataFrame({"a": [1, 2, 4, 9, np.nan], "b": [5, 3, 8, 1, 0]})
    means = eda.tail_means(table, axis=0, nan_policy="omit")
    assert_allclose(means.to_frame().loc["a"], exact_means([1, 2, 4, 9]))
    assert means.q3["b"] == pytest.approx(exact_means(table["b"])[5])
    assert str(pickle.loads(pickle.dumps(means))).splitlines()[2].startswith("b ")


def test_a_constant_batch_among_others_warns():
    with pytest.warns(eda.EDAWarning, match="batch 0 of y"):
        means = eda.tail_means([[1, 1], [1, 2]], axis=1)
    assert_allclose(means.q3, [np.nan, 1])


@pytest.mark.parametrize(
    ("y", "message"),
    [
        ([], "too few"),
        ([2, 2, 2], "constant"),
        ([1, np.inf], "infinite"),
        (eda.generalized_lambda(0, -1, -1, -0.5), "exceed -1"),
        (eda.generalized_lambda(0, 1, [1, 2], 1), "one distribution"),
        (stats.cauchy(), "finite mean"),
        (stats.poisson(3), "continuous"),
    ],
)
def test_refusals(y, message):
    with pytest.raises(eda.EDAError, match=message):
        eda.tail_means(y)
