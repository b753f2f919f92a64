"""Zhan's estimators. tukeygh77.csv holds what version 0.2.0 of the R package returns."""

import csv
import json
import pickle
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import edapac as eda
from edapac.exhibits._catalog.g_and_h_fit import r_normals

pytestmark = pytest.mark.filterwarnings("ignore:h is negative", "ignore:.*the fit is poor")

RECORDS = list(csv.DictReader(Path(__file__).with_name("tukeygh77.csv").read_text().splitlines()))
OPTIONS = [
    {key: record[key] or None for key in ("model", "a_select", "g_select")}
    for record in RECORDS[:13]
]
every_option = pytest.mark.parametrize("options", OPTIONS, ids=lambda o: str(list(o.values())))


def sample(seed):
    return eda.datasets.load(f"zhan-seed{seed}")["x"]


def constants(fit):
    return np.array([fit.a, fit.b, fit.g, fit.h])


@pytest.mark.parametrize("record", RECORDS, ids=lambda r: "-".join(list(r.values())[:4]))
def test_matches_the_r_package(record):
    fit = eda.fit_g_and_h(
        eda.datasets.load(record["data"])["x"],
        record["model"],
        a_select=record["a_select"],
        g_select=record["g_select"] or None,
    )
    assert constants(fit) == pytest.approx([float(record[key]) for key in "ABgh"], abs=1e-10)


def test_search_intervals_are_those_of_the_r_package():
    fit = eda.fit_g_and_h(sample(335))
    assert fit.a_interval == pytest.approx([-0.1114701848, 0.1465083629], abs=1e-10)
    assert fit.g_interval == pytest.approx([-0.3129244956, -0.2917146597], abs=1e-10)


@pytest.mark.parametrize(("factor", "g"), [(0.01, -0.3108), (0.001, -0.2869)])
def test_default_tolerance_depends_on_units_as_in_r_and_says_so(factor, g):
    with pytest.warns(eda.EDAWarning, match="pass rtol") as caught:
        assert eda.fit_g_and_h(factor * sample(335)).g == pytest.approx(g, abs=5e-5)
    assert caught[0].filename == __file__


@every_option
@pytest.mark.parametrize(
    ("shift", "factor"), [(0, 1e-3), (1e6, 37.0), (0, 1e-300), (-1e307, 1e307), (2, -3.0)]
)
def test_relative_tolerance_gives_equivariance(options, shift, factor):
    y = eda.g_and_h_transform(np.random.default_rng(4).standard_normal(400), 0.4, 0.15)
    y = y.clip(-9, 9)
    fit = eda.fit_g_and_h(y, **options, rtol=1e-9)
    moved = eda.fit_g_and_h(shift + factor * y, **options, rtol=1e-9)
    back = [moved.a / factor - shift / factor, moved.b / abs(factor), moved.g * np.sign(factor)]
    assert [*back, moved.h] == pytest.approx(constants(fit), abs=2e-7)


@every_option
def test_recovers_the_constants_from_exact_quantiles(options):
    g, h = 0.5 * ("g" in options["model"]), 0.2 * ("h" in options["model"])
    z = stats.norm.ppf(np.linspace(0, 1, 201).clip(1e-4, 1 - 1e-4))
    y = 3 + 2 * (np.expm1(g * z) / g if g else z) * np.exp(h * z**2 / 2)
    fit = eda.fit_g_and_h(y, **options, rtol=1e-10)
    assert constants(fit) == pytest.approx([3, 2, g, h], abs=1e-7)


@pytest.mark.parametrize("seed", range(12))
def test_ties_and_other_grids_against_numpy(seed):
    rng = np.random.default_rng(seed)
    y = np.round(rng.lognormal(1, 0.7, rng.integers(40, 400)), seed % 2)
    grid = rng.uniform(0.01, 0.49, 30)
    fit = eda.fit_g_and_h(y, a_select="median", g_select="median", g_grid=grid, h_grid=[*grid] * 2)

    p = np.sort(grid)
    p = p[(np.quantile(y, p) < np.quantile(y, 0.4)) & (np.quantile(y, 1 - p) > np.quantile(y, 0.6))]
    z, low, high, a = stats.norm.ppf(p), np.quantile(y, p), np.quantile(y, 1 - p), np.median(y)
    g_p = np.log((a - low) / (high - a)) / z
    g = np.median(g_p)
    slope, level = np.polyfit(z**2 / 2, np.log(g * (high - low) / (-2 * np.sinh(g * z))), 1)
    assert [fit.a, fit.b, fit.g, fit.unclipped_h] == pytest.approx([a, np.exp(level), g, slope])
    assert fit.p == pytest.approx(p)
    assert fit.g_p == pytest.approx(g_p, abs=1e-12)
    assert fit.g_p_sd == pytest.approx(g_p.std(ddof=1))
    assert f"Only {p.size} of the 30 points" in str(fit)


@every_option
def test_symmetric_data_give_g_of_zero(options):
    fit = eda.fit_g_and_h(np.arange(-50, 51), **options)
    assert [fit.a, fit.g] == pytest.approx([0, 0], abs=1e-4)
    assert options["a_select"] != "median" or fit.g == 0
    assert 25 < fit.b < 45


@every_option
def test_a_tied_middle_settles_a(options):
    y = sample(54)
    assert eda.fit_g_and_h(np.where(abs(y) < 0.2, 0, y), **options).a == 0


def test_rounding_in_the_grid_does_not_split_a_tie():
    # 100 * (0.01 + 0.005 * 56) falls short of 29, where the run of zeros starts.
    y = np.concatenate([np.arange(-29, 0), np.zeros(43), np.arange(1, 30)])
    assert eda.fit_g_and_h(y, "g").p[-1] == pytest.approx(0.285)


def test_clipped_h_warns_and_keeps_b():
    with pytest.warns(eda.EDAWarning, match="clipped to 0") as caught:
        fit = eda.fit_g_and_h(sample(39))
    assert caught[0].filename == __file__
    assert fit.h == 0 > fit.unclipped_h
    assert "clipped" in str(fit)
    with warnings.catch_warnings(action="error"):
        assert all(choice.unclipped_h < 0 for choice in fit.g_choices.values())


@pytest.mark.parametrize("model", ["gh", "g", "h"])
def test_lines_pass_through_their_points(model):
    fit = eda.fit_g_and_h(100 * sample(54), model)
    for line in (fit.lower_line, fit.upper_line, fit.whole_line):
        if model == "g":
            assert (line.intercept, line.slope) == (0, line.b)
            assert line.b == pytest.approx(line.x @ line.y / (line.x @ line.x))
        else:
            assert np.polyfit(line.x, line.y, 1) == pytest.approx([line.slope, line.intercept])
            assert [line.b, line.h] == pytest.approx([np.exp(line.intercept), line.slope])
    assert fit.whole_line.x.size == (118 if model == "g" else 41)


def test_choices_are_the_fits_under_the_other_options():
    fit = eda.fit_g_and_h(sample(335))
    assert list(fit.a_choices) == ["median", "optim"]
    assert fit.a_choices["optim"].g_p_sd < fit.a_choices["median"].g_p_sd
    assert [choice.g for choice in fit.g_choices.values()] == pytest.approx(
        [-0.30153073229911576, -0.29178052935571025, -0.31285862591770364]
    )


def test_distribution_and_q_q_points():
    y = sample(54)
    fit = eda.fit_g_and_h(y)
    assert stats.kstest(y, fit.distribution.cdf).pvalue > 0.5
    table = fit.to_frame()
    assert table["quantile"].tolist() == sorted(y)
    assert table["p"][1] == pytest.approx((2 - 1 / 3) / (1000 + 1 / 3))
    assert fit.fitted_quantiles == pytest.approx(fit.distribution.ppf(table["p"]))


@every_option
def test_axis_gives_each_batch_its_own_fit(options):
    y = np.random.default_rng(1).standard_t(3, (2, 150, 3))
    y[0, :40, 1] = np.nan
    fits = eda.fit_g_and_h(y, **options, axis=1, nan_policy="omit")
    for i, j in np.ndindex(2, 3):
        alone = eda.fit_g_and_h(y[i, :, j], **options, nan_policy="omit")
        assert constants(fits)[:, i, j].tolist() == constants(alone).tolist()
        assert fits.n[i, j] == alone.n
    assert fits.distribution.median() == pytest.approx(fits.a)


def test_axis_keeps_labels_and_names_a_bad_batch():
    frame = pd.DataFrame({"first": sample(54), "second": sample(39)})
    with pytest.warns(eda.EDAWarning, match="batch 'second'") as caught:
        fits = eda.fit_g_and_h(frame, axis=0)
    assert caught[0].filename == __file__
    assert fits.h.to_dict() == pytest.approx({"first": 0.158689118, "second": 0})
    assert list(fits.to_frame().index) == ["first", "second"]
    y = np.random.default_rng(2).standard_normal((300, 20))
    y[290] = 1
    with pytest.warns(eda.EDAWarning, match="batch 290 of y.*constant"):
        assert np.flatnonzero(np.isnan(eda.fit_g_and_h(y, "h", axis=1).b)).tolist() == [290]


def test_results_pickle_and_own_their_data():
    y = sample(54)
    for fit in (eda.fit_g_and_h(y), eda.fit_g_and_h(y, "h"), eda.fit_g_and_h([y, y], axis=1)):
        copy = pickle.loads(pickle.dumps(fit))
        assert json.dumps(copy.to_dict()) == json.dumps(fit.to_dict())
        assert str(copy) == str(fit)
    fit, highest = eda.fit_g_and_h(y), y.max()
    y[:] = 0
    assert fit.quantiles[-1] == highest


@pytest.mark.parametrize(
    ("y", "options", "message"),
    [
        ([1, 2, 3], {}, "at least 4"),
        ([1, 2, 3, np.nan, 5], {}, r"y\[3\] is NaN"),
        ([2] * 50, {}, "constant"),
        ([0, 1] * 50, {"model": "g"}, "too many ties"),
        (range(9), {"model": "hg"}, "model must be one of"),
        (range(9), {"model": "h", "a_select": "optim"}, "'B.optim'"),
        (range(9), {"model": "h", "g_select": "median"}, "leave out g_select"),
        (range(9), {"g_select": "optim"}, "'h.optim'"),
        (range(9), {"rtol": 0}, "rtol must be"),
        (range(9), {"g_grid": [0.1, 0.5]}, "strictly between"),
        (range(9), {"h_grid": [0.1, 0.45]}, "at least 2 of its points"),
        (range(9), {"h_grid": np.linspace(0.1, 0.3, 5000)}, "the limit"),
    ],
)
def test_refusals(y, options, message):
    with pytest.raises(eda.EDAError, match=message):
        eda.fit_g_and_h(y, **options)


def test_r_normals_are_the_vignettes():
    assert r_normals([24], 1000)[0] == pytest.approx(
        eda.datasets.load("zhan-normal24")["x"], abs=1e-14
    )
