"""Columns as CSV that a spreadsheet opens safely."""

import csv
import io
from collections.abc import Mapping

import numpy as np

from .._base.types import Data
from .._data import is_missing, label_text
from .values.numerals import parse

_FORMULA_STARTS = ("=", "+", "-", "@")


def csv_text(columns: Mapping[str, Data]) -> str:
    """Numbers keep every digit, and a missing value is an empty cell."""
    buffer = io.StringIO()
    writer = csv.writer(buffer, lineterminator="\n")
    writer.writerow(map(_cell, columns))
    writer.writerows(zip(*map(_cells, columns.values()), strict=True))
    return buffer.getvalue()


def _cells(column: Data) -> list[object]:
    is_time = isinstance(column, np.ndarray) and column.dtype.kind in "Mm"
    return list(
        map(_cell, column.tolist() if hasattr(column, "tolist") and not is_time else column)
    )


def _cell(value: object) -> object:
    """An apostrophe keeps a spreadsheet from running a label as a formula."""
    if isinstance(value, np.datetime64 | np.timedelta64):
        value = "" if np.isnat(value) else label_text(value)
    if isinstance(value, str):
        risky = value.startswith(("\t", "\r")) or value.lstrip().startswith(_FORMULA_STARTS)
        return "'" + value if risky and parse(value, "point") is None else value
    return "" if is_missing(value) else value
