"""A fit to tied values has quantiles near the data's, or a warning that names the ties."""

import warnings

import numpy as np
import pytest
from numpy.testing import assert_allclose

import edapac as eda

FAMILIES = [eda.g_and_h, eda.generalized_lambda, eda.tukey_lambda]
COUNTS = np.repeat(range(6), [30, 36, 22, 9, 2, 1])
MOSTLY_ZERO = [0] * 12 + [1, 2, 3, 4, 6, 9, 14, 25]
RATINGS = np.repeat(range(1, 6), [1, 3, 8, 6, 2])
P = [0.1, 0.5, 0.9]


def fitted(family, y, **options):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        parameters = family.fit(y, **options)
    return family.ppf(P, *parameters), " ".join(str(one.message) for one in caught)


@pytest.mark.parametrize("unit", [1, 0.1, 1e9])
@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("y", [COUNTS, RATINGS, np.random.default_rng(0).poisson(3, 1000)])
def test_few_distinct_values(family, y, unit):
    quantiles, said = fitted(family, unit * y)
    assert_allclose(quantiles / unit, np.quantile(y, P), atol=0.6)
    assert not said or "ties" in said


@pytest.mark.parametrize("options", [{}, {"floc": 0}, {"optimizer": "fmin", "loc": 0}])
def test_one_value_that_is_most_of_the_sample(options):
    quantiles, said = fitted(eda.g_and_h, MOSTLY_ZERO, **options)
    assert "ties at 0" in said
    assert 4 < quantiles[2] < 14


@pytest.mark.parametrize("family", ["g-and-h", "generalized-lambda", "tukey-lambda"])
def test_zeros_among_continuous_values_are_named(family):
    y = np.concatenate([np.zeros(300), np.random.default_rng(1).lognormal(size=700)])
    with pytest.warns(eda.EDAWarning) as caught:
        fit = eda.fit_distribution(y, family)
    assert any("ties at 0" in str(one.message) for one in caught)
    assert "ties at" in fit.text.replace("\n     ", "")


@pytest.mark.parametrize(("n", "step"), [(50, 0.1), (50, 0.5), (2000, 0.1), (2000, 1)])
@pytest.mark.parametrize("family", FAMILIES)
def test_ordinary_rounding_is_quiet(family, n, step):
    y = step * np.round(np.random.default_rng(2).standard_normal(n) / step)
    quantiles, said = fitted(family, y)
    assert not said
    assert_allclose(quantiles, [-1.28, 0, 1.28], atol=0.1 + 3 / np.sqrt(n))


def test_a_rounded_uniform_sample_is_quiet_but_its_display_names_the_ties():
    fit = eda.fit_distribution(np.repeat(range(1, 7), 30), "tukey-lambda")
    assert_allclose(fit.distribution.ppf([0.1, 0.5, 0.9]), [1.1, 3.5, 5.9], atol=0.1)
    assert "ties" in fit.standard_errors_reason
