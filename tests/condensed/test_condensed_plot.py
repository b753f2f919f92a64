"""Condensed plots against the text of chapter 4."""

import json
import math
import pickle
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import edapac as eda

WHOLE = st.integers(-60, 60)
FINITE = st.floats(allow_nan=False, allow_infinity=False)
EVERYTHING = {"xbounds": "extremes", "ybounds": "extremes"}


def symbols(plot):
    """The symbols of each line, without the blanks and the marks of zero."""
    return {
        label: row.replace(" ", "").replace("-", "")
        for label, row in zip(plot.line_labels, plot.rows, strict=True)
    }


@given(
    st.lists(st.tuples(WHOLE, WHOLE), min_size=2, max_size=30),
    st.sampled_from([-30, -2, -1, 0, 4]),
    st.integers(2, 25),
    st.integers(1, 10),
    st.sampled_from([np.float32, np.float64]),
)
def test_every_point_is_where_exact_arithmetic_puts_it(points, power, lines, characters, dtype):
    xs, ys = (
        [whole * Fraction(10) ** power for whole in side] for side in np.transpose(points).tolist()
    )
    assume(len(set(xs)) > 1 and len(set(ys)) > 1)
    x, y = np.array([xs, ys], dtype=float).astype(dtype)
    plot = eda.condensed_plot(x, y, lines=lines, characters=characters, **EVERYTHING)
    x_step, y_step, left, top = (
        Fraction(str(value))
        for value in (plot.x_step, plot.y_step, plot.x_range[0], plot.y_range[1])
    )
    expected = {}
    for across, up in zip(xs, ys, strict=True):
        whole, part = divmod(abs(up) / y_step, 1)
        below = up < 0 or (up == 0 and max(ys) == 0)
        line = top / y_step + (whole if below else -1 - whole)
        assert Fraction(plot.line_labels[int(line)]) == (-whole if below else whole) * y_step
        place = line, math.floor((across - left) / x_step)
        expected[place] = max(expected.get(place, "0"), str(math.floor(part * characters)))
    rows = enumerate(plot.rows)
    assert {(i, j): c for i, row in rows for j, c in enumerate(row) if c not in " -"} == expected
    assert plot.lines <= lines
    assert plot.rows[0].strip("- ") and plot.rows[-1].strip("- ")


@given(st.lists(st.tuples(FINITE, FINITE), min_size=2, max_size=9), st.integers(2, 12))
def test_any_finite_points_are_drawn(points, lines):
    x, y = np.transpose(points)
    assume(x.min() < x.max() and y.min() < y.max())
    plot = eda.condensed_plot(x, y, lines=lines, **EVERYTHING)
    body = plot.text.splitlines()[4:]
    assert 1 <= len(body) <= lines
    assert max(map(len, body)) <= 72
    assert "".join(symbols(plot).values()).isdigit()
    assert "inf" not in plot.text


def test_the_books_scales():
    births, rain = eda.datasets.load("birthrate"), eda.datasets.load("precipitation_ph")
    assert (
        eda.condensed_plot(births["year"], births["birthrate"], lines=40, characters=1).y_step == 4
    )
    plot = eda.condensed_plot(rain["day"], rain["ph"])
    assert (plot.y_range, plot.y_step, plot.rows[0].count("P")) == ((4.05, 5.55), 0.15, 3)


def test_bounds_focus_the_plot():
    x = np.arange(100)
    plot = eda.condensed_plot(x, x / 10, xbounds=(20, 39), ybounds=(2, 3.9), lines=2, width=26)
    assert plot.text.splitlines() == [
        "2 LINE, 10 CHARACTER PLOT",
        "Y FROM 2 TO 4 STEP 1, BOUNDS 2 TO 3.9",
        "X FROM 20 TO 39 STEP 1",
        "",
        "+   3           012345678*",
        "+   2 *123456789",
    ]


def test_every_edge_and_corner():
    x, y = np.meshgrid([-1, 5.5, 9.6], [-1, 1.5, 2.6])
    plot = eda.condensed_plot(x.ravel(), y.ravel(), xbounds=(0, 9.5), ybounds=(0, 2.5), lines=3)
    assert symbols(plot) == {"+2": "*P*", "+1": "L5R", "+00": "*M*"}


def test_one_bound_and_equal_bounds():
    x = [1, 2, 3, 4, 5, 60]
    assert eda.condensed_plot(x, x, xbounds=(0, None)).xbounds == (0, 5)
    assert eda.condensed_plot(x, x, xbounds=(10, None)).xbounds == (10, 60)
    assert eda.condensed_plot(x, x, ybounds=(3, 3)).text == eda.condensed_plot(x, x).text


@pytest.mark.parametrize(("sign", "line", "expected"), [(1, "+5", "789P"), (-1, "-5", "789M")])
def test_spare_digits_continue_the_outer_line(sign, line, expected):
    y = sign * np.array([5.9, 6.0, 6.125, 6.25, 0.9])
    bounds = sorted([sign, sign * 5.9])
    plot = eda.condensed_plot(range(5), y, lines=5, characters=8, ybounds=bounds)
    assert symbols(plot)[line] == expected
    assert symbols(plot)[line[0] + "1"] == ("M" if sign > 0 else "P")


@pytest.mark.parametrize(
    ("y", "expected"),
    [
        ([1, 2, 3, 4, 5], {"+5": "0", "+4": "0", "+3": "0", "+2": "0", "+1": "0"}),
        ([-5, -4, -3, -2, -1.5], {"-1": "5", "-2": "0", "-3": "0", "-4": "0", "-5": "0"}),
        ([-4, -3, -2, -0.5, 0], {"-00": "50", "-1": "", "-2": "0", "-3": "0", "-4": "0"}),
        ([-2.5, -1, -0.5, 0, 1], {"+1": "0", "+00": "0", "-00": "5", "-1": "0", "-2": "5"}),
        ([1e6 + k for k in range(5)], {f"+100000{k}": "0" for k in range(5)}),
    ],
)
def test_labels_are_the_edges_nearer_zero(y, expected):
    assert symbols(eda.condensed_plot([5, 6, 7, 8, 9], y, lines=5)) == expected


def test_the_more_extreme_of_two_points_is_shown():
    assert symbols(eda.condensed_plot([1, 1, 3, 4, 5], [1, 1.4, 3, 4, 5], lines=5))["+1"] == "4"


def test_zero_is_marked_only_with_three_lines_on_each_side():
    plot = eda.condensed_plot([0, 1, 13], [-2.5, 0.5, 2.5], lines=6, width=20)
    assert plot.text.splitlines()[6:8] == ["+  00)-5---    -----", "-  00)-----    -----"]
    assert "--" not in eda.condensed_plot([0, 1, 13], [-2.5, 0.5, 1.5], lines=5).text


def test_equal_adjacent_values_give_way_to_the_extremes():
    plot = eda.condensed_plot([5, 5, 9, 5, 5], [5, 5, 1, 5, 5])
    assert (plot.xbounds, plot.ybounds) == ((5, 9), (1, 5))


def test_names_missing_values_and_copies():
    frame = pd.DataFrame({"day": [1, 2, 3, None], "ph": [4.0, 5, 6, 7]})
    plot = eda.condensed_plot(frame.day, frame.ph, nan_policy="omit")
    assert "(ph)" in plot.text.splitlines()[1]
    assert json.loads(json.dumps(plot.to_dict()))["y"] == [4, 5, 6]
    assert pickle.loads(pickle.dumps(plot)).text == plot.text


@pytest.mark.parametrize(
    ("arguments", "message", "code"),
    [
        ({"x": [1], "y": [1]}, "too few", 41),
        ({"x": [1, 2]}, "same length", None),
        ({"lines": 1}, "lines", 42),
        ({"lines": 1001}, "lines", 42),
        ({"characters": 11}, "characters", 42),
        ({"x": [2, 2, 2]}, "give xbounds", 44),
        ({"y": [2, 2, 2]}, "give ybounds", 45),
        ({"xbounds": (3, 1)}, "low to high", 44),
        ({"ybounds": (9, None)}, "low to high", 45),
        ({"ybounds": (0, np.nan)}, "finite", None),
        ({"ybounds": "ab"}, "pair", None),
        ({"xbounds": 3}, "pair", None),
    ],
)
def test_bad_input_names_its_cause(arguments, message, code):
    with pytest.raises(eda.EDAError, match=message) as caught:
        eda.condensed_plot(**{"x": [1, 2, 3], "y": [1, 2, 3], **arguments})
    assert caught.value.code == code


def test_dates_run_across_and_durations_up():
    days = np.arange("2024-01-01", "2024-01-10", dtype="datetime64[D]")
    laps = np.arange(5, 23, 2).astype("timedelta64[s]")
    plot = eda.condensed_plot("day", "lap", data={"day": days, "lap": laps}, width=20)
    assert plot.rows == eda.condensed_plot(days.astype(float), range(5, 23, 2), width=20).rows
    assert plot.text.splitlines()[1:3] == [
        "Y FROM 4 TO 22 STEP 2 (seconds)  (lap)",
        "X FROM 2023-12-31 12:00 TO 2024-01-09 14:24 STEP 0.7 (days)  (day)",
    ]
    bounded = eda.condensed_plot(days, laps, xbounds=(days[1], None), ybounds=(laps[0], 15))
    assert (bounded.xbounds, bounded.ybounds) == ((19724, 19731), (5, 15))
    with pytest.raises(eda.EDAError, match="not from 2024-01-03 to 2024-01-02"):
        eda.condensed_plot(days, laps, xbounds=days[[2, 1]])
