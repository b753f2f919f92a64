"""An argument as an `Array`, in the shape and the unit that a technique allows."""

from collections.abc import Sequence
from datetime import datetime, time, tzinfo

import numpy as np

from .._base.errors import EDAError, warn
from .._base.spelling import argument, spell
from .._base.types import Data, FloatArray, NanPolicy
from . import containers
from .arguments import Given, given
from .arrays import Array, Unit
from .conversion import converted, is_ragged
from .groups import encode
from .index import NO_INDEX, Index
from .needs import omits

_SECONDS_IN_A_DAY = 86_400


def floats(values: Data, name: str) -> FloatArray:
    """Plain numbers as float64 of the same shape, with NaN for what is missing, and no checks.

    The result may be the caller's own array, so it must not be written to.
    """
    if type(values) is np.ndarray and values.dtype == np.float64:
        return values
    if type(values) is float:
        return np.array(values)
    container = values if isinstance(values, str) else given(values, name).container
    return read(Given(container, name), ()).values


def array(
    y: Data,
    name: str = "y",
    *,
    data: Data = None,
    nan_policy: NanPolicy = "omit",
    unit: Unit = "seconds",
    zone: tzinfo | None = None,
    infinite: bool = False,
) -> Array:
    """Check values for work that goes element by element. Missing ones stay in place as NaN.

    Besides plain numbers, they may be whatever counts in `unit`. `infinite` allows infinities.
    Dates count by the calendar of `zone`, if there is one.
    """
    omit = omits(nan_policy)
    source = given(y, name, data)
    found = read(source, (unit,))
    if found.unit == "days":
        found.values = by_calendar(source.container, found.values, zone)
    if not infinite:
        found.usable(omit)
    if found.blurred:
        warn(found.blur_caution())
    return found


def vector(source: Given, units: Sequence[Unit] = ("seconds",), advice: str = "") -> Array:
    """As `read`, for an argument that must have one dimension, or one column."""
    entries = containers.columns_of(source.container)
    if entries is not None and len(entries) == 1 and np.iterable(entries[0][1]):
        source = given(entries[0][1], source.argument, name=entries[0][0])
    if advice and is_ragged(source.container):
        message = "{what} must be one-dimensional" + advice
        raise EDAError(spell(message, what=argument(source.argument)))
    found = read(source, units)
    shape = found.values.shape
    if len(shape) != 1:
        if sum(length != 1 for length in shape) > 1:
            message = "{what} must be one-dimensional, but has shape {shape}" + advice
            raise EDAError(spell(message, what=argument(source.argument), shape=shape))
        found.values = found.values.reshape(-1)
        if found.columns:  # a frame of one row
            found.index, found.columns = found.columns, NO_INDEX
    return found


def read(source: Given, units: Sequence[Unit] = ("seconds",)) -> Array:
    """Convert an argument, which may hold plain numbers or what counts in one of `units`."""
    found = converted(source.container, source.argument)
    if found.unit is not None and found.unit not in units:
        raise _not_numbers(found.unit, source.argument)
    found.argument, found.name, found.index = source.argument, source.name, source.index
    if found.index and found.values.ndim == 2:
        found.columns = Index.of(source.container, axis=1)
    return found


def _not_numbers(unit: Unit, called: str) -> EDAError:
    held, conversion = "durations", f'{called} / np.timedelta64(1, "s") for seconds'
    if unit == "days":
        held = "dates"
        conversion = f'({called} - {called}.min()) / np.timedelta64(1, "D") for days from the first'
    message = f"{argument(called)} holds {held}, where numbers are needed; write {conversion}"
    return EDAError(message)


def zone_of_midnights(x: Data, found: Array) -> tzinfo | None:
    """The time zone of `x`, if each of its values is a midnight there. `found` is `x` in days.

    Such midnights are dates: a day counts 1, although a clock change shortens it.
    """
    if found.unit != "days":
        return None
    held = containers.unwrapped(x)
    if type(held) is np.ndarray and held.dtype != object:  # NumPy's dates have no zone.
        return None
    days = np.unique(found.values[~np.isnan(found.values)])
    if not days.size or days.size > np.ptp(days) + 2:  # more than one a day
        return None
    times: Data = _distinct_times(x)[0]
    zone: tzinfo | None = getattr(times[0], "tzinfo", None)
    if zone is None or not all(getattr(one, "tzinfo", None) for one in times):
        return None
    return zone if all(one.astimezone(zone).time() == time() for one in times) else None


def by_calendar(x: Data, days: FloatArray, zone: tzinfo | None) -> FloatArray:
    """The `days` since 1970 of `x`, with its zoned times read from the clock of `zone`."""
    if zone is None or not days.size:
        return days
    times, codes = _distinct_times(x)
    offsets = [
        one.astimezone(zone).utcoffset() if isinstance(one, datetime) and one.tzinfo else None
        for one in times
    ]
    if not any(offsets):
        return days
    seconds = np.array([offset.total_seconds() if offset else 0 for offset in offsets])
    local = days * _SECONDS_IN_A_DAY + seconds.take(codes).reshape(days.shape)
    return np.asarray(local.round(4) / _SECONDS_IN_A_DAY)


def _distinct_times(x: Data) -> tuple[Data, Data]:
    if isinstance(x, list | tuple) or not hasattr(x, "__len__") or getattr(x, "ndim", 1) != 1:
        x = np.asarray(x, dtype=object).ravel()
    groups = encode(x, "x")
    return groups.labels, groups.codes
