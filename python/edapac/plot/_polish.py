"""Pictures of the parts of a median polish."""

from __future__ import annotations

from contextlib import suppress
from typing import TYPE_CHECKING, Any

import numpy as np

from .._base.errors import EDAError
from .._base.types import FloatArray
from ._kinds import picture
from ._line import add_line
from ._sheet import ACCENT, GREY, PALE, Scale, Sheet, categories, figures, floats, short

if TYPE_CHECKING:
    from .._techniques.polish import MedianPolish

_MOST_EFFECTS_NAMED = 100


def _has_comparison_values(polish: MedianPolish) -> bool:
    return polish._if_defined("comparison_values") is not None


@picture("MedianPolish", "diagnostic", _has_comparison_values)
def diagnostic(polish: MedianPolish) -> Sheet:
    """Residuals against comparison values, with their resistant line if one can be fitted."""
    sheet = Sheet(Scale("Comparison value"), Scale("Residual"))
    sheet.level("zero", 0)
    sheet.points("residuals", polish.comparison_values, polish.residuals)
    with suppress(EDAError):
        add_line(sheet, polish.diagnostic_line)
        slope, power = polish.diagnostic_line.slope, polish.suggested_power
        sheet.title = f"Slope {figures(slope, 3)} suggests power {figures(round(power, 2))}"
    return sheet


@picture("MedianPolish", "residuals")
def residuals(polish: MedianPolish) -> Sheet:
    sheet = Sheet(Scale("Fitted value"), Scale("Residual"))
    sheet.level("zero", 0)
    sheet.points("residuals", polish.fitted, polish.residuals)
    return sheet


@picture("MedianPolish", "effects")
def effects(polish: MedianPolish) -> Sheet:
    """A line for each row and then for each column, in the table's order."""
    labels = [*polish.row_labels, "", *polish.column_labels]
    title = f"Common value {figures(polish.common, 6)}"
    if len(labels) > _MOST_EFFECTS_NAMED:
        sheet = Sheet(Scale("Position", whole=True), Scale("Effect"), title)
        sheet.level("zero", 0)
        for name, values, style in _sides(polish):
            sheet.points(name, np.arange(values.size), values, True, **style)
        return sheet
    sheet = Sheet(Scale("Effect"), categories(labels, downwards=True), title)
    sheet.line("zero", [0, 0], [-0.5, len(labels) - 0.5], color=GREY, linewidth=0.8)
    first = 0
    for name, values, style in _sides(polish):
        places = first + np.arange(values.size)
        stems = np.outer(values, [0, 1])
        sheet.strokes("stems", stems, places[:, np.newaxis], color=PALE, linewidth=0.8)
        sheet.points(name, values, places, True, **style)
        first += values.size + 1
    return sheet


def _sides(polish: MedianPolish) -> list[tuple[str, FloatArray, dict[str, Any]]]:
    column_style = {"color": ACCENT, "marker": "s"}
    return [
        (short(polish.row_name, "rows"), floats(polish.row_effects), {}),
        (short(polish.column_name, "columns"), floats(polish.column_effects), column_style),
    ]
