"""PRINT and DESCRIBE."""

import math
from collections.abc import Sequence
from itertools import groupby, zip_longest

import numpy as np

from .. import _text
from .._base.types import FloatArray
from ._functions import STATISTICS, Statistic, mean, of_present, rescaled
from ._limits import MOST_PRINTED, require_at_most
from ._statement import Command, Statement
from ._worksheet import Column

_GAP = 2


def _texts(values: FloatArray) -> list[str]:
    """Numbers in full if all are short, and otherwise to six digits of a typical one."""
    texts = _text.as_typed(values)
    if texts is None:
        noise = float(np.nanmax(np.abs(values))) * _text.ROUNDING_ERROR
        texts = _text.column(values, _digits(values), scale=_text.typical_size(values, noise))
    return ["*" if math.isnan(value) else text for text, value in zip(texts, values, strict=True)]


def _digits(values: FloatArray) -> int:
    """Enough to show the range of values that are close together."""
    present = values[~np.isnan(values)].tolist() or [0.0]
    size, spread = max(map(abs, present)), max(present) - min(present)
    return _text.digits_to_resolve(size, spread if spread > size * _text.ROUNDING_ERROR else 0)


def _cells(column: Column) -> list[str]:
    if not column.labels:
        return _texts(column.values)
    return [column.labels[int(k) - 1] if k == k else "*" for k in column.values.tolist()]


def _tables(margin: Sequence[str], columns: Sequence[Sequence[str]], width: int) -> list[str]:
    """Columns beside a margin, in as many tables as the width calls for."""
    groups: list[list[Sequence[str]]] = []
    room, full_room = 0, width - max(map(_text.width, margin))
    for column in columns:
        needed = _GAP + max(map(_text.width, column))
        if needed > room:
            groups.append([])
            room = full_room
        groups[-1].append(column)
        room -= needed
    tables = []
    for group in groups:
        rows = zip_longest(margin[: max(map(len, group))], *group, fillvalue="")
        tables.append("\n".join(_text.grid(list(rows), gap=_GAP)))
    return tables


def _across(title: str, cells: list[str], width: int) -> str:
    """A lone column, written along the lines."""
    each = max(map(_text.width, cells)) + _GAP
    count = max(1, width // each)
    padded = [_text.pad(cell, each) for cell in cells]
    return "\n".join(
        [title, *("".join(padded[i : i + count]) for i in range(0, len(cells), count))]
    )


def _print(statement: Statement) -> None:
    sheet = statement.sheet
    variables = [sheet.find(reference) for reference in statement.main.references]
    size = sum(sheet.column(v).values.size for v in variables if v.kind == "C")
    require_at_most(size, MOST_PRINTED, "values in one PRINT")
    for kind, group in groupby(variables, key=lambda variable: variable.kind):
        titled = [(_text.label(sheet.title(variable)), variable) for variable in group]
        if kind == "K":
            rows = [[title, *_texts(np.array([sheet.constant(v)]))] for title, v in titled]
            statement.displays.append("\n".join(_text.grid(rows)))
            continue
        columns = [[title, *_cells(sheet.column(variable))] for title, variable in titled]
        if len(columns) == 1:
            statement.displays.append(_across(columns[0][0], columns[0][1:], statement.width))
            continue
        longest = max(map(len, columns))
        require_at_most(longest * len(columns), 10 * MOST_PRINTED, "cells in one PRINT")
        margin = ["ROW", *(f"{row:>{max(3, len(str(longest)))}}" for row in range(1, longest))]
        statement.displays += _tables(margin, columns, statement.width)


def _trimmed_mean(values: FloatArray) -> float:
    """The mean without 5% of the values at each end, to the nearest whole number of them."""
    cut = (values.size + 10) // 20
    return mean(np.sort(values)[cut : values.size - cut])


def _quartile(p: float) -> Statistic:
    """Minitab interpolates at position p(n + 1), so this is not a hinge."""
    return of_present(rescaled(lambda values: float(np.quantile(values, p, method="weibull"))))


_SUMMARY: dict[str, Statistic] = {
    "N": STATISTICS["N"],
    "N*": STATISTICS["NMISS"],
    "MEAN": mean,
    "MEDIAN": STATISTICS["MEDIAN"],
    "TRMEAN": of_present(_trimmed_mean),
    "STDEV": STATISTICS["STDEV"],
    "SEMEAN": of_present(rescaled(lambda v: STATISTICS["STDEV"](v) / math.sqrt(v.size))),
    "MIN": STATISTICS["MINIMUM"],
    "MAX": STATISTICS["MAXIMUM"],
    "Q1": _quartile(0.25),
    "Q3": _quartile(0.75),
}


def _describe(statement: Statement) -> None:
    columns = []
    for reference in statement.main.references:
        values = statement.sheet.numbers(reference)
        digits = _digits(values)
        summary = {name: statistic(values) for name, statistic in _SUMMARY.items()}
        cells = [
            _text.number(value, 6 if name in ("STDEV", "SEMEAN") else digits)
            if math.isfinite(value)
            else "*"
            for name, value in summary.items()
        ]
        columns.append([_text.label(statement.sheet.title(reference)), *cells])
    statement.displays += _tables(["", *_SUMMARY], columns, statement.width)


COMMANDS = [Command("PRINT E...E", _print), Command("DESCRIBE C...C", _describe)]
