"""Vectors for rootograms."""

from itertools import accumulate
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

import edapac as eda

from ...legacy import abcs
from .._case import Case, Fields, Level, magnitude, picked
from .._method import ROUNDING, Bounds, Convention, Draws, Forms, Method, Named, column

_CDF_ERROR = {"text": 3e-7, "printed": 2e-6}  # The usual short formulas for erf are good enough.
_OTHER_CDF = Convention(
    "another Gaussian function",
    {True: "the printed program has Derenzo's approximation, and the text level is exact"},
)


def _bins(
    counts: ArrayLike,
    boundaries: ArrayLike | None,
    mean: ArrayLike | None = None,
    sd: ArrayLike | None = None,
    fitted: ArrayLike | None = None,
) -> Fields:
    return {"counts": counts, "boundaries": boundaries, "mean": mean, "sd": sd, "fitted": fitted}


class Rootogram(Method):
    name = "rootogram"
    data = "counts"
    conventions = (_OTHER_CDF,)

    def fixed(self) -> Named:
        chest = [size - 0.5 for size in range(33, 50)]
        yield "exhibit-9-11", _bins([0, *column("chest", "count"), 0], chest)
        upper = column("bangladesh_heights", "upper")[:-1]
        yield "exhibit-9-6", _bins(column("bangladesh_heights", "count"), upper)
        scores = column("football_scores", "observed")
        yield "exhibit-9-10", _bins(scores, None, fitted=column("football_scores", "fitted"))
        yield "zero-count", _bins([0, 4, 9], None, fitted=[1, 4, 6.25])
        yield "empty-bins", _bins([0, 1, 0, 7, 12, 6, 0, 2, 0], [1, 2, 3, 4, 5, 6, 7, 8])
        yield "hinges-in-one-bin", _bins([1, 2, 40, 3, 1], [0, 10, 20, 30])
        yield "given-curve", _bins([3, 14, 31, 12, 5], [-1.5, -0.5, 0.5, 1.5], 0, 1)
        yield "far-bins", _bins([1, 0, 20, 25, 0, 2], [-9, -2, 0, 2, 9], 0, 1)

    def draw(self, draws: Draws, index: int) -> Fields | None:
        widths = [draws.choice([1, 1.5, 2.2]) if index % 2 else 1 for _ in range(5 + index % 12)]
        origin = draws.uniform(-20, 20, 1)
        boundaries = [round(origin + edge, 1) for edge in accumulate(widths)]
        middle, spread = float(np.mean(boundaries)), float(np.ptp(boundaries)) / 5
        sample = [middle + spread * draws.gaussian() for _ in range(draws.integer(40, 400))]
        counts = np.bincount(np.searchsorted(boundaries, sample), minlength=len(boundaries) + 1)
        if 5 * max(counts[0], counts[-1]) > counts.sum():
            return None
        if index % 4 == 3:
            return _bins(counts, boundaries, round(middle, 1), round(spread, 1))
        return _bins(counts, boundaries)

    def for_printed(self, given: Fields) -> Fields | None:
        return given if given["fitted"] is None else None

    def text(self, given: Fields, cdf: Literal["exact", "derenzo"] = "exact") -> Fields:
        fit = eda.rootogram(**given, cdf=cdf)
        fields = {} if given["fitted"] or given["sd"] else picked(fit, "hinges", "mean", "sd")
        if not given["fitted"]:
            fields["fitted"] = fit.fitted
        return fields | picked(fit, "double_root_residuals")

    def printed(self, given: Fields) -> Fields:
        counts, curve = given["counts"], (given["mean"] or 0, given["sd"] or 0)
        fit = abcs.rgcomp([*given["boundaries"], 0], counts, *curve)
        fields: Fields = {} if given["sd"] else {"mean": fit.mhat, "sd": fit.shat}
        fields |= {"fitted": fit.yhat, "double_root_residuals": fit.drr}
        return fields | {"text": abcs.rgprnt(counts, fit.yhat, fit.drr).text, "err": fit.err}

    def tolerance(self, field: str, given: Fields, expected: Fields, level: Level) -> Bounds | None:
        reach = ROUNDING[level] * magnitude(given["boundaries"])
        if field in ("hinges", "mean", "sd"):
            return reach, ROUNDING[level]
        # An error in the mean moves the curve; a double root changes twice as fast as a count.
        area = _CDF_ERROR[level] + reach / (10 * (given["sd"] or expected.get("sd", 1)))
        return area * sum(given["counts"]) * (1 if field == "fitted" else 2), 0

    def under(self, case: Case, answer: Fields, forms: Forms) -> Fields:
        return self.text(case.input, "derenzo" if case.level == "text" else "exact")
