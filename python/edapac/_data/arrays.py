"""`Array`: numbers of any shape, and what their container said about them."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from .._base.errors import EDAError
from .._base.spelling import argument, element, spell
from .._base.types import BoolArray, FloatArray, Labelled
from .index import NO_INDEX, Index
from .needs import plain_gaps

Unit: TypeAlias = Literal["seconds", "days"] | None
"""What the numbers count, if they were durations (seconds) or dates (days since 1970)."""

EPSILON = float(np.finfo(np.float64).eps)


@dataclass(slots=True)
class Array:
    """Numbers of any shape, with NaN for whatever is missing.

    The `values` may be the caller's own array: never write to them.
    """

    values: FloatArray
    epsilon: float = EPSILON  # the relative precision in which the caller held them
    unit: Unit = None
    mask: BoolArray | None = None  # that of a masked array
    blurred: bool = False  # whether float64 is visibly too coarse for them
    argument: str = ""  # This and the next two are those of the `Given`.
    name: str | None = None
    index: Index = NO_INDEX
    columns: Index = NO_INDEX

    def restore(self, results: FloatArray, name: Hashable = None) -> Labelled:
        """Give results the labels or the mask of the values, if they have their shape."""
        if results.shape != self.values.shape:
            return results[()]
        if self.columns:
            return self.index.frame(results, self.columns)
        if self.mask is not None:
            return np.ma.masked_invalid(results, copy=False)
        return self.index.series(results[()], name or self.name)

    def usable(self, omit: bool) -> BoolArray | None:
        """Mark the values that are not missing, or give None if none is.

        Infinity is refused, and so is NaN unless `omit` is true or it is masked.
        """
        if plain_gaps(self.values, self.values.ndim) == 0 or not self.values.size:
            return None
        usable: BoolArray = np.isfinite(self.values)
        if np.count_nonzero(infinite := np.isinf(self.values)):
            where = first_marked(self.argument, infinite)
            raise EDAError(f"{where} is infinite; remove it, or replace it by a finite value")
        if omit:
            return usable
        refused = ~usable if self.mask is None else ~usable & ~self.mask.reshape(usable.shape)
        if refused.any():
            message = '{where} is NaN (missing); pass {nan_policy="omit"} to leave such values out'
            raise EDAError(spell(message, where=first_marked(self.argument, refused)))
        return usable

    def blur_caution(self) -> str:
        """What to say when the values are `blurred`."""
        held = "times finer than" if self.unit else "integers beyond 2**53, with more digits than"
        return (
            f"{argument(self.argument)} has {held} a 64-bit float holds, so distinct values are "
            "rounded and can become equal; subtract a common origin first"
        )


PLAIN_FLOATS = Array(np.empty(0))
"""What is true of a bare array of float64."""


def first_marked(called: str, marked: BoolArray) -> str:
    """Spell the first marked element of an argument, as in ``y[3]`` or ``table[1, 2]``."""
    return element(called, [int(i) for i in np.unravel_index(marked.argmax(), marked.shape)])


def joined(parts: Sequence[Array], values: FloatArray, called: str) -> Array:
    """The `values` of several parts, with what is true of them all."""
    units = {part.unit for part in parts}
    if len(units) > 1:  # A part that is all missing is of any kind.
        units = {part.unit for part in parts if part.unit or not np.isnan(part.values).all()}
    if len(units) > 1:
        raise mixed_kinds(called)
    epsilon, blurred = max(part.epsilon for part in parts), any(part.blurred for part in parts)
    return Array(values, epsilon, next(iter(units), None), blurred=blurred, argument=called)


def mixed_kinds(called: str) -> EDAError:
    """The error for values that cannot share a unit."""
    return EDAError(f"{argument(called)} mixes numbers, dates or durations; give one kind")
