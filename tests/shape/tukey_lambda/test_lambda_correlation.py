"""Filliben's probability-plot correlation, against SciPy."""

import json
import pickle

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy import stats

import edapac as eda

SAMPLE = np.random.default_rng(1).standard_t(4, 201)


@pytest.mark.parametrize("n", [10, 11, 600, 1501])
@pytest.mark.parametrize("source", [stats.norm, stats.logistic, stats.cauchy, stats.triang(0.5)])
@pytest.mark.filterwarnings("ignore:the fit is poor")
def test_curve_maximum_and_line_match_scipy(source, n):
    y = source.rvs(size=n, random_state=n)
    found = eda.lambda_correlation(y, lambdas=np.linspace(-4, 1.25, 22))
    assert_allclose([found.lambdas, found.correlations], stats.ppcc_plot(y, -4, 1.25, N=22))
    if not found.at_edge:
        near = (found.lam - 0.1, found.lam + 0.05)
        assert found.lam == pytest.approx(stats.ppcc_max(y, brack=near), abs=1e-5)
    points, line = stats.probplot(y, (found.lam,), "tukeylambda")
    assert_allclose([found.standard_quantiles, found.quantiles], points, atol=1e-12)
    assert_allclose([found.scale, found.loc, found.correlation], line, rtol=1e-10)


@pytest.mark.parametrize("lam", [-2.222, -0.01, 0, 0.137, 0.98])
def test_exact_quantiles_give_their_lambda(lam):
    (quantiles, _), _ = stats.probplot(np.arange(50), (lam,), "tukeylambda")
    found = eda.lambda_correlation(7 + 3 * quantiles)
    assert_allclose([found.lam, found.loc, found.scale], [lam, 7, 3], atol=1e-6)
    assert found.correlation == pytest.approx(1, abs=1e-14)
    assert found.distribution.median() == pytest.approx(7)


@pytest.mark.parametrize(("shift", "factor"), [(1e6, 1), (0, -2e307), (0, 1e-310)])
def test_units_do_not_matter(shift, factor):
    plain, moved = eda.lambda_correlation(SAMPLE), eda.lambda_correlation(shift + factor * SAMPLE)
    assert_allclose([moved.lam, moved.scale / abs(factor)], [plain.lam, plain.scale], atol=1e-7)


def test_a_maximum_beyond_the_grid_is_reported():
    found = eda.lambda_correlation(SAMPLE, lambdas=[1, 0.5])
    assert (found.lam, found.at_edge) == (0.5, True)
    assert "end of the grid" in str(found)
    assert np.isfinite(eda.lambda_correlation(SAMPLE, lambdas=[-1000, 1000]).correlations).all()


def test_axis_with_labels_and_missing_values():
    table = pd.DataFrame(SAMPLE.reshape(-1, 3), columns=["a", "b", "c"], copy=True)
    table.iloc[5:9, 1] = np.nan
    found = eda.lambda_correlation(table, axis=0, nan_policy="omit")
    for j, name in enumerate(table):
        alone = eda.lambda_correlation(table[name].dropna())
        assert found.lam[name] == found.to_frame().loc[name, "lam"] == alone.lam
        assert_allclose(found.correlations[j], alone.correlations)
        assert_allclose(
            found.standard_quantiles[j, : alone.quantiles.size], alone.standard_quantiles
        )
    assert [line.split()[0] for line in str(found).splitlines()[3:]] == ["a", "b", "c"]
    assert eda.lambda_correlation(SAMPLE[:120].reshape(2, 20, 3), axis=1).lam.shape == (2, 3)


def test_result_travels():
    found = eda.lambda_correlation(SAMPLE)
    assert f"{found.lam:.4f}     {found.correlation:.6f}  best" in str(found)
    assert str(pickle.loads(pickle.dumps(found))) == str(found)
    assert json.loads(json.dumps(found.to_dict()))["lam"] == found.lam
    assert found.to_frame().shape == (91, 2)


@pytest.mark.parametrize(
    ("y", "options", "cause"),
    [
        ([1, 2, 3], {}, "at least 4"),
        ([2, 2, 2, 2], {}, "y is constant"),
        ([[1, 1, 1, 1], [2, 2, 2, 2]], {"axis": 1}, "y is constant"),
        ([1, 2, 3, np.nan, 5], {}, "NaN"),
        (SAMPLE, {"lambdas": []}, "lambdas"),
        (SAMPLE, {"lambdas": [0, 1e9]}, "between"),
    ],
)
def test_refusals(y, options, cause):
    with pytest.raises(eda.EDAError, match=cause):
        eda.lambda_correlation(y, **options)
