"""Reading a data file of any kind."""

import contextlib
import io
import sys
import weakref
from collections.abc import Sequence
from pathlib import Path
from typing import IO

from .._base.errors import EDAError
from .columns import DataFile
from .grid import GridFile, Source
from .layout import find_layout
from .limits import MOST_COLUMNS, MOST_LINES_ABOVE, require_at_most
from .numerals import is_number
from .opening import opened, refusing_damage
from .settings import Notify, ReadOptions
from .text import TextSource

_WORKBOOKS = ("xlsx", "xls", "ods")


def read(
    path: str | Path, options: ReadOptions, notify: Notify, wanted: Sequence[str] = ()
) -> DataFile:
    """Read a file, or standard input for ``"-"``. `wanted` names the columns that will be used."""
    with contextlib.ExitStack() as resources:
        try:
            stream = sys.stdin.buffer if path == "-" else resources.enter_context(open(path, "rb"))
            return _read(stream, options, notify, wanted, resources)
        except OSError as error:
            raise EDAError(f"cannot read {str(path)!r}: {error.strerror}") from None


def read_bytes(
    data: bytes, options: ReadOptions, notify: Notify, wanted: Sequence[str] = ()
) -> DataFile:
    """Read the contents of a file."""
    with contextlib.ExitStack() as resources:
        return _read(io.BytesIO(data), options, notify, wanted, resources)


def _read(
    stream: IO[bytes],
    options: ReadOptions,
    notify: Notify,
    wanted: Sequence[str],
    resources: contextlib.ExitStack,
) -> DataFile:
    """Columns are read as they are used, so what is open stays so while the result lives."""
    notify = _once_each(notify)
    stream, kind = opened(stream, resources)
    try:
        file = _file_of_kind(stream, kind, options, notify, wanted)
    except ImportError:
        extra = "excel" if kind in _WORKBOOKS else "files"
        raise EDAError(
            f"reading {kind} files needs the {extra} extra: pip install 'edapac[{extra}]'"
        ) from None
    for name in wanted:
        with contextlib.suppress(EDAError):  # the caller gets this error when it asks
            file.expect([file.find(name)])
    weakref.finalize(file, resources.pop_all().close)
    return file


def _file_of_kind(
    stream: IO[bytes], kind: str, options: ReadOptions, notify: Notify, wanted: Sequence[str]
) -> DataFile:
    if kind == "text":
        return _grid_file(TextSource(stream, wanted, options, notify), wanted, options, notify)
    if kind in _WORKBOOKS:
        from .workbook import SheetSource

        return _grid_file(SheetSource(stream, kind, options, notify), wanted, options, notify)
    with refusing_damage(f"{kind} file"):
        if kind in ("Parquet", "Feather"):
            from .arrow import ArrowFile

            return ArrowFile(stream, kind, options, notify)
        from .readstat import ReadStatFile

        return ReadStatFile(stream, kind, options, notify)


def _grid_file(
    source: Source, wanted: Sequence[str], options: ReadOptions, notify: Notify
) -> GridFile:
    if not source.head and not source.is_all_in_head:
        raise EDAError(f"the file has no table in its first {MOST_LINES_ABOVE:,} lines")
    for row in source.head:
        if not is_number(row.cells[-1]):  # a line of bare numbers may hold any number of them
            require_at_most(len(row.cells), MOST_COLUMNS, "columns")
    if not source.head:
        left_out = options.omit_rows or (options.header or 0) > 1
        raise EDAError(
            "no row is left after --header or --omit-rows" if left_out else "the file is empty"
        )
    layout = find_layout(source.head, source.delimiter, wanted, options, notify)
    return GridFile(source, layout, options, notify)


def _once_each(notify: Notify) -> Notify:
    """A second pass over a file meets the same things as the first."""
    said: set[str] = set()

    def say(note: str) -> None:
        if note not in said:
            said.add(note)
            notify(note)

    return say
