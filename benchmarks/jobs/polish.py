"""Median polish of one large table, and of many small ones."""

import math
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

import edapac as eda
from harness import Array, Growth, Race, gaussian, timed, timed_in_r

_by_r_rule = partial(eda.median_polish, eps=0.01, half_steps=20, center=False)


def _numpy_polish(table: Array) -> Array:
    """The residuals of a table with even sides after four half-steps. It is spared the effects.

    One partition of contiguous lines is quicker than `numpy.median` or `numpy.sort`.
    """
    residuals = table.copy()
    for lines in (residuals, residuals.T) * 2:
        half, copy = lines.shape[1] // 2, lines.copy(order="C")
        copy.partition(half)
        lines -= ((copy[:, :half].max(axis=1) + copy[:, half]) / 2)[:, np.newaxis]
    return residuals


def _same_residuals(ours: eda.MedianPolish, theirs: Array) -> bool:
    return np.allclose(np.ravel(ours.residuals), theirs.ravel(), rtol=0, atol=1e-12)


def _same_in_groups(ours: eda.Grouped[eda.MedianPolish], theirs: Array) -> bool:
    return all(map(_same_residuals, ours.values(), theirs.reshape(len(ours), -1)))


def races() -> Iterator[Race]:
    """Each job beside its peers. preprocessCore is Debian's r-bioc-preprocesscore."""
    side = 1000
    table = gaussian(side * side).reshape(side, side) + gaussian(side, 2)
    table += gaussian(side, 3)[:, np.newaxis]
    yield Race(
        "median polish, 1000 x 1000, 4 half-steps",
        "numpy.partition",
        1,
        table.nbytes,
        lambda: eda.median_polish(table),
        lambda: timed(lambda: _numpy_polish(table)),
        _same_residuals,
    )
    medpolish = "suppressWarnings(medpolish(y, eps = 0, maxiter = 2, trace.iter = FALSE))"
    yield Race(
        "median polish, 1000 x 1000, 4 half-steps",
        "R medpolish",
        20,
        table.nbytes,
        lambda: eda.median_polish(table),
        lambda: timed_in_r(medpolish, {"y": table}, answer="t(result$residuals)"),
        _same_residuals,
    )
    yield Race(
        "median polish, 1000 x 1000, by R's rule",
        "preprocessCore",
        3,
        table.nbytes,
        lambda: _by_r_rule(table),
        lambda: timed_in_r(
            "preprocessCore::rcModelMedianPolish(y)", {"y": table}, answer="t(result$Residuals)"
        ),
        _same_residuals,
    )

    tables = gaussian(10_000 * 11 * 12).reshape(-1, 11, 12) + gaussian(12, 2)
    stacked, genes = tables.reshape(-1, 12), np.repeat(np.arange(len(tables)), 11)
    peer = partial(
        timed_in_r,
        # Making the factor is slow in R, so only the first of the timed calls does that.
        "{ if (!is.factor(g)) g <- factor(g); preprocessCore::subrcModelMedianPolish(y, g) }",
        {"y": stacked, "g": genes.astype(float)},
        answer="sapply(result, function(one) t(one$Residuals))",
        repeats=5,
    )
    yield Race(
        "10,000 polishes of 11 x 12 by R's rule, axis=",
        "preprocessCore",
        3,
        tables.nbytes,
        lambda: _by_r_rule(tables, axis=0),
        peer,
        _same_residuals,
    )
    yield Race(
        "10,000 polishes of 11 x 12 by R's rule, by=",
        "preprocessCore",
        3,
        tables.nbytes,
        lambda: _by_r_rule(stacked, by=genes),
        peer,
        _same_in_groups,
    )


def _square_table(values: Array) -> Callable[[], object]:
    side = math.isqrt(values.size)
    table = values[: side * side].reshape(side, side)
    return lambda: eda.median_polish(table)


def _sparse_table(values: Array) -> Callable[[], object]:
    """Ten values to a row and to a column, scattered at random."""
    rows, columns = np.random.default_rng(2).integers(values.size // 10, size=(2, values.size))
    return lambda: eda.median_polish(values, rows=rows, columns=columns)


def growth() -> Iterator[Growth]:
    """The jobs whose time should be near linear."""
    yield Growth("median polish, square table", _square_table)
    yield Growth("median polish, sparse table", _sparse_table, ("random", "constant"), inputs=3)
