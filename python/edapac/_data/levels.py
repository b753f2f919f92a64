"""The caller's choice of which groups, rows or columns to show."""

from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from dataclasses import replace
from typing import Any

import numpy as np

from .._base.errors import EDAError
from .._base.types import Data, FloatArray, IntArray
from .batches import require_count
from .tables import Table


def select(
    labels: Sequence[Hashable], levels: Data, name: str, code: int | None = None
) -> tuple[tuple[Hashable, ...], IntArray]:
    """Return the levels, and the place of each label among them, or -1.

    A level that is no label is an empty group. `code` is the error number when all are.
    """
    if isinstance(levels, str | bytes | Mapping | Set) or not isinstance(levels, Iterable):
        raise EDAError(f"{name} must be a list of labels, not {levels!r:.60}")
    try:
        wanted = tuple(_plain(level) for level in levels)
        places = {level: place for place, level in enumerate(wanted)}
        found = np.fromiter((places.get(label, -1) for label in labels), np.int32, len(labels))
    except TypeError:
        raise EDAError(f"{name} needs plain labels, such as numbers or text") from None
    if len(places) < len(wanted):
        twice = next(level for place, level in enumerate(wanted) if places[level] != place)
        raise EDAError(f"{name} has {twice!r} twice; give each label once")
    if not (found >= 0).any():
        examples = ", ".join(map(repr, labels[:5]))
        raise EDAError(f"{name} has none of the data's labels, which begin {examples}", code)
    if np.bincount(found[found >= 0]).max() > 1:
        raise EDAError(f"{name} cannot choose among equal labels; make the labels distinct")
    return wanted, found


def _plain(level: Any) -> Any:
    is_scalar = isinstance(level, np.integer | np.floating | np.str_ | np.bool_)
    return level.item() if is_scalar and not isinstance(level, np.timedelta64) else level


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
