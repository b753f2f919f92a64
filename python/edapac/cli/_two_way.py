"""Picking a two-way table, wide or long, out of a file."""

import argparse
from collections.abc import Hashable, Sequence
from typing import TypeAlias

import numpy as np

from .._base.errors import EDAError
from .._data import Named, named
from .._files import DataFile, counts_upward, is_number
from . import _selection
from ._terminal import say

TwoWay: TypeAlias = tuple[np.ndarray, Named | None, Named | list[str] | None]
"""Wide or long values, and the labels of their rows and of their columns."""


def two_way(file: DataFile, arguments: argparse.Namespace, besides: Sequence[int]) -> TwoWay:
    """Read a table as long when the options or its repeated labels say so, and else as wide."""
    names = [arguments.rows, arguments.columns, arguments.values]
    omitted = [*map(file.find, arguments.omit_column), *besides]
    filled = [j for j in file.filled_columns() if j not in omitted]
    is_long = arguments.columns is not None or arguments.values is not None
    if None in names:
        file.expect(filled)
    if is_long and arguments.wide:
        raise EDAError("--wide does not go with --columns or --values, which name a long table")
    if not is_long and (arguments.wide or arguments.no_row_labels or not _looks_long(file, filled)):
        return _wide(file, filled, arguments)
    chosen = [None if name is None else file.find(name) for name in names]
    if chosen[2] is None:
        candidates = [j for j in _selection.value_columns(file) if j in filled and j not in chosen]
        if len(candidates) == 1 or (candidates and len(filled) == 3):
            chosen[2] = candidates[-1]
    spare = [j for j in filled if j not in chosen]
    if None in chosen and (len(spare) != chosen.count(None) or chosen[2] is None):
        among = _selection.listing(file, filled)
        raise EDAError(f"name --rows, --columns and --values among {among}")
    down, across, values = (spare.pop(0) if j is None else j for j in chosen)
    if not is_long:
        say(
            f"read as a long table of {file.name(values)} by {file.name(down)} and "
            f"{file.name(across)}; --rows, --columns and --values, or --wide, say otherwise"
        )
    found = _selection.numbers(file, values)
    rows, columns = _selection.labels(file, down), _selection.labels(file, across)
    _selection.report_missing(found, rows, columns)
    return found, rows, columns


def _looks_long(file: DataFile, filled: list[int]) -> bool:
    numeric = [j for j in file.numeric_columns() if j in filled]
    if len(filled) != 3 or not numeric:
        return False
    factors = [file.labels(j).tolist() for j in filled if j != numeric[-1]]
    if len(numeric) == 1:
        return True
    # Numeric factors must repeat, and cross each other almost completely.
    sizes = [len(set(factor)) for factor in factors]
    crossed = len(set(zip(*factors, strict=True))) >= 0.75 * sizes[0] * sizes[1]
    repeats = max(sizes) < len(factors[0]) and min(sizes) > 1
    return repeats and (len(numeric) == 2 or (crossed and file.has_header))


def _wide(file: DataFile, filled: list[int], arguments: argparse.Namespace) -> TwoWay:
    if arguments.header is None and not file.has_header and _has_numeric_header(file):
        row = file.sample[0].number
        say(f"row {row} is taken for column labels; --no-header reads it as data")
        file.take_first_row_as_header()
    stub = _row_label_column(file, filled, arguments)
    body = [j for j in filled if j != stub]
    _selection.refuse_totals(file, body, "--omit-column {} to leave it out")
    if not body:
        raise EDAError("the table has no column of numbers; check --delimiter")
    are_durations = all(file.time_kind(j) == "duration" for j in body)
    values = np.column_stack([(file.times if are_durations else file.numbers)(j) for j in body])
    if empty := int(np.isnan(values).sum()):
        say(f"omitted {empty} empty cell{'s' * (empty > 1)}")
    down = None
    if stub is not None:
        texts: list[Hashable] = ["" if label is None else label for label in file.labels(stub)]
        down = named(texts, file.names[stub] or None)
    return values, down, [file.name(j) for j in body] if file.has_header else None


def _has_numeric_header(file: DataFile) -> bool:
    """A label over the row labels, and then years or levels in order."""
    corner, *rest = file.sample[0].cells
    return bool(file.sample[1:]) and not is_number(corner) and counts_upward(rest)


def _row_label_column(
    file: DataFile, filled: list[int], arguments: argparse.Namespace
) -> int | None:
    if arguments.rows is not None:
        return file.find(arguments.rows)
    if arguments.no_row_labels or not filled:
        return None
    first = filled[0]
    if first not in file.numeric_columns() or (file.has_header and not file.names[first]):
        return first
    if file.has_header and filled[1:] and counts_upward(list(map(str, file.labels(first)))):
        say(f"{file.name(first)} is taken for row labels; --no-row-labels reads it as data")
        return first
    if file.has_header:
        say(f"{file.name(first)} is read as data; pass --rows {first + 1} if it labels the rows")
    return None
