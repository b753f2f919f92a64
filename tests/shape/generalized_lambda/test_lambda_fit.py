"""The fit: published roots, round trips, equivariance, many batches and bad input."""

import json
import pickle
import warnings

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

import edapac as eda
from edapac import fit_generalized_lambda as fit

YIELDS = eda.datasets.load("yields")["yield"]
METHODS = ["q3q4", "moments"]
MATCHES = ["mean-variance", "median-iqr"]


def shape_of(distribution, method):
    if method == "q3q4":
        means = eda.tail_means(distribution)
        return {"q3": means.q3, "q4": means.q4}
    skewness, excess = distribution.stats("sk")
    return {"skewness": float(skewness), "kurtosis": float(excess) + 3}


def refit(powers, method):
    sign = -1 if min(powers) < 0 else 1
    return fit(**shape_of(eda.generalized_lambda(0, sign, *powers), method), iqr=1)


def test_the_yields():
    assert_allclose(fit(YIELDS).lambdas, [22.70621, 0.00061906, 0.00082614, 0.00174439], 6e-6)
    by_moments = fit(YIELDS, "moments").lambdas
    assert_allclose(by_moments, [22.17013, 0.0323347, 0.0404536, 0.1161386], 2e-6)


def test_the_example_has_a_second_root():
    solutions = fit(q3=1.5901, q4=2.8607, mean=24.186, variance=14.494).solutions
    expected = [[22.70649, 0.0006184, 0.00082525, 0.00174253], [21.6422, 0.0811, 3.41542, 48.56]]
    assert_allclose(solutions, expected, rtol=1e-5)


@pytest.mark.parametrize(
    ("skewness", "kurtosis", "expected"),
    [
        (0, 3, (0, 0.19745137, 0.13491245, 0.13491245)),
        (0, 6, (0, -0.16857118, -0.08019945, -0.08019945)),
        (1, 5, (-0.53313951, 0.03404451, 0.00969812, 0.02854779)),
        (0, 1.8, (0, 3**-0.5, 1, 1)),
    ],
)
def test_known_moments(skewness, kurtosis, expected):
    assert_allclose(fit(skewness=skewness, kurtosis=kurtosis).lambdas, expected, atol=6e-9)


def test_distant_roots():
    solutions = fit(skewness=3.1295, kurtosis=16.9619).solutions
    assert_allclose(solutions[:, 2:], [[52.734, 0.21664], [18.150, 324.95]], rtol=5e-5)


@pytest.mark.parametrize("method", METHODS)
def test_all_four_uniform_members_are_found(method):
    solutions = refit((2, 2), method).solutions[:, 2:]
    assert_allclose(solutions, [[1, 1], [0, 1], [1, 0], [2, 2]], atol=1e-9)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("limit", [stats.logistic(), stats.expon()], ids=["logistic", "expon"])
def test_limits_at_the_origin_are_approached(limit, method):
    found = fit(**shape_of(limit, method), mean=limit.mean(), variance=limit.var())
    p = [0.001, 0.3, 0.9, 0.999]
    assert_allclose(found.distribution.ppf(p), limit.ppf(p), atol=1e-8)


@pytest.mark.parametrize("method", METHODS)
@given(st.sampled_from([-0.249, 0.25]), st.floats(-7, 0), st.floats(0, 1), st.booleans())
def test_round_trip_on_both_sides_of_the_origin(method, edge, log_size, ratio, mirror):
    powers = (edge * 10**log_size * np.array([ratio, 1]))[:: -1 if mirror else 1]
    assert_allclose(refit(powers, method).lambdas[2:], powers, rtol=1e-9, atol=1e-12)


@pytest.mark.parametrize(("method", "limit"), [("q3q4", 1), ("moments", 0.25)])
def test_every_root_is_among_the_solutions(method, limit):
    rng = np.random.default_rng(5)
    shapes = [
        *10 ** rng.uniform(-3, 2.3, (30, 2)),
        *limit * (10 ** rng.uniform(-4, 0, (10, 2)) - 1),
    ]
    for powers in shapes:
        solutions = refit(powers, method).solutions[:, 2:]
        assert np.isclose(solutions, powers, rtol=1e-5).all(axis=1).any(), powers


@pytest.mark.parametrize("match", MATCHES)
@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("source", [stats.norm(), stats.t(5), stats.gamma(4)])
def test_the_fit_has_the_statistics_of_the_sample(source, method, match):
    y = source.rvs(503, random_state=3)
    fitted = fit(y, method, match=match).distribution
    if match == "mean-variance":
        assert_allclose(fitted.stats(), [y.mean(), y.var()], rtol=1e-11)
    else:
        low, median, high = fitted.ppf([0.25, 0.5, 0.75])
        assert_allclose([median, high - low], [np.median(y), stats.iqr(y)], rtol=1e-11)
    means = eda.tail_means(y)
    wanted = [means.q3, means.q4] if method == "q3q4" else [stats.skew(y), stats.kurtosis(y) + 3]
    assert_allclose(list(shape_of(fitted, method).values()), wanted, rtol=1e-10)


@pytest.mark.parametrize("match", MATCHES)
@pytest.mark.parametrize("method", METHODS)
@given(st.floats(-290, 290), st.floats(-1000, 1000), st.sampled_from([-1, 1]))
def test_equivariance(method, match, log_scale, shift, sign):
    scale = 10**log_scale
    l1, l2, *powers = fit(YIELDS, method, match=match).lambdas
    moved = fit(sign * scale * (YIELDS + shift), method, match=match).lambdas
    assert sign * moved[0] / scale - shift == pytest.approx(l1)
    assert_allclose([moved[1] * scale, *moved[2:]], [l2, *powers[::sign]], rtol=1e-8)


@pytest.mark.parametrize("n", range(4, 13))
def test_quartiles_are_interpolated(n):
    y = np.random.default_rng(n).standard_normal(n)
    found = fit(y, q3=1, q4=3, match="median-iqr").statistics
    assert_allclose([found["median"], found["iqr"]], [np.median(y), stats.iqr(y)], rtol=1e-14)


def test_a_root_without_a_variance_is_passed_over_with_a_warning():
    shape = shape_of(eda.generalized_lambda(0, -1, -0.7, -0.7), "q3q4")
    assert_allclose(fit(**shape, median=0).lambdas[2:], [-0.7, -0.7])
    with pytest.warns(eda.EDAWarning, match="median-iqr"):
        found = fit(**shape)
    assert_allclose(found.distribution.stats(), [0, 1], atol=1e-12)
    assert shape_of(found.distribution, "q3q4") == pytest.approx(shape)


@pytest.mark.parametrize(("power", "passed_over"), [(-0.499, False), (-0.501, True)])
@pytest.mark.parametrize("side", [1, -1])
def test_the_variance_ends_where_either_lambda_reaches_minus_a_half(power, passed_over, side):
    # The variance is the integral of p**(2 lambda), so it needs both lambdas above -1/2.
    powers = [power, -0.3][::side]
    shape = shape_of(eda.generalized_lambda(0, -1, *powers), "q3q4")
    with warnings.catch_warnings(record=True, action="always") as caught:
        found = fit(**shape)
    assert ["no variance" in str(one.message) for one in caught] == [True] * passed_over
    assert np.allclose(found.lambdas[2:], powers) != passed_over
    assert np.isclose(found.solutions[:, 2:], powers).all(axis=1).any() != passed_over
    assert_allclose(found.distribution.stats(), [0, 1], atol=1e-9)
    assert_allclose(fit(**shape, iqr=1).lambdas[2:], powers)  # Quartiles always exist.


def test_result_keeps_its_own_data_and_pickles():
    y = pd.Series(YIELDS[::-1].astype(float), name="yield")
    found = fit(y)
    y[:] = 0
    found = pickle.loads(pickle.dumps(found))
    assert_array_equal(found.to_frame()["quantile"], YIELDS)
    assert found.distribution.cdf(found.fitted_quantiles[0]) == pytest.approx(2 / 211)
    assert str(found).startswith("Generalized lambda fit by Q3 and Q4 to yield, n = 70")
    assert json.loads(json.dumps(found.to_dict()))["lambdas"] == found.lambdas.tolist()


def test_display_counts_values_outside_the_support():
    found = fit([-9, 0, 1, 2, 9], skewness=0, kurtosis=1.8, mean=0, variance=3)
    assert str(found).endswith("support -3 to 3, which leaves out 2 of the values")


@pytest.mark.parametrize("method", METHODS)
def test_axis_equals_separate_fits(method):
    y = np.random.default_rng(2).logistic(size=(2, 200, 3))
    y[1, 7, 2] = np.nan
    fits = pickle.loads(pickle.dumps(fit(y, method, axis=1, nan_policy="omit")))
    for i, j in np.ndindex(2, 3):
        assert_array_equal(fits.lambdas[i, j], fit(y[i, :, j], method, nan_policy="omit").lambdas)
    assert fits.n[1, 2] == 199
    assert_allclose(fits.distribution.mean(), np.nanmean(y, axis=1), atol=1e-12)


def test_a_batch_without_a_fit_is_named_and_spoils_no_other():
    table = pd.DataFrame({"good": YIELDS, "flat": 1.0})
    with pytest.warns(eda.EDAWarning, match="batch 'flat' of y.*constant"):
        fits = fit(table, axis=0)
    assert list(fits.failures) == ["flat"]
    assert fits.lambdas.loc["flat"].isna().all()
    assert fits.to_frame().loc["good", "lambda1"] == pytest.approx(22.70621)
    assert "'flat' of y: y is constant" in str(fits)
    assert fits.n["flat"] == 70 and fits.statistics["mean"]["flat"] == 1


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({}, "pass the data"),
        ({"q3": 1}, "give q3 and q4"),
        ({"y": [1, 2, 3]}, "at least 4"),
        ({"y": [1] * 9}, "constant"),
        ({"y": [0, 1] * 9}, "no solution.*too short"),
        ({"y": [0, 1] * 9, "method": "moments"}, "no solution.*1.7526"),
        ({"y": [0] * 50 + [1]}, "no solution.*below 10"),
        ({"y": [0] * 50 + [-1, 1], "method": "moments", "match": "median-iqr"}, "range is 0"),
        ({"y": YIELDS * 1e-320}, "change units"),
        ({"y": [1, 2, np.nan, 4, 5]}, r"y\[2\] is NaN"),
        ({"y": YIELDS, "method": "mle"}, "method must be"),
        ({"y": YIELDS, "mean": 0, "iqr": 1}, "leave out iqr"),
        ({"y": YIELDS, "method": "q3q4", "kurtosis": 3}, "leave out kurtosis"),
        ({"y": [YIELDS], "axis": 1, "mean": 0}, "no statistics"),
        ({"q3": 9, "q4": 2}, "no solution.*too far from 1"),
        ({"q3": -1, "q4": 2}, "above 0"),
        ({"q3": 1, "q4": 3, "variance": 0}, "above 0"),
        ({"skewness": 0, "kurtosis": 0}, "Gaussian has 3"),
        ({"skewness": 1.0338, "kurtosis": 2.2}, "no solution.*too great"),
        ({"skewness": 1e200, "kurtosis": 1e300}, "no solution"),
    ],
)
def test_refusals(arguments, message):
    with pytest.raises(eda.EDAError, match=message):
        fit(**arguments)


@pytest.mark.parametrize("method", METHODS)
@given(st.lists(st.floats(allow_nan=False, allow_infinity=False), min_size=4, max_size=40))
def test_any_data_get_a_true_fit_or_an_error(method, y):
    try:
        with warnings.catch_warnings(action="ignore", category=eda.EDAWarning):
            found = fit(y, method)
    except eda.EDAError:
        return
    shape = shape_of(
        eda.generalized_lambda(0, np.sign(found.lambdas[1]), *found.lambdas[2:]), method
    )
    assert shape == pytest.approx({name: found.statistics[name] for name in shape}, 1e-8, 1e-8)
    assert "support" in str(found)
