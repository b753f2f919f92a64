"""The call of Fortran that polishes tables."""

from typing import NamedTuple

import numpy as np

from ... import _data
from ..._base.types import FloatArray, IntArray
from ..._fortran import core as fortran

NO_EPS = -1.0


class Rule(NamedTuple):
    """When to stop, where to start (1 is rows) and how to end: Fortran's ``polish_options``."""

    limit: int
    to_convergence: bool
    eps: float = NO_EPS
    start: int = 1
    center: bool = True


class Fits(NamedTuple):
    """The fits of all the tables, end to end."""

    data: FloatArray
    residuals: FloatArray
    row_effects: FloatArray
    column_effects: FloatArray
    commons: FloatArray
    half_steps: IntArray
    converged: IntArray
    resolutions: FloatArray
    parts: IntArray
    statuses: IntArray


def sweep(tables: _data.Table, values: FloatArray, rule: Rule) -> Fits:
    """Polish `values`, which are laid out as those of `tables` are."""
    rows, columns = tables.shape if tables.is_lone else tables.shapes.sum(axis=0)
    both = np.empty((2, values.size))  # One allocation has fewer page faults than two.
    data, residuals = both[0], both[1]
    row_effects, column_effects = np.empty(rows), np.empty(columns)
    outcomes = fortran.polish_tables(
        values,
        tables.ends,
        tables.shapes.T,
        tables.rows.codes,
        tables.columns.codes,
        tables.has_gaps,
        tables.epsilon,
        *rule,
        data,
        residuals,
        row_effects,
        column_effects,
    )
    return Fits(data, residuals, row_effects, column_effects, *outcomes)
