"""Telling a file's title, header and body apart."""

from collections.abc import Sequence
from dataclasses import dataclass

from .._base.errors import EDAError
from .head import Head
from .header import find_header, lacks_name_for_row_labels
from .margins import is_rule
from .numerals import is_numeral
from .positions import Positions
from .settings import Notify, ReadOptions, Row
from .shape import Shape


@dataclass
class Layout:
    """The parts of a file. The body is everything from row number `start` on.

    `title` is the last line above bare numbers, which names them. A header `is_drawn` if it
    stands over a rule, and has its names laid out with blanks.
    """

    shape: Shape
    positions: Positions | None
    start: int
    header: Row | None = None
    title: str | None = None
    is_drawn: bool = False

    def names(self, sample: Sequence[Row], notify: Notify) -> list[str]:
        """A name for each column of the first rows of data. It is empty where there is none."""
        shape, widest = self.shape, max(len(row.cells) for row in sample)
        if self.header is None:
            return [""] * widest
        names = [name.removeprefix("# ") for name in self.header.cells]
        if self.is_drawn and len(names) != shape.width:
            words = self.header.line.split()
            return words if len(words) == shape.width else [""] * shape.width
        if lacks_name_for_row_labels(self.header, sample, shape):
            if not shape.by_blanks and shape.delimiter != "\t":
                notify("the header is one name short, so the first column is taken for row labels")
            return ["", *names]
        return names + [""] * (widest - len(names)) * (shape.delimiter == "cell")

    def arranged(self, row: Row) -> Row:
        """A row of a fixed-width table with its cells in their columns. Any other is as it was."""
        if self.positions is None:
            return row
        width = len(self.positions.spans)
        if len(row.cells) == width and all(map(is_numeral, self.shape.over_numbers(row))):
            return row
        placed = self.positions.place(row)
        if placed is None:
            return row
        return placed._replace(cells=[*placed.cells, *[""] * width][:width])


def find_layout(
    rows: list[Row], delimiter: str, wanted: Sequence[str], options: ReadOptions, notify: Notify
) -> Layout:
    """The layout that a file's first rows show. The `wanted` names settle which is the header."""
    head = Head(rows, delimiter, wanted, options)
    if options.header == 0:
        return Layout(head.shape, head.positions, rows[0].number)
    if options.header and rows[0].number != options.header:
        raise EDAError(f"--header {options.header} names a row that is empty or left out")
    at = 0 if options.header else find_header(head, wanted)
    above = [row for row in rows[: head.first if at is None else at] if not is_rule(row.line)]
    if above:
        notify(
            f"{rows_are(above[0].number, above[-1].number)} taken for a title; "
            "--header ROW or --no-header says otherwise"
        )
    if at is None:
        title = " ".join(above[-1].cells) if above else None
        return Layout(
            head.shape,
            head.positions,
            rows[head.first - 1].number + 1 if head.first else 1,
            title=title,
        )
    start = _end_of_heading(head, at, notify) + 1
    is_spaced = head.shape.by_blanks or len(head.rows[at].cells) < head.shape.width
    is_drawn = head.is_ruled and is_spaced and not options.header
    return Layout(head.shape, head.positions, start, head.rows[at], is_drawn=is_drawn)


def _end_of_heading(head: Head, header: int, notify: Notify) -> int:
    """The number of the header's row, or of the last rule, comment or row of units under it."""
    shape, last = head.shape, head.rows[header]
    for row in head.rows[header + 1 : head.first]:
        if is_rule(row.line):
            last = row
            continue
        if shape.is_units(row):
            what = "units"
        elif head.is_ruled and head.first - header < 8:
            what = "part of the header"
        elif shape.is_comment(row):
            what = "a comment"
        else:
            break
        last, shown = row, " ".join(filter(None, row.cells))
        notify(f"row {row.number} ({shown!r:.40}) is taken for {what}, and left out")
    return last.number


def rows_are(first: int, last: int) -> str:
    """The subject of a note about a stretch of rows."""
    return f"row {first} is" if first == last else f"rows {first}-{last} are"
