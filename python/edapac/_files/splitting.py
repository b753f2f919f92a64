"""From lines of text to rows of cells."""

import csv
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from .._base.errors import EDAError
from .settings import Row

BLANK_DELIMITERS = ("blank", "aligned")
"""Cells lie between any blanks; or between two or more, so that a label may hold one."""
BARS = "|│┃║┆"
_BLANKS = "".join(filter(str.isspace, map(chr, range(ord("\N{IDEOGRAPHIC SPACE}") + 1))))
_PADDING = _BLANKS + "\x00\N{ZERO WIDTH SPACE}\ufeff"
_AS_PLAIN_BARS = str.maketrans(BARS, "|" * len(BARS))
_CELLS = {
    "blank": re.compile(r'"((?:[^"]|"")*)"(?![^ \t])|([^ \t]+?),?(?![^ \t])'),
    "aligned": re.compile(r'"((?:[^"]|"")*)"(?=\t|  | ?$)|([^ \t]+(?: [^ \t]+)*)'),
}
_QUOTED = re.compile(r'\s*"((?:[^"]|"")*)"\s*')


class UnclosedQuoteError(EDAError):
    """A quotation mark that opens a cell, and swallows the rows below."""


@dataclass(frozen=True)
class Splitter:
    """How lines are cut. `is_framed` rows begin with a bar, as in Markdown."""

    delimiter: str
    is_framed: bool = False

    def rows(self, lines: Iterable[str], first: int = 1) -> Iterator[Row]:
        """The rows that are not empty. A row takes more than one line where a quoted cell does."""
        lines = iter(lines)
        for number, line in enumerate(lines, first):
            if row := self.row(number, line, lines):
                yield row

    def row(self, number: int, line: str, following: Iterator[str]) -> Row | None:
        """The row that begins with `line`, or None if it is empty."""
        if self.delimiter in BLANK_DELIMITERS:
            cells = [cell for cell, _, _ in located_cells(line, self.delimiter)]
        elif self.delimiter == "none":
            quoted = _QUOTED.fullmatch(line)
            cells = [quoted[1].replace('""', '"') if quoted else line]
        else:
            text = line.translate(_AS_PLAIN_BARS) if self.delimiter == "|" else line
            text = text.lstrip().removeprefix("|") if self.is_framed else text
            if '"' in text and not text.startswith("# "):
                cells, more = self._quoted_cells(number, text, following)
                line += more
            else:
                cells = text.split(self.delimiter)
        cells = [cell.strip(_PADDING) for cell in cells]
        while cells and not cells[-1]:
            cells.pop()
        return Row(number, cells, line) if cells else None

    def _quoted_cells(
        self, number: int, line: str, following: Iterator[str]
    ) -> tuple[list[str], str]:
        """The cells, and the text of any further lines that they took."""
        taken = [line + "\n"]

        def lines() -> Iterator[str]:
            yield taken[0]
            for later in following:
                taken.append(later + "\n")
                yield taken[-1]
            raise csv.Error

        def cells_of(record: Iterable[str], strict: bool) -> list[str]:
            return next(
                csv.reader(record, delimiter=self.delimiter, skipinitialspace=True, strict=strict)
            )

        try:
            cells = cells_of(lines(), strict=False)
            if taken[1:]:
                cells_of(taken, strict=True)
                delimiters = max(1, len(cells) - 1)
                if any("\n" in cell and cell.count(self.delimiter) >= delimiters for cell in cells):
                    raise csv.Error
        except csv.Error:
            raise UnclosedQuoteError(
                f"row {number} has an unclosed quotation mark or an enormous cell; "
                "correct it, or name the right --delimiter"
            ) from None
        return cells, "".join("\n" + later[:-1] for later in taken[1:])


def located_cells(line: str, delimiter: str) -> list[tuple[str, int, int]]:
    """The cells between blanks, each with the positions where it starts and ends."""
    return [
        (found[2] or found[1].replace('""', '"'), *found.span())
        for found in _CELLS[delimiter].finditer(line.rstrip(_PADDING))
    ]


def trimmed(cell: str) -> str:
    """A cell without the blanks and invisible characters around it."""
    return cell.strip(_PADDING)
