"""Type aliases shared by the Python layer."""

from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

FloatArray: TypeAlias = NDArray[np.float64]
IntArray: TypeAlias = NDArray[np.int32]
CountArray: TypeAlias = NDArray[np.int64]
BoolArray: TypeAlias = NDArray[np.bool_]
Pair: TypeAlias = tuple[float, float]
NanPolicy: TypeAlias = Literal["raise", "omit"]

Data: TypeAlias = Any
"""Any array-like: a sequence, a NumPy or masked array, or a pandas or Polars object."""

Labelled: TypeAlias = Any
"""An array; a Series or DataFrame with the caller's labels, when one of those came in."""

Frozen: TypeAlias = Any
"""A frozen SciPy distribution."""
