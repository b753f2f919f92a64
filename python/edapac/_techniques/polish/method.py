"""Median polish."""

import warnings
from dataclasses import replace
from typing import Literal

import numpy as np

from ..._base.errors import EDAError, EDAWarning
from ..._base.options import choice, flag, whole
from ..._base.types import Data, FloatArray, NanPolicy
from ..._data.levels import in_levels
from ..._data.tables import Table, two_way
from ..._fortran import core as fortran
from .result import MedianPolish, shaped

_SIDES = ("rows", "columns")
_MOST_HALF_STEPS = 100_000
_LEAST_PATIENCE = 1000  # Polishing to convergence allows at least this many half-steps,
_MOST_WORK = 2_000_000_000  # and more while half-steps times values stays below this.
_NO_CODES = np.empty(0, dtype=np.int32)


def median_polish(
    table: Data,
    *,
    rows: Data = None,
    columns: Data = None,
    half_steps: int | None = 4,
    start: Literal["rows", "columns"] = "rows",
    center: bool = True,
    row_levels: Data = None,
    column_levels: Data = None,
    nan_policy: NanPolicy = "raise",
) -> MedianPolish:
    """Fit ``common + row effect + column effect`` to a two-way table by sweeping out medians.

    Parameters
    ----------
    table : array_like
        A two-dimensional table with NaN for an empty cell, or values with `rows` and `columns`.
    rows, columns : sequence, optional
        The row and the column of each value; a cell may have any number of values. Beside a
        two-dimensional table, the names of its rows and its columns.
    half_steps : int or None
        The number of sweeps, each over the rows or over the columns. None polishes until they
        change nothing. That may take thousands; a very large table stops sooner, with a warning.
    start : {"rows", "columns"}
        Which to sweep first.
    center : bool
        Whether to end by giving the effects swept last a median of zero. The book's hand
        calculations and R's ``medpolish`` leave that out; the residuals are the same.
    row_levels, column_levels : sequence, optional
        The rows or columns to analyse, in order. Of values with labels, the rest count as omitted.
    nan_policy : {"raise", "omit"}
        What to do with a missing value or label, where each value has its labels.

    Returns
    -------
    MedianPolish

    Examples
    --------
    >>> import edapac as eda
    >>> print(eda.median_polish([[14, 15, 14], [7, 4, 7], [8, 2, 10]]))
    MEDIAN POLISH: 4 HALF-STEPS, ROWS FIRST
            1   2  3 | EFFECT
    1       0   4  0 |      6
    2       0   0  0 |     -1
    3       0  -3  2 |      0
    -----------------+-------
    EFFECT  0  -3  0 |      8
    """
    if half_steps is not None:
        half_steps = whole(half_steps, "half_steps", 1, _MOST_HALF_STEPS, code=82)
    try:
        first_side = _SIDES.index(choice(start, "start", _SIDES))
    except EDAError as error:
        raise EDAError(str(error), 83) from None
    center = flag(center, "center")
    checked = two_way(table, rows, columns, nan_policy=nan_policy, code=85)
    if row_levels is not None or column_levels is not None:
        checked = in_levels(checked, row_levels, column_levels, code=85)

    has_gaps = checked.cells.kept is not None
    data = checked.cells.values if has_gaps else checked.cells.values.copy()
    if has_gaps and checked.is_wide:
        data = checked.cells.restore(data)
    checked = replace(checked, cells=replace(checked.cells, values=np.empty(0)))  # only its labels
    residuals = data.copy()
    limit = half_steps or min(max(_MOST_WORK // data.size, _LEAST_PATIENCE), _MOST_HALF_STEPS)
    codes = checked.long_codes or (_NO_CODES, _NO_CODES)
    common, row_effects, column_effects, steps, converged, resolution, status = fortran.polish(
        residuals, *codes, *checked.shape, has_gaps, limit, not half_steps, first_side + 1, center
    )
    if status:
        raise EDAError("the polish overflows a 64-bit float; rescale the table")
    if half_steps is None and not converged:
        message = f"the polish has not converged in {limit:,} half-steps; this is where it stopped"
        warnings.warn(message, EDAWarning, stacklevel=2)
    if has_gaps:
        _blank_empty_lines(checked, data, row_effects, column_effects)

    return MedianPolish(
        common=common + 0.0,
        row_effects=checked.per_row(row_effects, "effect"),
        column_effects=checked.per_column(column_effects, "effect"),
        residuals=shaped(checked, residuals, "residual"),
        data=shaped(checked, data, checked.cells.name),
        row_labels=checked.row_labels,
        column_labels=checked.column_labels,
        row_name=checked.row_name,
        column_name=checked.column_name,
        half_steps=half_steps or steps,
        start=_SIDES[first_side],
        converged=bool(converged),
        _table=checked,
        _resolution=resolution,
    )


def _blank_empty_lines(table: Table, data: FloatArray, *effects: FloatArray) -> None:
    """Make the effect of a row or a column with no values NaN."""
    for side, line_effects in enumerate(effects):
        if table.long_codes is None:
            empty = np.isnan(data.reshape(table.shape)).all(axis=1 - side)
        else:
            empty = np.bincount(table.long_codes[side], minlength=line_effects.size) == 0
        line_effects[empty] = np.nan
