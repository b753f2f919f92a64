"""What the families inherit from SciPy, in any units, against mpmath."""

import cmath
import re
from functools import cache
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest
from exact_distributions import FAMILIES, mp
from numpy.testing import assert_allclose
from scipy import optimize, stats

import edapac as eda
from edapac._shape import distributions

MEMBERS = [
    ("g_and_h", {"g": 0.5, "h": 0.1}),
    ("tukey_lambda", {"lam": -0.1}),
    ("tukey_lambda", {"lam": 0.7}),
    ("generalized_lambda", {"l1": 2, "l2": -0.3, "l3": -0.05, "l4": -0.15}),
]
each_member = pytest.mark.parametrize(("name", "shapes"), MEMBERS)
each_unit = pytest.mark.parametrize(("loc", "scale"), [(0, 1e-9), (0, 1e9), (500, 1), (1e9, 30)])


@cache
def nodes(name, shapes):
    """Gauss and Legendre's rule in the score: t, x, the density at x, and a weight, by mpmath."""
    exact = FAMILIES[name](*shapes)
    ends = [0, 1, 2, 4, 7, 11, 16] + ([] if name == "g_and_h" else [30, 50, 90, 160])
    points, weights = np.polynomial.legendre.leggauss(12)
    rows = []
    for low, high in pairwise(sorted({*ends, *(-end for end in ends)})):
        half = (high - low) / 2
        for t, weight in zip(map(mp.mpf, low + half * (1 + points)), half * weights, strict=True):
            rows.append((t, exact.at(t), exact.density(t), weight * exact.reference_density(t)))
    return np.array(rows, float).T


def exact_mean(name, shapes, function, above=-np.inf):
    """The integral of function(x, density), over the scores above some value."""
    t, x, density, weights = nodes(name, tuple(shapes.values()))
    return weights @ (function(x, density) * (t > above))


@each_member
def test_expect_entropy_and_moments_in_any_units(name, shapes):
    mean = exact_mean(name, shapes, lambda x, f: x)
    variance = exact_mean(name, shapes, lambda x, f: (x - mean) ** 2)
    entropy = exact_mean(name, shapes, lambda x, f: -np.log(f))
    above = exact_mean(name, shapes, lambda x, f: x, above=1)
    exact = FAMILIES[name](*shapes.values())
    cut, share = float(exact.at(1)), float(exact.probability(-1))
    for loc, scale in [(0, 1e-9), (0, 1e-4), (0, 1e5), (0, 1e9), (500, 1), (1e9, 1e3)]:
        member = getattr(eda, name)(**shapes, loc=loc, scale=scale)

        def standard(x, loc=loc, scale=scale):
            return (x - loc) / scale

        found = [
            standard(member.expect()),
            standard(member.expect(lambda x: x)),
            member.expect(lambda x: (standard(x) - mean) ** 2),
            member.var() / scale**2,
            member.entropy() - np.log(scale),
            member.expect(standard, lb=loc + scale * cut),
            standard(member.expect(lb=loc + scale * cut, conditional=True)),
            member.expect(lambda x: standard(x) > cut),
        ]
        wanted = [mean, mean, variance, variance, entropy, above, above / share, share]
        assert_allclose(found, wanted, rtol=1e-7, atol=1e-8)


def test_expect_by_closed_forms():
    assert eda.g_and_h(0.5, 0.1, scale=1e-6).expect() == pytest.approx(0.314112e-6, rel=1e-6)
    assert eda.tukey_lambda(1e-6).expect(lambda x: x * x) == pytest.approx(3.28986, abs=1e-5)
    gaussian = eda.g_and_h(0, 0)
    wave = gaussian.expect(lambda x: cmath.exp(1j * (x + 1)), complex_func=True)
    assert wave == pytest.approx(cmath.exp(1j - 0.5))
    assert gaussian.expect(np.exp) == pytest.approx(np.exp(0.5))
    assert gaussian.expect(lb=30, conditional=True) == pytest.approx(30.0332596674, rel=1e-10)
    assert gaussian.expect(lb=1, ub=-2) == pytest.approx(stats.norm.pdf(1) - stats.norm.pdf(2))
    assert gaussian.expect(abs, points=[0.3], epsabs=1e-13) == pytest.approx(np.sqrt(2 / np.pi))
    assert gaussian.expect(lambda x: x > 12) == pytest.approx(stats.norm.sf(12), rel=1e-6, abs=0)
    assert eda.tukey_lambda.expect(args=(1,), lb=2, ub=3) == 0
    slow = eda.tukey_lambda(-0.45)
    assert slow.expect(lambda x: x * x) == pytest.approx(stats.tukeylambda.var(-0.45))


@pytest.mark.parametrize(
    ("member", "function"),
    [
        (eda.tukey_lambda(-1), abs),
        (eda.tukey_lambda(-2), lambda x: x),
        (eda.g_and_h(0, 0.5), lambda x: x * x),
        (eda.g_and_h(1, 0), np.exp),
    ],
)
def test_an_expectation_that_does_not_exist(member, function):
    with pytest.warns(eda.EDAWarning, match="may not exist"):
        assert np.isnan(member.expect(function))


def test_expect_refuses_what_it_cannot_do():
    assert np.isnan(eda.g_and_h.expect(abs, (0, -1)))
    with pytest.raises(eda.EDAError, match="one distribution at a time"):
        eda.g_and_h([0, 1], 0).expect(abs)
    with pytest.raises(eda.EDAError, match="weight"):
        eda.g_and_h(0, 0).expect(abs, weight="cos", wvar=1)


@pytest.mark.parametrize(("name", "shapes"), [("g_and_h", {"g": 0.1, "h": 0.1}), *MEMBERS[2:]])
def test_the_method_of_moments_matches_them_in_any_units(name, shapes):
    family = getattr(eda, name)
    y = family.rvs(**shapes, size=2000, random_state=1)
    wanted = [y.mean(), y.var(), 0 if "lam" in shapes else stats.skew(y), stats.kurtosis(y)]
    plain = family(*family.fit(y, method="MM"))
    assert_allclose(plain.stats("mvsk"), wanted, rtol=1e-5, atol=1e-6)
    for loc, scale in [(5e-7, 1e-9), (1e9, 1e3)]:
        moved = family(*family.fit(loc + scale * y, method="mm"))
        p = [0.01, 0.5, 0.99]
        assert_allclose((moved.ppf(p) - loc) / scale, plain.ppf(p), atol=1e-4)


def test_the_method_of_moments_beyond_the_familys_reach():
    y = np.linspace(0, 1, 30) ** 1.2
    nearest = eda.g_and_h.fit(y, method="MM")
    assert nearest[1] < 1e-6
    assert_allclose(eda.g_and_h.stats(*nearest), [y.mean(), y.var()], rtol=1e-4)


def test_the_method_of_moments_with_fixed_shapes():
    y = eda.g_and_h.rvs(0, 0.1, size=300, random_state=2)
    assert_allclose(eda.g_and_h.fit(y, fg=0, fh=0, method="MM")[2:], stats.norm.fit(y), atol=1e-6)
    symmetric = eda.g_and_h(*eda.g_and_h.fit(y, fg=0, method="MM"))
    assert symmetric.stats("k") == pytest.approx(stats.kurtosis(y), rel=1e-5)


@each_unit
def test_fits_with_fixed_values_or_censoring_in_any_units(loc, scale):
    y = stats.logistic.rvs(size=200, random_state=3)
    _, found_loc, found_scale = eda.tukey_lambda.fit(loc + scale * y, flam=0)
    found = (found_loc - loc) / scale, found_scale / scale
    assert_allclose(found, stats.logistic.fit(y), atol=1e-4)
    plain, moved = (
        stats.CensoredData.left_censored(a + b * np.maximum(y, -1), y < -1)
        for a, b in ((0, 1), (loc, scale))
    )
    _, found_loc, found_scale = eda.tukey_lambda.fit(moved, flam=0)
    found = (found_loc - loc) / scale, found_scale / scale
    assert_allclose(found, stats.logistic.fit(plain), atol=1e-3)


def test_fit_takes_starting_values_and_an_optimizer():
    y = eda.g_and_h.rvs(0.5, 0.2, size=200, random_state=4)
    seen = []

    def optimizer(func, x0, args=(), disp=0):
        seen.append(list(x0))
        return optimize.fmin(func, x0, args, disp=disp)

    plain = eda.g_and_h.fit(y.reshape(20, 10))
    assert_allclose(eda.g_and_h.fit(y, 0, 1, loc=1, scale=3, optimizer=optimizer), plain, atol=1e-3)
    assert seen == [[0, 1, 1, 3]]
    assert_allclose(eda.g_and_h.fit(y, 1, 0.5), plain, atol=1e-5)
    with pytest.raises(TypeError, match="Unknown arguments"):
        eda.g_and_h.fit(y, flam=0)
    with pytest.raises(ValueError, match="all the parameters are fixed"):
        eda.tukey_lambda.fit(y, flam=0, floc=0, fscale=1)


@each_unit
def test_fit_loc_scale_and_nnlf(loc, scale):
    y = loc + scale * np.random.default_rng(5).standard_normal(50)
    assert_allclose(eda.g_and_h.fit_loc_scale(y, 0, 0), stats.norm.fit_loc_scale(y), rtol=1e-7)
    no_variance = eda.tukey_lambda(-1, *eda.tukey_lambda.fit_loc_scale(y, -1))
    assert no_variance.median() == pytest.approx(np.median(y), abs=1e-7 * scale)
    assert np.ptp(no_variance.interval(0.5)) == pytest.approx(stats.iqr(y), rel=1e-6)
    assert eda.g_and_h.nnlf((0, 0, loc, scale), y) == pytest.approx(
        stats.norm.nnlf((loc, scale), y)
    )
    assert eda.g_and_h.nnlf((0, -1, loc, scale), y) == np.inf
    assert eda.tukey_lambda.nnlf((1, loc, scale), y) == np.inf


@pytest.mark.parametrize("size", [1.7e308, 1e-320])
def test_fit_loc_scale_at_the_ends_of_the_floats(size):
    assert eda.g_and_h.fit_loc_scale([-size, size], 0, 0) == (0, size)


@pytest.mark.parametrize("theta", [True, np.array(1.0), (0, 0, 1)])
def test_nnlf_refuses_parameters_of_the_wrong_form(theta):
    with pytest.raises(eda.EDAError, match="theta must hold g, h, loc and scale"):
        eda.g_and_h.nnlf(theta, [1, 2, 3])


@pytest.mark.parametrize(("func", "args"), [(np.ones(2), (0,)), (abs, 0.5), (abs, np.array(0.5))])
def test_expect_refuses_arguments_of_the_wrong_form(func, args):
    with pytest.raises(eda.EDAError, match="a function or None, and then a tuple of lam"):
        eda.tukey_lambda.expect(func, args)


def test_arguments_go_by_position_or_by_name():
    expected = stats.logistic.stats(3, 2, "vk")
    assert_allclose(eda.tukey_lambda.stats(0, 3, 2, "vk"), expected)
    assert_allclose(eda.tukey_lambda.stats(lam=0, scale=2, moments="vk"), expected)
    assert eda.tukey_lambda.std(0, scale=2) == pytest.approx(stats.logistic.std(scale=2))
    assert_allclose(
        eda.tukey_lambda.entropy([0, 1], scale=[[1], [np.e]]) - [[0], [1]], [[2, np.log(2)]] * 2
    )
    with pytest.raises(TypeError, match="'h'"):
        eda.g_and_h.cdf(0, g=1)


@each_member
def test_scipys_newer_interface(name, shapes):
    new = stats.make_distribution(getattr(eda, name))(**shapes)
    exact = FAMILIES[name](*shapes.values())
    mean = exact_mean(name, shapes, lambda x, f: x)
    m2, m3, m4 = (exact_mean(name, shapes, lambda x, f, k=k: (x - mean) ** k) for k in (2, 3, 4))
    entropy = exact_mean(name, shapes, lambda x, f: -np.log(f))
    x, p, density = (float(f(1)) for f in (exact.at, exact.probability, exact.density))
    pairs = [
        (new.mean(), mean),
        (new.variance(), m2),
        (new.standard_deviation(), m2**0.5),
        (new.skewness(), m3 / m2**1.5),
        (new.kurtosis(), m4 / m2**2),
        (new.moment(3, "central"), m3),
        (new.moment(2), m2 + mean**2),
        (new.moment(5), exact_mean(name, shapes, lambda x, f: x**5)),
        (new.entropy(), entropy),
        (np.exp(new.logentropy()), entropy),
        (new.median(), float(exact.at(0))),
        *((found, density) for found in (new.pdf(x), np.exp(new.logpdf(x)))),
        *((found, p) for found in (new.cdf(x), np.exp(new.logcdf(x)))),
        *((found, 1 - p) for found in (new.ccdf(x), np.exp(new.logccdf(x)))),
        *((found, x) for found in (new.icdf(p), new.iccdf(1 - p))),
        *((found, x) for found in (new.ilogcdf(np.log(p)), new.ilogccdf(np.log(1 - p)))),
        (new.cdf(new.median(), x), p - 0.5),
        ((3 * new + 1).variance(), 9 * m2),
    ]
    assert_allclose(*np.transpose(pairs), rtol=1e-7, atol=1e-9)
    assert new.support() == getattr(eda, name).support(**shapes)
    assert new.pdf(new.mode()) >= new.pdf(new.mode() + np.array([-1e-3, 1e-3])).max()
    assert stats.kstest(new.sample(500, rng=np.random.default_rng(1)), new.cdf).pvalue > 0.01


def test_the_newer_interface_with_arrays_and_a_far_origin():
    new = stats.make_distribution(eda.g_and_h)(g=[0, 1], h=0)
    assert_allclose(new.skewness(), [0, stats.lognorm.stats(1, moments="s")])
    assert_allclose(new.entropy(), [stats.norm.entropy(), stats.lognorm.entropy(1)])
    far = stats.make_distribution(eda.generalized_lambda)(l1=1e9, l2=2, l3=1, l4=1)
    assert_allclose([far.variance(), far.kurtosis(), far.entropy()], [1 / 12, 1.8, 0], atol=1e-12)


@pytest.mark.parametrize(("origin", "unit"), [(0, 1), (1e3, 1e-3), (1e9, 1), (0, 1e-9), (0, 1e9)])
@pytest.mark.parametrize("shapes", [(1, 0.1, 0.3), (-1, -0.05, -0.1)])
def test_the_newer_interface_in_any_units(shapes, origin, unit):
    l2, l3, l4 = shapes
    standard = {"l1": 0, "l2": l2, "l3": l3, "l4": l4}
    new = stats.make_distribution(eda.generalized_lambda)(l1=origin, l2=l2 / unit, l3=l3, l4=l4)

    def expected(function):
        return exact_mean("generalized_lambda", standard, lambda x, f: function(x))

    mean = expected(lambda x: x)
    m2, m5, m6 = (expected(lambda x, k=k: (x - mean) ** k) for k in (2, 5, 6))
    pairs = [
        (new.moment(5, "central"), m5 * unit**5),
        (new.moment(6, "standardized"), m6 / m2**3),
        (new.moment(5), expected(lambda x: (origin / unit + x) ** 5) * unit**5),
        (new.variance(), m2 * unit**2),
    ]
    assert_allclose(*np.transpose(pairs), rtol=1e-7)
    # The density is greatest where the quantile function's second derivative is 0.
    p = optimize.brentq(
        lambda p: l3 * (l3 - 1) * p ** (l3 - 2) - l4 * (l4 - 1) * (1 - p) ** (l4 - 2), 0.1, 0.9
    )
    mode = (p**l3 - (1 - p) ** l4) / l2
    assert (new.mode() - origin) / unit == pytest.approx(mode, abs=1e-6)


def test_scipys_private_names_are_confined_to_one_module():
    package = Path(distributions.__file__).parents[2]
    private = re.compile(
        r"scipy[\w.]*\._|_parse_args|_penalized_nnlf|_uncensor|_ShapeInfo|_(moment|mode)\w*_formula"
    )
    using = [path.name for path in package.rglob("*.py") if private.search(path.read_text("utf-8"))]
    assert using == ["scipy_private.py"]


def test_censored_fits_without_scipys_private_method(monkeypatch):
    y = stats.logistic.rvs(size=100, random_state=6)
    right = stats.CensoredData.right_censored(np.minimum(y, 1), y > 1)
    left = stats.CensoredData.left_censored(np.maximum(y, -1), y < -1)
    expected = stats.logistic.fit(right)
    monkeypatch.delattr(stats.CensoredData, "_uncensor")
    assert_allclose(eda.tukey_lambda.fit(right, flam=0)[1:], expected, atol=1e-3)
    with pytest.raises(eda.EDAError, match="censored on the right"):
        eda.tukey_lambda.fit(left)


@pytest.mark.parametrize("lam", [1e190, [], float("nan")])
def test_fit_loc_scale_refuses_a_shape_that_it_cannot_scale(lam):
    with pytest.raises(eda.EDAError, match=r"shape|lam must be"):
        eda.tukey_lambda.fit_loc_scale([1, 2, 4, 8], lam)
