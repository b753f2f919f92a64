"""Pictures of stem-and-leaf displays."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from .._text import label, with_unit
from ._colors import GREY
from ._registry import picture
from ._sheet import MOST_BARS, Scale, Sheet, categories, figures, short

if TYPE_CHECKING:
    from .._grouped import Grouped
    from .._techniques.stems import StemAndLeaf

_MOST_LEAVES = 100  # on a line, and
_MOST_LINES = 60  # in a display, for the digits to be written
_MOST_STRAYS_LISTED = 6
_MOST_GROUPS = 20


@picture("StemAndLeaf", "leaves")
def leaves(display: StemAndLeaf) -> Sheet:
    """A bar for each line, holding its leaves if they are few enough to read."""
    if len(display.stems) > MOST_BARS:
        return stem_histogram(display)
    rows, length = _rows([display])
    count = Scale("Count", (0, 1.02 * length), whole=True)
    sheet = Sheet(count, categories(rows, "Stem", downwards=True), _title(display))
    _add_lines(sheet, display, rows, origin=0, step=1, columns=length)
    return sheet


def _fit_side_by_side(groups: Grouped[StemAndLeaf]) -> bool:
    return len(groups) <= _MOST_GROUPS and len(next(iter(groups.values())).stems) <= MOST_BARS


@picture("Grouped StemAndLeaf", "leaves", _fit_side_by_side)
def leaves_of_groups(groups: Grouped[StemAndLeaf]) -> Sheet:
    """A lane of bars for each group, on one scale. Of two, the first runs leftwards."""
    displays = list(groups.values())
    rows, length = _rows(displays)
    by = short(", ".join(label(name) for name in groups.names if name))
    longest = max(int(display.counts.max()) for display in displays)
    title = f"{_title(displays[0])}; the longest line has {longest:,}"
    sheet = Sheet(categories(list(groups), by), categories(rows, "Stem", downwards=True), title)
    for lane, display in enumerate(displays):
        side = -1 if lane == 0 and len(displays) == 2 else 1
        origin = lane - 0.49 * side
        _add_lines(sheet, display, rows, origin, 0.98 * side / length, length * len(displays))
        sheet.line("stems", [origin] * 2, [-0.5, len(rows) - 0.5], color=GREY, linewidth=0.6)
    return sheet


def _title(display: StemAndLeaf) -> str:
    title = f"{short(display.name, 'Stems and leaves')}: leaf unit {figures(display.unit)}"
    return with_unit(title, display._unit)


def _rows(displays: list[StemAndLeaf]) -> tuple[list[str], int]:
    """The names of the rows, and the room that the longest needs, in leaves."""
    low, high = max(one._low.n for one in displays), max(one._high.n for one in displays)
    longest = max(low, high, *(int(one.counts.max()) for one in displays))
    return [*["LO"][:low], *displays[0].stems, *["HI"][:high]], max(12, longest + 1)


def _add_lines(
    sheet: Sheet, display: StemAndLeaf, rows: list[str], origin: float, step: float, columns: int
) -> None:
    """Add bars that start at `origin` and grow by `step` a leaf, on a sheet `columns` wide."""
    first = rows.index(display.stems[0])
    strays = {rows.index(t): s for t, s in (("LO", display._low), ("HI", display._high)) if s.n}
    counts = np.zeros(len(rows))
    counts[first : first + len(display.stems)] = display.counts
    counts[list(strays)] = [listed.n for listed in strays.values()]
    heights = np.add.outer(np.arange(len(rows)), [-0.45, -0.45, 0.45, 0.45])
    sheet.add("areas", "counts", origin + step * np.outer(counts, [0, 1, 1, 0]), heights)
    if columns > _MOST_LEAVES or len(rows) > _MOST_LINES:
        return
    written = [(row, list(text), 0.5, "center") for row, text in enumerate(display.leaves, first)]
    for row, listed in strays.items():
        entries = listed.written(display._place)
        more = ["…"] if len(entries) > _MOST_STRAYS_LISTED else []
        text = short(", ".join(entries[:_MOST_STRAYS_LISTED] + more))
        written.append((row, [text], listed.n + 0.3, "left" if step > 0 else "right"))
    for row, texts, start, align in sorted(written):
        x, y = origin + step * (start + np.arange(len(texts))), np.full(len(texts), row)
        sheet.add("symbols", "leaves", x, y, texts=texts, grid=(columns, len(rows)), ha=align)


@picture("StemAndLeaf", "histogram")
def stem_histogram(display: StemAndLeaf) -> Sheet:
    lines = {"LO": display._low.n, "HI": display._high.n}
    strays = [f"{count:,} on the {tag} line" for tag, count in lines.items() if count]
    title = f"Not shown: {' and '.join(strays)}" if strays else ""
    values = Scale(with_unit(short(display.name, "Value"), display._unit))
    sheet = Sheet(values, Scale("Count", whole=True), title)
    sheet.bars("counts", display.edges, display.counts)
    return sheet
