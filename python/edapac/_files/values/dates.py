"""From the cells of a column to dates or durations."""

import datetime
import re
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..._base.errors import EDAError
from ..cells import Cells
from ..settings import Request

Times: TypeAlias = NDArray[np.datetime64] | NDArray[np.timedelta64]
Parts: TypeAlias = dict[str, str]

_MONTHS = (
    *("january", "february", "march", "april", "may", "june"),
    *("july", "august", "september", "october", "november", "december"),
)
_MONTH_NUMBERS = {name[:n]: i for i, name in enumerate(_MONTHS, 1) for n in (3, 4, None)}
_WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? )?"
_DAY = r"(?P<d>\d\d?)(?:st|nd|rd|th|\.)?"
_MONTH = r"(?P<m>[a-z]{3,9})\.?"
_YEAR = r"(?P<y>\d{4}|\d\d)"
_TIME = (
    r"(?:(?:T|,? +|:)(?P<hour>\d\d?):(?P<minute>\d\d)(?::(?P<second>\d\d(?:[.,]\d{1,9})?))?"
    r" ?(?P<half>[ap]m)? ?(?:Z|UTC|GMT)?(?P<offset>[-+]\d\d(?::?\d\d)?)?)?"
)
# Where a spelling leaves their order open, the parts are called first, middle and last.
_SPELLINGS = (
    r"(?P<y>\d{4})(?P<gap>[-/.])(?P<m>\d\d?)(?P=gap)(?P<d>\d\d?)",
    r"(?P<first>\d\d?)(?P<gap>[-/])(?P<middle>\d\d?)(?P=gap)(?P<last>\d{4}|\d\d)",
    r"(?P<first>\d\d?)\. ?(?P<middle>\d\d?)\. ?(?P<last>\d{4})",
    r"(?P<first>\d\d)\.(?P<middle>\d\d)\.(?P<last>\d\d)",
    rf"{_DAY}[-/ ]?{_MONTH}[-/, ]*{_YEAR}",
    rf"{_MONTH}[-/ ]{_DAY}[-/, ]+{_YEAR}",
    rf"(?P<y>\d{{4}})[-/ ]{_MONTH}[-/ ]{_DAY}",
    r"(?P<y>[12]\d{3})[-/](?P<m>\d\d)",
    r"(?P<m>\d\d?)/(?P<y>[12]\d{3})",
    rf"{_MONTH}[-, ]+(?P<y>\d{{4}})",
)
_WITHOUT_GAPS = r"(?P<y>\d{4})(?P<m>\d\d)(?P<d>\d\d)"
_AS_NUMPY_READS = r"\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d:\d\d(?:\.\d{1,6})?)?"
_DURATION = r"(?a)(-?)(?:(\d{1,5}) days?,? )?(\d{1,6}):([0-5]\d):([0-5]\d(?:\.\d+)?)"
_EPOCH = datetime.datetime(1970, 1, 1)


class NotATimeError(EDAError):
    """A cell of a column of dates or durations that is neither one, nor missing."""


class _Moment(NamedTuple):
    """The time since 1970, or a duration; and the least unit that its cell shows."""

    span: datetime.timedelta
    unit: str


def time_kind(sample: Iterable[str], request: Request) -> str | None:
    """``"date"`` or ``"duration"``, if most of some cells are one."""
    present = [cell for cell in sample if not request.is_missing(cell)][:50]
    order = request.date_order
    if order != "none" and 2 * sum(is_date(cell, order) for cell in present) > len(present):
        return "date"
    return "duration" if 2 * sum(map(bool, map(_duration, present))) > len(present) else None


def is_date(cell: str, order: str | None = None) -> bool:
    """Whether a cell is a date, with its day, month and year in some order."""
    parts = _parts(cell, order)
    return any(_date(parts, order) for order in ("dmy", "mdy", "ymd"))


def to_times(cells: Cells, kind: str, request: Request) -> Times:
    """A column of the `kind` that `time_kind` found, with NaT for the missing cells."""
    texts, codes = cells.distinct()
    texts = ["" if request.is_missing(text) else text for text in texts]
    if kind == "date" and all(map(re.compile(_AS_NUMPY_READS).fullmatch, filter(None, texts))):
        with suppress(ValueError):  # which names no row
            return np.array(texts, "datetime64")[codes]

    def cell(at: int) -> str:
        return f"row {cells.rows[(codes == at).argmax()]}{cells.where}: {texts[at]!r:.60}"

    if kind == "date":
        moments = _dates([_parts(text, request.date_order) for text in texts], cell, request)
    else:
        moments = list(map(_duration, texts))
    is_bad = np.array(
        [bool(text) and not found for text, found in zip(texts, moments, strict=True)]
    )
    if is_bad.any():
        first = codes[is_bad[codes].argmax()]
        raise NotATimeError(f"{cell(first)} is not a {kind} like the others; correct it")
    units = {found.unit for found in moments if found}
    unit = next((unit for unit in ("us", "s", "D", "M") if unit in units), "s")
    spans = np.array([found and found.span for found in moments], "timedelta64[us]")[codes]
    if kind == "date":
        return (np.datetime64(_EPOCH) + spans).astype(f"datetime64[{unit}]")
    return spans.astype(f"timedelta64[{unit}]")


def _dates(
    column: Sequence[Parts], cell: Callable[[int], str], request: Request
) -> list[_Moment | None]:
    """`cell` names the cell at a position, for a message."""
    order = request.date_order or _evident_order(column, cell, request)
    for i in [i for i, parts in enumerate(column) if _has_short_year(parts)][:1]:
        request.notify(f"{cell(i)} has no century, so years are taken to lie from 1969 to 2068")
    clocks = (parts.get(name, "") for parts in column for name in ("hour", "minute", "second"))
    if not any(clock.strip("0.,") for clock in clocks):  # local midnights stand for their dates
        column = [{k: v for k, v in parts.items() if k != "offset"} for parts in column]
    for i in [i for i, parts in enumerate(column) if "offset" in parts][:1]:
        request.notify(f"{cell(i)} has an offset, so times are given in universal time")
    return [_date(parts, order) for parts in column]


def _evident_order(column: Sequence[Parts], cell: Callable[[int], str], request: Request) -> str:
    """Whether the day or the month comes first, from a date that can be read in only one way."""
    unordered = {i: parts for i, parts in enumerate(column) if "first" in parts}
    numbers = {i: (int(parts["first"]), int(parts["middle"])) for i, parts in unordered.items()}
    day_first = [i for i, (first, middle) in numbers.items() if first > 12 >= middle]
    month_first = [i for i, (first, middle) in numbers.items() if middle > 12 >= first]
    doubtful = [i for i, (first, middle) in numbers.items() if first != middle]
    if day_first and month_first:
        raise EDAError(
            f"{cell(day_first[0])} has the day first, but {cell(month_first[0])} has the month "
            "first; correct one of them"
        )
    if (doubtful and not day_first + month_first) or _may_begin_with_year(list(unordered.values())):
        raise EDAError(
            f"{cell([*doubtful, *unordered][0])} is ambiguous; pass --date-order dmy if the day "
            "comes first, mdy if the month does, or ymd if the year does"
        )
    for i in (day_first + month_first)[:1]:
        request.notify(
            f"{cell(i)} shows that the {'day' if day_first else 'month'} comes first in dates"
        )
    return "mdy" if month_first else "dmy"


def _may_begin_with_year(column: Sequence[Parts]) -> bool:
    """As in 24/03/08, 24/03/09, where the last part changes more than the first."""
    firsts, lasts = ({parts[name] for parts in column} for name in ("first", "last"))
    return len(lasts) > len(firsts) and all(_has_short_year(p) and _date(p, "ymd") for p in column)


def _has_short_year(parts: Parts) -> bool:
    return len(parts.get("y") or parts.get("last", "")) == 2


def _parts(cell: str, order: str | None) -> Parts:
    """The named parts of a cell that is spelt as a date. Any other cell has none."""
    if order != "ymd" and not re.search(
        r"\d[-/., A-Za-z]+\d.*\d|\d{4}-\d|[A-Za-z/].?.?\d{4}", cell
    ):
        return {}  # most cells end here, and so the spellings need not be compiled
    for spelling in (*_SPELLINGS, _WITHOUT_GAPS) if order == "ymd" else _SPELLINGS:
        if found := re.fullmatch(f"(?ai){_WEEKDAY}{spelling}{_TIME}", cell):
            return {name: text.lower() for name, text in found.groupdict().items() if text}
    return {}


def _date(parts: Parts, order: str) -> _Moment | None:
    """When a date is, in universal time if it has an offset. None if there is no such date."""
    if "first" in parts:
        parts = parts | dict(
            zip(order, (parts["first"], parts["middle"], parts["last"]), strict=True)
        )
    hour, second = int(parts.get("hour", 0)), float(parts.get("second", "0").replace(",", "."))
    if "half" in parts and hour <= 12:
        hour = hour % 12 + 12 * (parts["half"] == "pm")
    try:
        year = int(parts["y"]) if len(parts["y"]) == 4 else 1969 + (int(parts["y"]) - 69) % 100
        month, day = _MONTH_NUMBERS.get(parts["m"]) or int(parts["m"]), int(parts.get("d", 1))
        when = datetime.datetime(year, month, day, hour, int(parts.get("minute", 0)), int(second))
    except (KeyError, ValueError):
        return None
    offset = parts.get("offset", "+00").replace(":", "")
    ahead = int(offset[0] + "1") * (3600 * int(offset[1:3]) + 60 * int(offset[3:] or 0))
    unit = "us" if second % 1 else "s" if "hour" in parts else "D" if "d" in parts else "M"
    return _Moment(when - _EPOCH + datetime.timedelta(seconds=second % 1 - ahead), unit)


def _duration(cell: str) -> _Moment | None:
    """A span such as ``1:02:03.5`` or ``2 days 01:00:00``."""
    found = re.fullmatch(_DURATION, cell) if ":" in cell else None
    if found is None:
        return None
    sign, days, hours, minutes, seconds = found.groups()
    clock = datetime.timedelta(hours=int(hours), minutes=int(minutes), seconds=float(seconds))
    # Python and pandas write minus one hour as "-1 day, 23:00:00".
    span = datetime.timedelta(int(sign + days)) + clock if days else -clock if sign else clock
    return _Moment(span, "us" if "." in seconds else "s")
