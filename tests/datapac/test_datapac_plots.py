"""Where M_datapac's plots, series and vector routines are wrong or crash, ours are right."""

import re

import numpy as np
import pytest
from scipy import stats

from edapac.legacy import datapac

Y, X, D = [1, 4, 2, 8], [1, 2, 3, 4], [1, 1, 2, 2]


def rows_of(report):
    """The label and the cells of each row of the last box in a report."""
    rows = [line for line in report.text.splitlines() if re.fullmatch(r".{10}[-IX.*].{120}", line)]
    return [(line[:10].strip(), line[10:]) for line in rows[-51:]]


def test_names_go_with_their_variables_and_only_drawn_points_are_counted():
    named = datapac.plot9(Y, X, D, 0, 5, 0, 5, "UP", "n/a", "KIND")
    assert named.err == 0 and named.text.startswith(datapac.plot7(Y, X, D, 0, 5, 0, 5).text)
    assert " ".join(named.text.split()[-9:]) == (
        "VERTICAL: UP HORIZONTAL: n/a SYMBOLS: KIND POINTS DRAWN: 3"
    )


def test_a_subset_may_lie_on_its_limits():
    assert datapac.plots(Y, X, D, 1, 1).text == datapac.plot(Y[:2], X[:2]).text


@pytest.mark.parametrize("routine", [datapac.plotxt, datapac.pltxxt])
def test_a_missing_first_value_does_not_set_the_scale(routine):
    assert routine([2e10, 1, 2, 3]).text.splitlines()[4].startswith("  0.3000000E+01 -")


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: datapac.plot6(Y, X, 5, 0, 0, 5), "YMIN must be below YMAX"),
        (lambda: datapac.plot6(Y, X, 0, 5, 1, 1), "XMIN must be below XMAX"),
        (lambda: datapac.plots([1, 1, 2, 3], X, D, 0, 1.5), "must vary"),
        (lambda: datapac.plotst([1, 1, 2, 3], X, D, 0, 1.5), "must vary"),
        (lambda: datapac.plotx([1, 1, 2e10]), "too little"),
        (lambda: datapac.plotc([1], [2], [3]), "only one"),
        (lambda: datapac.plotco([0.5, 1.5, -1.1]), "cut short"),
        (lambda: datapac.plotsp([1, 2], -1), "IDF must be at least 0"),
        (lambda: datapac.plotsp([-1e38, -2e38], 314), "range of an axis is infinite"),
        (lambda: datapac.plotu([1, 2]), "AUTOCORR. =       n/a"),
        (lambda: datapac.discre(X, 0, 0.001, 5), "more than 1000 classes"),
        (lambda: datapac.move(X, 3, 3, 1, Y), "passes the end of X"),
        (lambda: datapac.move(X, 2, 1, 2**31 - 1, Y), "passes the end of Y"),
        (lambda: datapac.dot(X, Y, 1, 5, 0), "IMAX must be at most 4"),
        (lambda: datapac.dot(X, [1, np.nan], 1, 2, 0), "NaN"),
    ],
)
def test_the_cause_is_named(call, cause):
    found = call()
    assert found.err == 1 and cause in found.text


def test_plotu_has_the_true_median_at_any_size():
    for x in [1, 9, 2], np.random.default_rng(5).normal(size=8001):
        median = re.search(r"MEDIAN = +(\S+)", datapac.plotu(x).text)[1]
        assert float(median) == pytest.approx(np.median(x), abs=1e-6)


@pytest.mark.parametrize("idf", [287, 400, 10**6])
def test_the_band_of_a_spectrum_at_many_degrees_of_freedom(idf):
    rows = rows_of(datapac.plotsp([100, 200], idf))
    expected = idf * np.array([200, 100]) / stats.chi2.ppf([0.025, 0.975], idf)
    np.testing.assert_allclose([float(rows[0][0]), float(rows[-1][0])], expected, atol=0.006)


def test_negative_and_flat_spectra_are_drawn():
    cells = "".join(row for _, row in rows_of(datapac.plotsp([-1, 0.5], 10)))
    assert (cells.count("X"), cells.count(".")) == (2, 4)
    for report in datapac.plotsp([3, 3], 0), datapac.fourie([0, 0, 1, 0, 0]):
        assert report.err == 1 and rows_of(report)[25][1].count("X") == 2


def test_time_on_the_shortest_and_on_long_series():
    assert "NUMBER OF LAGS =     3" in datapac.time([1, 2, 4]).text
    report = datapac.time(np.random.default_rng(6).normal(size=10_000))
    heights = [float(label) for label, _ in rows_of(report) if label]
    assert report.err == 0 and 1.4 < min(heights) < 2 < max(heights) < 2.8


def test_the_periodogram_is_in_percentages_beyond_the_table():
    t = np.arange(900)
    x = np.cos(2 * np.pi * 440 * t / 900) + np.random.default_rng(7).normal(size=900)
    label, cells = rows_of(datapac.fourie(x))[0]
    share = 200 * abs(np.fft.rfft(x)[440] / 900) ** 2 / x.var()
    assert float(label) == pytest.approx(share, abs=0.01)
    assert cells.index("X") == round(120 * 439 / 449)


def test_discre_takes_its_limits_in_either_order_and_any_wide_class():
    assert datapac.discre([1, 2, 3.5], 4, 1, 0).y.tolist() == [1.5, 2.5, 3.5]
    assert datapac.discre([1, 2], 0, 1e6, 4).y.tolist() == [2, 2]


def test_a_nan_is_in_no_interval_and_a_nan_limit_loses_nothing():
    kept, dropped = datapac.retain([1, np.nan, 5], 0, 2), datapac.delete([1, np.nan, 5], 0, 2)
    assert (kept.err, kept.newn, dropped.err, dropped.newn) == (1, 1, 1, 2)
    refused = datapac.retain(X, np.nan, 2)
    assert (refused.err, refused.newn, refused.x.tolist()) == (1, 4, X)
