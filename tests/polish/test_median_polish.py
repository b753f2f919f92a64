"""r_medpolish.json holds results of R 4.2.2's medpolish on data sets that come with R."""

import json
import pickle
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import array_shapes, arrays
from numpy.testing import assert_allclose, assert_array_equal

import edapac as eda

NAN = np.nan
R_RECORDS = json.loads(Path(__file__).with_name("r_medpolish.json").read_text())
in_parts = pytest.mark.filterwarnings("ignore:the table falls into")
SMALL = [[9, 6, 9, 2], [5, 8, 1, 1], [6, 4, 7, 2]]

tables = arrays(
    float,
    array_shapes(min_dims=2, max_dims=2, max_side=8),
    elements=st.sampled_from([NAN] * 8 + list(range(-20, 21))),
    fill=st.nothing(),
).filter(lambda table: np.isfinite(table).any())


def parts(polish):
    return np.r_[polish.common, polish.row_effects, polish.column_effects]


def swept_literally(values, rows, columns, half_steps):
    residuals = pd.Series(values, copy=True)
    for labels in [rows, columns] * (half_steps // 2):
        residuals -= residuals.groupby(labels).transform("median")
    return residuals.to_numpy()


@pytest.mark.parametrize("record", R_RECORDS)
def test_agrees_with_r(record):
    table, theirs = np.array(record["input"]["x"], dtype=float), record["output"]
    steps = 2 * record["options"]["maxiter"]
    uncentred = eda.median_polish(table, half_steps=steps, center=False)
    assert_array_equal(parts(uncentred), [theirs["overall"], *theirs["row"], *theirs["col"]])
    polish, shift = eda.median_polish(table, half_steps=steps), np.median(theirs["col"])
    assert_array_equal(polish.residuals, np.array(theirs["residuals"], dtype=float))
    assert_array_equal(
        parts(polish), [theirs["overall"] + shift, *theirs["row"], *(theirs["col"] - shift)]
    )


@pytest.mark.parametrize("half_steps", [2, 4, None])
@pytest.mark.parametrize("start", ["rows", "columns"])
def test_empty_rows_take_no_part(half_steps, start):
    table = [[10, 12, 14], *[[NAN] * 3] * 3, [20, 22, 24]]
    polish = eda.median_polish(table, half_steps=half_steps, start=start)
    assert_array_equal(parts(polish), [17, -5, NAN, NAN, NAN, 5, -2, 0, 2])
    assert_array_equal(polish.residuals, np.multiply(table, 0))


def test_an_empty_column_is_found_without_being_swept():
    assert_array_equal(eda.median_polish([[1, NAN]], half_steps=1).column_effects, [0, NAN])


def test_an_effect_equal_to_the_printed_programs_mark():
    polish = eda.median_polish([[987.654], [1]], half_steps=2)
    assert_allclose(parts(polish), [494.327, 493.327, -493.327, 0])


@in_parts
@given(tables, st.sampled_from([1, 2, 3, 4, None]), st.booleans())
def test_data_are_fit_plus_residual(table, half_steps, center):
    polish = eda.median_polish(table, half_steps=half_steps, center=center)
    assert_allclose(polish.fitted + polish.residuals, table, atol=1e-11)
    assert abs(np.nanmedian(polish.row_effects)) < 1e-12 or not center
    assert abs(np.nanmedian(polish.column_effects)) < 1e-12 or not center


@in_parts
@given(tables, st.sampled_from([-4, 0.5]))
def test_equivariance(table, scale):
    polish = eda.median_polish(table)
    shifts = 7 * np.arange(len(table))[:, np.newaxis]
    assert_array_equal(
        eda.median_polish(scale * table + shifts).residuals, scale * polish.residuals
    )
    moved = eda.median_polish(scale * table + 3)
    assert moved.common == scale * polish.common + 3
    assert_array_equal(parts(moved)[1:], scale * parts(polish)[1:])
    assert_array_equal(eda.median_polish(table.T, start="columns").residuals, polish.residuals.T)


@given(tables, st.randoms())
def test_long_form_in_any_order_is_the_wide_table(table, random):
    order = random.sample(range(table.size), table.size)
    rows, columns = np.indices(table.shape).reshape(2, -1)[:, order]
    long = eda.median_polish(table.ravel()[order], rows=rows, columns=columns, nan_policy="omit")
    wide = eda.median_polish(table, rows=range(len(table)), columns=range(table.shape[1]))
    assert_array_equal(parts(long), parts(wide))
    assert_array_equal(long.residuals, wide.residuals.ravel()[order])
    assert str(long) == str(wide)


@given(tables, st.sampled_from([1e-200, 0.1, 1e200]))
def test_convergence_leaves_no_medians_at_any_scale(table, scale):
    polish = eda.median_polish(table * scale, half_steps=None)
    residuals = pd.DataFrame(polish.residuals / scale)
    assert polish.converged
    assert max(residuals.median(axis=axis).abs().max() for axis in (0, 1)) < 1e-10


def test_convergence_resists_a_wild_value():
    table = np.random.default_rng(1).normal(size=(10, 10))
    table[3, 3] = 1e300
    residuals = eda.median_polish(table, half_steps=None).residuals
    assert max(abs(np.median(residuals, axis)).max() for axis in (0, 1)) < 1e-12


def test_failure_to_converge_is_reported(monkeypatch):
    monkeypatch.setattr("edapac._techniques.polish.method._MOST_WORK", 1)
    rows = np.arange(1200) // 2  # A chain of cells, along which corrections spread slowly.
    columns = np.arange(1, 1201) // 2
    with pytest.warns(eda.EDAWarning, match="not converged"):
        polish = eda.median_polish(rows % 7 + columns, rows=rows, columns=columns, half_steps=None)
    assert not polish.converged


@pytest.mark.parametrize("decimals", [0, 9])
@pytest.mark.parametrize("shape", [(64, 71), (3, 1100), (1100, 2)])
def test_larger_tables_match_literal_sweeps(shape, decimals):
    rng = np.random.default_rng(3)
    table = (rng.standard_cauchy(shape) * rng.lognormal(size=shape[1])).round(decimals)
    table[rng.random(shape) < 0.1 * bool(decimals)] = NAN
    expected = swept_literally(table.ravel(), *np.indices(shape).reshape(2, -1), 6)
    assert_array_equal(eda.median_polish(table, half_steps=6).residuals.ravel(), expected)


@in_parts
@pytest.mark.parametrize(("size", "lines"), [(3000, 9), (131_072, 65_536), (100_000, 33_001)])
def test_lists_of_cells_match_literal_sweeps(size, lines):
    rng = np.random.default_rng(4)
    values, rows, columns = rng.normal(size=size), *(rng.permutation(size) % lines for _ in "rc")
    polish = eda.median_polish(values, rows=rows, columns=columns)
    assert_array_equal(polish.residuals, swept_literally(values, rows, columns, 4))


def test_a_sparse_table_never_becomes_a_grid():
    labels = np.arange(100_000)
    with pytest.warns(eda.EDAWarning, match="100,000 unconnected parts"):
        polish = eda.median_polish(labels + 1, rows=labels, columns=labels)
    assert polish.common == 50_000.5
    assert polish.comparison_values.shape == labels.shape
    assert "100,000 ROWS BY 100,000 COLUMNS IN ALL" in str(polish)


def test_a_multiplicative_table_calls_for_logarithms():
    table = np.outer([1, 2, 3, 5, 8], [1, 4, 6, 7, 9])
    polish = eda.median_polish(table)
    assert_allclose(polish.comparison_values, polish.residuals)
    assert polish.suggested_power == pytest.approx(0, abs=1e-12)
    for scale in (1e-200, 1e200):
        assert eda.median_polish(table * scale).suggested_power == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize("table", [[[-1, 0], [0, 1]], [[-0.3, 0.1], [-0.2, 0.4]]])
def test_a_common_value_of_zero_spoils_only_the_comparison_values(table):
    polish = eda.median_polish(table)
    with pytest.raises(eda.EDAError, match="common value is 0") as caught:
        _ = polish.comparison_values
    assert caught.value.code == 88
    assert polish.to_dict()["suggested_power"] is None
    assert polish.to_frame().comparison_value.isna().all()


def test_a_data_frame_gets_its_labels_back():
    frame = pd.DataFrame(SMALL, index=list("abc"), columns=list("wxyz"))
    polish = pickle.loads(pickle.dumps(eda.median_polish(frame)))
    pd.testing.assert_frame_equal(polish.fitted + polish.residuals, frame.astype(float))
    assert polish.row_effects.index.equals(frame.index)
    assert polish.column_effects.index.equals(frame.columns)
    assert polish.comparison_values.columns.equals(frame.columns)
    assert polish.to_frame().iloc[5, :3].tolist() == ["b", "x", 8]
    assert json.loads(json.dumps(polish.to_dict()))["row_labels"] == ["a", "b", "c"]


def test_the_display_stacks_replicates_and_marks_empty_cells():
    frame = pd.DataFrame({"site": list("AAAAB"), "week": [1, 1, 1, 2, 1], "y": [1, 2, 4.5, 8, 5]})
    frame.index += 10
    polish = eda.median_polish(frame.y, rows=frame.site, columns=frame.week, half_steps=1)
    assert polish.residuals.index.equals(frame.index)
    assert polish.row_effects.to_dict() == {"A": -0.875, "B": 0.875}
    assert str(polish).splitlines() == [
        "MEDIAN POLISH: 1 HALF-STEP, ROWS FIRST",
        "site \\ week       1      2 | EFFECT",
        "A            -2.250  4.750 | -0.875",
        "             -1.250        |",
        "              1.250        |",
        "B             0.000      . |  0.875",
        "---------------------------+-------",
        "EFFECT        0.000  0.000 |  4.125",
        "NOT SETTLED: MORE SWEEPS WOULD CHANGE THE FIT, BY UP TO ABOUT 4.8",
    ]


def test_levels_choose_and_order():
    expected = eda.median_polish(np.array(SMALL)[[2, 0]][:, [3, 0, 1]])
    levels = {"row_levels": [3, 1], "column_levels": [4, 1, 2]}
    wide = eda.median_polish(SMALL, **levels)
    rows, columns = np.indices((3, 4)).reshape(2, -1) + 1
    long = eda.median_polish(np.ravel(SMALL), rows=rows, columns=columns, **levels)
    assert_array_equal([parts(wide), parts(long)], [parts(expected)] * 2)
    assert_array_equal(wide.residuals, expected.residuals)
    assert_array_equal(np.isnan(long.residuals), (rows == 2) | (columns == 3))
    assert long.to_frame().row.count() == 6


def test_the_callers_table_is_neither_changed_nor_kept():
    table = np.array(SMALL, dtype=float)
    polish = eda.median_polish(table)
    assert_array_equal(table, SMALL)
    table[:] = 0
    assert_array_equal(polish.data, SMALL)


@pytest.mark.parametrize("value", [0, 5e-324, 1.7e308])
def test_a_constant_table(value):
    polish = eda.median_polish(np.full((2, 4), value), half_steps=None)
    assert_array_equal(parts(polish), [value, *[0] * 6])


@pytest.mark.parametrize(
    ("table", "options", "cause", "code"),
    [
        ([[NAN]], {}, "too few", 85),
        ([], {}, "two-dimensional", 85),
        (SMALL, {"half_steps": 0}, "half_steps", 82),
        (SMALL, {"half_steps": 10**9}, "half_steps", 82),
        (SMALL, {"start": "diagonal"}, "start", 83),
        (SMALL, {"row_levels": ["a"]}, "row_levels", 85),
        ([[1, np.inf]], {}, "infinite", None),
        ([[1.7e308, 1.7e308, -1.7e308]], {}, "overflows", None),
        ([1, NAN], {"rows": [1, 2], "columns": [1, 1]}, "NaN", None),
        ([1, 2], {"rows": [1], "columns": [1, 1]}, "same length", None),
    ],
)
def test_bad_input_names_its_cause(table, options, cause, code):
    with pytest.raises(eda.EDAError, match=cause) as caught:
        eda.median_polish(table, **options)
    assert caught.value.code == code
