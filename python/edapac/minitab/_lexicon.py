"""The spelling of numbers, variables and quoted names, and the parts of a line."""

import math
import re

from .._base.errors import EDAError
from ._limits import MOST_VARIABLES
from ._worksheet import Variable, spelt_variable

UNSIGNED = r"(?>(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[EeDd][+-]?[0-9]++)?)"
NUMBER = rf"[+-]?{UNSIGNED}"
VARIABLE = r"[CcKkMm][0-9]++(?!\w)"
QUOTED = r"'[^']*+'|\"[^\"]*+\""
APOSTROPHE = r"(?<=[A-Za-z])'(?=[sStT]?(?:\s|$))"  # as in free text about Tukey's data

_TYPEWRITER = str.maketrans(
    dict.fromkeys("\N{LEFT SINGLE QUOTATION MARK}\N{RIGHT SINGLE QUOTATION MARK}", "'")
    | dict.fromkeys("\N{LEFT DOUBLE QUOTATION MARK}\N{RIGHT DOUBLE QUOTATION MARK}", '"')
    | dict.fromkeys("\N{MINUS SIGN}\N{EN DASH}", "-")
)
_PROMPTS = re.compile(r"(?:\s*+(?:MTB|SUBC|DATA|CONT)\s*+>)*+\s*+", re.IGNORECASE)
_HEAD = re.compile(r"[^\W\d]\w*+(?:-[^\W\d]\w*+)*+")
_MARKS = re.compile(rf"{APOSTROPHE}|{QUOTED}|(?P<mark>[#;'\"])")


def without_prompt(line: str) -> str:
    """A line without the prompt that was pasted with it."""
    return _PROMPTS.sub("", line, count=1).rstrip()


def typewritten(text: str) -> str:
    """Text with plain quotation marks and minus signs."""
    return text if text.isascii() else text.translate(_TYPEWRITER)


def head_of(text: str) -> tuple[str, str]:
    """The word that a command begins with, which may be empty, and the rest."""
    found = _HEAD.match(text)
    return (found[0], text[found.end() :]) if found else ("", text)


def pieces_of(line: str) -> list[str]:
    """Cut a line at its semicolons, and drop its comment."""
    pieces, start, end = [], 0, len(line)
    for found in _MARKS.finditer(line):
        if found["mark"] == "#":
            end = found.start()
            break
        if found["mark"] == ";":
            pieces.append(line[start : found.start()].strip())
            start = found.end()
        elif found["mark"]:
            raise EDAError(f"the quotation mark before {line[found.end() :]!r:.40} is not closed")
    return [*pieces, line[start:end].strip()]


def number_of(text: str) -> float:
    """The value of text that matches `NUMBER`."""
    value = float(text.lower().replace("d", "e"))
    if math.isinf(value):
        raise EDAError(f"{text:.40} is too large for a 64-bit float")
    return value


def variable_of(text: str) -> Variable:
    """The variable for text that matches `VARIABLE`."""
    kind = text[0].upper()
    if kind == "M":
        raise EDAError(f"{text:.40} is a matrix, and matrices are not supported")
    variable = spelt_variable(text)
    if variable is None:
        raise EDAError(f"there is no {text:.40}; the limit is {kind}1 to {kind}{MOST_VARIABLES}")
    return variable
