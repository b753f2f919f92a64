"""Letter values of groups, of tabulated data, and of batches that lack values."""

from bisect import bisect_left
from fractions import Fraction
from itertools import accumulate
from math import ceil, floor

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import edapac as eda


@given(st.lists(st.tuples(st.integers(-50, 50), st.integers(0, 40), st.integers(0, 3)), min_size=1))
def test_each_group_gets_what_its_expanded_values_would_alone(table):
    values, counts, groups = np.array([*table, *((7, 1, group) for group in range(4))]).T
    tabulated = eda.letter_values(values, by=groups, frequencies=counts)
    expanded = eda.letter_values(values.repeat(counts), by=groups.repeat(counts))
    assert list(tabulated) == list(expanded) == [0, 1, 2, 3]
    for group in range(4):
        alone = eda.letter_values(values[groups == group].repeat(counts[groups == group]))
        assert tabulated[group].to_dict() == expanded[group].to_dict() == alone.to_dict()
        assert tabulated[group].text == alone.text


@given(st.lists(st.integers(1, 10**14) | st.integers(1, 3), min_size=1, max_size=30))
def test_huge_counts_follow_the_definition_in_exact_arithmetic(counts):
    letters = eda.letter_values(np.arange(len(counts))[::-1], frequencies=counts[::-1])
    passed, n = list(accumulate(counts)), sum(counts)

    def at(depth):
        return (bisect_left(passed, floor(depth)) + bisect_left(passed, ceil(depth))) / 2

    depth = Fraction(n + 1, 2)
    assert letters.n == n and len(set(letters.tags)) == len(letters.tags)
    for row in zip(letters.depths[:-1], letters.lower, letters.upper, strict=False):
        assert row == (depth, at(depth), at(n + 1 - depth))
        depth = Fraction(floor(depth) + 1, 2)
    assert letters.text.splitlines()[0].endswith(f"N = {n}")


def test_an_empty_batch_along_an_axis_is_named_and_the_others_are_answered():
    table = pd.DataFrame({"full": [1, 2, 3, 4, 5, 6, 10, 14], "void": np.nan})
    with pytest.warns(eda.EDAWarning, match="'void'"):
        letters = eda.letter_values(table, axis=0, nan_policy="omit")
    assert (letters.hinges[0]["full"], letters.hinges[1]["full"]) == (2.5, 8)
    assert letters.lower["void"].isna().all() and letters.n.tolist() == [8, 0]
    assert "BATCH void, N = 0" in letters.text
    assert letters.compare_with_gaussian().sigmas["void"].isna().all()
    assert letters.to_frame().groupby("batch")["mid"].count().to_dict() == {"full": 4, "void": 0}


def test_durations_count_in_seconds():
    letters = eda.letter_values(np.array([91, 92, 93, 94, 95, 96, 100, 104], "timedelta64[s]"))
    assert letters.median == 94.5
    assert letters.text.startswith("LETTER VALUES (seconds), N = 8")


def test_integers_that_become_equal_are_not_passed_over():
    with pytest.warns(eda.EDAWarning, match="become equal"):
        letters = eda.letter_values(17 * 10**17 + np.array([1, 2, 3, 4, 5, 6, 10, 14]))
    assert "NOTE" in letters.text


@pytest.mark.parametrize("scale", [1e-9, 1, 1e9])
@pytest.mark.parametrize("shift", [0, 1e9])
def test_the_display_shows_the_spreads_at_any_origin_and_unit(shift, scale):
    text = eda.letter_values((shift + np.array([1, 2, 3, 4, 5, 6, 10, 14])) * scale).text
    spreads = [float(line.split()[-1]) for line in text.splitlines()[3:]]
    assert spreads == pytest.approx(np.array([5.5, 10.5, 13]) * scale, rel=1e-6)
