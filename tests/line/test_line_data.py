"""The resistant line on data as users hold them: in groups, on dates, and in any unit."""

import datetime
import math

import numpy as np
import pandas as pd
import pytest
from matplotlib import dates
from matplotlib.figure import Figure
from numpy.testing import assert_allclose, assert_array_equal

import edapac as eda
from edapac.cli import main

CANCER = eda.datasets.load("breast_cancer")
DAYS = pd.date_range("2024-01-01", periods=9)
UNITS = [(1e9, 1), (0, 1e9), (0, 1e-9), (0, np.pi), (0.7, 0.1)]


def by_hand(x, y, **options):
    return eda.resistant_line(x, y, intercept="summary-points", **options)


def test_the_intercept_of_the_hand_method():
    line = by_hand("temperature", "mortality", data=CANCER)
    assert (round(line.intercept, 1), round(line.slope, 3)) == (-46.2, 2.89)  # Exhibit 5-6
    assert_allclose(line.fitted + line.residuals, CANCER["mortality"])
    initial = by_hand("temperature", "mortality", data=CANCER, max_steps=1)
    assert initial.intercept == pytest.approx((252.85 - 33.1 / 9.7 * 135.8) / 3)  # Section 5.6


def test_the_hand_method_with_no_middle_third():
    assert by_hand([0, 0, 0, 1, 1, 1], [1, 2, 9, 3, 5, 6]).intercept == 2


def points_in_groups():
    rng = np.random.default_rng(1)
    frame = pd.DataFrame({"x": rng.integers(40, size=90), "site": rng.choice(list("cab"), 90)})
    return frame.assign(y=(frame.x + rng.standard_cauchy(90)).round(2).mask(frame.x == 7))


@pytest.mark.parametrize("options", [{}, {"intercept": "summary-points", "max_steps": 2}])
def test_each_group_is_as_it_would_be_alone(options):
    frame = points_in_groups()
    lines = eda.resistant_line("x", "y", by="site", data=frame, nan_policy="omit", **options)
    for site, part in frame.groupby("site"):
        alone = eda.resistant_line(part.x, part.y, nan_policy="omit", **options)
        assert lines[site].to_dict() == alone.to_dict()
        assert f"{alone.slope:.6g}" in str(lines)
    assert len(lines.to_frame()) == 90
    keys = lines.plot(Figure().add_subplot()).get_legend().get_texts()
    assert [key.get_text()[0] for key in keys] == list(lines)


def test_groups_without_a_line_are_named_and_the_others_answered():
    x, sites = [*range(9), *[4] * 6, 1, 2], ["good"] * 9 + ["upright"] * 6 + ["few"] * 2
    with pytest.warns(eda.EDAWarning) as caught:
        lines = eda.resistant_line(x, np.multiply(x, 2), by=sites)
    few, upright = (str(warning.message) for warning in caught)
    assert "'few': too few" in few
    assert "'upright': x is constant" in upright
    assert {site: line.slope for site, line in lines.items()} == {"good": 2}


def test_the_command_line(tmp_path, capsys):
    frame = points_in_groups().dropna()
    frame.to_csv(tmp_path / "sites.csv", index=False)
    flags = "--x x --y y --by site --intercept summary-points"
    assert main(["line", str(tmp_path / "sites.csv"), *flags.split()]) == 0
    assert capsys.readouterr().out.strip() == str(by_hand("x", "y", by="site", data=frame))


@pytest.mark.parametrize("x", [DAYS, DAYS.to_numpy(), list(DAYS.date), DAYS.tz_localize("UTC")])
def test_dates_count_in_days(x):
    line = eda.resistant_line(x, range(5, 22, 2))
    assert (line.slope, line.predict(datetime.date(2024, 2, 1))) == (2, 67)
    assert_array_equal(line.predict(x), range(5, 22, 2))
    assert "PER DAY" in str(line)
    assert_array_equal(line.to_frame()["x"], DAYS)
    for kind in ("fit", "residuals"):
        ax = line.plot(Figure().add_subplot(), kind=kind)
        assert isinstance(ax.xaxis.get_major_formatter(), dates.ConciseDateFormatter)


def test_durations_count_in_seconds():
    line = eda.resistant_line(pd.to_timedelta(range(9), "min"), pd.to_timedelta(range(9), "h"))
    assert (line.slope, line.predict(datetime.timedelta(seconds=2))) == (60, 120)
    assert str(line).endswith("X IS IN SECONDS\nY IS IN SECONDS")


def test_dates_where_they_make_no_sense():
    with pytest.raises(eda.EDAError, match="holds dates"):
        eda.resistant_line(range(9), range(9)).predict(DAYS)
    with pytest.raises(eda.EDAError, match=r"x - x\.min\(\)"):
        eda.ladder_of_half_slopes(DAYS, range(9))


@pytest.mark.parametrize(("shift", "scale"), UNITS)
def test_units_and_origin(shift, scale):
    rng = np.random.default_rng(2)
    for x, y in rng.integers(12, size=(100, 2, 24)):
        line = eda.resistant_line(x, y)
        moved = eda.resistant_line(shift + scale * x, shift + scale * y)
        assert (moved.sizes, moved.converged) == (line.sizes, True)
        assert_allclose(moved.residuals / scale, line.residuals, atol=1e-6)
        assert_allclose(moved.half_slope_ratio, line.half_slope_ratio, rtol=1e-6)


@pytest.mark.parametrize("dtype", [np.float64, np.float32])
def test_a_left_half_that_is_level_to_rounding_error(dtype):
    y = np.array([0, 0.1, 0.7, 0.9, 0, 0.3, 0.5, 0.9, 2, 3, 4, 5], dtype)  # both medians are 0.4
    line = eda.resistant_line(range(12), y)
    assert line.half_slopes[0] == 0
    assert math.isnan(line.half_slope_ratio)
    assert np.isnan(eda.ladder_of_half_slopes(range(12), y, x_powers=1, y_powers=1).ratios).all()
