"""The comparison of all the fits, on real data with long tails."""

import json
from functools import cache
from pathlib import Path

import numpy as np
import pytest
from scipy import stats

import edapac as eda
from edapac import plot


def load(name):
    lines = Path(__file__).with_name(f"{name}.txt").read_text().splitlines()
    return np.array(" ".join(line for line in lines if line[0] != "#").split(), float)


@cache
def compared(name):
    return eda.compare_fits(load(name))


@pytest.mark.parametrize(
    ("name", "distance"), [("danish", 0.02), ("sp500", 0.02), ("rivers", 0.04)]
)
def test_likelihood_is_best_on_real_data(name, distance):
    comparison, y = compared(name), load(name)
    assert len(comparison.fits) + len(comparison.failures) == 11
    assert comparison.best is comparison.fits[0]
    assert comparison.best.method == "likelihood"
    assert stats.kstest(y, comparison.best.distribution.cdf).statistic < distance
    highest = {f.family: f.log_likelihood for f in comparison.fits if f.method == "likelihood"}
    for fit in comparison.fits:
        assert fit.log_likelihood == pytest.approx(fit.distribution.logpdf(y).sum())
        assert fit.log_likelihood <= highest[fit.family]


def test_the_order_is_by_aic_with_the_poor_fits_last():
    table = compared("danish").to_frame()
    poor = table["note"].str.contains("poor")
    assert poor.is_monotonic_increasing and 0 < poor.sum() < len(table)
    assert table["aic"][poor].is_monotonic_increasing
    assert table["aic"][~poor].is_monotonic_increasing
    assert table["aic"][0] == 8 - 2 * table["log_likelihood"][0]


@pytest.mark.filterwarnings("ignore:the root nearest the origin")
def test_the_published_estimators_say_when_they_are_poor():
    with pytest.warns(eda.EDAWarning, match="of the probability below.*fit_distribution"):
        eda.fit_generalized_lambda(load("danish"))
    with pytest.warns(
        eda.EDAWarning, match=r"0\.1% point at -7\.76\d, where the data have -4\.375"
    ):
        eda.fit_g_and_h(load("sp500"))


def test_a_method_that_fails_is_a_row_with_its_reason():
    comparison = compared("rivers")
    reason = comparison.failures["g-and-h by letter-values"]
    assert "h is negative" in reason
    assert comparison.to_frame().iloc[-1]["note"] == reason
    assert "letter-values" in comparison.text and "h is negative" in comparison.text
    assert len(json.loads(json.dumps(comparison.to_dict()))["fits"]) == len(comparison.fits)


def test_it_warns_once_if_nothing_fits():
    rng = np.random.default_rng(0)
    data = {"y": np.concatenate([rng.normal(0, 1, 500), rng.normal(12, 1, 500)])}
    with pytest.warns(eda.EDAWarning, match="even for the best") as caught:
        comparison = eda.compare_fits("y", data=data)
    assert len(caught) == 1
    assert comparison.text.startswith("Fits to y,") and "NOTE: even for" in comparison.text


def test_it_refuses_data_that_no_method_takes():
    with pytest.raises(eda.EDAError, match="constant"):
        eda.compare_fits([3] * 10)


@pytest.mark.parametrize(("origin", "unit"), [(0, 1e-9), (1e9, 1e3)])
def test_the_order_is_the_same_in_any_units(origin, unit):
    moved = eda.compare_fits(origin + unit * load("rivers")).to_frame()
    plain = compared("rivers").to_frame()
    assert moved[["family", "method"]].equals(plain[["family", "method"]])
    np.testing.assert_allclose(moved["ks"], plain["ks"], atol=1e-5)


def test_pictures():
    def drawn(result, kind):
        return result.plot(plot.new_figure().add_subplot(), kind=kind)

    comparison = compared("sp500")
    key = [text.get_text() for text in drawn(comparison, "residuals").get_legend().get_texts()]
    assert key[0] == "1. tukey-lambda, likelihood" and len(key) == 12
    assert len(drawn(comparison, "density").get_legend().get_texts()) == 4
    for kind in ("qq", "density"):
        assert "lam = " in drawn(comparison.best, kind).get_title()
    fits = eda.fit_distribution(load("sp500").reshape(10, -1), "g-and-h", axis=1)
    assert plot.kinds(fits) == ("shapes",)
    assert np.array_equal(drawn(fits, "shapes").lines[1].get_ydata(), fits.parameters["h"])
