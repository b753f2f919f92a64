"""Dates, which count in days since 1970, and durations, which count in seconds."""

import datetime

import numpy as np
from numpy.typing import NDArray

from .._base.errors import EDAError
from .._base.spelling import argument
from .._base.types import Data, FloatArray

_MICROSECONDS_IN_A_DAY = 86_400_000_000
_SECONDS_IN = {"W": 604_800, "D": 86_400, "h": 3600, "m": 60, "s": 1}
_DECIMALS_IN = {"ms": 3, "us": 6, "ns": 9, "ps": 12, "fs": 15, "as": 18}
_TOO_LONG_FOR_MICROSECONDS = datetime.timedelta(days=100_000_000)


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
    if isinstance(time, datetime.timedelta) and abs(time) > _TOO_LONG_FOR_MICROSECONDS:
        return np.timedelta64(time // datetime.timedelta(milliseconds=1), "ms")
    if isinstance(time, datetime.timedelta | np.timedelta64):
        return np.timedelta64(time)
    return np.datetime64(time)


def in_units(times: Data, called: str) -> FloatArray:
    """An array of dates in days, or of durations in seconds, with NaN for NaT."""
    missing, is_date = np.isnat(times), times.dtype.kind == "M"
    if missing.all():
        return np.full(times.shape, np.nan)
    if is_date and np.datetime_data(times.dtype)[0] in ("Y", "M"):
        times = times.astype("datetime64[D]")
    step, multiple = np.datetime_data(times.dtype)
    if step not in _SECONDS_IN | _DECIMALS_IN:
        raise EDAError(
            f"{argument(called)} holds durations that are no fixed number of seconds "
            f"({times.dtype}); write {called}.astype(float) to count them in their own unit"
        )
    # NumPy's own division would first change the unit, which overflows without a word.
    steps_in_unit = 10.0 ** _DECIMALS_IN.get(step, 0) * (_SECONDS_IN["D"] if is_date else 1)
    counted = times.astype(np.int64) * float(_SECONDS_IN.get(step, 1) * multiple) / steps_in_unit
    return np.where(missing, np.nan, counted)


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
    seconds = in_units(np.array(time), "label").item()
    for length, name in ((86_400, "d"), (3600, "h"), (60, "min")):
        if seconds and seconds % length == 0:
            return f"{seconds / length:.15g} {name}"
    return f"{seconds:.15g} s"
