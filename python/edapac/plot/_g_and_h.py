"""Pictures of the g-and-h analyses: Hoaglin and Peters's, and Zhan's."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import TYPE_CHECKING

import numpy as np

from .._base.options import choice
from .._base.types import Data, FloatArray
from ._colors import ACCENT, SERIES, Style
from ._registry import picture
from ._samples import add_batches, density_sheet, qq_sheet
from ._sheet import Math, Scale, Sheet, figures, floats, short

if TYPE_CHECKING:
    from .._grouped import Grouped
    from .._shape.g_and_h import GAndHFit, GAndHFits, ShapeAnalyses, ShapeAnalysis

_G_P = Math("$g_p$")
_Z_SQUARED = Math("$z^2$")
_HALF_Z_SQUARED = Math("$z^2/2$")
_HALVES: tuple[tuple[str, dict[str, Style]], ...] = (
    ("lower", {"color": None, "marker": "v", "linestyle": "--"}),
    ("upper", {"color": ACCENT, "marker": "^", "linestyle": "-."}),
)


def _polynomial(name: str, coefficients: FloatArray) -> str:
    text = f"{name} = {figures(coefficients[0], 3)}"
    for degree, value in enumerate(coefficients[1:], 1):
        power = str(2 * degree).translate(str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹"))
        text += " \N{MINUS SIGN} " if value < 0 else " + "
        text += f"{figures(abs(value), 3)} z{power}"
    return text


def _constants(a: float, b: float, g: Data, h: Data) -> str:
    shapes = _polynomial("g", np.atleast_1d(g)), _polynomial("h", np.atleast_1d(h))
    return f"A = {figures(a)}, B = {figures(b)}, {', '.join(shapes)}"


def _shape_title(shape: ShapeAnalysis) -> str:
    return _constants(shape.a, shape.b, shape.g_coefficients, shape.h_coefficients)


@picture("ShapeAnalysis", "qq")
def shape_qq(shape: ShapeAnalysis) -> Sheet:
    return qq_sheet(shape.fitted_quantiles, shape.quantiles, shape.name, _shape_title(shape))


def _against_z_squared(shape: ShapeAnalysis, label: str, found: Data, fitted: Data) -> Sheet:
    sheet = Sheet(Scale(_Z_SQUARED), Scale(label))
    sheet.points("pairs of quantiles", shape.z**2, found, key=True)
    lone: dict[str, Style] = {"marker": "_", "markersize": 20} if shape.z.size == 1 else {}
    sheet.line("fit", shape.z**2, fitted, key=True, color=ACCENT, **lone)
    if shape.tags is not None:
        sheet.name_points(shape.z**2, found, shape.tags)
    return sheet


@picture("ShapeAnalysis", "g")
def shape_g(shape: ShapeAnalysis) -> Sheet:
    sheet = _against_z_squared(shape, _G_P, shape.g_p, shape.fitted_g)
    sheet.title = _polynomial("g", shape.g_coefficients)
    return sheet


@picture("ShapeAnalysis", "h")
def shape_h(shape: ShapeAnalysis) -> Sheet:
    spread = "spread" if shape.semi_spread == "both" else f"{shape.semi_spread} semi-spread"
    label = f"ln({spread}, adjusted for g)"
    sheet = _against_z_squared(shape, label, shape.log_spreads, shape.fitted_log_spreads)
    sheet.title = f"B = {figures(shape.b)}, {_polynomial('h', shape.h_coefficients)}"
    return sheet


@picture("ShapeAnalysis", "density")
def shape_density(shape: ShapeAnalysis) -> Sheet:
    """Probability over distance: between the given quantiles, and between close fitted ones.

    The fit need not be a distribution, so the curve ends before its quantiles stop increasing.
    """
    from scipy.special import ndtr

    sheet = Sheet(Scale(short(shape.name, "Value")), Scale("Density"), _shape_title(shape))
    inner = shape.p >= min(0.002, shape.p[0])
    shown = np.r_[inner[::-1], True, inner]
    p, quantiles = np.r_[shape.p[::-1], 0.5, 1 - shape.p][shown], shape.quantiles[shown]
    # Tied quantiles make one edge, at the middle of their probabilities.
    edges, ties = np.unique(quantiles, return_inverse=True)
    p = np.bincount(ties, p) / np.bincount(ties)
    sheet.bars("between the quantiles", edges, np.diff(p) / np.diff(edges), key=True)
    reach = np.clip(-shape.z[inner][-1], 2, 5)
    low, high = 0.9 * floats(shape.increasing_between)
    p = ndtr(np.linspace(max(-reach, low), min(reach, high), 401))
    fitted = shape.quantile(p)
    middles = fitted[:-1] / 2 + fitted[1:] / 2
    sheet.line("fitted density", middles, np.diff(p) / np.diff(fitted), key=True, color=ACCENT)
    return sheet


def _fit_title(fit: GAndHFit) -> str:
    return _constants(fit.a, fit.b, fit.g, fit.h)


@picture("GAndHFit", "qq")
def fit_qq(fit: GAndHFit) -> Sheet:
    return qq_sheet(fit.fitted_quantiles, fit.quantiles, fit.name, _fit_title(fit))


@picture("GAndHFit", "density")
def fit_density(fit: GAndHFit, *, boundaries: Data = None) -> Sheet:
    return density_sheet(fit.quantiles, fit.distribution, fit.name, _fit_title(fit), boundaries)


@picture("GAndHFit", "a")
def choices_of_a(fit: GAndHFit, *, a_select: str | None = None) -> Sheet:
    """What each choice of A does to the g_p, or in the h model to the two halves' lines."""
    fits = fit.a_choices
    wanted = list(fits) if a_select is None else [choice(a_select, "a_select", list(fits))]
    has_g = "g" in fit.model
    sheet = Sheet(Scale("Tail area p"), Scale(_G_P)) if has_g else _spread_sheet(fit)
    for (rule, other), style in zip(fits.items(), SERIES, strict=False):
        if rule not in wanted:
            continue
        name = f"{rule}: A = {figures(other.a)}"
        if has_g:
            name += f", SD {figures(other.g_p_sd or 0, 3)}"
            sheet.line(name, other.p, other.g_p, key=True, markersize=3, linewidth=1, **style)
            continue
        for side, half in _HALVES:
            line = getattr(other, f"{side}_line")
            look = style | {"marker": half["marker"], "markerfacecolor": "none", "linewidth": 1}
            sheet.line(name, line.x, line.y, key=side == "upper", markersize=3.5, **look)
        sheet.title = "Triangles point up for the upper half, and down for the lower"
    return sheet


@picture("GAndHFit", "g", lambda fit: "g" in fit.model)
def choices_of_g(fit: GAndHFit) -> Sheet:
    """The g_p, the band in which g is sought, and each choice of g."""
    sheet = Sheet(Scale("Tail area p"), Scale(_G_P), f"Choices of g at A = {figures(fit.a)}")
    sheet.add("band", "search band", [], fit.g_interval, key=True)
    sheet.points("g_p", fit.p, fit.g_p, markersize=3)
    for (rule, other), style in zip(fit.g_choices.items(), SERIES[1:], strict=False):
        look = {"color": style["color"], "linestyle": style["linestyle"], "linewidth": 1.3}
        sheet.level(f"{rule}: g = {figures(other.g)}", other.g, key=True, **look)
    return sheet


def _spread_sheet(fit: GAndHFit) -> Sheet:
    if fit.model == "g":
        return Sheet(Scale(Math("$(e^{gz} - 1)/g$")), Scale("Quantile \N{MINUS SIGN} A"))
    label = "ln(half-spread / |z|)" if fit.model == "h" else "ln(half-spread, adjusted for g)"
    return Sheet(Scale(_HALF_Z_SQUARED), Scale(label))


@picture("GAndHFit", "b", lambda fit: fit.model == "g")
@picture("GAndHFit", "h", lambda fit: "h" in fit.model)
def spread_lines(fit: GAndHFit) -> Sheet:
    """The points and lines that give B and h, for each half of the data and for the whole."""
    sheet = _spread_sheet(fit)
    sheet.title = f"A = {figures(fit.a)}" + (f", g = {figures(fit.g)}" if "g" in fit.model else "")
    whole: dict[str, Style] = {"color": "black", "marker": None, "linestyle": "-"}
    for side, style in (*_HALVES, ("whole", whole)):
        line = getattr(fit, f"{side}_line")
        if style["marker"]:
            look = {"markersize": 3.5, "markerfacecolor": "none", "markeredgewidth": 0.7}
            sheet.points(side, line.x, line.y, **(style | look))
        name = f"{side}: B = {figures(line.b)}"
        name += f", h = {figures(line.h, 3)}" if "h" in fit.model else ""
        ends = floats([line.x.min(), line.x.max()])
        look = style | {"markevery": [], "markerfacecolor": "none", "linewidth": 1.2}
        sheet.line(name, ends, line.intercept + line.slope * ends, key=True, **look)
    return sheet


@picture("ShapeAnalyses", "shapes")
@picture("GAndHFits", "shapes")
def shapes(fits: GAndHFits | ShapeAnalyses) -> Sheet:
    return _shapes_sheet(fits.g, fits.h, fits._sample.batch_labels())


@picture("Grouped ShapeAnalysis", "shapes")
@picture("Grouped GAndHFit", "shapes")
def shapes_of_groups(fits: Grouped[GAndHFit] | Grouped[ShapeAnalysis]) -> Sheet:
    g, h = np.transpose([(fit.g, fit.h) for fit in fits.values()])
    return _shapes_sheet(g, h, list(fits))


def _shapes_sheet(g: Data, h: Data, labels: Sequence[Hashable]) -> Sheet:
    sheet = Sheet(Scale("Skewness g"), Scale("Elongation h"))
    add_batches(sheet, g, h, labels, (0, 0))
    return sheet
