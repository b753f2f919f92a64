"""The picture of a coded table."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from .._base.errors import EDAError
from ._registry import picture
from ._sheet import Sheet, categories, short

if TYPE_CHECKING:
    from .._techniques.coded import CodedTable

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


@picture("CodedTable", "codes")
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
                f"{shown}  {meaning}", [], [], key=True, color=color, marker="s", markersize=10
            )
        if grid.size <= _MOST_WRITTEN:
            rows, columns = np.nonzero(coded)
            texts, cells = [shown] * rows.size, (2 * width, height)
            ink = "#ffffff" if code in "MP" else "#000000"  # to suit the cell, on any background
            sheet.add("symbols", "codes", columns, rows, texts=texts, grid=cells, color=ink)
    edges = np.arange(width + 1) - 0.5, np.arange(height + 1) - 0.5
    sheet.add("cells", "cells", *edges, levels=levels, colors=[c for _, c in _CODES.values()])
    return sheet
