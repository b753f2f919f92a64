"""Small inputs on which statistical software has gone wrong, each with its right answer."""

import datetime as dt
import pickle

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import edapac as eda

STEPS = np.array([1, 2, 3, 4, 5, 6, 10, 14])


def test_counts_carry_their_values():
    counts = pd.Series([2, 9, 20, 30, 22, 8, 3], index=range(10, 17))
    for held in (counts, counts.sort_values(), counts.to_dict()):
        assert eda.rootogram(counts=held).mean == pytest.approx(13.028, abs=5e-4)


def test_time_stamps_that_became_equal_are_reported():
    with pytest.warns(eda.EDAWarning, match="distinct values .* equal"):
        letters = eda.letter_values(1_700_000_000_000_000_000 + STEPS)
    assert "NOTE" in str(letters)


def test_float32_gives_its_own_leaves():
    y = np.array([0.7, 0.9, 1.3, 1.9, 2.1], np.float32)
    for held in (pd.Series(y, dtype="float32[pyarrow]"), y.astype(">f4"), list(y), [*pa.array(y)]):
        assert eda.stem_and_leaf(held, unit=0.1, lines_per_stem=1).leaves == ("79", "39", "1")


def test_months_come_in_order_under_plain_names():
    months = [dt.date(2024, month, 1) for month in (3, 1, 2)]
    index = pd.to_datetime(months)
    for by in (months, index, index.to_period("M"), index.tz_localize("Asia/Tokyo")):
        lines = str(eda.boxplot([3, 1, 2], by=by, lines=1)).splitlines()
        assert [line.split()[0] for line in lines[:3]] == ["2024-01-01", "2024-02-01", "2024-03-01"]


def test_days_as_x_and_seconds_as_values():
    days = [dt.date(2024, 2, 25) + dt.timedelta(k) for k in range(9)]
    for x in (days, pd.to_datetime(days), pl.Series(days)):
        line = eda.resistant_line(x, range(5, 22, 2))
        assert line.slope == 2 and line.predict(dt.date(2024, 3, 6)) == 25
    assert eda.letter_values(pd.to_timedelta(90 + STEPS, unit="s")).median == 94.5


def test_column_names_are_only_data():
    polish = eda.median_polish(pd.DataFrame({"name": [1, 2], "dtype": [5, 6]}))
    assert polish.column_effects.to_dict() == {"name": -2, "dtype": 2}


def test_a_frame_of_counts_may_have_them_first():
    tally = pl.Series("size", np.repeat(range(10, 17), [2, 9, 20, 30, 22, 8, 3])).value_counts()
    assert eda.rootogram(counts=tally.select("count", "size")).mean == pytest.approx(13.028, 1e-4)


@pytest.mark.parametrize(
    "counts",
    [{"c": 20, "b": 10, "a": 5}, pl.DataFrame({"kind": list("cba"), "count": [20, 10, 5]})],
)
def test_fitted_counts_go_with_their_labels(counts):
    fit = eda.rootogram(counts=counts, fitted={"a": 5, "b": 10, "c": 20})
    assert fit.chi_square == 0
    assert fit.to_frame().set_index("label")["count"].to_dict() == {"a": 5, "b": 10, "c": 20}
    assert fit.text.splitlines()[2].endswith(" c")


def test_a_value_that_only_the_fit_has_was_counted_no_times():
    fit = eda.rootogram(counts={2: 20, 0: 5, 1: 10}, fitted={0: 5, 1: 10, 2: 19, 3: 1})
    assert fit.counts.tolist() == [5, 10, 20, 0]
    assert fit.chi_square == pytest.approx(1 / 19 + 1)


def test_bare_fitted_counts_stay_with_the_counts_beside_them():
    tally = pd.Series([20, 10, 5, 3], index=[2, 1, 0, 4])
    for fitted in (tally.to_numpy(), tally):
        fit = eda.rootogram(counts=tally, fitted=fitted)
        assert (fit.chi_square, fit.degrees_of_freedom) == (0, 3)
    assert eda.rootogram(counts=tally, fitted=[5, 10, 20, 0, 3]).chi_square == 0


def test_proportions_are_not_counts():
    with pytest.warns(eda.EDAWarning, match="proportions"):
        fit = eda.rootogram(counts=[0.1, 0.2, 0.4, 0.2, 0.1], mean=3, sd=1)
    assert "NOTE" in fit.text


def test_a_default_index_is_said_to_be_row_numbers():
    tally = pd.Series([2, 9, 20, 30, 22, 8, 3])
    assert "BIN NUMBERS" in eda.rootogram(counts=tally).text
    assert eda.rootogram(counts=tally.rename_axis("k")).mean == pytest.approx(3.028, abs=5e-4)


@pytest.mark.parametrize("zone", ["Europe/London", "Asia/Tokyo", "Australia/Lord_Howe"])
@pytest.mark.parametrize("hold", [pd.Series, list, pl.Series, pa.array])
def test_zoned_midnights_are_successive_days(zone, hold):
    days = pd.date_range("2024-03-30", periods=10, tz=zone)
    line = pickle.loads(pickle.dumps(eda.resistant_line(hold(days), range(5, 25, 2))))
    assert line.slope == 2 and not np.any(line.residuals)
    assert line.to_frame()["x"].tolist() == days.tz_localize(None).tolist()
    assert list(line.predict(iter(days[-2:].tz_convert("UTC")))) == [21, 23]
    assert line.predict(days[-1] + pd.Timedelta(hours=12)) == 24
    assert line.predict(dt.date(2024, 3, 30)) == 5


def test_zoned_hours_count_the_time_that_has_passed():
    hours = pd.date_range("2024-03-31", periods=9, freq="h", tz="Europe/London")
    line = eda.resistant_line(hours, range(9))
    assert line.slope == pytest.approx(24)
    assert line.predict(pd.Timestamp("2024-04-01", tz="Europe/London")) == pytest.approx(23)


def test_times_too_close_to_count_in_days_are_reported():
    times = np.datetime64("2024-01-01", "ms") + np.arange(9)
    with pytest.warns(eda.EDAWarning, match="times finer"):
        eda.resistant_line(times, range(9))


def test_huge_labels_beside_a_float_stay_distinct_in_pandas():
    labels, y = [0.5, 2**53, 2**53 + 1], pd.Series(np.arange(6.0))
    assert eda.letter_values(y, by=labels * 2).to_frame()["group"].unique().tolist() == labels
    polish = eda.median_polish(y, rows=labels * 2, columns=[0, 1] * 3)
    assert polish.row_effects.index.tolist() == labels
    assert polish.to_frame()["row"].tolist() == labels * 2


def test_what_is_not_yet_data_is_refused_with_the_remedy():
    frame = pd.DataFrame({"y": [1, 2], "g": ["a", "b"]})
    with pytest.raises(eda.EDAError, match="give the labels as by="):
        eda.letter_values(frame["y"], by=frame.groupby("g"))
    with pytest.raises(eda.EDAError, match="collect"):
        eda.median_polish(pl.LazyFrame({"y": [1, 2]}))


def test_the_index_that_arrow_stores_is_no_column_of_data():
    frame = pd.DataFrame({"a": [1, 2, 4], "b": [3, 5, 9]}, index=[5, 9, 20])
    polish = eda.median_polish(pa.table(frame))
    assert (polish.row_labels, polish.column_labels) == ((5, 9, 20), ("a", "b"))
    assert eda.boxplot(pa.table(frame)).labels == ("a", "b")


def test_a_zoned_date_is_found_by_its_own_calendar():
    days = pd.DatetimeIndex(["2024-02-01", "2024-01-01"] * 2, tz="Asia/Tokyo")
    groups = eda.letter_values([1, 10, 3, 30], by=days)
    for day in (days[0], days[0].tz_convert("UTC"), dt.date(2024, 2, 1), "2024-02-01"):
        assert groups[day].median == 2
        assert eda.boxplot([1, 10, 3, 30], by=days, levels=[day]).boxes[0].median == 2


def test_counted_values_that_became_equal_are_not_called_repeats():
    with pytest.raises(eda.EDAError, match="subtract a common origin"):
        eda.rootogram(counts={1_700_000_000_000_000_000 + k: 5 for k in range(5)})


def test_eps_alone_allows_as_many_sweeps_as_r_does():
    table = np.random.default_rng(0).lognormal(size=(6, 4))
    steps = eda.median_polish(table, eps=0.01).half_steps
    assert steps == eda.median_polish(table, eps=0.01, half_steps=20).half_steps > 4
    with pytest.warns(eda.EDAWarning, match="not converged in 4"):
        eda.median_polish(table, eps=0.01, half_steps=4)


def test_a_zoned_hour_is_not_taken_for_the_same_hour_elsewhere():
    hours = pd.date_range("2024-01-01", periods=24, freq="h", tz="Asia/Tokyo")
    assert eda.boxplot(range(24), by=hours, levels=[hours[9]]).boxes[0].median == 9
    assert eda.letter_values(range(24), by=hours)[hours[9].tz_convert("UTC")].median == 9
