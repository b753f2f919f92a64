"""Midnights in a time zone are dates: a day counts 1, although a clock change shortens it."""

from datetime import datetime, time, tzinfo

import numpy as np

from .._base.types import Data, FloatArray
from .arrays import Array
from .containers import unwrapped
from .groups import encode

_SECONDS_IN_A_DAY = 86_400


def zone_of_midnights(x: Data, found: Array) -> tzinfo | None:
    """The time zone of `x`, if each of its values is a midnight there. `found` is `x` in days."""
    if found.unit != "days" or (type(held := unwrapped(x)) is np.ndarray and held.dtype != object):
        return None
    days = np.unique(found.values[~np.isnan(found.values)])
    if not days.size or days.size > np.ptp(days) + 2:  # more than one a day
        return None
    times: Data = _labels(x)[0]
    zone: tzinfo | None = getattr(times[0], "tzinfo", None)
    if zone is None or not all(getattr(one, "tzinfo", None) for one in times):
        return None
    return zone if all(one.astimezone(zone).time() == time() for one in times) else None


def by_calendar(x: Data, days: FloatArray, zone: tzinfo | None) -> FloatArray:
    """The `days` since 1970 of `x`, with its zoned times read from the clock of `zone`."""
    if zone is None or not days.size:
        return days
    times, codes = _labels(x)
    offsets = [
        one.astimezone(zone).utcoffset() if isinstance(one, datetime) and one.tzinfo else None
        for one in times
    ]
    if not any(offsets):
        return days
    seconds = np.array([offset.total_seconds() if offset else 0 for offset in offsets])
    local = days * _SECONDS_IN_A_DAY + seconds.take(codes).reshape(days.shape)
    return np.asarray(local.round(4) / _SECONDS_IN_A_DAY)


def _labels(x: Data) -> tuple[Data, Data]:
    if isinstance(x, list | tuple) or not hasattr(x, "__len__") or getattr(x, "ndim", 1) != 1:
        x = np.asarray(x, dtype=object).ravel()
    groups = encode(x, "x")
    return groups.labels, groups.codes
