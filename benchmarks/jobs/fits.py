"""The resistant line and median polish."""

import math
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

import edapac as eda
from harness import Array, Growth, Race, gaussian, timed, timed_in_r


def _numpy_polish(table: Array) -> Array:
    """The residuals after four half-steps. The peer is spared the effects."""
    residuals = table.copy()
    for axis in (1, 0, 1, 0):
        residuals -= np.median(residuals, axis=axis, keepdims=True)
    return residuals


def _same_residuals(ours: eda.MedianPolish, theirs: Array) -> bool:
    return np.allclose(ours.residuals.ravel(), theirs.ravel(), rtol=0, atol=1e-12)


def races() -> Iterator[Race]:
    """Each job beside its peers."""
    side = 1000
    table = gaussian(side * side).reshape(side, side) + gaussian(side, 2)
    table += gaussian(side, 3)[:, np.newaxis]
    job = "median polish, 1000 x 1000, 4 half-steps"
    medpolish = "suppressWarnings(medpolish(y, eps = 0, maxiter = 2, trace.iter = FALSE))"
    yield Race(
        job,
        "R medpolish",
        10,
        table.nbytes,
        lambda: eda.median_polish(table),
        lambda: timed_in_r(medpolish, {"y": table}, answer="t(result$residuals)"),
        _same_residuals,
    )
    yield Race(
        job,
        "numpy.median",
        2.5,
        table.nbytes,
        lambda: eda.median_polish(table),
        lambda: timed(lambda: _numpy_polish(table)),
        _same_residuals,
    )

    x = gaussian(1_000_000)
    y = 2 * x + gaussian(x.size, 2)
    yield Race(
        "resistant line, n = 1e6",
        "R line, iter = 10",
        25,
        x.nbytes + y.nbytes,
        lambda: eda.resistant_line(x, y),
        lambda: timed_in_r("line(x, y, iter = 10)", {"x": x, "y": y}, answer="coef(result)"),
        # R's outer thirds hold one more point at this size.
        lambda ours, theirs: np.allclose([ours.intercept, ours.slope], theirs, rtol=0, atol=1e-4),
    )


def _line_by_y(y: Array) -> Callable[[], Any]:
    x = np.arange(y.size, dtype=float)
    return lambda: eda.resistant_line(x, y)


def _line_by_x(x: Array) -> Callable[[], Any]:
    y = x + gaussian(x.size, 2)
    return lambda: eda.resistant_line(x, y)


def _square_table(values: Array) -> Callable[[], Any]:
    side = math.isqrt(values.size)
    table = values[: side * side].reshape(side, side)
    return lambda: eda.median_polish(table)


def _sparse_table(values: Array) -> Callable[[], Any]:
    """Ten values to a row and to a column, scattered at random."""
    rows, columns = np.random.default_rng(2).integers(values.size // 10, size=(2, values.size))
    return lambda: eda.median_polish(values, rows=rows, columns=columns)


def growth() -> Iterator[Growth]:
    """The jobs whose time should be near linear."""
    yield Growth("resistant line, by y", _line_by_y, inputs=2)
    varied = ("random", "sorted", "reversed", "two-valued", "organ-pipe", "alternating")
    yield Growth("resistant line, by x", _line_by_x, varied, inputs=2)
    yield Growth("median polish, square table", _square_table)
    yield Growth("median polish, sparse table", _sparse_table, ("random", "constant"), inputs=3)
