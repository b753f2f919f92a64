"""Vectors for median polish."""

import numpy as np
from numpy.typing import ArrayLike

import edapac as eda

from ..._base.types import FloatArray
from ...legacy import abcs
from .._case import Case, Fields, Level, floats, magnitude, picked
from .._method import ROUNDING, Bounds, Convention, Draws, Forms, Method, Named, long_table

_SIDES = ("rows", "columns")
_UNCENTRED = Convention(
    "no final centring",
    {
        "last": "the median of the effects swept last is not moved into the common value, "
        "as in R's medpolish()",
        "both": "the effects keep their medians, and the common value is 0",
    },
)
_TURNED = Convention("the other order", {True: "rows and columns are swept in the other order"})


def _polish(table: object, half_steps: int = 4, start: str = "rows") -> Fields:
    return {"table": table, "half_steps": half_steps, "start": start}


def _published(dataset: str) -> FloatArray:
    values, rows, columns = long_table(dataset)
    table = np.full((max(rows), max(columns)), np.nan)
    table[np.subtract(rows, 1), np.subtract(columns, 1)] = values
    return table


def _has_comparisons(table: ArrayLike, common: float) -> bool:
    """An empty cell may or may not get one, and the divisor must not be mostly rounding error."""
    return not np.isnan(floats(table)).any() and abs(common) > 0.01 * magnitude(table)


class MedianPolish(Method):
    name = "median_polish"
    data = "table"
    conventions = (_UNCENTRED, _TURNED)

    def fixed(self) -> Named:
        yield "exhibit-8-3", _polish(_published("parachuting"), start="columns")
        for half_steps in range(1, 5):
            yield f"exhibit-8-{half_steps + 4}", _polish(_published("death_rates"), half_steps)
        yield "exhibit-8-12", _polish(_published("olympic_runs"), start="columns")
        yield "exhibit-8-17", _polish(_published("olympic_runs_log"), start="columns")
        yield "final-centring", _polish([[9, 6, 9, 2], [5, 8, 1, 1], [6, 4, 7, 2]], 2)
        yield "empty-rows", _polish([[10, 12, 14], *[[None] * 3] * 3, [20, 22, 24]])
        yield "empty-cells", _polish([[1, None, 7], [4, 2, None], [None, 9, 3], [8, 5, 6]])
        yield "additive", _polish([[1, 2, 4], [11, 12, 14], [31, 32, 34]])
        yield "constant", _polish([[5, 5], [5, 5]])
        yield "MEDPOL-1", _polish([[987.654], [1]])

    def draw(self, draws: Draws, index: int) -> Fields | None:
        height, width = draws.integer(3, 4 + index % 40 // 5), draws.integer(3, 7)
        noise = floats(draws.batch(height * width, 1)).reshape(height, width) / 4
        effects = np.add.outer(draws.batch(height, 1), draws.batch(width, 1))
        table = (effects + noise).round(2)
        if index % 5 == 4:
            table[draws.integer(0, height - 1), draws.integer(0, width - 1)] = np.nan
        if index % 2 == 0:
            return _polish(table)
        return _polish(table, draws.choice([2, 3, 4, 6, 8]), draws.choice(_SIDES))

    def text(self, given: Fields, center: bool = True) -> Fields:
        fit = eda.median_polish(**given | {"table": floats(given["table"])}, center=center)
        fields = picked(fit, "common", "row_effects", "column_effects", "residuals")
        if _has_comparisons(given["table"], fit.common):
            fields["comparison_values"] = fit.comparison_values
        return fields

    def printed(self, given: Fields) -> Fields:
        table = floats(given["table"])
        filled = ~np.isnan(table)
        rows, columns = np.argwhere(filled).T + 1
        steps = given["half_steps"], _SIDES.index(given["start"]) + 1
        fit = abcs.medpol(table[filled], rows, columns, table.shape[0], table.shape[1], *steps)
        fields = {"common": fit.g, "row_effects": fit.re, "column_effects": fit.ce}
        cells = {"residuals": fit.resid}
        if _has_comparisons(given["table"], fit.g):
            compared = abcs.twcvs(fit.resid, rows, columns, fit.re, fit.ce, fit.g)
            cells["comparison_values"] = compared.cvals
        for name, values in cells.items():
            table[filled] = values
            fields[name] = table.copy()
        return fields | {"err": fit.err}

    def tolerance(self, field: str, given: Fields, expected: Fields, level: Level) -> Bounds | None:
        size = magnitude(given["table"])
        if field == "comparison_values":
            growth = size / abs(expected["common"])
            return ROUNDING[level] * size * growth, ROUNDING[level] * growth
        return ROUNDING[level] * size, ROUNDING[level]

    def under(self, case: Case, answer: Fields, forms: Forms) -> Fields:
        given = dict(case.input)
        if _TURNED in forms:
            given["start"] = _SIDES[given["start"] == "rows"]
        fields = self.text(given, center=_UNCENTRED not in forms)
        if forms.get(_UNCENTRED) == "both":
            # The sums of the medians swept out differ from the effects by one constant a side.
            shift = np.nanmedian(floats(answer["row_effects"]) - fields["row_effects"])
            fields["row_effects"] = fields["row_effects"] + shift
            fields["column_effects"] = fields["column_effects"] + (fields["common"] - shift)
            fields["common"] = 0.0
        return fields
