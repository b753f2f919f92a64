"""Maximum likelihood: against the truth, SciPy, gldpy and differences of the likelihood itself."""

import json
import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import optimize, stats

import edapac as eda

REGULAR = [
    ("g-and-h", (0.5, 0.2)),
    ("g-and-h", (-2, 0.5)),
    ("tukey-lambda", (-0.5,)),
    ("tukey-lambda", (0.2,)),
    ("generalized-lambda", (0, -0.3, -0.05, -0.2)),
    ("generalized-lambda", (0, 0.2, 0.1, 0.2)),
]
BOUNDED_BY_THE_DATA = [
    ("tukey-lambda", (0.8,)),
    ("tukey-lambda", (1.5,)),
    ("tukey-lambda", (8,)),
    ("generalized-lambda", (0, 1, 3, 0.3)),
    ("generalized-lambda", (0, 1, 20, 2)),
    ("generalized-lambda", (0, -1, 2, -1.5)),
]
FAMILIES = ["g-and-h", "generalized-lambda", "tukey-lambda"]


def family_of(name):
    return getattr(eda, name.replace("-", "_"))


def sample(name, shapes, n, seed=0):
    return family_of(name).rvs(*shapes, size=n, random_state=np.random.default_rng(seed))


@pytest.mark.parametrize("shapes", [(0, 1, 0.1, 1.5), (0, 1, 3, 0.3)])
def test_small_samples_from_j_shaped_members_reach_the_truth(shapes):
    y = sample("generalized-lambda", shapes, (30, 50), seed=50)
    fits = eda.fit_distribution(y, "generalized-lambda", axis=1)
    assert (fits.log_likelihood >= eda.generalized_lambda.logpdf(y, *shapes).sum(axis=1)).all()


def test_a_batch_without_a_fit_keeps_its_size():
    y = [[1, 2, *[np.nan] * 4], [1, 2, 4, 8, 3, 2.5], [3] * 6]
    with pytest.warns(eda.EDAWarning, match="NaN is given"):
        assert eda.fit_distribution(y, "g-and-h", axis=1, nan_policy="omit").n.tolist() == [2, 6, 6]


@pytest.mark.parametrize("n", [300, 5000])
@pytest.mark.parametrize(("name", "shapes"), [*REGULAR, *BOUNDED_BY_THE_DATA, ("g-and-h", (1, 0))])
def test_the_likelihood_is_no_less_than_the_truths(name, shapes, n):
    y = sample(name, shapes, n)
    fit = eda.fit_distribution(y, name)
    assert fit.log_likelihood == pytest.approx(fit.distribution.logpdf(y).sum(), rel=1e-12)
    assert 0 <= fit.log_likelihood - family_of(name).logpdf(y, *shapes).sum() < 12
    assert fit.goodness.outside_support == 0
    assert fit.goodness.ks == pytest.approx(stats.kstest(y, fit.distribution.cdf).statistic)


@pytest.mark.parametrize(("name", "shapes"), REGULAR)
def test_the_fit_is_a_maximum_whose_curvature_gives_the_errors(name, shapes):
    y = sample(name, shapes, 1000)
    fit = eda.fit_distribution(y, name)
    best, errors = (np.array([*part.values()]) for part in (fit.parameters, fit.standard_errors))

    def cost(moves):
        return -family_of(name).logpdf(y, *(best + errors * moves)).sum()

    steps = 1e-4 * np.eye(best.size)
    slopes = [(cost(step) - cost(-step)) / 2e-4 for step in steps]
    second = [
        [cost(a + b) - cost(a - b) - cost(b - a) + cost(-a - b) for a in steps] for b in steps
    ]
    assert_allclose(slopes, 0, atol=2e-3)
    assert_allclose(np.diag(np.linalg.inv(np.array(second) / 4e-8)), 1, rtol=0.02)
    assert fit.standard_errors_reason is None


def test_with_h_at_0_it_is_the_lognormal_fit():
    y = stats.lognorm.rvs(0.8, 3, 2, size=500, random_state=np.random.default_rng(3))
    fit = eda.fit_distribution(y, "g-and-h")
    g, h, loc, scale = fit.parameters.values()
    found = optimize.minimize(
        stats.lognorm.nnlf, (0.8, 3, 2), (y,), "Nelder-Mead", tol=1e-10, options={"maxiter": 5000}
    )
    assert h == 0
    assert_allclose([g, loc - scale / g, scale / g], found.x, rtol=1e-5)
    assert fit.log_likelihood == pytest.approx(-found.fun, abs=1e-7)
    assert np.isnan([*fit.standard_errors.values()]).all()
    assert "h = 0" in fit.standard_errors_reason
    assert "No standard errors" in fit.text


@pytest.mark.parametrize(("name", "shapes"), BOUNDED_BY_THE_DATA)
def test_no_standard_errors_where_the_data_bound_the_support(name, shapes):
    fit = eda.fit_distribution(sample(name, shapes, 500), name)
    assert np.isnan([*fit.standard_errors.values()]).all()
    assert "end of the support" in fit.standard_errors_reason


def test_intervals_cover():
    fits = eda.fit_distribution(sample("g-and-h", (0.5, 0.2), (400, 400)), "g-and-h", axis=1)
    for name, truth in zip(fits.parameters, (0.5, 0.2, 0, 1), strict=True):
        covered = abs(fits.parameters[name] - truth) < 1.96 * fits.standard_errors[name]
        assert 0.92 <= covered.mean() <= 0.98


def test_it_reaches_scipys_fit_started_at_the_truth():
    y = stats.tukeylambda.rvs(-0.2, size=200, random_state=np.random.default_rng(2))
    theirs = stats.tukeylambda.fit(y, -0.2, loc=0, scale=1)
    fit = eda.fit_distribution(y, "tukey-lambda")
    assert_allclose([*fit.parameters.values()], theirs, atol=1e-3)
    assert fit.log_likelihood >= -stats.tukeylambda.nnlf(theirs, y) - 1e-9


@pytest.mark.parametrize("method", ["likelihood", "l-moments"])
@pytest.mark.parametrize(("origin", "unit"), [(0, 1e-9), (1e9, 1), (-5e150, 1e150)])
@pytest.mark.parametrize(("name", "shapes"), [*REGULAR, *BOUNDED_BY_THE_DATA[:2]])
@pytest.mark.filterwarnings("ignore:the fit is poor")
def test_units_and_origin_do_not_matter(name, shapes, origin, unit, method):
    y = sample(name, shapes, 300)
    plain, moved = (eda.fit_distribution(v, name, method) for v in (y, origin + unit * y))
    p = [0.01, 0.25, 0.5, 0.75, 0.99]
    assert_allclose(
        (moved.distribution.ppf(p) - origin) / unit, plain.distribution.ppf(p), 1e-4, 1e-5
    )
    assert moved.goodness.outside_support == plain.goodness.outside_support
    ratios = np.divide([*moved.standard_errors.values()], [*plain.standard_errors.values()])
    units = {"loc": unit, "scale": unit, "l1": unit, "l2": 1 / unit}
    if plain.standard_errors_reason is None:
        assert_allclose(ratios, [units.get(key, 1) for key in plain.parameters], rtol=1e-3)


@pytest.mark.parametrize("name", FAMILIES)
def test_the_families_fit_method_is_the_same_search(name):
    y = sample("g-and-h", (0.1, 0.1), 200)
    parameters = [*eda.fit_distribution(y, name).parameters.values()]
    assert list(family_of(name).fit(y)[: len(parameters)]) == parameters


@pytest.mark.parametrize("method", ["likelihood", "l-moments"])
def test_groups_and_axes_give_the_fits_of_each_batch(method):
    table = sample("g-and-h", (0.3, 0.2), (6, 80))
    table[4] = 7
    with pytest.warns(eda.EDAWarning, match="batch 4.*constant"):
        fits = eda.fit_distribution(table, "g-and-h", method, axis=1)
    data = {"y": table.ravel(), "site": np.repeat(list("abcdef"), 80)}
    with pytest.warns(eda.EDAWarning, match="group 'e'.*constant"):
        groups = eda.fit_distribution("y", "g-and-h", method, by="site", data=data)
    assert np.isnan(fits.parameters["g"][4])
    for row, label in zip([0, 1, 2, 3, 5], groups, strict=True):
        alone = eda.fit_distribution(table[row], "g-and-h", method)
        assert groups[label].text == alone.text.replace(", n =", " to y, n =")
        assert {key: values[row] for key, values in fits.parameters.items()} == alone.parameters
        assert fits.goodness.ks[row] == alone.goodness.ks
    assert_array_equal(groups.to_frame()["h"], fits.to_frame()["h"].dropna())
    assert len(groups.text.splitlines()) > 5 and "batch" in fits.text


def test_a_result_keeps_its_own_data_and_can_be_stored():
    y = sample("g-and-h", (0.3, 0.2), 200)
    fit, ordered = eda.fit_distribution(y, "g-and-h"), np.sort(y)
    y[:] = 0
    assert_array_equal(pickle.loads(pickle.dumps(fit)).quantiles, ordered)
    assert json.loads(json.dumps(fit.to_dict()))["goodness"]["ks"] == fit.goodness.ks
    assert fit.to_frame()["parameter"].tolist() == ["g", "h", "loc", "scale"]


@pytest.mark.parametrize("name", FAMILIES)
def test_a_fit_of_the_wrong_shape_warns(name):
    rng = np.random.default_rng(3)
    y = np.concatenate([rng.normal(0, 1, 500), rng.normal(8, 1, 500)])
    with pytest.warns(eda.EDAWarning, match="the fit is poor.*compare_fits"):
        fit = eda.fit_distribution(y, name)
    assert "NOTE: the fit is poor" in fit.text
    assert fit.goodness.warning is not None


@pytest.mark.parametrize(
    ("y", "options", "cause"),
    [
        ([1, 2, 3], {}, "at least 4"),
        ([2] * 9, {}, "constant"),
        ([1, 2, np.nan, 4, 9], {}, "nan_policy"),
        ([-1e308, 0, 1, 1e308], {}, "overflows"),
        ([1, 2, 4, 9], {"family": "gaussian"}, "family must be one of"),
        ([1, 2, 4, 9], {"method": "moments"}, "method must be one of"),
    ],
)
def test_refusals(y, options, cause):
    with pytest.raises(eda.EDAError, match=cause):
        eda.fit_distribution(y, **{"family": "g-and-h", **options})


@pytest.mark.parametrize("method", ["likelihood", "l-moments"])
@pytest.mark.parametrize("name", FAMILIES)
@pytest.mark.filterwarnings("ignore::edapac.EDAWarning")
def test_awkward_samples_get_a_distribution(name, method):
    rng = np.random.default_rng(4)
    samples = [
        [1, 2, 3, 4],
        [0, 0, 0, 1],
        [0] * 99 + [1],
        [1, 2, 3, 4, 1e100],
        10.0 ** np.arange(9),
    ]
    for y in [*samples, *(rng.standard_cauchy(n) for n in range(4, 12))]:
        fit = eda.fit_distribution(y, name, method)
        assert np.isfinite(fit.distribution.median())
        assert method == "l-moments" or np.isfinite(fit.log_likelihood)
        assert "Kolmogorov" in fit.text
