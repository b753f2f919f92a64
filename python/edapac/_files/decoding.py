"""From bytes to text with plain line ends."""

import codecs
import re

from .._base.errors import EDAError
from .settings import Notify

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old or encrypted Excel file; save it as .xlsx or CSV",
    b"\x1f\x8b": "compressed with gzip; unpack it first",
    b"%PDF": "a PDF document; export the table as CSV",
    b"PAR1": "a Parquet file; export it as CSV",
}
_UNDECODED = re.compile("[\udc80-\udcff]")
_BINARY = re.compile("[\x01-\x08\x0e-\x19]")


def decode(data: bytes, encoding: str | None, notify: Notify) -> str:
    """Decode by `encoding`, by a byte-order mark, as UTF-8, or else as Windows-1252."""
    for signature, kind in _OTHER_FORMATS.items():
        if data.startswith(signature):
            raise EDAError(f"the file is {kind}")
    encoding = encoding or _evident_encoding(data)
    try:
        text = data.decode(encoding) if encoding else data.decode("utf-8", "surrogateescape")
    except LookupError:
        raise EDAError(f"--encoding {encoding} is not a known text encoding") from None
    except UnicodeError as error:
        row = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise EDAError(f"row {row} is not valid {encoding}; name another with --encoding") from None
    text = text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    if _BINARY.search(text, 0, 4096):
        raise EDAError("the file is not text, nor an .xlsx workbook")
    if not text.isascii() and (found := _UNDECODED.search(text)):
        row = text.count("\n", 0, found.start()) + 1
        notify(f"row {row} is not UTF-8, so it is read as Windows-1252; --encoding names another")
        text = _UNDECODED.sub(lambda byte: _windows_1252(ord(byte[0]) - 0xDC00), text)
    return text.rstrip("\x1a")


def _evident_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:400:2].count(0), data[1:400:2].count(0)
    if max(even, odd) > min(len(data), 400) // 4 >= 4 * min(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _windows_1252(byte: int) -> str:
    return bytes([byte]).decode("cp1252", "replace")
