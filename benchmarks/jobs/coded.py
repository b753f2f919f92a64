"""Coded tables, each with its text where that is of a usable size. They have no peer."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

import edapac as eda
from harness import Array, Growth


def _long_table(y: Array, height: int, width: int) -> Callable[[], eda.CodedTable]:
    rows = np.random.default_rng(2).integers(height, size=y.size)
    columns = np.random.default_rng(3).integers(width, size=y.size)
    return partial(eda.coded_table, y, rows=rows, columns=columns)


def _replicated(y: Array) -> Callable[[], str]:
    table = _long_table(y, 1000, 100)
    return lambda: table().text


def growth() -> Iterator[Growth]:
    patterns, sparse = ("random", "constant"), partial(_long_table, height=100_000, width=100_000)
    yield Growth("coded table", lambda y: lambda: eda.coded_table(y.reshape(-1, 1000)).text)
    yield Growth("coded table, replicates", _replicated, patterns, inputs=3)
    yield Growth("coded table, 1e5 x 1e5 sparse", sparse, patterns, inputs=3)
