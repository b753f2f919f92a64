"""From the cells of a column to numbers."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import islice

import numpy as np

from .._base.errors import EDAError
from .._base.types import FloatArray
from .cells import Cells, strings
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
    _first: dict[str, tuple[int, str, float]] = field(default_factory=dict)
    """The first row, cell and value that shows each habit, such as a percent sign."""
    _with_percent: int = 0
    _with_letter: int = 0

    def numbers(self, cells: Cells) -> FloatArray:
        """The values, with NaN for the missing ones."""
        self._decimal = self.options.decimal or self._decimal_mark(cells)
        missing = missing_marks(self.options.missing)
        values, start = np.empty(cells.rows.size), 0
        for chunk in cells.chunks:
            part = values[start : start + len(chunk)]
            part[:] = np.nan if isinstance(chunk, list) else plain_values(chunk, self._decimal)
            others = np.flatnonzero(~(np.abs(part) < 2.0**53))
            texts = strings(chunk if isinstance(chunk, list) else chunk[others])
            for i, row, cell in zip(
                others, cells.rows[start + others].tolist(), texts, strict=True
            ):
                part[i] = (
                    self._missing(cell, row)
                    if cell.casefold() in missing
                    else self._value(cell, row)
                )
            start += len(chunk)
        for text in self.options.missing:
            mark = parse(text, "comma" if shown_mark(text) == "comma" else "point")
            values[values == mark] = np.nan
        self._review(values)
        return values

    def _missing(self, cell: str, row: int) -> float:
        if cell.casefold() in MISSING and cell.casefold() not in PLAINLY_MISSING:
            self._first.setdefault(f"missing {cell}", (row, cell, math.nan))
        return math.nan

    def _value(self, cell: str, row: int) -> float:
        value = parse(cell, self._decimal)
        if value is None and (numeral := take_apart(cell)) and self._allows(numeral):
            value = parse(numeral.digits, self._decimal)
            if value is not None:
                value = -value if numeral.is_negated else value
                self._remember(numeral, (row, cell, value))
        if value is None or math.isinf(value):
            raise EDAError(f"row {row}{self.where}: {_complaint(cell, row, self._decimal)}")
        if (
            abs(value) >= 2.0**53
            and cell.lstrip("-").isdecimal()
            and int(value) != int(cell[-400:])
        ):
            self._first.setdefault("rounded", (row, cell, value))
        return value

    def _allows(self, numeral: Numeral) -> bool:
        """A letter after a value is a flag only in a table of blanks, as weather services write."""
        return not numeral.flag.isalpha() or self.delimiter in BLANK_DELIMITERS

    def _remember(self, numeral: Numeral, example: tuple[int, str, float]) -> None:
        habits = {f"unit {numeral.unit}": numeral.unit, "negated": numeral.is_negated}
        habits["letter" if numeral.flag.isalpha() else "flag"] = numeral.flag
        for habit in filter(habits.get, habits):
            self._first.setdefault(habit, example)
        self._with_percent += numeral.unit in ("%", "‰") and example[2] != 0
        self._with_letter += numeral.flag.isalpha()

    def _review(self, values: FloatArray) -> None:
        """Refuse a column that mixes units, and name each habit that was interpreted."""
        units = [example for habit, example in self._first.items() if habit.startswith("unit ")]
        if units[1:]:
            raise EDAError(
                f"row {units[1][0]}{self.where}: {units[1][1]!r} is not in the unit of "
                f"{units[0][1]!r} in row {units[0][0]}; convert the column to one unit"
            )
        present = int(np.count_nonzero(~np.isnan(values)))
        if 0 < self._with_percent < present - np.count_nonzero(values == 0):
            raise EDAError(
                f"row {units[0][0]}{self.where}: {units[0][1]!r} has a percent sign, and other "
                "values have none; write them all in one way"
            )
        if self._with_letter >= present > 0:  # units, or north and south
            row, cell, _ = self._first["letter"]
            raise EDAError(f"row {row}{self.where}: {_complaint(cell, row, self._decimal)}")
        for row, cell, value in dict.fromkeys(self._first.values()):
            meaning = (
                "missing"
                if math.isnan(value)
                else f"{value:.17g}"
                if abs(value) >= 2.0**53
                else f"{value:.15g}"
            )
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
        """The first of the cells with a point or a comma that can be read in only one way decides."""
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
