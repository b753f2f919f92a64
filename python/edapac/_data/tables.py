"""Two-way tables, given wide or long."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from .._base.errors import EDAError
from .._base.types import BoolArray, Data, FloatArray, IntArray, Labelled, NanPolicy
from .batches import Batch, frame, omits, require_count, series
from .groups import grouped
from .numbers import as_floats, epsilon_of, is_pandas, missing_mask

_MOST_LISTED = 10_000  # beyond this, a tuple of row numbers could outweigh the table


@dataclass(slots=True)
class Table:
    """A checked two-way table.

    Attributes
    ----------
    cells : Batch
        The values present: row by row for a wide table, in the caller's order for a long one.
    row_labels, column_labels : sequence
        The caller's labels, or 1, 2, ... for a bare array.
    row_name, column_name : str or None
        What the rows and the columns stand for.
    """

    cells: Batch
    row_labels: Sequence[Hashable]
    column_labels: Sequence[Hashable]
    row_name: str | None = None
    column_name: str | None = None
    long_codes: tuple[IntArray, IntArray] | None = None
    pandas_axes: tuple[Any, Any] | None = None

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and columns."""
        return len(self.row_labels), len(self.column_labels)

    @property
    def is_wide(self) -> bool:
        """Whether the caller gave a two-dimensional table."""
        return self.long_codes is None

    @property
    def is_complete(self) -> bool:
        """Whether ``cells.values.reshape(shape)`` is the table, so that no codes are needed."""
        return self.is_wide and self.cells.kept is None

    def codes(self) -> tuple[IntArray, IntArray]:
        """The row and the column of each value, counted from 0."""
        if self.long_codes is not None:
            return self.long_codes
        rows, columns = np.indices(self.shape, dtype=np.int32).reshape(2, -1)
        kept = self.cells.kept
        return (rows, columns) if kept is None else (rows[kept], columns[kept])

    def restore(self, results: FloatArray, name: str | None = None) -> Labelled:
        """Give one result for each value the caller's shape, order and labels."""
        restored = self.cells.restore(results, name)
        return self.on_grid(restored.reshape(self.shape)) if self.is_wide else restored

    def on_grid(self, results: Any) -> Labelled:
        """Label an array with one result for each cell, if the caller used pandas."""
        return results if self.pandas_axes is None else frame(results, *self.pandas_axes)

    def per_row(self, results: FloatArray, name: str | None = None) -> Labelled:
        """Label one result for each row, if the caller used pandas."""
        return series(results, self.pandas_axes[0] if self.pandas_axes else None, name)

    def per_column(self, results: FloatArray, name: str | None = None) -> Labelled:
        """Label one result for each column, if the caller used pandas."""
        return series(results, self.pandas_axes[1] if self.pandas_axes else None, name)


def two_way(
    table: Data,
    rows: Data = None,
    columns: Data = None,
    *,
    nan_policy: NanPolicy = "raise",
    code: int | None = None,
) -> Table:
    """Check a table: 2-D with NaN for an empty cell, or values with row and column labels.

    Beside a 2-D table, `rows` and `columns` name its rows and columns. `code` is the book's
    error number for a table with no values.
    """
    omits(nan_policy)
    array = as_floats(table, "table")
    if array.ndim == 2:
        return _wide(array, table, rows, columns, code)
    if array.ndim != 1 or rows is None or columns is None:
        raise EDAError(
            f"table has shape {array.shape}; give a two-dimensional table, "
            "or one-dimensional values with both rows= and columns=",
            code if array.size == 0 else None,
        )
    values = table if hasattr(table, "__len__") else array
    labels = {"rows": rows, "columns": columns}
    cells, (down, across) = grouped(values, "table", labels, nan_policy=nan_policy, code=code)
    axes = None
    if cells.index is not None:
        import pandas

        axes = (
            pandas.Index(down.labels, name=down.name, tupleize_cols=False),
            pandas.Index(across.labels, name=across.name, tupleize_cols=False),
        )
    codes = (down.codes, across.codes)
    return Table(cells, down.labels, across.labels, down.name, across.name, codes, axes)


def _wide(array: FloatArray, table: Data, rows: Data, columns: Data, code: int | None) -> Table:
    missing = missing_mask(array, table, "table", allow_nan=True)
    kept: BoolArray | None = None if missing is None else ~missing.ravel()
    values = array.ravel() if kept is None else array.ravel()[kept]
    require_count(values.size, "table", 1, code)
    require_count(array.size, "table", 1, code)
    is_frame = is_pandas(table, "DataFrame")
    if rows is None and is_frame:
        rows = table.index
    if columns is None:
        columns = getattr(table, "columns", None)
    down = _margin(rows, array.shape[0], "rows")
    across = _margin(columns, array.shape[1], "columns")
    names = [None if (n := getattr(m, "name", None)) is None else str(n) for m in (rows, columns)]
    cells = Batch(values, kept, None, None, epsilon_of(table))
    return Table(
        cells, down, across, names[0], names[1], None, (rows, columns) if is_frame else None
    )


def _margin(labels: Data, count: int, name: str) -> Sequence[Hashable]:
    if labels is None:
        numbers = range(1, count + 1)
        return tuple(numbers) if count <= _MOST_LISTED else numbers
    listed = labels.tolist() if hasattr(labels, "tolist") else labels
    if isinstance(listed, str) or not hasattr(listed, "__len__") or len(listed) != count:
        raise EDAError(f"the table has {count} {name}, so {name}= must be {count} labels")
    return tuple(listed)
