"""Conversion of any array-like to float64, with errors that name the offending element."""

import sys
from collections.abc import Iterator, Mapping, Set, ValuesView
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np

from .._base.errors import EDAError
from .._base.types import BoolArray, Data, FloatArray

_EPSILON = float(np.finfo(np.float64).eps)


def is_pandas(data: Any, kind: str) -> bool:
    """Whether `data` is of the pandas class named `kind`. This never imports pandas."""
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(data, getattr(pandas, kind))


def is_missing(value: Any) -> bool:
    """Whether one element is None, NaN, masked, or a missing value of pandas."""
    if value is None or value is np.ma.masked or type(value).__name__ in ("NAType", "NaTType"):
        return True
    return isinstance(value, float | np.floating) and bool(value != value)


def element(name: str, flat_position: int, shape: tuple[int, ...]) -> str:
    """Spell one element of an argument, as in ``y[3]`` or ``table[1, 2]``."""
    if not shape:
        return name
    return f"{name}[{', '.join(str(i) for i in np.unravel_index(flat_position, shape))}]"


def as_floats(data: Data, name: str) -> FloatArray:
    """Convert to float64 of the same shape, with NaN for whatever is missing or masked.

    The result may be the caller's own array, so it must not be written to.
    """
    if type(data) is np.ndarray and data.dtype == np.float64:
        return data
    if isinstance(data, np.ma.MaskedArray):
        hidden = np.ma.getmaskarray(data)
        return np.where(hidden, np.nan, as_floats(np.asarray(data.filled(0)), name))
    if isinstance(data, Mapping | Set):
        raise EDAError(f"{name} must be a sequence of numbers, not a {type(data).__name__}")
    if isinstance(data, Iterator | ValuesView):
        data = list(data)
    try:
        array = np.asarray(data)
    except ValueError:
        raise EDAError(f"the rows of {name} must all have the same length") from None
    if array.dtype.kind in "fiub":
        with np.errstate(over="ignore"):
            return array.astype(np.float64, copy=False)
    if array.dtype.kind in "mM":
        raise EDAError(f"{name} holds dates or durations; convert them to numbers first")
    return _from_objects(np.asarray(data, dtype=object), name)


def _from_objects(array: np.ndarray[Any, Any], name: str) -> FloatArray:
    floats = np.empty(array.size)
    for position, value in enumerate(array.flat):
        if is_missing(value):
            floats[position] = np.nan
        elif isinstance(value, Real | Decimal | np.bool_):
            try:
                floats[position] = float(value)
            except (OverflowError, ValueError):
                where = element(name, position, array.shape)
                raise EDAError(f"{where} does not fit in a 64-bit float") from None
        else:
            where = element(name, position, array.shape)
            kind = "the text " if isinstance(value, str | bytes) else ""
            raise EDAError(f"{where} is {kind}{value!r:.60}, not a real number")
    return floats.reshape(array.shape)


def epsilon_of(data: Data) -> float:
    """The relative precision in which the caller holds the data: coarser for float32."""
    dtype = getattr(data, "dtype", None)
    if dtype is None or dtype == np.float64:
        return _EPSILON
    narrow: Any = {"float32": np.float32, "float16": np.float16}.get(str(dtype).lower())
    return _EPSILON if narrow is None else float(np.finfo(narrow).eps)


def missing_mask(floats: FloatArray, data: Data, name: str, allow_nan: bool) -> BoolArray | None:
    """Mark the missing values, or return None when there are none.

    Infinity is always refused. A masked element is always allowed: the mask asks to omit it.
    """
    usable = np.isfinite(floats)
    if usable.all():
        return None
    infinite = np.isinf(floats)
    if infinite.any():
        where = element(name, int(infinite.argmax()), floats.shape)
        raise EDAError(f"{where} is infinite; remove it, or replace it by a finite value")
    missing: BoolArray = ~usable
    if not allow_nan:
        refused = missing
        if isinstance(data, np.ma.MaskedArray):
            refused = missing & ~np.ma.getmaskarray(data).reshape(floats.shape)
        if refused.any():
            where = element(name, int(refused.argmax()), floats.shape)
            raise EDAError(
                f'{where} is NaN (missing); pass nan_policy="omit" to leave such values out'
            )
    return missing
