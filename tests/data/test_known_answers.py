"""Small inputs on which statistical software has gone wrong, each with its right answer."""

import datetime as dt

import numpy as np
import pandas as pd
import polars as pl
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
    for held in (pd.Series(y, dtype="float32[pyarrow]"), y.astype(">f4"), list(y)):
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
