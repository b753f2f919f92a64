"""What the vectors of the three distributions share."""

from collections.abc import Iterable, Sequence
from functools import partial
from types import SimpleNamespace
from typing import ClassVar

import numpy as np

import edapac as eda

from ..._base.types import FloatArray
from .._case import Case, Fields, Level, floats, magnitude
from .._method import Bounds, Convention, Draws, Forms, Method, Named

BODY = [0.05, 0.3, 0.6, 0.9]
_TAILS = {"1e-4": 1e-4, "1e-9": 1e-9, "1e-20": 1e-20, "1e-100": 1e-100}
RELATIVE_ERROR = 1e-9
_AREA_ERROR = 1e-13  # what a bisection to the last bits of 1 leaves
_ABSOLUTE = Convention(
    "absolute accuracy in the tails",
    {True: "areas are good only to about 1e-14, as from bisection or 1 - p"},
)


class Distribution(Method):
    parameters: ClassVar[tuple[str, ...]]
    conventions = (_ABSOLUTE,)

    def _law(self, given: Fields) -> SimpleNamespace:
        """The functions of a case's distribution. Freezing it takes longer than the whole case."""
        family = getattr(eda, self.name)
        parameters = {name: given[name] for name in self.parameters}
        names = "ppf", "isf", "cdf", "sf", "pdf", "mean", "var"
        return SimpleNamespace(**{f: partial(getattr(family, f), **parameters) for f in names})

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
            return 0, RELATIVE_ERROR
        # A quantile or a mean near zero is a difference of larger terms.
        return 1e-11 * magnitude(self._law(given).ppf([0.25, 0.75]).tolist()), RELATIVE_ERROR

    def under(self, case: Case, answer: Fields, forms: Forms) -> Fields:
        """Each answer, moved into the range that an absolute error in the area allows."""
        law, p = self._law(case.input), floats(case.input["p"])
        below, above = floats(case.expected["cdf"]), floats(case.expected["sf"])

        def nearby(areas: FloatArray) -> FloatArray:
            return np.clip([areas - _AREA_ERROR, areas + _AREA_ERROR], 0, 1)

        points = np.where(below < above, law.ppf(nearby(below)), law.isf(nearby(above)))
        ranges = {"ppf": law.ppf(nearby(p)), "isf": law.isf(nearby(p))}
        ranges |= {"cdf": nearby(below), "sf": nearby(above), "pdf": law.pdf(points)}
        return {
            name: np.fmin(np.fmax(floats(answer[name]), ends.min(axis=0)), ends.max(axis=0))
            for name, ends in ranges.items()
            if name in answer
        }


def _rounded(points: Iterable[float]) -> list[float]:
    return [float(f"{point:.7g}") for point in points]


def is_moderate(given: Fields) -> bool:
    """Whether REAL*4 can take a case's areas."""
    return bool(min(given["p"]) >= 1e-3)
