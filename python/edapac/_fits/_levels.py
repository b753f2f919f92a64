"""The part of a table that lies in chosen rows and columns."""

from dataclasses import replace

import numpy as np

from .._displays._levels import select
from .._input import require_count
from .._tables import Table
from .._types import Data, FloatArray, IntArray


def in_levels(table: Table, row_levels: Data, column_levels: Data, code: int) -> Table:
    """A wide table becomes a smaller one. A long one omits the values of other levels."""
    labels, codes = [table.row_labels, table.column_labels], list(table.codes())
    axes = list(table.pandas_axes or ())
    for side, (name, levels) in enumerate({"row": row_levels, "column": column_levels}.items()):
        if levels is None:
            continue
        labels[side], places = select(labels[side], levels, f"{name}_levels", code)
        codes[side] = places[codes[side]]
        if axes:
            import pandas

            title = getattr(axes[side], "name", None)
            axes[side] = pandas.Index(labels[side], name=title, tupleize_cols=False)
    chosen = (codes[0] >= 0) & (codes[1] >= 0)
    values, positions = table.cells.values[chosen], (codes[0][chosen], codes[1][chosen])
    require_count(values.size, "the table, in these levels,", 1, code)
    table = replace(
        table,
        row_labels=labels[0],
        column_labels=labels[1],
        pandas_axes=(axes[0], axes[1]) if axes else None,
    )
    if table.is_wide:
        return _regridded(table, values, positions)
    kept = np.zeros((chosen if table.cells.kept is None else table.cells.kept).size, dtype=bool)
    kept[table.cells.positions(np.flatnonzero(chosen))] = True
    cells = replace(table.cells, values=values, kept=kept)
    return replace(table, cells=cells, long_codes=positions)


def _regridded(table: Table, values: FloatArray, positions: tuple[IntArray, IntArray]) -> Table:
    require_count(table.shape[0] * table.shape[1], "the table, in these levels,", 1)
    grid = np.full(table.shape, np.nan)
    grid[positions] = values
    kept = ~np.isnan(grid.ravel())
    return replace(table, cells=replace(table.cells, values=grid.ravel()[kept], kept=kept))
