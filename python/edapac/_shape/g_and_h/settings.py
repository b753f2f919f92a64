"""The options of Zhan's estimators."""

from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from ... import _data
from ..._base.errors import EDAError
from ..._base.options import choice, finite
from ..._base.spelling import argument, spell
from ..._base.types import Data, FloatArray

Model: TypeAlias = Literal["gh", "g", "h"]
Selector: TypeAlias = Literal["median", "optim", "B.optim", "h.optim"]

A_OPTIONS = {
    "gh": ("median", "optim"),
    "g": ("median", "optim"),
    "h": ("median", "B.optim", "h.optim"),
}
G_OPTIONS = {"gh": ("median", "B.optim", "h.optim"), "g": ("median", "optim"), "h": ()}
_DEFAULTS = {"gh": ("optim", "h.optim"), "g": ("optim", "optim"), "h": ("median", None)}

# The rules of edapac_g_and_h_fit. "optim" means one criterion for A, and another for g.
_A_RULES = {"median": 0, "optim": 1, "B.optim": 3, "h.optim": 4}
_G_RULES = _A_RULES | {"optim": 2}

_G_GRID = np.minimum(0.01 + 0.005 * np.arange(59), 0.3)
_H_GRID = np.minimum(0.1 + 0.005 * np.arange(41), 0.3)
_MOST_POINTS = 2000


class Settings(NamedTuple):
    """The checked options of a fit."""

    model: str
    a_select: str
    g_select: str | None
    rtol: float | None
    g_grid: FloatArray
    h_grid: FloatArray

    @property
    def for_fortran(self) -> tuple[bool, bool, tuple[int, int], float, FloatArray, FloatArray]:
        """The arguments that follow the data."""
        rules = _A_RULES[self.a_select], _G_RULES[self.g_select or "median"]
        has_g, has_h = "g" in self.model, "h" in self.model
        return has_g, has_h, rules, self.rtol or 0.0, self.g_grid, self.h_grid


def checked_settings(
    model: str,
    a_select: str | None,
    g_select: str | None,
    rtol: float | None,
    g_grid: Data,
    h_grid: Data,
) -> Settings:
    """Check the options of `fit_g_and_h`, and fill in the defaults of the model."""
    model = choice(model, "model", ("gh", "g", "h"))
    a_rule, g_rule = _DEFAULTS[model]
    if a_select is not None:
        a_rule = choice(a_select, f"{argument('a_select')} of the {model} model", A_OPTIONS[model])
    if g_select is not None:
        if model == "h":
            raise EDAError(
                spell("the h model has g = 0; leave out {g_select}, or choose another model")
            )
        g_rule = choice(g_select, f"{argument('g_select')} of the {model} model", G_OPTIONS[model])
    if rtol is not None:
        rtol = finite(rtol, "rtol")
        if not 1e-15 <= rtol < 1:
            message = "{rtol} must be at least 1e-15 and below 1, not {value:g}"
            raise EDAError(spell(message, value=rtol))
    g_needs = 0 if model == "h" else 1 if a_rule == "median" else 2
    g_points = _G_GRID if g_grid is None else _grid(g_grid, "g_grid", g_needs)
    h_points = _H_GRID if h_grid is None else _grid(h_grid, "h_grid", 0 if model == "g" else 2)
    return Settings(model, a_rule, g_rule, rtol, g_points, h_points)


def _grid(points: Data, name: str, needed: int) -> FloatArray:
    grid, called = np.unique(_data.batch(points, name).values), argument(name)
    if grid[0] <= 0 or grid[-1] >= 0.5:
        raise EDAError(f"{called} must hold tail areas strictly between 0 and 0.5")
    if grid.size > _MOST_POINTS:
        raise EDAError(f"{called} has {grid.size:,} points; the limit is {_MOST_POINTS:,}")
    if np.count_nonzero(grid < 0.4) < needed:
        raise EDAError(f"{called} needs at least {needed} of its points below 0.4")
    return grid
