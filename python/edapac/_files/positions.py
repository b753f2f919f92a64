"""Fixed-width tables, in which a cell's place on the line tells its column."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from .numerals import MISSING, is_text
from .settings import ReadOptions, Row
from .shape import Shape
from .splitting import located_cells

Span = tuple[int, int]
_LONGEST_LINE = 2000


@dataclass(frozen=True)
class Positions:
    """Where each column starts and ends. `delimiter` is one of `BLANK_DELIMITERS`."""

    spans: list[Span]
    delimiter: str

    def place(self, row: Row) -> Row | None:
        """The row with each cell in its column, or None if one is out of line.

        A word between two columns, such as a flag, joins the cell before it. A remark after the
        last column becomes one cell more.
        """
        width = len(self.spans)
        cells, column, previous_end = [""] * (width + 1), -1, 0
        for cell, start, end in located_cells(row.line.expandtabs(), self.delimiter):
            under = _overlapping(self.spans, (start, end))
            is_word, is_close = is_text(cell, MISSING), start - previous_end == 1
            in_label = column >= 0 and is_close and is_text(cells[column], MISSING)
            if len(under) == 1 and under[0] > column:
                column = under[0]
            elif column < 0 or under not in ([], [column]):
                return None
            elif in_label or (is_word and len(cell) == 1) or column == width:
                pass  # more of a label, a flag, or more of the remark
            elif is_word and start >= self.spans[-1][1]:
                column = width
            else:
                return None
            cells[column], previous_end = f"{cells[column]} {cell}".lstrip(), end
        while not cells[-1]:
            cells.pop()
        return Row(row.number, cells, row.line)

    def shape_of(self, rows: Sequence[Row], options: ReadOptions) -> Shape:
        """The shape that rows have once they are placed."""
        shape = Shape([self.place(row) or row for row in rows], self.delimiter, options)
        shape.width = len(self.spans)
        shape.numeric = [j for j in shape.numeric if j < shape.width]
        return shape

    def names(self, row: Row) -> Row:
        """A row of the heading, with each word over the column that is nearest."""
        cells = [""] * len(self.spans)
        for word, start, end in located_cells(row.line.expandtabs(), "blank"):
            column = _nearest(self.spans, (start, end))
            cells[column] = f"{cells[column]} {word}".lstrip()
        return Row(row.number, cells, row.line)


def find_positions(rows: Sequence[Row], heading: Row | None, delimiter: str) -> Positions | None:
    """The columns that rows of data line up in, or None if they do not."""
    lines = [row.line.expandtabs() for row in rows]
    is_padded = any("  " in line.rstrip() or line.startswith(" ") for line in lines)
    if not is_padded or max(map(len, lines)) > _LONGEST_LINE:
        return None
    located = [located_cells(line, delimiter) for line in lines]
    inked = _inked([(start, end) for cells in located for _, start, end in cells])
    # Words make a column only if they fill it or have a name. Otherwise they are flags or remarks.
    figures = {(a, b) for cells in located for cell, a, b in cells if not is_text(cell, MISSING)}
    filled = set(range(len(inked)))
    for places in {tuple((a, b) for _, a, b in cells) for cells in located}:
        filled &= {j for place in places for j in _overlapping(inked, place)}
    kept = {0, *filled, *(j for place in figures for j in _overlapping(inked, place))}
    names = located_cells(heading.line.expandtabs(), delimiter) if heading else []
    empty = []
    for _, start, end in names if len(names) > len(kept) else []:
        under = _overlapping(inked, (start, end))
        if not under:
            empty.append((start, end))
        elif kept.isdisjoint(under):
            kept.add(under[0])
    # A name with nothing under it is a column, unless it could be part of a longer name.
    phrases = located_cells(heading.line, "aligned") if heading else []
    has_empty_columns = len(kept) + len(empty) == len(names) == len(phrases) and all(
        start > inked[0][0] for start, _ in empty
    )
    spans = sorted([inked[j] for j in kept] + empty * has_empty_columns)
    positions = Positions(spans, delimiter)
    is_plausible = 1 < len(spans) <= max(len(names), *map(len, located))
    return positions if is_plausible and all(map(positions.place, rows)) else None


def _inked(spans: list[Span]) -> list[Span]:
    """The stretches of a line that any of the `spans` covers."""
    covered = np.zeros(max(end for _, end in spans) + 2, bool)
    for start, end in set(spans):
        covered[start + 1 : end + 1] = True
    edges = np.flatnonzero(np.diff(covered)).tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))


def _overlapping(spans: list[Span], span: Span) -> list[int]:
    return [j for j, (start, end) in enumerate(spans) if start < span[1] and span[0] < end]


def _nearest(spans: list[Span], span: Span) -> int:
    gaps = [max(start, span[0]) - min(end, span[1]) for start, end in spans]
    return gaps.index(min(gaps))
