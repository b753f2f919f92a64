"""Checks of scalar options."""

import math
import operator
from collections.abc import Sequence
from numbers import Real
from typing import TypeVar

import numpy as np

from .errors import EDAError
from .spelling import argument

_T = TypeVar("_T")
INT32_MAX = 2**31 - 1
_COMPARABLE = (str, int, float, np.bool_, np.integer, np.floating)  # == gives one truth value


def whole(
    value: object, name: str, low: int = 1, high: int = INT32_MAX, *, code: int | None = None
) -> int:
    """Return an option that must be a whole number from `low` to `high`."""
    if type(value) is int and low <= value <= high:
        return value
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    if isinstance(value, float | np.floating) and value.is_integer():
        value = int(value)
    if not hasattr(value, "__index__") or isinstance(value, np.ndarray | np.timedelta64):
        raise EDAError(f"{argument(name)} must be a whole number, not {value!r}", code)
    number = operator.index(value)
    if isinstance(value, bool) or not low <= number <= high:
        raise EDAError(f"{argument(name)} must be from {low:,} to {high:,}, not {value!r}", code)
    return number


def finite(value: object, name: str, *, positive: bool = False) -> float:
    """Return an option that must be a finite real number."""
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    if not isinstance(value, Real):
        raise EDAError(f"{argument(name)} must be a number, not {value!r}")
    try:
        number = float(value)
    except OverflowError:
        raise EDAError(f"{argument(name)} is too large for a 64-bit float") from None
    if not math.isfinite(number):
        raise EDAError(f"{argument(name)} must be finite, not {number}")
    if positive and number <= 0:
        raise EDAError(f"{argument(name)} must be above 0, not {number:g}")
    return number


def choice(value: object, name: str, allowed: Sequence[_T], *, code: int | None = None) -> _T:
    """Return the member of `allowed` that an option equals."""
    if value is None or isinstance(value, _COMPARABLE):
        for candidate in allowed:
            if value == candidate:
                return candidate
    listed = ", ".join(map(repr, allowed))
    raise EDAError(f"{argument(name)} must be one of {listed}, not {value!r}", code)


def flag(value: object, name: str) -> bool:
    """Return an option that must be true or false."""
    return value if type(value) is bool else choice(value, name, (True, False))
