"""Vectors for the generalized lambda distribution, and for its fit."""

from numpy.typing import ArrayLike

import edapac as eda

from ...legacy import qpow
from .._case import Fields, Level, magnitude, picked
from .._method import Bounds, Draws, Method, Named, column
from .distributions import BODY, RELATIVE_ERROR, Distribution

_LAMBDAS = ("l1", "l2", "l3", "l4")
_STATISTICS = ("mean", "variance", "q3", "q4", "skewness", "kurtosis")


class GeneralizedLambda(Distribution):
    name = "generalized_lambda"
    parameters = _LAMBDAS

    def fixed(self) -> Named:
        yield "exhibit-MR-normal", self._case([0, 0.1975, 0.1349, 0.1349], BODY)
        yield "exhibit-MR-T1", self._case([0, -0.00058, 0, -0.00058], BODY)
        yield "uniform", self._case([0.5, 2, 1, 1], BODY)
        yield "negative-shapes", self._case([0, -1, -0.1, -0.2], BODY)
        yield "opposite-signs", self._case([0, -1, -1.5, 2], BODY)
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
        return 1e-10 if field == "mean" else 0, RELATIVE_ERROR + cancelled


def _lambda_fit(method: str, y: ArrayLike | None = None, **statistics: float) -> Fields:
    return {"y": y, "method": method, **dict.fromkeys(_STATISTICS), **statistics}


class FitGeneralizedLambda(Method):
    name = "fit_generalized_lambda"

    def fixed(self) -> Named:
        standard = {"mean": 0, "variance": 1}
        yield "exhibit-MR-example-q3q4", _lambda_fit("q3q4", column("yields", "yield"))
        yield "exhibit-MR-example-moments", _lambda_fit("moments", column("yields", "yield"))
        yield "exhibit-MR-normal", _lambda_fit("moments", skewness=0, kurtosis=3, **standard)
        yield "gaussian-q3q4", _lambda_fit("q3q4", q3=1, q4=2.5852, **standard)
        yield "negative-shapes-q3q4", _lambda_fit("q3q4", q3=1.3, q4=3.2, **standard)
        yield "negative-shapes-moments", _lambda_fit("moments", skewness=1, kurtosis=9, **standard)

    def draw(self, draws: Draws, index: int) -> Fields | None:
        method = ("q3q4", "moments")[index // 2 % 2]
        scale = {"mean": draws.uniform(-10, 10), "variance": draws.uniform(0.5, 9)}
        if index % 2:
            z = [draws.gaussian() for _ in range(draws.integer(40, 150))]
            y = eda.g_and_h_transform(z, draws.uniform(-0.3, 0.3), draws.uniform(0, 0.1))
            given = _lambda_fit(method, (scale["mean"] + y).round(3).tolist())
        elif method == "q3q4":
            shape = {"q3": draws.uniform(0.6, 1.7), "q4": draws.uniform(2.3, 3.4)}
            given = _lambda_fit(method, None, **shape, **scale)
        else:
            shape = {"skewness": draws.uniform(-0.9, 0.9), "kurtosis": draws.uniform(2.6, 8)}
            given = _lambda_fit(method, None, **shape, **scale)
        try:
            powers = abs(eda.fit_generalized_lambda(**given).lambdas[2:])
        except eda.EDAError:
            return None
        # Away from the edges of the region, where the root nearest the origin has no close rival.
        return given if 0.02 < powers.min() <= powers.max() < 0.35 else None

    def for_printed(self, given: Fields) -> Fields | None:
        if given["method"] != "q3q4":
            return None
        fit = eda.fit_generalized_lambda(**given)
        return {name: round(fit.statistics[name], 5) for name in _STATISTICS[:4]}

    def text(self, given: Fields) -> Fields:
        fit = eda.fit_generalized_lambda(**given)
        if given["y"] is None:
            return {"lambdas": fit.lambdas}
        if given["method"] == "q3q4":
            return {"lambdas": fit.lambdas, **picked(eda.tail_means(given["y"]), "q3", "q4")}
        return {"lambdas": fit.lambdas} | {name: fit.statistics[name] for name in _STATISTICS[4:]}

    def printed(self, given: Fields) -> Fields:
        """QPOW's minimiser was never printed, so the root itself stands for what it would find."""
        root = eda.fit_generalized_lambda(**given).lambdas
        return {"lambdas": qpow.fn2(root, given["mean"], given["variance"]).lambda_}

    def tolerance(self, field: str, given: Fields, expected: Fields, level: Level) -> Bounds | None:
        if field != "lambdas":
            return 1e-10 * max(1, magnitude(given["y"])), 1e-10
        return 5e-5, 2e-4  # The paper gives four decimals.
