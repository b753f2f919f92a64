"""The columns of the table in a text file or a sheet."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import chain, filterfalse, islice
from typing import Protocol, TypeVar

import numpy as np

from ..._base.errors import EDAError
from ..._base.types import FloatArray
from ..cells import Block, Cells, Chunk, Row
from ..data_file import DataFile
from ..refusals import MOST_CELLS, MOST_COLUMNS, MOST_LINES_ABOVE, require_at_most
from ..settings import Request
from ..values.dates import Times, time_kind, to_times
from ..values.labels import Labels, to_labels
from ..values.numbers import to_numbers
from ..values.numerals import is_number, is_numeral, shown_mark
from .doubts import check_first_row, check_last_row, noting_doubts
from .layout import Layout, find_layout
from .sieve import Sieve

_ROWS_IN_CHUNK = 4096
Spreadable = TypeVar("Spreadable", bound=np.ndarray)


class Source(Protocol):
    """The rows of a text file or a sheet. `top` has the first, and `has_more` if others follow."""

    top: list[Row]
    has_more: bool
    delimiter: str
    """As in `ReadOptions`, or ``"aligned"``; and ``"cell"`` for a sheet."""
    merged: Mapping[int, Sequence[range]]
    """For a column, the row numbers of each cell that covers several rows."""

    def rows(self, layout: Layout, width: int, columns: Sequence[int]) -> Iterator[Row | Block]:
        """The rows from `layout.start` on, of a table that is `width` columns wide.

        If any `columns` are given, a stretch of plain data may come as a block of those columns.
        """


class TableFile(DataFile):
    """Finds the table in a source's top, and then reads and keeps the columns that are used."""

    def __init__(self, source: Source, request: Request) -> None:
        _check_top(source, request)
        layout = find_layout(source.top, source.delimiter, request)
        self._source, self._layout = source, layout
        self._cells: dict[int, Cells] = {}
        self._last_row: Row | None = None
        rows = [row for row in source.top if row.number >= layout.start]
        sifted = Sieve(layout, lambda note: None).sift(rows, is_whole=not source.has_more)
        self.sample = [row for row in sifted if isinstance(row, Row)]
        if not self.sample:
            raise EDAError(
                "the file has a header and no data; pass --no-header if that row is data"
            )
        self._arranged_sample = list(map(layout.arranged, self.sample))
        super().__init__(layout.names(self._arranged_sample), request)
        self.has_header, self.title = layout.header is not None, layout.title
        self._numbers_are_positions = layout.is_drawn

    def take_first_row_as_header(self) -> None:
        header = self._arranged_sample.pop(0)
        self._layout = replace(self._layout, header=header, start=header.number + 1)
        self._cells = {}
        super().take_first_row_as_header()

    def filled_columns(self) -> list[int]:
        return [j for j, name in enumerate(self.names) if name or self._present(j)]

    def numeric_columns(self) -> list[int]:
        return list(self._numeric_columns)

    def time_kind(self, column: int) -> str | None:
        return time_kind(self._present(column), self.request)

    def numbers(self, column: int) -> FloatArray:
        values = self._to_numbers(self._column(column))
        if row := self._last_row:
            has_label = bool(row.cell(self._layout.pattern.first_column) or self._source.merged)
            is_apart = row.number - 1 not in self._rows[-2:]
            check_last_row(row, values, self._layout, has_label=has_label, is_apart=is_apart)
        return values

    def times(self, column: int) -> Times:
        kind = self.time_kind(column) or "date"
        return self._spread(column, to_times(self._column(column), kind, self.request))

    def labels(self, column: int) -> Labels:
        cells = self._column(column)
        return self._spread(column, to_labels(cells, self.name(column), self.request))

    def all_numbers(self) -> FloatArray:
        width = len(self.names)
        if width == 1 and self._source.delimiter == "none":
            cells, last = replace(self._column(0), where=""), self._last_row
        else:
            cells, last = self._all_cells()
        values = self._to_numbers(cells)
        if last and len(last.cells) == width and values.size % width == 0:
            check_last_row(last, values[width - 1 :: width], self._layout)
        return values

    def _all_cells(self) -> tuple[Cells, Row | None]:
        """Every cell in reading order, without the empty columns of a sheet; and the last row."""
        first = self._layout.pattern.first_column if self._source.delimiter == "cell" else 0
        cells: list[str] = []
        rows: list[int] = []
        last = None
        for row in self._sifted([]):
            assert isinstance(row, Row)
            cells += row.cells if any(row.cells[:first]) else row.cells[first:]
            rows += [row.number] * (len(cells) - len(rows))
            require_at_most(len(cells), MOST_CELLS, "cells")
            last = row
        return Cells([cells], np.array(rows, np.intp)), last

    def _to_numbers(self, cells: Cells) -> FloatArray:
        return to_numbers(cells, self._source.delimiter, self.request, self._mark_elsewhere)

    def _mark_elsewhere(self) -> str | None:
        """The decimal mark that the first rows of the numeric columns prove, if they agree."""
        numeric = self._layout.pattern.numeric
        sample = (row.cell(j) for j in numeric for row in self._arranged_sample)
        marks = set(map(shown_mark, sample)) & {"point", "comma"}
        return marks.pop() if len(marks) == 1 else None

    @cached_property
    def _numeric_columns(self) -> list[int]:
        sampled = {j: self._present(j) for j in range(min(len(self.names), MOST_COLUMNS))}
        return [
            j for j, cells in sampled.items() if 2 * sum(map(is_numeral, cells)) >= len(cells) > 0
        ]

    def _present(self, column: int) -> list[str]:
        """The first cells of a column that are not missing. They may lie beyond the sample."""
        cells = self._present_in_sample(column)
        if cells or not self._source.has_more or not self.has_header:
            return cells
        if column not in self._cells:
            self.expect(j for j in range(len(self.names)) if not self._present_in_sample(j))
        return list(islice(filterfalse(self.request.is_missing, self._column(column)), 1000))

    def _present_in_sample(self, column: int) -> list[str]:
        cells = (row.cell(column) for row in self._arranged_sample)
        return list(filterfalse(self.request.is_missing, cells))

    def _spread(self, column: int, labels: Spreadable) -> Spreadable:
        """Give a merged cell's label to each of the rows that it covers."""
        spans = self._source.merged.get(column, ())
        for span in spans:
            first, stop = np.searchsorted(self._rows, [span.start, span.stop])
            if first < stop and self._rows[first] == span.start:
                labels[first:stop] = labels[first : first + 1]
        if spans:
            self.request.notify(
                f"a merged cell in {self.name(column)} labels each of the rows that it covers"
            )
        return labels

    def _sifted(self, columns: Sequence[int]) -> Iterator[Row | Block]:
        items = self._source.rows(self._layout, len(self.names), columns)
        data = Sieve(self._layout, self.request.notify).sift(items)
        return noting_doubts(data, self._layout, self.sample)

    def _column(self, column: int) -> Cells:
        if column not in self._cells:
            self._read(sorted({column, *self._expected} - set(self._cells)))
        return self._cells[column]

    def _read(self, columns: list[int]) -> None:
        """Make one pass over the file."""
        require_at_most(len(self.names), MOST_COLUMNS, "columns")
        if not self.has_header and self.request.header is None and self.names[1:]:
            check_first_row(self.sample[0], self._layout)
        blocks, count = [], 0
        for block in self._blocks(columns):
            blocks.append(block)
            count += block.rows.size
            require_at_most(count * (len(columns) + len(self._cells)), MOST_CELLS, "cells to read")
        self._rows = np.concatenate([np.empty(0, np.intp), *(block.rows for block in blocks)])
        for i, j in enumerate(columns):
            chunks = [block.columns[i] for block in blocks]
            self._cells[j] = Cells(chunks, self._rows, self._where(j))

    def _blocks(self, columns: list[int]) -> Iterator[Block]:
        """The data, in which rows that come one by one are gathered into blocks too."""
        rows: list[Row] = []
        for item in chain(self._sifted(columns), [None]):
            if isinstance(item, Row):
                rows.append(self._fitted(item))
                self._last_row = rows[-1]
            if rows and (not isinstance(item, Row) or len(rows) == _ROWS_IN_CHUNK):
                cut: list[Chunk] = [[row.cell(j) for row in rows] for j in columns]
                yield Block(np.array([row.number for row in rows]), cut)
                rows = []
            if isinstance(item, Block):
                yield item

    def _fitted(self, row: Row) -> Row:
        """Refuse a row whose cells cannot be assigned to columns with certainty."""
        by_blanks, width = self._layout.pattern.by_blanks, len(self.names)
        arranged = self._layout.arranged(row)
        if len(arranged.cells) == width:
            if arranged is not row and arranged.cells != row.cells:
                self.request.notify(
                    "some rows have gaps, flags or remarks, so cells are given to columns by "
                    "their place on the line"
                )
            if self.has_header or not by_blanks or width == len(self._arranged_sample[0].cells):
                return arranged
        if by_blanks and not self.has_header:
            width = len(self._arranged_sample[0].cells)
        is_bounded = by_blanks or (self.has_header and self._source.delimiter != "cell")
        if (is_bounded and len(row.cells) > width) or (by_blanks and len(row.cells) < width):
            shown = " ".join(map(repr, row.cells[:8]))
            raise EDAError(
                f"row {row.number} has {len(row.cells)} cells ({shown:.80}) where the table has "
                f"{width}; quote a cell that holds the delimiter, write NA for a missing value, "
                f"or pass --delimiter or --omit-rows {row.number}"
            )
        return row


def _check_top(source: Source, request: Request) -> None:
    """Refuse a file that has no rows to look at, or too many columns."""
    if not source.top:
        if source.has_more:
            raise EDAError(f"the file has no table in its first {MOST_LINES_ABOVE:,} lines")
        if request.omit_rows or (request.header or 0) > 1:
            raise EDAError("no row is left after --header or --omit-rows")
        raise EDAError("the file is empty")
    for row in source.top:
        if not is_number(row.cells[-1]):  # a line of bare numbers may hold any number of them
            require_at_most(len(row.cells), MOST_COLUMNS, "columns")
