"""LET: arithmetic on columns and constants."""

from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import ArrayLike

from .._base.errors import EDAError
from .._base.types import BoolArray, FloatArray
from .._text import number
from ._expressions import Step, parse
from ._functions import ELEMENTWISE, INFIXES, PREFIXES, REARRANGEMENTS, STATISTICS
from ._limits import MOST_ROWS, MOST_VALUES, require_at_most
from ._statement import Command, Statement
from ._worksheet import Column, Worksheet


class _Calculator:
    """Values are arrays, of no dimensions for a single number. `lost` counts new missing ones."""

    def __init__(self, sheet: Worksheet) -> None:
        self._sheet = sheet
        self.lost = 0

    def evaluate(self, steps: Sequence[Step]) -> FloatArray:
        stack: list[FloatArray] = []
        for step in steps:
            with np.errstate(all="ignore"):
                stack.append(np.asarray(self._take(step, stack), dtype=np.float64))
            held = sum(value.size for value in stack)
            require_at_most(held, 2 * MOST_VALUES, "values held in an expression", "use more LETs")
        return stack.pop()

    def _take(self, step: Step, stack: list[FloatArray]) -> ArrayLike:
        action, subject = step
        if action == "number":
            return float(subject)
        if action == "variable":
            is_column = self._sheet.find(subject).kind == "C"
            return self._sheet.numbers(subject) if is_column else self._sheet.constant(subject)
        last = stack.pop()
        if action == "subscript":
            values = self._sheet.numbers(subject)
            return float(values[_row(last, values.size)])
        if action == "infix":
            first = stack.pop()
            if first.ndim and last.ndim and first.size != last.size:
                raise EDAError(
                    f"the columns on the two sides of {subject} must have the same length, "
                    f"but have {first.size:,} and {last.size:,} rows"
                )
            return self._by_element(INFIXES[subject], first, last)
        if action == "prefix" or subject in ELEMENTWISE:
            return self._by_element(PREFIXES.get(subject) or ELEMENTWISE[subject], last)
        if subject in STATISTICS:
            return self._finite(STATISTICS[subject](np.atleast_1d(last)), False)
        values = REARRANGEMENTS[subject](np.atleast_1d(last))
        return self._finite(values, np.isnan(values))

    def _by_element(self, function: Callable[..., ArrayLike], *operands: FloatArray) -> FloatArray:
        missing = np.isnan(operands[0]) | np.isnan(operands[-1])
        return self._finite(function(*operands), missing)

    def _finite(self, values: ArrayLike, missing: BoolArray | bool) -> FloatArray:
        undefined = ~(np.isfinite(values) | missing)
        self.lost += int(undefined.sum())
        return np.where(undefined | missing, np.nan, np.add(values, 0.0))


def _single(value: FloatArray, purpose: str) -> float:
    if value.size != 1:
        raise EDAError(f"{purpose} needs one number, and this is a column of {value.size:,}")
    return float(value.item())


def _row(subscript: FloatArray, rows: int) -> int:
    """A subscript, counted from 0."""
    row = _single(subscript, "a subscript")
    if not (1 <= row <= rows and row.is_integer()):
        shown = number(row, 15) if row == row else "*"
        raise EDAError(f"the subscript must be a whole number from 1 to {rows:,}, not {shown}")
    return int(row) - 1


def _let(statement: Statement) -> None:
    sheet = statement.sheet
    target, subscript, steps = parse(statement.main.text, sheet)
    calculator = _Calculator(sheet)
    value = calculator.evaluate(steps)
    variable = sheet.lookup(target)
    if variable is not None and variable.kind == "K":
        if subscript:
            raise EDAError(f"{sheet.shown(target)} is a constant, so it has no rows")
        statement.results.append((target, _single(value, sheet.shown(target))))
    elif subscript:
        row = _row(calculator.evaluate(subscript), MOST_ROWS)
        old = sheet.numbers(target) if variable in sheet.columns else np.empty(0)
        values = np.pad(old, (0, max(0, row + 1 - old.size)), constant_values=np.nan)
        values[row] = _single(value, "one row")
        statement.results.append((target, Column(values)))
    else:
        statement.results.append((target, Column(np.atleast_1d(value))))
    if calculator.lost:
        count = "1 value is" if calculator.lost == 1 else f"{calculator.lost:,} values are"
        statement.notes.append(f"{count} undefined or too large, and became missing")


COMMANDS = [Command("LET E = expression", _let, free_form=True)]
