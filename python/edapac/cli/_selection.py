"""Picking a batch or pairs out of a file."""

from typing import Any

import numpy as np

from .._base.errors import EDAError
from .._files import DataFile
from .._files.layout import fold
from .._files.numerals import is_number
from .._files.totals import is_total_column
from ._terminal import say


class Column(np.ndarray[Any, np.dtype[Any]]):
    """An array that, like a Series, tells the Python layer its name."""

    name: str | None = None


def named(values: Any, name: str | None) -> Column:
    """View numbers, or a list of labels, as a `Column`."""
    array = np.array(values, dtype=object) if isinstance(values, list) else values
    column: Column = array.view(Column)
    column.name = name
    return column


def numbers(file: DataFile, column: int) -> Column:
    """One column's values, under its name."""
    return named(file.numbers(column), file.name(column) if file.names[column] else None)


def labels(file: DataFile, column: int) -> Column:
    """One column's labels, under its name."""
    return named(file.labels(column), file.name(column) if file.names[column] else None)


def report_missing(*columns: Any) -> None:
    """Count the rows that lack a value or a label, which the analysis leaves out."""
    lacking = [
        np.equal(column, np.array(None)) if column.dtype == object else np.isnan(column)
        for column in map(np.asarray, columns)
    ]
    count = int(np.logical_or.reduce(lacking).sum())
    if count:
        what = "missing value{}" if len(columns) == 1 else "row{} with a missing value"
        say(f"omitted {count} {what.format('s' * (count > 1))}")


def value_columns(file: DataFile, besides: tuple[int, ...] = ()) -> list[int]:
    """The numeric columns, without the unnamed row numbers that pandas and R write."""
    found = [j for j in file.numeric_columns() if j not in besides]
    is_index = file.has_header and len(found) > 1 and found[0] == 0 and not file.names[0]
    return found[1:] if is_index else found


def refuse_totals(file: DataFile, columns: list[int], remedy: str) -> None:
    """Stop at a column of totals. `remedy` names an option, and may take the column's number."""
    for j in columns:
        if not file.options.keep_totals and is_total_column(file.names[j], j == columns[-1]):
            raise EDAError(
                f"{file.names[j]!r} looks like a column of totals; "
                f"pass {remedy.format(j + 1)}, or --keep-totals"
            )


def listing(file: DataFile, columns: list[int]) -> str:
    """Columns as an option would name them."""
    return ", ".join(repr(file.names[j]) if file.names[j] else str(j + 1) for j in columns[:12])


def batch(file: DataFile, wanted: str | None, besides: tuple[int, ...] = ()) -> Column:
    """The named column, the only numeric one, or all of a file of bare numbers."""
    is_title = wanted is not None and fold(wanted) == fold(file.title or "")
    if wanted is not None and not is_title:
        return numbers(file, file.find(wanted))
    candidates = value_columns(file, besides)
    is_bare = not file.has_header and not besides and len(file.names) > 1
    if is_bare and (len(candidates) == len(file.names) or _is_ragged(file) or not file.rows[1:]):
        values = file.all_numbers()
        if file.rows[1:] and not _is_ragged(file):
            say(f"read all {values.size} numbers as one batch; --column NUMBER picks a column")
        return named(values, wanted)
    if len(candidates) > 1:
        raise EDAError(f"choose a column with --column: {listing(file, candidates)}")
    others = [j for j in file.filled_columns() if j not in besides]
    if not candidates and len(others) != 1:
        file.require_rectangle()
        raise EDAError(
            "no column holds mostly numbers; name one with --column, or check --delimiter"
        )
    return numbers(file, (candidates or others)[0])


def _is_ragged(file: DataFile) -> bool:
    lengths = {len(row.cells) for row in file.rows}
    return len(lengths) > 1 and any(is_number(row.cells[0]) for row in file.rows)


def pairs(file: DataFile, x: str | None, y: str | None) -> tuple[Column, Column]:
    """The named columns. A name may be left out when the numeric columns leave no choice."""
    chosen = [None if name is None else file.find(name) for name in (x, y)]
    given = tuple(j for j in chosen if j is not None)
    spare = value_columns(file, given) if len(given) < 2 else []
    if len(spare) != 2 - len(given):
        found = listing(file, file.numeric_columns()) or "none"
        raise EDAError(f"name two columns with --x and --y; the numeric ones are: {found}")
    if not given and [fold(file.names[j]) for j in spare] == ["y", "x"]:
        spare.reverse()
    across, up = (spare.pop(0) if j is None else j for j in chosen)
    if not given:
        say(f"x is {file.name(across)} and y is {file.name(up)}; --x and --y choose")
    columns = numbers(file, across), numbers(file, up)
    report_missing(*columns)
    return columns
