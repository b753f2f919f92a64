"""Handing arguments to the legacy Fortran, and collecting what it prints."""

import os
import threading
from collections.abc import Callable, Sized
from types import ModuleType
from typing import TypeAlias, TypeVar, TypeVarTuple

import numpy as np
from numpy.typing import NDArray

from .. import _data
from .._base.errors import EDAError
from .._base.options import INT32_MAX, whole
from .._base.spelling import element
from .._base.types import Data, FloatArray, IntArray

RealArray: TypeAlias = NDArray[np.float32]
Arguments = TypeVarTuple("Arguments")
Returned = TypeVar("Returned")


class Printer:
    """Runs a family's routines one at a time, and captures the records that they write.

    Hold `lock` for any other call that touches the family's COMMON blocks or saved state.
    """

    def __init__(self, extension: ModuleType) -> None:
        self._extension = extension
        self._renew_lock()
        if hasattr(os, "register_at_fork"):  # Windows has no fork.
            os.register_at_fork(after_in_child=self._renew_lock)

    def _renew_lock(self) -> None:
        """A forked child needs a new lock: the thread that held the old one is not copied."""
        self.lock = threading.RLock()

    def run(
        self, routine: Callable[[*Arguments], Returned], *arguments: *Arguments
    ) -> tuple[Returned, str]:
        """Call `routine`, and return its result and its text."""
        with self.lock:
            self._extension.capture_start()
            try:
                returned = routine(*arguments)
            finally:
                printed = self._extension.capture_finish(self._extension.capture_length())
        return returned, printed.tobytes().decode("latin-1")


def doubles(data: Data, name: str, ndim: int = 1) -> FloatArray:
    """A new REAL*8 array in Fortran order, which the routine may overwrite."""
    return np.array(_shaped(data, name, ndim), order="F")


def reals(data: Data, name: str, ndim: int = 1) -> RealArray:
    """A new REAL*4 array in Fortran order, which the routine may overwrite."""
    with np.errstate(over="ignore", under="ignore"):
        return np.array(_shaped(data, name, ndim), dtype=np.float32, order="F")


def real(value: object, name: str) -> float:
    """One REAL*4. NaN and the infinities pass."""
    return float(reals(value, name, 0))


def integer(value: object, name: str) -> int:
    """One INTEGER."""
    return whole(value, name, -INT32_MAX - 1, INT32_MAX)


def integers(data: Data, name: str) -> IntArray:
    """A new INTEGER array."""
    values = _shaped(data, name, 1)
    fits = (values == np.floor(values)) & (values >= -INT32_MAX - 1) & (values <= INT32_MAX)
    if not fits.all():
        where = element(name, [int(fits.argmin())])
        raise EDAError(f"{where} must be a whole number that fits a Fortran INTEGER")
    return values.astype(np.int32)


def vectors(**named: Data) -> list[RealArray]:
    """New REAL*4 vectors, which must have one length."""
    arrays = {name: reals(data, name) for name, data in named.items()}
    same_length(**arrays)
    return list(arrays.values())


def same_length(**arrays: Sized) -> None:
    """Refuse arrays of unequal length."""
    if len({len(array) for array in arrays.values()}) > 1:
        found = ", ".join(f"{name} has {len(array)}" for name, array in arrays.items())
        raise EDAError(f"{' and '.join(arrays)} must have the same length, but {found}")


def _shaped(data: Data, name: str, ndim: int) -> FloatArray:
    values = _data.floats(data, name)
    if values.size == 0 and 0 < values.ndim < ndim:
        values = values.reshape((0,) * ndim)
    if values.ndim != ndim:
        wanted = "a single number" if ndim == 0 else f"{ndim}-dimensional"
        raise EDAError(f"{name} must be {wanted}, but has shape {values.shape}")
    _data.require_count(values.size, name, 0)
    return values
