"""Pictures of the parts of a median polish."""

from __future__ import annotations

from contextlib import suppress
from typing import TYPE_CHECKING

import numpy as np

from .._base.errors import EDAError
from .._base.options import flag
from .._base.types import FloatArray
from ._kinds import picture
from ._line import add_line
from ._sheet import (
    ACCENT,
    GREY,
    PALE,
    Scale,
    Sheet,
    Style,
    categories,
    figures,
    floats,
    measured,
    short,
)

if TYPE_CHECKING:
    from .._techniques.polish import MedianPolish

_MOST_EFFECTS_NAMED = 100
_MOST_LINES, _PIECES, _ROOM_FOR_NAMES = 40, 50, 0.25  # of a two-way plot


def _has_comparison_values(polish: MedianPolish) -> bool:
    return not polish._is_stack and polish._if_defined("comparison_values") is not None


def _scale(polish: MedianPolish, label: str) -> Scale:
    return measured(None, polish._table.unit, label)


@picture("MedianPolish", "diagnostic", _has_comparison_values)
def diagnostic(polish: MedianPolish) -> Sheet:
    """Residuals against comparison values, with their resistant line if one can be fitted."""
    sheet = Sheet(_scale(polish, "Comparison value"), _scale(polish, "Residual"))
    sheet.level("zero", 0)
    sheet.points("residuals", polish.comparison_values, polish.residuals)
    with suppress(EDAError):
        add_line(sheet, polish.diagnostic_line)
        slope, power = polish.diagnostic_line.slope, polish.suggested_power
        sheet.title = f"Slope {figures(slope, 3)} suggests power {figures(round(power, 2))}"
    return sheet


@picture("MedianPolish", "residuals")
def residuals(polish: MedianPolish) -> Sheet:
    sheet = Sheet(_scale(polish, "Fitted value"), _scale(polish, "Residual"))
    sheet.level("zero", 0)
    sheet.points("residuals", polish.fitted, polish.residuals)
    return sheet


@picture("MedianPolish", "effects")
def effects(polish: MedianPolish) -> Sheet:
    """A line for each row and then for each column, in the table's order."""
    if polish._is_stack:
        return _effects_of_stack(polish)
    labels = [*polish.row_labels, "", *polish.column_labels]
    title = f"Common value {figures(polish.common, 6)}"
    if len(labels) > _MOST_EFFECTS_NAMED:
        sheet = Sheet(Scale("Position", whole=True), _scale(polish, "Effect"), title)
        sheet.level("zero", 0)
        for name, values, style in _sides(polish):
            sheet.points(name, np.arange(values.size), values, True, **style)
        return sheet
    sheet = Sheet(_scale(polish, "Effect"), categories(labels, downwards=True), title)
    sheet.line("zero", [0, 0], [-0.5, len(labels) - 0.5], color=GREY, linewidth=0.8)
    first = 0
    for name, values, style in _sides(polish):
        places = first + np.arange(values.size)
        stems = np.outer(values, [0, 1])
        sheet.strokes("stems", stems, places[:, np.newaxis], color=PALE, linewidth=0.8)
        sheet.points(name, values, places, True, **style)
        first += values.size + 1
    return sheet


def _effects_of_stack(polish: MedianPolish) -> Sheet:
    """A curve through the row effects of each table, and another through its column effects."""
    labels = [*polish.row_labels, "", *polish.column_labels]
    sides = f"{short(polish.row_name, 'Rows')}, then {short(polish.column_name, 'columns')}"
    sheet = Sheet(categories(labels, sides), _scale(polish, "Effect"))
    sheet.level("zero", 0)
    gaps = np.full((len(polish.row_effects), 1), np.nan)
    curves = np.hstack([polish.row_effects, gaps, polish.column_effects])
    sheet.curves(np.arange(len(labels)), curves, [f"table {k}" for k in range(len(curves))])
    return sheet


def _is_small(polish: MedianPolish) -> bool:
    return not polish._is_stack and sum(polish._table.shape) <= _MOST_LINES


@picture("MedianPolish", "two-way", _is_small)
def two_way(polish: MedianPolish, *, residuals: bool = True) -> Sheet:
    """Tukey's plot: each row's line crosses each column's at the height of their fitted value."""
    (row_name, down, _), (column_name, across, _) = _sides(polish)
    reach = np.nanmax(across) - np.nanmin(down), np.nanmin(across) - np.nanmax(down)
    margin = _ROOM_FOR_NAMES * (reach[0] - reach[1])
    sideways = Scale(limits=(reach[1] - margin, reach[0] + margin), ticks=np.empty(0))
    sheet = Sheet(sideways, _scale(polish, "Fitted value"))
    sides = ((row_name, down, across, -1, None), (column_name, across, down, 1, ACCENT))
    tops = []
    for name, own, others, sign, color in sides:
        # Names keep clear of each piece of a line, so the pieces are short.
        crossed = np.linspace(np.nanmin(others), np.nanmax(others), _PIECES)
        x, y = sign * (own[:, np.newaxis] - crossed), polish.common + own[:, np.newaxis] + crossed
        sheet.strokes(name, x, y, True, color=color, linewidth=0.9)
        tops.append([x[:, -1], y[:, -1]])
    top_x, top_y = np.hstack(tops)
    sheet.name_points(top_x, top_y, [*polish.row_labels, *polish.column_labels])
    if flag(residuals, "residuals"):
        rows, columns = polish._table.codes()
        x, data = across[columns] - down[rows], polish._own(polish.data)
        heights = np.column_stack([data - polish._own(polish.residuals), data])
        sheet.strokes("residuals", x[:, np.newaxis], heights, True, color="black", linewidth=1.3)
    return sheet


def _sides(polish: MedianPolish) -> list[tuple[str, FloatArray, dict[str, Style]]]:
    column_style = {"color": ACCENT, "marker": "s"}
    return [
        (short(polish.row_name, "rows"), floats(polish.row_effects), {}),
        (short(polish.column_name, "columns"), floats(polish.column_effects), column_style),
    ]
