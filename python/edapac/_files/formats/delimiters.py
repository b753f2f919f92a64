"""Cutting lines into cells, and finding the delimiter at which to cut them."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from ..._base.errors import EDAError
from ..cells import BARS, BLANK_DELIMITERS, PADDING, Row, located_cells
from ..settings import Request
from ..table.row_kinds import is_comment, is_note, is_rule
from ..values.dates import is_date
from ..values.numerals import MISSING, is_number, is_numeral, parse

_AS_PLAIN_BARS = str.maketrans(BARS, "|" * len(BARS))
_QUOTED = re.compile(r'\s*"((?:[^"]|"")*)"\s*')
_CANDIDATES = ("none", "\t", ";", ",", "|", "blank", "aligned")  # the first wins a tie
_SAMPLE_ROWS = 100
_SAMPLE_CELLS = 200
_HEADING_ROWS = 3
_WEIGHT_OF_DIGITS, _WEIGHT_OF_A_HEADER = 2, 1.75  # beside 1 for rows of one width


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
        cells = [cell.strip(PADDING) for cell in cells]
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


def find_delimiter(lines: Sequence[str], first: int, request: Request) -> str:
    """The delimiter of `lines`, which are a table from its heading on. `first` numbers them."""
    text = "".join(lines)
    samples, failure = {}, None
    for delimiter in _CANDIDATES:
        marks = {"none": "", "blank": " \t", "aligned": " \t", "|": BARS}.get(delimiter, delimiter)
        if not marks or any(mark in text for mark in marks):
            try:
                samples[delimiter] = _sample(lines, first, delimiter, request)
            except EDAError as error:
                failure = error
    scores = {delimiter: _score(rows, delimiter) for delimiter, rows in samples.items()}
    best = max(scores, key=scores.__getitem__)
    if not scores[best]:
        if failure:
            raise failure
        return next((mark for mark, rows in samples.items() if _is_table_of_words(rows)), "none")
    if best in ("none", *BLANK_DELIMITERS) and (evident := _evident_mark(samples)):
        return evident
    if scores[best] == scores["none"]:
        return _single_column_or_not(samples, request)
    if best == "blank" and _has_blanks_in_labels(samples["aligned"]):
        return "aligned"
    return best


def _sample(lines: Sequence[str], first: int, delimiter: str, request: Request) -> list[Row]:
    """The first rows, without rules, notes, and comments other than one that may be the header."""
    rows = (
        Row(row.number, row.cells[:_SAMPLE_CELLS], row.line)
        for row in Splitter(delimiter).rows(lines, first)
        if not (request.omits(row.number) or is_rule(row.line) or is_note(row))
    )
    sample = list(islice(rows, _SAMPLE_ROWS))
    plain = [row for row in sample if not is_comment(row.line, request)]
    if plain and plain[0] is not sample[0] and any(map(str.isdigit, plain[0].line)):
        return [sample[sample.index(plain[0]) - 1], *plain]
    return plain or sample


def _first_numeric(rows: list[Row]) -> int | None:
    return next((i for i, row in enumerate(rows) if any(map(is_numeral, row.cells))), None)


def _score(rows: list[Row], delimiter: str) -> float:
    """How table-like a splitting is: rows of one width, and digits that end up in numbers."""
    first = _first_numeric(rows)
    if first is None:
        return 0.0
    body = rows[first:]
    width = Counter(len(row.cells) for row in body).most_common(1)[0][0]
    cells = [cell for row in body for cell in row.cells]
    in_numbers = _digits(cell for cell in cells if is_numeral(cell) or _is_date_in_words(cell))
    has_title = any(map(str.isalpha, rows[0].line.replace("E", "")))
    all_digits = _digits(cells) + _digits(row.line for row in rows[has_title:first])
    regular = sum(len(row.cells) == width for row in body) / len(body)
    headed = any(len(row.cells) >= width > 1 for row in rows[:first])
    if headed and delimiter not in BLANK_DELIMITERS:
        # A marked header says more than the odd row that ends early.
        widest = max(len(row.cells) for row in rows[:first])
        regular = _WEIGHT_OF_A_HEADER * sum(len(row.cells) <= widest for row in body) / len(body)
    return regular + _WEIGHT_OF_DIGITS * in_numbers / all_digits


def _digits(texts: Iterable[str]) -> int:
    return sum(map(str.isdigit, "".join(texts)))


def _is_date_in_words(cell: str) -> bool:
    return cell.count(" ") > 1 and cell[-4:].isdigit() and is_date(cell)


def _evident_mark(samples: dict[str, list[Row]]) -> str | None:
    """A mark that beats blanks, though labels such as ``Site 12`` give those the higher score."""
    if _names_each_column(samples.get("blank", []), "blank"):
        return None
    marks = [
        mark
        for mark, rows in samples.items()
        if mark not in ("none", *BLANK_DELIMITERS)
        and 2 * sum(any(map(is_numeral, row.cells)) for row in rows) > len(rows) - _HEADING_ROWS
        and _first_numeric(rows) in range(_HEADING_ROWS + 1)
    ]
    named = [mark for mark in marks if _names_each_column(samples[mark], mark)]
    return next(iter(named + [mark for mark in marks if _parts_cleanly(samples[mark], mark)]), None)


def _parts_cleanly(rows: list[Row], delimiter: str) -> bool:
    """Whether each row has the mark equally often, never within a number, and between any two."""
    body = rows[_first_numeric(rows) or 0 :]
    mark = ", " if delimiter == "," else delimiter
    counts = {row.line.strip().count(mark) for row in body}
    return len(body) > 1 and len(counts) == 1 and counts != {0} and not _has_joined_numbers(body)


def _has_joined_numbers(rows: list[Row]) -> bool:
    cells = (cell.split() for row in rows for cell in row.cells)
    return any(len(words) > 1 and all(map(is_numeral, words)) for words in cells)


def _names_each_column(rows: list[Row], delimiter: str) -> bool:
    """Whether a header has as many cells as most rows. That says more than any score."""
    first = _first_numeric(rows)
    if not first:
        return False
    header, widths = rows[first - 1], [len(row.cells) for row in rows[first:]]
    is_prose = ", " in header.line and ", " not in rows[first].line and delimiter == ","
    return (
        not is_prose and len(header.cells) > 1 and 2 * widths.count(len(header.cells)) > len(widths)
    )


def _is_table_of_words(rows: list[Row]) -> bool:
    """Whether rows with no number in them, such as labels and durations, have one width."""
    widths = [len(row.cells) for row in rows]
    return (
        len(rows) > 2 and widths[0] == max(widths) > 1 and 2 * widths.count(widths[0]) > len(rows)
    )


def _has_blanks_in_labels(rows: list[Row]) -> bool:
    """Whether rows that were cut at wide gaps fit their header, and would not if cut at blanks."""
    first = _first_numeric(rows)
    if not first:
        return False
    header, body = rows[first - 1], rows[first:]
    width = len(header.cells)
    if width < 2 or max(len(row.cells) for row in body) != width or _has_joined_numbers(body):
        return False
    starts = [start for _, start, _ in located_cells(header.line, "aligned")][1:]
    for row in body:  # in a short row, a label may have run into the next column
        places = located_cells(row.line, "aligned") if len(row.cells) < width else []
        if any(" " in cell and a < start < b for cell, a, b in places for start in starts):
            return False
    blanks = {tuple(cell.count(" ") for cell in row.cells) for row in body}
    blanks = {counts for counts in blanks if any(counts)}
    return bool(blanks - {tuple(name.count(" ") for name in header.cells)})


def _single_column_or_not(samples: dict[str, list[Row]], request: Request) -> str:
    """Decide about lines such as ``1,5`` or ``1 500``, which are one number or two."""
    rows = samples["none"]
    first = _first_numeric(rows) or 0
    for rival, mark in ((",", ","), ("blank", " ")):
        doubtful = [row for row in rows[first:] if mark in row.cells[0] and is_number(row.cells[0])]
        split_rows = {row.number: row.cells for row in samples.get(rival, [])}
        doubtful = [row for row in doubtful if len(split_rows.get(row.number, ())) > 1]
        if not doubtful:
            continue
        row, heading = doubtful[0], rows[first - 1] if first else None
        if heading and heading.cells[0].casefold() in MISSING:
            heading = None
        if heading and len(split_rows.get(heading.number, ())) == len(split_rows[row.number]):
            return rival
        if request.several_columns:
            return rival
        if rival == "blank" and (heading is None or len(row.cells[0].split()[0]) == 3):
            return rival
        if heading is None and request.decimal is None:
            raise EDAError(
                f"row {row.number}: {row.cells[0]!r} could be one number or several; "
                "pass --delimiter , for several, or --decimal comma or --decimal point for one"
            )
        if request.decimal == "point" and rival == "," and not _has_thousands(doubtful):
            return rival
        if request.decimal is None:
            request.notify(
                f"row {row.number}: {row.cells[0]!r} is read as one number; "
                f"pass --delimiter {rival} if it is several"
            )
    return "none"


def _has_thousands(rows: list[Row]) -> bool:
    return all(parse(row.cells[0], "point") is not None for row in rows)
