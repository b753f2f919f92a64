"""What a technique needs of its data: enough values, and no missing ones unless they may go."""

from dataclasses import dataclass

import numpy as np

from .._base.errors import EDAError
from .._base.options import INT32_MAX, choice
from .._base.types import Data, NanPolicy
from .._fortran import core as fortran

_MOST_VALUES = INT32_MAX // 2
_FLOAT64 = np.dtype(np.float64)


@dataclass(slots=True)
class Needs:
    """Whether to `omit` missing values, and the book's error `code` for fewer than `minimum`."""

    omit: bool
    minimum: int
    code: int | None


def omits(nan_policy: NanPolicy) -> bool:
    """Check `nan_policy`, and say whether it asks for missing values to be left out."""
    return choice(nan_policy, "nan_policy", ("raise", "omit")) == "omit"


def is_ready(y: Data, minimum: int, dimensions: int = 1) -> bool:
    """Whether `y` can go to Fortran as it is. Most calls pass here, and many are small."""
    if type(y) is not np.ndarray or y.ndim != dimensions or y.dtype != _FLOAT64:
        return False
    if not minimum <= y.size <= _MOST_VALUES or (dimensions == 1 and y.strides != (8,)):
        return False
    return y.size > 0 and bool(fortran.are_finite(y.ravel("K")))


def require_count(count: int, name: str, minimum: int, code: int | None = None) -> None:
    """Refuse too few values, and more than Fortran's default integer can count."""
    if count < minimum:
        raise too_few(count, name, minimum, code)
    if count > _MOST_VALUES:
        raise EDAError(f"{name} has {count:,} values; the limit is {_MOST_VALUES:,}")


def too_few(count: int, name: str, minimum: int, code: int | None) -> EDAError:
    """The error for fewer than `minimum` values."""
    found = "no usable values" if count == 0 else f"only {count}"
    return EDAError(f"too few values: {name} needs {at_least(minimum)}, and has {found}", code)


def at_least(minimum: int) -> str:
    """A minimum in words."""
    return "at least 1 value" if minimum == 1 else f"at least {minimum} values"
