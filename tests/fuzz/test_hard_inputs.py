"""Inputs at the edges of float64 and of file formats, each with its right answer."""

import math
from decimal import Decimal
from statistics import NormalDist

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import edapac as eda
from edapac import _files, cli
from edapac.legacy import abcs, datapac

HUGE = np.finfo(float).max


@pytest.mark.parametrize("option", [Decimal("sNaN"), pd.NA, pd.Series([True]), np.ones(2), 1j])
def test_an_option_that_cannot_be_compared_is_refused(option):
    with pytest.raises(eda.EDAError, match="notch must be one of True, False"):
        eda.boxplot([1, 2, 3], notch=option)


@pytest.mark.parametrize("exponent", [-305, -310, -315, -320])
def test_leaves_of_subnormal_numbers_are_their_written_digits(exponent):
    y = [float(f"{digits}e{exponent}") for digits in range(10, 100)]
    display = eda.stem_and_leaf(y, unit=float(f"1e{exponent}"), lines_per_stem=1)
    assert display.leaves == ("0123456789",) * 9


@pytest.mark.parametrize(("shift", "unit"), [(0, 1), (2.0**52, 1), (-4, HUGE / 4), (0, 5e-324)])
def test_the_drift_of_the_mids_is_free_of_origin_and_unit(shift, unit):
    y = (np.array([0, 0, 0, 1, 7, 7, 7]) + shift) * unit  # the hinges and eighths are 0 and 7
    assert eda.ladder_of_mids(y, powers=[1]).skewness == pytest.approx([(3.5 - 1) / 7])


@pytest.mark.parametrize("wrap", [np.array, pd.DataFrame])
def test_a_sigma_is_finite_although_its_spread_overflows(wrap):
    y = wrap([[-1e308]] * 4 + [[1e308]] * 4)
    sigmas = np.asarray(eda.letter_values(y, axis=0).compare_with_gaussian().sigmas)
    assert sigmas[0, 0] == pytest.approx(1e308 / NormalDist().inv_cdf(0.75))


def test_a_blank_name_gives_a_boxplot_no_caption():
    assert str(eda.boxplot(pd.Series([1, 2, 4], name=" "))) == str(eda.boxplot([1, 2, 4]))


def test_a_probability_plot_whose_slope_overflows_is_refused():
    with pytest.raises(eda.EDAError, match="beyond the range"):
        eda.lambda_correlation(np.linspace(-1, 1, 9) * HUGE, lambdas=[2])  # the slope is 2 HUGE


def test_entropy_is_nan_for_invalid_parameters_and_broadcasts():
    entropies = eda.tukey_lambda.entropy(1, scale=[-1, 0, 3])
    np.testing.assert_allclose(entropies, [np.nan, np.nan, math.log(6)])
    assert math.isnan(eda.generalized_lambda.entropy(0, 0, 1, 1))


def test_variates_overflow_quietly_and_bad_requests_are_named():
    assert np.isinf(eda.tukey_lambda.rvs(-1, scale=HUGE, size=50, random_state=0)).any()
    for options in (
        {"size": "many"},
        {"size": 3, "loc": [0, 1]},
        {"random_state": -1},
        {"size": 2**55},
    ):
        with pytest.raises(eda.EDAError, match="size or random_state"):
            eda.tukey_lambda.rvs(0, **options)


def test_an_interval_checks_its_confidence_and_keeps_its_upper_tail():
    assert eda.tukey_lambda(1).interval(0.5) == pytest.approx((-0.5, 0.5))
    assert eda.tukey_lambda(0).interval(1 - 2**-53)[1] == pytest.approx(54 * math.log(2))
    for confidence in (1.5, "high"):
        with pytest.raises(eda.EDAError, match="confidence"):
            eda.tukey_lambda(0).interval(confidence)


@pytest.mark.parametrize("k", [1e7, 1e30, 1e154, 1e290])
def test_moments_of_a_spike_at_one_end(k):
    first, second = 1 / (1 + k), 1 / (1 + 2 * k)  # moments of (1 - p)**k
    variance, kurtosis = eda.generalized_lambda.stats(0, 1, 0, k, moments="vk")
    assert variance / (second - first**2) == pytest.approx(1, rel=1e-11)
    assert kurtosis / k == pytest.approx(1, rel=1e-6)
    assert eda.generalized_lambda.moment(2, -1, 1, 0, k) / second == pytest.approx(1, rel=1e-8)


@pytest.mark.parametrize(("l2", "l3"), [(1, 0.5), (1, 3), (-1, -0.2)])
def test_a_spike_adds_nothing_to_the_moments_of_the_other_tail(l2, l3):
    member, second = eda.generalized_lambda(0, l2, l3, 1e40), 1 / (1 + 2 * l3)
    assert member.var() == pytest.approx(second - 1 / (1 + l3) ** 2, rel=1e-11)
    assert member.moment(2) == pytest.approx(second, rel=1e-11)


def test_the_variance_underflows_at_the_largest_lambda():
    assert eda.tukey_lambda.var(HUGE) == 0


def test_depthp_refuses_the_least_integer_as_a_subscript():
    assert abcs.depthp([1], [1], -(2**31), -(2**31), 5, 1, 1, 0, False, 12).err == 12


@pytest.mark.parametrize("loc", [0, 1e12, -1e70])
def test_q3_and_q4_of_a_distribution_do_not_depend_on_its_location(loc):
    means = eda.tail_means(stats.uniform(loc, 2))
    assert (means.q3, means.q4, means.upper_50) == pytest.approx((1, 1.9, loc + 1.5), rel=1e-9)


def test_default_classes_beyond_float64_are_left_out():
    table = eda.chi_square_table(np.arange(-12.0, 13), eda.tukey_lambda(-1, scale=1e308))
    assert table.observed.tolist() == [0, 25, 0]
    assert table.expected == pytest.approx([10, 5, 10])
    with pytest.raises(eda.EDAError, match="at least 2 classes"):
        eda.chi_square_table(np.arange(15.0), eda.tukey_lambda(-9, scale=1e308), min_expected=1)


def read(text, *wanted):
    return _files.read_bytes(text.encode(), _files.ReadOptions(), lambda note: None, wanted)


def test_quotation_marks_are_no_part_of_a_name_in_aligned_columns():
    file = read('# measured in 1979\nx   "Mass (kg)"\n1   2.5\n3   4.5\n')
    assert file.numbers(file.find("Mass (kg)")).tolist() == [2.5, 4.5]


@pytest.mark.parametrize("blank", ["\f", "\v", "\u2028", "\u3000"])
def test_a_row_of_any_white_space_is_empty(blank):
    file = read(f"{blank}\nweight\n3\n2{blank}\n")
    assert (file.names, file.numbers(0).tolist()) == (["weight"], [3, 2])


def test_thousands_of_digits_are_an_ordinary_error(tmp_path, capsys):
    digits, path = "9" * 5000, tmp_path / "table.csv"
    with pytest.raises(eda.EDAError, match="there is no column"):
        read("a,b\n1,2\n", digits).find(digits)
    path.write_text(f"level,1,{digits}\na,1,2\nb,3,4\nc,5,7\n")
    assert cli.main(["polish", str(path), "--wide"]) == 0
    assert "internal" not in capsys.readouterr().err


def test_an_overflow_in_a_polish_does_not_pass_for_an_empty_cell():
    with pytest.raises(eda.EDAError, match="overflows"):
        eda.median_polish([[-HUGE, -HUGE, np.nan, -HUGE, HUGE / 4]])


@pytest.mark.parametrize(("lam", "loc"), [(0.2, 0), (0.5, 1e308), (-0.1, 1.5e308)])
def test_quantiles_of_a_support_wider_than_float64(lam, loc):
    p = np.array([0.001, 0.02, 0.1, 0.4, 0.9, 0.999])
    with np.errstate(over="ignore"):
        expected = 8 * (loc / 8 + 1e308 / 8 * ((p**lam - (1 - p) ** lam) / lam))
    np.testing.assert_allclose(eda.tukey_lambda.ppf(p, lam, loc, 1e308), expected, rtol=1e-13)


def test_a_huge_effect_times_a_zero_effect_is_a_comparison_value_of_zero():
    polish = eda.median_polish([[0.75], [0], [0.25], [HUGE]])
    assert polish.comparison_values.tolist() == [[0]] * 4


@pytest.mark.parametrize("k", [5e-324, 1e-315, 1e-308, 1e-300])
def test_a_vanishing_exponent_leaves_no_probability_near_the_end_of_the_support(k):
    x = np.array([0.5, 4, 6, 9.9])  # the support is from 0 to 10, and sf(x) is (1 - x/10)**(1/k)
    assert eda.generalized_lambda.sf(x, 0, 0.1, 0, k).tolist() == [0] * 4
    assert eda.generalized_lambda.cdf(-x, 0, 0.1, k, 0).tolist() == [0] * 4


def test_every_count_is_below_infinity():
    assert [datapac.geocdf(math.inf, p).cdf for p in (1e-44, 0.5)] == [1, 1]
    assert [datapac.poicdf(math.inf, mean).cdf for mean in (1e-44, 3, 3.4028234e38)] == [1, 1, 1]
