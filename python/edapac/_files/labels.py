"""From the cells of a column to labels, dates or durations."""

import re
from collections.abc import Callable, Hashable, Iterable
from typing import TypeAlias
from unicodedata import normalize

import numpy as np
from numpy.typing import NDArray

from .._base.errors import EDAError
from . import dates
from .cells import Cells, Indices
from .numerals import MISSING, PLAINLY_MISSING, missing_marks, parse, shown_mark
from .prose import fold
from .settings import Notify, ReadOptions

Labels: TypeAlias = NDArray[np.object_]
"""Numbers or strings, with None for a missing label."""
Times: TypeAlias = NDArray[np.datetime64] | NDArray[np.timedelta64]


def to_labels(cells: Cells, name: str, options: ReadOptions, notify: Notify) -> Labels:
    """Numbers if all the labels are, and else their text. ``NA`` among words is a label."""
    texts, codes = cells.distinct()
    given = {text.casefold() for text in options.missing}
    marks = MISSING - {"none", "nil"} | given
    meaning = _as_numbers([text for text in texts if text.casefold() not in marks], name, notify)
    if meaning is None:
        absent = {"", "*", *given}
        meaning = {text: normalize("NFC", text) for text in texts if text.casefold() not in absent}
        if alike := _first_pair(
            set(map(str, meaning.values())), lambda text: fold(text).rstrip(".")
        ):
            notify(f"{name} has both {alike[0]!r:.40} and {alike[1]!r:.40}, which are kept apart")
    else:
        for text in texts:
            if text not in meaning and text.casefold() not in PLAINLY_MISSING | given:
                notify(f"{text!r} in {name} is read as missing")
    labels = np.empty(len(texts), object)
    labels[:] = [meaning.get(text) for text in texts]
    return labels[codes]


def _as_numbers(texts: list[str], name: str, notify: Notify) -> dict[str, Hashable] | None:
    """The labels as numbers, unless that would lose something, as for ``007`` or ``1.10``."""
    numbers: dict[str, Hashable] = {}
    for text in texts:
        value = parse(text, "comma" if "," in text else "point")
        if (
            value is None
            or abs(value) >= 1e15
            or re.match(r"0\d", text)
            or shown_mark(text) == "either"
        ):
            return None
        numbers[text] = int(value) if value % 1 == 0 else value
    fractions = [text for text in texts if isinstance(numbers[text], float)]
    if alike := _first_pair(fractions, numbers.get):
        notify(f"{name} has both {alike[0]!r} and {alike[1]!r}, which are kept apart")
        return None
    if alike := _first_pair(texts, numbers.get):
        notify(f"{name} has both {alike[0]!r} and {alike[1]!r}, which are read as one number")
    return numbers or None


def _first_pair(texts: Iterable[str], key: Callable[[str], Hashable]) -> tuple[str, str] | None:
    """Two different texts with the same key, if there are any."""
    seen: dict[Hashable, str] = {}
    for text in sorted(texts):
        if (earlier := seen.setdefault(key(text), text)) != text:
            return earlier, text
    return None


def time_kind(sample: Iterable[str], options: ReadOptions) -> str | None:
    """``"date"`` or ``"duration"``, if most of some cells are one."""
    missing = missing_marks(options.missing)
    present = [cell for cell in sample if cell.casefold() not in missing][:50]
    if 2 * sum(_is_date(cell, options.date_order) for cell in present) > len(present):
        return "date"
    return "duration" if 2 * sum(map(bool, map(dates.duration, present))) > len(present) else None


def _is_date(cell: str, order: str | None) -> bool:
    parts = dates.parts_of(cell, order)
    return parts is not None and any(dates.moment(parts, order) for order in dates.ORDERS)


class NotATimeError(EDAError):
    """A cell of a column of dates or durations that is neither one, nor missing."""


def to_times(cells: Cells, kind: str, where: str, options: ReadOptions, notify: Notify) -> Times:
    """A column of the `kind` that `time_kind` found, with NaT for the missing cells."""
    texts, codes = cells.distinct()
    missing = missing_marks(options.missing)
    present = [text for text in texts if text.casefold() not in missing]

    def cell(text: str) -> str:
        return f"row {_row_of(texts.index(text), codes, cells)}{where}: {text!r:.60}"

    if kind == "duration":
        moments = {text: dates.duration(text) for text in present}
    else:
        parts = {
            text: found for text in present if (found := dates.parts_of(text, options.date_order))
        }
        order = options.date_order or _evident_order(parts, cell, notify)
        moments = dict.fromkeys(present) | {
            text: dates.moment(parts[text], order) for text in parts
        }
        if short := next((text for text in parts if dates.has_short_year(parts[text])), None):
            notify(f"{cell(short)} has no century, so years are taken to lie from 1969 to 2068")
        if zoned := next((text for text in parts if parts[text]["offset"]), None):
            notify(f"{cell(zoned)} has an offset, so times are given in universal time")
    bad = [texts.index(text) for text in present if moments[text] is None]
    if bad:
        first = texts[codes[np.isin(codes, bad).argmax()]]
        raise NotATimeError(f"{cell(first)} is not a {kind} like the others; correct it")
    dtype = "datetime64" if kind == "date" else "timedelta64"
    times: Times = dates.as_array([moments.get(text) for text in texts], dtype)[codes]
    return times


def _row_of(code: int, codes: Indices, cells: Cells) -> int:
    return int(cells.rows[(codes == code).argmax()])


def _evident_order(
    parts: dict[str, dates.Parts], cell: Callable[[str], str], notify: Notify
) -> str:
    """Whether the day or the month comes first, from a date that can be read in only one way."""
    open_texts = [text for text in parts if "first" in parts[text]]
    proofs: dict[str, str] = {}
    for text in open_texts:
        valid = [order for order in ("dmy", "mdy") if dates.moment(parts[text], order)]
        if len(valid) == 1:
            proofs.setdefault(valid[0], text)
    doubtful = [
        text
        for text in open_texts
        if dates.moment(parts[text], "dmy") != dates.moment(parts[text], "mdy")
    ]
    if len(proofs) > 1:
        raise EDAError(
            f"{cell(proofs['dmy'])} has the day first, but {cell(proofs['mdy'])} has the month "
            "first; correct one of them"
        )
    may_begin_with_year = (
        bool(open_texts)
        and all(
            dates.has_short_year(parts[text]) and dates.moment(parts[text], "ymd")
            for text in open_texts
        )
        and len({parts[text]["last"] for text in open_texts})
        > len({parts[text]["first"] for text in open_texts})
    )
    if may_begin_with_year or (doubtful and not proofs):
        raise EDAError(
            f"{cell((doubtful or open_texts)[0])} is ambiguous; pass --date-order dmy if the day "
            "comes first, mdy if the month does, or ymd if the year does"
        )
    for order, text in proofs.items():
        notify(f"{cell(text)} shows that dates are written with the {dates.ORDERS[order]}")
    return next(iter(proofs), "dmy")
