"""The columns of a file that has been read, as numbers or as labels."""

import difflib
import math
import re
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from unicodedata import normalize

import numpy as np

from .._base.errors import EDAError
from .._base.types import FloatArray
from .layout import fold
from .numerals import MISSING, is_number, is_numeral, parse, shown_mark
from .settings import Notify, ReadOptions, Row

_NOT_PLAIN = re.compile(r"[^0-9.eE+\- ]")
_SAMPLE_ROWS = 1000


@dataclass
class DataFile:
    """Rows of cells under optional names. Columns are counted from 0.

    Attributes
    ----------
    names : list of str
        A name for each column. It is empty where the file gives none.
    has_header : bool
    rows : list of Row
    title : str or None
        The line above bare numbers.
    """

    names: list[str]
    has_header: bool
    rows: list[Row]
    title: str | None
    delimiter: str
    options: ReadOptions
    notify: Notify
    _noted: bool = False

    def with_first_row_as_header(self) -> "DataFile":
        """The same file, for a reader who knows that its first row holds the names."""
        return replace(self, names=self.rows[0].cells, has_header=True, rows=self.rows[1:])

    def name(self, column: int) -> str:
        """A column's name, or its number in words."""
        return normalize("NFC", self.names[column]) or f"column {column + 1}"

    def find(self, wanted: str) -> int:
        """The column with a name, in any letter case, or with a number counted from 1."""
        for same in (str, fold):
            found = [j for j, name in enumerate(self.names) if name and same(name) == same(wanted)]
            if len(found) > 1:
                numbers = " and ".join(str(j + 1) for j in found)
                raise EDAError(f"columns {numbers} are both {wanted!r}; give the number instead")
            if found:
                return found[0]
        if wanted.isdecimal() and 1 <= float(wanted) <= len(self.names):
            return int(float(wanted)) - 1
        if not self.has_header:
            raise EDAError(
                f"there is no column {wanted!r}, since no header was found; "
                f"give a number from 1 to {len(self.names)}, or --header ROW"
            )
        close = difflib.get_close_matches(wanted, self.names) if len(self.names) > 12 else None
        known = ", ".join(map(repr, close or [name for name in self.names if name][:12]))
        raise EDAError(f"there is no column {wanted!r}; the header has {known}")

    def cells(self, column: int) -> list[str]:
        """A column's text."""
        return [cells[column] if column < len(cells) else "" for _, cells in self.rows]

    def filled_columns(self) -> list[int]:
        """The columns that have a name or any content."""
        return [j for j, name in enumerate(self.names) if name or any(self.cells(j))]

    def numeric_columns(self) -> list[int]:
        """The columns that hold mostly numbers. A stray word does not hide such a column."""
        return [j for j in range(len(self.names)) if self._is_numeric(self.cells(j))]

    def numbers(self, column: int) -> FloatArray:
        """A column's values, with NaN for the missing ones."""
        self.require_rectangle()
        where = f", {self.name(column)!r}" if self.names[column] else f", column {column + 1}"
        return self._convert(self.cells(column), [row.number for row in self.rows], where)

    def all_numbers(self) -> FloatArray:
        """Every cell, in reading order."""
        cells = [cell for row in self.rows for cell in row.cells]
        return self._convert(cells, [row.number for row in self.rows for _ in row.cells], "")

    def labels(self, column: int) -> list[Hashable]:
        """A column's labels, with None for the missing ones. ``NA`` among words is a label."""
        self.require_rectangle()
        cells = self.cells(column)
        distinct = {cell for cell in cells if cell.casefold() not in self._missing}
        values = {cell: parse(cell, "comma" if "," in cell else "point") for cell in distinct}
        meaning: dict[str, Hashable]
        if all(v is not None and abs(v) < 1e15 for v in values.values()) and not any(
            re.match(r"0\d", cell) or shown_mark(cell) == "either" for cell in distinct
        ):
            meaning = {c: int(v) if v is not None and v % 1 == 0 else v for c, v in values.items()}
        else:
            absent = {"", "*", *(text.casefold() for text in self.options.missing)}
            meaning = {c: normalize("NFC", c) for c in set(cells) if c.casefold() not in absent}
        return [meaning.get(cell) for cell in cells]

    def require_rectangle(self) -> None:
        """Refuse rows whose cells cannot be assigned to columns with certainty."""
        self._note_headless()
        if self._misfit is None:
            return
        row, width = self._misfit
        shown = " ".join(map(repr, row.cells[:8]))
        raise EDAError(
            f"row {row.number} has {len(row.cells)} cells ({shown:.80}) where the table has "
            f"{width}; quote a cell that holds the delimiter, write NA for a missing value, "
            f"or pass --delimiter or --omit-rows {row.number}"
        )

    def _note_headless(self) -> None:
        first = self.rows[0]
        if self._noted or self.has_header or self.options.header is not None or not self.names[1:]:
            return
        self._noted = True
        if any(
            any(map(str.isalpha, c)) and not is_number(c) and c.casefold() not in self._missing
            for c in first.cells
        ):
            self.notify(
                f"row {first.number} is read as data; pass --header {first.number} if it has names"
            )

    @cached_property
    def _misfit(self) -> tuple[Row, int] | None:
        by_blanks = self.delimiter in ("blank", "aligned")
        width = len(self.names) if self.has_header else len(self.rows[0].cells)
        if not self.has_header and not by_blanks:
            return None
        for row in self.rows:
            if len(row.cells) > width or (by_blanks and len(row.cells) < width):
                return row, width
        return None

    @cached_property
    def _missing(self) -> frozenset[str]:
        return MISSING | {text.casefold() for text in self.options.missing}

    def _is_numeric(self, cells: Sequence[str]) -> bool:
        present = [cell for cell in cells if cell.casefold() not in self._missing][:_SAMPLE_ROWS]
        return 2 * sum(map(is_numeral, present)) >= len(present) > 0

    def _convert(self, cells: list[str], rows: list[int], where: str) -> FloatArray:
        decimal = self._decimal_mark(cells, rows)
        if (
            decimal == "point"
            and not self.options.missing
            and not _NOT_PLAIN.search(" ".join(cells))
        ):
            try:
                plain = np.array([float(cell or "nan") for cell in cells])
            except ValueError:
                pass
            else:
                if not np.isinf(plain).any():
                    return plain
        values = np.full(len(cells), np.nan)
        for i, cell in enumerate(cells):
            if cell.casefold() not in self._missing:
                value = parse(cell, decimal)
                if value is None or math.isinf(value):
                    raise EDAError(f"row {rows[i]}{where}: {_complaint(cell, rows[i], decimal)}")
                values[i] = value
        marks = [
            parse(text, "comma" if shown_mark(text) == "comma" else "point")
            for text in self.options.missing
        ]
        values[np.isin(values, [mark for mark in marks if mark is not None])] = np.nan
        return values

    def _decimal_mark(self, cells: list[str], rows: list[int]) -> str:
        if self.options.decimal:
            return self.options.decimal
        doubtful = None
        for cell, row in zip(cells, rows, strict=True):
            mark = shown_mark(cell)
            if mark in ("point", "comma"):
                return mark
            if mark and doubtful is None:
                doubtful = cell, row
        return "point" if doubtful is None else self._settle(*doubtful)

    @cached_property
    def _mark_elsewhere(self) -> str | None:
        """The decimal mark that the first rows of the numeric columns prove, if they agree."""
        sample = (c for j in self.numeric_columns() for c in self.cells(j)[:_SAMPLE_ROWS])
        marks = set(map(shown_mark, sample)) & {"point", "comma"}
        return marks.pop() if len(marks) == 1 else None

    def _settle(self, cell: str, row: int) -> str:
        """Decide what ``1,234`` or ``1.234`` means when its own column does not tell."""
        if "," in cell:
            custom = {";": "comma", ",": "point"}.get(self.delimiter)
        else:
            custom = None if self.delimiter == ";" else "point"
        mark = self._mark_elsewhere or custom
        as_point, as_comma = parse(cell, "point"), parse(cell, "comma")
        if mark is None or (self.delimiter == ";" and custom not in (None, mark)):
            raise EDAError(
                f"row {row}: {cell!r} is ambiguous; pass --decimal point to read it as "
                f"{as_point:.15g}, or --decimal comma to read it as {as_comma:.15g}"
            )
        if "," in cell or mark == "comma":
            other = "point" if mark == "comma" else "comma"
            self.notify(
                f"row {row}: {cell!r} is read as {parse(cell, mark):.15g}; "
                f"pass --decimal {other} if it is {parse(cell, other):.15g}"
            )
        return mark


def _complaint(cell: str, row: int, decimal: str) -> str:
    shown = f"{cell!r:.60}"
    if parse(cell, decimal) is not None:
        return f"{shown} is too large for a 64-bit float; correct it, or pass --omit-rows {row}"
    if is_number(cell):
        other = "point" if decimal == "comma" else "comma"
        return (
            f"{shown} has a decimal {other}, but the column is read with a decimal {decimal}; "
            f"correct it, or pass --decimal {other}"
        )
    if cell.startswith("="):
        return f"{shown} is a formula with no saved value; open and save the file in a spreadsheet"
    return (
        f"{shown} is not a number; correct it, pass --missing {shown} if it marks a missing "
        f"value, or pass --omit-rows {row}"
    )
