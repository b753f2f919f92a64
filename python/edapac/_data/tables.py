"""`Table`: a checked two-way table, and the way back to the caller's layout and labels."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, replace
from typing import Self

import numpy as np

from .._base.types import FloatArray, IntArray, Labelled
from . import containers
from .arrays import EPSILON, Unit
from .batches import Batch
from .containers import Index, series
from .end_to_end import EVERYTHING, Batches, span_of

_MOST_LISTED = 10_000  # beyond this, a tuple of row numbers could outweigh the table
_NO_VALUES: FloatArray = np.empty(0)
_NO_CODES: IntArray = np.empty(0, dtype=np.int32)


@dataclass(slots=True)
class Margin:
    """The rows, or the columns, of one table or of many.

    Attributes
    ----------
    labels : sequence
    name : str or None
        What they stand for.
    index : pandas.Index or None
        The labels again, if the caller used pandas.
    numbered : bool
        Whether the labels are only 1, 2, 3 and so on, because the caller gave none.
    picks : ndarray of int32 or None
        Where tables differ: the positions in `labels` of the lines of each table, end to end.
    ends : ndarray or None
        For many tables, the last line of each.
    """

    labels: Sequence[Hashable]
    name: str | None = None
    index: Index | None = None
    numbered: bool = False
    picks: IntArray | None = None
    ends: IntArray | None = None

    @classmethod
    def counting(cls, count: int) -> Self:
        """The margin of a table that has no labels."""
        numbers = range(1, count + 1)
        return cls(tuple(numbers) if count <= _MOST_LISTED else numbers, numbered=True)

    def of_table(self, span: slice) -> "Margin":
        """The margin of the one table whose lines are `span`."""
        if self.picks is None:
            return self
        picks = self.picks[span]
        if self.numbered:
            return Margin.counting(picks.size)
        index = None if self.index is None else self.index[picks]
        return Margin(tuple(self.labels[pick] for pick in picks.tolist()), self.name, index)


@dataclass(slots=True)
class Table(Batches):
    """A checked two-way table, or many that lie end to end.

    Attributes
    ----------
    values : ndarray
        Of a *wide* table, every cell, row by row, with NaN for an empty one. Of a *long* table,
        whose values each have a row and a column label, those that are present.
        It may be the caller's own array.
    shapes : ndarray of int32
        For each table, its numbers of rows and of columns.
    rows, columns : Margin
    epsilon, name, unit
        As for a `Batch`.
    has_gaps : bool
        Whether a cell of a wide table is empty, or a value of a long one was omitted.
    row_codes, column_codes : ndarray of int32
        For a long table, the row and the column of each value in its own table, counted from 0.
    cells : Batch or None
        The values of a long table.
    row_span, column_span : slice
        Where the rows and the columns of a `part` are among those of all the tables.
    """

    values: FloatArray
    shapes: IntArray
    rows: Margin
    columns: Margin
    epsilon: float = EPSILON
    name: str | None = None
    unit: Unit = None
    has_gaps: bool = False
    row_codes: IntArray = field(default_factory=lambda: _NO_CODES)
    column_codes: IntArray = field(default_factory=lambda: _NO_CODES)
    cells: Batch | None = None
    row_span: slice = field(default_factory=lambda: EVERYTHING)
    column_span: slice = field(default_factory=lambda: EVERYTHING)

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and of columns."""
        return len(self.rows.labels), len(self.columns.labels)

    @property
    def is_wide(self) -> bool:
        """Whether the caller gave the cells as a grid."""
        return self.cells is None

    @property
    def row_labels(self) -> Sequence[Hashable]:
        """The caller's labels, or 1, 2, ... for a bare array."""
        return self.rows.labels

    @property
    def column_labels(self) -> Sequence[Hashable]:
        """The caller's labels, or 1, 2, ... for a bare array."""
        return self.columns.labels

    @property
    def row_name(self) -> str | None:
        """What the rows stand for."""
        return self.rows.name

    @property
    def column_name(self) -> str | None:
        """What the columns stand for."""
        return self.columns.name

    def codes(self) -> tuple[IntArray, IntArray]:
        """The row and the column, counted from 0, of each of the `values` of one table."""
        if not self.is_wide:
            return self.row_codes, self.column_codes
        rows, columns = np.indices(self.shape, dtype=np.int32).reshape(2, -1)
        return rows, columns

    def restore(self, results: FloatArray, name: Hashable = None) -> Labelled:
        """Give one result for each of the `values` the caller's shape, order and labels."""
        if self.cells is not None:
            return self.cells.restore(results, name)
        if self.axis is not None:
            return self.for_all(results.reshape(self.count, *self.shape))
        grid = results.reshape(self.shape)
        if self.rows.index is None:
            return grid
        return containers.frame(grid, self.rows.index, self.columns.index)

    def per_row(self, results: FloatArray, name: Hashable = None) -> Labelled:
        """Label one result for each row, if the caller used pandas."""
        return self._per_line(results, self.rows, name)

    def per_column(self, results: FloatArray, name: Hashable = None) -> Labelled:
        """Label one result for each column, if the caller used pandas."""
        return self._per_line(results, self.columns, name)

    def _per_line(self, results: FloatArray, margin: Margin, name: Hashable) -> Labelled:
        if self.axis is not None:
            return self.for_all(results.reshape(self.count, -1))
        return series(results, margin.index, name)

    def without_values(self) -> Self:
        """Let go of the values, so that a result can keep the labels and the layout alone."""
        self.values = _NO_VALUES
        if self.cells is not None:
            self.cells.values = _NO_VALUES
        return self

    def drop_index(self) -> Index | None:
        """Give bare arrays from now on, and return the pandas labels of a long table's values."""
        self.rows, self.columns = replace(self.rows, index=None), replace(self.columns, index=None)
        return None if self.cells is None else self.cells.drop_index()

    def _part(self, number: int) -> Self:
        assert self.rows.ends is not None and self.columns.ends is not None
        span, cells = span_of(self.ends, number), self.cells and self.cells.part(number)
        values = self.values[span]
        row_span, column_span = span_of(self.rows.ends, number), span_of(self.columns.ends, number)
        return replace(
            self,
            ends=np.array([values.size], np.int32),
            division=None,
            values=values,
            shapes=self.shapes[number : number + 1],
            rows=self.rows.of_table(row_span),
            columns=self.columns.of_table(column_span),
            has_gaps=bool(np.isnan(values).any()) if cells is None else cells.kept is not None,
            row_codes=self.row_codes[span],
            column_codes=self.column_codes[span],
            cells=cells,
            row_span=row_span,
            column_span=column_span,
        )
