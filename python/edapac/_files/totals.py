"""Rows and columns that summarise the others, and must not pass for data."""

import re
from collections.abc import Sequence

from .._base.errors import EDAError
from .numerals import is_number
from .settings import Row

_TOTAL = re.compile(r"(grand |sub-?|row |column )?totals?:?", re.IGNORECASE)
_SUMMARY = re.compile(r"(sum|mean|average|all):?", re.IGNORECASE)  # only when they come last


def refuse_total_rows(rows: Sequence[Row]) -> None:
    """Stop at a row labelled Total, or a last row of numbers that alone is labelled Mean."""
    labels = {cell for row in rows[1:] for cell in row.cells[:2] if cell[:1].isalpha()}
    totals = set(filter(_TOTAL.fullmatch, labels))
    last = next((row for row in reversed(rows) if any(map(is_number, row.cells))), rows[-1])
    for label in filter(_SUMMARY.fullmatch, labels.intersection(last.cells[:2])):
        if sum(label in row.cells[:2] for row in rows) == 1:
            totals.add(label)
    if totals:
        numbers = [str(row.number) for row in rows if totals.intersection(row.cells[:2])]
        raise EDAError(
            f"row {numbers[0]} looks like a row of totals; "
            f"pass --omit-rows {','.join(numbers[:20])} to leave it out, or --keep-totals"
        )


def is_total_column(name: str, is_last: bool) -> bool:
    """Whether a column's name announces a summary of the other columns."""
    return bool(_TOTAL.fullmatch(name) or (is_last and _SUMMARY.fullmatch(name)))
