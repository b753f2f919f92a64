"""Boxplots, condensed plots and coded tables, each with its text where that is of a usable size."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

import edapac as eda
from harness import Array, Growth, Race, gaussian, timed_in_r

Job = Callable[[], Any]


def races() -> Iterator[Race]:
    y = gaussian(1_000_000)

    def agree(box: Any, stats: Array) -> bool:
        ours = [box.adjacent[0], box.hinges[0], box.median, box.hinges[1], box.adjacent[1]]
        return bool(np.allclose([*ours, box.outside.size], stats, rtol=1e-14, atol=0))

    yield Race(
        "boxplot, n = 1e6",
        "R boxplot.stats",
        1,
        y.nbytes,
        lambda: eda.boxplot(y).boxes[0],
        lambda: timed_in_r("boxplot.stats(y)", {"y": y}, answer="result$stats, length(result$out)"),
        agree,
    )


def labels(n: int, count: int, seed: int) -> Any:
    return np.random.default_rng(seed).integers(count, size=n)


def many_groups(y: Array) -> Job:
    by = labels(y.size, 100_000, 2)
    return lambda: eda.boxplot(y, by=by, lines=1).text


def plot(y: Array) -> Job:
    x = gaussian(y.size, 2)
    bounds = (0, 5) if y.min() == y.max() else None
    return lambda: eda.condensed_plot(x, y, ybounds=bounds).text


def replicated_table(y: Array) -> Job:
    rows, columns = labels(y.size, 1000, 2), labels(y.size, 100, 3)
    return lambda: eda.coded_table(y, rows=rows, columns=columns).text


def sparse_table(y: Array) -> Job:
    rows, columns = labels(y.size, 100_000, 2), labels(y.size, 100_000, 3)
    return lambda: eda.coded_table(y, rows=rows, columns=columns)


def growth() -> Iterator[Growth]:
    yield Growth("boxplot", lambda y: lambda: eda.boxplot(y).text)
    yield Growth("boxplot, 1e5 groups", many_groups, inputs=2)
    yield Growth("condensed plot", plot, inputs=2)
    yield Growth("coded table", lambda y: lambda: eda.coded_table(y.reshape(-1, 1000)).text)
    yield Growth("coded table, replicates", replicated_table, ("random", "constant"), inputs=3)
    yield Growth("coded table, 1e5 x 1e5 sparse", sparse_table, ("random", "constant"), inputs=3)
