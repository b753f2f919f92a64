"""Exploring shape with g and h: Hoaglin and Peters (1979)."""

from dataclasses import replace
from typing import Any

import numpy as np

import edapac as eda

from ..._text import column, fixed
from ...datasets import load
from .._layout import table
from .._registry import Axes, Computed, Values, exhibit, figure

_HOUSEHOLDS = 994
_G_BY_EYE = (0.493, -0.025)
_INCOME_B, _INCOME_H = 1845, -0.0336  # as the paper rounds them


def _stable_shape() -> eda.ShapeAnalysis:
    """The fit of h(z) to the stable distribution."""
    data = load("stable")
    return eda.explore_shape(p=data["p"], upper=data["x"], median=0, g=0, h_degree=1)


def _income_shape(**options: Any) -> eda.ShapeAnalysis:
    """The analysis of the incomes at the paper's tail areas, by default with its g(z)."""
    data = load("income")
    p = 0.5 ** np.arange(1, data["tag"].size + 1)
    options = {"g": _G_BY_EYE} | options
    return eda.explore_shape(p=p, lower=data["lower"], upper=data["upper"], **options)


def _adjusted_incomes(shape: eda.ShapeAnalysis) -> Values:
    """The paper rounds g to three decimals before it goes on."""
    g = shape.fitted_g.round(3)
    g_star = eda.g_and_h_transform(-shape.z, g, 0)
    logs = np.log(shape.upper_semi_spreads / g_star)
    return {"z": -shape.z, "g": g, "g_star": g_star, "ln_uss_star": logs}


@exhibit("HP-1", "Quantiles of the symmetric stable distribution of index 1.5")
def stable_quantiles() -> Computed:
    shape = _stable_shape()
    values = {"z": -shape.z, "ln_x_over_z": shape.log_spreads, "z_squared": shape.z**2}
    columns = {
        "p": [f"{p:g}" for p in shape.p],
        "x": fixed(shape.upper, 3),
        "z": fixed(-shape.z, 4),
        "ln(x/z)": fixed(shape.log_spreads, 3),
        "z^2": fixed(shape.z**2, 3),
    }
    return Computed(table(columns), values, shape)


@exhibit("HP-2", "A resistant h(z) for the stable distribution")
def stable_elongation() -> Computed:
    shape = _stable_shape()
    log_b = np.log(shape.b)
    h0, h1 = shape.h_coefficients
    values = {"ln_b": log_b, "h0": h0, "h1": h1, "b": np.exp(log_b.round(3))}
    return Computed(f"{shape}\nln B = {log_b:.3f}", values, shape)


@exhibit("HP-3", "Letter values of 994 household incomes")
def income_letters() -> Computed:
    data = load("income")
    letters = eda.letter_values(np.arange(_HOUSEHOLDS))
    rows = {depth: row for row, depth in enumerate(data["depth"].tolist())}
    columns: Values = {"": ["M", "F", *letters.tags[2:-1], ""]}
    columns["depth"] = [f"{depth:g}" for depth in letters.depths]
    for side in ("lower", "upper"):
        columns[side] = column(
            data[side][rows[depth]] if depth in rows else np.nan for depth in letters.depths
        )
    values = {"n": letters.n, "depth": letters.depths}
    return Computed(f"n = {letters.n}\n{table(columns)}", values, _income_shape())


@exhibit("HP-4", "The skewness of the incomes, pair by pair")
def income_skewness() -> Computed:
    shape = _income_shape()
    below, above = shape.lower_semi_spreads, shape.upper_semi_spreads
    values = {
        "lower_semi_spread": below,
        "upper_semi_spread": above,
        "ratio": above / below,
        "g_p": shape.g_p,
        "z_squared": shape.z**2,
    }
    columns = {
        "": load("income")["tag"][1:],
        "lower semi-spread": column(below),
        "upper semi-spread": column(above),
        "ratio": fixed(above / below, 3),
        "g_p": fixed(shape.g_p, 3),
        "z^2": fixed(shape.z**2, 3),
    }
    return Computed(table(columns), values, shape)


@exhibit("HP-6", "Upper semi-spreads of the incomes, adjusted for g(z) = 0.493 - 0.025 z^2")
def income_adjustment() -> Computed:
    shape = _income_shape()
    values = _adjusted_incomes(shape)
    columns = {
        "": load("income")["tag"][1:],
        "USS": column(shape.upper_semi_spreads),
        "z": fixed(values["z"], 4),
        "g(z)": fixed(values["g"], 3),
        "G*": fixed(values["g_star"], 3),
        "ln(USS/G*)": fixed(values["ln_uss_star"], 3),
    }
    return Computed(table(columns), values, shape)


@exhibit("HP-7", "The scale and elongation of the incomes")
def income_elongation() -> Computed:
    shape = _income_shape()
    logs = _adjusted_incomes(shape)["ln_uss_star"]
    line = eda.resistant_line((shape.z**2).round(3), logs.round(3), max_steps=2)
    b, h = np.exp(round(line.intercept, 2)), 2 * round(line.slope, 4)
    text = (
        f"After two steps:   ln(USS/G*) = {line.intercept:.2f} - {-line.slope:.4f} z^2\n"
        f"From those digits: B = {b:.0f}, h = {h:.4f}\n"
        f"At convergence:    B = {shape.b:.0f}, h = {shape.h:.4f}"
    )
    return Computed(text, {"intercept": line.intercept, "slope": line.slope, "b": b, "h": h}, shape)


@figure("HP-8", "Q-Q plot of the household incomes against their g-and-h fit", size=(6.4, 5.6))
def income_quantiles(ax: Axes) -> None:
    shape = _income_shape(h=_INCOME_H)
    # The paper's B comes from a rounded intercept, and distances from A are proportional to B.
    lower, upper = (
        shape.a + (side - shape.a) * _INCOME_B / shape.b
        for side in (shape.fitted_lower, shape.fitted_upper)
    )
    printed = replace(shape, b=_INCOME_B, fitted_lower=lower, fitted_upper=upper)
    printed.plot(ax, xlabel="Fitted quantile (dollars)", ylabel="Letter value of income (dollars)")
