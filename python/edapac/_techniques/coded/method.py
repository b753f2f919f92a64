"""Coded tables (Velleman and Hoaglin, chapter 7)."""

from collections.abc import Hashable, Sequence
from functools import cached_property
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from ..._base.errors import EDAError
from ..._base.options import choice
from ..._base.types import Data, FloatArray, Labelled, NanPolicy
from ..._data.batches import frame
from ..._data.levels import in_levels
from ..._data.tables import Table, two_way
from ..._fortran import core as fortran
from ..._result import TabularResult, result
from .text import key_lines, table_lines

_Pair = tuple[float, float]

_NO_VALUES = 71
_MOST_CELLS = 50_000_000
_RULES = {"extreme": 1, "maximum": 2, "minimum": 3}
_SHORT_FORMS = {"max": "maximum", "min": "minimum"}


@result
class CodedTable(TabularResult):
    """A table with one character for each cell. `to_frame` has a row for each occupied cell.

    Attributes
    ----------
    codes : ndarray of str or DataFrame
        ``M = - . + # P`` from far outside low to far outside high, and a blank for an empty cell.
    values : ndarray or DataFrame
        The value that was coded in each cell, or NaN.
    row_labels, column_labels : sequence
    row_name, column_name : str or None
        What the rows and the columns stand for, if they came with names.
    n : int
        The number of values, replicates included.
    hinges, inner_fences, outer_fences : tuple of float
        Those of all `n` values, each as (lower, upper).
    choose : str
        Which of a cell's values was coded.
    """

    row_labels: Sequence[Hashable]
    column_labels: Sequence[Hashable]
    row_name: str | None
    column_name: str | None
    n: int
    hinges: _Pair
    inner_fences: _Pair
    outer_fences: _Pair
    choose: str
    _occupied: Any  # a mask, numbers or a slice, to index the cells taken row by row
    _values: FloatArray
    _codes: NDArray[np.int8]
    _axes: tuple[Any, Any] | None

    _derived = ("codes", "values")

    @cached_property
    def codes(self) -> Labelled:
        """The code of each cell."""
        return self._labelled(self._grid(self._codes, ord(" "), np.uint32).view("U1"))

    @cached_property
    def values(self) -> Labelled:
        """The value that was coded in each cell."""
        return self._labelled(self._grid(self._values, np.nan, np.float64))

    def _grid(self, occupants: Any, empty: float, dtype: Any) -> NDArray[Any]:
        rows, columns = len(self.row_labels), len(self.column_labels)
        if rows * columns > _MOST_CELLS:
            raise EDAError(
                f"{rows:,} rows by {columns:,} columns are more than the {_MOST_CELLS:,} cells "
                "that can be laid out; list the occupied cells with .to_frame()"
            )
        if isinstance(self._occupied, slice):
            complete: NDArray[Any] = occupants.astype(dtype, copy=False)
            return complete.reshape(rows, columns)
        grid = np.full(rows * columns, empty, dtype)
        grid[self._occupied] = occupants
        return grid.reshape(rows, columns)

    def _labelled(self, grid: NDArray[Any]) -> Labelled:
        return grid if self._axes is None else frame(grid, *self._axes)

    def _columns(self) -> dict[str, Any]:
        cells = self._occupied
        if isinstance(cells, slice):
            cells = np.arange(self._values.size)
        elif cells.dtype == bool:
            cells = np.flatnonzero(cells)
        order = cells.argsort(kind="stable")
        rows, columns = np.divmod(cells[order], len(self.column_labels))
        return {
            "row": np.fromiter(self.row_labels, dtype=object)[rows],
            "column": np.fromiter(self.column_labels, dtype=object)[columns],
            "value": self._values[order],
            "code": self._codes[order].astype(np.uint32).view("U1"),
        }

    def _render(self) -> str:
        grid = self._grid(self._codes, ord(" "), np.int8)
        names = self.row_name, self.column_name
        table = table_lines(grid, self.row_labels, self.column_labels, *names)
        return "\n".join(
            [*table, "", *key_lines(self.hinges, self.inner_fences, self.outer_fences)]
        )


def coded_table(
    table: Data,
    *,
    rows: Data = None,
    columns: Data = None,
    choose: Literal["extreme", "maximum", "minimum", "max", "min"] = "extreme",
    row_levels: Data = None,
    column_levels: Data = None,
    nan_policy: NanPolicy = "raise",
) -> CodedTable:
    """Show each cell of a two-way table as one character, by the hinges and fences of all values.

    ``.`` is between the hinges; ``-`` and ``+`` are within the inner fences; ``=`` and ``#`` are
    outside; ``M`` and ``P`` are far outside. A value on a hinge or a fence takes the inner code.

    Parameters
    ----------
    table : array_like
        Two-dimensional, with NaN for an empty cell; or one-dimensional, with `rows` and `columns`.
    rows, columns : array_like, optional
        The row and the column of each value, which may repeat. Beside a two-dimensional table,
        the labels of its rows and columns.
    choose : {"extreme", "maximum", "minimum"}
        Which of a cell's values to code; "extreme" is the first of the largest magnitude.
        "max" and "min" are short forms.
    row_levels, column_levels : sequence, optional
        The rows or columns to keep, in order. One that has no values is shown empty. The hinges
        are those of the values kept.
    nan_policy : {"raise", "omit"}
        What to do with a missing value or label of a one-dimensional table.

    Returns
    -------
    CodedTable

    Raises
    ------
    EDAError
        If the table has no values (code 71).

    Examples
    --------
    >>> coded_table([[1, 4, 5], [5, 6, 30]]).codes.tolist()
    [['-', '.', '.'], ['.', '.', 'P']]
    """
    rule: str = choice(choose, "choose", (*_RULES, *_SHORT_FORMS))
    rule = _SHORT_FORMS.get(rule, rule)
    checked = two_way(table, rows, columns, nan_policy=nan_policy, code=_NO_VALUES)
    if row_levels is not None or column_levels is not None:
        checked = in_levels(checked, row_levels, column_levels, _NO_VALUES)
    occupied, values = _occupied_cells(checked, _RULES[rule])
    codes, limits = fortran.cell_codes(checked.cells.values, checked.cells.epsilon, values)
    hinges, inner_fences, outer_fences = map(tuple, limits.reshape(3, 2).tolist())
    return CodedTable(
        checked.row_labels,
        checked.column_labels,
        checked.row_name,
        checked.column_name,
        checked.cells.values.size,
        hinges,
        inner_fences,
        outer_fences,
        rule,
        occupied,
        values,
        codes,
        checked.pandas_axes,
    )


def _occupied_cells(table: Table, rule: int) -> tuple[Any, FloatArray]:
    """An index of the cells that have values, and the value chosen in each."""
    if table.is_complete:
        return slice(None), table.cells.values.copy()
    if table.is_wide:
        return table.cells.kept, table.cells.values
    height, width = table.shape
    counts, values, columns = fortran.cell_values(
        table.cells.values, *table.codes(), height, width, rule
    )
    cells = np.repeat(np.arange(height, dtype=np.int64) * width, counts)
    cells += columns[: cells.size]
    return cells, values if cells.size == values.size else values[: cells.size].copy()
