"""The Dask example and the Monte Carlo study, on a local cluster of two processes."""

import runpy
from pathlib import Path

import dask.dataframe
import numpy as np
import pandas as pd
import pytest
from distributed import Client
from scipy.special import ndtri

import edapac as eda

EXAMPLE = runpy.run_path(str(Path(__file__).parents[2] / "examples" / "shape_by_group.py"))

# Dask's own warnings say nothing about edapac.
pytestmark = pytest.mark.filterwarnings("ignore")


@pytest.fixture(scope="module")
def client():
    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with Client(n_workers=2, threads_per_worker=1, **local) as client:
        yield client


def test_every_group_of_a_partitioned_table_is_summarised(client):
    z = ndtri((np.arange(1, 1002) - 1 / 3) / (1001 + 1 / 3))
    shapes = {"a": (0.2, 0.0), "b": (0.5, 0.1), "c": (-0.3, 0.2)}
    groups = [
        pd.DataFrame({"k": k, "y": 7 + np.expm1(g * z) / g * np.exp(h * z**2 / 2)})
        for k, (g, h) in shapes.items()
    ]
    table = pd.concat([*groups, pd.DataFrame({"k": ["tiny"], "y": [1.0]})], ignore_index=True)
    scattered = dask.dataframe.from_pandas(
        table.sample(frac=1, random_state=0, ignore_index=True), npartitions=5
    )
    summary = EXAMPLE["shape_by_group"](scattered, "k", "y")
    assert summary["n"].tolist() == [1001, 1001, 1001, 1]
    np.testing.assert_allclose(summary["median"], [7, 7, 7, 1])
    np.testing.assert_allclose(summary[["g", "h"]][:3], list(shapes.values()), atol=0.01)
    assert "too few" in summary.loc["tiny", "problem"]


def test_the_monte_carlo_study_is_the_same_on_a_cluster(client):
    normal = eda.generalized_lambda(0, 0.1975, 0.1349, 0.1349)
    here = eda.compare_lambda_fits(normal, replications=6, seed=4)
    there = eda.compare_lambda_fits(normal, replications=6, seed=4, executor=client.get_executor())
    assert there.to_dict() == here.to_dict()
