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
    if type(nan_policy) is str and nan_policy == "raise":
        return False
    return choice(nan_policy, "nan_policy", ("raise", "omit")) == "omit"


def plain_gaps(y: Data, dimensions: int = 1) -> int | None:
    """The number of NaN in an array that needs no conversion; None for anything else.

    Most calls have such arrays, and many are small, so each way in has a short cut for them.
    """
    if type(y) is not np.ndarray or y.ndim != dimensions or y.dtype != _FLOAT64:
        return None
    if not 0 < y.size <= _MOST_VALUES:
        return None
    gaps = fortran.gaps_among(y if dimensions == 1 else y.ravel("K"))
    return None if gaps < 0 else gaps  # An infinity is refused on the long way.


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
