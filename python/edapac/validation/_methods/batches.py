"""Vectors for letter values, boxplots and coded tables."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ... import boxplot, coded_table, letter_values
from ..._base.types import FloatArray
from ...legacy import abcs
from .._case import Case, Fields, Level
from .._method import Bounds, Draws, Method, Named, column, floats, long_table, picked
from .hinges import ON_FENCE, QUARTILES, beyond, clear_of_fences, fence_is_outside, hinges_under

_HARD_BATCHES: dict[str, list[float]] = {
    "hinges-are-not-percentiles": [1, 2, 3, 4, 5, 6, 10, 14],
    "one-to-six": [1, 2, 3, 4, 5, 6],
    "equal-hinges": [5, 5, 5, 5, 5, 5, 9],
    "on-the-fence": [1, 2, 3, 4, 5, 6, 10],
    "on-the-lower-fence": [-2, 2, 3, 4, 5, 6, 7],
    "on-the-outer-fence": [1, 2, 3, 4, 5, 6, 14.5],
    "just-beyond-the-fence": [1, 2, 3, 4, 5, 6, 7, 8, 13.1],
    "YINFO-1": [1, 2, 3, 4, 7],
    "YINFO-2": [1, 5, 5, 5, 9],
    "BOXP-1": [-2, -2, 2, 2],
    "LVALS-1": [1, 2, 3],
    "constant": [7, 7, 7, 7, 7],
    "tiny-values": [3e-20, 1e-20, 4e-20, 1.5e-20, 9e-19, 2e-20, 6e-20],
    "large-offset": [1000003.25, 1000001.5, 1000004, 1000001, 1000025, 1000009.75, 1000002],
}


class _Batch(Method):
    def fixed(self) -> Named:
        yield "exhibit-2-3", {"y": column("nj_counties", "area")}
        yield "exhibit-2-6", {"y": column("march_precipitation", "inches")}
        yield "exhibit-3-3", {"y": column("precipitation_ph", "ph")}
        yield "exhibit-7-2", {"y": column("death_rates", "rate")}
        for name, y in _HARD_BATCHES.items():
            yield name, {"y": y}

    def draw(self, draws: Draws, index: int) -> Fields | None:
        y = draws.batch(4 + index % 40 + 3 * (index % 40 // 4) ** 2 // 2, draws.choice([0, 1, 3]))
        return {"y": y} if clear_of_fences(y) else None


class LetterValues(_Batch):
    name = "letter_values"
    conventions = (QUARTILES,)

    def text(self, given: Fields) -> Fields:
        letters = letter_values(given["y"])
        fields = picked(letters, "median", "hinges") | {"extremes": _extremes(given["y"])}
        if letters.n < 4:  # The text does not say which rows so few values have.
            return fields
        return fields | picked(letters, "depths", "lower", "upper", "mids", "spreads")

    def printed(self, given: Fields) -> Fields:
        found = abcs.lvals(given["y"])
        if found.err:
            return {"err": found.err}
        fields = {"median": found.ylv[0, 0], "hinges": found.ylv[1], "extremes": found.ylv[-1]}
        fields |= {"depths": found.d, **_rows(*found.ylv.T)}
        return fields | {"text": abcs.lvprnt(found.d, found.ylv).text, "err": 0}

    def tolerance(self, field: str, given: Fields, expected: Fields, level: Level) -> Bounds | None:
        return None if field == "depths" else super().tolerance(field, given, expected, level)

    def under(self, case: Case, answer: Fields, forms: Fields) -> Fields:
        y = floats(case.input["y"])
        fields = {"hinges": hinges_under(y, forms)}
        if "lower" in case.expected:
            areas = np.append(0.5 ** np.arange(1, len(case.expected["lower"])), 0)
            lower, upper = np.quantile(y, [areas, 1 - areas], method=forms["quantiles"])
            lower[0] = upper[0] = case.expected["median"]
            fields |= _rows(lower, upper)
        return fields


def _rows(lower: FloatArray, upper: FloatArray) -> Fields:
    return {"lower": lower, "upper": upper, "mids": (lower + upper) / 2, "spreads": upper - lower}


def _extremes(values: FloatArray) -> list[float]:
    return [float(min(values)), float(max(values))]


class Boxplot(_Batch):
    name = "boxplot"
    conventions = (QUARTILES, ON_FENCE)

    def fixed(self) -> Named:
        yield from super().fixed()
        percent, regions = column("irs_audits", "percent"), column("irs_audits", "region")
        for wanted in dict.fromkeys(regions):
            y = [value for value, region in zip(percent, regions, strict=True) if region == wanted]
            if clear_of_fences(y):
                yield f"exhibit-3.6-{wanted.lower().replace(' ', '-')}", {"y": y}

    def text(self, given: Fields) -> Fields:
        names = "median", "hinges", "inner_fences", "adjacent", "outside", "far_outside", "notch"
        return picked(boxplot(given["y"]).boxes[0], *names)

    def printed(self, given: Fields) -> Fields:
        info, shown = abcs.yinfo(given["y"]), abcs.boxes(given["y"], notch=True)
        ranks = np.arange(1, info.y.size + 1)
        return {
            "median": info.med,
            "hinges": [info.hl, info.hh],
            "adjacent": [info.adjl, info.adjh],
            "outside": info.y[(ranks < info.iadjl) | (ranks > info.iadjh)],
            **picked(shown, "text", "err"),
        }

    def under(self, case: Case, answer: Fields, forms: Fields) -> Fields:
        y = np.sort(floats(case.input["y"]))
        hinges, inclusive = hinges_under(y, forms), fence_is_outside(case, forms)
        outside = beyond(y, hinges, 1.5, inclusive)
        far = y[beyond(y, hinges, 3, inclusive)]
        if (
            np.size(answer.get("far_outside", []))
            == (strictly := beyond(y, hinges, 3, False)).sum()
        ):
            far = y[strictly]  # A program may treat only the inner fences so.
        both_ways = floats([-1, 1]) * (hinges[1] - hinges[0])
        return {
            "hinges": hinges,
            "inner_fences": hinges + 1.5 * both_ways,
            "adjacent": _extremes(y[~outside]),
            "outside": y[outside],
            "far_outside": far,
            "notch": case.expected["median"] + 1.58 * both_ways / math.sqrt(y.size),
        }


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

    def _table(self, given: Fields) -> Any:
        labels = {name: given[name] for name in ("rows", "columns", "choose")}
        return coded_table(given["values"], **labels)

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

    def under(self, case: Case, answer: Fields, forms: Fields) -> Fields:
        cells = floats(self._table(case.input).values)
        hinges = hinges_under(floats(case.input["values"]), forms)
        steps = sum(beyond(cells, hinges, k, "other_side" in forms) * 1 for k in (0, 1.5, 3))
        signs = np.array(list("M=-.+#P" if case.level == "text" else "M=-.+XP"))
        codes = np.where(
            np.isnan(cells), " ", signs[3 + np.where(cells < hinges[0], -1, 1) * steps]
        )
        return {"codes": ["".join(row) for row in codes], "hinges": hinges}
