"""All that the package needs of SciPy beyond its documented interface.

Nothing here imports a private name. Without what is here, only `scipy.stats.fit`,
`scipy.stats.make_distribution` and fits to some censored data would be lost.
"""

import math
from typing import NamedTuple

import numpy as np
from scipy import stats

from ..._base.errors import EDAError
from ..._base.types import Data, FloatArray, Frozen
from . import kernels
from .kernels import Wanted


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


class LambdaFormulas:
    """Frees the moments and the mode of ``make_distribution(generalized_lambda)`` from units.

    SciPy does not know that the shapes l1 and l2 are a location and a scale, and would integrate
    and search as if the distribution lay near 0 with a spread near 1. It takes no formulas from a
    family for central moments or the mode. But it copies a family's ``_median`` into the class that
    it makes, and reads it there at once. This descriptor then adds its own formulas to that class,
    in which their `self` is the random variable.
    """

    def __get__(self, variable: object, made: type) -> object:
        for name, method in vars(LambdaFormulas).items():
            if name.endswith("_formula"):
                setattr(made, name, method)
        return vars(made)["_median_formula"].__get__(variable, made)

    def _median_formula(self, **lambdas: FloatArray) -> FloatArray:
        return kernels.evaluate(Wanted.PPF, {"q": 0.5, **_member(**lambdas)})

    def _mode_formula(self: Frozen, l1: FloatArray, l2: FloatArray, **shapes: FloatArray) -> Data:
        lower, upper = (self._icdf_formula(q, 0.0, l2, **shapes) for q in (0.25, 0.75))
        standard = type(self)(l1=0.0, l2=l2 * (upper - lower), **shapes)
        return l1 + (upper - lower) * standard.mode(method="optimization")

    def _moment_raw_formula(self, order: int, **lambdas: FloatArray) -> FloatArray:
        return kernels.raw_moment(int(order), _member(**lambdas))

    def _moment_central_formula(self, order: int, **lambdas: FloatArray) -> FloatArray | None:
        if order < 2:
            return None  # SciPy knows it exactly.
        return kernels.raw_moment(int(order), _centred(lambdas, standardized=False))

    def _moment_standardized_formula(self, order: int, **lambdas: FloatArray) -> FloatArray | None:
        if order < 3:
            return None
        return kernels.raw_moment(int(order), _centred(lambdas, standardized=True))


def _member(l1: Data, l2: Data, l3: Data, l4: Data) -> kernels.Parameters:
    return {"l1": l1, "l2": l2, "l3": l3, "l4": l4, "loc": 0.0, "scale": 1.0}


def _centred(lambdas: kernels.Parameters, *, standardized: bool) -> kernels.Parameters:
    """The member of the same shape whose mean is 0 and, if `standardized`, whose variance is 1."""
    member = _member(**{**lambdas, "l1": 0.0})
    mean, variance, _, _ = kernels.summaries(member)
    unit = np.sqrt(variance) if standardized else 1.0
    with np.errstate(all="ignore"):
        return {**member, "l1": -mean / unit, "l2": member["l2"] * unit}
