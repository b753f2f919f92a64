"""Finding what parts the cells of a text file."""

from collections import Counter
from collections.abc import Sequence
from itertools import islice

from .._base.errors import EDAError
from .margins import is_comment, is_rule
from .numerals import MISSING, is_number, is_numeral, parse
from .settings import Notify, ReadOptions, Row
from .splitting import BARS, BLANK_DELIMITERS, Splitter, located_cells

_CANDIDATES = ("none", "\t", ";", ",", "|", "blank", "aligned")  # the first wins a tie
_SAMPLE_ROWS = 100
_SAMPLE_CELLS = 200


def find_delimiter(lines: Sequence[str], first: int, options: ReadOptions, notify: Notify) -> str:
    """The delimiter of `lines`, which are a table from its heading on. `first` numbers them."""
    text = "".join(lines)
    samples, failure = {}, None
    for delimiter in _CANDIDATES:
        marks = {"none": "", "blank": " \t", "aligned": " \t", "|": BARS}.get(delimiter, delimiter)
        if not marks or any(mark in text for mark in marks):
            try:
                samples[delimiter] = _sample(lines, first, delimiter, options)
            except EDAError as error:
                failure = error
    scores = {delimiter: _score(rows, delimiter) for delimiter, rows in samples.items()}
    best = max(scores, key=scores.__getitem__)
    if failure and not any(scores.values()):
        raise failure
    if not any(scores.values()):
        return next((mark for mark, rows in samples.items() if _is_table_of_words(rows)), "none")
    named = [mark for mark, rows in samples.items() if _names_each_column(rows, mark)]
    if best in ("none", *BLANK_DELIMITERS) and not set(BLANK_DELIMITERS) & set(named) and named:
        return named[0]
    if scores[best] == scores["none"]:
        return _single_column_or_not(samples, options, notify)
    if best == "blank" and _has_blanks_in_labels(samples["blank"], samples["aligned"]):
        return "aligned"
    return best


def _sample(lines: Sequence[str], first: int, delimiter: str, options: ReadOptions) -> list[Row]:
    rows = (
        Row(row.number, row.cells[:_SAMPLE_CELLS], row.line)
        for row in Splitter(delimiter).rows(lines, first)
        if not options.omits(row.number) and not is_rule(row.line)
    )
    sample = list(islice(rows, _SAMPLE_ROWS))
    at = _first_numeric([row for row in sample if not is_comment(row.line, options)])
    if at is None:
        return sample
    # A comment may be the header, but only just above the data.
    plain = [row for row in sample if not is_comment(row.line, options)]
    return plain if at else [row for row in sample if row.number < plain[0].number][-1:] + plain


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


def _has_blanks_in_labels(by_blank: list[Row], by_gap: list[Row]) -> bool:
    """Whether the header fits only if a label such as ``Site 12`` is one cell."""
    first = _first_numeric(by_gap)
    if not first or len(by_blank) != len(by_gap):
        return False
    names = located_cells(by_gap[first - 1].line, "aligned")
    for row in by_gap[first:]:
        for _, start, end in located_cells(row.line, "aligned"):
            if (
                sum(start < right and left < end for _, left, right in names) > 1
                and end > names[0][2] + 2
                and len(row.cells) != len(names)
            ):
                return False
    cells = [cell.split() for row in by_gap[first:] for cell in row.cells]
    if any(words[1:] and all(map(is_numeral, words)) for words in cells):
        return False
    widest = max(len(row.cells) for row in by_gap[first:])
    split_widths = {len(row.cells) for row in by_blank[first:]}
    return len(by_gap[first - 1].cells) == widest > 1 and (
        len(by_blank[first - 1].cells) < max(split_widths)
    )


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
        if heading and len(split_rows.get(heading.number, ())) == len(split_rows[row.number]):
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
