"""Pictures of the parts of a median polish."""

from __future__ import annotations

from contextlib import suppress
from itertools import compress
from typing import TYPE_CHECKING

import numpy as np

from .._base.errors import EDAError
from .._base.options import flag
from .._base.types import FloatArray
from ._colors import ACCENT, GREY, PALE, Style
from ._line import add_line
from ._registry import picture
from ._sheet import Scale, Sheet, categories, figures, floats, measured, short

if TYPE_CHECKING:
    from .._techniques.polish import MedianPolish

_MOST_EFFECTS_NAMED = 100
_MOST_LINES, _PIECES = 40, 80  # of a two-way plot, and of each of its lines
_STUB, _ROOM_FOR_NAMES = 0.08, 0.45  # as parts of its width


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
            sheet.points(name, np.arange(values.size), values, key=True, **style)
        return sheet
    sheet = Sheet(_scale(polish, "Effect"), categories(labels, downwards=True), title)
    sheet.line("zero", [0, 0], [-0.5, len(labels) - 0.5], color=GREY, linewidth=0.8)
    first = 0
    for name, values, style in _sides(polish):
        places = first + np.arange(values.size)
        stems = np.outer(values, [0, 1])
        sheet.strokes("stems", stems, places[:, np.newaxis], color=PALE, linewidth=0.8)
        sheet.points(name, values, places, key=True, **style)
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
    left, right = np.nanmin(across) - np.nanmax(down), np.nanmax(across) - np.nanmin(down)
    limits = left - _STUB * (right - left), right + _ROOM_FOR_NAMES * (right - left)
    sheet = Sheet(Scale(limits=limits, ticks=np.empty(0)), _scale(polish, "Fitted value"))
    sides = (
        (row_name, polish.row_labels, down, across, 1, None),
        (column_name, polish.column_labels, across, down, -1, ACCENT),
    )
    tips, names = [], []
    for name, labels, own, others, rise, color in sides:
        # Each line runs on to the right, to its name. Names avoid its pieces, so those are short.
        low, high = np.nanmin(rise * others), np.nanmax(rise * others) + _STUB * (right - left)
        along, levels = np.linspace(low, high, _PIECES), np.unique(own[~np.isnan(own)])
        x = along - rise * levels[:, np.newaxis]
        y = polish.common + levels[:, np.newaxis] + rise * along
        sheet.strokes(name, x, y, key=True, color=color, linewidth=0.9)
        tips.append([x[:, -1], y[:, -1]])
        names += [", ".join(map(short, compress(labels, own == level))) for level in levels]
    tip_x, tip_y = np.hstack(tips)
    sheet.name_points(tip_x, tip_y, names)
    if flag(residuals, "residuals"):
        rows, columns = polish._table.codes()
        x, data = (across[columns] - down[rows])[:, np.newaxis], polish._own(polish.data)
        heights = np.column_stack([data - polish._own(polish.residuals), data])
        sheet.strokes("residuals", x, heights, key=True, color="black", linewidth=1.3)
    return sheet


def _sides(polish: MedianPolish) -> list[tuple[str, FloatArray, dict[str, Style]]]:
    column_style = {"color": ACCENT, "marker": "s"}
    return [
        (short(polish.row_name, "rows"), floats(polish.row_effects), {}),
        (short(polish.column_name, "columns"), floats(polish.column_effects), column_style),
    ]
