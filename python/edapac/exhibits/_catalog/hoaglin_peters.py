"""Hoaglin and Peters (1979): a stable distribution, and household incomes."""

from typing import Any

import numpy as np

from ... import ShapeAnalysis, explore_shape, g_and_h_transform, letter_values, resistant_line
from ..._base.types import FloatArray
from ..._text import column, fixed, grid
from ...datasets import load
from .._registry import Computed, Values, exhibit

_HOUSEHOLDS = 994
_G_BY_EYE = (0.493, -0.025)


def stable_shape() -> ShapeAnalysis:
    """The fit of h(z) to the stable distribution."""
    table = load("stable")
    return explore_shape(p=table["p"], upper=table["x"], median=0, g=0, h_degree=1)


def income_shape(**options: Any) -> ShapeAnalysis:
    """The analysis of the incomes at the paper's tail areas, by default with its g(z)."""
    table = load("income")
    p = 0.5 ** np.arange(1, table["tag"].size + 1)
    options = {"g": _G_BY_EYE} | options
    return explore_shape(p=p, lower=table["lower"], upper=table["upper"], **options)


def _fixed(values: FloatArray, decimals: int = 3) -> list[str]:
    return fixed(values, decimals)


def _table(columns: Values) -> str:
    return "\n".join(grid([list(columns), *zip(*columns.values(), strict=True)]))


def _adjusted_incomes(shape: ShapeAnalysis) -> Values:
    """The paper rounds g to three decimals before it goes on."""
    g = shape.fitted_g.round(3)
    g_star = g_and_h_transform(-shape.z, g, 0)
    logs = np.log(shape.upper_semi_spreads / g_star)
    return {"z": -shape.z, "g": g, "g_star": g_star, "ln_uss_star": logs}


@exhibit("HP-1", "Quantiles of the symmetric stable distribution of index 1.5")
def stable_quantiles() -> Computed:
    shape = stable_shape()
    values = {"z": -shape.z, "ln_x_over_z": shape.log_spreads, "z_squared": shape.z**2}
    columns = {
        "p": [f"{p:g}" for p in shape.p],
        "x": _fixed(shape.upper),
        "z": _fixed(-shape.z, 4),
        "ln(x/z)": _fixed(shape.log_spreads),
        "z^2": _fixed(shape.z**2),
    }
    return Computed(_table(columns), values, shape)


@exhibit("HP-2", "A resistant h(z) for the stable distribution")
def stable_elongation() -> Computed:
    shape = stable_shape()
    log_b = np.log(shape.b)
    h0, h1 = shape.h_coefficients
    values = {"ln_b": log_b, "h0": h0, "h1": h1, "b": np.exp(log_b.round(3))}
    return Computed(f"{shape}\nln B = {log_b:.3f}", values, shape)


@exhibit("HP-3", "Letter values of 994 household incomes")
def income_letters() -> Computed:
    table = load("income")
    letters = letter_values(np.arange(_HOUSEHOLDS))
    rows = {depth: row for row, depth in enumerate(table["depth"].tolist())}
    columns: Values = {"": ["M", "F", *letters.tags[2:-1], ""]}
    columns["depth"] = [f"{depth:g}" for depth in letters.depths]
    for side in ("lower", "upper"):
        columns[side] = column(
            table[side][rows[depth]] if depth in rows else np.nan for depth in letters.depths
        )
    values = {"n": letters.n, "depth": letters.depths}
    return Computed(f"n = {letters.n}\n{_table(columns)}", values, income_shape())


@exhibit("HP-4", "The skewness of the incomes, pair by pair")
def income_skewness() -> Computed:
    shape = income_shape()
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
        "ratio": _fixed(above / below),
        "g_p": _fixed(shape.g_p),
        "z^2": _fixed(shape.z**2),
    }
    return Computed(_table(columns), values, shape)


@exhibit("HP-6", "Upper semi-spreads of the incomes, adjusted for g(z) = 0.493 - 0.025 z^2")
def income_adjustment() -> Computed:
    shape = income_shape()
    values = _adjusted_incomes(shape)
    columns = {
        "": load("income")["tag"][1:],
        "USS": column(shape.upper_semi_spreads),
        "z": _fixed(values["z"], 4),
        "g(z)": _fixed(values["g"]),
        "G*": _fixed(values["g_star"]),
        "ln(USS/G*)": _fixed(values["ln_uss_star"]),
    }
    return Computed(_table(columns), values, shape)


@exhibit("HP-7", "The scale and elongation of the incomes")
def income_elongation() -> Computed:
    shape = income_shape()
    logs = _adjusted_incomes(shape)["ln_uss_star"]
    line = resistant_line((shape.z**2).round(3), logs.round(3), max_steps=2)
    b, h = np.exp(round(line.intercept, 2)), 2 * round(line.slope, 4)
    text = (
        f"After two steps:   ln(USS/G*) = {line.intercept:.2f} - {-line.slope:.4f} z^2\n"
        f"From those digits: B = {b:.0f}, h = {h:.4f}\n"
        f"At convergence:    B = {shape.b:.0f}, h = {shape.h:.4f}"
    )
    return Computed(text, {"intercept": line.intercept, "slope": line.slope, "b": b, "h": h}, shape)
