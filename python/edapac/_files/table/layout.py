"""Telling a file's title, header and data apart."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import takewhile

from ..._base.errors import EDAError
from ..cells import Row
from ..settings import Request
from ..values.numerals import counts_upward, is_numeral
from .fixed_width import FixedWidths, line_up
from .header import find_header, has_numbers_as_names, lacks_name_for_row_labels
from .row_kinds import Pattern, is_rule
from .start import Top

_EXAMPLES = 20


@dataclass
class Layout:
    """The parts of a file. The data lie among the rows from number `start` on.

    `examples` are the first of them, and `fixed` has their columns if they line up. `title`
    is the last line above bare numbers, which names them. A header `is_drawn` if it stands over a
    rule, and has its names laid out with blanks.
    """

    pattern: Pattern
    fixed: FixedWidths | None
    examples: list[Row]
    start: int
    header: Row | None = None
    title: str | None = None
    is_drawn: bool = False

    def names(self, sample: Sequence[Row]) -> list[str]:
        """A name for each column of the first rows of data. It is empty where there is none."""
        pattern, widest = self.pattern, max(len(row.cells) for row in sample)
        if self.header is None:
            return [""] * widest
        names = [name.removeprefix("# ") for name in self.header.cells]
        if self.is_drawn and len(names) != pattern.width:
            words = self.header.line.split()
            return words if len(words) == pattern.width else [""] * pattern.width
        if lacks_name_for_row_labels(self.header, sample, pattern):
            if not pattern.by_blanks and pattern.delimiter != "\t":
                pattern.request.notify(
                    "the header is one name short, so the first column is taken for row labels"
                )
            return ["", *names]
        return names + [""] * (widest - len(names)) if pattern.delimiter == "cell" else names

    def could_head_another(self, row: Row, is_apart: bool) -> bool:
        """Whether a row that passes for data could be the header of a second table.

        It begins as the header does. Or it `is_apart` from the rows above, and has rising
        whole numbers: years, or with no label before them, or where those rows have fractions.
        """
        pattern, header = self.pattern, self.header
        if header and row.first == header.first and pattern.is_text(row.first):
            return pattern.is_data(row)
        if not is_apart or not counts_upward(pattern.over_numbers(row)):
            return False
        examples = self.examples if header else self.examples[1:]  # the first may be years too
        above = list(takewhile(lambda other: other.cells != row.cells, examples))
        has_whole = any(cell.isdecimal() for other in above for cell in pattern.over_numbers(other))
        return (len(above) > 2 and not has_whole) or has_numbers_as_names(pattern, row, above)

    def arranged(self, row: Row) -> Row:
        """A row of a fixed-width table with its cells in their columns. Any other is as it was."""
        if self.fixed is None:
            return row
        width = len(self.fixed.spans)
        if len(row.cells) == width and all(map(is_numeral, self.pattern.over_numbers(row))):
            return row
        placed = self.fixed.place(row)
        if placed is None:
            return row
        return placed._replace(cells=[*placed.cells, *[""] * width][:width])


def find_layout(rows: list[Row], delimiter: str, request: Request) -> Layout:
    """The layout that a file's first rows show."""
    top = Top(rows, delimiter, request)
    fixed = line_up(top) if top.pattern.by_blanks else None
    examples = rows[top.first : top.first + _EXAMPLES]
    if request.header == 0:
        return Layout(top.pattern, fixed, examples, rows[0].number)
    if request.header and rows[0].number != request.header:
        raise EDAError(f"--header {request.header} names a row that is empty or left out")
    at = 0 if request.header else find_header(top, request.wanted)
    above = [row for row in rows[: top.first if at is None else at] if not is_rule(row.line)]
    if above:
        request.notify(
            f"{rows_are(above[0].number, above[-1].number)} taken for a title; "
            "--header ROW or --no-header says otherwise"
        )
    if at is None:
        start = rows[top.first - 1].number + 1 if top.first else 1
        title = " ".join(above[-1].cells) if above else None
        return Layout(top.pattern, fixed, examples, start, title=title)
    start = _end_of_heading(top, at, request) + 1
    is_spaced = top.pattern.by_blanks or len(top.rows[at].cells) < top.pattern.width
    is_drawn = top.is_ruled and is_spaced and not request.header
    return Layout(top.pattern, fixed, examples, start, top.rows[at], is_drawn=is_drawn)


def _end_of_heading(top: Top, header: int, request: Request) -> int:
    """The number of the header's row, or of the last rule, comment or row of units under it."""
    pattern, last = top.pattern, top.rows[header]
    for row in top.rows[header + 1 : top.first]:
        if is_rule(row.line):
            last = row
            continue
        if pattern.is_units(row):
            what = "units"
        elif top.is_ruled and top.first - header < 8:
            what = "part of the header"
        elif pattern.is_comment(row):
            what = "a comment"
        else:
            break
        last, shown = row, " ".join(filter(None, row.cells))
        request.notify(f"row {row.number} ({shown!r:.40}) is taken for {what}, and left out")
    return last.number


def rows_are(first: int, last: int) -> str:
    """The subject of a note about a stretch of rows."""
    return f"row {first} is" if first == last else f"rows {first}-{last} are"
