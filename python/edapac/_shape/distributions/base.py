"""A SciPy distribution whose functions are the Fortran kernels."""

from collections.abc import Callable
from typing import Any, ClassVar

import numpy as np
from scipy.integrate import quad
from scipy.stats import rv_continuous

from ..._base.errors import EDAError
from ..._base.options import whole
from ..._base.types import Data
from ..._data.numbers import as_floats
from . import kernels as _kernels
from . import likelihood as _likelihood
from .kernels import Parameters, Wanted
from .refusals import require_valid


def _public(wanted: Wanted, name: str) -> Callable[..., Any]:
    """A method such as ``cdf``. SciPy's own would copy and mask the points several times."""

    def of_values(self: "QuantileDistribution", x: Data, *args: Any, **kwds: Any) -> Any:
        return _kernels.evaluate(wanted, {"x": x, **self._parameters(*args, **kwds)})

    def of_probabilities(self: "QuantileDistribution", q: Data, *args: Any, **kwds: Any) -> Any:
        return _kernels.evaluate(wanted, {"q": q, **self._parameters(*args, **kwds)})

    method = of_probabilities if wanted in (Wanted.PPF, Wanted.ISF) else of_values
    method.__name__ = method.__qualname__ = name
    method.__doc__ = getattr(rv_continuous, name).__doc__
    return method


class QuantileDistribution(rv_continuous):  # type: ignore[misc]
    """Base of the three families."""

    _lower_limits: ClassVar[dict[str, float]]
    """The least value of each shape, by name."""

    _scores: ClassVar[Any]
    """The distribution of the score that the quantile function transforms."""

    _starts: ClassVar[list[list[tuple[float, ...]]]]
    """Shapes from which `fit` may start, in a list for each region that a search cannot leave."""

    # With loc and scale left out, the public methods are also the hooks that SciPy calls.
    pdf = _pdf = _public(Wanted.PDF, "pdf")
    logpdf = _logpdf = _public(Wanted.LOG_PDF, "logpdf")
    cdf = _cdf = _public(Wanted.CDF, "cdf")
    logcdf = _logcdf = _public(Wanted.LOG_CDF, "logcdf")
    sf = _sf = _public(Wanted.SF, "sf")
    logsf = _logsf = _public(Wanted.LOG_SF, "logsf")
    ppf = _ppf = _public(Wanted.PPF, "ppf")
    isf = _isf = _public(Wanted.ISF, "isf")

    def _parameters(self, *args: Any, **kwds: Any) -> Parameters:
        shapes, loc, scale = self._parse_args(*args, **kwds)
        return dict(zip(self._lower_limits, shapes, strict=True), loc=loc, scale=scale)

    def freeze(self, *args: Any, **kwds: Any) -> Any:
        """Fix the parameters. Raises `EDAError` if they define no distribution."""
        require_valid(self._parameters(*args, **kwds))
        return super().freeze(*args, **kwds)

    def rvs(self, *args: Any, **kwds: Any) -> Any:
        """Draw ``size`` values, by the quantile function, from ``random_state``."""
        named = {key: value for key, value in kwds.items() if key not in ("size", "random_state")}
        require_valid(self._parameters(*args[: self.numargs + 2], **named))
        try:
            with np.errstate(over="ignore"):
                return super().rvs(*args, **kwds)
        except (TypeError, ValueError, OverflowError, MemoryError) as error:
            raise EDAError(f"size or random_state cannot be used: {error}") from None

    def interval(self, confidence: Data, *args: Any, **kwds: Any) -> tuple[Any, Any]:
        """The ends of the central interval that holds a probability of `confidence`."""
        level = as_floats(confidence, "confidence")
        if ((level < 0) | (level > 1)).any():
            raise EDAError("confidence must be from 0 to 1")
        tail = (1 - level) / 2
        return self.ppf(tail, *args, **kwds), self.isf(tail, *args, **kwds)

    def support(self, *args: Any, **kwds: Any) -> tuple[Any, Any]:
        """The ends of the support."""
        return self.ppf(0.0, *args, **kwds), self.ppf(1.0, *args, **kwds)

    _get_support = support

    def stats(self, *args: Any, **kwds: Any) -> Any:
        """Mean, variance, skewness and excess kurtosis, as chosen by ``moments="mvsk"``.

        A moment that diverges in one direction is infinite. One that diverges in both, or that
        is built on another that does not exist, is NaN.
        """
        shapes, loc, scale, moments = self._parse_args_stats(*args, **kwds)
        if not isinstance(moments, str) or not moments or set(moments) - set("mvsk"):
            raise EDAError(f"moments must be made of the letters m, v, s and k, not {moments!r}")
        values = zip("mvsk", self._stats(*shapes, loc, scale), strict=True)
        chosen = tuple(value for letter, value in values if letter in moments)
        return chosen[0] if len(chosen) == 1 else chosen

    def _stats(self, *args: Any) -> tuple[Any, Any, Any, Any]:
        mean, variance, skewness, kurtosis = _kernels.summaries(self._parameters(*args))
        return mean, variance, skewness, kurtosis - 3

    def moment(self, order: int, *args: Any, **kwds: Any) -> Any:
        """The moment about zero, of order 0 to 100; infinite or NaN where it diverges."""
        order = whole(order, "order", 0, _kernels.HIGHEST_ORDER)
        return _kernels.raw_moment(order, self._parameters(*args, **kwds))

    _munp = moment

    def entropy(self, *args: Any, **kwds: Any) -> Any:
        """The differential entropy; NaN for invalid parameters."""
        parameters = self._parameters(*args, **kwds)
        arrays, shape = _kernels.floats(parameters)
        *shapes, _, scale = np.broadcast_arrays(*arrays)
        valid, entropies = _kernels.is_valid(parameters), np.full(shape, np.nan)
        for index in np.ndindex(shape):
            if valid[index]:
                entropies[index] = self._entropy(*(s[index] for s in shapes)) + np.log(scale[index])
        return entropies[()]

    def _entropy(self, *shapes: Any) -> float:
        # An integral over x, which is SciPy's, can miss a narrow or distant peak altogether.
        parameters = self._parameters(*shapes)

        def integrand(score: float) -> Any:
            named = {"score": [-score, score], **parameters}
            return (
                -self._scores.pdf(score) * _kernels.evaluate(Wanted.LOG_PDF_OF_SCORE, named).sum()
            )

        return float(quad(integrand, 0, self._scores.isf(1e-20), epsabs=1e-11, epsrel=1e-11)[0])

    def fit(self, data: Data, *args: Any, **kwds: Any) -> Any:
        """Estimate the shapes, ``loc`` and ``scale``, by maximum likelihood unless told otherwise.

        The arguments are those of `scipy.stats.rv_continuous.fit`, and ``nan_policy``. The search
        starts from the data's quartiles. The generalized lambda is sought among shapes of one
        sign, with ``loc`` held at 0 unless ``l1`` is fixed and ``scale`` at 1 unless ``l2`` is;
        give starting values to search among shapes of opposite signs.
        """
        return _likelihood.fit(self, data, args, kwds)

    def _argcheck(self, *shapes: Any) -> Any:
        return _kernels.is_valid(self._parameters(*shapes))

    def _shape_info(self) -> list[Any]:
        # scipy.stats.fit accepts no public description of a shape.
        from scipy.stats._distn_infrastructure import _ShapeInfo

        return [
            _ShapeInfo(name, False, (limit, np.inf), (limit > -np.inf, False))
            for name, limit in self._lower_limits.items()
        ]
