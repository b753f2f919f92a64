"""Techniques by group on a Dask frame, on a local cluster of two processes."""

import os
import runpy
import signal
import sys
from pathlib import Path

import dask.dataframe
import numpy as np
import pandas as pd
import pytest
from dask.callbacks import Callback
from distributed import Client
from every_method import COLUMNS, METHODS, N
from pandas.testing import assert_frame_equal
from scipy.special import ndtri

import edapac as eda
from edapac.dask import by_group

# Dask's own warnings say nothing about edapac.
pytestmark = pytest.mark.filterwarnings("ignore")

FRAME = pd.DataFrame(COLUMNS, index=pd.Index(np.arange(N) * 2, name="case"))
FRAME["day"] = pd.to_datetime(np.where(FRAME["x"] % 3 == 0, "2024-01-01", "2024-03-01"))
FRAME["rank"] = pd.Categorical(np.where(FRAME["x"] % 4 == 1, "hi", "lo"), ["lo", "mid", "hi"])
FRAME["word"] = np.random.default_rng(0).choice(["pear", "fig", "yam"], N)


@pytest.fixture(scope="module")
def client():
    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with Client(n_workers=2, threads_per_worker=1, set_as_default=False, **local) as client:
        yield client


def assert_as_in_memory(method, frame, *columns, by, scheduler="synchronous", **options):
    scattered = dask.dataframe.from_pandas(frame, npartitions=5, sort=False)
    lazy = by_group(method, scattered, *columns, by=by, **options)
    found = lazy.compute(scheduler=scheduler)
    whole = scattered.compute(scheduler="synchronous")
    assert_frame_equal(found, method(*columns, by=by, data=whole, **options).to_frame())
    assert lazy.dtypes.equals(found.dtypes)


@pytest.mark.parametrize("method", [m for m in METHODS if m.takes("by")], ids=lambda m: m.name)
def test_every_method_gives_what_it_gives_in_memory(method):
    named = {k: c for k, c in method.columns.items() if k in ("rows", "columns", "by")}
    columns = [column for k, column in method.columns.items() if k not in named]
    assert_as_in_memory(method.function, FRAME, *columns, **{"by": "g"} | named | method.options)


@pytest.mark.parametrize(
    "by", ["level", "day", "rank", ["level", "word"], ["rank", "day"]], ids=str
)
def test_groups_keep_their_order(by):
    assert_as_in_memory(eda.letter_values, FRAME, "y", by=by, frequencies="x")


def test_categories_that_each_partition_finds_for_itself():
    scattered = dask.dataframe.from_pandas(FRAME.sort_values("word")[::-1], 4, sort=False)
    scattered = scattered.astype({"word": "category"})
    found = by_group(eda.boxplot, scattered, "y", by="word").compute()
    assert_frame_equal(found, eda.boxplot("y", by="word", data=scattered.compute()).to_frame())


def test_the_order_of_rows_within_a_group_survives_a_cluster(client):
    with client.as_current(), dask.config.set(scheduler=client):
        backwards = FRAME[::-1].reset_index(drop=True)
        assert_as_in_memory(eda.smooth, backwards, "y", by="word", scheduler=client, smoother="3R")


def test_nothing_is_computed_until_it_is_asked_for():
    started = []
    with Callback(start=started.append):
        lazy = by_group(eda.smooth, dask.dataframe.from_pandas(FRAME, npartitions=3), "y", by="g")
    assert isinstance(lazy, dask.dataframe.DataFrame) and not started


def test_a_partition_of_small_groups_warns_and_bad_data_raise():
    frame = FRAME.assign(g=np.where(FRAME["x"] < N - 1, "many", "few"))
    assert_as_in_memory(eda.smooth, frame, "y", by="g")
    scattered = dask.dataframe.from_pandas(frame, npartitions=2)
    with pytest.warns(eda.EDAWarning, match="leaves out group 'few': too few"):
        by_group(eda.smooth, scattered, "y", by="g").compute()
    for column in ("y", "g"):
        gapped = scattered.assign(**{column: scattered[column].where(scattered["x"] != 7)})
        with pytest.raises(eda.EDAError, match="missing"):
            by_group(eda.smooth, gapped, "y", by="g").compute()
    with pytest.raises(eda.EDAError, match="no column 'why'"):
        by_group(eda.smooth, scattered, "why", by="g")


def test_a_warning_on_a_worker_reaches_the_user(client):
    frame = FRAME.assign(g=np.where(FRAME["x"] < N - 1, "many", "few"))

    def compute():
        by_group(eda.smooth, dask.dataframe.from_pandas(frame, 2), "y", by="g").compute()
        client.submit(int).result()  # The warning travels apart from the result.

    with dask.config.set(scheduler=client), pytest.warns(eda.EDAWarning, match="group 'few'"):
        compute()


def test_a_worker_killed_part_way_changes_nothing(client, tmp_path):
    marker, here = tmp_path / "killed", os.getpid()

    def dies_once(*columns, **options):
        if os.getpid() != here and not marker.exists():
            marker.touch()
            os.kill(os.getpid(), getattr(signal, "SIGKILL", signal.SIGTERM))
        return eda.letter_values(*columns, **options)

    with dask.config.set(scheduler=client):
        assert_as_in_memory(dies_once, FRAME, "y", by="level", scheduler=client)
    assert marker.exists()


def test_the_example_recovers_each_groups_shape(client, tmp_path, monkeypatch, capsys):
    z = ndtri((np.arange(1, 1002) - 1 / 3) / (1001 + 1 / 3))
    shapes = {"a": (0.2, 0.05), "b": (0.5, 0.1), "c": (-0.3, 0.2)}
    table = pd.concat(
        pd.DataFrame({"k": k, "y": 7 + np.expm1(g * z) / g * np.exp(h * z**2 / 2)})
        for k, (g, h) in shapes.items()
    )
    for part in range(3):
        table[part::3].to_csv(tmp_path / f"part-{part}.csv", index=False)
    address = ["--scheduler", client.scheduler.address]
    monkeypatch.setattr(sys, "argv", ["example", str(tmp_path / "part-*.csv"), "k", "y", *address])
    runpy.run_path(str(Path(__file__).parents[2] / "examples" / "shape_by_group.py"))["main"]()
    heading, *rows = map(str.split, capsys.readouterr().out.splitlines())
    fits = pd.DataFrame(rows, columns=heading)
    np.testing.assert_allclose(fits[["g", "h"]].astype(float), list(shapes.values()), atol=0.01)


def test_the_monte_carlo_study_is_the_same_on_a_cluster(client):
    normal = eda.generalized_lambda(0, 0.1975, 0.1349, 0.1349)
    here = eda.compare_lambda_fits(normal, replications=6, seed=4)
    there = eda.compare_lambda_fits(normal, replications=6, seed=4, executor=client.get_executor())
    assert there.to_dict() == here.to_dict()
