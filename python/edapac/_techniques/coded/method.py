"""Coded tables (Velleman and Hoaglin, chapter 7)."""

from collections.abc import Hashable, Sequence
from functools import cached_property
from typing import Literal, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from ... import _data
from ..._base.errors import EDAError
from ..._base.options import choice
from ..._base.types import BoolArray, Data, FloatArray, Labelled, NanPolicy, Pair
from ..._fortran import core as fortran
from ..._result import TabularResult, cautioned, result
from .text import key_lines, table_lines

_T = TypeVar("_T", bound=np.generic)
_Cells: TypeAlias = slice | BoolArray | NDArray[np.int64]  # among all cells, taken row by row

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
    hinges: Pair
    inner_fences: Pair
    outer_fences: Pair
    choose: str
    _occupied: _Cells
    _values: FloatArray
    _codes: NDArray[np.int8]
    _table: _data.Table  # The labels and the unit, without the values.

    _derived = ("codes", "values")

    @cached_property
    def codes(self) -> Labelled:
        """The code of each cell."""
        return self._table.per_cell(self._grid(self._codes, ord(" "), np.uint32).view("U1"))

    @cached_property
    def values(self) -> Labelled:
        """The value that was coded in each cell."""
        return self._table.per_cell(self._grid(self._values, np.nan, np.float64))

    def _grid(self, occupants: Labelled, empty: float, dtype: type[_T]) -> NDArray[_T]:
        rows, columns = self._table.shape
        if rows * columns > _MOST_CELLS:
            raise EDAError(
                f"{rows:,} rows by {columns:,} columns are more than the {_MOST_CELLS:,} cells "
                "that can be laid out; list the occupied cells with .to_frame()"
            )
        if isinstance(self._occupied, slice):
            complete: NDArray[_T] = occupants.astype(dtype, copy=False)
            return complete.reshape(rows, columns)
        grid = np.full(rows * columns, empty, dtype)
        grid[self._occupied] = occupants
        return grid.reshape(rows, columns)

    def _columns(self) -> dict[str, Labelled]:
        cells = self._occupied
        if isinstance(cells, slice):
            cells = np.arange(self._values.size)
        elif cells.dtype == bool:
            cells = np.flatnonzero(cells)
        order = cells.argsort(kind="stable")
        rows, columns = np.divmod(cells[order], len(self.column_labels))
        return {
            "row": _data.as_objects(self.row_labels)[rows],
            "column": _data.as_objects(self.column_labels)[columns],
            "value": self._values[order],
            "code": self._codes[order].astype(np.uint32).view("U1"),
        }

    def _render(self) -> str:
        grid = self._grid(self._codes, ord(" "), np.int8)
        key = key_lines(self.hinges, self.inner_fences, self.outer_fences, unit=self._table.unit)
        return "\n".join([*table_lines(grid, self._table), "", *key])


def coded_table(
    table: Data,
    *,
    rows: Data = None,
    columns: Data = None,
    choose: Literal["extreme", "maximum", "minimum", "max", "min"] = "extreme",
    row_levels: Data = None,
    column_levels: Data = None,
    data: Data = None,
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
    data : frame or mapping, optional
        Where to find the columns that are given by name.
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
    checked = _data.table(
        table,
        rows=rows,
        columns=columns,
        row_levels=row_levels,
        column_levels=column_levels,
        data=data,
        nan_policy=nan_policy,
        code=_NO_VALUES,
    )
    values, occupied, chosen = _occupied_cells(checked, _RULES[rule])
    codes, limits = fortran.cell_codes(values, checked.epsilon, chosen)
    lower, upper = limits[::2].tolist(), limits[1::2].tolist()
    hinges, inner_fences, outer_fences = zip(lower, upper, strict=True)
    coded = CodedTable(
        row_labels=checked.rows.labels,
        column_labels=checked.columns.labels,
        row_name=checked.rows.name,
        column_name=checked.columns.name,
        n=values.size,
        hinges=hinges,
        inner_fences=inner_fences,
        outer_fences=outer_fences,
        choose=rule,
        _occupied=occupied,
        _values=chosen,
        _codes=codes,
        _table=checked.without_values(),
    )
    return cautioned(coded, checked)


def _occupied_cells(table: _data.Table, rule: int) -> tuple[FloatArray, _Cells, FloatArray]:
    """All the values, an index of the cells that have any, and the value chosen in each."""
    if table.is_wide and not table.has_gaps:
        return table.values, slice(None), table.values.copy()
    if table.is_wide:
        occupied = ~np.isnan(table.values)
        values = table.values[occupied]
        return values, occupied, values
    height, width = table.shape
    counts, chosen, columns = fortran.cell_values(table.values, *table.codes(), height, width, rule)
    cells = np.repeat(np.arange(height, dtype=np.int64) * width, counts)
    cells += columns[: cells.size]
    return table.values, cells, chosen if cells.size == chosen.size else chosen[: cells.size].copy()
