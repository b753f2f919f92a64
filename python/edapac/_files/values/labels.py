"""From the cells of a column to labels."""

import re
from collections.abc import Callable, Hashable, Iterable
from typing import TypeAlias
from unicodedata import normalize

import numpy as np
from numpy.typing import NDArray

from ..cells import Cells, fold
from ..settings import Request
from .numerals import MISSING, PLAINLY_MISSING, parse, shown_mark

Labels: TypeAlias = NDArray[np.object_]
"""Numbers or strings, with None for a missing label."""

_MISSING_AMONG_NUMBERS = MISSING - {"none", "nil"}  # a dose may be none


def to_labels(cells: Cells, name: str, request: Request) -> Labels:
    """Numbers if all the labels are, and else their text. ``NA`` among words is a label."""
    texts, codes = cells.distinct()
    absent = {"", "*", *(text.casefold() for text in request.missing)}
    present = [text for text in texts if text.casefold() not in absent]
    figures = [text for text in present if text.casefold() not in _MISSING_AMONG_NUMBERS]
    meaning = _as_numbers(figures, name, request)
    if meaning or all(text.casefold() in PLAINLY_MISSING for text in present):
        for text in present:
            if text not in meaning and text.casefold() not in PLAINLY_MISSING:
                request.notify(f"{text!r} in {name} is read as missing")
    else:
        words = {text: normalize("NFC", text) for text in present}
        meaning.update(words)
        if alike := _first_pair(words.values(), lambda text: fold(text).rstrip(".")):
            request.notify(f"{name} has both {alike}, which are kept apart")
    return np.array([meaning.get(text) for text in texts], object)[codes]


def _as_numbers(texts: list[str], name: str, request: Request) -> dict[str, Hashable]:
    """The labels as numbers, or none if that would lose something, as for ``007`` or ``1.10``."""
    numbers: dict[str, Hashable] = {}
    for text in texts:
        value = parse(text, "comma" if "," in text else "point")
        if value is None or abs(value) >= 1e15:
            return {}
        if re.match(r"0\d", text) or shown_mark(text) == "either":
            return {}
        numbers[text] = int(value) if value % 1 == 0 else value
    if alike := _first_pair([t for t in texts if isinstance(numbers[t], float)], numbers.get):
        request.notify(f"{name} has both {alike}, which are kept apart")
        return {}
    if alike := _first_pair(texts, numbers.get):
        request.notify(f"{name} has both {alike}, which are read as one number")
    return numbers


def _first_pair(texts: Iterable[str], key: Callable[[str], Hashable]) -> str | None:
    """Name two different texts with the same key, if there are any."""
    seen: dict[Hashable, str] = {}
    for text in texts:
        if (earlier := seen.setdefault(key(text), text)) != text:
            return f"{earlier!r:.40} and {text!r:.40}"
    return None
