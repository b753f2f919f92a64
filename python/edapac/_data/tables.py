"""`Table`: a checked two-way table, and the way back to the caller's layout and labels."""

from collections.abc import Hashable, Sequence
from copy import copy

import numpy as np

from .._base.types import Data, FloatArray, IntArray, Labelled
from .arrays import PLAIN_FLOATS, Array, Unit
from .batches import Batch
from .end_to_end import Batches, one_end
from .index import NO_INDEX, Index
from .many import ByGroup, Many, span_of

_MOST_LISTED = 10_000  # beyond this, a tuple of row numbers could outweigh the table
_NO_VALUES: FloatArray = np.empty(0)


class Margin:
    """The rows, or the columns, of one table or of many. A *line* is a row or a column."""

    labels: Sequence[Hashable]
    name: str | None  # what they stand for
    index: Index  # the labels again, if the caller used pandas
    numbered = False  # whether the labels are only 1, 2, 3 and so on, because the caller gave none
    codes: IntArray = np.empty(0, np.int32)  # of a long table: each value's line in its own table
    # For the tables of groups, whose lines lie end to end:
    ends: IntArray  # the last line of each table
    picks: IntArray | None = None  # if the tables differ, the position in `labels` of each line
    span = slice(None)  # where the lines of a `part` are among them

    def __init__(
        self, labels: Sequence[Hashable], name: str | None = None, index: Index = NO_INDEX
    ) -> None:
        self.labels, self.name, self.index = labels, name, index

    @staticmethod
    def counting(count: int) -> "Margin":
        """The margin of a table that has no labels."""
        numbers = range(1, count + 1)
        margin = Margin(tuple(numbers) if count <= _MOST_LISTED else numbers)
        margin.numbered = True
        return margin

    def part(self, number: int, values: slice) -> "Margin":
        """The margin of one group's table, which has those `values`."""
        span = span_of(self.ends, number)
        if self.picks is None:
            one = Margin(self.labels, self.name, self.index)
        elif self.numbered:
            one = Margin.counting(span.stop - span.start)
        else:
            picks = self.picks[span]
            labels = tuple(self.labels[pick] for pick in picks.tolist())
            one = Margin(labels, self.name, self.index.take(picks))
        one.span, one.codes = span, self.codes[values]
        return one


class Table(Batches):
    """A checked two-way table, or many that lie end to end.

    A *wide* table came as a grid. Its `values` are every cell, row by row, with NaN for an empty
    one. A *long* table came with a row and a column label for each element, and its `values` are
    those that are not omitted. They may be the caller's own array.
    """

    shape: tuple[int, int]  # the numbers of rows and of columns
    shapes: IntArray  # those of each table
    epsilon: float  # This and the next two are those of the `Array`.
    name: str | None
    unit: Unit
    has_gaps = False  # whether a cell of a wide table is empty
    cells: Batch | None = None  # the values of a long table, and their way back

    def __init__(
        self,
        values: FloatArray,
        rows: Margin,
        columns: Margin,
        like: "Array | Batch | Table" = PLAIN_FLOATS,
    ) -> None:
        """One table, with the precision, name and unit of `like`."""
        self.values, self.rows, self.columns = values, rows, columns
        self.shape = len(rows.labels), len(columns.labels)
        self.ends, self.shapes = one_end(values.size), np.array(self.shape, np.int32)[np.newaxis]
        self.epsilon, self.name, self.unit = like.epsilon, like.name, like.unit

    @property
    def is_wide(self) -> bool:
        """Whether the caller gave the cells as a grid."""
        return self.cells is None

    def set_many(self, many: Many, ends: IntArray, heights: Data, widths: Data) -> None:
        """Say that the values are those of many tables, of these heights and widths."""
        self.many, self.ends, self.shapes = many, ends, np.empty((len(ends), 2), np.int32)
        self.shapes[:, 0], self.shapes[:, 1] = heights, widths
        self.rows.ends, self.columns.ends = self.shapes.cumsum(axis=0, dtype=np.int32).T

    def codes(self) -> tuple[IntArray, IntArray]:
        """The row and the column, counted from 0, of each of the `values` of one table."""
        if not self.is_wide:
            return self.rows.codes, self.columns.codes
        rows, columns = np.indices(self.shape, dtype=np.int32).reshape(2, -1)
        return rows, columns

    def restore(self, results: FloatArray, name: Hashable = None) -> Labelled:
        """Give one result for each of the `values` the caller's shape, order and labels."""
        if self.cells is not None:
            return self.cells.restore(results, name)
        if self.many is not None:
            return self.per_batch(results.reshape(self.count, *self.shape))
        return self.per_cell(results.reshape(self.shape))

    def per_cell(self, grid: Labelled) -> Labelled:
        """Give the labels of the rows and the columns to a grid of results."""
        return self.rows.index.frame(grid, self.columns.index)

    def per_line(self, margin: Margin, results: FloatArray, name: Hashable) -> Labelled:
        """From a result for each line of all the tables, those of this margin, with its labels."""
        if self.many is not None:
            return self.per_batch(results.reshape(self.count, -1))
        return margin.index.series(results[margin.span], name)

    def without_values(self) -> "Table":
        """Let go of the values, so that a result can keep the labels and the layout alone."""
        self.values = _NO_VALUES
        if self.cells is not None:
            self.cells.values = _NO_VALUES
        return self

    def one_of_stack(self) -> "Table":
        """The labels and the layout that each table along an axis would have alone."""
        one = copy(self)
        one.many, one.ends, one.shapes = None, self.ends[:1], self.shapes[:1]
        return one

    def drop_index(self) -> Index:
        """Give bare arrays from now on, and return the index of a long table's values."""
        self.rows.index = self.columns.index = NO_INDEX
        return NO_INDEX if self.cells is None else self.cells.drop_index()

    def _part(self, by: ByGroup, number: int, span: slice) -> "Table":
        rows, columns = self.rows.part(number, span), self.columns.part(number, span)
        one = Table(self.values[span], rows, columns, self)
        if self.cells is not None:
            one.cells = self.cells.part(number)
        one.has_gaps = self.has_gaps and bool(np.isnan(one.values).any())
        return one
