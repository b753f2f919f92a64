"""The seven routines that M_datapac has broken do what their manual pages say."""

from collections import Counter

import numpy as np
import pytest
from scipy import stats

from edapac.legacy import datapac

SAMPLE = np.random.default_rng(1).standard_t(3, 41).astype(np.float32)
RESEEDED = {
    "fran": {"n": 8, "nu1": 3, "nu2": 4},
    "nbran": {"n": 20, "p": 0.3, "npar": 5},
    "ranper": {"n": 12},
}


def test_ev1cdf_is_the_gumbel_distribution_function():
    x = np.linspace(-3, 12, 61)
    np.testing.assert_allclose(datapac.ev1cdf(x).cdf, stats.gumbel_r.cdf(x), rtol=3e-6)


@pytest.mark.parametrize("limits", [(0, 0), (0.1, 0.1), (0.05, 0.3), (0.45, 0)])
def test_trim_and_wind_sort_their_data(limits):
    trimmed = stats.mstats.trimmed_mean(SAMPLE, limits)
    winsorized = stats.mstats.winsorize(SAMPLE, limits).mean()
    assert datapac.trim(SAMPLE, *limits).xtrim == pytest.approx(trimmed, abs=1e-6)
    assert datapac.wind(SAMPLE, *limits).xwind == pytest.approx(winsorized, abs=1e-6)


@pytest.mark.parametrize("routine", [datapac.trim, datapac.wind])
@pytest.mark.parametrize("limits", [(-0.1, 0), (0, 1), (0.5, 0.5), (np.nan, 0), (0.5, 0.49999)])
def test_trim_and_wind_refuse_to_keep_nothing(routine, limits):
    assert routine([4, 1, 2, 9], *limits).err == 1


def test_code_gives_ties_one_code():
    x = np.round(SAMPLE)
    coded = datapac.code(x)
    np.testing.assert_array_equal(coded.y, stats.rankdata(x, "dense"))
    assert f"values = {len(np.unique(x))}\n" in coded.text
    assert datapac.code([5, 5, 5]).y.tolist() == [1, 1, 1]


@pytest.mark.parametrize("name", RESEEDED)
def test_istart_seeds_restarts_or_continues_the_stream(name):
    def draw(istart):
        return getattr(datapac, name)(**RESEEDED[name], istart=istart).x.tolist()

    assert draw(0) == draw(0)
    assert draw(12345) == draw(12345) != draw(777)
    assert [draw(5), draw(-1)] == [draw(5), draw(-1)]
    assert draw(5) != draw(-1) != draw(-1)
    assert getattr(datapac, name)(**RESEEDED[name], istart=5).istart == -1


@pytest.mark.parametrize("degrees", [(1, 1), (3, 4), (20, 7)])
def test_fran_has_the_f_distribution(degrees):
    x = datapac.fran(20_000, *degrees, istart=11).x
    assert stats.kstest(x, stats.f(*degrees).cdf).pvalue > 1e-3


@pytest.mark.parametrize(("p", "npar"), [(0.5, 5), (0.05, 3), (0.9, 1), (0.4, 200_000)])
def test_nbran_counts_failures(p, npar):
    x = datapac.nbran(2000, p, npar, istart=11).x
    law, spread = stats.nbinom(npar, p), np.random.default_rng(2).uniform(size=x.size)
    assert stats.kstest(law.cdf(x - 1) + spread * law.pmf(x), "uniform").pvalue > 1e-3


def test_ranper_makes_all_permutations_equally_likely():
    assert sorted(datapac.ranper(500, 99).x) == list(range(1, 501))
    counts = Counter(tuple(datapac.ranper(4, -1).x) for _ in range(4800))
    assert len(counts) == 24
    assert stats.chisquare(list(counts.values())).pvalue > 1e-3
