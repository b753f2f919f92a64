"""What a user can say about a file, and the rows into which every kind of file is split."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

Notify = Callable[[str], None]
"""Receives a sentence about each choice that the reader makes and the user should know of."""


class Row(NamedTuple):
    """A row that is not empty: its number in the file, from 1, and its trimmed cells.

    `line` is the row as a text file has it. A workbook has none.
    """

    number: int
    cells: list[str]
    line: str = ""

    @property
    def first(self) -> str:
        """The first cell that is not empty."""
        return next(filter(None, self.cells), "")

    @property
    def filled(self) -> int:
        """How many cells are not empty."""
        return len(self.cells) - self.cells.count("")

    def cell(self, column: int) -> str:
        """A cell's text, which is empty beyond the end of the row."""
        return self.cells[column] if column < len(self.cells) else ""


def are_successive(rows: Sequence[Row]) -> bool:
    """Whether no empty row lies among some rows."""
    return rows[-1].number - rows[0].number == len(rows) - 1


@dataclass(frozen=True)
class ReadOptions:
    """Each field is the command-line option of the same name. None means: find out.

    `header` is a row number, or 0 for no header. `delimiter` is one character, ``"blank"``, or
    ``"none"`` for a single column. `decimal` is ``"point"`` or ``"comma"``. `date_order` is
    ``"dmy"``, ``"mdy"``, ``"ymd"``, or ``"none"`` for no dates. `comment` is what begins a
    comment line, or ``"none"``.
    `several_columns` is no option: the caller needs more than one, so ``1,5`` is two numbers.
    """

    encoding: str | None = None
    delimiter: str | None = None
    decimal: str | None = None
    date_order: str | None = None
    header: int | None = None
    omit_rows: tuple[range, ...] = ()
    comment: str | None = None
    missing: tuple[str, ...] = ()
    sheet: str | None = None
    keep_totals: bool = False
    several_columns: bool = False

    def omits(self, first: int, last: int | None = None) -> bool:
        """Whether the user asked to leave out a row, or any row from `first` to `last`."""
        if self.header and first < self.header:
            return True
        return any(first < span.stop and span.start <= (last or first) for span in self.omit_rows)
