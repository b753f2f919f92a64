"""Reading a data file from start to end."""

import sys
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path

from .._base.errors import EDAError
from .columns import DataFile
from .decoding import decode
from .layout import Layout, find_layout
from .settings import Notify, ReadOptions
from .splitting import BLANK_DELIMITERS, split
from .totals import refuse_total_rows
from .workbook import workbook_rows

_ZIP_SIGNATURE = b"PK\x03\x04"


def read(
    path: str | Path, options: ReadOptions, notify: Notify, wanted: Sequence[str] = ()
) -> DataFile:
    """Read a file, or standard input for ``"-"``. `wanted` names columns that it should have."""
    try:
        data = sys.stdin.buffer.read() if path == "-" else Path(path).read_bytes()
    except OSError as error:
        raise EDAError(f"cannot read {str(path)!r}: {error.strerror}") from None
    return read_bytes(data, options, notify, wanted)


def read_bytes(
    data: bytes, options: ReadOptions, notify: Notify, wanted: Sequence[str] = ()
) -> DataFile:
    """Read the contents of a text file or an .xlsx workbook."""
    if data.startswith(_ZIP_SIGNATURE):
        rows, delimiter = workbook_rows(data, options, notify), "cell"
    else:
        rows, delimiter = split(decode(data, options.encoding, notify), options, notify)
    if not rows:
        left_out = options.omit_rows or (options.header or 0) > 1
        raise EDAError(
            "no row is left after --header or --omit-rows" if left_out else "the file is empty"
        )
    layout = find_layout(rows, delimiter, wanted, options, notify)
    if not layout.body:
        raise EDAError("the file has a header and no data; pass --no-header if that row is data")
    names = _names(layout, delimiter)
    _review(layout, len(names), options, notify)
    has_header = layout.header is not None
    return DataFile(names, has_header, layout.body, layout.title, delimiter, options, notify)


def _names(layout: Layout, delimiter: str) -> list[str]:
    widths = {len(row.cells) for row in layout.body}
    if layout.header is None:
        return [""] * max(widths)
    names = [name.removeprefix("# ") for name in layout.header.cells]
    if widths == {len(names) + 1} and delimiter in (*BLANK_DELIMITERS, "\t"):
        return ["", *names]  # R writes no name over the row labels
    if delimiter == "cell":
        names += [""] * (max(widths) - len(names))
    return names


def _review(layout: Layout, width: int, options: ReadOptions, notify: Notify) -> None:
    """Speak up about rows that may not be what they seem."""
    if not options.keep_totals:
        refuse_total_rows(layout.body)
    if width == 1 and layout.header is not None and not options.omit_rows:
        gaps = sum(below.number - above.number - 1 for above, below in pairwise(layout.body))
        if gaps:
            notify(f"omitted {gaps} empty row{'s' * (gaps > 1)} as missing")
