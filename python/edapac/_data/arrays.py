"""`Array`: numbers of any shape, and what their container said about them."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from .._base.errors import EDAError
from .._base.options import choice
from .._base.spelling import argument, element, spell
from .._base.types import BoolArray, FloatArray, Labelled, NanPolicy
from . import containers
from .containers import Index

Unit: TypeAlias = Literal["seconds", "days"] | None
"""What the numbers count, if they were durations (seconds) or dates (days since 1970)."""

EPSILON = float(np.finfo(np.float64).eps)


@dataclass(slots=True)
class Array:
    """Numbers of any shape, and what their container said about them.

    Attributes
    ----------
    values : ndarray
        Float64, with NaN for whatever is missing. It may be the caller's own: never write to it.
    epsilon : float
        The relative precision in which the caller held them: coarser for float32.
    unit : {None, "seconds", "days"}
    mask : ndarray of bool or None
        That of a masked array.
    blurred : bool
        Whether float64 is visibly too coarse for them.
    name : str or None
    index, columns : pandas.Index or None
    """

    values: FloatArray
    epsilon: float = EPSILON
    unit: Unit = None
    mask: BoolArray | None = None
    blurred: bool = False
    name: str | None = None
    index: Index | None = None
    columns: Index | None = None

    def restore(self, results: FloatArray, name: Hashable = None) -> Labelled:
        """Give results the labels or the mask of the values, if they have their shape."""
        if results.shape != self.values.shape:
            return results[()]
        if self.columns is not None:
            return containers.frame(results, self.index, self.columns)
        if self.mask is not None:
            return np.ma.masked_invalid(results, copy=False)
        return containers.series(results[()], self.index, name or self.name)

    def missing(self, called: str, omit: bool) -> BoolArray | None:
        """Mark the missing values, if any. Refuse infinity, and NaN unless `omit` or masked."""
        usable = np.isfinite(self.values)
        if np.count_nonzero(usable) == usable.size:
            return None
        if (infinite := np.isinf(self.values)).any():
            where = first_marked(called, infinite)
            raise EDAError(f"{where} is infinite; remove it, or replace it by a finite value")
        missing: BoolArray = ~usable
        refused = missing if self.mask is None else missing & ~self.mask.reshape(missing.shape)
        if not omit and refused.any():
            message = '{where} is NaN (missing); pass {nan_policy="omit"} to leave such values out'
            raise EDAError(spell(message, where=first_marked(called, refused)))
        return missing

    def blur_caution(self, called: str) -> str:
        """What to say when the values are `blurred`."""
        held = "times finer than" if self.unit else "integers beyond 2**53, with more digits than"
        return (
            f"{argument(called)} has {held} a 64-bit float holds, so distinct values are rounded "
            "and can become equal; subtract a common origin first"
        )


def first_marked(called: str, marked: BoolArray) -> str:
    """Spell the first marked element of an argument, as in ``y[3]`` or ``table[1, 2]``."""
    return element(called, [int(i) for i in np.unravel_index(marked.argmax(), marked.shape)])


def omits(nan_policy: NanPolicy) -> bool:
    """Check `nan_policy`, and say whether it asks for missing values to be left out."""
    if type(nan_policy) is str and nan_policy == "raise":
        return False
    return choice(nan_policy, "nan_policy", ("raise", "omit")) == "omit"


def joined(parts: Sequence[Array], values: FloatArray, called: str) -> Array:
    """The `values` of several parts, with what is true of them all."""
    units = {part.unit for part in parts if part.unit or not np.isnan(part.values).all()}
    if len(units) > 1:
        raise mixed_kinds(called)
    epsilon = max(part.epsilon for part in parts)
    return Array(values, epsilon, next(iter(units), None), None, any(p.blurred for p in parts))


def mixed_kinds(called: str) -> EDAError:
    """The error for values that cannot share a unit."""
    return EDAError(f"{argument(called)} mixes numbers, dates or durations; give one kind")
