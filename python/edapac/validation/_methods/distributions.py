"""Vectors for the three distributions."""

from collections.abc import Iterable, Sequence
from importlib import import_module
from statistics import NormalDist
from typing import Any, ClassVar

import numpy as np

from ..._base.types import BoolArray, FloatArray
from ...legacy import datapac, gandh, qpow
from .._case import Case, Fields, Level, magnitude
from .._method import Bounds, Convention, Draws, Method, Named, floats

_BODY = [0.05, 0.3, 0.6, 0.9]
_TAILS = {"1e-4": 1e-4, "1e-9": 1e-9, "1e-20": 1e-20, "1e-100": 1e-100}
_RELATIVE_ERROR = 1e-9
_AREA_ERROR = 1e-13  # what a bisection to the last bits of 1 leaves
_LAMBDAS = ("l1", "l2", "l3", "l4")


class _Distribution(Method):
    parameters: ClassVar[tuple[str, ...]]
    conventions = (
        Convention(
            "absolute accuracy in the tails",
            "absolute",
            {True: "areas are good only to about 1e-14, as from bisection or 1 - p"},
        ),
    )

    def _law(self, given: Fields) -> Any:
        family = getattr(import_module("edapac"), self.name)
        return _Unfrozen(family, {name: given[name] for name in self.parameters})

    def _case(
        self, values: Sequence[float], p: list[float], x: list[float] | None = None
    ) -> Fields:
        """Unless they are given, the points are those with the areas `p` below them."""
        given = dict(zip(self.parameters, values, strict=True))
        return given | {"p": p, "x": x or _rounded(self._law(given).ppf(p))}

    def _tails(self, name: str, values: Sequence[float]) -> Named:
        """Cases far into both tails, which must be unbounded."""
        law = self._law(dict(zip(self.parameters, values, strict=True)))
        for label, area in _TAILS.items():
            x = _rounded([law.ppf(area), law.isf(area)])
            yield f"{name}-{label}", self._case(values, [area], x)

    def _areas(self, draws: Draws) -> list[float]:
        return [draws.uniform(low, low + 0.22) for low in (0.04, 0.27, 0.51, 0.74)]

    def text(self, given: Fields) -> Fields:
        law = self._law(given)
        fields = {name: getattr(law, name)(given["p"]) for name in ("ppf", "isf")}
        return fields | {name: getattr(law, name)(given["x"]) for name in ("cdf", "sf", "pdf")}

    def tolerance(self, field: str, given: Fields, expected: Fields, level: Level) -> Bounds | None:
        if field in ("cdf", "sf", "pdf"):
            return 0, _RELATIVE_ERROR
        # A quantile or a mean near zero is a difference of larger terms.
        return 1e-11 * magnitude(self._law(given).ppf([0.25, 0.75]).tolist()), _RELATIVE_ERROR

    def under(self, case: Case, answer: Fields, forms: Fields) -> Fields:
        """Each answer, moved into the range that an absolute error in the area allows."""
        law, p = self._law(case.input), floats(case.input["p"])
        below, above = floats(case.expected["cdf"]), floats(case.expected["sf"])

        def nearby(areas: FloatArray) -> BoolArray:
            return np.clip([areas - _AREA_ERROR, areas + _AREA_ERROR], 0, 1)

        points = np.where(below < above, law.ppf(nearby(below)), law.isf(nearby(above)))
        ranges = {"ppf": law.ppf(nearby(p)), "isf": law.isf(nearby(p))}
        ranges |= {"cdf": nearby(below), "sf": nearby(above), "pdf": law.pdf(points)}
        return {
            name: np.fmin(np.fmax(floats(answer[name]), ends.min(axis=0)), ends.max(axis=0))
            for name, ends in ranges.items()
            if name in answer
        }


class _Unfrozen:
    """A family with its parameters. SciPy's own freezing takes longer than the rest of a case."""

    def __init__(self, family: Any, parameters: Fields) -> None:
        self._family, self._parameters = family, parameters

    def __getattr__(self, name: str) -> Any:
        return lambda *points: getattr(self._family, name)(*points, **self._parameters)


def _rounded(points: Iterable[float]) -> list[float]:
    return [float(f"{point:.7g}") for point in points]


def _is_moderate(given: Fields) -> bool:
    """Whether REAL*4 can take a case's areas."""
    return bool(min(given["p"]) >= 1e-3)


class TukeyLambda(_Distribution):
    name = "tukey_lambda"
    parameters = ("lam",)

    def fixed(self) -> Named:
        shapes = {"cauchy-like": -1, "logistic": 0, "gaussian-like": 0.14, "uniform": 1}
        for name, lam in (shapes | {"shape-near-zero": 1e-15, "u-shaped": 1.5}).items():
            yield name, self._case([lam], _BODY)
        yield "outside-the-support", self._case([0.5], [0.5], [-2.5, 0, 2.5])
        yield "far-tail", self._case([-0.5], [0.1], [1e9])
        yield from self._tails("heavy-tails", [-0.5])
        yield from self._tails("logistic-tails", [0])

    def draw(self, draws: Draws, index: int) -> Fields | None:
        lam = draws.uniform(-2, 2.2, 2)
        return self._case([lam], self._areas(draws))

    def for_printed(self, given: Fields) -> Fields | None:
        return given if _is_moderate(given) else None

    def printed(self, given: Fields) -> Fields:
        x, lam = given["x"], given["lam"]
        fields = {"ppf": datapac.lamppf(given["p"], lam).ppf, "cdf": datapac.lamcdf(x, lam).cdf}
        return fields | {"pdf": datapac.lampdf(x, lam).pdf}

    def tolerance(self, field: str, given: Fields, expected: Fields, level: Level) -> Bounds | None:
        if level == "text":
            return super().tolerance(field, given, expected, level)
        # LAMCDF bisects to 1e-6, and all three lose digits in proportion to 1 / lam.
        cancelled = 2e-7 / max(abs(given["lam"]), 1e-3)
        return 3e-6 + cancelled, 1e-5


class GAndH(_Distribution):
    name = "g_and_h"
    parameters = ("g", "h", "loc", "scale")

    def fixed(self) -> Named:
        shapes: Fields = {"gaussian": (0, 0), "lognormal": (1, 0), "exhibit-Z-h": (0, 0.2)}
        shapes |= {
            "exhibit-Z-g": (0.3, 0),
            "exhibit-Z-gh": (-0.3, 0.1),
            "g-near-zero": (1e-15, 0.2),
        }
        for name, shape in shapes.items():
            yield name, self._case([*shape, 0, 1], _BODY)
        yield "outside-the-support", self._case([0.3, 0, 0, 1], [0.5], [-4, 0])
        yield "far-tail", self._case([0.3, 0.1, 0, 1], [0.1], [-200])
        yield from self._tails("heavy-tails", [0.5, 0.2, 0, 1])
        yield from self._tails("gaussian-tails", [0, 0, 0, 1])

    def draw(self, draws: Draws, index: int) -> Fields | None:
        shape = draws.uniform(-1, 1, 2), draws.uniform(0, 0.6, 2) if index % 5 else 0
        return self._case([*shape, draws.uniform(-5, 5), draws.uniform(0.5, 4)], self._areas(draws))

    def for_printed(self, given: Fields) -> Fields | None:
        z = [round(NormalDist().inv_cdf(area), 4) for area in given["p"]]
        return {"g": given["g"], "h": given["h"], "z": z} if _is_moderate(given) else None

    def printed(self, given: Fields) -> Fields:
        return {"quantiles": gandh.z2qghc(**given).stdghq}

    def tolerance(self, field: str, given: Fields, expected: Fields, level: Level) -> Bounds | None:
        if level == "text":
            return super().tolerance(field, given, expected, level)
        return 5e-7 / max(abs(given["g"]), 0.01), 2e-6


class GeneralizedLambda(_Distribution):
    name = "generalized_lambda"
    parameters = _LAMBDAS

    def fixed(self) -> Named:
        yield "exhibit-MR-normal", self._case([0, 0.1975, 0.1349, 0.1349], _BODY)
        yield "exhibit-MR-T1", self._case([0, -0.00058, 0, -0.00058], _BODY)
        yield "uniform", self._case([0.5, 2, 1, 1], _BODY)
        yield "negative-shapes", self._case([0, -1, -0.1, -0.2], _BODY)
        yield "opposite-signs", self._case([0, -1, -1.5, 2], _BODY)
        yield "outside-the-support", self._case([0, 1, 0.5, 0.25], [0.5], [-1.5, 0, 1.5])
        yield from self._tails("heavy-tails", [0, -1, -0.1, -0.2])

    def draw(self, draws: Draws, index: int) -> Fields | None:
        sign, most = (1, 2) if index % 2 else (-1, 0.45)
        powers = [sign * draws.uniform(0.02, most) for _ in range(2)]
        values = [draws.uniform(-5, 5), sign * draws.uniform(0.1, 2), *powers]
        return self._case(values, self._areas(draws))

    def text(self, given: Fields) -> Fields:
        if min(given["l3"], given["l4"]) <= -0.5:
            return super().text(given)
        law = self._law(given)
        return super().text(given) | {"mean": law.mean(), "variance": law.var()}

    def for_printed(self, given: Fields) -> Fields | None:
        usable = min(given["l3"], given["l4"]) > -0.5
        return {name: given[name] for name in _LAMBDAS} if usable else None

    def printed(self, given: Fields) -> Fields:
        lambdas = [given[name] for name in _LAMBDAS]
        moments, shape = qpow.mvchck(lambdas), qpow.calcfx(lambdas[2:], 0, 0)
        return {
            "mean": moments.mean,
            "variance": moments.var,
            "q3": shape.q3calc,
            "q4": shape.q4calc,
        }

    def tolerance(self, field: str, given: Fields, expected: Fields, level: Level) -> Bounds | None:
        if level == "text" and field != "variance":
            return super().tolerance(field, given, expected, level)
        # The published formulas subtract terms near 1 to leave one near the square of a shape.
        cancelled = 1e-13 / magnitude([given["l3"], given["l4"]]) ** 2
        return 1e-10 if field == "mean" else 0, _RELATIVE_ERROR + cancelled
