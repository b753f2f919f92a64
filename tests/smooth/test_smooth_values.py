"""What `smooth` computes: worked cases, R's results, the definitions, and identities."""

import itertools
import json
from pathlib import Path

import literal_smoothers as literal
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

import edapac as eda

# Results of runmed and smooth in R 4.2.2, on data sets that come with R.
R_RECORDS = [
    json.loads(line)
    for line in Path(__file__).with_name("r_smooths.jsonl").read_text().splitlines()
]
STEPS = {
    "4253H": "4 2 5 3 E H",
    "3RSSH": "3R E S E S E H",
    **{
        steps.replace(" ", ""): steps
        for steps in (
            *("3", "5", "7", "9", "H", "E", "S", "2 2", "2 4", "6 2", "8 2", "4 4", "8 6"),
            *(
                "3R",
                "3R S",
                "5R",
                "7R",
                "9R",
                "4 3R S 2",
                "5 3 H E",
                "3R SR",
                "9 7 5 3R E H",
                "5R 3R",
            ),
        )
    },
}
smoothers = st.builds("{}{}".format, st.sampled_from(list(STEPS)), st.sampled_from(["", ",twice"]))
whole_numbers = st.lists(st.integers(-20, 20), min_size=9, max_size=60).map(np.array)
any_numbers = st.lists(st.floats(-1e6, 1e6), min_size=9, max_size=60).map(np.array)


def by_hand(y, smoother):
    return eda.smooth(y, smoother, split_ends=False).smooth


def zigzag(rng, n):
    """Peaks and valleys in turn, whose sizes and level wander."""
    size = np.abs(np.cumsum(rng.integers(-2, 3, n))) + rng.integers(1, rng.integers(2, 9), n)
    return (-1.0) ** np.arange(n) * size + rng.integers(2) * np.cumsum(rng.integers(-1, 2, n))


def test_ends_of_4253h():
    y = [16, 0, 4, 8, 4, 12, 8, 20]
    twice = [9.25, 7.28125, 6.15625, 5.875, 6.390625, 8.1875, 11.765625, 17.125]
    assert eda.smooth(y, "4253H").smooth.tolist() == [7, 7, 7, 7, 7.5, 9.25, 12.75, 18]
    assert eda.smooth(y).smooth.tolist() == twice
    assert eda.smooth(y[::-1]).smooth.tolist() == twice[::-1]


@pytest.mark.parametrize(
    ("y", "smoother", "expected"),
    [
        ([3, 6, 0, 1, 6, 1, 2], "5", [3, 3, 3, 1, 1, 2, 2]),
        ([9, 1, 4, 2, 8, 3, 7], "3R", [9, 4, 4, 4, 4, 7, 7]),
        ([9, 1, 4, 2, 8, 3, 7], "3RE", [4, 4, 4, 4, 4, 7, 7]),
        ([9, 1, 4, 2, 8, 3, 7], "3,twice", [9, 4, 0, 6, 1, 7, 7]),
        ([3, 5, 5, 6, 6, 2, 0], "3RS", [3, 5, 5, 5, 5, 2, 0]),
        ([5, 5, 2, 1], "S", [5, 5, 2, 1]),
    ],
)
def test_worked_by_hand(y, smoother, expected):
    assert eda.smooth(y, smoother).smooth.tolist() == expected


@pytest.mark.parametrize("record", R_RECORDS, ids=lambda r: f"{r['data']}{r['options']}")
def test_agrees_with_r(record):
    options, inner = record["options"], slice(None)
    if record["function"] == "runmed":
        smoother, inner = str(options["k"]), slice(options["k"] // 2, -(options["k"] // 2))
    else:
        smoother = options["kind"] + "E" * (options["endrule"] == "Tukey")
        smoother += ",twice" * options["twiceit"]
    assert eda.smooth(record["x"], smoother).smooth[inner].tolist() == record["smooth"][inner]


@pytest.mark.parametrize("smoother", STEPS)
def test_follows_the_definitions(smoother):
    rng = np.random.default_rng(6)
    # The long sequences are smoothed in pieces, and the last piece may be very short.
    for n, top in [(9, 4), (10, 50), (31, 9), (2049, 5), (3 * 1024 + 2, 10**6), (4500, 30)]:
        y = rng.integers(top, size=n)
        assert_array_equal(by_hand(y, smoother), literal.apply(y, STEPS[smoother]))
        both = by_hand(y, smoother + ",twice")
        assert_array_equal(both, literal.twice(y, STEPS[smoother]))


def test_3r_is_the_literal_repetition_on_every_short_sequence():
    rows = np.array(list(itertools.product(range(4), repeat=8)), dtype=float)
    expected = rows.copy()
    for _ in range(4):
        expected[:, 1:-1] = np.median([expected[:, :-2], expected[:, 1:-1], expected[:, 2:]], 0)
    assert_array_equal(eda.smooth(rows, "3R", axis=1).smooth, expected)


@pytest.mark.parametrize("smoother", ["3R", "5R", "7R", "9R", "3RSSH"])
def test_repeated_medians_of_zigzags_are_the_literal_repetition(smoother):
    rng = np.random.default_rng(3)
    for n in [*rng.integers(9, 120, 100 if smoother == "3R" else 15), 700, 701]:
        y = zigzag(rng, n)
        assert_array_equal(by_hand(y, smoother), literal.apply(y, STEPS[smoother]))


@pytest.mark.parametrize("length", [20, 60, 90, 130, 300])
def test_a_zigzag_across_the_cut_between_two_pieces(length):
    rng = np.random.default_rng(length)
    for start in (2048 - length, 2048 - length // 2, 2046):
        y = rng.integers(-9, 10, 3500).astype(float)
        y[start : start + length] = 50 * (-1.0) ** np.arange(length) + rng.integers(9, size=length)
        assert_array_equal(by_hand(y, "3RSSH,twice"), literal.twice(y, STEPS["3RSSH"]))


@pytest.mark.parametrize("smoother", ["3R", "5R", "7R", "9R"])
def test_a_long_alternating_sequence_settles(smoother):
    # Each point takes the value of the nearer end; literally, that takes n/2 passes or so.
    y = np.arange(300_000) % 2
    settled = eda.smooth(y, smoother).smooth
    assert_array_equal(settled, np.repeat([0, 1], y.size // 2))


@pytest.mark.parametrize("span", [5, 7, 9])
def test_wide_medians_settle_on_every_short_sequence_of_bits(span):
    # Medians commute with cutting at a level, so bits stand for all data of these lengths.
    for n in range(span, 15):
        rows = (np.arange(2**n)[:, None] >> np.arange(n)) & 1
        settled = eda.smooth(rows, f"{span}R", axis=1).smooth
        assert_array_equal(eda.smooth(settled, str(span), axis=1).smooth, settled)


@pytest.mark.parametrize(("version", "smoother"), [(1, "3RSSH,twice"), (2, "4253H,twice")])
def test_agrees_with_the_printed_program_where_that_is_exact(version, smoother):
    rng = np.random.default_rng(version)
    for _ in range(200):
        y = rng.integers(12, size=rng.integers(7, 40))
        printed = eda.legacy.abcs.rsm(y, version).smooth
        assert_array_equal(eda.smooth(y, smoother).smooth, printed)


@given(any_numbers, smoothers)
def test_data_are_smooth_plus_rough(y, smoother):
    fit = eda.smooth(y, smoother)
    assert_array_equal(fit.data, y)
    assert_allclose(fit.smooth + fit.rough, y, rtol=0, atol=1e-9)


@given(any_numbers, smoothers, st.booleans())
def test_reversal_and_negation_are_exact(y, smoother, split_ends):
    def smoothed(values):
        return eda.smooth(values, smoother, split_ends=split_ends).smooth

    assert_array_equal(smoothed(y[::-1]), smoothed(y)[::-1])
    assert_array_equal(smoothed(-y), -smoothed(y))


@given(whole_numbers, smoothers, st.integers(-999, 999), st.sampled_from([3, 2.0**-900, 2.0**900]))
def test_shift_and_scale(y, smoother, shift, scale):
    expected = (eda.smooth(y, smoother).smooth + shift) * scale
    assert_array_equal(eda.smooth((y + shift) * scale, smoother).smooth, expected)


@pytest.mark.parametrize("value", [0.1, 5e-324, -1.79e308])
@pytest.mark.parametrize("smoother", ["4253H,twice", "3RSSH,twice"])
def test_constant_data_are_their_own_smooth(value, smoother):
    assert eda.smooth([value] * 9, smoother).smooth.tolist() == [value] * 9


@pytest.mark.parametrize("n", [40, 5000])
@pytest.mark.parametrize("smoother", ["4253H,twice", "3RSSH,twice"])
def test_values_near_overflow(n, smoother):
    y = np.random.default_rng(n).uniform(0.6, 1.4, n)
    y[: n // 2] /= 2**40
    expected = eda.smooth(y, smoother).smooth * 2.0**1023
    assert_array_equal(eda.smooth(y * 2.0**1023, smoother).smooth, expected)


def test_rounding_does_not_break_a_level_stretch():
    # 3 * 0.1 - 2 * 0.1 is not 0.1 in floating point, which would leave a false peak to split.
    assert eda.smooth([0.1, 0.1, 0.1, 0.7, 0.7, 0.1, 0.1, 0.1], "S").smooth.tolist() == [0.1] * 8
