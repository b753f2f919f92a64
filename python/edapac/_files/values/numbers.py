"""From the cells of a column to numbers."""

import math
from collections import Counter
from collections.abc import Callable
from itertools import islice
from typing import NamedTuple

import numpy as np

from ..._base.errors import EDAError
from ..._base.types import FloatArray
from ..cells import BLANK_DELIMITERS, Cells, strings
from ..settings import Request
from .fast_numbers import plain_values
from .numerals import MISSING, PLAINLY_MISSING, Numeral, parse, shown_mark, take_apart

_CELLS_THAT_SHOW_THE_MARK = 2000
_LIKELY_CODES = (-99, -99.9, -99.99, -999, -999.9, -999.99, -9999, -9999.9, -99999)
_EXACT_INTEGERS = 2.0**53


def to_numbers(
    cells: Cells,
    delimiter: str,
    request: Request,
    mark_elsewhere: Callable[[], str | None] = lambda: None,
) -> FloatArray:
    """The values, with NaN for the missing ones.

    `mark_elsewhere` gives the decimal mark that the file's other columns prove, if any.
    """
    decimal = request.decimal or _decimal_mark(cells, delimiter, request, mark_elsewhere)
    habits = _Habits(cells.where, decimal, delimiter, request)
    values, start = np.empty(cells.rows.size), 0
    for chunk in cells.chunks:  # plain numbers at once, and then the other cells one by one
        part = plain_values(chunk, decimal)
        others = np.flatnonzero(~(np.abs(part) < _EXACT_INTEGERS))
        texts = [chunk[i] for i in others] if isinstance(chunk, list) else strings(chunk[others])
        part[others] = list(map(habits.value, texts, cells.rows[start + others].tolist()))
        values[start : start + part.size] = part
        start += part.size
    for text in request.missing:
        values[values == parse(text, "comma" if shown_mark(text) == "comma" else "point")] = np.nan
    habits.refuse_mixtures(values)
    habits.report()
    lowest = np.fmin.reduce(values, initial=0.0)
    if lowest in _LIKELY_CODES and not ((values > lowest) & (values < lowest / 2)).any():
        request.notify(
            f"{lowest:g} is read as a number{cells.where.replace(',', ' in', 1)}; "
            f"pass --missing {lowest:g} if it marks a missing value"
        )
    return values


class _Example(NamedTuple):
    row: int
    cell: str
    meaning: str


class _Habits:
    """Reads the cells that are no plain numbers, and keeps track of how they are written.

    A habit is a unit, an accountant's minus, a flag, a rounded integer, or a mark for missing.
    """

    def __init__(self, where: str, decimal: str, delimiter: str, request: Request) -> None:
        self._where, self._decimal, self._request = where, decimal, request
        # A letter after a value is a flag only in a table of blanks, as weather services write.
        self._allows_letters = delimiter in BLANK_DELIMITERS
        self._first: dict[str, _Example] = {}
        self._counts: Counter[str] = Counter()

    def value(self, cell: str, row: int) -> float:
        if (mark := cell.casefold()) in self._request.missing_marks:
            if mark in MISSING and mark not in PLAINLY_MISSING:
                self._first.setdefault(mark, _Example(row, cell, "missing"))
            return math.nan
        numeral, value = take_apart(cell), None
        if numeral and (self._allows_letters or not numeral.flag.isalpha()):
            value = parse(numeral.digits, self._decimal)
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

    def refuse_mixtures(self, values: FloatArray) -> None:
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

    def report(self) -> None:
        for row, cell, meaning in dict.fromkeys(self._first.values()):
            self._request.notify(
                f"row {row}{self._where}: {cell!r:.60} is read as {meaning}, and others likewise"
            )

    def _refusal(self, row: int, complaint: str) -> EDAError:
        return EDAError(f"row {row}{self._where}: {complaint}")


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


def _decimal_mark(
    cells: Cells, delimiter: str, request: Request, mark_elsewhere: Callable[[], str | None]
) -> str:
    """The first cell with a point or a comma that can be read in only one way decides."""
    doubtful = None
    for cell, row in islice(cells.holding(".,"), _CELLS_THAT_SHOW_THE_MARK):
        mark = shown_mark(cell)
        if mark in ("point", "comma"):
            return mark
        if mark and doubtful is None:
            doubtful = cell, row
    if doubtful is None:
        return "point"

    # The column does not tell what 1,234 or 1.234 means. Other columns may, or else custom.
    cell, row = doubtful
    digits, unit, _, _ = take_apart(cell) or Numeral(cell)
    if "," in digits:
        custom = {";": "comma", ",": "point"}.get(delimiter)
        custom = "point" if unit in ("$", "£") and delimiter != ";" else custom
    else:
        custom = None if delimiter == ";" or unit == "€" else "point"
    mark = mark_elsewhere() or custom
    as_point, as_comma = parse(digits, "point"), parse(digits, "comma")
    if mark is None or (delimiter == ";" and custom not in (None, mark)):
        raise EDAError(
            f"row {row}: {cell!r} is ambiguous; pass --decimal point to read it as "
            f"{as_point:.15g}, or --decimal comma to read it as {as_comma:.15g}"
        )
    if "," in digits or mark == "comma":
        other = "point" if mark == "comma" else "comma"
        request.notify(
            f"row {row}: {cell!r} is read as {parse(digits, mark):.15g}; "
            f"pass --decimal {other} if it is {parse(digits, other):.15g}"
        )
    return mark
