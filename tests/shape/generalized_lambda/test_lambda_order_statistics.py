"""Order statistics against the closed forms in mpmath, and against identities."""

import pickle

import mpmath as mp
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import edapac as eda

SHAPES = [
    (1, 0.2, 0.13, 0.13),
    (5, 1e-9, 1e-9, 2e-9),
    (0, -1, -0.49, -0.45),
    (2, 0.08, 3.4, 48.5),
    (0, -1, -0.2, 30),
    (0, 1, 0, 0.5),
    (0, 1, 0.7, 300.5),
]


def moment(lambdas, n, j, k):
    """Equation (10), moved by lambda1."""
    l1, l2, a, b = map(mp.mpf, lambdas)
    terms = (
        mp.binomial(k, m) * l1 ** (k - m) / l2**m
        * mp.binomial(m, r) * (-1) ** r * mp.beta(a * (m - r) + j, b * r + n - j + 1)
        for m in range(k + 1)
        for r in range(m + 1)
    )  # fmt: skip
    return mp.fsum(terms) / mp.beta(j, n - j + 1)


def covariance(lambdas, n, i, j):
    """Equation (11), corrected. Its 3F2 is integrated: mpmath's series at 1 is unreliable."""
    _, l2, a, b = centred = [0, *map(mp.mpf, lambdas[1:])]
    beta, r = mp.beta, n - j + 1
    third = mp.quad(
        lambda v: v ** (j + a - 1) * (1 - v) ** (r - 1) * mp.hyp2f1(-b, i, j, v), [0, 0.1, 1]
    )
    total = (
        beta(i + a, j - i) * (beta(j + 2 * a, r) - beta(j + a, r + b))
        - beta(i, j - i) * third
        + beta(r + b, j - i) * beta(n - i + 1 + 2 * b, i)
    )
    product = total / (beta(i, j - i) * beta(j, r) * l2**2)
    return product - moment(centred, n, i, 1) * moment(centred, n, j, 1)


@pytest.mark.parametrize(
    ("lambdas", "expected"),
    [
        (
            (0, 0.1975, 0.1349, 0.1349),
            [-0.49363802426, 0.55447193445, -0.094342694584, -2.3444275685, 1.0205319403],
        ),
        (
            (0, 0.0349, 0.0435, 0.1283),
            [0.041073538583, 3.2543946006, 2.2043332801, -25.71593824, 35.96642499],
        ),
        (
            (0, -0.3, -0.05, -0.2),
            [0.0986488173, 0.13360360265, 0.20276080858, -1.2937320056, 3.1413402233],
        ),
    ],
)
def test_values_found_by_quadrature(lambdas, expected):
    five, six, ten = (eda.lambda_order_statistics(lambdas, n) for n in (5, 6, 10))
    products = five.product_moments[1, 3], ten.product_moments[0, 9], six.product_moments[4, 5]
    assert_allclose([five.means[1], five.moment(2)[1], *products], expected, rtol=1e-9)


@pytest.mark.parametrize("n", [1, 6, 2000])
@pytest.mark.parametrize("lambdas", SHAPES)
def test_moments_against_mpmath(lambdas, n):
    order = eda.lambda_order_statistics(lambdas, n)
    moments = {k: order.moment(k) for k in (1, 2, 5) if k * min(lambdas[2:]) > -1}
    with mp.workdps(90):
        for j in {1, n // 3 + 1, n}:
            exact = {k: moment(lambdas, n, j, k) for k in moments}
            found = [order.means[j - 1], *(values[j - 1] for values in moments.values())]
            assert_allclose(found, [float(v) for v in (exact[1], *exact.values())], 1e-11, 1e-14)
            assert_allclose(order.variances[j - 1], float(exact[2] - exact[1] ** 2), rtol=1e-11)


@pytest.mark.parametrize(("n", "i", "j"), [(3, 1, 3), (15, 4, 9)])
@pytest.mark.parametrize("lambdas", SHAPES[:5])
def test_covariances_against_mpmath(lambdas, n, i, j):
    with mp.workdps(35):
        expected = float(covariance(lambdas, n, i, j))
    found = eda.lambda_order_statistics(lambdas, n).covariances
    assert_allclose([found[i - 1, j - 1], found[j - 1, i - 1]], expected, rtol=1e-11)


@pytest.mark.parametrize("n", [2, 7, 300])
@pytest.mark.parametrize("lambdas", SHAPES)
def test_the_order_statistics_add_up_to_the_sample(lambdas, n):
    distribution = eda.generalized_lambda(*lambdas)
    order = eda.lambda_order_statistics(distribution, n)
    totals = order.means.sum(), order.covariances.sum()
    assert_allclose(totals, n * np.array(distribution.stats()), rtol=1e-11)
    assert_allclose(order.covariances.diagonal(), order.variances, rtol=1e-14)


@pytest.mark.parametrize("size", [1e-20, 1e-200, 5e-324])
def test_exponential_limit(size):
    order = eda.lambda_order_statistics((0, size, 0, size), 4)
    spacings = 1 / np.arange(4, 0, -1)
    assert_allclose([order.means, order.moment(1)], [spacings.cumsum()] * 2, rtol=1e-13)
    variances = (spacings**2).cumsum()
    assert_allclose(order.covariances, np.minimum.outer(variances, variances), rtol=1e-13)


def test_moments_that_diverge():
    order = eda.lambda_order_statistics((0, -1, -1.2, -0.7), 6)
    assert order.means[0] == order.moment(1)[0] == -np.inf
    assert_array_equal(np.isinf(order.variances), [1, 1, 0, 0, 0, 1])
    assert_array_equal(np.isinf(order.moment(2)), [1, 1, 0, 0, 0, 1])
    assert np.isfinite(order.covariances[2:5, 2:5]).all()
    assert np.isnan(order.covariances[0, 3])
    assert np.isnan(eda.lambda_order_statistics((0, -1, -2, -2), 1).means[0])


def test_display_and_pickle():
    order = pickle.loads(pickle.dumps(eda.lambda_order_statistics((0.5, 2, 1, 1), 3)))
    assert str(order).splitlines()[-1].split() == ["3", "0.75", "0.0375"]


@pytest.mark.parametrize(
    ("lambdas", "n", "message"),
    [
        ((0, 1, 1), 5, "4 lambdas"),
        ((0, -1, 1, 1), 5, "increas"),
        ((0, 1, 1, 1), 0, "n must be"),
        ((0, 1, 1, 1e9), 5, "within"),
        ((0, 1, 1, 1), 5001, "up to 5,000"),
        ((0, 1, 0.5, 9000.5), 101, "up to 100"),
        (eda.tukey_lambda(1), 5, "must be generalized_lambda"),
    ],
)
def test_refusals(lambdas, n, message):
    with pytest.raises(eda.EDAError, match=message):
        _ = eda.lambda_order_statistics(lambdas, n).covariances
