"""Vectors for the g-and-h distribution, and for its fit."""

from statistics import NormalDist

from numpy.typing import ArrayLike

import edapac as eda

from ...legacy import gandh
from .._case import Fields, Level, picked
from .._method import Bounds, Draws, Method, Named, column
from .distributions import BODY, Distribution, is_moderate

_OPTIONS = [
    *(("gh", a, g) for a in ("optim", "median") for g in ("h.optim", "B.optim", "median")),
    *(("g", a, g) for a in ("optim", "median") for g in ("optim", "median")),
    *(("h", a, None) for a in ("median", "B.optim", "h.optim")),
]
_SEARCH_ERROR = 5e-4  # The searches stop within 2**-13, and an error in A passes to the rest.


class GAndH(Distribution):
    name = "g_and_h"
    parameters = ("g", "h", "loc", "scale")

    def fixed(self) -> Named:
        shapes: Fields = {"gaussian": (0, 0), "lognormal": (1, 0), "exhibit-Z-h": (0, 0.2)}
        shapes |= {"exhibit-Z-g": (0.3, 0), "exhibit-Z-gh": (-0.3, 0.1)}
        shapes |= {"g-near-zero": (1e-15, 0.2)}
        for name, shape in shapes.items():
            yield name, self._case([*shape, 0, 1], BODY)
        yield "outside-the-support", self._case([0.3, 0, 0, 1], [0.5], [-4, 0])
        yield "far-tail", self._case([0.3, 0.1, 0, 1], [0.1], [-200])
        yield from self._tails("heavy-tails", [0.5, 0.2, 0, 1])
        yield from self._tails("gaussian-tails", [0, 0, 0, 1])

    def draw(self, draws: Draws, index: int) -> Fields | None:
        shape = draws.uniform(-1, 1, 2), draws.uniform(0, 0.6, 2) if index % 5 else 0
        return self._case([*shape, draws.uniform(-5, 5), draws.uniform(0.5, 4)], self._areas(draws))

    def for_printed(self, given: Fields) -> Fields | None:
        z = [round(NormalDist().inv_cdf(area), 4) for area in given["p"]]
        return {"g": given["g"], "h": given["h"], "z": z} if is_moderate(given) else None

    def printed(self, given: Fields) -> Fields:
        return {"quantiles": gandh.z2qghc(**given).stdghq}

    def tolerance(self, field: str, given: Fields, expected: Fields, level: Level) -> Bounds | None:
        if level == "text":
            return super().tolerance(field, given, expected, level)
        return 5e-7 / max(abs(given["g"]), 0.01), 2e-6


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
        y = (draws.uniform(-2, 2) + draws.uniform(1.5, 3) * eda.g_and_h_transform(z, g, h)).round(4)
        return _g_and_h(y, *_OPTIONS[index % len(_OPTIONS)])

    def text(self, given: Fields) -> Fields:
        return picked(eda.fit_g_and_h(**given), "a", "b", "g", "h")

    def tolerance(self, field: str, given: Fields, expected: Fields, level: Level) -> Bounds | None:
        if {given["a_select"], given["g_select"]} <= {"median", None}:
            return 1e-9, 1e-9
        return _SEARCH_ERROR, _SEARCH_ERROR if field == "b" else 0
