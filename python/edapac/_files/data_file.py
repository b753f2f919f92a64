"""A file's columns, as the command line and Minitab use them, whatever the kind of file."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Sequence
from unicodedata import normalize

import numpy as np

from .._base.errors import EDAError
from .._base.types import FloatArray
from .cells import Indices, Row, fold
from .settings import Request
from .values.dates import Times
from .values.labels import Labels


class DataFile(ABC):
    """Columns under optional names. They are counted from 0, and read when they are first used.

    Attributes
    ----------
    names : list of str
        A name for each column. It is empty where the file gives none.
    has_header : bool
    title : str or None
        The line above bare numbers.
    sample : list of Row
        The first rows of data, of a file that has rows of cells.
    """

    has_header: bool = True
    title: str | None = None
    sample: Sequence[Row] = ()
    _numbers_are_positions = False

    def __init__(self, names: list[str], request: Request) -> None:
        self.names, self.request = names, request
        self._expected: set[int] = set()
        self._rows: Indices = np.empty(0, np.intp)

    def name(self, column: int) -> str:
        """A column's name, or its number in words."""
        return normalize("NFC", self.names[column]) or f"column {column + 1}"

    def find(self, wanted: str) -> int:
        """The column with a name, in any letter case, or with a number counted from 1."""
        is_position = wanted.isdecimal() and 1 <= float(wanted) <= len(self.names)
        position = int(float(wanted)) - 1 if is_position else None
        found = self._named(wanted)
        if position is not None and (not found or self._numbers_are_positions):
            if found and found != [position]:
                self.request.notify(
                    f"{wanted} is taken for a column's number, and not for its name"
                )
            return position
        if len(found) > 1:
            numbers = " and ".join(str(j + 1) for j in found)
            raise EDAError(f"columns {numbers} are both {wanted!r}; give the number instead")
        if found:
            if position not in (None, found[0]):
                self.request.notify(f"{wanted} is taken for the name of column {found[0] + 1}")
            return found[0]
        if not any(self.names):
            raise EDAError(
                f"there is no column {wanted!r}, since no header was found; "
                f"give a number from 1 to {len(self.names)}, or --header ROW"
            )
        import difflib

        close = difflib.get_close_matches(wanted, self.names) if len(self.names) > 12 else None
        known = ", ".join(map(repr, close or [name for name in self.names if name][:12]))
        raise EDAError(f"there is no column {wanted!r}; the header has {known}")

    def _named(self, wanted: str) -> list[int]:
        exact = [j for j, name in enumerate(self.names) if name and name == wanted]
        return exact or [
            j for j, name in enumerate(self.names) if name and fold(name) == fold(wanted)
        ]

    def _where(self, column: int) -> str:
        """A column as a message names it, after the row."""
        return f", {self.name(column)!r}" if self.names[column] else f", column {column + 1}"

    def filled_columns(self) -> list[int]:
        """The columns that have a name or any content."""
        return list(range(len(self.names)))

    def expect(self, columns: Iterable[int]) -> None:
        """Say which columns will be used, so that one pass over the file can read them all."""
        self._expected.update(columns)

    def categories(self, column: int) -> tuple[Hashable, ...] | None:
        """The order that the file declares for a column's labels, if it does."""
        return None

    def all_numbers(self) -> FloatArray:
        """Every cell, in reading order."""
        self.expect(self.filled_columns())
        return np.column_stack([self.numbers(j) for j in self.filled_columns()]).ravel()

    def take_first_row_as_header(self) -> None:
        """For a reader who knows that the first row of the `sample` holds the names."""
        self.names, self.has_header, self.sample = self.sample[0].cells, True, self.sample[1:]

    def row_number(self, position: int) -> int:
        """The row of the file, from 1, that a column's value at `position` comes from."""
        return int(self._rows[position])

    @abstractmethod
    def numeric_columns(self) -> list[int]:
        """The columns that hold mostly numbers. A stray word does not hide such a column."""

    @abstractmethod
    def time_kind(self, column: int) -> str | None:
        """``"date"`` or ``"duration"`` for a column that holds mostly those."""

    @abstractmethod
    def numbers(self, column: int) -> FloatArray:
        """A column's values, with NaN for the missing ones."""

    @abstractmethod
    def times(self, column: int) -> Times:
        """The values of a column that has a `time_kind`, with NaT for the missing ones."""

    @abstractmethod
    def labels(self, column: int) -> Labels:
        """A column's labels as they are written, with None for the missing ones."""
