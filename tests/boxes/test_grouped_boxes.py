"""Boxplots by several factors, of tabulated data, and the names of their outside values."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import edapac as eda
from edapac.plot import new_figure

rows = st.tuples(st.integers(-5, 5) | st.integers(-99, 99), st.integers(0, 12), st.integers(0, 2))


@given(st.lists(rows, max_size=30))
def test_frequencies_give_the_boxes_of_the_expanded_data(table):
    values, counts, groups = np.array([*table, *((1, 1, group) for group in range(3))]).T
    names = np.arange(values.size)
    tabulated = eda.boxplot(values, by=groups, names=names, frequencies=counts, notch=True)
    y, by, long_names = (column.repeat(counts) for column in (values, groups, names))
    expanded = eda.boxplot(y, by=by, names=long_names, notch=True)
    assert tabulated.text == expanded.text
    assert tabulated.to_frame().equals(expanded.to_frame())
    for ours, theirs in zip(tabulated.boxes, expanded.boxes, strict=True):
        assert ours.outside.tolist() == theirs.outside.tolist()
        assert ours.far_outside.tolist() == theirs.far_outside.tolist()
        assert ours.outside_labels == theirs.outside_labels == tuple(ours.outside_positions)


def test_outside_values_too_many_to_repeat_are_listed_once_with_their_counts():
    trillion = 10**12
    result = eda.boxplot([20, 1, 2, 3, 7], frequencies=[trillion + 1, *[4 * trillion] * 3, 5])
    (box,) = result.boxes
    assert (box.n, box.hinges, box.outside.tolist()) == (13 * trillion + 6, (1, 3), [7, 20])
    assert box.outside_frequencies.tolist() == [5, trillion + 1]
    counts = result.to_frame().loc[0, ["n_outside", "n_far_outside"]].tolist()
    assert counts == [trillion + 6, trillion + 1]
    assert box.notch[1] - box.median == pytest.approx(1.58 * 2 / 13e12**0.5)


def test_several_factors_nest():
    frame = pd.DataFrame({"y": range(8), "dose": [2, 1] * 4, "kind": list("bbaabbaa")})
    result = eda.boxplot("y", by=["kind", "dose"], data=frame, lines=1)
    found = [(box.label, box.median) for box in result.boxes]
    assert found == [(("b", 1), 3), (("b", 2), 2), (("a", 1), 5), (("a", 2), 4)]
    assert result.text.startswith("b, 1 ") and result.text.endswith("y by kind, dose")


def test_dates_label_groups_and_durations_give_their_unit():
    months = np.array(["2024-03-01", "2024-01-01"], "datetime64[ns]")
    lines = eda.boxplot(np.array([2, 1], "timedelta64[m]"), by=months, lines=1).text.splitlines()
    assert [line.split()[0] for line in lines][:2] == ["2024-01-01", "2024-03-01"]
    assert lines[-1].strip() == "(seconds)"


@pytest.mark.parametrize(
    ("index", "name"),
    [
        (None, "50"),
        ([0, 2, 3, 7, 8], "50"),  # what is left of the default after a selection
        (list("abcde"), "e"),
        (pd.Index(range(1990, 1995), name="year"), "1994"),
    ],
)
def test_the_picture_names_an_outside_value_by_a_real_label_or_by_itself(index, name):
    ax = eda.boxplot(pd.Series([1, 2, 3, 4, 50], index)).plot(new_figure().add_subplot())
    assert [text.get_text() for text in ax.texts] == [name]


@pytest.mark.parametrize("n", [3, 96, 97, 511, 512, 513])
@pytest.mark.parametrize("power", [1, 3, 101])
def test_groups_of_any_size_and_skewness_agree_with_sorting(n, power):
    table = np.random.default_rng(n).standard_normal((20, n)).round(1) ** power
    result = eda.boxplot(table.ravel(), by=np.arange(20).repeat(n)).to_frame()
    ordered, half = np.sort(table), (n + 1) // 2
    assert result["median"].tolist() == np.median(ordered, axis=1).tolist()
    assert result["lower_hinge"].tolist() == np.median(ordered[:, :half], axis=1).tolist()
    assert result["upper_hinge"].tolist() == np.median(ordered[:, -half:], axis=1).tolist()
