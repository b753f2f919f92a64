"""Coded tables against the text of chapter 7."""

import json
import pickle

import numpy as np
import pandas as pd
import pytest
from exact_displays import exact_zone
from hypothesis import given
from hypothesis import strategies as st

import edapac as eda

RULES = {"extreme": lambda cell: max(cell, key=abs), "maximum": max, "minimum": min}
ENTRIES = st.tuples(st.integers(-4, 4) | st.integers(-30, 30), st.integers(0, 4), st.integers(0, 3))


def rows_of(table):
    return ["".join(row) for row in np.asarray(table.codes)]


@given(st.lists(ENTRIES, min_size=1), st.sampled_from(list(RULES)), st.sampled_from([1, 10, 1e200]))
def test_codes_are_those_of_exact_arithmetic(entries, choose, divisor):
    values, rows, columns = zip(*entries, strict=True)
    table = eda.coded_table(np.divide(values, divisor), rows=rows, columns=columns, choose=choose)
    for i, row in enumerate(table.row_labels):
        for j, column in enumerate(table.column_labels):
            cell = [value for value, *place in entries if place == [row, column]]
            if not cell:
                assert table.codes[i, j] == " " and np.isnan(table.values[i, j])
                continue
            assert table.values[i, j] == RULES[choose](cell) / divisor
            assert table.codes[i, j] == "M=-.+#P"[3 + exact_zone(values, RULES[choose](cell))]


def test_wide_and_long_agree():
    wide = np.random.default_rng(5).standard_cauchy((7, 9))
    wide[wide > 2] = np.nan
    rows, columns = np.nonzero(wide == wide)
    long = eda.coded_table(
        wide[rows, columns][::-1], rows=rows[::-1] + 1, columns=columns[::-1] + 1
    )
    assert long.text == eda.coded_table(np.asfortranarray(wide)).text
    pd.testing.assert_frame_equal(long.to_frame(), eda.coded_table(wide).to_frame())


def test_residuals_on_a_hinge_are_between_the_hinges():
    data = eda.datasets.load("death_rates")
    residuals = eda.median_polish(data["rate"].reshape(15, 4)).residuals
    assert rows_of(eda.coded_table(residuals)) == rows_of(eda.coded_table(residuals.round(10)))


def test_display_of_a_data_frame():
    frame = pd.DataFrame(
        {"a": [1, 4, None], "bb": [5, 5, 6], "ccc": [10, 30, 4]}, index=["x", "yy", "z"]
    ).rename_axis(index="row", columns="col")
    table = eda.coded_table(frame)
    assert table.text.splitlines() == [
        "     col",
        "row  a  bb  ccc",
        "x    -  .    +",
        "yy   .  .    P",
        "z       .    .",
        "",
        "Key:  .   between the hinges, 4 and 8",
        "     - +  within the inner fences, -2 and 14",
        "     = #  outside, but within the outer fences, -8 and 20",
        "     M P  far outside",
    ]
    assert table.codes.loc["yy", "ccc"] == "P"
    assert table.to_frame().iloc[5].tolist() == ["yy", "ccc", 30, "P"]
    assert json.loads(json.dumps(table.to_dict()))["codes"][2] == [" ", ".", "."]
    assert pickle.loads(pickle.dumps(table)).text == table.text


def test_labels_of_a_wide_table_run_down_the_page():
    lines = eda.coded_table([range(100)]).text.splitlines()
    assert [line[-3:] for line in lines[:4]] == ["  1", "9 0", "9 0", "+ +"]
    assert lines[3] == "1  " + " ".join("-" * 25 + "." * 50 + "+" * 25)


def test_levels_choose_and_order_the_rows_and_columns():
    frame = pd.DataFrame([[1, 2, 900], [3, 4, 900]], index=["a", "b"], columns=[1, 2, 3])
    table = eda.coded_table(frame, row_levels=["b", "c", "a"], column_levels=np.array([2, 1]))
    assert rows_of(table) == ["+.", "  ", ".-"]
    assert (table.n, table.hinges) == (4, (1.5, 3.5))
    assert (table.codes.index.tolist(), table.codes.columns.tolist()) == (["b", "c", "a"], [2, 1])


def test_constant_and_extreme_tables():
    assert rows_of(eda.coded_table([[3, 3], [3, 3]])) == ["..", ".."]
    assert rows_of(eda.coded_table([[-1.7e308, -1e308, 0, 1e308, 1.7e308]])) == ["-...+"]
    assert "1000000001 and 1000000003" in eda.coded_table([1e9 + np.arange(5)]).text


def test_the_result_does_not_share_the_callers_array():
    wide = np.array([[1.0, 2], [3, 4]])
    table = eda.coded_table(wide)
    wide[:] = 0
    assert table.values.tolist() == [[1, 2], [3, 4]]


def test_a_huge_sparse_table_is_listed_but_not_laid_out():
    diagonal = np.arange(100_000)
    table = eda.coded_table(diagonal, rows=diagonal, columns=diagonal)
    assert table.to_frame().code.value_counts().to_dict() == {".": 50_000, "-": 25_000, "+": 25_000}
    with pytest.raises(eda.EDAError, match="to_frame"):
        str(table)


@pytest.mark.parametrize(
    ("table", "options", "message", "code"),
    [
        ([], {}, "two-dimensional", 71),
        ([[np.nan]], {}, "too few", 71),
        ([[1, np.inf]], {}, r"table\[0, 1\] is infinite", None),
        ([1, 2], {"rows": [1, 2]}, "both rows= and columns=", None),
        ([1, 2], {"rows": [1, 2], "columns": [1]}, "same length", None),
        ([[1]], {"choose": "median"}, "choose must be one of", None),
        ([[1]], {"row_levels": [2]}, "none of the data's labels", 71),
        ([[1], [2]], {"rows": ["a", "a"], "row_levels": ["a"]}, "equal labels", None),
        ([[1], [np.nan]], {"row_levels": [2]}, "too few", 71),
    ],
)
def test_bad_input_names_its_cause(table, options, message, code):
    with pytest.raises(eda.EDAError, match=message) as caught:
        eda.coded_table(table, **options)
    assert caught.value.code == code


def test_dates_label_rows_and_durations_give_their_unit():
    data = {
        "wait": np.array([1, 2, 3, 4], "timedelta64[m]"),
        "day": np.array(["2024-02-01", "2024-01-01"] * 2, "datetime64[ns]"),
        "desk": list("aabb"),
    }
    lines = eda.coded_table("wait", rows="day", columns="desk", data=data).text.splitlines()
    assert lines[2:4] == ["2024-01-01  . +", "2024-02-01  - ."]
    assert lines[5].endswith("90 and 210 (seconds)")
