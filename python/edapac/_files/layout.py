"""Telling a file's title, header and data apart."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from unicodedata import normalize

from .._base.errors import EDAError
from .numerals import MISSING, is_number
from .settings import Notify, ReadOptions, Row
from .splitting import BLANK_DELIMITERS

_SAMPLE_ROWS = 300
_YEAR = re.compile(r"1[5-9]\d\d|20\d\d")
_MISTYPED_NUMBER = re.compile(r"[-+\N{MINUS SIGN}<>~$(]?[.,]?\d|#[A-Z/0]+[!?]|[-+]?inf(inity)?$")


@dataclass
class Layout:
    """The parts of a file. `title` is the last line above bare numbers, which names them."""

    header: Row | None
    body: list[Row]
    title: str | None = None


def fold(name: str) -> str:
    """A column name without its letter case and its choice of blanks."""
    return " ".join(normalize("NFKC", name).casefold().lstrip("#").split())


def find_layout(
    rows: list[Row], delimiter: str, wanted: Sequence[str], options: ReadOptions, notify: Notify
) -> Layout:
    """Find the header. The `wanted` column names settle which row it is, where they occur."""
    if options.header == 0:
        return Layout(None, rows)
    if options.header is not None:
        if rows[0].number != options.header:
            raise EDAError(f"--header {options.header} names a row that is empty or left out")
        return Layout(rows[0], rows[1:])
    sample = rows[:_SAMPLE_ROWS]
    if delimiter in BLANK_DELIMITERS:
        sample = rows[: len(sample)] = [_without_hash(row) for row in sample]
    shape = _Shape(sample, delimiter, MISSING | {text.casefold() for text in options.missing})
    at = shape.row_naming(wanted)
    if at is None or (len(rows[at].cells) == 1 and shape.is_bare_below(at)):
        at = shape.likely_header()
    start = shape.first_numeric() if at is None else at
    if start:
        first, last = rows[0].number, rows[start - 1].number
        span = f"row {first} is" if first == last else f"rows {first}-{last} are"
        notify(f"{span} taken for a title; --header ROW or --no-header says otherwise")
    if at is not None:
        return Layout(rows[at], rows[at + 1 :])
    return Layout(None, rows[start:], " ".join(rows[start - 1].cells) if start else None)


def _without_hash(row: Row) -> Row:
    """NumPy and gnuplot put ``#`` before the header."""
    is_marked = row.cells[0] == "#" and row.cells[1:] and not any(map(is_number, row.cells))
    return Row(row.number, row.cells[1:]) if is_marked else row


def _are_years(cells: list[str]) -> bool:
    return len(cells) > 1 and all(map(_YEAR.fullmatch, cells)) and cells == sorted(set(cells))


class _Shape:
    """What the first rows show: the table's width, and which columns hold numbers."""

    def __init__(self, rows: list[Row], delimiter: str, missing: frozenset[str]) -> None:
        self.rows, self.delimiter, self.missing = rows, delimiter, missing
        with_numbers = [row.cells for row in rows if any(map(is_number, row.cells))]
        widths = Counter(map(len, reversed(with_numbers or [row.cells for row in rows])))
        self.width = widths.most_common(1)[0][0]
        numbers = Counter(j for cells in with_numbers for j, c in enumerate(cells) if is_number(c))
        words = Counter(j for cells in with_numbers for j, c in enumerate(cells) if self._word(c))
        self.numeric = {j for j in numbers if numbers[j] >= words[j]}

    def _word(self, cell: str) -> bool:
        return not is_number(cell) and cell.casefold() not in self.missing

    def _is_text(self, cell: str) -> bool:
        return self._word(cell) and not _MISTYPED_NUMBER.match(cell)

    def _is_data(self, row: Row) -> bool:
        cells = [cell for j, cell in enumerate(row.cells) if j in self.numeric]
        return bool(cells) and not any(map(self._word, cells)) and self._fills(row, by=2)

    def _fills(self, row: Row, by: int = 1) -> bool:
        if not any(map(self._word, row.cells)):
            return True
        return sum(map(bool, row.cells)) * by >= self.width - (not row.cells[0])

    def row_naming(self, wanted: Sequence[str]) -> int | None:
        """The first row that holds all the wanted names. A small number is a position instead."""
        names = {fold(n) for n in wanted if not (n.isdecimal() and float(n) <= self.width)}
        found = [i for i, row in enumerate(self.rows[:50]) if names <= set(map(fold, row.cells))]
        if not names or not found:
            return None
        return next((i for i in found if self._fills(self.rows[i])), found[0])

    def is_bare_below(self, at: int) -> bool:
        """Whether a row is a title over lines of several numbers, and not a name for each."""
        title, below = self.rows[at], self.rows[at + 1 :]
        lengths = [len(row.cells) for row in below]
        if max(lengths, default=0) < 2 or any(self._word(c) for row in below for c in row.cells):
            return False
        if len(title.cells) == 1:
            return self.delimiter in (*BLANK_DELIMITERS, "\t")
        if self.delimiter not in BLANK_DELIMITERS:
            return False
        if max(lengths) > len(title.cells):  # unless R wrote it, with its row numbers
            return any(row.cells[0] != str(i) for i, row in enumerate(below, 1))
        ends_early = lengths[-1] < lengths[0] == min(lengths[:-1], default=0)
        return ends_early or (
            below[0].number > title.number + 1
            and " ".join(title.cells)[0].isupper()
            and not title.cells[-1][0].isupper()
        )

    def first_numeric(self) -> int:
        """Where the data of a file with no header begin."""
        for i, row in enumerate(self.rows):
            is_sentence = len(row.cells) != self.width and self._is_text(row.cells[0])
            if not is_sentence and (self._is_data(row) or not any(map(self._is_text, row.cells))):
                return i
            if self._is_data(row) and self._fills(row, by=2) and 0 not in self.numeric:
                return i
        return 0

    def likely_header(self) -> int | None:
        """The row of names above the first row of data."""
        end = next((i for i, row in enumerate(self.rows) if self._opens_data(i, row)), None)
        above = list(enumerate(self.rows[:end]))
        named = [
            i
            for i, row in above
            if self._has_numbers_as_names(i)
            or (self._could_name(row) and not self.is_bare_below(i))
        ]
        if not named:
            return None
        at = named[0]
        for later in named[1:]:
            apart = self.rows[later].number > self.rows[later - 1].number + 1
            words = " ".join(self.rows[at].cells).split()
            unmarked = self.delimiter in (*BLANK_DELIMITERS, "none") or self.width == 1
            is_fuller = len(self.rows[at].cells) < self.width <= len(self.rows[later].cells)
            if (
                apart
                or self._has_numbers_as_names(later)
                or (is_fuller and not unmarked)
                or words[0].startswith("#")
                or (unmarked and len(words) > 1)
            ):
                at = later
        return at

    def _opens_data(self, i: int, row: Row) -> bool:
        if self._has_numbers_as_names(i):
            return False
        # A line such as "Samples,26" is part of a title when a row of names follows a gap.
        following = self.rows[i + 1 : i + 8]
        is_detail = self._word(row.cells[0]) and any(
            later.number > earlier.number + 1
            and self._could_name(later)
            and not any(map(is_number, later.cells))
            and any(map(self._is_data, self.rows[i + k + 2 : i + k + 3]))
            and (len(later.cells) != len(row.cells) or 0 in self.numeric or row.cells[0][-1] == ":")
            for k, (earlier, later) in enumerate(zip([row, *following], following, strict=False))
        )
        return self._is_data(row) and not is_detail

    def _has_numbers_as_names(self, at: int) -> bool:
        """Numbers after an empty corner, or years after any corner, over labelled rows."""
        cells, below = self.rows[at].cells, self.rows[at + 1 :]
        if not below or not any(map(is_number, cells)):
            return False
        if self._is_text(cells[0]) and _are_years(cells[1:]):
            return not any(_YEAR.fullmatch(cell) for row in below for cell in row.cells[1:])
        if self.delimiter in BLANK_DELIMITERS:
            fits = len(cells) == self.width - 1 and is_number(cells[0])
            return fits and all(self._is_text(row.cells[0]) for row in below)
        fits = not cells[0] and all(cells[1:]) and len(cells) >= self.width
        first = not any(
            self._could_name(row) and row.cells[0] and self._fills(row) for row in self.rows[:at]
        )
        return fits and first and 0 not in self.numeric and all(row.cells[0] for row in below)

    def _could_name(self, row: Row) -> bool:
        if self.delimiter in BLANK_DELIMITERS:
            fits = len(row.cells) == self.width or (len(row.cells) == self.width - 1 > 0)
        else:
            fits = self._fills(row) or sum(map(bool, row.cells)) > max(1, self.width // 2)
        over_numbers = [cell for j, cell in enumerate(row.cells) if j in self.numeric]
        if len(row.cells) < self.width or not self.numeric:
            over_numbers = row.cells
        return (
            fits
            and any(map(self._word, over_numbers))
            and (any(map(self._is_text, over_numbers)) or sum(map(self._word, over_numbers)) > 1)
        )
