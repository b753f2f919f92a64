"""Vectors for the Tukey lambda distribution."""

from ...legacy import datapac
from .._case import Fields, Level
from .._method import Bounds, Draws, Named
from .distributions import BODY, Distribution, is_moderate


class TukeyLambda(Distribution):
    name = "tukey_lambda"
    parameters = ("lam",)

    def fixed(self) -> Named:
        shapes = {"cauchy-like": -1, "logistic": 0, "gaussian-like": 0.14, "uniform": 1}
        for name, lam in (shapes | {"shape-near-zero": 1e-15, "u-shaped": 1.5}).items():
            yield name, self._case([lam], BODY)
        yield "outside-the-support", self._case([0.5], [0.5], [-2.5, 0, 2.5])
        yield "far-tail", self._case([-0.5], [0.1], [1e9])
        yield from self._tails("heavy-tails", [-0.5])
        yield from self._tails("logistic-tails", [0])

    def draw(self, draws: Draws, index: int) -> Fields | None:
        lam = draws.uniform(-2, 2.2, 2)
        return self._case([lam], self._areas(draws))

    def for_printed(self, given: Fields) -> Fields | None:
        return given if is_moderate(given) else None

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
