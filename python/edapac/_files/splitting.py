"""From text to rows of cells: finding the delimiter, and applying it."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from .._base.errors import EDAError
from .numerals import MISSING, is_number, is_numeral, parse
from .settings import Notify, ReadOptions, Row

BLANK_DELIMITERS = ("blank", "aligned")
_CANDIDATES = ("none", "\t", ";", ",", "|", "blank", "aligned")  # the first wins a tie
_SAMPLE_ROWS = 300
_BLANKS = "".join(filter(str.isspace, map(chr, range(ord("\N{IDEOGRAPHIC SPACE}") + 1))))
_PADDING = _BLANKS + "\x00\N{ZERO WIDTH SPACE}\ufeff"
_WORD = re.compile(r'"((?:[^"]|"")*)"(?![^ \t])|([^ \t]+?),?(?![^ \t])')
_GAP = re.compile(r"[ \t]{2,}|\t")
_DECORATION = re.compile(r"\A(?:sep=.|```\w*)$|^```\s*\Z", re.MULTILINE | re.IGNORECASE)


def split(text: str, options: ReadOptions, notify: Notify) -> tuple[list[Row], str]:
    """Return the rows that are not empty, and the delimiter."""
    declared = re.match(r"sep=(.)\n", text, re.IGNORECASE)
    if declared or text.startswith("```"):
        text = _DECORATION.sub("", text)
    delimiter = options.delimiter or (declared[1] if declared else _detect(text, options, notify))
    return list(_rows(text, delimiter, options)), delimiter


def _rows(text: str, delimiter: str, options: ReadOptions) -> Iterator[Row]:
    may_omit = options.header or options.omit_rows
    for number, record in enumerate(_records(text, delimiter), 1):
        cells = [cell.strip(_PADDING) for cell in record]
        while cells and not cells[-1]:
            cells.pop()
        if cells and not (may_omit and options.omits(number)):
            yield Row(number, cells)


def _records(text: str, delimiter: str) -> Iterator[list[str]]:
    lines = io.StringIO(text, newline="\n")
    if delimiter == "blank":
        for line in lines:
            yield [
                bare or quoted.replace('""', '"') for quoted, bare in _WORD.findall(line.strip())
            ]
    elif delimiter == "aligned":
        for line in lines:
            yield [_unquoted(cell) for cell in _GAP.split(line.strip())]
    else:
        yield from _quoted_records(lines, "\x1f" if delimiter == "none" else delimiter)


def _unquoted(cell: str) -> str:
    found = _WORD.fullmatch(cell) if cell.startswith('"') else None
    return cell if found is None or found[1] is None else found[1].replace('""', '"')


def _quoted_records(lines: io.StringIO, delimiter: str) -> Iterator[list[str]]:
    number = 0
    try:
        reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=delimiter != " ")
        for number, record in enumerate(reader, 1):
            # An unclosed quotation mark swallows whole rows into one cell.
            if reader.line_num > number and any(
                cell.count(delimiter) >= max(1, len(record) - 1) and "\n" in cell for cell in record
            ):
                number -= 1
                raise csv.Error
            yield record
    except csv.Error:
        raise EDAError(
            f"row {number + 1} has an unclosed quotation mark or an enormous cell; "
            "correct it, or name the right --delimiter"
        ) from None


def _detect(text: str, options: ReadOptions, notify: Notify) -> str:
    samples, failure = {}, None
    for delimiter in _CANDIDATES:
        try:
            samples[delimiter] = list(islice(_rows(text, delimiter, options), _SAMPLE_ROWS))
        except EDAError as error:
            failure = error if delimiter != "none" else failure
    if not samples:
        raise failure or EDAError("the file cannot be split into cells")
    scores = {delimiter: _score(rows, delimiter) for delimiter, rows in samples.items()}
    best = max(scores, key=scores.__getitem__)
    if failure and not any(scores.values()):
        raise failure
    if best == "none" or scores[best] == scores.get("none"):
        return _single_column_or_not(samples, options, notify)
    return best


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
    digits = [(sum(map(str.isdigit, cell)), is_numeral(cell)) for cell in cells]
    in_numbers = sum(count for count, numeric in digits if numeric)
    all_digits = sum(sum(map(str.isdigit, "".join(row.cells))) for row in rows[1:first])
    all_digits += sum(count for count, _ in digits)
    regular = sum(len(row.cells) == width for row in body) / len(body)
    headed = any(len(row.cells) >= width > 1 for row in rows[:first])
    if headed and delimiter not in BLANK_DELIMITERS:
        # A marked header says more than the odd row that ends early.
        widest = max(len(row.cells) for row in rows[:first])
        regular = 1.75 * sum(len(row.cells) <= widest for row in body) / len(body)
    return regular + 2 * in_numbers / all_digits


def _single_column_or_not(
    samples: dict[str, list[Row]], options: ReadOptions, notify: Notify
) -> str:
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
        if heading and len(split_rows[heading.number]) == len(split_rows[row.number]):
            return rival
        if options.several_columns:
            return rival
        if rival == "blank" and (heading is None or len(row.cells[0].split()[0]) == 3):
            return rival
        if heading is None and options.decimal is None:
            raise EDAError(
                f"row {row.number}: {row.cells[0]!r} could be one number or several; "
                "pass --delimiter , for several, or --decimal comma or --decimal point for one"
            )
        if options.decimal == "point" and rival == "," and not _has_thousands(doubtful):
            return rival
        if options.decimal is None:
            notify(
                f"row {row.number}: {row.cells[0]!r} is read as one number; "
                f"pass --delimiter {rival} if it is several"
            )
    return "none"


def _has_thousands(rows: list[Row]) -> bool:
    return all(parse(row.cells[0], "point") is not None for row in rows)
