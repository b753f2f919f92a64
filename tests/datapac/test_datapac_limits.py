"""Where M_datapac crashes, overflows or has a size limit, the answer is right or `err` is set."""

import re

import numpy as np
import pytest
from scipy import stats

from edapac.legacy import datapac

P = np.float32([1e-4, 0.01, 0.25, 0.4, 0.6, 0.9, 0.9999])
LARGE = np.random.default_rng(3).normal(10, 2, 20_001).astype(np.float32)


def single(value):
    return float(np.float32(value))


def correlation_in(report):
    assert report.err == 0
    return float(re.findall(r"coefficient = +(\S+?)[ )]", report.text, re.IGNORECASE)[0])


@pytest.mark.parametrize("shape", [0.5, 144, 150, 200, 1999, 2001, 1e5, 1e7])
def test_gamma_at_any_shape(shape):
    x = datapac.gamppf(P, shape).ppf
    np.testing.assert_allclose(x, stats.gamma.ppf(P.astype(float), shape), rtol=1e-6, atol=1e-10)
    expected = stats.gamma.cdf(x.astype(float), shape)
    np.testing.assert_allclose(datapac.gamcdf(x, shape).cdf, expected, atol=1e-7)


@pytest.mark.parametrize("nu", [280, 287, 999, 5000, 2**31 - 1])
def test_chi_square_at_any_degrees_of_freedom(nu):
    expected = stats.chi2.ppf(P.astype(float), nu)
    np.testing.assert_allclose(datapac.chsppf(P, nu).ppf, expected, rtol=1e-6)
    x = np.float32([*expected, 2000, 2 * nu + 2, 1e38])
    expected = stats.chi2.cdf(x.astype(float), nu)
    np.testing.assert_allclose(datapac.chscdf(x, nu).cdf, expected, atol=2e-5)


@pytest.mark.parametrize(
    ("name", "parameters", "law"),
    [
        *[("poi", (mean,), stats.poisson(mean)) for mean in (720, 1990, 5000, 1e6)],
        *[("bin", (0.5, n), stats.binom(n, 0.5)) for n in (2200, 3000, 10**7)],
        ("bin", (1e-6, 10**9), stats.binom(10**9, single(1e-6))),
        ("bin", (0.999, 10**5), stats.binom(10**5, single(0.999))),
        *[("nb", (0.5, n), stats.nbinom(n, 0.5)) for n in (1100, 10**6)],
        ("nb", (1e-3, 5), stats.nbinom(5, single(1e-3))),
        ("geo", (1e-5,), stats.nbinom(1, single(1e-5))),
    ],
)
def test_counts_at_large_parameters(name, parameters, law):
    counts = law.ppf(P.astype(float))
    np.testing.assert_array_equal(getattr(datapac, name + "ppf")(P, *parameters).ppf, counts)
    found = getattr(datapac, name + "cdf")(counts, *parameters)
    np.testing.assert_allclose(found.cdf, law.cdf(counts), atol=3e-6)
    assert found.err == 0


def test_counts_in_the_far_tails():
    assert datapac.nbppf(0.999999, 0.05, 5).ppf == stats.nbinom.ppf(single(0.999999), 5, 0.05)
    tiny = np.float32([1e-35, 1.8e-22, 5.5e-22, 1e-15, 1e-10])
    expected = stats.nbinom.ppf(tiny.astype(float), 369, single(0.48))
    np.testing.assert_array_equal(datapac.nbppf(tiny, 0.48, 369).ppf, expected)
    assert datapac.geoppf(1e-9, 0.5).ppf == 0
    assert datapac.poicdf(500, 1000).cdf == 0
    assert datapac.poicdf(700, 1000).cdf == pytest.approx(stats.poisson.cdf(700, 1000), rel=1e-6)
    assert "limit" in datapac.nbppf(0.9, 1e-12, 5).text


def test_percent_points_of_counts_invert_their_distribution_functions():
    counts = np.arange(15)
    np.testing.assert_array_equal(datapac.poippf(datapac.poicdf(counts, 6).cdf, 6).ppf, counts)
    probabilities = datapac.bincdf(counts, 0.3, 20).cdf
    np.testing.assert_array_equal(datapac.binppf(probabilities, 0.3, 20).ppf, counts)


def test_a_fractional_count_is_rounded_down_with_a_diagnostic():
    binomial, geometric = datapac.bincdf(0.5, 0.5, 2), datapac.geocdf(0.5, 0.5)
    assert (binomial.cdf, binomial.err, geometric.cdf, geometric.err) == (0.25, 1, 0.5, 1)


def test_logistic_density_in_the_upper_tail():
    x = [44, 45, 80, 89, 200]
    np.testing.assert_allclose(datapac.logpdf(x).pdf, stats.logistic.pdf(x), rtol=1e-6, atol=1e-44)


@pytest.mark.parametrize(
    ("name", "parameters", "law"),
    [
        *[("gamran", (shape,), stats.gamma(shape)) for shape in (301, 1000, 10_000, 1e8)],
        ("betran", (5000, 5000), stats.beta(5000, 5000)),
        ("georan", (1e-9,), stats.expon(scale=1e9)),
        ("poiran", (1e8,), stats.norm(1e8, 1e4)),
        ("poiran", (1e10,), stats.norm(1e10, 1e5)),
        ("binran", (0.5, 4 * 10**6), stats.norm(2e6, 1e3)),
        ("chsran", (10**9,), stats.chi2(10**9)),
        ("tran", (10**9,), stats.norm()),
    ],
)
def test_generators_at_extreme_parameters(name, parameters, law):
    x = getattr(datapac, name)(3000, *parameters, 4321).x
    assert stats.kstest(x.astype(float), law.cdf).pvalue > 1e-3


def test_rare_successes_do_not_happen():
    assert np.isposinf(datapac.nbran(9, 1e-42, 2**31 - 2, 1).x).all()
    assert not datapac.binran(100, 1e-9, 5, 1).x.any()


def test_a_uniform_number_of_one_gives_finite_variates():
    seed = 41672149
    assert datapac.uniran(1, seed).x[0] == 1
    assert datapac.lamran(1, 0.1, seed).x[0] == 10
    for sample in datapac.lamran(1, 0, seed), datapac.weiran(1, 1, seed), datapac.cauran(1, seed):
        assert 15 < sample.x[0] < np.inf and sample.err == 0


@pytest.mark.parametrize("shape", [23.5, 25, 27, 30, 1000])
def test_gamplt_finds_a_perfect_sample_straight(shape):
    x = stats.gamma.ppf(datapac.unimed(300).x, shape)
    assert correlation_in(datapac.gamplt(x, shape)) == 1


def test_poiplt_at_the_largest_and_smallest_means():
    medians = datapac.unimed(200).x
    assert correlation_in(datapac.poiplt(stats.poisson.ppf(medians, 900), 900)) > 0.9999
    assert correlation_in(datapac.poiplt(stats.poisson.ppf(medians, 0.02), 0.02)) == 1


def test_long_samples():
    x = LARGE.astype(float)
    assert datapac.median(x).xmed == np.median(x)
    assert datapac.sampp(x, 0.3).pp == pytest.approx(np.quantile(x, 0.3, method="weibull"))
    np.testing.assert_array_equal(datapac.rank(x).xr, stats.rankdata(x))
    y = np.float32(x + np.roll(x, 1))
    assert datapac.spcorr(x, y).spc == pytest.approx(stats.spearmanr(x, y).statistic, abs=1e-6)
    expected = stats.probplot(x, dist="expon")[1][2]
    assert correlation_in(datapac.expplt(x)) == pytest.approx(expected, abs=1e-5)
    for analysis in datapac.norout, datapac.weib, datapac.extrem, datapac.runs:
        assert analysis(x).err == 0
    assert datapac.freq(np.round(x)).text.split()[-2:] == ["20001", "100.0000"]
    assert datapac.tail(x[:3000]).err == 0 and "at most 3000" in datapac.tail(x).text
    assert "at most 1000000" in datapac.norplt(np.arange(1_000_001)).text


def test_hist_with_a_value_near_six_standard_deviations():
    for zeros, left_out in (36, 0), (37, 1):
        report = datapac.hist([0] * zeros + [1])
        assert report.err == 0 and f"FROM THE MEAN: {left_out}\n" in report.text


def test_tol_of_two_observations():
    report = datapac.tol([1, 3])
    assert report.err == 0
    assert re.search(r" 25\.00%, 50\.00% .* 1\.000 TO XMAX += +3\.000", report.text)


@pytest.mark.parametrize("n", range(3, 8))
def test_tail_has_the_sd_of_the_studentized_range_in_small_samples(n):
    samples = np.random.default_rng(n).standard_normal((100_000, n))
    row = re.search(r"RANGE/S(.*)", datapac.tail(samples[0]).text)[1].split()
    simulated = np.std(np.ptp(samples, axis=1) / samples.std(axis=1, ddof=1))
    assert float(row[2]) == pytest.approx(simulated, rel=0.01)


@pytest.mark.parametrize(("name", "enough"), [("tail", 4), ("norout", 6), ("runs", 15)])
def test_small_samples_give_a_diagnostic_and_no_nan(name, enough):
    for n in range(2, enough + 1):
        report = getattr(datapac, name)(LARGE[:n])
        assert report.err == (n < enough) == (f"***** {name.upper()}:" in report.text)
        assert "NaN" not in report.text and "Inf" not in report.text


def test_degenerate_data_are_named():
    assert "only one" in datapac.plot([1], [2]).text
    assert "only one" in datapac.plott([1], [2]).text
    assert "must vary" in datapac.autoco([1, 2]).text
    assert "rescale" in datapac.sd([1e-30, 2e-30]).text
    assert "rescale" in datapac.corr([1e30, 2e30, 4e30], [1, 2, 3]).text
