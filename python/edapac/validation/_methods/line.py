"""Vectors for the resistant line."""

import math
from statistics import fmean, median

import numpy as np

import edapac as eda

from ...legacy import abcs
from .._case import Case, Fields, Level, floats, magnitude, picked
from .._method import ROUNDING, Bounds, Convention, Draws, Forms, Method, Named, column

_SLOPE_ERROR = 1e-4  # The book asks for four correct digits.
_PRINTED_STEPS = 30
_Points = list[tuple[float, float]]


def _refitted(steps: int) -> str:
    if steps == 1:
        return "the slope joins the outer summary points and is not polished, as in R's line()"
    return (
        f"the slope of the residuals is added {steps} times, as in R's line(iter = {steps}); "
        "that can cycle, where the book brackets the slope"
    )


_TERCILES = Convention(
    "R's thirds",
    {True: "x is cut at its terciles, so the outer thirds of 3k + 1 points have k + 1"},
)
_ITERATED = Convention(
    "plain iteration", {n: _refitted(n) for n in (*range(1, 12), 20, 50, 51, 100)}
)
_AVERAGED = Convention(
    "intercept from summary points",
    {True: "the level is the mean over the three thirds (5.3), not the median residual"},
)


class ResistantLine(Method):
    name = "resistant_line"
    conventions = (_TERCILES, _ITERATED, _AVERAGED)

    def fixed(self) -> Named:
        x, y = column("breast_cancer", "temperature"), column("breast_cancer", "mortality")
        yield "exhibit-5-6", {"x": x, "y": y}
        yield "RLINE-4", {"x": x, "y": [float(f"{value}e-5") for value in y]}
        x = [round(value ** (-1 / 3), 10) for value in column("gas_mileage", "displacement")]
        y = [round(1 / value, 10) for value in column("gas_mileage", "mpg")]
        yield "exhibit-5-15", {"x": x, "y": y}
        yield "cycling", {"x": [*range(8), 20], "y": [0, 0, 0, 0, 0, 0, -8, 8, 2]}
        yield "cycling-in-r", {"x": [*range(-4, 4), 12], "y": [0, 0, 0, 0, 0, 0, -5, 5, 1]}
        yield "one-wild-point", {"x": [*range(9)], "y": [1, 3, 5, 7, 9, 11, 13, 15, 170]}
        yield "level", {"x": [*range(9)], "y": [4, 4, 4, 4, 4, 4, 4, 4, 4]}
        yield "thirds-of-ten", {"x": [*range(1, 11)], "y": [2, 1, 4, 9, 6, 5, 3, 12, 10, 15]}
        y = [3, 1, 4, 9, 6, 5, 8, 7, 12, 10, 15, 13]
        yield "tied-x", {"x": [1, 2, 3, 4, 4, 6, 7, 8, 9, 10, 11, 12], "y": y}
        yield "RLINE-1", {"x": [*range(1, 7)], "y": [1, 5, 2, 8, 3, 9]}

    def draw(self, draws: Draws, index: int) -> Fields | None:
        n, slope = 9 + index % 40, draws.choice([-1, 1]) * draws.uniform(0.5, 4)
        x = draws.shuffled([round(3 * i + draws.uniform(0, 2.5, 1), 1) for i in range(n)])
        y = [round(slope * u + v, 2) for u, v in zip(x, draws.batch(n, 2), strict=True)]
        line = eda.resistant_line(x, y)
        return {"x": x, "y": y} if min(abs(line.slope), abs(line.half_slopes[0])) > 0.3 else None

    def for_printed(self, given: Fields) -> Fields | None:
        return given | {"max_steps": _PRINTED_STEPS}

    def text(self, given: Fields) -> Fields:
        line = eda.resistant_line(**given)
        fields = picked(line, "slope", "intercept", "residuals", "sizes")
        if math.isnan(line.half_slope_ratio):
            return fields
        return fields | picked(line, "half_slope_ratio")

    def printed(self, given: Fields) -> Fields:
        x, y = floats(given["x"]), floats(given["y"])
        line = abcs.rline(x, y, given["max_steps"])
        residuals = np.empty(x.size)
        residuals[np.lexsort((y, x))] = line.resid[np.lexsort((line.y, line.x))]
        fields = {"slope": line.slope, "intercept": line.level, "residuals": residuals}
        if line.lhslop:
            fields["half_slope_ratio"] = line.hsrtio
        return fields | {"err": line.err}

    def tolerance(self, field: str, given: Fields, expected: Fields, level: Level) -> Bounds | None:
        rounding = ROUNDING[level] * magnitude(given["y"])
        if field == "half_slope_ratio":
            return 50 * ROUNDING[level], 50 * ROUNDING[level]
        if field == "slope":
            return rounding / np.ptp(given["x"]), _SLOPE_ERROR
        reach = magnitude(given["x"]) if field == "intercept" else np.ptp(given["x"])
        return rounding + _SLOPE_ERROR * abs(expected["slope"]) * reach, 0

    def under(self, case: Case, answer: Fields, forms: Forms) -> Fields:
        x, y = case.input["x"], case.input["y"]
        points = sorted(zip(x, y, strict=True))
        if _TERCILES in forms:
            low, high = np.quantile(x, [1 / 3, 2 / 3], method="midpoint")
            left, right = sum(u <= low for u in x), sum(u >= high for u in x)
        else:
            left, _, right = eda.resistant_line(x, y).sizes
        thirds = points[:left], points[left:-right], points[-right:]
        slope = _slope(thirds[0], thirds[2], forms.get(_ITERATED))
        parts = thirds if _AVERAGED in forms else [points]
        intercept = fmean(_level(part, slope) for part in parts)
        fields: Fields = {"slope": slope, "intercept": intercept, "sizes": [*map(len, thirds)]}
        fields["residuals"] = floats(y) - slope * floats(x) - intercept
        if "half_slope_ratio" in case.expected and "half_slope_ratio" in answer:
            across, up = np.diff([np.median(part, axis=0) for part in thirds], axis=0).T
            fields["half_slope_ratio"] = (up[1] / across[1]) / (up[0] / across[0])
        return fields


def _level(points: _Points, slope: float) -> float:
    return median([v - slope * u for u, v in points])


def _slope(left: _Points, right: _Points, steps: int | None) -> float:
    """The slope after so many refits of the residuals, or the one that levels them."""

    def gap(slope: float) -> float:
        return _level(right, slope) - _level(left, slope)

    if steps is None:
        from scipy.optimize import brentq

        limit = 2 * abs(gap(0)) / (right[0][0] - left[-1][0])
        return brentq(gap, -limit, limit, xtol=1e-12 * limit) if limit else 0.0
    span, slope = median(u for u, _ in right) - median(u for u, _ in left), 0.0
    for _ in range(steps):
        slope += gap(slope) / span
    return slope
