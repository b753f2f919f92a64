"""Broadcasting over the Fortran kernels.

A member of a family is given by its parameters: the shapes, then location and scale.
"""

from collections.abc import Callable, Mapping
from enum import IntEnum
from functools import partial
from typing import TypeAlias

import numpy as np

from ... import _data
from ..._base.errors import EDAError
from ..._base.options import whole
from ..._base.types import BoolArray, Data, FloatArray
from ..._fortran import core as fortran

Parameters: TypeAlias = Mapping[str, Data]
Kernel: TypeAlias = Callable[[FloatArray, FloatArray], FloatArray]

_HIGHEST_ORDER = 100
_CHUNK = 2**15
_LONGEST_CALL = 2**30


class Wanted(IntEnum):
    """The ``want_`` constants of ``edapac_family``."""

    SCORE = 0
    CDF = 1
    SF = 2
    LOG_CDF = 3
    LOG_SF = 4
    PDF = 5
    LOG_PDF = 6
    PPF = 7
    ISF = 8
    LOG_PDF_OF_SCORE = 9


def floats(named: Parameters) -> tuple[list[FloatArray], tuple[int, ...]]:
    """The arguments as float64, and the shape to which they broadcast."""
    arrays = [_data.floats(value, name) for name, value in named.items()]
    try:
        return arrays, np.broadcast(*arrays).shape
    except ValueError:
        shapes = [f"{name} has shape {a.shape}" for name, a in zip(named, arrays, strict=True)]
        found = ", ".join(text for text in shapes if not text.endswith("()"))
        raise EDAError(f"the arguments cannot be broadcast together: {found}") from None


def elementwise(kernel: Kernel, named: Parameters) -> FloatArray:
    """Apply ``kernel(points, parameters)``. The first of `named` holds the points.

    Scalar arguments give a NumPy scalar, here and below.
    """
    (points, *parameters), shape = floats(named)
    if 0 in shape:
        return np.empty(shape)
    if all(parameter.size == 1 for parameter in parameters) and points.size <= _LONGEST_CALL:
        member = np.array([[parameter.item() for parameter in parameters]])
        return kernel(points.ravel(), member.T).reshape(shape)[()]
    results = np.empty(shape)
    # The points vary fastest, so that Fortran sees long runs of one member.
    varying = np.broadcast(*parameters).shape
    axes = np.argsort([1] * (len(shape) - len(varying)) + [int(n == 1) for n in varying])
    views = [np.broadcast_to(array, shape).transpose(axes) for array in (points, *parameters)]
    flat_results = results.transpose(axes).flat
    for start in range(0, results.size, _CHUNK):
        chunk, *columns = (view.flat[start : start + _CHUNK] for view in views)
        flat_results[start : start + _CHUNK] = kernel(chunk, np.stack(columns, axis=1).T)
    return results


def evaluate(wanted: Wanted, named: Parameters) -> FloatArray:
    """One function of a distribution. Invalid parameters give NaN."""
    return elementwise(partial(fortran.distribution_values, wanted), named)


def is_valid(parameters: Parameters) -> BoolArray:
    """Whether each member has an increasing quantile function."""
    return ~np.isnan(evaluate(Wanted.PPF, {"q": 0.0, **parameters}))


def _per_member(
    kernel: Callable[[FloatArray], FloatArray], rows: int, named: Parameters
) -> FloatArray:
    arrays, shape = floats(named)
    if 0 in shape:
        return np.empty((rows, *shape))
    members = np.stack(np.broadcast_arrays(*arrays), axis=-1).reshape(-1, len(arrays))
    return kernel(members.T).reshape(rows, *shape)


def summaries(parameters: Parameters) -> FloatArray:
    """Mean, variance, skewness and kurtosis (3 for a Gaussian), along the first axis."""
    return _per_member(fortran.distribution_summaries, 4, parameters)


def raw_moment(order: int, parameters: Parameters) -> FloatArray:
    """The moment about zero, of an order up to 100."""
    order = whole(order, "order", 0, _HIGHEST_ORDER)
    return _per_member(partial(fortran.distribution_moments, order), 1, parameters)[0, ...][()]
