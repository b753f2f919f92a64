"""What a user can say about a file, and the rows into which every kind of file is split."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

Notify = Callable[[str], None]
"""Receives a sentence about each choice that the reader makes and the user should know of."""


class Row(NamedTuple):
    """The trimmed cells of a row that is not empty, and its number in the file, from 1."""

    number: int
    cells: list[str]


@dataclass(frozen=True)
class ReadOptions:
    """Each field is the command-line option of the same name. None means: find out.

    `header` is a row number, or 0 for no header. `delimiter` is one character, ``"blank"``, or
    ``"none"`` for a single column. `decimal` is ``"point"`` or ``"comma"``.
    `several_columns` is no option: the caller needs more than one, so ``1,5`` is two numbers.
    """

    encoding: str | None = None
    delimiter: str | None = None
    decimal: str | None = None
    header: int | None = None
    omit_rows: tuple[range, ...] = ()
    missing: tuple[str, ...] = ()
    sheet: str | None = None
    keep_totals: bool = False
    several_columns: bool = False

    def omits(self, row_number: int) -> bool:
        """Whether the user asked for a row to be left out."""
        before_header = self.header is not None and row_number < self.header
        return before_header or any(row_number in span for span in self.omit_rows)
