"""Moments against the closed forms in mpmath, and where they do not exist."""

import numpy as np
import pytest
from exact_distributions import FAMILIES, summaries
from numpy import inf, nan
from numpy.testing import assert_allclose, assert_array_equal

import edapac as eda


@pytest.mark.parametrize(
    ("name", "shapes"),
    [
        *[("tukey_lambda", (lam,)) for lam in (-0.25 + 2**-30, -0.1, 1e-14, 0.14, 3, 1000)],
        *[("g_and_h", s) for s in [(0, 0.2), (1e-12, 0.1), (0.01, 0), (-0.7, 0.24), (10, 0)]],
        ("generalized_lambda", (3, 0.0349, 0.0435, 0.1283)),
        ("generalized_lambda", (0, -1e-9, -1e-9, -3e-9)),
        ("generalized_lambda", (0, -1, -0.2, 30)),
        ("generalized_lambda", (0, -1, 0, -0.2499)),
        ("generalized_lambda", (1, 1, 1e6, 1e-14)),
        ("generalized_lambda", (0, 1, 1e-3, 1e4)),
    ],
    ids=str,
)
def test_four_moments(name, shapes):
    ours, exact = getattr(eda, name), FAMILIES[name](*shapes, loc=-2, scale=3)
    found, expected = ours.stats(*shapes, loc=-2, scale=3, moments="mvsk"), summaries(exact)
    assert_allclose(found[:2], expected[:2], rtol=1e-13)
    assert_allclose(found[2:], expected[2:], rtol=1e-12, atol=1e-14)
    for order in range(5):
        found = ours.moment(order, *shapes, loc=-2, scale=3)
        assert_allclose(found, float(exact.moment(order)), rtol=1e-12)


@pytest.mark.parametrize("order", [7, 50])
@pytest.mark.parametrize(
    ("name", "shapes"),
    [
        ("g_and_h", (-0.1, 0.005)),
        ("generalized_lambda", (1, 1, 0.5, 5)),
        ("generalized_lambda", (5, 0.1, 3.4, 48.5)),
    ],
    ids=str,
)
def test_high_orders(name, shapes, order):
    expected = float(FAMILIES[name](*shapes).moment(order))
    assert_allclose(getattr(eda, name).moment(order, *shapes), expected, rtol=1e-12)


FINITE = 1


@pytest.mark.parametrize(
    ("member", "summary", "raw"),
    [
        (eda.tukey_lambda(-1), [nan, nan, nan, nan], [nan, inf, nan, inf]),
        (eda.tukey_lambda(-0.5), [FINITE, inf, nan, nan], [FINITE, inf, nan, inf]),
        (eda.tukey_lambda(-1 / 3), [FINITE, FINITE, nan, inf], [FINITE, FINITE, nan, inf]),
        (eda.tukey_lambda(-0.25), [FINITE] * 3 + [inf], [FINITE] * 3 + [inf]),
        (eda.g_and_h(1, 1), [nan, nan, nan, nan], [nan, inf, nan, inf]),
        (eda.g_and_h(1, 0.5), [FINITE, inf, nan, nan], [FINITE, inf, nan, inf]),
        (eda.g_and_h(1, 0.25), [FINITE] * 3 + [inf], [FINITE] * 3 + [inf]),
        (eda.generalized_lambda(0, -1, -0.1, -1), [inf, nan, nan, nan], [inf] * 4),
        (eda.generalized_lambda(0, -1, -2, 3), [-inf, nan, nan, nan], [-inf, inf, -inf, inf]),
        (
            eda.generalized_lambda(0, -1, -0.4, 0),
            [FINITE, FINITE, -inf, inf],
            [FINITE, FINITE, -inf, inf],
        ),
    ],
)
def test_moments_that_do_not_exist(member, summary, raw):
    found = np.array([member.stats("mvsk"), [member.moment(n) for n in (1, 2, 3, 4)]])
    assert_array_equal(np.where(np.isfinite(found), FINITE, found), [summary, raw])


def test_moments_broadcast():
    variance = eda.tukey_lambda.var([0, 1, nan], scale=[[1], [2]])
    assert_allclose(variance, np.outer([1, 4], [np.pi**2 / 3, 1 / 3, nan]))
    assert eda.g_and_h.mean([], 0).shape == (0,)


def test_bad_requests():
    for order in (-1, 1.5, 101, "2"):
        with pytest.raises(eda.EDAError, match="order"):
            eda.tukey_lambda(0).moment(order)
    with pytest.raises(eda.EDAError, match="letters"):
        eda.tukey_lambda(0).stats("x")
