"""Converting many plain numbers at once, to the same bits as Python's `float` gives.

This is for speed alone: whatever it leaves is converted cell by cell.
"""

import contextlib

import numpy as np
from numpy.typing import NDArray

from ..._base.types import BoolArray, FloatArray
from ..cells import Chunk

_MOST_DIGITS = 19  # which always fit in 64 bits
_POWERS = 10 ** np.arange(_MOST_DIGITS + 1, dtype=np.uint64)
_EXACT_BELOW = min(2 ** (np.finfo(np.longdouble).nmant + 1), 2**64 - 1)
_TRANSLATIONS = {
    mark: bytes(
        byte if byte in b"0123456789eE+-\0" else ord(".") if byte == mark else ord("?")
        for byte in range(256)
    )
    for mark in b".,"
}


def plain_values(cells: Chunk, decimal: str) -> FloatArray:
    """The values of cells such as ``-12.5`` and ``1e-3``. Any other cell gives NaN."""
    mark = ord("," if decimal == "comma" else ".")
    if isinstance(cells, list):
        cells = np.array([cell if len(cell) < 40 and cell.isascii() else "" for cell in cells], "S")
    if b" " in cells.tobytes():
        cells = np.strings.strip(cells)
    values = _without_exponent(cells, mark)
    rest = np.flatnonzero(np.isnan(values))
    if rest.size:
        values[rest] = _by_numpy(cells[rest], mark)
    return values


def _without_exponent(cells: NDArray[np.bytes_], mark: int) -> FloatArray:
    """Each cell's digits as a whole number, divided by a power of ten.

    This is several times as fast as NumPy's conversion, which takes the cells one by one.
    """
    height = min(1 << (cells.itemsize - 1).bit_length(), 32)  # a power of two
    characters = np.zeros((height, cells.size), np.uint8)
    characters[: cells.itemsize] = cells.view(np.uint8).reshape(cells.size, -1).T[:height]
    digits = characters - np.uint8(ord("0"))
    is_digit, is_mark = digits < 10, characters == mark
    count, marks = is_digit.sum(axis=0, dtype=np.uint8), is_mark.sum(axis=0, dtype=np.uint8)
    is_negative, length = characters[0] == ord("-"), np.strings.str_len(cells)
    is_plain = (count + marks + is_negative == length) & (marks < 2) & (count > 0)
    whole = _whole_numbers(digits, is_digit)
    is_plain &= (count <= _MOST_DIGITS) & (whole < _EXACT_BELOW)
    mark_at = (is_mark * np.arange(height, dtype=np.uint8)[:, None]).sum(axis=0, dtype=np.uint8)
    places = (length - 1 - mark_at) * marks
    values = _quotients(whole * is_plain, _POWERS[places * is_plain])
    return np.where(is_plain, np.where(is_negative, -values, values), np.nan)


def _whole_numbers(digits: NDArray[np.uint8], is_digit: BoolArray) -> NDArray[np.uint64]:
    """Join each column's digits in pairs, then those in pairs, and so on, in ever wider types."""
    values: np.ndarray = digits * is_digit
    scales: np.ndarray = is_digit * np.uint8(9) + np.uint8(1)
    for wider in ("uint8", "uint16", "uint32", "uint64", "uint64"):
        if len(values) > 1:
            values = values[::2].astype(wider) * scales[1::2] + values[1::2]
            scales = scales[::2].astype(wider) * scales[1::2]
    whole: NDArray[np.uint64] = values[0].astype(np.uint64)
    return whole


def _quotients(whole: NDArray[np.uint64], power: NDArray[np.uint64]) -> FloatArray:
    """Correctly rounded quotients, or NaN where that is not certain.

    One division of two numbers that are held exactly rounds correctly. If they need a wider
    type, the second rounding can go wrong only from a point midway between two floats.
    """
    if whole.max() <= 2**53:
        return whole.astype(np.float64) / power.astype(np.float64)
    wide = whole.astype(np.longdouble) / power.astype(np.longdouble)
    values = wide.astype(np.float64)
    # From a midpoint, a step as long as the error leads exactly to the other neighbour.
    step = 2 * (wide - values).astype(np.float64)
    return np.where((step != 0) & ((values + step) - values == step), np.nan, values)


def _by_numpy(cells: NDArray[np.bytes_], mark: int) -> FloatArray:
    """NumPy would also take ``1_000`` and ``inf``, so other characters first become ``?``."""
    cells = np.frombuffer(cells.tobytes().translate(_TRANSLATIONS[mark]), cells.dtype)
    is_plain = (np.strings.find(cells, b"?") < 0) & (np.strings.strip(cells, b"eE+-.") != b"")
    values = np.full(cells.size, np.nan)
    with contextlib.suppress(ValueError), np.errstate(all="ignore"):
        values[is_plain] = cells[is_plain].astype(np.float64)
    return values
