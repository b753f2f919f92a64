"""The Monte Carlo study: its streams, and the same numbers on any executor."""

import multiprocessing
import pickle
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

import edapac as eda

LAMBDAS = (0, 0.1975, 0.1349, 0.1349)


@pytest.fixture(scope="module")
def study():
    return eda.compare_lambda_fits(LAMBDAS, 20, replications=60, seed=7)


@contextmanager
def dask_executor():
    distributed = pytest.importorskip("distributed")
    with distributed.Client(
        processes=False, protocol="inproc://", threads_per_worker=2, dashboard_address=None
    ) as client:
        yield client.get_executor()


@pytest.mark.parametrize(
    "start",
    [
        partial(ThreadPoolExecutor, 3),
        partial(ProcessPoolExecutor, 2, multiprocessing.get_context("spawn")),
        dask_executor,
    ],
    ids=["threads", "processes", "dask"],
)
def test_any_executor_gives_the_same_numbers(study, start):
    with start() as executor:
        other = eda.compare_lambda_fits(LAMBDAS, 20, replications=60, seed=7, executor=executor)
    assert other.to_dict() == study.to_dict()


def test_a_replication_can_be_rebuilt_from_its_stream(study):
    stream = np.random.default_rng(np.random.SeedSequence(7).spawn(60)[41])
    y = study.distribution.ppf(stream.random(20))
    assert study.statistics["kurtosis"][41] == pytest.approx(stats.kurtosis(y) + 3)
    fit = eda.fit_generalized_lambda(y)
    assert_array_equal(study.fits["q3q4"][41], fit.lambdas)
    x = np.linspace(-5, 5, 5001)
    distance = abs(fit.distribution.cdf(x) - study.distribution.cdf(x)).max()
    assert study.distances["q3q4"][41] == pytest.approx(distance, abs=0.003)


def test_failures_are_counted(study):
    too_flat = study.statistics["kurtosis"] < 1.75
    assert too_flat.any()
    assert np.isnan(study.fits["moments"][too_flat]).all()
    assert study.failures["moments"] == study.to_frame()["moments_distance"].isna().sum()
    assert str(pickle.loads(pickle.dumps(study))) == str(study)


def test_averages_are_those_of_the_order_statistics():
    found = eda.compare_lambda_fits(LAMBDAS, 40, replications=200)
    order = eda.lambda_order_statistics(LAMBDAS, 40)
    error = np.sqrt(order.covariances[-2:, -2:].mean() / 200)
    assert_allclose(found.statistics["upper_5"].mean(), order.means[-2:].mean(), atol=3 * error)


def test_a_drawn_seed_is_kept():
    first = eda.compare_lambda_fits(LAMBDAS, replications=1, seed=None)
    assert str(eda.compare_lambda_fits(LAMBDAS, replications=1, seed=first.seed)) == str(first)


@pytest.mark.parametrize("name", ["n", "replications", "seed", "executor"])
def test_refusals(name):
    with pytest.raises(eda.EDAError, match=f"{name} must be"):
        eda.compare_lambda_fits(LAMBDAS, **{name: -1})
