"""The options that say how to read a file, shared by every command that reads one."""

import argparse
import re
import sys
from collections.abc import Sequence
from dataclasses import replace

from .._base.errors import EDAError
from .._files import DataFile, ReadOptions, read
from ._terminal import progress, say

_DELIMITER_NAMES = {"tab": "\t", "\\t": "\t", "comma": ",", "semicolon": ";", " ": "blank"}


def add_reading_options(parser: argparse.ArgumentParser) -> None:
    """Add the options behind `read_options`."""
    group = parser.add_argument_group("reading the file (seldom needed)")
    add = group.add_argument
    add("--delimiter", type=_delimiter, metavar="D", help="one character, tab, blank or none")
    add("--decimal", type=_decimal, metavar="MARK", help="the decimal mark: point or comma")
    add(
        "--date-order",
        choices=("dmy", "mdy", "ymd", "none"),
        type=str.lower,
        help="whether the day, the month or the year comes first; none keeps dates as text",
    )
    add("--encoding", metavar="NAME", help="such as cp1251 (default: UTF-8, UTF-16, cp1252)")
    add("--header", type=_row, metavar="ROW", help="the row of column names, counted from 1")
    add("--no-header", dest="header", action="store_const", const=0, help="every row is data")
    add("--omit-rows", type=_spans, default=(), metavar="ROWS", help="rows to skip, as in 1-3,9")
    add("--comment", type=_comment, metavar="MARK", help="what begins a comment line, or none")
    add(
        "--missing",
        action="append",
        default=[],
        metavar="TEXT",
        help="a mark for a missing value, besides a blank, NA, NULL and the like; may be repeated",
    )
    add("--sheet", metavar="NAME", help="the sheet of a workbook, by name or number")
    add(
        "--keep-totals",
        action="store_true",
        help="take a row or column called Total or Mean as data",
    )


def read_options(arguments: argparse.Namespace) -> ReadOptions:
    """What the options of `add_reading_options` say."""
    return ReadOptions(
        encoding=arguments.encoding,
        delimiter=arguments.delimiter,
        decimal=arguments.decimal,
        date_order=arguments.date_order,
        header=arguments.header,
        omit_rows=arguments.omit_rows,
        comment=arguments.comment,
        missing=tuple(arguments.missing),
        sheet=arguments.sheet,
        keep_totals=arguments.keep_totals,
    )


def read_file(
    arguments: argparse.Namespace, wanted: Sequence[str], several_columns: bool
) -> DataFile:
    """Read the command's FILE, in which the `wanted` columns are expected."""
    if arguments.file is None and (sys.stdin is None or sys.stdin.isatty()):
        raise EDAError("name a FILE, or pipe data in; to type the numbers, give - for FILE")
    options = replace(read_options(arguments), several_columns=several_columns)
    if arguments.file == "-" and sys.stdin is not None and sys.stdin.isatty():  # being typed
        return read("-", options, say, wanted)
    with progress("reading"):
        return read("-" if arguments.file is None else arguments.file, options, say, wanted)


def _delimiter(text: str) -> str:
    text = _DELIMITER_NAMES.get(text.lower(), text)
    if text not in ("blank", "none") and (len(text) != 1 or text in '"\r\n'):
        raise argparse.ArgumentTypeError("give one character, or tab, blank or none")
    return text


def _decimal(text: str) -> str:
    text = {".": "point", ",": "comma"}.get(text, text.lower())
    if text not in ("point", "comma"):
        raise argparse.ArgumentTypeError("give point or comma")
    return text


def _comment(text: str) -> str:
    if not text.strip():
        raise argparse.ArgumentTypeError("give a mark such as '#', or none")
    return text.strip()


def _row(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError("give a row number, counted from 1")
    return int(text)


def _spans(text: str) -> tuple[range, ...]:
    spans = []
    for part in text.split(","):
        found = re.fullmatch(r"\s*(\d+)(?:-(\d+))?\s*", part)
        if not found or not 1 <= int(found[1]) <= int(found[2] or found[1]):
            raise argparse.ArgumentTypeError("give rows counted from 1, as in 2 or 1-3,9")
        spans.append(range(int(found[1]), int(found[2] or found[1]) + 1))
    return tuple(spans)
