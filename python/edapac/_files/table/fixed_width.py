"""Fixed-width tables, in which a cell's place on the line tells its column."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..._base.errors import EDAError
from ..cells import Row, are_successive, located_cells
from ..values.numerals import is_text
from .row_kinds import Pattern, is_rule
from .start import SAMPLE_ROWS, Top

Span = tuple[int, int]
_LONGEST_LINE = 2000
_HEADING_ROWS = 4


@dataclass(frozen=True)
class FixedWidths:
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
            is_word, is_close = is_text(cell), start - previous_end == 1
            in_label = column >= 0 and is_close and is_text(cells[column])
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

    def names(self, row: Row) -> Row:
        """A row of the heading, with each word over the column that is nearest."""
        cells = [""] * len(self.spans)
        for word, start, end in located_cells(row.line.expandtabs(), "blank"):
            column = _nearest(self.spans, (start, end))
            cells[column] = f"{cells[column]} {word}".lstrip()
        return Row(row.number, cells, row.line)


def line_up(top: Top) -> FixedWidths | None:
    """The columns of a table between blanks, if they line up.

    This also corrects `top`: its pattern allows for gaps, and the rows of its heading are cut
    anew, so that their words stand over their columns.
    """
    rows, pattern = top.rows, top.pattern
    heading = [i for i in range(top.first)[-_HEADING_ROWS:] if not is_rule(rows[i].line)]
    for i in heading:  # NumPy and gnuplot put # before the header, and NIST puts "Data:"
        if rows[i].cells[0] in ("#", "Data:") and rows[i].cells[1:]:
            rows[i] = rows[i]._replace(cells=rows[i].cells[1:])
    data = list(filter(pattern.is_data, top.below(top.first - 1)))
    if not data:
        return None
    named = [rows[i] for i in heading if i == heading[0] or not pattern.is_units(rows[i])]
    names = named[-1] if named else None
    if top.is_ruled and names:
        _refuse_wrapped_records(names, data)

    *widths, last = [len(row.cells) for row in data]
    is_uneven = len(set(widths)) > 1 or last > min(widths, default=last)
    has_gaps = is_uneven or (names is not None and len(names.cells) > last)
    fixed = _find_widths(data if is_uneven else data[:SAMPLE_ROWS], names, pattern.delimiter)
    if fixed and has_gaps:
        placed = [fixed.place(row) or row for row in data[:SAMPLE_ROWS]]
        top.pattern = pattern = Pattern(placed, pattern.delimiter, pattern.request)
        pattern.width = len(fixed.spans)
        pattern.numeric = [j for j in pattern.numeric if j < pattern.width]
    if fixed and len(fixed.spans) != pattern.width:
        fixed = None
    _cut_heading(top, heading, fixed, has_gaps)
    return fixed


def _refuse_wrapped_records(names: Row, data: list[Row]) -> None:
    """Stop where long and short rows alternate, and each pair has one cell for each name."""
    widths = [len(row.cells) for row in data]
    if len(widths) < 4 or widths != widths[:2] * (len(widths) // 2):
        return
    if widths[0] > widths[1] and widths[0] + widths[1] == len(names.cells):
        raise EDAError(
            f"rows {data[0].number} and {data[1].number} seem to share one record, and so do "
            "the rows below; put each record on one line"
        )


def _cut_heading(top: Top, heading: list[int], fixed: FixedWidths | None, has_gaps: bool) -> None:
    """Give the rows at the positions `heading` a cell for each column, where that can be done."""
    rows, width = top.rows, top.pattern.width
    for i in heading:
        row, is_nearest = rows[i], i == heading[-1]
        # A word that stands alone names all the numbers below, and not one column of them.
        is_alone = len(row.cells) == 1 and not (i and are_successive(rows[i - 1 : i + 1]))
        if len(row.cells) == width or (is_alone and is_nearest):
            continue
        phrases = [phrase for phrase, _, _ in located_cells(row.line, "aligned")]
        is_spaced_out = len(phrases) > 1 or row.line.startswith("  ")
        is_placed = (is_nearest or is_spaced_out) if top.is_ruled else has_gaps and is_spaced_out
        if len(phrases) == width:
            rows[i] = row._replace(cells=phrases)
        elif fixed and is_placed:
            rows[i] = fixed.names(row)


def _find_widths(rows: Sequence[Row], heading: Row | None, delimiter: str) -> FixedWidths | None:
    """The columns that rows of data line up in, or None if they do not."""
    lines = [row.line.expandtabs() for row in rows]
    is_padded = any("  " in line.rstrip() or line.startswith(" ") for line in lines)
    if not is_padded or max(map(len, lines)) > _LONGEST_LINE:
        return None
    located = [located_cells(line, delimiter) for line in lines]
    inked = _inked([(start, end) for cells in located for _, start, end in cells])
    # Words make a column only if they fill it or have a name. Otherwise they are flags or remarks.
    figures = {(a, b) for cells in located for cell, a, b in cells if not is_text(cell)}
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
    fixed = FixedWidths(spans, delimiter)
    is_plausible = 1 < len(spans) <= max(len(names), *map(len, located))
    return fixed if is_plausible and all(map(fixed.place, rows)) else None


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
