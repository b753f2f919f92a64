"""Numbers as they are written in cells."""

import re
from functools import lru_cache

MISSING = frozenset({"", "*", "na", "nan", "n/a", "#n/a"})

_DECORATIONS = "$€£¥%<>≤≥~() "
_SPELLINGS = str.maketrans(
    {"\N{MINUS SIGN}": "-", "\N{EN DASH}": "-", "\N{FULLWIDTH HYPHEN-MINUS}": "-"}
    | {"\N{FULLWIDTH FULL STOP}": ".", "\N{RIGHT SINGLE QUOTATION MARK}": "'"}
    | dict.fromkeys("\N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}\N{THIN SPACE}", " ")
    | {chr(0xFF10 + digit): str(digit) for digit in range(10)}
)


def _grammar(point: str, separators: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?P<gap>[{separators}])\d{{3}}(?:(?P=gap)\d{{3}})*"
    mantissa = rf"(?:{grouped}|\d+)(?:[{point}]\d*)?|[{point}]\d+"
    return re.compile(rf"[+-]?(?:{mantissa})(?:[EeDd][+-]?\d+)?", re.ASCII)


_GRAMMARS = {"point": _grammar(".", ",' "), "comma": _grammar(",", ".' ")}
_TO_PYTHON = {
    "point": str.maketrans("Dd", "ee", ",' "),
    "comma": str.maketrans("Dd,", "ee.", ".' "),
}


class Stored(str):
    """A number that a workbook stores as a number, so that no decimal mark is in doubt."""

    __slots__ = ()


def parse(cell: str, decimal: str) -> float | None:
    """The value of a cell whose decimal mark is a ``"point"`` or ``"comma"``, or None."""
    if isinstance(cell, Stored):
        return float(cell)
    if not cell.isascii():
        cell = cell.translate(_SPELLINGS)
    if _GRAMMARS[decimal].fullmatch(cell) is None:
        return None
    return float(cell.translate(_TO_PYTHON[decimal]))


@lru_cache(maxsize=4096)
def is_number(cell: str) -> bool:
    """Whether a cell is a number under either decimal mark."""
    return parse(cell, "point") is not None or parse(cell, "comma") is not None


def is_numeral(cell: str) -> bool:
    """Whether a cell is a number, or one with a sign that is refused, as in ``5%`` or ``<0.1``."""
    return is_number(cell) or (len(cell) > 1 and is_number(cell.strip(_DECORATIONS)))


def shown_mark(cell: str) -> str | None:
    """The decimal mark that a cell proves, ``"either"`` if its value depends on it, or None."""
    if isinstance(cell, Stored) or ("," not in cell and "." not in cell):
        return None
    with_point, with_comma = parse(cell, "point") is not None, parse(cell, "comma") is not None
    if with_point and with_comma:
        return "either"
    return "point" if with_point else "comma" if with_comma else None
