"""Dates and durations as they are written in cells."""

import calendar
import datetime
import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

_MONTH_NAMES = "january february march april may june july august september october november december"  # fmt: skip  # noqa: E501
_MONTHS = {
    name[:length]: number
    for number, name in enumerate(_MONTH_NAMES.split(), 1)
    for length in (3, 4, None)
}
_WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? )?"
_DAY = r"(?P<day>\d\d?)(?:st|nd|rd|th|\.)?"
_MONTH = r"(?P<month>[a-z]{3,9})\.?"
_YEAR = r"(?P<year>\d{4}|\d\d)"
_TIME = (
    r"(?:(?:T|,? +|:)(?P<hour>\d\d?):(?P<minute>\d\d)(?::(?P<second>\d\d(?:[.,]\d{1,9})?))?"
    r" ?(?P<half>[ap]m)? ?(?:Z|UTC|GMT)?(?P<offset>[-+]\d\d(?::?\d\d)?)?)?"
)
_SPELLINGS = (
    r"(?P<year>\d{4})(?P<gap>[-/.])(?P<month>\d\d?)(?P=gap)(?P<day>\d\d?)",
    r"(?P<first>\d\d?)(?P<gap>[-/])(?P<middle>\d\d?)(?P=gap)(?P<last>\d{4}|\d\d)",
    r"(?P<first>\d\d?)\. ?(?P<middle>\d\d?)\. ?(?P<last>\d{4})",
    r"(?P<first>\d\d)\.(?P<middle>\d\d)\.(?P<last>\d\d)",
    rf"{_DAY}[-/ ]?{_MONTH}[-/, ]*{_YEAR}",
    rf"{_MONTH}[-/ ]{_DAY}[-/, ]+{_YEAR}",
    rf"(?P<year>\d{{4}})[-/ ]{_MONTH}[-/ ]{_DAY}",
    r"(?P<year>[12]\d{3})[-/](?P<month>\d\d)",
    r"(?P<month>\d\d?)/(?P<year>[12]\d{3})",
    rf"{_MONTH}[-, ]+(?P<year>\d{{4}})",
)
_WITHOUT_GAPS = r"(?P<year>\d{4})(?P<month>\d\d)(?P<day>\d\d)"
_DURATION = re.compile(r"(-?)(?:(\d{1,5}) days?,? )?(\d{1,6}):([0-5]\d):([0-5]\d(?:\.\d+)?)")
_EPOCH = datetime.date(1970, 1, 1).toordinal()
ORDERS = {"dmy": "day first", "mdy": "month first", "ymd": "year first"}

Parts = dict[str, str | None]


class Moment(NamedTuple):
    """Microseconds since 1970, or of a duration; and the least unit that its cell shows."""

    microseconds: int
    unit: str


def parts_of(cell: str, order: str | None = None) -> Parts | None:
    """The named parts of a cell that is spelt as a date, or None.

    Where the spelling leaves the order open, they are called first, middle and last.
    """
    for spelling in (*_SPELLINGS, _WITHOUT_GAPS) if order == "ymd" else _SPELLINGS:
        if found := re.fullmatch(f"(?ai){_WEEKDAY}{spelling}{_TIME}", cell):
            month = found.groupdict().get("month") or "0"
            if month.isdigit() or month.lower() in _MONTHS:
                return found.groupdict()
    return None


def moment(parts: Parts, order: str) -> Moment | None:
    """When a date is, in universal time if it has an offset. None if there is no such date."""
    if "first" in parts:
        names = [{"d": "day", "m": "month", "y": "year"}[letter] for letter in order]
        parts = parts | dict(zip(names, map(parts.get, ("first", "middle", "last")), strict=True))
    year, month = parts["year"] or "", (parts["month"] or "").lower()
    hour = int(parts["hour"] or 0)
    if half := parts["half"]:
        hour = hour % 12 + 12 * (half.lower() == "pm") if hour <= 12 else 24
    second = float((parts["second"] or "0").replace(",", "."))
    try:
        when = datetime.datetime(
            _full_year(year),
            _MONTHS.get(month) or int(month),
            int(parts.get("day") or 1),
            hour,
            int(parts["minute"] or 0),
            int(second),
        )
    except ValueError:
        return None
    offset = (parts["offset"] or "+00").replace(":", "")
    ahead = int(offset[0] + "1") * (3600 * int(offset[1:3]) + 60 * int(offset[3:] or 0))
    whole = calendar.timegm(when.timetuple()) - ahead
    unit = "us" if second % 1 else "s" if parts["hour"] else "D" if "day" in parts else "M"
    return Moment(whole * 1_000_000 + round(second % 1 * 1e6), unit)


def has_short_year(parts: Parts) -> bool:
    """Whether the century is left out."""
    return len(parts.get("year") or parts.get("last") or "") == 2


def _full_year(year: str) -> int:
    """As in POSIX, a year of two digits lies from 1969 to 2068."""
    return int(year) if len(year) == 4 else 1969 + (int(year) - 69) % 100


def duration(cell: str) -> Moment | None:
    """A span such as ``1:02:03.5`` or ``2 days 01:00:00``, or None."""
    found = _DURATION.fullmatch(cell) if cell.isascii() else None
    if found is None:
        return None
    sign, days, hours, minutes, seconds = found.groups()
    clock = (3600 * int(hours) + 60 * int(minutes)) * 1_000_000 + round(float(seconds) * 1e6)
    # Python and pandas write minus one hour as "-1 day, 23:00:00".
    total = int(sign + days) * 86_400_000_000 + clock if days else -clock if sign else clock
    return Moment(total, "us" if "." in seconds else "s")


def as_array(moments: Sequence[Moment | None], dtype: str) -> np.ndarray:
    """An array of ``"datetime64"`` or ``"timedelta64"``, in the least unit that is needed."""
    units = {found.unit for found in moments if found}
    unit = next((unit for unit in ("us", "s", "D", "M") if unit in units), "s")
    counts = [found.microseconds if found else "NaT" for found in moments]
    return np.array(counts, f"{dtype}[us]").astype(f"{dtype}[{unit}]")
