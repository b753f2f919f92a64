"""Columns as CSV that a spreadsheet opens safely."""

import csv
import io
from collections.abc import Mapping
from typing import Any

from .._data.numbers import is_missing
from .numerals import parse

_FORMULA_STARTS = ("=", "+", "-", "@")


def csv_text(columns: Mapping[str, Any]) -> str:
    """Numbers keep every digit, and a missing value is an empty cell."""
    listed = [c.tolist() if hasattr(c, "tolist") else c for c in columns.values()]
    buffer = io.StringIO()
    writer = csv.writer(buffer, lineterminator="\n")
    writer.writerow(map(_cell, columns))
    writer.writerows(zip(*(map(_cell, column) for column in listed), strict=True))
    return buffer.getvalue()


def _cell(value: Any) -> Any:
    """An apostrophe keeps a spreadsheet from running a label as a formula."""
    if isinstance(value, str):
        risky = value.startswith(("\t", "\r")) or value.lstrip().startswith(_FORMULA_STARTS)
        return "'" + value if risky and parse(value, "point") is None else value
    return "" if is_missing(value) else value
