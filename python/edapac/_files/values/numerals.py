"""Numbers, and marks for a missing one, as they are written in cells."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

PLAINLY_MISSING = frozenset({"", "*", "na", "nan", "n/a", "#n/a"})
MISSING = PLAINLY_MISSING | {
    *("null", "none", "nil", "missing", "<na>", "nat", "n.a.", "n.a", "-nan", "\\n", "?", ":"),
    *("\N{EN DASH}", "\N{EM DASH}", "\N{MINUS SIGN}", "\N{HORIZONTAL ELLIPSIS}"),
    *(mark * count for mark in ".-" for count in range(1, 5)),
}
"""In lower case. A mark that is not one of `PLAINLY_MISSING` is named in a note."""

_SPELLINGS = str.maketrans(
    {"\N{MINUS SIGN}": "-", "\N{EN DASH}": "-", "\N{FULLWIDTH HYPHEN-MINUS}": "-"}
    | {"\N{FULLWIDTH FULL STOP}": ".", "\N{RIGHT SINGLE QUOTATION MARK}": "'"}
    | dict.fromkeys("\N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}\N{THIN SPACE}", " ")
    | {chr(0xFF10 + digit): str(digit) for digit in range(10)}
)


def _grammar(point: str, separators: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?P<gap>[{separators}])\d{{3}}(?:(?P=gap)\d{{3}})*"
    fraction = rf"(?:[{point}]\d*)?"
    plain = rf"(?:\d+{fraction}|[{point}]\d+)(?:[EeDd][+-]?\d+)?"
    return re.compile(rf"[+-]?(?:{plain}|{grouped}{fraction})", re.ASCII)


_GRAMMARS = {"point": _grammar(".", ",' "), "comma": _grammar(",", ".' ")}
_TO_PYTHON = {
    "point": str.maketrans("Dd", "ee", ",' "),
    "comma": str.maketrans("Dd,", "ee.", ".' "),
}
_CURRENCY = (
    "(?:US|CA|AU|NZ|HK|[ACRS])?[$]|[£¥€₹₩₽₺₪₫₱₦₴฿\N{FULLWIDTH YEN SIGN}]"
    "|(?:USD|EUR|GBP|CHF|JPY|CNY|CAD|AUD|INR|SEK|NOK|DKK|PLN)(?![0-9])|kr[.]?|zł|Kč"
)
_UNIT = re.compile(rf"^([-+(]?) *({_CURRENCY}) *(?=.)|(?<=[0-9)]) ?({_CURRENCY}|%)(?=\)?$)")
# k, K and M may multiply, and I, l, O and o may be mistyped digits.
_FLAG = re.compile(r"(?<=[0-9.]) ?([*#†‡^]{1,3}|(?![kKMIlOo])[A-Za-z])$")
_BEGINS_AS_NUMBER = re.compile(
    r"[-+\N{MINUS SIGN}<>~$(]?[.,]?\d|#[A-Z/0]+[!?]|Err:\d|[-+]?inf(inity)?$"
)


class Stored(str):
    """A number that a workbook stores as a number, so that no decimal mark is in doubt."""

    __slots__ = ()


class Numeral(NamedTuple):
    """A cell taken apart: ``($1,200)`` has the digits ``1,200``, a unit, and is negated."""

    digits: str
    unit: str = ""
    is_negated: bool = False
    flag: str = ""


def parse(digits: str, decimal: str) -> float | None:
    """The value of a bare number whose decimal mark is a ``"point"`` or ``"comma"``, or None."""
    if isinstance(digits, Stored):
        return float(digits)
    if not digits.isascii():
        digits = digits.translate(_SPELLINGS)
    if _GRAMMARS[decimal].fullmatch(digits) is None:
        return None
    return float(digits.translate(_TO_PYTHON[decimal]))


@lru_cache(maxsize=4096)
def is_number(cell: str) -> bool:
    """Whether a cell is a bare number under either decimal mark."""
    return parse(cell, "point") is not None or parse(cell, "comma") is not None


def take_apart(cell: str) -> Numeral | None:
    """A number with any currency or percent sign, accountant's minus or flag; or else None."""
    if is_number(cell):
        return Numeral(cell)
    text, unit, flag = cell.translate(_SPELLINGS), "", ""
    if found := _UNIT.search(text):
        unit = found[2] or found[3]
        text = text[: found.start()] + (found[1] or "") + text[found.end() :]
    elif found := _FLAG.search(text):
        text, flag = text[: found.start()], found[1]
    in_brackets = text.startswith("(") and text.endswith(")")
    is_negated = in_brackets or text.endswith("-")
    if is_negated:
        text = text[1:-1].strip() if in_brackets else text[:-1]
    if not is_number(text) or (is_negated and text[0] in "+-"):
        return None
    return Numeral(text, unit, is_negated, flag)


@lru_cache(maxsize=4096)
def is_numeral(cell: str) -> bool:
    """Whether a cell stands for a number, even one that is refused, as ``<0.1`` is."""
    if is_number(cell):
        return True
    if not any(map(str.isdigit, cell)):
        return False
    numeral = take_apart(cell.lstrip("<>≤≥~ "))
    # 1A is a label, and "3 *" is two cells.
    return numeral is not None and not (numeral.flag.isalpha() or (numeral.flag and " " in cell))


def is_text(cell: str, missing: frozenset[str] = MISSING) -> bool:
    """Whether a cell is words: not a number, nor a mistyped one, nor missing."""
    return not (_BEGINS_AS_NUMBER.match(cell) or cell.casefold() in missing or is_numeral(cell))


def counts_upward(cells: Sequence[str]) -> bool:
    """Whether cells are two or more whole numbers that rise, as years and levels do."""
    if len(cells) < 2 or not all(cell.isdecimal() for cell in cells):
        return False
    return all(float(a) < float(b) for a, b in pairwise(cells))


def shown_mark(cell: str) -> str | None:
    """The decimal mark that a cell proves, ``"either"`` if its value depends on it, or None."""
    if isinstance(cell, Stored) or ("," not in cell and "." not in cell):
        return None
    digits = (take_apart(cell) or Numeral(cell)).digits
    if "," not in digits and "." not in digits:
        return None
    with_point, with_comma = parse(digits, "point") is not None, parse(digits, "comma") is not None
    if with_point and with_comma:
        return "either"
    return "point" if with_point else "comma" if with_comma else None
