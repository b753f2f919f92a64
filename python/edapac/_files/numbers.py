"""From the cells of a column to numbers."""

import math
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

import numpy as np

from .._base.errors import EDAError
from .._base.types import FloatArray
from .cells import Cells, Chunk, Indices, as_bytes, strings
from .decimals import plain_values
from .numerals import (
    MISSING,
    PLAINLY_MISSING,
    Numeral,
    missing_marks,
    parse,
    shown_mark,
    take_apart,
)
from .settings import Notify, ReadOptions
from .splitting import BLANK_DELIMITERS

_CELLS_THAT_SHOW_THE_MARK = 2000
_LIKELY_CODES = (-99, -99.9, -99.99, -999, -999.9, -999.99, -9999, -9999.9, -99999)
_EXACT_INTEGERS = 2.0**53


class _Example(NamedTuple):
    row: int
    cell: str
    meaning: str


@dataclass
class Conversion:
    """Converts one column. `where` names it in messages, after the row.

    `mark_elsewhere` gives the decimal mark that the file's other columns prove, if any.
    """

    where: str
    delimiter: str
    options: ReadOptions
    notify: Notify
    mark_elsewhere: Callable[[], str | None] = lambda: None
    _decimal: str = "point"
    _missing: frozenset[str] = MISSING
    _first: dict[str, _Example] = field(default_factory=dict)
    """The first cell that shows each habit of writing, such as a percent sign."""
    _counts: Counter[str] = field(default_factory=Counter)

    def numbers(self, cells: Cells) -> FloatArray:
        """The values, with NaN for the missing ones."""
        self._decimal = self.options.decimal or self._decimal_mark(cells)
        self._missing = missing_marks(self.options.missing)
        values, start = np.empty(cells.rows.size), 0
        for chunk in cells.chunks:
            stop = start + len(chunk)
            values[start:stop] = self._values(chunk, cells.rows[start:stop])
            start = stop
        for text in self.options.missing:
            mark = parse(text, "comma" if shown_mark(text) == "comma" else "point")
            values[values == mark] = np.nan
        self._refuse_mixtures(values)
        self._name_habits(values)
        return values

    def _values(self, chunk: Chunk, rows: Indices) -> FloatArray:
        """Plain numbers are converted at once, and then the other cells one by one."""
        values = plain_values(as_bytes(chunk), self._decimal)
        others = np.flatnonzero(~(np.abs(values) < _EXACT_INTEGERS))
        texts = [chunk[i] for i in others] if isinstance(chunk, list) else strings(chunk[others])
        values[others] = list(map(self._value, texts, rows[others].tolist()))
        return values

    def _value(self, cell: str, row: int) -> float:
        if (mark := cell.casefold()) in self._missing:
            if mark in MISSING and mark not in PLAINLY_MISSING:
                self._first.setdefault(mark, _Example(row, cell, "missing"))
            return math.nan
        numeral = take_apart(cell)
        value = parse(numeral.digits, self._decimal) if numeral and self._allows(numeral) else None
        if numeral is None or value is None or math.isinf(value):
            raise self._refusal(row, _complaint(cell, row, self._decimal))
        value = -value if numeral.is_negated else value
        is_rounded = abs(value) >= _EXACT_INTEGERS and cell.isdecimal() and f"{value:.0f}" != cell
        habits = {
            f"unit {numeral.unit}": bool(numeral.unit),
            "negated": numeral.is_negated,
            "letter" if numeral.flag.isalpha() else "flag": bool(numeral.flag),
            "rounded": is_rounded,
        }
        for habit in filter(habits.get, habits):
            self._counts[habit] += value != 0 or habit == "letter"
            if habit not in self._first:
                self._first[habit] = _Example(row, cell, f"{value:.15g}")
        return value

    def _refusal(self, row: int, complaint: str) -> EDAError:
        return EDAError(f"row {row}{self.where}: {complaint}")

    def _allows(self, numeral: Numeral) -> bool:
        """A letter after a value is a flag only in a table of blanks, as weather services write."""
        return not numeral.flag.isalpha() or self.delimiter in BLANK_DELIMITERS

    def _refuse_mixtures(self, values: FloatArray) -> None:
        units = [example for habit, example in self._first.items() if habit.startswith("unit ")]
        if units[1:]:
            first, other = units[:2]
            complaint = f"{other.cell!r} is not in the unit of {first.cell!r} in row {first.row}"
            raise self._refusal(other.row, f"{complaint}; convert the column to one unit")
        if 0 < self._counts["unit %"] < np.count_nonzero(np.abs(values) > 0):
            complaint = f"{units[0].cell!r} has a percent sign, and other values have none"
            raise self._refusal(units[0].row, f"{complaint}; write them all in one way")
        if self._counts["letter"] and self._counts["letter"] >= np.isfinite(values).sum():
            row, cell, _ = self._first["letter"]  # these are units, or north and south
            raise self._refusal(row, _complaint(cell, row, self._decimal))

    def _name_habits(self, values: FloatArray) -> None:
        for row, cell, meaning in dict.fromkeys(self._first.values()):
            self.notify(
                f"row {row}{self.where}: {cell!r:.60} is read as {meaning}, and others likewise"
            )
        lowest = np.fmin.reduce(values, initial=0.0)
        if lowest in _LIKELY_CODES and not ((values > lowest) & (values < lowest / 2)).any():
            self.notify(
                f"{lowest:g} is read as a number{self.where.replace(',', ' in', 1)}; "
                f"pass --missing {lowest:g} if it marks a missing value"
            )

    def _decimal_mark(self, cells: Cells) -> str:
        """The first cell with a point or a comma that can be read in only one way decides."""
        doubtful = None
        for cell, row in islice(cells.holding(".,"), _CELLS_THAT_SHOW_THE_MARK):
            mark = shown_mark(cell)
            if mark in ("point", "comma"):
                return mark
            if mark and doubtful is None:
                doubtful = cell, row
        return "point" if doubtful is None else self._settle(*doubtful)

    def _settle(self, cell: str, row: int) -> str:
        """Decide what ``1,234`` or ``1.234`` means when its own column does not tell."""
        digits, unit, _, _ = take_apart(cell) or Numeral(cell)
        if "," in digits:
            custom = {";": "comma", ",": "point"}.get(self.delimiter)
            custom = "point" if unit in ("$", "£") and self.delimiter != ";" else custom
        else:
            custom = None if self.delimiter == ";" or unit == "€" else "point"
        mark = self.mark_elsewhere() or custom
        as_point, as_comma = parse(digits, "point"), parse(digits, "comma")
        if mark is None or (self.delimiter == ";" and custom not in (None, mark)):
            raise EDAError(
                f"row {row}: {cell!r} is ambiguous; pass --decimal point to read it as "
                f"{as_point:.15g}, or --decimal comma to read it as {as_comma:.15g}"
            )
        if "," in digits or mark == "comma":
            other = "point" if mark == "comma" else "comma"
            self.notify(
                f"row {row}: {cell!r} is read as {parse(digits, mark):.15g}; "
                f"pass --decimal {other} if it is {parse(digits, other):.15g}"
            )
        return mark


def _complaint(cell: str, row: int, decimal: str) -> str:
    shown = f"{cell!r:.60}"
    numeral = take_apart(cell)
    if numeral and not numeral.flag.isalpha():
        if parse(numeral.digits, decimal) is not None:
            return f"{shown} is too large for a 64-bit float; correct it, or pass --omit-rows {row}"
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
