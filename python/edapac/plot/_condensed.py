"""Pictures of condensed plots."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from ._colors import ACCENT, PALE, Style
from ._registry import picture
from ._sheet import Sheet, figures, floats, measured

if TYPE_CHECKING:
    from .._techniques.condensed import CondensedPlot

_MOST_SYMBOL_ROWS, _MOST_SYMBOL_COLUMNS = 50, 100
_ARROWHEAD: dict[str, Style] = {"markersize": 6, "markerfacecolor": "none", "color": ACCENT}


def _framed(plot: CondensedPlot, margin: float) -> Sheet:
    """A sheet with the plot's ranges, and that share of them to spare at each end."""
    scales = []
    names, ranges = (plot.x_name or "x", plot.y_name or "y"), (plot.x_range, plot.y_range)
    for name, (low, high), unit in zip(names, ranges, plot._units, strict=True):
        spare = margin * high - margin * low
        scales.append(replace(measured(name, unit), limits=(low - spare, high + spare)))
    return Sheet(scales[0], scales[1])


@picture("CondensedPlot", "points")
def bounded_points(plot: CondensedPlot) -> Sheet:
    """The points within the plot's ranges, and the others as arrowheads at its edges."""
    sheet = _framed(plot, 0.03)
    x, y = plot.x.clip(*plot.x_range), plot.y.clip(*plot.y_range)
    within = (x == plot.x) & (y == plot.y)
    sheet.points("data", x[within], y[within])
    sides = {"^": plot.y > y, "v": plot.y < y, "<": plot.x < x, ">": plot.x > x}
    for marker, beyond in sides.items():
        sheet.points("beyond", x[beyond], y[beyond], marker=marker, **_ARROWHEAD)
    if count := np.count_nonzero(~within):
        sheet.title = f"Arrowheads: {count:,} of {within.size:,} points lie beyond the edges"
    return sheet


def _is_legible(plot: CondensedPlot) -> bool:
    has_size = all(math.isfinite(high - low) for low, high in (plot.x_range, plot.y_range))
    return (
        has_size
        and plot.lines <= _MOST_SYMBOL_ROWS
        and max(map(len, plot.rows)) <= _MOST_SYMBOL_COLUMNS
    )


@picture("CondensedPlot", "symbols", _is_legible)
def symbols(plot: CondensedPlot) -> Sheet:
    """The printed symbols, each in the middle of its line and at the start of its column."""
    sheet = _framed(plot, 0)
    (left, right), top = plot.x_range, plot.y_range[1]
    sheet.x.limits = left - plot.x_step, right + 2 * plot.x_step
    sheet.title = f"{plot.lines} lines of height {figures(plot.y_step)}"
    if plot.characters > 1:
        sheet.title += f", each divided in {plot.characters} by the digits"
    edges = top - plot.y_step * np.arange(plot.lines)[:, np.newaxis]
    sheet.y.ticks = floats(top - plot.y_step * np.arange(plot.lines + 1))[:: -(-plot.lines // 15)]
    sheet.strokes("lines", [sheet.x.limits], edges, color=PALE, linewidth=0.4, clip_on=False)
    cells = [(i, j, c) for i, row in enumerate(plot.rows) for j, c in enumerate(row) if c != " "]
    rows, columns, texts = zip(*cells, strict=True)
    x, y = left + plot.x_step * floats(columns), top - plot.y_step * (floats(rows) + 0.5)
    grid = max(max(columns), round(right / plot.x_step - left / plot.x_step)) + 2, plot.lines
    sheet.add("symbols", "symbols", x, y, texts=list(texts), grid=grid)
    return sheet
