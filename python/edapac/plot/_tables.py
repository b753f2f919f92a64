"""Pictures of two-way tables: codes, and the parts of a median polish."""

from contextlib import suppress
from typing import Any

import numpy as np

from .. import CodedTable, MedianPolish
from .._errors import EDAError
from .._types import FloatArray
from ._kinds import picture
from ._pairs import add_line
from ._sheet import ACCENT, GREY, PALE, Scale, Sheet, categories, figures, floats, short

_CODES = {
    "P": ("far outside, high", "#9c3a06"),
    "#": ("outside, high", "#e5823c"),
    "+": ("above the hinges", "#fbd0a6"),
    ".": ("between the hinges", "#f1f1f1"),
    "-": ("below the hinges", "#c2dbee"),
    "=": ("outside, low", "#6ba3d0"),
    "M": ("far outside, low", "#1f4e79"),
}
_MOST_CELLS = 10_000_000
_MOST_WRITTEN = 2500
_MOST_EFFECTS_NAMED = 100


@picture(CodedTable, "codes")
def codes(table: CodedTable) -> Sheet:
    """Each cell in the colour of its code, and with the code itself if there is room."""
    height, width = len(table.row_labels), len(table.column_labels)
    if height * width > _MOST_CELLS:
        raise EDAError(
            f"{height:,} rows by {width:,} columns are more than the {_MOST_CELLS:,} cells that "
            "can be drawn; choose some with row_levels= or column_levels="
        )
    sheet = Sheet(
        categories(table.column_labels, short(table.column_name, "Column")),
        categories(table.row_labels, short(table.row_name, "Row"), downwards=True),
        key_beside=True,
    )
    grid = table._grid(table._codes, ord(" "), np.int8)
    levels = np.full(grid.shape, -1, np.int8)
    for level, (code, (meaning, color)) in enumerate(_CODES.items()):
        coded = grid == ord(code)
        levels[coded] = level
        shown = {"-": "\N{MINUS SIGN}", ".": "·"}.get(code, code)
        if coded.any():
            sheet.points(
                f"{shown}  {meaning}", [], [], True, color=color, marker="s", markersize=10
            )
        if grid.size <= _MOST_WRITTEN:
            rows, columns = np.nonzero(coded)
            style = {"texts": [shown] * rows.size, "grid": (2 * width, height)}
            ink = "white" if code in "MP" else "black"
            sheet.add("symbols", "codes", columns, rows, False, color=ink, **style)
    edges = np.arange(width + 1) - 0.5, np.arange(height + 1) - 0.5
    sheet.add("cells", "cells", *edges, levels=levels, colors=[c for _, c in _CODES.values()])
    return sheet


def _has_comparison_values(polish: MedianPolish) -> bool:
    return polish._if_defined("comparison_values") is not None


@picture(MedianPolish, "diagnostic", _has_comparison_values)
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


@picture(MedianPolish, "residuals")
def residuals(polish: MedianPolish) -> Sheet:
    sheet = Sheet(Scale("Fitted value"), Scale("Residual"))
    sheet.level("zero", 0)
    sheet.points("residuals", polish.fitted, polish.residuals)
    return sheet


@picture(MedianPolish, "effects")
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
