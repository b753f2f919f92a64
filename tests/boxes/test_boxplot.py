"""Boxplots against R, against exact arithmetic, and as a user meets them."""

import json
import pickle
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path

import numpy as np
import pandas as pd
import polars as pl
import pytest
from exact_displays import exact_zone, hinges_and_median
from hypothesis import given
from hypothesis import strategies as st

import edapac as eda

# What boxplot.stats of R 4.2.2 gave on data sets that come with R.
R_FILE = Path(__file__).with_name("r_boxplot_stats.jsonl")
R_RECORDS = [json.loads(line) for line in R_FILE.read_text().splitlines()]
WHOLES = st.lists(st.integers(-6, 6) | st.integers(-40, 40), min_size=1, max_size=40)
FINITE = st.floats(allow_nan=False, allow_infinity=False)


@pytest.mark.parametrize("record", R_RECORDS, ids=lambda record: record["data"])
def test_agrees_with_r(record):
    (box,) = eda.boxplot(record["x"]).boxes
    inner, outer = record["coef 1.5"], record["coef 3"]
    five = [box.adjacent[0], box.hinges[0], box.median, box.hinges[1], box.adjacent[1]]
    assert five == pytest.approx(inner["stats"], rel=1e-15)
    assert box.n == inner["n"]
    assert box.notch == pytest.approx(inner["conf"], rel=1e-15)
    assert box.outside.tolist() == sorted(inner["out"])
    assert box.far_outside.tolist() == sorted(outer["out"])
    assert [record["x"][i] for i in sorted(box.outside_positions)] == inner["out"]


@pytest.mark.parametrize(
    ("y", "hinges", "adjacent", "outside", "far"),
    [
        ([1, 2, 3, 4, 5, 6, 10, 14], (2.5, 8), (1, 14), [], []),  # percentiles would flag 14
        ([5, 5, 5, 5, 5, 5, 9], (5, 5), (5, 5), [9], [9]),
        ([1, 5, 5, 5, 9], (5, 5), (5, 5), [1, 9], [1, 9]),
        ([1, 2, 3, 4, 5, 6, 10], (2.5, 5.5), (1, 10), [], []),
        ([1, 2, 3, 4, 5, 6, 10 + 1e-9], (2.5, 5.5), (1, 6), [10 + 1e-9], []),
        ([1, 2, 3, 4, 5, 6, 14.5], (2.5, 5.5), (1, 6), [14.5], []),
        ([7], (7, 7), (7, 7), [], []),
    ],
)
def test_hinges_and_fences(y, hinges, adjacent, outside, far):
    (box,) = eda.boxplot(y).boxes
    assert (box.hinges, box.adjacent) == (hinges, adjacent)
    assert (box.outside.tolist(), box.far_outside.tolist()) == (outside, far)


@given(WHOLES, st.sampled_from([-200, -7, -2, -1, 0, 3, 200]), st.sampled_from([0, 17, -1000]))
def test_decimal_data_are_judged_as_in_exact_arithmetic(wholes, power, shift):
    (box,) = eda.boxplot([float(f"{whole + shift}e{power}") for whole in wholes]).boxes
    zones = np.abs([exact_zone(wholes, whole) for whole in wholes])
    assert sorted(box.outside_positions) == np.flatnonzero(zones > 1).tolist()
    assert sorted(box.outside_positions[box.is_far]) == np.flatnonzero(zones > 2).tolist()
    unit = Fraction(10) ** power
    expected = [float((value + shift) * unit) for value in hinges_and_median(wholes)]
    assert [*box.hinges, box.median] == pytest.approx(expected, abs=1e-12 * float(unit))


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
def test_pennsylvania_and_tennessee_are_on_their_fences(dtype):
    data = eda.datasets.load("irs_audits")
    result = eda.boxplot(data["percent"].astype(dtype), by=data["region"], names=data["state"])
    assert [name for box in result.boxes for name in box.outside_labels] == ["New York", "Michigan"]


@given(st.lists(st.tuples(st.integers(-9, 9) | st.integers(), st.integers(0, 3)), min_size=1))
def test_each_group_is_its_own_batch(pairs):
    y, by = np.array(pairs, dtype=float).T
    boxes = eda.boxplot(y, by=by).boxes
    assert [box.label for box in boxes] == sorted(set(by))
    for box in boxes:
        members = np.flatnonzero(by == box.label)
        (alone,) = eda.boxplot(y[members]).boxes
        assert (box.n, box.notch, box.adjacent) == (members.size, alone.notch, alone.adjacent)
        assert box.outside_positions.tolist() == members[alone.outside_positions].tolist()
        assert box.outside.tolist() == sorted(y[box.outside_positions])


def test_many_large_groups_agree_with_numpy():
    rng = np.random.default_rng(3)
    y, by = rng.standard_cauchy(50 * 1001), rng.permutation(np.repeat(np.arange(50), 1001))
    for box in eda.boxplot(y, by=by).boxes:
        members = y[by == box.label]
        low, high = np.sort(members)[[250, 750]]
        beyond = (y < low - 1.5 * (high - low)) | (y > high + 1.5 * (high - low))
        assert (box.hinges, box.median) == ((low, high), np.median(members))
        assert set(box.outside_positions) == set(np.flatnonzero(beyond & (by == box.label)))


def test_every_symbol_stands_over_its_value_on_the_scale():
    y = [0, 12, 14, 15, 17, 18, 19, 20, 22, 25, 39]
    assert eda.boxplot(y, width=40).text.splitlines() == [
        "              --------",
        "*           --I   +  I----             *",
        "              --------",
        "|.........|.........|.........|.........",
        "0        10        20        30",
    ]


def test_labels_notches_and_an_empty_level():
    batches = {"low": [0, 1, 2, 3, 19], "high": [10, 12, 14, 16, 18], "unused": [1e6]}
    result = eda.boxplot(batches, levels=["high", "none", "low"], notch=True, lines=1, width=26)
    assert result.text.splitlines() == [
        "high            -(I + )--",
        "none",
        "low   (I+)               O",
        "      |....|....|....|....",
        "      0    5   10   15",
    ]
    assert [box.n for box in result.boxes] == [5, 0, 5]
    assert np.isnan(result.boxes[1].median)


def test_far_outside_is_not_hidden_by_outside():
    assert "O" in eda.boxplot([-9.01, -8.99, 0, 0, 1, 1, 2, 3, 3, 3, 3], lines=1, width=20).text


@given(st.lists(FINITE, min_size=1, max_size=12), st.integers(30, 90), st.booleans())
def test_any_finite_batch_is_drawn_within_the_width(y, width, notch):
    result = eda.boxplot(y, width=width, notch=notch, lines=1)
    line, *scale = result.text.splitlines()
    assert max(map(len, [line, *scale])) <= width
    assert line.count("+") == 1
    assert not {"*", "i", "n"} & set("".join(scale))
    (box,) = result.boxes
    assert min(y) <= box.adjacent[0] <= box.median <= box.adjacent[1] <= max(y)
    assert box.notch[0] <= box.median <= box.notch[1]


def test_long_and_odd_labels_stay_text():
    result = eda.boxplot({"x" * 50: [1, 2, 3], "<b>\n": [2, 3, 4]}, lines=1)
    assert result.text.splitlines()[0:3:2] == ["x" * 50, "<b>\\n"]
    assert "<b>" not in result._repr_html_()


def test_pandas_labels_come_back():
    frame = pd.DataFrame(
        {"v": [1, None, 2, 3, 4, 50, 7], "g": pd.Categorical(list("bbbbbba"), ["b", "a"])},
        index=list("pqrstuv"),
    ).convert_dtypes()
    result = eda.boxplot(frame.v, by=frame.g, nan_policy="omit")
    assert (result.labels, result.name, result.group_name) == (("b", "a"), "v", "g")
    assert (result.boxes[0].outside_labels, result.boxes[0].outside_positions[0]) == (("u",), 5)
    assert result.text.splitlines()[-1].strip() == "v by g"
    table = result.to_frame().set_index("label")
    assert table.loc["b", ["n", "lower_hinge", "n_far_outside"]].tolist() == [5, 2, 1]
    assert json.loads(json.dumps(result.to_dict()))["boxes"][0]["outside"] == [50]
    assert pickle.loads(pickle.dumps(result)).text == result.text


@pytest.mark.parametrize("kind", [dict, pd.DataFrame, pl.DataFrame])
def test_a_box_for_each_column(kind):
    columns = {"a": [1.0, 2, 3, 4, 5, 60], "b": [np.nan, -70.0, 2, 3, 4, 5]}
    boxes = eda.boxplot(kind(columns), nan_policy="omit").boxes
    found = [(box.label, box.n, box.outside_labels) for box in boxes]
    assert found == [("a", 6, (5,)), ("b", 5, (1,))]


def test_dates_as_groups_and_as_names():
    days = pd.to_datetime(["1974-02-01"] * 5 + ["1974-01-01"])
    y = pd.Series([1, 2, 3, 4, 50, 6], index=days)
    result = eda.boxplot(y, by=days, levels=[days[0]])
    assert (result.boxes[0].n, result.boxes[0].outside_labels) == (5, (days[0],))


def test_input_is_neither_changed_nor_kept():
    y = np.array([9.0, 0, 1, 0, 2, 0, 3, 0, 80, 0])
    result = eda.boxplot(y[::2])
    assert y[0] == 9
    y[:] = 0
    assert result.boxes[0].outside.tolist() == [80]


def test_threads_share_nothing():
    def draw(seed):
        y = np.random.default_rng(seed).standard_cauchy(3000)
        plot = eda.condensed_plot(y[::-1], y, width=40 + seed)
        return f"{eda.boxplot(y, width=40 + seed)}{plot}{eda.coded_table(y.reshape(-1, 30))}"

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(draw, range(16))) == list(map(draw, range(16)))


@pytest.mark.parametrize(
    ("y", "options", "message", "code"),
    [
        ([], {}, "too few", 31),
        ({}, {}, "too few", 31),
        ([np.nan], {"nan_policy": "omit"}, "too few", 31),
        ([1, np.nan], {}, r"y\[1\] is NaN", None),
        ({"a": [1, np.inf]}, {}, r"y\['a'\]\[1\] is infinite", None),
        ([1, 2], {"by": [1]}, "same length", None),
        ([1, 2], {"by": [1, 2], "levels": ["1"]}, "none of the data's labels", 31),
        ([1, 2], {"by": [1, 2], "levels": [1, 1]}, "twice", None),
        ([1, 2], {"by": ["a", "b"], "levels": "a"}, "list of labels", None),
        ([1, 2], {"levels": [1]}, "needs by=", None),
        ([1, 2], {"names": ["a"]}, "2 labels", None),
        ({"a": [1]}, {"by": [1]}, "single sequence", None),
        (np.eye(3), {}, "or a mapping", None),
        ([[1, 2], [3, 4, 5]], {}, "or a mapping", None),
        ([1, 2], {"lines": 2}, "one of 1, 3", None),
        ([1, 2], {"lines": True}, "lines", None),
        ([1, 2], {"width": 5}, "width must be from 20", None),
        ([1, 2], {"notch": "no"}, "notch", None),
    ],
)
def test_bad_input_names_its_cause(y, options, message, code):
    with pytest.raises(eda.EDAError, match=message) as caught:
        eda.boxplot(y, **options)
    assert caught.value.code == code


def test_limits():
    many = np.arange(1_000_001)
    with pytest.raises(eda.EDAError, match="limit is 1,000,000"):
        eda.boxplot(many, by=many)
    result = eda.boxplot(many[:70_000], by=many[:70_000], width=1000)
    with pytest.raises(eda.EDAError, match="levels="):
        str(result)
