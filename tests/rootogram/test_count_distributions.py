"""Rootograms of counted values, and against distributions other than the Gaussian.

r_goodfit.jsonl holds fits of simulated counts by goodfit, of R's package vcd 1.4-11.
"""

import json
from collections import Counter
from pathlib import Path

import mpmath
import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

import edapac as eda
from edapac.cli import main

LINES = Path(__file__).with_name("r_goodfit.jsonl").read_text().splitlines()
HORSE_KICKS = [109, 65, 22, 3, 1]  # von Bortkiewicz (1898)
MAY = [156, 63, 29, 8, 4, 1, 1]  # Mosteller and Wallace (1964)
TEENS = pd.Series([2, 9, 20, 30, 22, 8, 3], index=range(10, 17))


def test_deaths_by_horse_kick():
    fit = eda.rootogram(counts=HORSE_KICKS, distribution="poisson")
    assert (fit.distribution.args, fit.degrees_of_freedom) == ((0.61,), 3)
    assert round(fit.likelihood_ratio, 4) == 0.8682
    assert fit.likelihood_ratio_p_value == pytest.approx(stats.chi2.sf(0.8682, 3), rel=1e-4)
    assert fit.fitted.sum() == pytest.approx(200)
    assert "LIKELIHOOD RATIO 0.8682" in str(fit)
    assert fit.to_frame()["value"].tolist() == [0, 1, 2, 3, 4]
    assert fit.to_dict()["distribution"] == {"name": "poisson", "args": [0.61], "kwds": {}}


def test_may_in_the_federalist_papers():
    fit = eda.rootogram(counts=MAY, distribution="negative-binomial")
    size, probability = fit.distribution.args
    assert (round(size, 4), round(probability, 5)) == (1.1863, 0.64376)
    assert (round(fit.likelihood_ratio, 4), fit.degrees_of_freedom) == (1.964, 4)


@pytest.mark.parametrize("record", [json.loads(line) for line in LINES])
def test_agrees_with_vcd(record):
    fit = eda.rootogram(counts=record["counts"], distribution=record["distribution"])
    rtol = 1e-12 if record["distribution"] == "poisson" else 5e-3  # vcd stops its search early
    assert_allclose(fit.fitted[:-1], record["fitted"][:-1], rtol=rtol)
    assert record["likelihood_ratio"] - 1e-3 < fit.likelihood_ratio
    assert fit.likelihood_ratio < record["likelihood_ratio"] + 1e-10


@pytest.mark.parametrize(
    "tally",
    [
        dict(enumerate(MAY)),
        {0: 1000, 1: 1, 900: 1},
        {0: 1e12, 1: 3e11, 2: 8e10, 3: 2e10},
        {90: 500_000, 110: 500_000, 200: 1},  # barely more spread than a Poisson
    ],
)
def test_the_negative_binomial_is_the_likeliest(tally):
    fit = eda.rootogram(counts=tally, distribution="negative-binomial")
    with mpmath.workdps(50):
        total = mpmath.fsum(tally.values())
        mean = mpmath.fdot(tally.keys(), tally.values()) / total

        def score(r):
            gains = [mpmath.digamma(r + value) - mpmath.digamma(r) for value in tally]
            return mpmath.fdot(gains, tally.values()) / total - mpmath.log1p(mean / r)

        size = mpmath.mpf(fit.distribution.args[0])
        assert score(size * (1 - 1e-6)) > 0 > score(size * (1 + 1e-6))
    assert fit.distribution.mean() == pytest.approx(float(mean))


@pytest.mark.parametrize("name", ["poisson", "negative-binomial"])
def test_every_form_of_the_same_counts(name):
    y = pd.Series(np.repeat([1, 2, 3, 9], [9, 4, 2, 1]))
    counts = [0, 9, 4, 2, 0, 0, 0, 0, 0, 1]
    expected = eda.rootogram(counts=counts, distribution=name)
    for given in (
        {"y": y},
        {"y": "k", "data": {"k": y}},
        {"counts": y.value_counts()},
        {"counts": Counter(y)},
        {"counts": counts, "boundaries": np.arange(0.5, 9)},
        {"counts": counts, "boundaries": range(9), "closed": "right"},
        dict(zip(("counts", "boundaries"), np.histogram(y, range(-2, 11)), strict=True)),
    ):
        fit = eda.rootogram(**given, distribution=name)
        assert_array_equal(fit.counts, counts)
        assert_array_equal(fit.fitted, expected.fitted)
    grouped = eda.rootogram(y, boundaries=[2, 4], distribution=name)
    assert grouped.distribution.args == pytest.approx(expected.distribution.args)
    assert_allclose(grouped.fitted, np.add.reduceat(expected.fitted, [0, 2, 4]))


def test_counts_far_from_zero_start_at_the_least():
    fit = eda.rootogram([998, 1000, 1001], distribution="poisson")
    assert fit.counts.tolist() == [1, 0, 1, 1]
    assert fit.fitted[0] == pytest.approx(3 * stats.poisson.cdf(998, 2999 / 3))
    assert "<= 998" in str(fit)


@pytest.mark.parametrize(("closed", "sixteenths"), [("left", [1, 10, 5]), ("right", [5, 10, 1])])
def test_a_frozen_discrete_distribution_on_a_boundary(closed, sixteenths):
    forms = [stats.binom(4, 0.5)]
    if hasattr(stats, "Binomial"):
        forms.append(stats.Binomial(n=4, p=0.5))
    for coin in forms:
        fit = eda.rootogram(counts=[4, 8, 4], boundaries=[1, 3], closed=closed, distribution=coin)
        assert_allclose(fit.fitted, sixteenths)
        assert fit.distribution is coin
        assert_allclose(
            eda.rootogram(counts=[1, 4, 6, 4, 1], distribution=coin).chi_square, 0, atol=1e-20
        )


def test_a_frozen_continuous_distribution_keeps_its_far_tail():
    options = {"counts": [5, 3, 1, 0], "boundaries": [1, 50, 51], "parameters": 1}
    fit = eda.rootogram(**options, distribution=stats.expon())
    assert_allclose(fit.fitted, -9 * np.diff(np.exp([0, -1, -50, -51, -np.inf])))
    assert (fit.mean, fit.degrees_of_freedom) == (None, 2)
    theirs = stats.power_divergence(fit.counts, fit.fitted, lambda_="log-likelihood")
    assert fit.likelihood_ratio == pytest.approx(theirs.statistic)


def test_the_gaussian_curve_is_a_distribution_too():
    fit = eda.rootogram(counts=TEENS)
    assert_allclose(eda.rootogram(counts=TEENS, distribution=fit.distribution).fitted, fit.fitted)
    assert eda.rootogram(counts=[1, 2, 3], fitted=[2, 2, 2]).distribution is None


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"y": [1, 2.5, 3]}, "whole numbers from 0 up, but y includes 2.5"),
        ({"y": [1, -2, 3], "boundaries": [1, 2]}, "includes -2"),
        ({"y": [0, 1e9]}, "give boundaries="),
        ({"counts": [0, 0, 0]}, "all 0"),
        ({"counts": [1, 2, 3], "boundaries": [1, 5]}, "single values"),
        ({"counts": [1, 2, 3], "mean": 1}, "Gaussian distribution= alone"),
        ({"counts": [1, 2, 3], "fitted": [1, 2, 3]}, "not both"),
        ({"counts": [1, 5, 1], "distribution": "negative-binomial"}, "variance .* not above"),
        ({"counts": [1, 5, 1], "distribution": "binomial"}, "or a frozen SciPy"),
        ({"counts": [1, 5, 1], "distribution": stats.poisson}, "or a frozen SciPy"),
        ({"counts": [1, 5, 1], "distribution": stats.poisson(-1)}, "one valid value"),
        ({"counts": [1, 5, 1], "distribution": stats.norm([0, 1])}, "one valid value"),
    ],
)
def test_refusals(arguments, cause):
    with pytest.raises(eda.EDAError, match=cause):
        eda.rootogram(**{"distribution": "poisson"} | arguments)


@pytest.mark.parametrize("counts", [TEENS, TEENS.sort_values(), TEENS[::-1], TEENS.to_dict()])
def test_counts_carry_their_values(counts):
    assert round(eda.rootogram(counts=counts).mean, 3) == 13.028
    assert round(eda.rootogram(counts=counts, boundaries=np.arange(10.5, 16)).mean, 3) == 13.028


def test_a_value_that_is_absent_has_count_zero():
    fit = eda.rootogram(counts=TEENS.drop(11))
    assert fit.counts.to_dict() == (TEENS.to_dict() | {11: 0})


@pytest.mark.parametrize(("shift", "scale"), [(1e9, 1), (0, 1e9), (0, 1e-9), (-7, np.pi)])
def test_units_and_origin_of_the_values(shift, scale):
    fit = eda.rootogram(counts=TEENS.set_axis(shift + scale * TEENS.index).sort_values())
    assert (fit.mean - shift) / scale == pytest.approx(13.028, abs=1e-3)
    assert_allclose(fit.fitted, eda.rootogram(counts=TEENS).fitted, rtol=1e-5)


def test_a_hinge_may_fall_in_an_end_class():
    fit = eda.rootogram(counts=dict(enumerate(HORSE_KICKS)))
    assert fit.hinges[0] == pytest.approx(-0.5 + 50 / 109)


def test_intervals_as_labels():
    y = np.random.default_rng(1).normal(size=200).round(1)
    fit = eda.rootogram(counts=pd.Series(pd.cut(y, range(-4, 5))).value_counts())
    raw = eda.rootogram(y, boundaries=range(-4, 5), closed="right")
    assert_array_equal(fit.fitted, raw.fitted)
    assert fit.closed == "right"


def test_row_numbers_beside_boundaries_are_not_values():
    rows = pd.DataFrame({"n": TEENS.tolist(), "fit": TEENS.tolist()}, [9, 3, 4, 0, 12, 7, 8])
    edges = np.arange(10.5, 16)
    assert round(eda.rootogram(counts=rows.n, boundaries=edges).mean, 3) == 13.028
    assert eda.rootogram(counts=rows.n, boundaries=edges, fitted=rows.fit).chi_square == 0


def test_fitted_counts_that_miss_the_total():
    counts = [18, 22, 20, 25, 15]
    with pytest.warns(eda.EDAWarning, match="fitted counts total 1, .* total 100,"):
        assert "NOTE: the fitted counts" in str(eda.rootogram(counts=counts, fitted=[0.2] * 5))
    fit = eda.rootogram(counts=counts, fitted=[20] * 5)
    assert (round(fit.chi_square, 9), round(fit.chi_square_p_value, 3)) == (2.9, 0.575)
    assert "NOTE" not in str(
        eda.rootogram(counts=HORSE_KICKS, fitted=[108.7, 66.3, 20.2, 4.1, 0.6])
    )


def test_durations_are_counted_in_seconds():
    waits = pd.to_timedelta([1, 2, 2, 3, 3, 3, 4, 4, 5], "min")
    fit = eda.rootogram(waits, boundaries=pd.to_timedelta([90, 150, 210, 270], "s"))
    assert (fit.mean, fit.counts.tolist()) == (180, [1, 2, 3, 2, 1])
    assert "LIMITS (seconds)" in str(fit)


@pytest.mark.parametrize(
    "given", [{"distribution": "poisson"}, {"boundaries": np.arange(0.5, 4), "mean": 0, "sd": 1}]
)
def test_the_picture_shows_every_class(given):
    ax = eda.rootogram(counts=HORSE_KICKS, **given).plot(Figure().add_subplot(), kind="histogram")
    bars = [(bar.get_center()[0], bar.get_height()) for bar in ax.patches]
    assert bars == list(enumerate(HORSE_KICKS))


def test_the_command_line(tmp_path, capsys):
    path = tmp_path / "kicks.csv"
    path.write_text("deaths,corps\n1,65\n0,109\n2,22\n3,3\n4,1\n")
    flags = "--counts corps --centers deaths --distribution poisson"
    assert main(["rootogram", str(path), *flags.split()]) == 0
    assert "LIKELIHOOD RATIO 0.8682" in capsys.readouterr().out
