"""An argument as an `Array`, in the shape and the unit that a technique allows."""

from collections.abc import Sequence
from datetime import tzinfo

import numpy as np

from .._base.errors import EDAError, warn
from .._base.spelling import argument, spell
from .._base.types import Data, FloatArray, NanPolicy
from . import containers
from .arguments import Given, given
from .arrays import Array, Unit
from .calendar import by_calendar
from .conversion import converted, is_ragged
from .index import NO_INDEX, Index
from .needs import omits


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
