"""The fit by L-moments, against SciPy's sample values, quadrature and closed forms."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import integrate, special, stats

import edapac as eda


def l_moments_of(member):
    """Hosking's definition: the quantile function against the shifted Legendre polynomials."""

    def folded(p, order):
        weight = special.eval_sh_legendre(order, p)
        return weight * (member.ppf(p) + (-1) ** order * member.isf(p))

    return integrate.tanhsinh(folded, 0, 0.5, args=(np.arange(4),), atol=1e-13).integral


def sample_with(l_moments):
    """Four values have four L-moments, which are linear in them."""
    weights = np.array([[3, 3, 3, 3], [-3, -1, 1, 3], [3, -3, -3, 3], [-3, 9, -9, 3]]) / 12
    y = np.linalg.solve(weights, l_moments)
    assert_allclose(stats.lmoment(y, standardize=False), l_moments, atol=1e-12)
    return y


@pytest.mark.parametrize(
    ("name", "shapes"),
    [
        ("g-and-h", (0.5, 0.2)),
        ("g-and-h", (-1, 0.3)),
        ("generalized-lambda", (0, -0.3, -0.05, -0.2)),
        ("generalized-lambda", (5, 0.2, 0.1, 0.3)),
        ("tukey-lambda", (-0.3,)),
        ("tukey-lambda", (0.5,)),
    ],
)
def test_the_fit_has_the_samples_l_moments(name, shapes):
    y = getattr(eda, name.replace("-", "_")).rvs(*shapes, size=500, random_state=1)
    fit = eda.fit_distribution(y, name, "l-moments")
    matched = [0, 1, 3] if name == "tukey-lambda" else [0, 1, 2, 3]
    wanted = stats.lmoment(y, standardize=False)
    assert_allclose(l_moments_of(fit.distribution)[matched], wanted[matched], atol=1e-9)
    assert np.isnan([*fit.standard_errors.values()]).all()
    assert 'method="likelihood"' in fit.standard_errors_reason
    assert "Not matched" not in fit.text


@pytest.mark.parametrize(
    "lambdas", [(0, 0.1975, 0.1349, 0.1349), (3, -0.5, -0.1, -0.3), (-1, 2, 0.3, 0.05)]
)
def test_the_published_formulas_for_the_generalized_lambda(lambdas):
    """As Asquith gives them in the manual of the R package lmomco, under lmomgld."""
    l1, l2, a, b = lambdas

    def terms(k):
        second = k / ((k + 1) * (k + 2))
        third = second * (k - 1) / (k + 3)
        return np.array([1 / (k + 1), second, third, third * (k - 2) / (k + 4)])

    y = sample_with([l1, 0, 0, 0] + (terms(a) + [-1, 1, -1, 1] * terms(b)) / l2)
    fit = eda.fit_distribution(y, "generalized-lambda", "l-moments")
    assert_allclose([*fit.parameters.values()], lambdas, atol=1e-8)


def test_the_gaussian_and_the_logistic():
    gaussian = sample_with([0, np.pi**-0.5, 0, (30 * np.arctan(2**0.5) / np.pi - 9) / np.pi**0.5])
    fit = eda.fit_distribution(gaussian, "g-and-h", "l-moments")
    assert_allclose([*fit.parameters.values()], [0, 0, 0, 1], atol=1e-8)
    logistic = sample_with([0, 1, 0, 1 / 6])
    fit = eda.fit_distribution(logistic, "tukey-lambda", "l-moments")
    assert_allclose([*fit.parameters.values()], [0, 0, 1], atol=1e-8)
    fit = eda.fit_distribution(logistic, "generalized-lambda", "l-moments")
    assert_allclose(fit.distribution.ppf([0.1, 0.7]), stats.logistic.ppf([0.1, 0.7]), atol=1e-8)


def test_the_lognormal_is_the_case_h_0():
    y = sample_with(l_moments_of(stats.lognorm(0.7)))
    fit = eda.fit_distribution(y, "g-and-h", "l-moments")
    assert_allclose([*fit.parameters.values()], [0.7, 0, 1, 0.7], atol=1e-7)


def test_short_tails_keep_their_skewness_and_say_so():
    y = stats.beta.rvs(3, 6, size=300, random_state=2)
    fit = eda.fit_distribution(y, "g-and-h", "l-moments")
    assert fit.parameters["h"] == 0
    wanted = stats.lmoment(y, [1, 2, 3], standardize=False)
    assert_allclose(l_moments_of(fit.distribution)[:3], wanted, atol=1e-9)
    assert "Not matched" in fit.text
