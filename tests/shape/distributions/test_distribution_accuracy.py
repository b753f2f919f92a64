"""The three families against mpmath, SciPy's closed forms and known values."""

import mpmath
import numpy as np
import pytest
from exact_distributions import FAMILIES, mp, tail_points
from numpy.testing import assert_allclose
from scipy import stats

import edapac as eda

TAILS = [1e-100, 1e-40, 1e-9, 1e-3, 0.2, 0.4999]
LONG_ENOUGH_FOR_A_TABLE = 4096

MEMBERS = [
    *[("tukey_lambda", (lam,), {}) for lam in (-3, -0.5, -1e-15, 0, 1e-9, 0.14, 1, 2.5, 60)],
    ("tukey_lambda", (0.5,), {"loc": 6, "scale": 3}),
    *[
        ("g_and_h", shapes, {})
        for shapes in [(0, 0), (1e-15, 0.2), (0.5, 0.1), (-2, 0.5), (1, 0), (1, 1e-10), (1e-3, 1)]
    ],
    ("g_and_h", (1, 0), {"loc": 1}),
    ("g_and_h", (-0.5, 1e-20), {"loc": -4, "scale": 2}),
    *[
        ("generalized_lambda", lambdas, {})
        for lambdas in [
            (0, 0.0349, 0.0435, 0.1283),
            (2, -0.3, -0.05, -0.2),
            (0, 1e-12, 1e-12, 3e-12),
            (0, 1, 0, 2),
            (0, -1, -0.3, 0),
            (1, 1, 0.5, 5),
            (1, 1, 100, 1e-6),
            (5, 0.1, 3.4, 48.5),
            (0, -1, -1.5, 2),
            (-1, -1, 2, -1.5),
            (0, -1, -0.2, 30),
            (0, -1, 3, -0.5),
        ]
    ],
]
each_member = pytest.mark.parametrize(("name", "shapes", "placing"), MEMBERS, ids=str)


@each_member
def test_probabilities_and_densities_in_both_tails(name, shapes, placing):
    ours, exact = getattr(eda, name)(*shapes, **placing), FAMILIES[name](*shapes, **placing)
    low, high = ours.support()
    points = [(x, t) for x, t in tail_points(exact, TAILS) if low < x < high]
    assert len(points) >= 4
    expected = {
        "cdf": [exact.probability(t) for _, t in points],
        "sf": [exact.probability(-t) for _, t in points],
        "pdf": [exact.density(t) for _, t in points],
    }
    x = np.array([x for x, _ in points])
    for function, values in expected.items():
        logarithms = [float(mp.log(value)) for value in values]
        for given in (x, np.resize(x, LONG_ENOUGH_FOR_A_TABLE)):
            found = getattr(ours, function)(given)[: x.size]
            assert_allclose(found, np.array(values, float), rtol=3e-13, atol=1e-305)
            found = getattr(ours, "log" + function)(given)[: x.size]
            assert_allclose(found, logarithms, rtol=3e-13, atol=1e-14 * (function == "pdf"))


@each_member
def test_quantiles_in_both_tails(name, shapes, placing):
    ours, exact = getattr(eda, name)(*shapes, **placing), FAMILIES[name](*shapes, **placing)
    for tail in TAILS:
        t = exact.score_of(tail)
        for found, score in ((ours.ppf(tail), t), (ours.isf(tail), -t)):
            effect_of_rounding_p = 1e-15 * float(tail / exact.density(score))
            assert_allclose(found, float(exact.at(score)), rtol=3e-13, atol=effect_of_rounding_p)


def test_far_tails_of_tukey_lambda():
    heavy = eda.tukey_lambda(-0.5)
    assert heavy.cdf(-1e9) == heavy.sf(1e9)
    assert_allclose([heavy.sf(1e9), heavy.pdf(1e9)], [3.999999984e-18, 7.999999952e-27], rtol=1e-13)


@pytest.mark.parametrize("shape", [0, 1e-15, -1e-15, 1e-300, 5e-324, -5e-324])
def test_shapes_near_zero(shape):
    for member, x in (
        (eda.g_and_h(shape, 0.2), 1.51030096563263),
        (eda.tukey_lambda(shape), 2.19722457733622),
    ):
        assert_allclose([member.ppf(0.9), member.cdf(x)], [x, 0.9], rtol=5e-15)


def test_quantiles_keep_their_digits_near_a_median_of_zero():
    p = 0.5 + 2.0**-50
    assert_allclose(eda.tukey_lambda(0.3).ppf(p), 2.0**-50 * 2 * 0.5**-0.7, rtol=1e-14)
    assert_allclose(eda.g_and_h(0.5, 0.1).ppf(p), 2.0**-50 * np.sqrt(2 * np.pi), rtol=1e-14)


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        (eda.tukey_lambda(0, 1, 2), stats.logistic(1, 2)),
        (eda.tukey_lambda(1), stats.uniform(-1, 2)),
        (eda.tukey_lambda(2), stats.uniform(-0.5, 1)),
        (eda.g_and_h(0, 0, -3, 0.5), stats.norm(-3, 0.5)),
        (eda.g_and_h(0.5, 0, loc=2), stats.lognorm(0.5, scale=2)),
        (eda.generalized_lambda(1, -1, 0, -0.125), stats.pareto(8)),
        (eda.generalized_lambda(1, 1, 0.25, 0), stats.powerlaw(4)),
    ],
)
def test_special_cases_are_the_named_distributions(ours, theirs):
    assert ours.support() == theirs.support()
    x = np.r_[theirs.ppf([0.001, 0.3, 0.5, 0.95]), -1e4, 1e4, np.nan]
    for function in ("pdf", "logpdf", "cdf", "sf", "logcdf", "logsf"):
        with np.errstate(all="ignore"):
            expected = getattr(theirs, function)(x)
        assert_allclose(getattr(ours, function)(x), expected, rtol=1e-11, atol=1e-15)
    assert_allclose(ours.stats("mvsk"), theirs.stats("mvsk"), rtol=1e-11, atol=1e-14)
    assert_allclose(ours.entropy(), theirs.entropy(), atol=1e-10)


def test_logarithms_reach_beyond_underflow():
    assert eda.tukey_lambda(0).logcdf(-1e200) == -1e200
    assert_allclose(eda.tukey_lambda(-0.5).logsf(1e300), -2 * np.log(5e299), rtol=1e-15)
    assert_allclose(eda.tukey_lambda(-4).sf(1e308), 1e-77 / 4**0.25, rtol=1e-13)
    z = np.array([-34.9, -35.1, -50, -1e100])
    assert_allclose(eda.g_and_h(0, 0).logcdf(z), stats.norm.logcdf(z), rtol=1e-15)


def test_densities_at_and_beyond_finite_ends():
    lam = np.array([0.5, 1, 2, 4])
    assert_allclose(eda.tukey_lambda.pdf(1 / lam, lam), [0, 0.5, 1, 1])
    assert not eda.tukey_lambda.pdf(np.nextafter(1 / lam, 9), lam).any()
    assert eda.generalized_lambda(1, 1, 3, 0).pdf(0) == np.inf
    assert eda.g_and_h(2, 0).pdf([-0.5, -1, np.inf]).tolist() == [0, 0, 0]


def test_entropy_does_not_depend_on_location():
    assert_allclose(eda.generalized_lambda(1e9, -1, 0, -2).entropy(), stats.pareto(0.5).entropy())


def test_the_gaussian_area_is_accurate_between_the_nodes_of_its_polynomial():
    z = np.linspace(-37, 8, 901)
    with mpmath.workdps(30):
        exact = np.array([mpmath.ncdf(one) for one in z.tolist()], float)
    errors = abs(eda.g_and_h(0, 0).cdf(z) / exact - 1)
    assert (errors <= np.finfo(float).eps * (3 + z * z / 2)).all()
    assert eda.g_and_h(0, 0).cdf(0) == 0.5
