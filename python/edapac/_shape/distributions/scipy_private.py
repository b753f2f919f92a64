"""All that the package needs of SciPy beyond its documented interface.

Nothing here imports a private name. Without what is here, only `scipy.stats.fit`,
`scipy.stats.make_distribution` and fits to some censored data would be lost.
"""

import math
from typing import NamedTuple

import numpy as np
from scipy import stats

from ..._base.errors import EDAError
from ..._base.types import FloatArray


class ShapeInfo(NamedTuple):
    """What SciPy reads of each item that a distribution's ``_shape_info`` returns."""

    name: str
    endpoints: tuple[float, float]
    inclusive: tuple[bool, bool]
    domain: tuple[float, float]
    integrality: bool = False


def shape_info(name: str, least: float) -> ShapeInfo:
    """Describe a shape that may be any finite number from `least` up."""
    largest = float(np.finfo(float).max)
    domain = max(least, -largest), largest
    return ShapeInfo(name, (least, math.inf), (least > -math.inf, False), domain)


def rough_values(data: stats.CensoredData) -> FloatArray:
    """A number near each censored value, from which to start a search."""
    if hasattr(data, "_uncensor"):
        return np.asarray(data._uncensor(), float)
    try:
        return np.asarray(stats.ecdf(data).cdf.quantiles, float)
    except NotImplementedError:
        raise EDAError(
            "with this version of SciPy, only data that are censored on the right can be fitted"
        ) from None
