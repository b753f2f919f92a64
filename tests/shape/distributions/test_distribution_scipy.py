"""The families behave as SciPy distributions, and work in SciPy's tools."""

import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import optimize, stats

import edapac as eda

MEMBERS = [
    (eda.tukey_lambda, (-0.2, 5, 2)),
    (eda.g_and_h, (0.4, 0.15, 5, 2)),
    (eda.generalized_lambda, (5, -0.3, -0.05, -0.2, 0, 1)),
]
each_member = pytest.mark.parametrize(("family", "parameters"), MEMBERS)


@each_member
def test_samples_pass_kstest_and_probplot(family, parameters):
    assert isinstance(family, stats.rv_continuous)
    member = family(*parameters)
    sample = member.rvs(2000, random_state=np.random.default_rng(1))
    assert_array_equal(sample, member.rvs(2000, random_state=np.random.default_rng(1)))
    assert stats.kstest(sample, member.cdf).pvalue > 0.05
    assert stats.kstest(sample + 0.5, family.cdf, args=parameters).pvalue < 1e-4
    assert stats.probplot(sample, parameters, family)[1][2] > 0.98


@each_member
def test_scipy_fit(family, parameters):
    sample = family.rvs(*parameters, size=300, random_state=2)
    bounds = [(value - 0.25, value + 0.25) for value in parameters[: family.numargs]]
    bounds += [(value, value) for value in parameters[-2:]]
    search = partial(optimize.differential_evolution, rng=1, popsize=5, maxiter=40, tol=1e-3)
    found = stats.fit(family, sample, bounds, optimizer=search)
    assert found.nllf() < family.nnlf(parameters, sample) + 1


@pytest.mark.parametrize(
    ("family", "parameters"),
    [
        *MEMBERS,
        (eda.tukey_lambda, (-2, 1e6, 1e-3)),
        (eda.g_and_h, (-1, 0, 0, 1e9)),
        (eda.generalized_lambda, (0, 0.1975, 0.1349, 0.1349, 0, 1)),
    ],
)
def test_fit_method_reaches_the_likelihood_of_the_truth(family, parameters):
    sample = family.rvs(*parameters, size=300, random_state=3)
    gain = family.nnlf(parameters, sample) - family.nnlf(family.fit(sample), sample)
    assert 0 < gain < 10


def test_fit_method_with_fixed_values():
    sample = eda.g_and_h.rvs(0, 0, 3, 2, size=200, random_state=4)
    expected = (0, 0, sample.mean(), sample.std())
    assert_allclose(eda.g_and_h.fit(sample, fg=0, fix_h=0), expected, rtol=1e-4)
    shapes = {"fl3": -0.1, "fl4": -0.1}
    l1, l2, _, _, loc, scale = eda.generalized_lambda.fit(sample, **shapes)
    assert (loc, scale) == (0, 1)
    moved = eda.generalized_lambda.fit(sample, f0=0, f1=-1, **shapes)
    assert_allclose(moved[-2:], [l1, -1 / l2], rtol=1e-4)


def test_fit_method_with_censoring():
    sample = eda.tukey_lambda.rvs(0, size=200, random_state=5)
    data = stats.CensoredData.right_censored(np.minimum(sample, 1), sample > 1)
    assert_allclose(eda.tukey_lambda.fit(data, flam=0)[1:], stats.logistic.fit(data), atol=1e-3)


@pytest.mark.parametrize(
    ("data", "options", "cause"),
    [
        ([], {}, "too few"),
        ([2, 2, 2], {}, "constant"),
        ([1, np.nan, 3], {}, "NaN"),
        ([1, 2, 4], {"fh": -1}, "no valid g_and_h"),
        ([1, 2, 4], {"fh": 0, "f1": 0}, "only one"),
    ],
)
def test_fit_method_refusals(data, options, cause):
    with pytest.raises(eda.EDAError, match=cause):
        eda.g_and_h.fit(data, **options)


@each_member
def test_pickling(family, parameters):
    assert pickle.loads(pickle.dumps(family(*parameters))).cdf(4) == family.cdf(4, *parameters)
    assert pickle.loads(pickle.dumps(family)).sf(4, *parameters) == family.sf(4, *parameters)


@pytest.mark.parametrize(
    "shapes",
    [((5,), (3, 1), (2, 1, 1)), ((4, 1), (3,), ()), ((), (2, 3), (3,)), ((1, 1), (1,), ())],
)
def test_broadcasting(shapes):
    x, g, scale = (np.random.default_rng(6).uniform(0.1, 0.9, shape) for shape in shapes)
    for function in (eda.g_and_h.logpdf, eda.g_and_h.sf, eda.g_and_h.ppf):
        expected = np.vectorize(function)(x, g, 0.1, 0, scale)
        assert_allclose(function(x, g, h=0.1, scale=scale), expected, rtol=1e-14, strict=True)


def test_broadcasting_across_chunks():
    x = np.linspace(-3, 3, 30_000)[:, np.newaxis]
    expected = np.hstack([stats.logistic.cdf(x), stats.uniform(-1, 2).cdf(x)])
    assert_allclose(eda.tukey_lambda.cdf(x, [0, 1]), expected, atol=1e-15)


def test_any_array_goes_in_and_is_left_alone():
    table = np.arange(12.0).reshape(3, 4) - 5
    table.flags.writeable = False
    for x in (table, table.T, table[::-1, ::2], table.astype(np.int8), table.astype(">f4")):
        assert_allclose(
            eda.tukey_lambda.cdf(x, 0), stats.logistic.cdf(x.astype(float)), strict=True
        )
    assert type(eda.tukey_lambda.cdf(0, 0)) is np.float64
    assert eda.tukey_lambda.cdf([], 0).shape == (0,)
    assert eda.tukey_lambda.rvs([0, 1], size=(3, 2)).shape == (3, 2)


def test_threads_share_nothing():
    x = np.linspace(-5, 5, 20_000)
    work = [partial(eda.g_and_h.cdf, x, g / 4, 0.1) for g in range(8)]
    with ThreadPoolExecutor(8) as pool:
        assert_array_equal(list(pool.map(lambda call: call(), work)), [call() for call in work])


def test_scipy_is_loaded_only_for_the_distributions():
    program = (
        "import sys, edapac as eda; eda.g_and_h_inverse(1, 1, 1);"
        "str(eda.lambda_correlation([1, 2, 4, 9])); print('scipy' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True).split() == ["False"]
