"""Vectors for the fits of the g-and-h and the generalized lambda distributions."""

from numpy.typing import ArrayLike

from ... import (
    EDAError,
    fit_g_and_h,
    fit_generalized_lambda,
    g_and_h_transform,
    tail_means,
)
from ...legacy import qpow
from .._case import Fields, Level, magnitude
from .._method import Bounds, Draws, Method, Named, column, picked

_OPTIONS = [
    *(("gh", a, g) for a in ("optim", "median") for g in ("h.optim", "B.optim", "median")),
    *(("g", a, g) for a in ("optim", "median") for g in ("optim", "median")),
    *(("h", a, None) for a in ("median", "B.optim", "h.optim")),
]
_SEARCH_ERROR = 5e-4  # The searches stop within 2**-13, and an error in A passes to the rest.
_STATISTICS = ("mean", "variance", "q3", "q4", "skewness", "kurtosis")


def _g_and_h(y: ArrayLike, model: str, a_select: str, g_select: str | None) -> Fields:
    return {"y": y, "model": model, "a_select": a_select, "g_select": g_select}


class FitGAndH(Method):
    name = "fit_g_and_h"
    levels = ("text",)

    def fixed(self) -> Named:
        yield "exhibit-Z-h", _g_and_h(column("zhan-seed28", "x"), "h", "median", None)
        yield "exhibit-Z-g", _g_and_h(column("zhan-seed43", "x"), "g", "optim", "optim")
        for name, seed in (("perfect", 54), ("salvageable", 335), ("hopeless", 39)):
            y = column(f"zhan-seed{seed}", "x")
            yield f"exhibit-Z-gh-{name}", _g_and_h(y, "gh", "optim", "h.optim")
        yield "g-is-zero", _g_and_h([k / 20 for k in range(-50, 51)], "gh", "median", "median")
        yield "h-is-clipped", _g_and_h([k / 10 for k in range(31)], "h", "median", None)

    def draw(self, draws: Draws, index: int) -> Fields | None:
        z = [draws.gaussian() for _ in range(draws.integer(80, 200))]
        g, h = draws.choice([-1, 1]) * draws.uniform(0.2, 0.6), draws.uniform(0.1, 0.3)
        y = (draws.uniform(-2, 2) + draws.uniform(1.5, 3) * g_and_h_transform(z, g, h)).round(4)
        return _g_and_h(y, *_OPTIONS[index % len(_OPTIONS)])

    def text(self, given: Fields) -> Fields:
        return picked(fit_g_and_h(**given), "a", "b", "g", "h")

    def tolerance(self, field: str, given: Fields, expected: Fields, level: Level) -> Bounds | None:
        if {given["a_select"], given["g_select"]} <= {"median", None}:
            return 1e-9, 1e-9
        return _SEARCH_ERROR, _SEARCH_ERROR if field == "b" else 0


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
            y = g_and_h_transform(z, draws.uniform(-0.3, 0.3), draws.uniform(0, 0.1))
            given = _lambda_fit(method, (scale["mean"] + y).round(3).tolist())
        elif method == "q3q4":
            shape = {"q3": draws.uniform(0.6, 1.7), "q4": draws.uniform(2.3, 3.4)}
            given = _lambda_fit(method, None, **shape, **scale)
        else:
            shape = {"skewness": draws.uniform(-0.9, 0.9), "kurtosis": draws.uniform(2.6, 8)}
            given = _lambda_fit(method, None, **shape, **scale)
        try:
            powers = abs(fit_generalized_lambda(**given).lambdas[2:])
        except EDAError:
            return None
        # Away from the edges of the region, where the root nearest the origin has no close rival.
        return given if 0.02 < powers.min() <= powers.max() < 0.35 else None

    def for_printed(self, given: Fields) -> Fields | None:
        if given["method"] != "q3q4":
            return None
        fit = fit_generalized_lambda(**given)
        return {name: round(fit.statistics[name], 5) for name in _STATISTICS[:4]}

    def text(self, given: Fields) -> Fields:
        fit = fit_generalized_lambda(**given)
        if given["y"] is None:
            return {"lambdas": fit.lambdas}
        if given["method"] == "q3q4":
            return {"lambdas": fit.lambdas, **picked(tail_means(given["y"]), "q3", "q4")}
        return {"lambdas": fit.lambdas} | {name: fit.statistics[name] for name in _STATISTICS[4:]}

    def printed(self, given: Fields) -> Fields:
        """QPOW's minimiser was never printed, so the root itself stands for what it would find."""
        root = fit_generalized_lambda(**given).lambdas
        return {"lambdas": qpow.fn2(root, given["mean"], given["variance"]).lambda_}

    def tolerance(self, field: str, given: Fields, expected: Fields, level: Level) -> Bounds | None:
        if field != "lambdas":
            return 1e-10 * max(1, magnitude(given["y"])), 1e-10
        return 5e-5, 2e-4  # The paper gives four decimals.
