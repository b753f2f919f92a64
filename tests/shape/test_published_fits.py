"""What the published estimators have in common: groups, goodness, cautions, units and threads."""

import json
import pickle
import warnings
from functools import partial

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

import edapac as eda
from edapac._shape import threads

pytestmark = pytest.mark.filterwarnings("ignore:h is negative")

FITS = {
    "explore_shape": eda.explore_shape,
    "fit_g_and_h": partial(eda.fit_g_and_h, rtol=1e-10),
    "fit_generalized_lambda": eda.fit_generalized_lambda,
    "lambda_correlation": eda.lambda_correlation,
}
every_fit = pytest.mark.parametrize("fit", FITS.values(), ids=FITS)
P = np.array([0.01, 0.2, 0.5, 0.9, 0.999])


def sample(seed, size=300):
    return eda.g_and_h_transform(np.random.default_rng(seed).standard_normal(size), 0.05, 0.15)


@pytest.fixture
def frame():
    return pd.DataFrame(
        {"wage": sample(1, 900), "town": np.tile(["c", "a", "b"], 300), "year": np.arange(900) % 2}
    )


def messages(call):
    with warnings.catch_warnings(record=True, action="always") as caught:
        found = call()
    return found, [str(one.message) for one in caught]


@every_fit
@pytest.mark.parametrize("by", ["town", ["town", "year"]])
def test_each_group_gets_the_result_that_it_would_alone(fit, by, frame):
    groups = fit("wage", by=by, data=frame)
    apart = frame.groupby(by)["wage"]
    assert isinstance(groups, eda.Grouped) and set(groups) == set(apart.groups)
    for label, wages in apart:
        alone = fit(wages)
        assert (groups[label].to_dict(), str(groups[label])) == (alone.to_dict(), str(alone))
    assert json.dumps(pickle.loads(pickle.dumps(groups)).to_dict()) == json.dumps(groups.to_dict())
    table = groups.to_frame().set_index(by)
    for label, wages in apart:  # a row for each group, as axis= gives for each batch
        assert table.loc[label].to_dict() == fit([wages], axis=1).to_frame().iloc[0].to_dict()


@every_fit
def test_groups_are_displayed_a_line_each(fit, frame):
    groups = fit("wage", by="town", data=frame)
    heading, *rows = (line.split() for line in str(groups).splitlines()[2:6])
    assert [heading[0], *(row[0] for row in rows)] == ["town", "c", "a", "b"]
    one = groups["a"]
    first = one.lam if hasattr(one, "lam") else one.a if hasattr(one, "a") else one.lambdas[0]
    assert pytest.approx(first, abs=1e-5) in map(float, rows[1][1:])


@every_fit
def test_a_group_without_a_fit_is_named_and_left_out(fit):
    y, by = [*sample(2), 1, 2, *[7] * 9], ["good"] * 300 + ["few"] * 2 + ["flat"] * 9
    groups, said = messages(lambda: fit(y, by=by))
    assert list(groups) == ["good"]
    assert any("'few'" in one and "too few" in one for one in said)
    assert any("'flat'" in one and "constant" in one for one in said)
    assert "'flat'" in str(groups)


@every_fit
def test_an_empty_or_small_batch_along_an_axis_gets_nan(fit):
    table = pd.DataFrame({"empty": np.nan, "good": sample(2), "few": np.nan})
    table.loc[:1, "few"] = [1, 2]
    fits, said = messages(lambda: fit(table, axis=0, nan_policy="omit"))
    assert any("'empty', 'few'" in one and "too few" in one for one in said)
    rows = fits.to_frame().select_dtypes(float)
    assert rows.loc[["empty", "few"]].isna().all(axis=None) and rows.loc["good"].notna().all()
    assert fits.goodness.ks.isna().tolist() == [True, False, True]
    assert fits.goodness.ks["good"] == fit(table["good"]).goodness.ks
    assert not hasattr(fits, "n") or fits.n.tolist() == [0, 300, 2]
    with pytest.raises(eda.EDAError, match="some batches have no fit"):
        _ = fits.distribution


@every_fit
def test_goodness_is_what_scipy_measures(fit):
    y = sample(2)
    found = fit(y)
    goodness, cdf = found.goodness, found.distribution.cdf(np.sort(y))
    assert goodness.ks == pytest.approx(stats.kstest(y, found.distribution.cdf).statistic)
    weights = (2 * np.arange(1, 301) - 1) / 300
    assert goodness.anderson_darling == pytest.approx(
        -300 - weights @ np.log(cdf * (1 - cdf[::-1]))
    )
    assert (goodness.outside_support, goodness.warning) == (0, None)
    assert_allclose(goodness.tails["observed"], np.quantile(y, goodness.tails["p"]))
    assert_allclose(goodness.tails["fitted"], found.distribution.ppf(goodness.tails["p"]))


@every_fit
def test_goodness_along_an_axis_has_the_shape_of_the_batches(fit):
    y = np.stack([sample(2), sample(2)[::-1] + 5, 2 * sample(2), sample(1)]).reshape(2, 2, 300)
    y[1, 1, 90:] = np.nan
    goodness = fit(y, axis=2, nan_policy="omit").goodness
    for place in [(0, 0), (0, 1), (1, 0)]:
        alone = fit(y[place]).goodness
        assert goodness.anderson_darling[place] == alone.anderson_darling
        assert_array_equal(goodness.tails["fitted"][place], alone.tails["fitted"])
    assert np.isnan(goodness.tails["p"][1, 1, [0, -1]]).all()  # 90 values do not reach 1%.
    assert len(goodness.to_frame()) == 4 and "Kolmogorov" in str(goodness)
    assert json.loads(json.dumps(goodness.to_dict()))["ks"][0][0] == goodness.ks[0, 0]


@every_fit
def test_goodness_is_of_the_data_as_they_were(fit):
    y = sample(2)
    found, expected = fit(y), fit(y).goodness.ks
    y[:] = 0
    assert found.goodness.ks == expected


@pytest.mark.parametrize(
    ("found", "cause"),
    [
        (lambda: eda.fit_generalized_lambda(q3=1, q4=3), "without data"),
        (lambda: eda.explore_shape([-2, 0, 2], p=[0.1, 0.5, 0.9], h=0), "without data"),
        (lambda: eda.explore_shape(sample(2), g_degree=1), "constant g and h"),
        (lambda: eda.explore_shape(range(99)), "h is negative"),
    ],
)
def test_goodness_needs_a_sample_and_a_distribution(found, cause):
    with pytest.raises(eda.EDAError, match=cause):
        _ = found().goodness


def test_a_fit_that_matches_its_statistics_and_misses_the_data_says_so():
    y = np.random.default_rng(0).lognormal(0, 1.5, 1000)
    with pytest.warns(eda.EDAWarning, match="the fit is poor.*fit_distribution") as caught:
        found = eda.fit_generalized_lambda(y)
    assert caught[0].filename == __file__
    assert found.distribution.cdf(0) == pytest.approx(0.25, abs=0.01)
    assert found.goodness.ks == pytest.approx(0.26, abs=0.01)
    assert "NOTE: the fit is poor" in str(found)


@every_fit
def test_only_the_poorly_fitted_batch_is_named(fit):
    rng = np.random.default_rng(0)
    two_humps = np.r_[rng.standard_t(3, 1400), rng.standard_t(3, 600) + 12]
    table = pd.DataFrame({"plain": rng.normal(size=2000), "humps": two_humps})
    fit = partial(fit, h=0) if fit is eda.explore_shape else fit  # so that it is a distribution
    fits, said = messages(lambda: fit(table, axis=0))
    (poor,) = (one for one in said if "poor" in one)
    assert "'humps'" in poor and "plain" not in poor
    assert fits.goodness.warning.notna().tolist() == [False, True]
    groups, _ = messages(lambda: fit("value", by="variable", data=table.melt()))
    assert ["poor" in str(one) for one in groups.values()] == [False, True]


TIED = {
    "counts": np.repeat(range(6), [30, 36, 22, 9, 2, 1]),
    "ratings": np.repeat(range(1, 6), [1, 3, 8, 6, 2]),
    "twelve zeros": np.r_[np.zeros(12), 1, 2, 3, 4, 6, 9, 14, 25],
    "mostly zero": np.r_[np.zeros(600), np.random.default_rng(0).exponential(size=400)],
    "often zero": np.r_[np.zeros(350), np.random.default_rng(0).lognormal(size=650)],
}


@pytest.mark.parametrize("data", TIED)
@pytest.mark.parametrize("name", FITS)
def test_ties_give_quantiles_near_the_datas_or_are_named(name, data):
    y, fit = TIED[data], FITS[name]
    if "lambda" not in name and np.median(y) == y.min():  # There is no lower half.
        with pytest.raises(eda.EDAError, match=r"too many (ties|values tied)"):
            fit(y)
        return
    found, said = messages(lambda: fit(y))
    if any("ties at" in one or "tied with" in one for one in said):
        assert " tie" in str(found)
    else:
        p = [0.25, 0.5, 0.75, 0.9]
        fitted = found.quantile(p) if name == "explore_shape" else found.distribution.ppf(p)
        assert_allclose(fitted, np.quantile(y, p), atol=0.7 * y.std())


@pytest.mark.parametrize("fit", [*FITS.values(), eda.tail_means], ids=[*FITS, "tail_means"])
def test_integers_that_became_equal_are_reported(fit):
    y = 1_700_000_000_000_000_000 + (3000 * sample(2)).astype(np.int64)
    found, said = messages(lambda: fit(y))
    assert any("2**53" in one for one in said) and "2**53" in str(found)


@every_fit
def test_durations_count_in_seconds(fit):
    milliseconds = np.round(60_000 + 5000 * sample(2))
    found = fit(milliseconds.astype("timedelta64[ms]"))
    assert_allclose(found.distribution.ppf(P), fit(milliseconds / 1000).distribution.ppf(P))
    assert "seconds" in str(found).splitlines()[0]


@every_fit
@pytest.mark.parametrize(
    ("shift", "factor"), [(1e9, 1), (0, 1e9), (0, 1e-9), (-1, 1e-9), (1e9, 1e9)]
)
def test_units_and_origin_do_not_matter(fit, shift, factor):
    moved = shift + factor * sample(2)
    plain, found = fit((moved - shift) / factor), fit(moved)
    assert_allclose(
        (found.distribution.ppf(P) - shift) / factor, plain.distribution.ppf(P), atol=2e-6
    )
    assert found.goodness.ks == pytest.approx(plain.goodness.ks, abs=1e-6)


@pytest.mark.parametrize(("shift", "factor"), [(1e9, 1), (0, 1e9), (0, 1e-9), (-1, 1e-9)])
def test_tail_means_and_counts_follow_the_units(shift, factor):
    moved = shift + factor * sample(2)
    y = (moved - shift) / factor
    plain, found = eda.tail_means(y), eda.tail_means(moved)
    assert_allclose([found.q3, found.q4], [plain.q3, plain.q4], rtol=1e-9)
    assert (found.upper_5 - shift) / factor == pytest.approx(plain.upper_5, abs=1e-6)
    table = eda.chi_square_table(moved, stats.norm(shift, factor))
    assert_array_equal(table.observed, eda.chi_square_table(y, stats.norm()).observed)


@pytest.mark.parametrize(("shift", "factor"), [(1e9, 1), (0, 1e-9)])
def test_the_tolerance_of_r_warns_wherever_units_matter(shift, factor):
    with pytest.warns(eda.EDAWarning, match="pass rtol"):
        assert "pass rtol" in " ".join(str(eda.fit_g_and_h(shift + factor * sample(2))).split())


@pytest.mark.parametrize("n", [30, 200])
@pytest.mark.parametrize("rounded", [False, True])
@pytest.mark.parametrize(
    ("name", "source"),
    [
        ("explore_shape", lambda: eda.g_and_h(0.5, 0.2)),
        ("fit_g_and_h", lambda: eda.g_and_h(0.5, 0.2)),
        ("fit_generalized_lambda", lambda: eda.generalized_lambda(0, 0.2, 0.05, 0.3)),
        ("lambda_correlation", lambda: eda.tukey_lambda(-0.1)),
    ],
)
def test_samples_of_the_fitted_family_are_seldom_called_poor(name, source, rounded, n):
    y = source().rvs((300, n), random_state=n)
    fits, _ = messages(lambda: FITS[name](y.round(1) if rounded else y, axis=1))
    assert np.count_nonzero(fits.goodness.warning) <= 3


@pytest.mark.parametrize(
    ("name", "source", "n"),
    [
        ("explore_shape", lambda: eda.g_and_h(1, 0.2), 1000),
        ("explore_shape", lambda: eda.g_and_h(0, 0.3), 2000),
        ("fit_g_and_h", lambda: eda.g_and_h(1, 0), 1000),
        ("fit_generalized_lambda", lambda: eda.generalized_lambda(0, -1, -0.05, -0.2), 200),
        ("lambda_correlation", lambda: eda.tukey_lambda(-0.3), 200),
    ],
)
def test_an_estimators_own_sampling_error_is_allowed_for(name, source, n):
    fits, _ = messages(lambda: FITS[name](source().rvs((400, n), random_state=1), axis=1))
    assert sum(isinstance(warning, str) for warning in fits.goodness.warning) <= 5


@pytest.mark.parametrize(
    ("name", "source"),
    [
        ("lambda_correlation", lambda: eda.tukey_lambda(-1)),
        ("lambda_correlation", lambda: stats.lognorm(1)),
        ("fit_generalized_lambda", lambda: stats.lognorm(1.5)),
    ],
)
def test_a_fit_that_is_far_off_still_warns(name, source):
    fits, _ = messages(lambda: FITS[name](source().rvs((40, 1000), random_state=1), axis=1))
    far = fits.goodness.ks > 0.15
    assert far.sum() > 20 and all(fits.goodness.warning[far])


@pytest.mark.filterwarnings("ignore::edapac.EDAWarning")
@pytest.mark.parametrize("fit", [*FITS.values(), eda.tail_means], ids=[*FITS, "tail_means"])
def test_threads_do_not_change_a_digit(fit, monkeypatch):
    y = sample(3, (1000, 150))
    y[::7, 40:] = np.nan
    found = []
    for count in (1, 3):
        monkeypatch.setattr(threads, "thread_count", lambda count=count: count)
        found.append(fit(y, axis=1, nan_policy="omit").to_frame())
    assert found[0].equals(found[1])


def test_a_table_of_quantiles_can_be_named_in_a_frame():
    p = np.array([0.5, 0.25, 0.1, 0.05, 0.01])
    table = pd.DataFrame({"p": p, "low": stats.t.ppf(p, 3), "high": 2 * stats.t.isf(p, 3)})
    table.loc[0, ["low", "high"]] = 0  # older releases of SciPy give 1e-16
    table.loc[2, "low"] = table.loc[3, "high"] = np.nan
    shape = eda.explore_shape(p="p", lower="low", upper="high", data=table, nan_policy="omit")
    assert shape.p.tolist() == [0.25, 0.01]
    assert_allclose(shape.g_p, np.log(2) / stats.norm.isf([0.25, 0.01]))
    with pytest.raises(eda.EDAError, match="by= is for samples"):
        eda.explore_shape(p="p", upper="high", by="low", data=table)


@pytest.mark.parametrize("name", list(FITS)[:3])
def test_the_picture_of_groups_has_a_point_for_each(name, frame):
    groups = FITS[name]("wage", by="town", data=frame)
    ax = groups.plot(eda.plot.new_figure().add_subplot())
    shapes = [one.lambdas[2:] if "lambda" in name else (one.g, one.h) for one in groups.values()]
    assert_allclose(ax.lines[0].get_xydata(), shapes)
    assert len(groups.plot(eda.plot.new_figure().add_subplot(), kind="qq").figure.axes) == 3
