"""Groups on shared stems."""

import pickle
from collections import Counter
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import edapac as eda
from edapac.plot import new_figure

# Anderson's iris sepal lengths, in millimetres, as R's aplpack::stem.leaf.backback shows them.
SETOSA = {"4*": "3444", "4.": "5666677888889999", "5*": "0000000011111111222344444", "5.": "55778"}
VERSICOLOR = {
    "4.": "9", "5*": "00124", "5.": "55555666667777788899",
    "6*": "000011112233344", "6.": "56677789", "7*": "0",
}  # fmt: skip
batches = st.lists(
    st.lists(st.integers(-300, 300) | st.integers(-1, 1), min_size=1, max_size=25),
    min_size=1,
    max_size=5,
)


def grouped(groups, **options):
    by = [label for label, values in enumerate(groups) for _ in values]
    return eda.stem_and_leaf(np.concatenate(groups), by=by, **options)


def test_back_to_back_agrees_with_aplpack():
    values = [[int(s[0] + leaf) for s in one for leaf in one[s]] for one in (SETOSA, VERSICOLOR)]
    frame = pd.DataFrame({"mm": values[0] + values[1], "kind": ["a"] * 50 + ["b"] * 50})
    display = eda.stem_and_leaf("mm", by="kind", data=frame, lines_per_stem=2)
    assert display.text.splitlines() == [
        "STEM-AND-LEAF DISPLAY OF mm BY kind",
        "LEAF DIGIT UNIT = 1",
        "1  2  REPRESENTS 12",
        "",
        "                             a |    | b",
        "  4                       4443 | 4* |",
        " 20           9999888887766665 | 4. | 9                      1",
        "(25) 4444432221111111100000000 | 5* | 00124                  6",
        "  5                      87755 | 5. | 55555666667777788899 (20)",
        "                               | 6* | 000011112233344       24",
        "                               | 6. | 56677789               9",
        "                               | 7* | 0                      1",
    ]
    assert pickle.loads(pickle.dumps(display)).text == display.text
    assert display.to_frame().groupby("kind")["count"].sum().to_dict() == {"a": 50, "b": 50}


def test_more_groups_stand_side_by_side_and_wrap_to_the_width():
    groups = [[11, 12, 25], [21, 22, 23, 24, 99], [35]]
    assert grouped(groups, unit=1, lines_per_stem=1).text.splitlines()[4:] == [
        "   | 0      | 1        | 2",
        " 1 | (2) 12 |          |",
        " 2 |  1  5  | (4) 1234 |",
        " 3 |        |          | (1) 5",
        "",
        "HI 1:  99",
    ]
    narrow = grouped(groups, unit=1, lines_per_stem=1, width=24).text.splitlines()
    assert narrow[8:13] == ["", "   | 2", " 1 |", " 2 |", " 3 | (1) 5"]


@given(batches, st.sampled_from([True, False, (-100, 100)]), st.integers(30, 80))
def test_each_group_has_its_own_leaves_on_the_same_stems(groups, trim, width):
    groups[0].append(0)
    displays = grouped(groups, trim=trim, width=width)
    assert len({(one.stems, one.unit, one.lines_per_stem) for one in displays.values()}) == 1
    assert max(map(len, displays.text.splitlines())) <= width
    for values, one in zip(groups, displays.values(), strict=True):
        shown = [int(s.rstrip("*.TFS") + leaf) for _, s, leaves in one.lines for leaf in leaves]
        shown += map(int, one.low_listed + one.high_listed)
        assert Counter(shown) == Counter(int(v / Decimal(repr(one.unit))) for v in values)
        if one.counts.any():
            scale = {"unit": one.unit, "lines_per_stem": one.lines_per_stem}
            alone = eda.stem_and_leaf(values, trim=trim, **scale)
            first = one.stems.index(alone.stems[0])
            assert one.lines[first : first + len(alone.stems)] == alone.lines


def test_a_group_of_zeros_keeps_them_on_the_plus_zero_stem():
    below, zeros = grouped([[-12, -3, 0], [0, 0]], unit=1, lines_per_stem=1).values()
    assert (below.leaves, zeros.leaves) == (("2", "30", ""), ("", "", "00"))


def test_strays_keep_their_labels():
    y = pd.Series([1, 50, 2, 51, 3, 52, 4, 53, 40, 9], index=list("abcdefghij"))
    displays = eda.stem_and_leaf(y, by=[0, 1] * 5)
    assert (displays[0].high.to_dict(), displays[1].low.to_dict()) == ({"i": 40}, {"j": 9})


def test_too_many_lines_in_all_are_refused():
    with pytest.raises(eda.EDAError, match="limit is 20,000"):
        eda.stem_and_leaf(np.arange(1000.0), by=range(1000), unit=0.001)


def test_the_picture_of_two_groups_runs_both_ways():
    ax = grouped([[11, 12, 13], [14, 15]], unit=1, lines_per_stem=1).plot(
        new_figure().add_subplot()
    )
    across = sorted((text.get_position()[0], text.get_text()) for text in ax.texts)
    assert "".join(leaf for _, leaf in across) == "32145"
