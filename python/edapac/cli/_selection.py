"""Picking a batch or pairs out of a file."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from .._base.errors import EDAError
from .._data import Named, named
from .._files import DataFile, NotATimeError, fold, is_number, is_total_column
from ._terminal import say


def _named_as(file: DataFile, column: int, values: np.ndarray) -> Named:
    return named(values, file.name(column) if file.names[column] else None)


def numbers(file: DataFile, column: int, *, dates: bool = False) -> Named:
    """One column's numbers or durations, or with `dates` also those, under its name."""
    kind = file.time_kind(column)
    if kind == "date" and not dates:
        raise EDAError(
            f"{file.name(column)!r} holds dates, where numbers are needed; "
            "dates can be --x, --by, or the labels of a table"
        )
    return _named_as(file, column, file.times(column) if kind else file.numbers(column))


def labels(file: DataFile, column: int) -> Named:
    """The labels that put a file's rows in groups, under their name. They may be dates."""
    try:
        times = file.times(column) if file.time_kind(column) else None
    except NotATimeError as error:
        say(f"{error}, or the labels stay text, in the order in which they appear")
        times = None
    if times is not None and times.dtype.kind == "M" and times.dtype != "datetime64[M]":
        return _named_as(file, column, times)
    found = row_names(file, column)
    found.categories = file.categories(column)
    if times is not None:  # months and durations keep their spelling
        found[np.isnat(times)] = np.array(None)
        found.categories = tuple(filter(None, dict.fromkeys(found[times.argsort()].tolist())))
    return found


def row_names(file: DataFile, column: int) -> Named:
    """One column's labels as they are written, under its name."""
    return _named_as(file, column, file.labels(column))


def report_missing(*columns: ArrayLike) -> None:
    """Count the rows that lack a value or a label, which the analysis leaves out."""
    lacking = [
        np.equal(column, np.array(None)) if column.dtype == object else np.isnan(column)
        for column in map(np.asarray, columns)
    ]
    count = int(np.logical_or.reduce(lacking).sum())
    if count:
        what = "missing value{}" if len(columns) == 1 else "row{} with a missing value"
        say(f"omitted {count} {what.format('s' * (count > 1))}")


def value_columns(file: DataFile, besides: Sequence[int] = ()) -> list[int]:
    """The numeric columns, without the unnamed row numbers that pandas and R write."""
    found = [j for j in file.numeric_columns() if j not in besides]
    is_index = len(found) > 1 and found[0] == 0 and not file.names[0] and any(file.names)
    return found[1:] if is_index else found


def _time_columns(file: DataFile, kind: str, besides: Sequence[int]) -> list[int]:
    return [j for j in file.filled_columns() if j not in besides and file.time_kind(j) == kind]


def refuse_totals(file: DataFile, columns: list[int], remedy: str) -> None:
    """Stop at a column of totals. `remedy` names an option, and may take the column's number."""
    for j in columns:
        if not file.request.keep_totals and is_total_column(file.names[j], j == columns[-1]):
            raise EDAError(
                f"{file.names[j]!r} looks like a column of totals; "
                f"pass {remedy.format(j + 1)}, or --keep-totals"
            )


def listing(file: DataFile, columns: list[int]) -> str:
    """Nameds as an option would name them."""
    return ", ".join(repr(file.names[j]) if file.names[j] else str(j + 1) for j in columns[:12])


def batch(file: DataFile, wanted: str | None, besides: Sequence[int]) -> Named:
    """The named column, the only numeric one, or all of a file of bare numbers."""
    is_title = wanted is not None and fold(wanted) == fold(file.title or "")
    if wanted is not None and not is_title:
        return numbers(file, file.find(wanted))
    if not file.has_header and not besides and len(file.names) > 1:
        is_list = _is_ragged(file) or not file.sample[1:]
        if is_list or len(file.numeric_columns()) == len(file.names):
            values = file.all_numbers()
            if not is_list:
                say(f"read all {values.size} numbers as one batch; --column NUMBER picks a column")
            return named(values, wanted)
    candidates = value_columns(file, besides) or _time_columns(file, "duration", besides)
    if len(candidates) > 1:
        raise EDAError(f"choose a column with --column: {listing(file, candidates)}")
    others = [j for j in file.filled_columns() if j not in besides]
    if not candidates and len(others) != 1:
        file.labels(0)  # a row of the wrong width is the likelier cause, and is refused here
        raise EDAError(
            "no column holds mostly numbers; name one with --column, or check --delimiter"
        )
    return numbers(file, (candidates or others)[0])


def _is_ragged(file: DataFile) -> bool:
    lengths = {len(row.cells) for row in file.sample}
    return len(lengths) > 1 and any(is_number(row.cells[0]) for row in file.sample)


def pairs(
    file: DataFile, x: str | None, y: str | None, besides: Sequence[int]
) -> tuple[Named, Named]:
    """The named columns. A name may be left out when the other columns leave no choice."""
    chosen = [None if name is None else file.find(name) for name in (x, y)]
    given = [j for j in chosen if j is not None]
    taken = [*given, *besides]
    spare = value_columns(file, taken) if len(given) < 2 else []
    if x is None and len(spare) < 2 - len(given):
        spare = _time_columns(file, "date", taken) + spare
    if len(spare) != 2 - len(given):
        found = listing(file, file.numeric_columns()) or "none"
        raise EDAError(f"name two columns with --x and --y; the numeric ones are: {found}")
    if not given and [fold(file.names[j]) for j in spare] == ["y", "x"]:
        spare.reverse()
    across, up = (spare.pop(0) if j is None else j for j in chosen)
    if not given:
        say(f"x is {file.name(across)} and y is {file.name(up)}; --x and --y choose")
    file.expect([across, up])
    columns = numbers(file, across, dates=True), numbers(file, up)
    if columns[0].dtype.kind == "f" and _may_be_dates(columns[0]):
        say(f"{file.name(across)} is read as numbers; pass --date-order ymd if they are dates")
    report_missing(*columns)
    return columns


def _may_be_dates(values: Named) -> bool:
    """Whether numbers are all written as 20240308 is."""
    first = np.asarray(values[:1000], float)
    year, month, day = first // 10000, first // 100 % 100, first % 100
    in_calendar = (year > 1500) & (year < 2200) & np.isin(month, range(1, 13))
    return bool((in_calendar & np.isin(day, range(1, 32))).all())
