"""Vectors for coded tables."""

import numpy as np
from numpy.typing import ArrayLike

import edapac as eda

from ...legacy import abcs
from .._case import Case, Fields, floats, picked
from .._method import Draws, Forms, Method, Named, long_table
from .hinges import ON_FENCE, QUARTILES, beyond, clear_of_fences, hinges_under

_CHOICES = ("extreme", "maximum", "minimum")


def _cells(
    values: ArrayLike, rows: ArrayLike, columns: ArrayLike, choose: str = "extreme"
) -> Fields:
    return {"values": values, "rows": rows, "columns": columns, "choose": choose}


def _filled(values: list[float], width: int) -> Fields:
    places = np.arange(len(values))
    return _cells(values, places // width + 1, places % width + 1)


class CodedTable(Method):
    name = "coded_table"
    data = "values"
    conventions = (QUARTILES, ON_FENCE)

    def fixed(self) -> Named:
        yield "exhibit-7-2", _cells(*long_table("death_rates"))
        yield "exhibit-7-4-minimum", _cells(*long_table("poisons"), "minimum")
        yield "exhibit-7-4-maximum", _cells(*long_table("poisons"), "maximum")
        yield "exhibit-7-6", _cells(*long_table("monthly_birthrate"))
        yield "on-the-fences", _filled([-3, 2, 3, 4, 5, 6, 7, 8, 13], 3)
        yield "on-the-outer-fences", _filled([-9, 2, 3, 4, 5, 6, 7, 8, 19], 3)
        yield "CTBL-1", _filled([-20, -5, 3, 4, 4.5, 5, 5, 5.5, 6, 7, 14, 40], 4)
        yield "hinges-are-not-percentiles", _filled([1, 2, 3, 4, 5, 6, 10, 14], 4)
        yield "empty-cells", _cells([1, 2, 3, 4, 5, 60], [1, 1, 2, 2, 3, 3], [1, 2, 1, 3, 2, 3])
        yield "replicates", _cells([-9, 4, 1, 2, 3, -1], [1, 1, 1, 2, 2, 2], [1, 1, 2, 1, 2, 2])

    def draw(self, draws: Draws, index: int) -> Fields | None:
        height, width = draws.integer(2, 7), draws.integer(3, 7)
        copies = 2 if index % 4 == 3 else 1
        cells = [(i + 1, j + 1) for i in range(height) for j in range(width)] * copies
        if index % 4 == 2:
            del cells[draws.integer(0, len(cells) - 1)]
        values = draws.batch(len(cells), draws.choice([0, 2]), wild=0.2)
        if not clear_of_fences(values) or (copies > 1 and any(v and -v in values for v in values)):
            return None
        choose = draws.choice(_CHOICES) if copies > 1 else "extreme"
        return _cells(values, [row for row, _ in cells], [place for _, place in cells], choose)

    def _table(self, given: Fields) -> eda.CodedTable:
        labels = {name: given[name] for name in ("rows", "columns", "choose")}
        return eda.coded_table(given["values"], **labels)

    def text(self, given: Fields) -> Fields:
        table = self._table(given)
        return {"codes": ["".join(row) for row in table.codes], "hinges": table.hinges}

    def printed(self, given: Fields) -> Fields:
        rows, columns = given["rows"], given["columns"]
        height, width, rule = max(rows), max(columns), _CHOICES.index(given["choose"]) + 1
        shown = abcs.ctbl(given["values"], rows, columns, height, width, rule)
        codes = [line[1::2].ljust(width)[:width] for line in shown.text.split("\n")[:height]]
        info = abcs.yinfo(given["values"])
        return {"codes": codes, "hinges": [info.hl, info.hh], **picked(shown, "text", "err")}

    def under(self, case: Case, answer: Fields, forms: Forms) -> Fields:
        cells = floats(self._table(case.input).values)
        hinges = hinges_under(floats(case.input["values"]), forms)
        steps = sum(beyond(cells, hinges, k, ON_FENCE in forms) * 1 for k in (0, 1.5, 3))
        signs = np.array(list("M=-.+#P" if case.level == "text" else "M=-.+XP"))
        codes = np.where(
            np.isnan(cells), " ", signs[3 + np.where(cells < hinges[0], -1, 1) * steps]
        )
        return {"codes": ["".join(row) for row in codes], "hinges": hinges}
