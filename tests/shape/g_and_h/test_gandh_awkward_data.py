"""Awkward batches give a usable result or an EDAError, and leak no other warning."""

import numpy as np
import pytest

import edapac as eda
from edapac.legacy import gandh

pytestmark = pytest.mark.filterwarnings("ignore::edapac.EDAWarning")

SEED, ROUNDS = 1, 600
EXTREMES = np.array([0, 5e-324, 1e-310, 1e-300, 1e-30, 1, 1 + 2e-16, 3, 1e30, 1e300, 1.79e308])


def awkward(rng):
    n = rng.choice([4, 5, 7, 12, 30, 101, 300])
    with np.errstate(all="ignore"):
        y = [
            rng.choice([*EXTREMES, *-EXTREMES], n),
            rng.standard_normal(n) * rng.choice(EXTREMES) + rng.choice(EXTREMES),
            rng.integers(0, rng.integers(1, 9), n) * rng.choice(EXTREMES),
            np.exp(rng.standard_normal(n) * 300) * rng.choice([-1, 1], n),
        ][rng.integers(4)]
    y = np.nan_to_num(y)[::-1]
    y.flags.writeable = False
    return y


def usable(analyse, y, **options):
    try:
        found = analyse(y, **options)
    except eda.EDAError:
        return False
    assert np.isfinite([found.a, found.b, found.g, found.h]).all() and found.b > 0
    assert y.min() <= found.a <= y.max()
    assert not np.isnan(found.fitted_quantiles).any()
    assert "nan" not in str(found) and "**" not in str(found) and found.to_dict()
    return True


def test_explore_shape():
    rng = np.random.default_rng(SEED)
    fitted = sum(
        usable(
            eda.explore_shape,
            awkward(rng),
            g_degree=rng.integers(4),
            h_degree=rng.integers(3),
            semi_spread=rng.choice(["lower", "upper", "both"]),
        )
        for _ in range(ROUNDS)
    )
    assert fitted > ROUNDS / 4


def test_fit_g_and_h():
    rng = np.random.default_rng(SEED)
    models = [{}, {"model": "g"}, {"model": "h", "a_select": "h.optim"}, {"g_select": "B.optim"}]
    fitted = sum(
        usable(eda.fit_g_and_h, awkward(rng), **rng.choice(models), rtol=rng.choice([None, 1e-8]))
        for _ in range(ROUNDS)
    )
    assert fitted > ROUNDS / 4


def test_shpsmp():
    rng = np.random.default_rng(SEED)
    for _ in range(ROUNDS):
        found = gandh.shpsmp(awkward(rng))
        assert (found.err == 0) == np.isfinite([found.a, found.b, found.g0, found.h0]).all()
        assert (found.x[1:] >= found.x[:-1]).all()
