import contextlib
import dataclasses
import io
import json
import math
import pickle
import re
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import edapac as eda
from edapac.legacy import abcs

whole_numbers = st.lists(st.integers(-3000, 3000) | st.integers(-3, 3), min_size=1, max_size=60)


def read_back(display):
    """The values that a display shows, in leaf units."""
    shown = [int(entry) for entry in display.low_listed + display.high_listed]
    for stem, leaves in zip(display.stems, display.leaves, strict=True):
        shown += [int(stem.rstrip("*.TFS") + leaf) for leaf in leaves]
    return Counter(shown)


def decimal_digits(values, unit):
    return Counter(int(Decimal(str(value)) / Decimal(repr(unit))) for value in values)


def pairs(display):
    return " ".join(f"{stem}|{leaves}" for _, stem, leaves in display.lines)


def test_an_empty_minus_zero_stem_is_shown():
    display = eda.stem_and_leaf([-23, -15, -12, 4, 8, 13, 21], unit=1, lines_per_stem=1)
    assert pairs(display) == "-2|3 -1|52 -0| 0|48 1|3 2|1"
    assert display.depths.tolist() == [1, 3, 3, 2, 2, 1]
    assert display.edges.tolist() == [-30, -20, -10, 0, 10, 20, 30]
    assert "\n 3   -0\n(2)   0  48\n" in str(display)


def test_leaves_are_cut_and_not_rounded():
    y = [10.9, 12.9, 21.9, 25.9, 33.9, 38.9, 47.9]
    assert pairs(eda.stem_and_leaf(y, unit=1, lines_per_stem=1)) == "1|02 2|15 3|38 4|7"


@pytest.mark.parametrize("dtype", [np.float64, np.float32, np.float16])
def test_leaves_are_the_digits_that_were_typed(dtype):
    y = np.array([0.3, 0.6, 0.7, 1.2, 1.4, 1.9, 2.3], dtype)
    assert pairs(eda.stem_and_leaf(y, unit=0.1, lines_per_stem=1)) == "0|367 1|249 2|3"


def test_a_float32_that_was_a_tie_keeps_its_digits():
    y = np.float32([8.54028e8, 2.45101e8, 4.002e9])
    assert read_back(eda.stem_and_leaf(y, trim=(4.002e9, np.inf), unit=1e3)) == Counter(
        [854028, 245101, 4002000]
    )


def test_the_fifteenth_digit_counts_and_rounding_error_does_not():
    display = eda.stem_and_leaf([0.799999999999999, 0.1 + 0.7], unit=0.1, lines_per_stem=1)
    assert display.leaves == ("78",)


@pytest.mark.parametrize(
    ("y", "expected"),
    [
        ([-12, 0, 0, 0, 0, 0, 12], "-1|2 -0|00 0|000 1|2"),
        ([-12, 0, -0.0], "-1|2 -0|00"),
        ([-0.0, 0, 12], "0|00 1|2"),
        ([-0.01, 5, 9], "-0|0 0|59"),
        ([-5, 0.01], "-0|5 0|0"),
    ],
)
def test_zeros_are_shared_only_if_both_zero_stems_are_needed(y, expected):
    assert pairs(eda.stem_and_leaf(y, unit=1, lines_per_stem=1, trim=False)) == expected


@given(
    whole_numbers,
    st.integers(-300, 300) | st.integers(-6, 6),
    st.booleans(),
    st.booleans(),
    st.sampled_from([None, 1, 2, 5]),
)
def test_every_value_appears_once(numbers, exponent, trim, sort_leaves, lines_per_stem):
    y = [float(f"{number}e{exponent}") for number in numbers]
    display = eda.stem_and_leaf(
        y, trim=trim, sort_leaves=sort_leaves, lines_per_stem=lines_per_stem
    )
    assert read_back(display) == decimal_digits(y, display.unit)
    assert display.leaves[0] and display.leaves[-1]
    assert display.counts.tolist() == list(map(len, display.leaves))
    assert len(display.stems) <= max(1, 10 * math.log10(display.counts.sum()))
    assert lines_per_stem in (None, display.lines_per_stem)


@given(whole_numbers, st.integers(-30, 30))
def test_a_power_of_ten_changes_only_the_unit(numbers, exponent):
    plain = eda.stem_and_leaf(numbers)
    scaled = eda.stem_and_leaf([float(f"{number}e{exponent}") for number in numbers])
    assert (scaled.lines, scaled.high_listed) == (plain.lines, plain.high_listed)
    assert not any(numbers) or math.isclose(scaled.unit, plain.unit * 10.0**exponent)
    assert eda.stem_and_leaf(numbers, unit=plain.unit).lines == plain.lines


@given(whole_numbers)
def test_depths_count_from_the_nearer_end(numbers):
    display = eda.stem_and_leaf(numbers)
    through = len(display.low) + np.cumsum(display.counts)
    onwards = len(numbers) - through + display.counts
    holds_median = (2 * through > len(numbers)) & (2 * onwards > len(numbers))
    expected = np.where(holds_median, display.counts, np.minimum(through, onwards))
    assert display.depths.tolist() == expected.tolist()
    assert display.median_line == (holds_median.argmax() if holds_median.any() else None)


@pytest.mark.parametrize("dtype", [np.float64, np.float32])
def test_a_large_batch_keeps_its_digits(dtype):
    y = np.random.default_rng(5).standard_t(3, 20_000).round(2).astype(dtype)
    display = eda.stem_and_leaf(y, unit=0.01)
    assert read_back(display) == decimal_digits(y, 0.01)
    listed = re.findall(r"-?\d+", display.text.rpartition("HI")[2])
    assert listed == display.high_listed == sorted(listed, key=int)
    assert max(map(len, display.text.splitlines())) == 72


def test_the_scale_is_the_printed_programs():
    rng = np.random.default_rng(6)
    abcs.cinit(1, 130)
    for _ in range(200):
        y = rng.normal(rng.uniform(20, 90), rng.uniform(0.1, 4), rng.integers(5, 70)).round(3)
        display = eda.stem_and_leaf(y)
        printed = re.findall(r"^ +(\(?\d+\)?) +(\d+\S?) +(\d*)$", abcs.stmnlf(y).text, re.MULTILINE)
        assert display.lines == printed
    abcs.cinit()


def test_a_value_on_a_fence_stays_on_the_stems():
    assert eda.stem_and_leaf([1, 2, 3, 4, 7]).high.size == 0
    assert eda.stem_and_leaf([1, 2, 3, 4, 7.001]).high.tolist() == [7.001]
    for shift in range(200):
        assert eda.stem_and_leaf((np.array([-1, 2, 3, 4, 7]) + shift) / 10).counts.sum() == 5


def test_without_trimming_the_order_of_the_data_does_not_matter():
    assert pairs(eda.stem_and_leaf([1, 3, 2], trim=False)) == "1|0 2|0 3|0"


def test_the_overflow_mark_means_that_leaves_are_left_out():
    def last_line(count):
        return eda.stem_and_leaf([12] * count, width=30).text.splitlines()[-1]

    assert last_line(20) == "(20)   1  " + "2" * 20
    assert last_line(21) == "(21)   1  " + "2" * 19 + "*"


@pytest.mark.parametrize(
    ("y", "unit", "example"),
    [
        ([1e-5, 2.1e-5, 4e-5], "1e-06", "1.2e-05"),
        ([1e-3, 2.1e-3, 4e-3], "0.0001", "0.0012"),
        ([1e6, 2.1e6, 4e6], "100000", "1200000"),
        ([-1.7e308, 0, 1.1e308], "1e+307", "1.2e+308"),
        ([0.00457] * 3, "1e-05", "1.2e-04"),
        ([0, 5e-324], "1e-323", "1.2e-322"),
    ],
)
def test_the_heading_states_any_unit(y, unit, example):
    heading = eda.stem_and_leaf(y).text.splitlines()[1:3]
    assert heading == [f"LEAF DIGIT UNIT = {unit}", f"1  2  REPRESENTS {example}"]


def test_wide_stems_and_huge_strays_are_written_in_full():
    assert pairs(eda.stem_and_leaf([1e15 + 1, 1e15 + 9], lines_per_stem=1)) == f"{10**14}|19"
    assert eda.stem_and_leaf([*range(20), 1e300, 2.5e300]).text.endswith("HI    1e+300, 2.5e+300")


def test_labels_come_back():
    y = pd.Series([90, 1, 2, None, 3, 4, 5, 6, 7, 50], index=list("abcdefghij"), name="load")
    display = pickle.loads(pickle.dumps(eda.stem_and_leaf(y, nan_policy="omit")))
    assert list(display.high.items()) == [("j", 50), ("a", 90)]
    assert display.text.startswith("STEM-AND-LEAF DISPLAY OF load\n")
    assert display.to_frame().iloc[-1].tolist() == [2, "HI", "500 900", 2]
    assert json.loads(json.dumps(display.to_dict()))["high"] == [50, 90]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"unit": 0.5}, "power of ten"),
        ({"unit": 0}, "above 0"),
        ({"unit": 1e-8}, "limit is 100,000"),
        ({"unit": 1e-20}, "finer than"),
        ({"lines_per_stem": 3}, "one of 1, 2, 5"),
        ({"lines_per_stem": True}, "lines_per_stem"),
        ({"width": 10}, "too narrow"),
        ({"trim": (2, 1)}, "lower and an upper bound"),
        ({"trim": (1.2, 1.8)}, "no value"),
        ({"trim": "yes"}, "trim"),
    ],
)
def test_bad_options_are_named(options, message):
    with pytest.raises(eda.EDAError, match=message):
        eda.stem_and_leaf([1, 2, 3], **options)


def test_the_display_goes_through_python(capfd):
    with contextlib.redirect_stdout(io.StringIO()) as caught:
        print(eda.stem_and_leaf([11, 12, 23]))
        print(abcs.stmnlf([11, 12, 23]))
    assert caught.getvalue().count("STEM-AND-LEAF DISPLAY") == 2
    assert capfd.readouterr().out == ""


def test_threads_share_nothing():
    def draw(seed):
        y = np.random.default_rng(seed % 8).standard_t(4, 5000)
        return eda.stem_and_leaf(y, width=40 + 5 * (seed % 8)).text, abcs.stmnlf(y).text

    alone = [draw(seed) for seed in range(8)]
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(draw, range(64))) == alone * 8


def test_durations_count_in_seconds():
    laps = pd.to_timedelta([91, 92, 93, 94, 95, 96, 100, 104], unit="s")
    display = eda.stem_and_leaf(laps, trim=(laps[0], laps[5]), unit=1, lines_per_stem=1)
    assert (pairs(display), display.high.tolist()) == ("9|123456", [100, 104])
    assert "LEAF DIGIT UNIT = 1 (seconds)" in display.text


@pytest.mark.parametrize(
    "y",
    [
        np.array([0.7, 0.9, 1.3, 1.9, 2.1], ">f4"),
        [np.float32(value) for value in (0.7, 0.9, 1.3, 1.9, 2.1)],
        pd.Series([0.7, 0.9, 1.3, 1.9, 2.1], dtype="float32[pyarrow]"),
    ],
)
def test_single_precision_keeps_its_digits_in_any_container(y):
    assert eda.stem_and_leaf(y, unit=0.1, lines_per_stem=1).leaves == ("79", "39", "1")


@given(whole_numbers, st.integers(1, 9))
def test_a_shift_by_whole_stems_leaves_the_leaves(numbers, power):
    y, scale = np.abs(numbers), {"unit": 1, "lines_per_stem": 1}
    plain, moved = eda.stem_and_leaf(y, **scale), eda.stem_and_leaf(y + 10**power, **scale)
    assert (moved.leaves, moved.depths.tolist()) == (plain.leaves, plain.depths.tolist())


def test_leaves_and_strays_are_dataclass_fields():
    display = eda.stem_and_leaf([-90, 11, 12, 14, 23, 25, 36, 170], unit=1, lines_per_stem=1)
    assert {"leaves", "low", "high"} <= {field.name for field in dataclasses.fields(display)}
    parts = dataclasses.asdict(display)
    assert parts["leaves"] == ("124", "35", "6")
    assert (parts["low"].tolist(), parts["high"].tolist()) == ([-90], [170])
    changed = dataclasses.replace(display, leaves=("1", "3", "6"), name="new")
    assert (changed.leaves, changed.high.tolist()) == (("1", "3", "6"), [170])
