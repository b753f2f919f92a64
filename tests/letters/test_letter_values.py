import json
import pickle
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import edapac as eda

FIVENUM = json.loads(Path(__file__).with_name("r_fivenum.json").read_text())["records"]

PATTERNS = {
    "gaussian": lambda rng, n: rng.standard_normal(n),
    "cauchy": lambda rng, n: rng.standard_cauchy(n),
    "sorted": lambda rng, n: np.arange(n, dtype=float),
    "constant": lambda rng, n: np.full(n, -3.0),
    "ties": lambda rng, n: rng.integers(-2, 3, n) * rng.choice([-1.0, 1.0], n),
    "mostly zero": lambda rng, n: rng.standard_normal(n) * (rng.random(n) < 0.004),
    "adjacent floats": lambda rng, n: 1 + rng.integers(0, 300, n) * 2.0**-52,
    "two clusters": lambda rng, n: rng.choice([1, 1e6], n) + rng.random(n) * 1e-9,
    "subnormal": lambda rng, n: rng.integers(-999, 999, n) * 5e-324,
    "every magnitude": lambda rng, n: rng.choice([-1, 1], n) * 10 ** rng.uniform(-320, 307, n),
}


def by_sorting(y, depths):
    ordered = np.sort(y)
    below, above = np.floor(depths).astype(int), np.ceil(depths).astype(int)
    return (ordered[below - 1] + ordered[above - 1]) / 2, (ordered[-below] + ordered[-above]) / 2


@pytest.mark.parametrize("record", FIVENUM, ids=lambda record: record["data"])
def test_the_five_numbers_are_those_of_r(record):
    letters = eda.letter_values(record["x"])
    ours = [letters.lower[-1], letters.lower[1], letters.median, *letters.upper[[1, -1]]]
    assert ours == record["fivenum"]


@pytest.mark.parametrize(
    ("n", "tags", "depths", "hinges"),
    [
        (1, "M", [1], (1, 1)),
        (2, "M1", [1.5, 1], (1, 2)),
        (3, "M1", [2, 1], (1.5, 2.5)),
        (4, "MH1", [2.5, 1.5, 1], (1.5, 3.5)),
        (6, "MH1", [3.5, 2, 1], (2, 5)),
        (7, "MHE1", [4, 2.5, 1.5, 1], (2.5, 5.5)),
        (21, "MHED1", [11, 6, 3.5, 2, 1], (6, 16)),
    ],
)
def test_depths_stop_at_two_or_below(n, tags, depths, hinges):
    letters = eda.letter_values(range(1, n + 1))
    assert (letters.tags, letters.depths.tolist(), letters.hinges) == (tuple(tags), depths, hinges)
    assert len(letters.text.splitlines()) == len(tags) + 2


@pytest.mark.parametrize("pattern", PATTERNS)
def test_selection_agrees_with_sorting(pattern):
    rng = np.random.default_rng(3)
    for n in 1, 5, 17, 96, 97, 500, 1025, 30_001, 200_000:
        y = PATTERNS[pattern](rng, n)
        y.flags.writeable = False
        letters = eda.letter_values(y)
        np.testing.assert_array_equal((letters.lower, letters.upper), by_sorting(y, letters.depths))
        assert len(set(letters.tags)) == len(letters.depths)


@given(st.lists(st.integers(-999, 999), min_size=1), st.integers(-99, 99), st.integers(1, 99))
def test_letter_values_follow_shift_scale_and_reflection(numbers, shift, scale):
    plain, moved = eda.letter_values(numbers), eda.letter_values(shift - scale * np.array(numbers))
    np.testing.assert_array_equal(moved.lower, shift - scale * plain.upper)
    np.testing.assert_array_equal(moved.mids, shift - scale * (plain.lower + plain.upper) / 2)
    np.testing.assert_array_equal(moved.spreads, scale * (plain.upper - plain.lower))


def test_averages_do_not_overflow():
    letters = eda.letter_values([1.2e308, 1.4e308, 1.6e308, 1.7e308])
    assert letters.mids == pytest.approx([1.5e308, 1.475e308, 1.45e308])
    assert "1.475e+308" in letters.text


def test_the_display_shows_differences_among_large_values():
    text = eda.letter_values(1e9 + np.array([0.25, 1, 2, 3, 4.5])).text
    assert text.splitlines()[-1].split() == [
        "1", "1000000000.250", "1000000004.500", "1000000002.375", "4.250",
    ]  # fmt: skip


@pytest.mark.parametrize("axis", [0, 1, -1])
def test_the_letters_take_the_place_of_the_axis(axis):
    y = np.random.default_rng(4).standard_normal((9, 130, 2))
    letters = eda.letter_values(y, axis=axis)
    expected = np.apply_along_axis(lambda batch: eda.letter_values(batch).mids, axis, y)
    np.testing.assert_array_equal(letters.mids, expected)
    np.testing.assert_array_equal(letters.median, np.median(y, axis=axis))
    assert letters.to_frame()["mid"].tolist() == np.moveaxis(expected, axis, -1).ravel().tolist()
    assert letters.text.startswith("LETTER VALUES OF BATCH 0, 0, N =")


def test_one_batch_with_an_axis_is_one_batch():
    y = pd.Series([3, 1, 4, 1, 5], name="pi")
    assert eda.letter_values(y, axis=0).to_dict() == eda.letter_values(y).to_dict()


def test_columns_of_unequal_size_keep_their_labels_and_their_own_depths():
    table = pd.DataFrame({"short": [1, 2, 3, 4, *[None] * 4], "long": range(8)})
    letters = pickle.loads(pickle.dumps(eda.letter_values(table, axis=0, nan_policy="omit")))
    assert letters.n.to_dict() == {"short": 4, "long": 8}
    assert letters.depths["short"].to_dict() == {"M": 2.5, "H": 1.5, "E": 1, "1": 1}
    assert letters.upper.loc["H"].to_dict() == {"short": 3.5, "long": 5.5}
    across = eda.letter_values(table.T, axis=1, nan_policy="omit")
    assert across.text == letters.text
    sigmas = across.compare_with_gaussian().sigmas
    assert sigmas.loc["long", "H"] == pytest.approx(4 / 1.349, rel=1e-4)


def test_gaussian_spreads_recover_the_standard_deviation():
    y = np.random.default_rng(8).normal(50, 3, 200_000)
    comparison = eda.letter_values(y).compare_with_gaussian()
    assert comparison.tags[:3] == ("H", "E", "D")
    assert comparison.sigmas[:8] == pytest.approx(3, rel=0.02)
    assert list(comparison.to_frame()) == ["tag", "spread", "gaussian_spread", "sigma"]
    with pytest.raises(eda.EDAError, match="at least 4"):
        eda.letter_values([1, 2, 3]).compare_with_gaussian()


def test_no_values_is_the_books_error():
    with pytest.raises(eda.EDAError, match="too few") as caught:
        eda.letter_values([])
    assert caught.value.code == 21
