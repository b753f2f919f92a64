"""The chi-square table against SciPy's test and counts made by eye."""

import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

import edapac as eda

SAMPLE = np.random.default_rng(4).standard_normal(200)


def test_default_classes_are_equally_likely():
    table = eda.chi_square_table(SAMPLE, stats.norm(), parameters=2)
    observed, _ = np.histogram(stats.norm.cdf(SAMPLE), bins=17, range=(0, 1))
    assert_array_equal(table.observed, observed)
    assert_allclose(table.expected, 200 / 17)
    assert_allclose([table.chi_square, table.p_value], stats.chisquare(observed, ddof=2))


def test_a_fit_allows_for_four_parameters():
    fit = eda.fit_generalized_lambda(eda.datasets.load("yields")["yield"])
    table = pickle.loads(pickle.dumps(fit.chi_square(np.arange(18.5, 35, 2), min_expected=4)))
    assert_array_equal(table.to_frame()["observed"], [10, 13, 19, 12, 7, 4, 5])
    assert str(table).splitlines()[-1].startswith("chi-square 0.688 on 2 degrees")


def test_a_value_on_a_cut_counts_above_it():
    table = eda.chi_square_table([0, 1, 1, 3], stats.uniform(0, 4), boundaries=[1])
    assert_allclose([table.observed, table.expected], [[1, 3], [1, 3]])


def test_far_classes_keep_their_digits():
    table = eda.chi_square_table(SAMPLE, stats.norm(), boundaries=[-11, -10, 10, 11])
    assert_allclose(table.expected, table.expected[::-1], rtol=1e-13)


@pytest.mark.parametrize(("last", "statistic"), [(0.75, 0), (5, np.inf)])
def test_an_impossible_class_counts_only_if_it_is_occupied(last, statistic):
    table = eda.chi_square_table([0.25, last], stats.uniform(), boundaries=[0.5, 2])
    assert table.chi_square == statistic


@given(st.lists(st.floats(-4, 4), unique=True, max_size=30), st.floats(0.1, 30))
def test_pooling_reaches_the_least_count_and_loses_nothing(cuts, least):
    cuts = sorted({*cuts, -0.5, 0.5})
    table = eda.chi_square_table(SAMPLE, stats.norm(), boundaries=cuts, min_expected=least)
    assert table.expected.min() >= least * (1 - 1e-12)
    assert_allclose([table.observed.sum(), table.expected.sum()], 200)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"boundaries": [1, 0]}, "increasing"),
        ({"boundaries": [0, 1], "parameters": 2}, "at least 4 classes"),
        ({"min_expected": 1000}, "lower min_expected"),
        ({"parameters": 100}, "give boundaries"),
        ({"distribution": stats.poisson(3)}, "continuous"),
        ({"distribution": stats.norm([0, 1])}, "one valid set"),
        ({"distribution": stats.norm(0, -1)}, "one valid set"),
    ],
)
def test_refusals(arguments, message):
    with pytest.raises(eda.EDAError, match=message):
        eda.chi_square_table(SAMPLE, **{"distribution": stats.norm(), **arguments})
