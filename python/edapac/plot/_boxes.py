"""Boxplots, drawn from the result's own hinges and adjacent values."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from .._base.options import choice, flag
from .._base.types import FloatArray
from .._text import with_unit
from ._colors import ACCENT, GREY, PALE, Style
from ._registry import picture
from ._sheet import Scale, Sheet, categories, figures, floats, in_steps, short

if TYPE_CHECKING:
    from .._techniques.boxes import Boxplot, SpreadVsLevel

_MOST_BOXES = 200  # More would be too narrow to see, and become dots.
_LABELS_IN_ALL, _FEWEST_LABELS_A_BOX = 20, 2


@picture("Boxplot", "boxes")
def boxes(
    plot: Boxplot,
    *,
    notch: bool | None = None,
    variable_width: bool = False,
    orientation: str = "vertical",
    labels: bool | str = True,
) -> Sheet:
    """Whiskers to the adjacent values; open circles outside, and filled diamonds far outside."""
    labelling = choice(labels, "labels", (True, False, "values"))
    sheet = _frames(plot, "adjacent", notch, variable_width)
    strays = plot._strays
    places, far = np.repeat(np.arange(strays.counts.size), strays.counts), strays.far
    look: dict[str, Style] = {"color": PALE, "zorder": 1} if len(plot.labels) > _MOST_BOXES else {}
    sheet.points("outside", places[~far], strays.values[~far], markerfacecolor="none", **look)
    sheet.points("far outside", places[far], strays.values[far], marker="D", **look)
    if labelling and len(plot.labels) <= _MOST_BOXES:
        _name_strays(sheet, plot, by_value=labelling == "values")
    return _oriented(sheet, orientation)


@picture("Boxplot", "skeletal")
def skeletal(
    plot: Boxplot,
    *,
    notch: bool | None = None,
    variable_width: bool = False,
    orientation: str = "vertical",
) -> Sheet:
    """Whiskers to the extremes."""
    return _oriented(_frames(plot, "extreme", notch, variable_width), orientation)


def _oriented(sheet: Sheet, orientation: str) -> Sheet:
    if choice(orientation, "orientation", ("vertical", "horizontal")) == "vertical":
        return sheet
    down = categories(sheet.x.names or (), sheet.x.label, downwards=True)
    return Sheet(sheet.y, down, marks=[replace(mark, x=mark.y, y=mark.x) for mark in sheet.marks])


def _frames(plot: Boxplot, reach: str, notch: bool | None, variable_width: bool) -> Sheet:
    """The boxes, medians and whiskers. `reach` names the numbers at which the whiskers end."""
    notch = plot.notched if notch is None else flag(notch, "notch")
    columns = plot._columns()
    sizes, medians = columns["n"], columns["median"][:, np.newaxis]
    hinges, ends, notches = (
        np.column_stack([columns[f"lower_{name}"], columns[f"upper_{name}"]])
        for name in ("hinge", reach, "notch")
    )
    names = [f"n = {sizes[0]:,}"] if plot.labels == (None,) else plot.labels
    sheet = Sheet(
        categories(names, short(plot.group_name)),
        Scale(with_unit(short(plot.name, "Value"), plot._unit)),
    )
    places = np.arange(sizes.size, dtype=float)[:, np.newaxis]
    halves = np.full_like(places, 0.28 if sizes.size > 2 else 0.18)
    if flag(variable_width, "variable_width"):
        halves *= 1.25 * np.sqrt(sizes / sizes.max())[:, np.newaxis]
    if sizes.size > _MOST_BOXES:
        sheet.points("whisker ends", places.repeat(2), ends, key=True, color=GREY, marker="_")
        sheet.points("hinges", places.repeat(2), hinges, key=True, marker="_")
        sheet.points("medians", places, medians, key=True, color=ACCENT, marker="s")
        return sheet

    across, up = _outline(hinges, medians, notches if notch else None)
    sheet.add("areas", "boxes", places + halves * across, up)
    sheet.strokes("boxes", places + halves * across, up, linewidth=1)
    waist = halves * floats([-1, 1]) * (0.5 if notch else 1)
    sheet.strokes("medians", places + waist, medians, linewidth=2.5, solid_capstyle="butt")
    twice = places.repeat(2, axis=0)
    sheet.strokes("whiskers", twice, np.column_stack([hinges.ravel(), ends.ravel()]), linewidth=1)
    caps = twice + halves.repeat(2, axis=0) * floats([-0.4, 0.4])
    sheet.strokes("caps", caps, ends.reshape(-1, 1), linewidth=1)
    return sheet


def _outline(
    hinges: FloatArray, medians: FloatArray, notches: FloatArray | None
) -> tuple[FloatArray, FloatArray]:
    """The corners of each box, up its right side and down its left, in half-widths and values."""
    side, heights = floats([1, 1]), hinges
    if notches is not None:
        side = floats([1, 1, 0.5, 1, 1])
        heights = np.hstack([hinges[:, :1], notches[:, :1], medians, notches[:, 1:], hinges[:, 1:]])
    return np.r_[side, -side, 1], np.hstack([heights, heights[:, ::-1], heights[:, :1]])


def _name_strays(sheet: Sheet, plot: Boxplot, *, by_value: bool) -> None:
    """Label the outside values of each box that lie farthest from its median.

    One that has no real label goes by its value, since a row's number says nothing about it.
    """
    strays, medians = plot._strays, plot._columns()["median"]
    boxes_with_strays = max(1, int(np.count_nonzero(strays.counts)))
    quota = max(_FEWEST_LABELS_A_BOX, _LABELS_IN_ALL // boxes_with_strays)
    by_box = np.split(np.arange(strays.values.size), strays.counts.cumsum()[:-1])
    ranked: list[tuple[int, int, object, float]] = []
    for place, own in enumerate(by_box):
        distances = abs(strays.values[own] / 2 - medians[place] / 2)
        farthest = own[np.argsort(-distances, kind="stable")[:quota]]
        values = strays.values[farthest].tolist()
        if by_value or not strays.real:
            pairs = list({figures(value, 6): value for value in values}.items())
        else:
            pairs = list(zip(strays.labels[farthest], values, strict=True))
        ranked += [(rank, place, *pair) for rank, pair in enumerate(pairs)]
    if ranked:
        _, places, texts, heights = zip(*sorted(ranked, key=lambda row: row[:2]), strict=True)
        sheet.name_points(places, heights, texts)


@picture("SpreadVsLevel", "fit")
def spread_against_level(fit: SpreadVsLevel) -> Sheet:
    """A named point for each group, and the line."""
    used = np.flatnonzero(~np.isnan(fit.log_levels))
    x, y = fit.log_levels[used], fit.log_spreads[used]
    slope, power = (figures(round(value, 2)) for value in (fit.slope, fit.suggested_power))
    of = with_unit("" if fit.name is None else f"of {short(fit.name)}", fit._unit)
    sheet = Sheet(
        Scale(f"log₁₀ median {of}".rstrip()),
        Scale(f"log₁₀ H-spread {of}".rstrip()),
        f"Slope {slope} suggests power {power}",
    )
    along = in_steps(x)
    fitted = fit.intercept + fit.slope * along
    sheet.line(f"{fit.method} line", along, fitted, key=True, color=ACCENT)
    sheet.points("groups", x, y)
    sheet.name_points(x, y, [fit.labels[k] for k in used.tolist()])
    return sheet
