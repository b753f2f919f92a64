"""From bytes in any encoding to pieces of UTF-8 with plain line ends."""

import codecs
import io
import re
from collections.abc import Iterator
from typing import IO

import numpy as np

from ..._base.errors import EDAError
from ..refusals import MOST_LINE_BYTES, require_at_most
from ..settings import Notify

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_BINARY = re.compile(b"[\x01-\x08\x0e-\x19]")
_AS_WINDOWS_1252, _AS_STRAY_BYTE = "edapac.windows-1252", "edapac.stray-byte"
_ADVICE = "name another with --encoding"
PIECE_BYTES = 1 << 19
TAIL_BYTES = 1 << 13


def decode(data: bytes, encoding: str | None, notify: Notify) -> str:
    """The whole text of a small file."""
    return b"".join(pieces(io.BytesIO(data), encoding, notify)).decode().removesuffix("\n")


def pieces(stream: IO[bytes], encoding: str | None, notify: Notify) -> Iterator[bytes]:
    """Decode by `encoding`, by a byte-order mark, as UTF-8, or else as Windows-1252.

    A piece is whole lines, each with its line end. The last piece is the file's tail.
    """
    stream.seek(0)
    encoding = encoding or _evident_encoding(stream.read(400))
    stream.seek(0)
    chunks = iter(lambda: stream.read(PIECE_BYTES), b"")
    row, is_noted = 1, False
    for piece in _whole_lines(_as_utf_8(chunks, encoding) if encoding else chunks):
        if row == 1:
            piece = piece.removeprefix(codecs.BOM_UTF8)
            if _BINARY.search(piece, 0, 4096):
                raise EDAError("the file is not text, nor a workbook or another known format")
        try:
            if not piece.isascii():
                piece.decode()
        except UnicodeDecodeError as error:
            at = row + piece.count(b"\n", 0, error.start)
            if encoding:
                raise EDAError(f"row {at} is not valid {encoding}; {_ADVICE}") from None
            if not is_noted:
                notify(
                    f"row {at} is not UTF-8, so it is read as Windows-1252; "
                    "--encoding names another"
                )
            piece, is_noted = piece.decode("utf-8", _AS_WINDOWS_1252).encode(), True
        row += int(np.count_nonzero(np.frombuffer(piece, np.uint8) == ord("\n")))
        yield piece


def _as_utf_8(chunks: Iterator[bytes], encoding: str) -> Iterator[bytes]:
    """What cannot be decoded becomes a byte that is not UTF-8, so that its row can be named."""
    try:
        "a".encode(encoding)
        for text in codecs.iterdecode(chunks, encoding, _AS_STRAY_BYTE):
            yield text.encode("utf-8", "surrogatepass")
    except LookupError:
        raise EDAError(f"--encoding {encoding} is not a known text encoding") from None
    except UnicodeError:
        raise EDAError(f"the file is not valid {encoding}; {_ADVICE}") from None


def _whole_lines(chunks: Iterator[bytes]) -> Iterator[bytes]:
    held = b""
    for chunk in chunks:
        held += chunk
        if b"\r" in held:  # one at the very end may be half of a pair
            last = held[-1:] * held.endswith(b"\r")
            held = _with_plain_ends(held.removesuffix(last)) + last
        if len(held) > MOST_LINE_BYTES:
            require_at_most(max(map(len, held.split(b"\n"))), MOST_LINE_BYTES, "bytes in a line")
        if end := held.rfind(b"\n", 0, -TAIL_BYTES) + 1:
            yield held[:end]
            held = held[end:]
    yield _with_plain_ends(held).rstrip(b"\x1a") + b"\n"


def _with_plain_ends(text: bytes) -> bytes:
    return text.replace(b"\r\n", b"\n").replace(b"\r", b"\n")


def _evident_encoding(start: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) // 4 >= 4 * min(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _windows_1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


def _stray_byte(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return "\ud800", error.end


codecs.register_error(_AS_WINDOWS_1252, _windows_1252)
codecs.register_error(_AS_STRAY_BYTE, _stray_byte)
