"""Axes with nice steps, and their numbers written exactly."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Context, Decimal
from enum import IntEnum
from typing import NamedTuple

from .._fortran import core as fortran

_EXACT = Context(prec=40)
_SHORT = 9  # A number of up to this many characters never takes an exponent.


class Rule(IntEnum):
    """Which edge a cell holds: the rules of the Fortran module ``edapac_axis``."""

    COLUMNS = 0
    ZERO_ABOVE = 1
    ZERO_BELOW = 2


class Cells(NamedTuple):
    """Cells `first` to `last`, counted from zero, each ``tenths / 10 * 10**exponent`` wide."""

    tenths: int
    exponent: int
    first: int
    last: int
    rule: int


@dataclass(frozen=True)
class Axis:
    """The cells of an axis, and the number of the edge at which it ends."""

    cells: Cells
    end: int

    @property
    def length(self) -> int:
        """The number of cells."""
        return self.cells.last - self.cells.first + 1

    def edge(self, number: int) -> Decimal:
        """The value that lies `number` steps from zero."""
        return Decimal(f"{number * self.cells.tenths}e{self.cells.exponent - 1}").normalize(_EXACT)

    def labels(self, numbers: Iterable[int]) -> list[str]:
        """Those values in one style, with no digit lost."""
        edges = [self.edge(number) for number in numbers]
        decimals = max(0, *(-int(edge.as_tuple().exponent) for edge in edges))
        plain = [f"{edge:.{decimals}f}" for edge in edges]
        scientific = [f"{edge:e}".replace("+", "") if edge else "0" for edge in edges]
        tolerable = max(_SHORT, 2 + max(map(len, scientific)))
        return plain if max(map(len, plain)) <= tolerable else scientific


def fit_axis(low: float, high: float, room: int, rule: Rule, epsilon: float) -> Axis:
    """The finest axis that holds `low` to `high` in `room` cells, for data of that precision."""
    cells, end = fortran.nice_axis(low, high, room, rule, epsilon)
    return Axis(Cells(*cells.tolist()), end)


def ruler(axis: Axis, indent: int, width: int) -> list[str]:
    """A scale for columns that start after `indent`: a line of ticks, and a line of their values.

    Where fewer than two values fit in `width`, a third line gives the step.
    """
    first, last = axis.cells.first, axis.cells.last
    every = 10 if axis.length > 30 else 5
    numbers = range(first + -first % every, last + 1, every) or [first]
    ticks, values = ["."] * axis.length, ""
    for number, text in zip(numbers, axis.labels(numbers), strict=True):
        start = max(0, min(indent + number - first - len(text) // 2, width - len(text)))
        if not values or start > len(values):
            values = values.ljust(start) + text
            ticks[number - first] = "|"
    lines = [" " * indent + "".join(ticks), values]
    return lines if ticks.count("|") > 1 else [*lines, f"step {axis.labels([1])[0]}"]
