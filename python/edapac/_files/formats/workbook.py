"""The rows of a sheet of an .xlsx, .xls or .ods workbook, read by calamine."""

import datetime
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from typing import IO

import numpy as np
from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum

from ..._base.errors import EDAError
from ..cells import Block, Chunk, Row, trimmed
from ..refusals import refusing_damage
from ..settings import Request
from ..table.layout import Layout
from ..table.row_kinds import summary_kind
from ..values.numerals import Stored
from .workbook_scan import Scan, has_values, scan_ods, scan_xls, scan_xlsx

_TOP_ROWS, _BLOCK_ROWS, _TAIL_ROWS = 1000, 4096, 200


class SheetSource:
    """A `Source` of rows: the chosen sheet, or the first that holds anything."""

    delimiter = "cell"

    def __init__(self, stream: IO[bytes], kind: str, request: Request) -> None:
        self._request = request
        with refusing_damage(f".{kind} workbook" + ", or is encrypted" * (kind == "xls")):
            self._sheet, self._scan = _chosen_sheet(stream, kind, request)
            merges = [*(self._sheet.merged_cell_ranges or ()), *self._scan.merges]
        merged: dict[int, list[range]] = {}
        for (top, left), (bottom, _) in merges:
            if bottom > top:
                merged.setdefault(left, []).append(range(top + 1, bottom + 2))
        self.merged: Mapping[int, Sequence[range]] = merged
        self.top: list[Row] = []
        self.has_more, with_numbers = False, 0
        for row in filter(None, map(self._row, self._records())):
            if with_numbers > _TOP_ROWS or len(self.top) > 100 * _TOP_ROWS:
                self.has_more = True
                break
            if not request.omits(row.number):
                self.top.append(row)
                with_numbers += any(isinstance(cell, Stored) for cell in row.cells)

    def _records(self) -> Iterator[tuple[int, list[object]]]:
        """Each row's number and values, from column A, with what calamine leaves out put back."""
        start, end = self._sheet.start, self._sheet.end
        values = self._sheet.iter_rows() if start else iter(())
        margin: list[object] = [""] * (start[1] if start else 0)
        faults = self._scan.faults
        for i in range(max([end[0] if end else -1, *faults]) + 1):
            record = margin + list(next(values, ()))
            for j, text in faults.get(i, {}).items():
                record += [""] * (j + 1 - len(record))
                if record[j] in ("", 0):
                    record[j] = text
            yield i + 1, record

    def _row(self, record: tuple[int, list[object]]) -> Row | None:
        number, values = record
        # A stray cell far to the right makes each row very long.
        filled = (j for j, value in enumerate(values) if value != "")
        last = max(islice(filled, len(values) - values.count("")), default=-1)
        cells = list(map(_text, values[: last + 1]))
        while cells and not cells[-1]:
            cells.pop()
        return Row(number, cells) if cells else None

    def rows(self, layout: Layout, width: int, columns: Sequence[int]) -> Iterator[Row | Block]:
        records = islice(self._records(), layout.start - 1, None)
        tail = (self._sheet.end or (0, 0))[0] - _TAIL_ROWS
        number = layout.start
        while batch := list(islice(records, max(min(_BLOCK_ROWS, tail - number), 1))):
            numbers = range(number, number + len(batch))
            number = numbers.stop
            rows = [values for _, values in batch]
            if columns and numbers.stop <= tail and self._are_plain(rows, numbers, layout):
                cut: list[Chunk] = [
                    [_text(row[j]) if j < len(row) else "" for row in rows] for j in columns
                ]
                yield Block(np.array(numbers), cut)
            else:
                yield from filter(None, map(self._row, batch))

    def _are_plain(self, rows: list[list[object]], numbers: range, layout: Layout) -> bool:
        """Whether each row has a number where the table has its first, and none is a summary."""
        if not layout.pattern.numeric or self._request.omits(numbers[0], numbers[-1]):
            return False
        j = layout.pattern.numeric[0]
        stop = layout.pattern.first_column + 2
        labels = {value for row in rows for value in row[:stop] if isinstance(value, str)}
        kinds = {summary_kind(trimmed(label)) for label in labels}
        is_numbered = all(j < len(row) and isinstance(row[j], float | int) for row in rows)
        return is_numbered and not kinds & {"total", "summary"}


def _chosen_sheet(stream: IO[bytes], kind: str, request: Request) -> tuple[CalamineSheet, Scan]:
    """A scan refuses a sheet that is too large, so it comes before calamine reads one.

    Calamine reads the sheets of .xls and .ods as it opens them, and those of .xlsx on demand.
    """
    scans = scan_ods(stream) if kind == "ods" else scan_xls(stream) if kind == "xls" else []
    stream.seek(0)
    book = CalamineWorkbook.from_filelike(stream)
    names = [sheet.name for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    if request.sheet is not None:
        name = _named(names, request.sheet)
    else:
        filled = [
            name
            for name in names
            if (has_values(stream, name) if kind == "xlsx" else book.get_sheet_by_name(name).start)
        ]
        if not filled:
            raise EDAError("the file is empty")
        name, *others = filled
        if others:
            request.notify(
                f"read sheet {name!r}; --sheet picks one of {', '.join(map(repr, others))}"
            )
    if kind == "xlsx":
        found = scan_xlsx(stream, name)
    else:
        found = dict(zip(book.sheet_names, scans, strict=False)).get(name, Scan())
    return book.get_sheet_by_name(name), found


def _named(names: list[str], wanted: str) -> str:
    for name in names:
        if name.casefold() == wanted.casefold():
            return name
    if wanted.isdecimal() and 1 <= float(wanted) <= len(names):
        return names[int(float(wanted)) - 1]
    raise EDAError(
        f"there is no sheet {wanted!r}; --sheet takes one of {', '.join(map(repr, names))}"
    )


def _text(value: object) -> str:
    if isinstance(value, float):
        return Stored(int(value) if value.is_integer() and abs(value) < 1e15 else value)
    if isinstance(value, int) and not isinstance(value, bool):
        return Stored(value)
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    return trimmed(str(value))
