"""The three families as SciPy distributions. Importing this module loads SciPy."""

import math
from itertools import product
from typing import ClassVar

from ..._base.types import Data
from .base import QuantileDistribution
from .kernels import Parameters
from .scipy_private import LambdaFormulas


class TukeyLambda(QuantileDistribution):
    """Tukey's lambda distribution: ``tukey_lambda(lam, loc=0, scale=1)``.

    Its quantile function is ``(p**lam - (1 - p)**lam)/lam``, and the logit of ``p`` at
    ``lam = 0``. It has all the methods of `scipy.stats.rv_continuous`.

    Parameters
    ----------
    lam : array_like
        Any real number: -1 is like the Cauchy, 0 logistic, 0.14 like the Gaussian, 1 uniform.
        For ``lam > 0`` the support is ``[-1/lam, 1/lam]``. Moment ``n`` needs ``lam > -1/n``.
    loc, scale : array_like, optional
        Location and scale.

    Examples
    --------
    >>> import edapac as eda
    >>> print(f"{eda.tukey_lambda(-0.5).sf(1e9):.9e}")
    3.999999984e-18
    """

    _munp = QuantileDistribution.moment
    _lower_limits: ClassVar = {"lam": -math.inf}
    _starts: ClassVar = [[(lam,) for lam in (-3, -1, -0.4, -0.1, 0.1, 0.3, 0.8)], [(2.5,), (6,)]]

    @staticmethod
    def _parameters(lam: Data, loc: Data = 0.0, scale: Data = 1.0) -> Parameters:
        return {"lam": lam, "loc": loc, "scale": scale}


class GAndH(QuantileDistribution):
    """Tukey's g-and-h distribution: ``g_and_h(g, h, loc=0, scale=1)``.

    It is the distribution of ``(exp(g*z) - 1)/g * exp(h*z**2/2)`` for a standard Gaussian ``z``,
    and has all the methods of `scipy.stats.rv_continuous`.

    Parameters
    ----------
    g : array_like
        Skewness; 0 is symmetric.
    h : array_like
        Elongation, at least 0. At 0 the distribution is Gaussian or lognormal.
        Moment ``n`` needs ``h < 1/n``.
    loc, scale : array_like, optional
        Hoaglin's A, the median, and B.

    Raises
    ------
    EDAError
        On freezing or drawing with invalid parameters. Other calls give NaN, as SciPy's do.

    Examples
    --------
    >>> import edapac as eda
    >>> print(f"{eda.g_and_h(0, 0.2).ppf(0.9):.14f}")
    1.51030096563263
    """

    _munp = QuantileDistribution.moment
    _lower_limits: ClassVar = {"g": -math.inf, "h": 0.0}
    _starts: ClassVar = [list(product((-1.5, -0.5, 0, 0.5, 1.5), (0.02, 0.2, 1)))]

    @staticmethod
    def _parameters(g: Data, h: Data, loc: Data = 0.0, scale: Data = 1.0) -> Parameters:
        return {"g": g, "h": h, "loc": loc, "scale": scale}

    @staticmethod
    def _score_density(score: float) -> float:
        return math.exp(-(score**2) / 2) / math.sqrt(2 * math.pi)


class GeneralizedLambda(QuantileDistribution):
    """Ramberg and Schmeiser's distribution: ``generalized_lambda(l1, l2, l3, l4)``.

    Its quantile function is ``l1 + (p**l3 - (1 - p)**l4)/l2``. It has all the methods of
    `scipy.stats.rv_continuous`, whose ``loc`` and ``scale`` apply on top of `l1` and `l2`.

    Parameters
    ----------
    l1, l2 : array_like
        Location and inverse scale.
    l3, l4 : array_like
        The shapes of the lower and upper tails. Any that make the quantile function increase
        are accepted: those of the sign of `l2`, and with ``l2 < 0`` some of opposite signs.
        Moment ``n`` needs both above ``-1/n``.

    Raises
    ------
    EDAError
        On freezing or drawing with invalid parameters. Other calls give NaN, as SciPy's do.

    Examples
    --------
    >>> import edapac as eda
    >>> print(f"{eda.generalized_lambda(0, 0.1975, 0.1349, 0.1349).cdf(1.96):.4f}")
    0.9746
    """

    _lower_limits: ClassVar = dict.fromkeys(("l1", "l2", "l3", "l4"), -math.inf)
    _starts: ClassVar = [
        list(product([0], [1], *[(0.01, 0.05, 0.15, 0.6)] * 2)),
        list(product([0], [-1], *[(-0.01, -0.05, -0.2, -1)] * 2)),
    ]

    # It has no _munp. If SciPy ever ignores these formulas, it would take the variance from that.
    @property
    def _median(self) -> LambdaFormulas:
        return LambdaFormulas()

    @staticmethod
    def _parameters(
        l1: Data, l2: Data, l3: Data, l4: Data, loc: Data = 0.0, scale: Data = 1.0
    ) -> Parameters:
        return {"l1": l1, "l2": l2, "l3": l3, "l4": l4, "loc": loc, "scale": scale}


tukey_lambda = TukeyLambda(name="tukey_lambda", shapes="lam")
g_and_h = GAndH(name="g_and_h", shapes="g, h")
generalized_lambda = GeneralizedLambda(name="generalized_lambda", shapes="l1, l2, l3, l4")
