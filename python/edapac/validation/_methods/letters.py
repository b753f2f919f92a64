"""Vectors for letter values."""

import numpy as np

import edapac as eda

from ..._base.types import FloatArray
from ...legacy import abcs
from .._case import Case, Fields, Level, floats, picked
from .._method import Bounds, Draws, Forms, Method, Named, column
from .hinges import QUARTILES, clear_of_fences, hinges_under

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


class OneBatch(Method):
    """The cases of letter values, which boxplots share."""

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


class LetterValues(OneBatch):
    name = "letter_values"
    conventions = (QUARTILES,)

    def text(self, given: Fields) -> Fields:
        letters = eda.letter_values(given["y"])
        extremes = [letters.lower[-1], letters.upper[-1]]
        fields = picked(letters, "median", "hinges") | {"extremes": extremes}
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

    def under(self, case: Case, answer: Fields, forms: Forms) -> Fields:
        y = floats(case.input["y"])
        fields = {"hinges": hinges_under(y, forms)}
        if "lower" in case.expected:
            areas = np.append(0.5 ** np.arange(1, len(case.expected["lower"])), 0)
            lower, upper = np.quantile(y, [areas, 1 - areas], method=forms[QUARTILES])
            lower[0] = upper[0] = case.expected["median"]
            fields |= _rows(lower, upper)
        return fields


def _rows(lower: FloatArray, upper: FloatArray) -> Fields:
    return {"lower": lower, "upper": upper, "mids": (lower + upper) / 2, "spreads": upper - lower}
