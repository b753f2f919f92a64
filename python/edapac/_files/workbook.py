"""From an .xlsx workbook to rows of cells."""

import datetime
import io
import warnings
from typing import Any

from .._base.errors import EDAError
from .numerals import Stored
from .settings import Notify, ReadOptions, Row


def workbook_rows(data: bytes, options: ReadOptions, notify: Notify) -> list[Row]:
    """The rows of the chosen sheet, or of the first that holds anything."""
    sheets = _sheets(data, options.sheet, values=False)
    filled = [name for name, rows in sheets.items() if any(any(row) for row in rows)]
    if not filled:
        return []
    if len(filled) > 1:
        notify(f"read sheet {filled[0]!r}; --sheet picks one of {', '.join(map(repr, filled[1:]))}")
    records = sheets[filled[0]]
    if any(cell.startswith("=") for record in records for cell in record):
        # A formula with no saved value stays as its text, so it cannot pass for a missing value.
        saved = _sheets(data, filled[0], values=True)[filled[0]]
        records = [
            [cell if value is None else value for cell, value in zip(*pair, strict=True)]
            for pair in zip(records, saved, strict=True)
        ]
    rows = []
    for number, cells in enumerate(records, 1):
        while cells and not cells[-1]:
            cells.pop()
        if cells and not options.omits(number):
            rows.append(Row(number, cells))
    return rows


def _sheets(data: bytes, chosen: str | None, *, values: bool) -> dict[str, list[list[Any]]]:
    try:
        import openpyxl
    except ImportError:
        raise EDAError("reading .xlsx needs the excel extra: pip install 'edapac[excel]'") from None
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=values)
            sheets = {}
            for sheet in _chosen(book.worksheets, chosen):
                sheet.reset_dimensions()  # some programs record them wrongly
                sheets[sheet.title] = [[_text(c, values) for c in row] for row in sheet.iter_rows()]
    except EDAError:
        raise
    except Exception as error:  # a damaged archive can fail in any of several libraries
        raise EDAError(f"the file is not a readable .xlsx workbook ({error})") from None
    return sheets


def _chosen(sheets: list[Any], name: str | None) -> list[Any]:
    if name is None:
        return sheets
    named = [sheet for sheet in sheets if sheet.title.casefold() == name.casefold()]
    if named:
        return named[:1]
    if name.isdecimal() and 1 <= float(name) <= len(sheets):
        return [sheets[int(float(name)) - 1]]
    titles = ", ".join(repr(sheet.title) for sheet in sheets)
    raise EDAError(f"there is no sheet {name!r}; --sheet takes one of {titles}")


def _text(cell: Any, saved_values: bool) -> str | None:
    value = cell.value
    if value is None:
        return None if saved_values and cell.data_type not in ("s", "str") else ""
    if cell.data_type == "f" and not isinstance(value, str):
        return "=(array formula)"
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Stored(value)
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    return str(value).strip()
