"""Displays keep the digits that matter when data are very skewed, or far from zero."""

import re

import numpy as np
import pandas as pd
import pytest

import edapac as eda


def test_small_letter_values_are_not_shown_as_zero():
    rows = str(eda.letter_values([1e-5, 2e-5, 4e-5, 1e-4, 0.1, 3, 20, 40, 500])).splitlines()[3:]
    assert [float(row.split()[-4]) for row in rows] == [4e-5, 2e-5, 1e-5]


def test_the_printed_line_holds_at_timestamps():
    x, y = 1.7e9 + np.arange(12), np.arange(12) / 3
    a, b = re.search(r"Y = (\S+) \+ (\S+) X", str(eda.resistant_line(x, y))).groups()
    np.testing.assert_allclose(float(a) + float(b) * x, y, atol=0.01)


def test_lambda_displays_resolve_the_spread():
    y = 101325 + 0.01 * np.random.default_rng(0).standard_normal(50)
    means = [float(cell) for cell in str(eda.tail_means(y)).splitlines()[1].split()[:5]]
    assert means == sorted(set(means))
    shown = re.search(r"mean +(\S+)", str(eda.fit_generalized_lambda(y)))[1]
    assert float(shown) == pytest.approx(y.mean(), abs=1e-4)


def test_short_tails_are_given_as_the_cause():
    with pytest.raises(eda.EDAError, match="tails are too short"):
        eda.fit_generalized_lambda(q3=1, q4=1.83)


def test_names_in_another_order_are_refused():
    y = pd.Series([1, 2, 3, 4, 50.0], index=list("abcde"))
    with pytest.raises(eda.EDAError, match="different orders"):
        eda.boxplot(y[::-1], names=y.astype(str))


def test_plain_results_keep_the_index():
    assert eda.smooth(pd.Series(range(7), index=list("abcdefg"))).to_dict()["index"] == list(
        "abcdefg"
    )
