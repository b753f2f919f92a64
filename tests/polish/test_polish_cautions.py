"""What a polish says when it could mislead, and its two-way plot."""

import warnings

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from numpy.testing import assert_allclose
from scipy.sparse.csgraph import connected_components

import edapac as eda

NAN = np.nan
STAIRS = np.array([[20, 22, NAN, NAN], [NAN, 19, 21, NAN], [NAN, NAN, 25, 27]])


@pytest.mark.parametrize(("shift", "scale"), [(0, 1), (1e9, 1), (0, 1e9), (0, 1e-9), (0, np.pi)])
def test_the_display_alone_says_that_more_sweeps_would_change_the_fit(shift, scale):
    early = eda.median_polish(shift + scale * STAIRS)
    assert_allclose(early.column_effects / scale, [-1.5, -0.25, 0.25, 1.5])
    assert "MORE SWEEPS WOULD CHANGE THE FIT" in str(early)
    settled = eda.median_polish(shift + scale * STAIRS, half_steps=None)
    assert_allclose(settled.column_effects / scale, [-3, -1, 1, 3], atol=1e-5)
    assert "MORE SWEEPS" not in str(settled)


@pytest.mark.parametrize("length", [3, 6, 15])
def test_residuals_that_converge_to_zero_print_as_zero(length):
    rows, columns = np.arange(2 * length) // 2, np.arange(1, 2 * length + 1) // 2
    polish = eda.median_polish(rows % 3 + 2 * columns, rows=rows, columns=columns, half_steps=None)
    body = [line.split("|")[0].split()[1:] for line in str(polish).splitlines()[2 : 2 + length]]
    assert {float(entry) for line in body for entry in line if entry != "."} == {0}
    assert "e-" not in str(polish)


def test_a_settled_polish_says_nothing():
    runs = eda.datasets.load("olympic_runs")
    polish = eda.median_polish("time", rows="year", columns="distance", data=runs, start="columns")
    assert str(polish).splitlines()[-1].startswith("EFFECT")


@pytest.mark.parametrize("half_steps", [1, 4])
@pytest.mark.parametrize("is_long", [False, True])
def test_unconnected_parts_are_counted_as_scipy_counts_them(half_steps, is_long):
    rng = np.random.default_rng(1)
    for _ in range(100):
        filled = rng.random((5, 6)) < 0.25
        filled[0, 0] = True
        graph = np.block([[np.zeros((5, 5)), filled], [np.zeros((6, 11))]])
        empty = (~filled.any(axis=0)).sum() + (~filled.any(axis=1)).sum()
        parts = connected_components(graph, directed=False)[0] - empty
        table = {"table": np.where(filled, rng.normal(size=(5, 6)), NAN)}
        if is_long:
            rows, columns = np.nonzero(filled)
            table = {"table": table["table"][filled], "rows": rows, "columns": columns}
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            polish = eda.median_polish(**table, half_steps=half_steps)
        said = [f"into {parts} unconnected parts" in str(warning.message) for warning in caught]
        assert said == [True] * bool(parts > 1)
        assert ("unconnected" in str(polish)) == (parts > 1)


def test_the_warning_names_the_group_that_is_in_parts():
    with pytest.warns(eda.EDAWarning, match="group 'b': the table falls into 2"):
        groups = eda.median_polish([[1, 2], [3, 5], [20, NAN], [NAN, 25]], by=list("aabb"))
    assert ["NOTE" in str(polish) for polish in groups.values()] == [False, True]


def test_durations_are_polished_in_seconds():
    minutes = pd.DataFrame([[1, 2], [3, 4]]).apply(pd.to_timedelta, unit="min")
    polish = eda.median_polish(minutes)
    assert polish.common == 150
    assert str(polish).startswith("MEDIAN POLISH (seconds)")


def test_the_two_way_plot_crosses_at_the_fit_and_reaches_the_data():
    table = np.array([[14, 15, 14], [7, 4, 7], [8, 2, 10]])
    ax = eda.median_polish(table).plot(Figure().add_subplot(), kind="two-way")
    drawn = {line.get_label(): line.get_xydata() for line in ax.lines}
    rows, columns, fit = np.array([[6], [-1], [0]]), np.array([0, -3, 0]), 8
    x, y = drawn["residuals"].reshape(3, 3, 3, 2)[:, :, :2].transpose(3, 2, 0, 1)
    assert_allclose(y, [fit + rows + columns, table])
    assert_allclose(x[0], columns - rows)
    for name, sign, effects in (("rows", -1, rows), ("columns", 1, columns)):
        x, y = drawn[name][~np.isnan(drawn[name][:, 0])].T
        assert set(((y - fit + sign * x) / 2).round(9)) == set(effects.ravel())
    assert {text.get_text() for text in ax.texts} == {"1", "2", "3", "1, 3"}
