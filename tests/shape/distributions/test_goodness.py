"""The measures of a fit against SciPy's, and the rule for what is poor."""

from functools import partial

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

from edapac._shape.distributions import goodness

goodness_of = partial(goodness.goodness_of, method="l-moments")
poor_fit = partial(goodness.poor_fit, method="l-moments")
poor_fits = partial(goodness.poor_fits, method="l-moments")

GAUSSIAN = (0, 0, 0, 1)


def gaussian(n, seed=0):
    return np.random.default_rng(seed).standard_normal(n)


@pytest.mark.parametrize("n", [5, 30, 300, 5000])
@pytest.mark.parametrize(("name", "shapes"), [("norm", (0, 0)), ("logistic", (0,))])
def test_distances_are_scipys(n, name, shapes):
    y = 3 + 2 * gaussian(n)
    peer = getattr(stats, name)(3.2, 1.7)
    found = goodness_of(y, (*shapes, 3.2, 1.7))
    ordered, weights = np.sort(y), (2 * np.arange(1, n + 1) - 1) / n
    squared = -n - weights @ (peer.logcdf(ordered) + peer.logsf(ordered[::-1]))
    assert found.ks == pytest.approx(stats.kstest(y, peer.cdf).statistic, rel=1e-12)
    assert found.anderson_darling == pytest.approx(squared, rel=1e-9)
    assert found.outside_support == 0
    assert_allclose(found.tails["observed"], np.quantile(y, found.tails["p"]), rtol=1e-13)
    assert_allclose(found.tails["fitted"], peer.ppf(found.tails["p"]), rtol=1e-13)


def test_the_table_goes_as_far_as_the_sample():
    assert goodness_of(gaussian(30), GAUSSIAN).tails["p"].tolist() == [0.05, 0.25, 0.75, 0.95]
    assert goodness_of(gaussian(1000), GAUSSIAN).tails["p"][[0, -1]].tolist() == [0.001, 0.999]
    assert "p " not in goodness_of(gaussian(3), GAUSSIAN).text


def test_values_outside_the_support():
    y = np.linspace(-1.1, 1.1, 2201)
    found = goodness_of(y, (1, 0, 1))  # uniform from -1 to 1
    assert found.outside_support == np.count_nonzero(abs(y) > 1)
    assert found.anderson_darling == np.inf
    assert "support ends at" in found.warning
    assert found.to_frame().columns.tolist() == ["p", "observed", "fitted"]


def test_a_small_distance_passes_however_significant():
    y = gaussian(100_000) + 0.05
    assert stats.kstest(y, "norm").pvalue < 1e-20
    assert poor_fit(y, GAUSSIAN) is None
    assert "of the probability below" in poor_fit(y + 0.2, GAUSSIAN)


@pytest.mark.parametrize("rounded", [np.round, np.floor])
def test_rounding_is_allowed_for(rounded):
    found = goodness_of(rounded(gaussian(10_000)), GAUSSIAN)
    assert found.ks > 0.15
    assert found.warning is None


def test_ties_that_no_rounding_explains_are_named():
    y = np.concatenate([np.zeros(400), gaussian(600)])
    assert "40% of the values are ties at 0" in poor_fit(y, GAUSSIAN)


def test_a_noisy_estimator_is_allowed_a_greater_distance_but_no_more_ties():
    y = gaussian(2000)
    assert "below" in poor_fit(y + 0.2, GAUSSIAN)
    assert poor_fit(y + 0.2, GAUSSIAN, method="letter-values") is None
    y[:160] = 0
    assert "ties at 0" in poor_fit(y, GAUSSIAN, method="letter-values")


@pytest.mark.parametrize("sign", [1, -1])
def test_a_tail_that_is_too_long_or_too_short(sign):
    y = gaussian(5000)
    stretched = sign * np.where(y > 2, y**2 / 2 + 2 * (y - 2), y)
    assert f"the {'99.9' if sign > 0 else '0.1'}% point" in poor_fit(stretched, GAUSSIAN)
    assert "in a tail" in poor_fit(y, (0, 0.15, 0, 0.95))


@pytest.mark.parametrize(("origin", "unit"), [(0, 1e-9), (1e9, 1), (-1e9, 1e9)])
def test_units_and_order_do_not_matter(origin, unit):
    y = gaussian(20_000)
    for values in (y, np.sort(y)):
        assert poor_fit(origin + unit * values, (0, 0, origin, unit)) is None
        assert "poor" in poor_fit(origin + unit * values, (0, 0, origin, 1.5 * unit))


@pytest.mark.parametrize("arranged", [np.asarray, np.sort])
def test_a_large_batch_is_sampled_but_its_warning_is_exact(arranged):
    y = arranged(gaussian(500_000))
    assert poor_fit(y, GAUSSIAN) is None
    stretched = np.where(y > 2, y**2 / 2 + 2 * (y - 2), y)
    assert poor_fit(stretched, GAUSSIAN).endswith(f"have {np.quantile(stretched, 0.999):.4g}")
    for share in (0.2049, 0.2051):
        tied = y.copy()
        tied[np.random.default_rng(1).permutation(y.size)[: round(share * y.size)]] = 0
        assert f"{share:.0%} of the values are ties at 0" in poor_fit(tied, GAUSSIAN)


def test_many_batches():
    members = np.array([GAUSSIAN, (0, 0, 1, 1), (np.nan,) * 4, (0, 0, 0, 9)])
    assert list(poor_fits(gaussian(800), np.int32([200, 400, 600, 800]), members)) == [1, 3]
