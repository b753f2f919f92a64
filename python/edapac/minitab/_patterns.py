"""Lines of data, with patterns such as ``1:10/2``, ``3(1:4)`` and ``(1:4)3``."""

import math
import re
from fractions import Fraction

import numpy as np

from .._base.errors import EDAError
from .._base.types import FloatArray
from ._lexicon import NUMBER, number_of, variable_of
from ._worksheet import Worksheet

_VALUE = rf"(?:{NUMBER}|[Kk][0-9]++)"
_ENDS = r"(?![^\s,()])"
_PLAIN = re.compile(rf"(?:(?:{NUMBER}|\*)(?:\s*+,\s*+|\s++|$))*+")
_ITEM = re.compile(
    rf"(?P<open>(?P<copies>{_VALUE})?\()"
    rf"|(?P<close>\)(?P<each>{_VALUE})?){_ENDS}"
    rf"|(?P<first>{_VALUE})(?:\s*+:\s*+(?P<last>{_VALUE})(?:\s*+/\s*+(?P<step>{_VALUE}))?)?{_ENDS}"
    rf"|(?P<missing>\*|'\*'){_ENDS}"
    r"|(?P<gap>,\s*+,)"
    r"|(?P<other>[^\s,]++)"
)


def expand(text: str, sheet: Worksheet, limit: int) -> FloatArray:
    """The values that a line stands for. More than `limit` are refused before they are made."""
    if _PLAIN.fullmatch(text):
        cells = text.replace(",", " ").split()
        _require_room(len(cells), limit)
        return np.array([math.nan if cell == "*" else number_of(cell) for cell in cells])
    parts: list[FloatArray] = []
    opening: tuple[int, int, int] | None = None  # the copies, and the parts and values before
    size = 0
    for item in _ITEM.finditer(text):
        if item["open"]:
            if opening:
                raise EDAError("parentheses in data cannot be nested")
            opening = _repeats(item["copies"], sheet), len(parts), size
        elif item["close"]:
            if opening is None or opening[1] == len(parts):
                raise EDAError("a ) in data must close a ( and some values")
            (copies, start, before), each = opening, _repeats(item["each"], sheet)
            size = before + (size - before) * copies * each
            _require_room(size, limit)
            parts[start:] = [np.tile(np.concatenate(parts[start:]).repeat(each), copies)]
            opening = None
        else:
            parts.append(_values(item, sheet, size, limit))
            size += parts[-1].size
    if opening:
        raise EDAError("a ( in the data is not closed on its line")
    return np.concatenate(parts) if parts else np.empty(0)


def _require_room(count: int, limit: int) -> None:
    if count > limit:
        raise EDAError(f"there are too many values; the limit here is {limit:,}")


def _value(text: str, sheet: Worksheet) -> float:
    return sheet.constant(variable_of(text)) if text[0] in "Kk" else number_of(text)


def _repeats(text: str | None, sheet: Worksheet) -> int:
    count = 1.0 if text is None else _value(text, sheet)
    if not (count >= 1 and count.is_integer()):
        raise EDAError(f"a number that touches a parenthesis counts repeats, and {text:.40} cannot")
    return int(count)


def _values(item: re.Match[str], sheet: Worksheet, before: int, limit: int) -> FloatArray:
    if item["gap"]:
        raise EDAError("there is nothing between two commas; write * for a missing value")
    if item["other"]:
        raise EDAError(
            f"{item[0]!r:.40} is not a number or a pattern; write * for a missing value, "
            "and END after the data"
        )
    if not item["last"]:
        _require_room(before + 1, limit)
        return np.array([math.nan if item["missing"] else _value(item["first"], sheet)])
    ends = [_value(text or "1", sheet) for text in item.group("first", "last", "step")]
    if any(map(math.isnan, ends)) or ends[2] == 0:
        raise EDAError(f"{item[0]!r:.40} needs two ends, and a step that is not 0")
    # Exact decimals let 0:1/.1 pass through 0.3 and arrive at 1.
    first, last, step = (Fraction(repr(end)) for end in ends)
    if step < 0 and first < last:
        raise EDAError(f"{item[0]!r:.40} rises, so its step must be above 0")
    step = abs(step) if first <= last else -abs(step)
    count = (last - first) // step + 1
    _require_room(before + count, limit)
    return _progression(first, step, count)


def _progression(first: Fraction, step: Fraction, count: int) -> FloatArray:
    scale = math.lcm(first.denominator, step.denominator)
    start, stride = int(first * scale), int(step * scale)
    if max(scale, abs(start) + count * abs(stride)) < 2**53:
        return (start + stride * np.arange(count, dtype=np.float64)) / scale
    return np.fromiter(((start + stride * i) / scale for i in range(count)), np.float64, count)
