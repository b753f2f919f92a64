"""Opening a file, a pipe or an archive, and handing it to the reader of its kind."""

import io
import sys
import weakref
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from importlib import import_module
from pathlib import Path
from typing import IO

from .._base.errors import EDAError
from .data_file import DataFile
from .formats.text import TextSource
from .refusals import MOST_UNPACKED_BYTES, refusing_damage, require_at_most, require_unpackable
from .settings import Notify, ReadOptions, Request
from .table.table_file import TableFile

_SIGNATURES = {
    b"\x1f\x8b": "gzip",
    **{b"BZh%d1AY&SY" % level: "bz2" for level in range(1, 10)},
    b"\xfd7zXZ\x00": "xz",
    b"PK\x03\x04": "zip",
    b"\xd0\xcf\x11\xe0": "xls",
    b"PAR1": "Parquet",
    b"ARROW1": "Feather",
    b"<stata_dta>": "Stata",
    **{bytes([release, order, 1]): "Stata" for release in range(104, 116) for order in (1, 2)},
    b"$FL2@(#)": "SPSS",
    b"$FL3@(#)": "SPSS",
    bytes(12) + b"\xc2\xea\x81\x60": "SAS",
    b"HEADER RECORD*******LIB": "SAS transport",
}
_REFUSED = {
    b"%PDF": "a PDF document; export the table as CSV",
    b"\x28\xb5\x2f\xfd": "compressed with Zstandard; unpack it first",
    b"7z\xbc\xaf": "a 7-Zip archive; unpack it first",
}
_WORKBOOKS = ("xlsx", "xls", "ods")
_BYTES_IN_MEMORY = 1 << 22
_MOST_LAYERS = 3


def read(
    path: str | Path, options: ReadOptions, notify: Notify, wanted: Sequence[str] = ()
) -> DataFile:
    """Read a file, or standard input for ``"-"``. `wanted` names the columns that will be used."""
    with ExitStack() as resources:
        try:
            stream = sys.stdin.buffer if path == "-" else resources.enter_context(open(path, "rb"))
            return _read(
                stream, Request(**vars(options), wanted=wanted, listener=notify), resources
            )
        except OSError as error:
            raise EDAError(f"cannot read {str(path)!r}: {error.strerror}") from None


def read_bytes(
    data: bytes, options: ReadOptions, notify: Notify, wanted: Sequence[str] = ()
) -> DataFile:
    """Read the contents of a file."""
    request = Request(**vars(options), wanted=wanted, listener=notify)
    with ExitStack() as resources:
        return _read(io.BytesIO(data), request, resources)


def _read(stream: IO[bytes], request: Request, resources: ExitStack) -> DataFile:
    """Columns are read as they are used, so what is open stays so while the result lives."""
    stream, kind = _unpacked(stream, resources)
    try:
        file = _file_of_kind(stream, kind, request)
    except ImportError:
        extra = "excel" if kind in _WORKBOOKS else "files"
        raise EDAError(
            f"reading {kind} files needs the {extra} extra: pip install 'edapac[{extra}]'"
        ) from None
    for name in request.wanted:
        with suppress(EDAError):  # the caller gets this error when it asks
            file.expect([file.find(name)])
    weakref.finalize(file, resources.pop_all().close)
    return file


def _file_of_kind(stream: IO[bytes], kind: str, request: Request) -> DataFile:
    if kind == "text":
        return TableFile(TextSource(stream, request), request)
    if kind in _WORKBOOKS:
        from .formats.workbook import SheetSource

        return TableFile(SheetSource(stream, kind, request), request)
    with refusing_damage(f"{kind} file"):
        if kind in ("Parquet", "Feather"):
            from .formats.arrow import ArrowFile

            return ArrowFile(stream, kind, request)
        from .formats.readstat import ReadStatFile

        return ReadStatFile(stream, kind, request)


def _unpacked(stream: IO[bytes], resources: ExitStack) -> tuple[IO[bytes], str]:
    """Plain bytes that can be read again, and their kind: ``"text"``, ``"xlsx"`` and so on.

    Temporary files are left to `resources` to close.
    """
    if not stream.seekable() or stream.tell():
        stream = _copy(stream, None, resources)
    for _ in range(_MOST_LAYERS):
        kind = _kind(stream)
        if kind not in ("gzip", "bz2", "xz", "zip"):
            return stream, kind
        packed = stream.seek(0, io.SEEK_END)
        stream.seek(0)
        with refusing_damage("workbook or zip archive" if kind == "zip" else f"{kind} archive"):
            if kind == "zip" and (workbook := _workbook_kind(stream, packed)):
                return stream, workbook
            with _unpacking(stream, kind) as content:
                stream = _copy(content, packed, resources)
    raise EDAError("the file is an archive of archives; unpack it first")


def _kind(stream: IO[bytes]) -> str:
    stream.seek(0)
    start = stream.read(512)
    stream.seek(0)
    for signature, what in _REFUSED.items():
        if start.startswith(signature):
            raise EDAError(f"the file is {what}")
    if start[257:263] in (b"ustar\0", b"ustar ") and start[99] == 0:
        raise EDAError("the file is a tar archive; unpack it first")
    return next((kind for mark, kind in _SIGNATURES.items() if start.startswith(mark)), "text")


def _workbook_kind(stream: IO[bytes], packed: int) -> str | None:
    from zipfile import ZipFile

    with ZipFile(stream) as archive:
        require_unpackable(sum(member.file_size for member in archive.infolist()), packed)
        names = archive.namelist()
    if "xl/workbook.bin" in names:
        raise EDAError("the file is a binary .xlsb workbook; save it as .xlsx")
    return "xlsx" if "xl/workbook.xml" in names else "ods" if "content.xml" in names else None


def _unpacking(stream: IO[bytes], kind: str) -> IO[bytes]:
    if kind != "zip":
        content: IO[bytes] = import_module("lzma" if kind == "xz" else kind).open(stream)
        return content
    from zipfile import ZipFile

    archive = ZipFile(stream)
    names = [
        name
        for name in archive.namelist()
        if not name.endswith(("/", ".DS_Store")) and not name.startswith("__MACOSX/")
    ]
    if len(names) != 1:
        listed = ", ".join(f"{name!r:.60}" for name in names[:5])
        raise EDAError(
            f"the zip archive holds {len(names)} files ({listed}); unpack the one to read"
        )
    return archive.open(names[0])


def _copy(stream: IO[bytes], packed: int | None, resources: ExitStack) -> IO[bytes]:
    """Copy a pipe, or the content of an archive of `packed` bytes. A long copy goes to disk."""
    from tempfile import SpooledTemporaryFile

    copy = resources.enter_context(SpooledTemporaryFile(_BYTES_IN_MEMORY))  # noqa: SIM115
    while data := stream.read(1 << 20):
        copy.write(data)
        if packed is None:
            require_at_most(copy.tell(), MOST_UNPACKED_BYTES, "bytes from a pipe")
        else:
            require_unpackable(copy.tell(), packed)
        if len(data) < 1 << 20 and stream.isatty():  # one Ctrl-D ends what is typed
            break
    return copy
