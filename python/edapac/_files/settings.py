"""What a user can say about a file, and how the reader answers."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from .values.numerals import MISSING

Notify = Callable[[str], None]
"""Receives a sentence about each choice that the reader makes and the user should know of."""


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


@dataclass(frozen=True, kw_only=True)
class Request(ReadOptions):
    """The options for one file, the names of the columns `wanted`, and who hears the notes."""

    wanted: Sequence[str]
    listener: Notify
    _said: set[str] = field(default_factory=set)

    @cached_property
    def missing_marks(self) -> frozenset[str]:
        """The usual marks for a missing value, and those that the user gave, in lower case."""
        return MISSING | {text.casefold() for text in self.missing}

    def is_missing(self, cell: str) -> bool:
        return cell.casefold() in self.missing_marks

    def notify(self, note: str) -> None:
        """Give a note once, though a second pass over the file meets the same things."""
        if note not in self._said:
            self._said.add(note)
            self.listener(note)
