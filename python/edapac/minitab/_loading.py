"""Scripts and columns that are loaded before a run."""

import sys
from itertools import count
from pathlib import Path

import numpy as np

from .. import _data
from .._base.errors import EDAError
from .._base.types import Data
from .._files import DataFile, decode
from .._files.settings import Notify
from .._text import label
from ._limits import MOST_VARIABLES, require_at_most
from ._worksheet import Column, Variable, Worksheet, spelt_variable


def read_script(path: Path | None, encoding: str | None, notify: Notify) -> str:
    """Read a file, or standard input. `encoding` applies if the text is not UTF-8."""
    try:
        data = sys.stdin.buffer.read() if path is None else path.read_bytes()
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise EDAError(f"cannot read {str(path or '-')!r}: {cause}") from None
    is_utf8 = data.decode("utf-8", "ignore").encode() == data
    return decode(data, None if is_utf8 else encoding, notify)


def preload(sheet: Worksheet, data: Data) -> None:
    """Fill an empty worksheet from a mapping or a DataFrame."""
    _place(sheet, [(key, _converted(key, found)) for key, found in _data.every_column(data)])


def preload_file(sheet: Worksheet, file: DataFile) -> None:
    """Fill an empty worksheet from a file."""
    names = [file.names[j] for j in file.filled_columns()]
    _place(sheet, list(zip(names, file_columns(file), strict=True)))


def file_columns(file: DataFile) -> list[Column]:
    """The columns of a file that have a name or any content."""
    numeric = file.numeric_columns()
    file.expect(file.filled_columns())
    return [_file_column(file, j, numeric) for j in file.filled_columns()]


def _file_column(file: DataFile, position: int, numeric: list[int]) -> Column:
    """A column of numbers, or of text if that is what it mostly holds."""
    labels = [] if position in numeric else file.labels(position).tolist()
    if any(isinstance(cell, str) for cell in labels):
        return _text_column(_data.encode(labels, file.name(position)))
    return Column(file.numbers(position))


def _converted(key: str, found: _data.Array | _data.Groups) -> Column | float:
    if isinstance(found, _data.Groups):
        return _text_column(found)
    values = found.values
    if found.epsilon > sys.float_info.epsilon:  # keep the decimals that float32 stands for
        narrow = np.float32 if found.epsilon < 1e-4 else np.float16
        values = values.astype(narrow).astype(str).astype(np.float64)
    variable = spelt_variable(key)
    if values.ndim == 0 and variable and variable.kind == "K":
        return float(values)
    return Column(np.array(values, ndmin=1))


def _text_column(groups: _data.Groups) -> Column:
    values = np.where(groups.codes < 0, np.nan, groups.codes + 1.0)
    return Column(values, tuple(map(label, groups.labels)))


def _place(sheet: Worksheet, items: list[tuple[str, Column | float]]) -> None:
    """Put each under its name: where a name such as C5 says, or else in the first free column."""
    require_at_most(len(items), MOST_VARIABLES, "columns")
    chosen = [spelt_variable(name) for name, _ in items]
    for j, (variable, (_, value)) in enumerate(zip(chosen, items, strict=True)):
        if variable and variable.kind == "K" and isinstance(value, Column):
            chosen[j] = None
    taken = set(chosen)
    free = (variable for n in count(1) if (variable := Variable("C", n)) not in taken)
    placed = [(variable or next(free), *item) for variable, item in zip(chosen, items, strict=True)]
    sheet.store([(variable, value) for variable, _, value in placed])
    sheet.rename([(variable, name) for variable, name, _ in placed if name.strip()])
