"""Pictures of stem-and-leaf displays."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from ._kinds import picture
from ._sheet import MOST_BARS, Scale, Sheet, categories, figures, floats, short

if TYPE_CHECKING:
    from .._techniques.stems import StemAndLeaf

_MOST_LEAVES = 100  # on a line, and
_MOST_LINES = 60  # in a display, for the digits to be written
_MOST_STRAYS_LISTED = 6


@picture("StemAndLeaf", "leaves")
def leaves(display: StemAndLeaf) -> Sheet:
    """A bar for each line, holding its leaves if they are few enough to read."""
    if len(display.stems) > MOST_BARS:
        return stem_histogram(display)
    columns = display._columns()
    counts, rows = floats(columns["count"]), np.arange(len(columns["stem"]))
    length = max(12, int(counts.max()) + 1)
    sheet = Sheet(
        Scale("Count", (0, 1.02 * length), whole=True),
        categories(columns["stem"], "Stem", downwards=True),
        f"{short(display.name, 'Stems and leaves')}: leaf unit {figures(display.unit)}",
    )
    outline = np.outer(counts, [0, 1, 1, 0]), np.add.outer(rows, [-0.45, -0.45, 0.45, 0.45])
    sheet.add("areas", "counts", *outline)
    if length <= _MOST_LEAVES and rows.size <= _MOST_LINES:
        for row, stem, text in zip(rows, columns["stem"], columns["leaves"], strict=True):
            if stem in ("LO", "HI"):
                listed = text.split()
                more = ["…"] if len(listed) > _MOST_STRAYS_LISTED else []
                texts, align = [short(", ".join(listed[:_MOST_STRAYS_LISTED] + more))], "left"
                places = floats([len(listed) + 0.3])
            else:
                texts, align, places = list(text), "center", floats(range(len(text))) + 0.5
            style = {"texts": texts, "grid": (length, rows.size), "ha": align}
            sheet.add("symbols", "leaves", places, np.full(places.size, row), False, **style)
    return sheet


@picture("StemAndLeaf", "histogram")
def stem_histogram(display: StemAndLeaf) -> Sheet:
    lines = {"LO": display.low, "HI": display.high}
    strays = [f"{len(values):,} on the {tag} line" for tag, values in lines.items() if len(values)]
    title = f"Not shown: {' and '.join(strays)}" if strays else ""
    sheet = Sheet(Scale(short(display.name, "Value")), Scale("Count", whole=True), title)
    sheet.bars("counts", display.edges, display.counts)
    return sheet
