"""Hoaglin and Peters's analysis at the top level."""

import json
import pickle

import mpmath
import numpy as np
import pandas as pd
import pytest
from scipy import stats

import edapac as eda

P = 0.5 ** np.arange(2, 14)


def model(z, a, b, g, h):
    g, h = (np.polynomial.polynomial.polyval(z**2, terms) for terms in (g, h))
    return a + b * (np.expm1(g * z) / g if np.any(g) else z) * np.exp(h * z**2 / 2)


def table(a, b, g, h, p=P):
    z = stats.norm.ppf(p)
    return {"p": p, "lower": model(z, a, b, g, h), "upper": model(-z, a, b, g, h), "median": a}


def incomes(**options):
    data = eda.datasets.load("income")
    p = 0.5 ** np.arange(1, 11)
    return eda.explore_shape(p=p, lower=data["lower"], upper=data["upper"], **options)


def skewed(seed, shape=500):
    return eda.g_and_h_transform(np.random.default_rng(seed).standard_normal(shape), 0.4, 0.1)


def constants(shape):
    return [shape.a, shape.b, *shape.g_coefficients, *shape.h_coefficients]


@pytest.mark.parametrize("side", ["lower", "upper", "both"])
@pytest.mark.parametrize(
    ("g", "h"),
    [
        ([0], [0]),
        ([1e-12], [0.3]),
        ([-0.7], [-0.01]),
        ([0.5, -0.01], [0.1, 0.02]),
        ([0.2, 0.01, -1e-3], [0.2, -0.01, 1e-3]),
        ([0.2, 0.01, -1e-3, 1e-4], [0.1]),
    ],
)
def test_recovers_exact_quantiles(g, h, side):
    given = table(5, 2, g, h)
    shape = eda.explore_shape(**given, g_degree=len(g) - 1, h_degree=len(h) - 1, semi_spread=side)
    assert constants(shape) == pytest.approx([5, 2, *g, *h], abs=1e-10)
    assert shape.fitted_quantiles == pytest.approx(shape.quantiles, rel=1e-9)
    assert shape.fitted_g == pytest.approx(shape.g_p, abs=1e-10)
    assert shape.fitted_log_spreads == pytest.approx(shape.log_spreads, abs=1e-10)
    assert shape.quantile(P) == pytest.approx(given["lower"], rel=1e-9)


@pytest.mark.parametrize("degree", [0, 1, 2])
def test_a_wild_extreme_changes_nothing(degree):
    given = table(0, 1, [0.3], [0.1])
    given["upper"][-1] *= 1000
    shape = eda.explore_shape(**given, g_degree=degree, h_degree=degree)
    zeros = [0] * degree
    assert constants(shape) == pytest.approx([0, 1, 0.3, *zeros, 0.1, *zeros], abs=1e-9)


@pytest.mark.parametrize("degree", [2, 3])
@pytest.mark.parametrize("seed", range(40))
def test_curves_level_every_group(degree, seed):
    n = np.random.default_rng(seed).integers(25, 5000)
    shape = eda.explore_shape(skewed(seed, n), g_degree=degree, h_degree=degree - 1)
    ends = np.floor(np.arange(1, degree + 1) * shape.p.size / (degree + 1) + 0.5).astype(int)
    for residuals in (shape.g_p - shape.fitted_g, shape.log_spreads - shape.fitted_log_spreads):
        assert [np.median(group) for group in np.split(residuals, ends)] == pytest.approx(
            [0] * (degree + 1), abs=1e-10
        )


def test_a_sample_follows_the_papers_steps():
    y = skewed(1)
    shape, letters = eda.explore_shape(y), eda.letter_values(y)
    depths = letters.depths[1:]
    z = stats.norm.ppf(np.where(depths == 1, 0.695 / 500.39, (depths - 1 / 3) / (500 + 1 / 3)))
    below, above = np.median(y) - letters.lower[1:], letters.upper[1:] - np.median(y)
    g = np.median(-np.log(above / below) / z)
    line = eda.resistant_line(z**2, np.log(above * g / np.expm1(-g * z)))
    expected = [np.median(y), np.exp(line.intercept), g, 2 * line.slope]
    assert constants(shape) == pytest.approx(expected)
    assert shape.tags[:3] == ("F", "E", "D")
    assert eda.explore_shape(y, tail_areas="nominal").p.tolist() == P[: depths.size].tolist()
    assert shape.distribution.ppf(shape.p) == pytest.approx(shape.fitted_lower)


def test_the_incomes():
    assert incomes().g == pytest.approx(0.3642, abs=5e-5)
    assert incomes(g_degree=1).g_coefficients == pytest.approx([0.4885, -0.0243], abs=5e-5)
    shape = incomes(g=[0.493, -0.025], h=-0.0336)
    assert shape.increasing_between[1] == pytest.approx(3.327, abs=5e-4)
    assert "stop increasing above z = 3.327" in str(shape)
    with pytest.warns(eda.EDAWarning, match="stop increasing"):
        shape.quantile(0.9999)
    with pytest.raises(eda.EDAError, match="constant g and h"):
        _ = shape.distribution


@pytest.mark.parametrize("h", [-0.06, -1e-4, -1e-12])
def test_a_negative_h_stops_increasing_where_the_paper_says(h):
    shape = eda.explore_shape(**table(0, 1, [0], [h]), h=h)
    limit = (-1 / h) ** 0.5
    assert shape.increasing_between == pytest.approx([-limit, limit], rel=1e-12)
    assert shape.tail_areas_beyond == pytest.approx([stats.norm.sf(limit)] * 2, rel=1e-9, abs=0)
    with pytest.raises(eda.EDAError, match="h is negative"):
        _ = shape.distribution


@pytest.mark.parametrize(
    ("g", "h"), [([0.8], [-0.05]), ([0.3, -0.05], [0.1, -0.02]), ([1e-7, 1e-6], [0, 0, -1e-3])]
)
def test_turning_points_against_mpmath(g, h):
    def quantile(z):
        skew, stretch = (sum(c * z ** (2 * k) for k, c in enumerate(terms)) for terms in (g, h))
        return mpmath.expm1(skew * z) / skew * mpmath.exp(stretch * z**2 / 2)

    low, high = eda.explore_shape(skewed(0), g=g, h=h).increasing_between
    with mpmath.workdps(40):
        for limit in (low, high):
            inside, outside = (mpmath.diff(quantile, limit * (1 + s)) for s in (-1e-10, 1e-10))
            assert inside > 0 > outside
    assert (np.diff(model(np.linspace(low, high, 1000), 0, 1, g, h)) > 0).all()


@pytest.mark.filterwarnings("ignore:the fit is poor")
def test_a_distribution_never_stops_increasing():
    shape = eda.explore_shape(skewed(0), g=30, h=0)
    assert shape.increasing_between == (-np.inf, np.inf)
    assert "stop" not in str(shape)


@pytest.mark.parametrize("degree", [0, 1, 2])
@pytest.mark.parametrize(
    ("shift", "factor"), [(1e4, 0.3), (0, 1e-305), (-9e307, 1.5e307), (7, -2.0)]
)
def test_equivariance(degree, shift, factor):
    y = skewed(degree).clip(-3, 11)
    degrees = {"g_degree": degree, "h_degree": degree}
    shape = eda.explore_shape(y, **degrees)
    side = "upper" if factor > 0 else "lower"
    moved = eda.explore_shape(shift + factor * y, **degrees, semi_spread=side)
    back = [moved.a / factor - shift / factor, moved.b / abs(factor)]
    back += [*moved.g_coefficients * np.sign(factor), *moved.h_coefficients]
    assert back == pytest.approx(constants(shape), abs=1e-8)


def test_spreads_may_exceed_the_largest_float():
    y = np.array([-17, -16, -15, -14, -12, -9, -5, 2, 17])
    huge, small = (eda.explore_shape(y * unit, semi_spread="both") for unit in (1e307, 1))
    assert [huge.b / 1e307, huge.g, huge.h] == pytest.approx([small.b, small.g, small.h])


def test_the_forms_of_a_table_agree():
    p = np.random.default_rng(0).permutation(np.arange(1, 20) * 0.05)
    whole = eda.explore_shape(stats.t.ppf(p, 4) + 2, p=p)
    tails = np.arange(1, 10) * 0.05
    for half in ({"lower": stats.t.ppf(tails, 4) + 2}, {"upper": stats.t.isf(tails, 4) + 2}):
        shape = eda.explore_shape(p=tails, median=2, **half)
        assert constants(shape) == pytest.approx(constants(whole), abs=1e-9)
    assert whole.n is whole.depths is whole.tags is None


@pytest.mark.filterwarnings("ignore:the fit is poor")
def test_ties_with_the_median_are_left_out_with_a_warning():
    y = skewed(3)
    y[(y > -0.8) & (y < 0.3)] = 0
    with pytest.warns(eda.EDAWarning, match="1 of the 9 pairs") as caught:
        shape = eda.explore_shape(y)
    assert caught[0].filename == __file__
    assert np.isnan(shape.g_p[0])
    assert shape.g == pytest.approx(np.median(shape.g_p[1:]))


@pytest.mark.parametrize("options", [{}, {"g_degree": 2, "h_degree": 1}, {"g": 0, "h": [0, -0.1]}])
def test_axis_gives_each_batch_its_own_analysis(options):
    y = skewed(5, (2, 300, 3))
    y[1, 50:, 1] = np.nan
    shapes = eda.explore_shape(y, **options, axis=-2, nan_policy="omit")
    for i, j in np.ndindex(2, 3):
        alone = eda.explore_shape(y[i, :, j], **options, nan_policy="omit")
        for name in ("n", "a", "b", "g", "h", "g_coefficients", "increasing_between"):
            assert getattr(shapes, name)[i, j] == pytest.approx(getattr(alone, name), rel=1e-10)


def test_labels_come_back():
    frame = pd.DataFrame(skewed(6, (200, 2)), columns=["rent", "wage"])
    shapes = eda.explore_shape(frame, axis=0)
    assert list(shapes.g.index) == list(shapes.to_frame().index) == ["rent", "wage"]
    assert "wage" in str(shapes)
    assert str(eda.explore_shape(frame["rent"])).startswith("Shape of rent (200 values)")
    with pytest.warns(eda.EDAWarning, match="batch 'wage' of y.*constant"):
        partly = eda.explore_shape(frame.assign(wage=1), axis=0)
    assert partly.g["rent"] == shapes.g["rent"] and np.isnan(partly.g["wage"])


def test_results_pickle():
    y = skewed(7)
    for shape in (eda.explore_shape(y), incomes(g_degree=1), eda.explore_shape([y, y], axis=1)):
        copy = pickle.loads(pickle.dumps(shape))
        assert json.dumps(copy.to_dict()) == json.dumps(shape.to_dict())
        assert copy.to_frame().equals(shape.to_frame())
        assert str(copy) == str(shape)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({}, "pass a sample"),
        ({"y": [1, 2, 3]}, "at least 4"),
        ({"y": [1, 2, 3, np.inf]}, "infinite"),
        ({"y": [5] * 9}, "constant"),
        ({"y": [0, 1, 1] * 9}, "tied with its median"),
        ({"y": range(4), "h_degree": 1}, "lower h_degree"),
        ({"y": range(9), "g_degree": 4}, "g_degree must be from 0 to 3"),
        ({"y": range(9), "g": 0, "g_degree": 1}, "not both"),
        ({"y": range(9), "g": 1e9}, "check the given g"),
        ({"y": range(9), "h": np.nan}, "finite"),
        ({"y": range(9), "median": 4}, "its own median"),
        ({"y": range(9), "semi_spread": "left"}, "semi_spread"),
        ({"y": [1, 2, 3], "p": [0.1, 0.5, 0.8]}, "0.1 has no partner"),
        ({"y": [1, 2, 3, 4], "p": [0.2, 0.5, 0.8, 0.95]}, "0.95 has no partner"),
        ({"y": [1, 2, 3, 4], "p": [0.1, 0.4, 0.6, 0.9]}, "include 0.5"),
        ({"y": [1, 2, 3], "p": [0, 0.5, 1]}, "strictly between"),
        ({"y": [3, 2, 1], "p": [0.1, 0.5, 0.9]}, "out of order"),
        ({"y": [1, 2, 3], "p": [0.1, 0.5, 0.9], "axis": 0}, "axis= is for samples"),
        ({"upper": [1, 2], "p": [0.2, 0.1]}, "needs its median"),
        ({"upper": [1, 2], "p": [0.8, 0.9], "median": 0}, "tail areas"),
        ({"upper": [1, 2], "p": [0.1, 0.1], "median": 0}, "twice"),
        ({"upper": [1, 2], "p": [0.1, 0.2], "median": 0}, "the upper quantile"),
        ({"upper": [1, 2], "p": [0.5, 0.1], "median": 0}, "both 0 and 1"),
        ({"upper": [1, 2], "p": [0.1], "median": 0}, "same length"),
    ],
)
def test_refusals(arguments, message):
    with pytest.raises(eda.EDAError, match=message):
        eda.explore_shape(**arguments)


def test_a_quantile_that_overflows_is_infinite_even_at_the_smallest_scale():
    shape = eda.explore_shape(p=[0.16], upper=[1.5e-323], median=0, g=0, h=2)
    assert shape.b == 5e-324
    assert shape.quantile(1e-300) == -np.inf
