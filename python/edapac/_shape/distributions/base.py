"""A SciPy distribution whose functions are the Fortran kernels.

SciPy's own methods call those that begin with an underscore, with the shapes alone.
"""

import math
from collections.abc import Callable
from typing import ClassVar

import numpy as np
from scipy.stats import rv_continuous

from ... import _data
from ..._base.errors import EDAError
from ..._base.types import BoolArray, Data, FloatArray, Frozen
from . import fit_method, integrals, kernels
from .kernels import Parameters, Wanted
from .refusals import require_valid
from .scipy_private import ShapeInfo, shape_info


def _public(wanted: Wanted, name: str) -> Callable[..., FloatArray]:
    """A method such as ``cdf``. SciPy's own would copy and mask the points several times."""

    def of_values(self: "QuantileDistribution", x: Data, *args: Data, **kwds: Data) -> FloatArray:
        return kernels.evaluate(wanted, {"x": x, **self._parameters(*args, **kwds)})

    def of_areas(self: "QuantileDistribution", q: Data, *args: Data, **kwds: Data) -> FloatArray:
        return kernels.evaluate(wanted, {"q": q, **self._parameters(*args, **kwds)})

    method = of_areas if wanted in (Wanted.PPF, Wanted.ISF) else of_values
    method.__name__ = method.__qualname__ = name
    method.__doc__ = getattr(rv_continuous, name).__doc__
    return method


class QuantileDistribution(rv_continuous):  # type: ignore[misc]
    """Base of the three families."""

    _lower_limits: ClassVar[dict[str, float]]
    """The least value of each shape, by name."""

    _starts: ClassVar[list[list[tuple[float, ...]]]]
    """Shapes from which `fit` may start, in a list for each region that a search cannot leave."""

    _parameters: Callable[..., Parameters]
    """Names the arguments: the shapes, then ``loc`` and ``scale``."""

    pdf = _pdf = _public(Wanted.PDF, "pdf")
    logpdf = _logpdf = _public(Wanted.LOG_PDF, "logpdf")
    cdf = _cdf = _public(Wanted.CDF, "cdf")
    logcdf = _logcdf = _public(Wanted.LOG_CDF, "logcdf")
    sf = _sf = _public(Wanted.SF, "sf")
    logsf = _logsf = _public(Wanted.LOG_SF, "logsf")
    ppf = _ppf = _public(Wanted.PPF, "ppf")
    isf = _isf = _public(Wanted.ISF, "isf")

    @staticmethod
    def _score_density(score: float) -> float:
        """That of the score which the quantile function transforms: here, the logistic."""
        return 1 / (2 * math.cosh(score / 2)) ** 2

    def freeze(self, *args: Data, **kwds: Data) -> "Frozen":
        """Fix the parameters. Raises `EDAError` if they define no distribution."""
        require_valid(self._parameters(*args, **kwds))
        return super().freeze(*args, **kwds)

    def rvs(self, *args: Data, **kwds: Data) -> FloatArray:
        """Draw ``size`` values, by the quantile function, from ``random_state``."""
        named = {key: value for key, value in kwds.items() if key not in ("size", "random_state")}
        require_valid(self._parameters(*args[: self.numargs + 2], **named))
        try:
            with np.errstate(over="ignore"):
                values: FloatArray = super().rvs(*args, **kwds)
        except (TypeError, ValueError, OverflowError, MemoryError) as error:
            raise EDAError(f"size or random_state cannot be used: {error}") from None
        return values

    def interval(self, confidence: Data, *args: Data, **kwds: Data) -> tuple[FloatArray, ...]:
        """The ends of the central interval that holds a probability of `confidence`."""
        level = _data.floats(confidence, "confidence")
        if ((level < 0) | (level > 1)).any():
            raise EDAError("confidence must be from 0 to 1")
        tail = (1 - level) / 2
        return self.ppf(tail, *args, **kwds), self.isf(tail, *args, **kwds)

    def support(self, *args: Data, **kwds: Data) -> tuple[FloatArray, FloatArray]:
        """The ends of the support."""
        return self.ppf(0.0, *args, **kwds), self.ppf(1.0, *args, **kwds)

    _get_support = support

    def stats(self, *args: Data, **kwds: Data) -> FloatArray | tuple[FloatArray, ...]:
        """Mean, variance, skewness and excess kurtosis, as chosen by ``moments="mvsk"``.

        A moment that diverges in one direction is infinite. One that diverges in both, or that
        is built on another that does not exist, is NaN.
        """
        if len(args) == self.numargs + 3:
            args, kwds = args[:-1], {"moments": args[-1], **kwds}
        moments = kwds.pop("moments", "mv")
        if not isinstance(moments, str) or not moments or set(moments) - set("mvsk"):
            raise EDAError(f"moments must be made of the letters m, v, s and k, not {moments!r}")
        values = zip("mvsk", self._stats(*args, **kwds), strict=True)
        chosen = tuple(value for letter, value in values if letter in moments)
        return chosen[0] if len(chosen) == 1 else chosen

    def _stats(self, *args: Data, moments: str = "", **kwds: Data) -> tuple[FloatArray, ...]:
        mean, variance, skewness, kurtosis = kernels.summaries(self._parameters(*args, **kwds))
        return mean, variance, skewness, kurtosis - 3

    def moment(self, order: int, *args: Data, **kwds: Data) -> FloatArray:
        """The moment about zero, of order 0 to 100; infinite or NaN where it diverges."""
        return kernels.raw_moment(order, self._parameters(*args, **kwds))

    def entropy(self, *args: Data, **kwds: Data) -> FloatArray:
        """The differential entropy; NaN for invalid parameters."""
        parameters = self._parameters(*args, **kwds)
        arrays, shape = kernels.floats(parameters)
        members = np.stack(np.broadcast_arrays(*arrays), axis=-1)
        valid, entropies = kernels.is_valid(parameters), np.full(shape, np.nan)
        for index in np.ndindex(shape):
            if valid[index]:
                entropies[index] = integrals.entropy(members[index], self._score_density)
        return entropies[()]

    _entropy = entropy

    def expect(
        self,
        func: integrals.Function | None = None,
        args: tuple[float, ...] = (),
        loc: float = 0,
        scale: float = 1,
        lb: float | None = None,
        ub: float | None = None,
        conditional: bool = False,
        **kwds: object,
    ) -> np.number:
        """The expected value of ``func(x)``, or of x, as `scipy.stats.rv_continuous.expect`.

        The integral is over the probability, so the units and the origin of x do not matter. It
        is NaN, with a warning, if it does not converge.
        """
        if not (func is None or callable(func)) or not np.iterable(args):
            raise EDAError(f"expect takes a function or None, and then a tuple of {self.shapes}")
        limits = {"lb": -math.inf if lb is None else lb, "ub": math.inf if ub is None else ub}
        arrays, _ = kernels.floats({**limits, **self._parameters(*args, loc=loc, scale=scale)})
        if any(array.size != 1 for array in arrays):
            raise EDAError("expect takes one distribution at a time, not arrays of parameters")
        low, high, *member = (array.item() for array in arrays)
        if func is None and (low, high) == (-math.inf, math.inf):
            return np.float64(self._stats(*member)[0])
        bounds = (high, low) if low > high else (low, high)
        value = integrals.expectation(func or float, member, bounds, conditional, kwds)
        number: np.number = np.ravel(-value if low > high and not conditional else value)[0]
        return number

    def nnlf(self, theta: Data, x: Data) -> FloatArray:
        """Minus the log-likelihood of the parameters `theta`; infinite if they are invalid."""
        theta = tuple(theta) if np.iterable(theta) else ()
        if len(theta) != self.numargs + 2:
            raise EDAError(f"theta must hold {self.shapes}, loc and scale")
        with np.errstate(over="ignore"):
            total: FloatArray = np.sum(self.logpdf(x, *theta), axis=0)
        return np.where(kernels.is_valid(self._parameters(*theta)), -total, np.inf)[()]

    def fit(self, data: Data, *args: float, **kwds: Data) -> tuple[float, ...]:
        """Estimate the shapes, ``loc`` and ``scale``, by maximum likelihood unless told otherwise.

        The arguments are those of `scipy.stats.rv_continuous.fit`, and ``nan_policy``. With the
        data alone, the result is that of `fit_distribution`. ``method="MM"`` matches the mean,
        variance, skewness and kurtosis. The generalized lambda's ``loc`` is held at 0 unless
        ``l1`` is fixed, and its ``scale`` at 1 unless ``l2`` is.
        """
        return fit_method.fit(self, data, args, kwds)

    def fit_loc_scale(self, data: Data, *args: float) -> tuple[float, float]:
        """The ``loc`` and ``scale`` that match the mean and variance, for the given shapes.

        If the member has no variance, they match the median and the quartiles' spread.
        """
        require_valid(self._parameters(*args))
        return fit_method.fit_loc_scale(self, data, args)

    def _argcheck(self, *shapes: Data) -> BoolArray:
        return kernels.is_valid(self._parameters(*shapes))

    def _shape_info(self) -> list[ShapeInfo]:
        return [shape_info(name, least) for name, least in self._lower_limits.items()]
