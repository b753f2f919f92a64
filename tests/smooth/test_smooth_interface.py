"""How `smooth` takes its input and presents its result."""

import json
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_array_equal

import edapac as eda

Y = [16, 0, 4, 8, 4, 12, 8, 20]


def test_a_short_sequence_does_not_end_the_process():
    script = (
        "import edapac as eda\n"
        "try: eda.smooth([1, 2, 3])\n"
        "except eda.EDAError as error: print(error.code)\n"
        f"print(eda.smooth({Y}).smooth[0], 'finished')"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stdout == "61\n9.25 finished\n"


@pytest.mark.parametrize(("smoother", "fewest"), [("4253H", 7), ("3RSSH", 7), ("3", 4), ("82", 8)])
def test_fewest_values(smoother, fewest):
    assert eda.smooth(range(fewest), smoother).smooth.size == fewest
    with pytest.raises(eda.EDAError, match=f"at least {fewest}") as caught:
        eda.smooth(range(fewest - 1), smoother)
    assert caught.value.code == 61


@pytest.mark.parametrize("spelling", ["3rssh, Twice", " 3RSSH twice ", "3 R S S H,TWICE"])
def test_spellings(spelling):
    assert eda.smooth(Y, spelling).smoother == "3RSSH,twice"


@pytest.mark.parametrize(
    ("smoother", "cause"),
    [
        ("", "no step"),
        (",twice", "no step"),
        ("4", '"42"'),
        ("453H", "pairs"),
        ("R3", "R must follow"),
        ("42R", "R must follow"),
        ("HR", "R must follow"),
        ("3RR", "R must follow"),
        ("31", "'1' is not a step"),
        ("3,thrice", "',' is not a step"),
        ("3" * 101, "limit is 100"),
        (3, "must be text"),
    ],
)
def test_bad_smoothers(smoother, cause):
    with pytest.raises(eda.EDAError, match=cause):
        eda.smooth(Y, smoother)


def test_a_rough_beyond_the_floats_is_refused():
    with pytest.raises(eda.EDAError, match="rescale"):
        eda.smooth([-1e308] * 4 + [1e308] + [-1e308] * 4)


def test_missing_values():
    gapped = [np.nan, *Y[:3], None, *Y[3:]]
    with pytest.raises(eda.EDAError, match=r"y\[0\] is NaN"):
        eda.smooth(gapped)
    fit = eda.smooth(gapped, nan_policy="omit")
    assert_array_equal(fit.smooth, np.insert(eda.smooth(Y).smooth, [0, 3], np.nan))
    assert str(fit).splitlines()[2].split() == ["0", ".", ".", "."]
    assert fit.steps()[0][1].size == len(Y) + 1


@pytest.mark.parametrize("axis", [0, 1, -1])
@pytest.mark.parametrize("missing", [False, True])
def test_axis(axis, missing):
    y = np.random.default_rng(2).normal(size=(9, 10, 11))
    if missing:
        y[1, 2, 3] = y[0, 0, 0] = np.nan
    fit = eda.smooth(y, "3RSSH,twice", axis=axis, nan_policy="omit")
    expected = np.apply_along_axis(
        lambda row: eda.smooth(row, "3RSSH,twice", nan_policy="omit").smooth, axis, y
    )
    assert_array_equal(fit.smooth, expected)
    assert_array_equal(fit.rough, y - expected)
    assert len(fit.to_frame()) == y.size
    with pytest.raises(eda.EDAError, match="one sequence"):
        fit.steps()


@pytest.mark.parametrize("axis", [None, 0])
def test_series_labels_come_back(axis):
    y = pd.Series(Y, index=range(1970, 1978), name="rate", dtype="Int64")
    fit = eda.smooth(y, axis=axis)
    assert fit.smooth[1970] == 9.25 and fit.rough[1977] == 2.875
    assert fit.to_frame().loc[1970].to_dict() == {"data": 16, "smooth": 9.25, "rough": 6.75}
    assert str(fit).splitlines()[0] == "SMOOTH OF rate BY 4253H,twice"
    assert str(fit).splitlines()[2].split() == ["1970", "16", "9.2500", "6.7500"]


def test_frame_labels_come_back():
    table = pd.DataFrame({"up": Y, "down": Y[::-1]}, index=list("abcdefgh"))
    fit = eda.smooth(table, axis=0)
    assert fit.smooth.loc["a", "up"] == fit.smooth.loc["h", "down"] == 9.25
    assert fit.to_frame().iloc[-1].tolist() == ["down", "h", 16, 9.25, 6.75]
    assert eda.smooth(table.T, axis=1).smooth.equals(fit.smooth.T)


def test_the_input_is_neither_changed_nor_shared():
    y = np.array(Y, dtype=float)
    fit = eda.smooth(y)
    assert y.tolist() == Y
    y[:] = 0
    assert fit.data.tolist() == Y
    frozen = np.repeat(fit.data, 2)
    frozen.flags.writeable = False
    assert_array_equal(eda.smooth(frozen[::2]).smooth, fit.smooth)
    assert eda.smooth(frozen).data.size == 16


def test_pickle_and_json():
    fit = pickle.loads(pickle.dumps(eda.smooth(Y)))
    assert json.loads(json.dumps(fit.to_dict()))["smooth"][0] == 9.25


def test_display_of_long_and_of_offset_data():
    lines = str(eda.smooth(1e9 + np.arange(5000) / 4)).splitlines()
    assert len(lines) == 23 and lines[12] == "... 4,980 more rows"
    assert lines[3].split() == ["1", "1000000000.25", "1000000000.25", "0"]


def test_threads_share_nothing():
    rows = np.random.default_rng(8).normal(size=(8, 20_000))
    with ThreadPoolExecutor(8) as pool:
        together = [fit.smooth for fit in pool.map(eda.smooth, rows, ["3RSSH,twice"] * 8)]
    assert_array_equal(together, eda.smooth(rows, "3RSSH,twice", axis=1).smooth)


def test_each_group_is_a_sequence_of_its_own():
    rng = np.random.default_rng(1)
    frame = pd.DataFrame({"y": rng.integers(30, size=60), "cow": rng.choice(list("ba"), 60)})
    frame.loc[60] = 1, "calf"
    with pytest.warns(eda.EDAWarning, match="'calf': too few values"):
        groups = eda.smooth("y", "3RSSH,twice", by="cow", data=frame)
    assert sorted(groups) == ["a", "b"]
    for cow, fit in groups.items():
        alone = eda.smooth(frame.y[frame.cow == cow], "3RSSH,twice")
        assert (fit.to_dict(), str(fit)) == (alone.to_dict(), str(alone))


@pytest.mark.parametrize("present", [0, 3])
def test_a_short_sequence_along_an_axis_gets_nan(present):
    frame = pd.DataFrame({"long": [1, 5, 2, 7, 3], "short": [1] * present + [None] * (5 - present)})
    with pytest.warns(eda.EDAWarning, match="batch 'short'"):
        fit = eda.smooth(frame, "3", axis=0, nan_policy="omit")
    assert fit.smooth["long"].tolist() == [1, 2, 5, 3, 3]
    assert fit.smooth["short"].isna().all()


def test_durations_are_smoothed_in_seconds():
    fit = eda.smooth(pd.to_timedelta([1, 5, 2, 7, 3], "min"), "3")
    assert fit.smooth.tolist() == [60, 120, 300, 180, 180]
    assert str(fit).startswith("SMOOTH (seconds) BY 3")
