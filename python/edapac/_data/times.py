"""Dates, which count in days since 1970, and durations, which count in seconds."""

import datetime

import numpy as np
from numpy.typing import NDArray

from .._base.errors import EDAError
from .._base.spelling import argument
from .._base.types import Data, FloatArray

_MICROSECONDS_IN_A_DAY = 86_400_000_000


def is_time(item: object) -> bool:
    """Whether this is one date, period or duration."""
    times = datetime.date, datetime.timedelta, np.datetime64, np.timedelta64
    return isinstance(item, times) or type(item).__name__ == "Period"


def as_numpy_time(time: Data) -> np.datetime64 | np.timedelta64:
    """One date or duration of any class. A period is its start, and a zoned time is in UTC."""
    time = getattr(time, "start_time", time)
    if hasattr(time, "to_numpy"):  # pandas, which may have nanoseconds
        time = time.to_numpy()
    if isinstance(time, datetime.datetime) and time.tzinfo is not None:
        time = time.astimezone(datetime.UTC).replace(tzinfo=None)
    if isinstance(time, datetime.timedelta | np.timedelta64):
        return np.timedelta64(time)
    return np.datetime64(time)


def in_units(times: Data, called: str) -> FloatArray:
    """An array of dates in days, or of durations in seconds, with NaN for NaT."""
    step, _ = np.datetime_data(times.dtype)
    if np.isnat(times).all():
        return np.full(times.shape, np.nan)
    if times.dtype.kind == "M":
        days = times.astype("datetime64[ns]") if step in ("ps", "fs", "as") else times
        return np.asarray((days - np.datetime64("1970-01-01")) / np.timedelta64(1, "D"))
    if step in ("Y", "M", "generic"):
        raise EDAError(
            f"{argument(called)} holds durations that are no fixed number of seconds "
            f"({times.dtype}); write {called}.astype(float) to count them in their own unit"
        )
    return np.asarray(times / np.timedelta64(1, "s"))


def dates(days: FloatArray | float) -> NDArray[np.datetime64]:
    """The dates, to the microsecond, that so many days since 1970 stand for. NaN gives NaT."""
    whole, part = np.divmod(np.asarray(days), 1)
    with np.errstate(invalid="ignore"):
        within = np.rint(part * _MICROSECONDS_IN_A_DAY).astype("timedelta64[us]")
        return np.asarray(whole.astype("datetime64[D]") + within)


def time_text(time: Data) -> str:
    """A date or a duration in its shortest usual form, the same for every class."""
    if hasattr(time, "start_time") and time.freqstr not in ("D", "M"):
        return str(time)  # a period such as 2024Q1
    if getattr(time, "tzinfo", None) is not None:
        local = time_text(time.replace(tzinfo=None))
        return local + time.strftime("%z") if " " in local else local
    time = as_numpy_time(time)
    if isinstance(time, np.datetime64):
        return str(np.datetime_as_string(time, unit="auto")).replace("T", " ")
    if np.datetime_data(time.dtype)[0] in ("Y", "M", "generic"):
        return str(time)
    seconds = float(time / np.timedelta64(1, "s"))
    for length, name in ((86_400, "d"), (3600, "h"), (60, "min")):
        if seconds and seconds % length == 0:
            return f"{seconds / length:.15g} {name}"
    return f"{seconds:.15g} s"
