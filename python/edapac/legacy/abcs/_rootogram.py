"""The routines for rootograms (chapter 9)."""

from ..._base.types import Data
from ..._result import result
from .._call import RealArray, real, vectors
from ._family import fortran
from ._page import Printed, printed


@result
class Probability:
    """The value of GAU."""

    value: float


@result
class RgcompResult:
    """Fitted counts, double-root residuals, the curve's mean and standard deviation, and ERR."""

    yhat: RealArray
    drr: RealArray
    mhat: float
    shat: float
    err: int


def gau(z: float) -> Probability:
    """GAU: Derenzo's approximation to the standard Gaussian distribution function, as ``value``."""
    return Probability(fortran.gau(real(z, "z")))


def rgcomp(x: Data, y: Data, mu: float = 0.0, sigma: float = 0.0) -> RgcompResult:
    """RGCOMP: fit a Gaussian comparison curve to counts in bins.

    Parameters
    ----------
    x : array_like
        The upper boundary of each bin. The last bin is open, so the last element is not used.
    y : array_like
        The counts.
    mu, sigma : float
        The curve's mean and standard deviation. Unless `sigma` is positive, both are fitted
        from the interpolated hinges.

    Returns
    -------
    RgcompResult
        ``err`` is 91 for fewer than 3 bins, 92 if a hinge falls in an open bin, and 95 if the
        boundaries decrease or a residual is NaN.
    """
    x, y = vectors(x=x, y=y)
    return RgcompResult(*fortran.rgcomp(x, y, real(mu, "mu"), real(sigma, "sigma")))


def rgprnt(y: Data, yhat: Data, drr: Data) -> Printed:
    """RGPRNT: print the counts, the residuals from `rgcomp` and the suspended rootogram.

    ``err`` is 93 if the right margin is below 30, and 94, with no bars, if it is below 65.
    """
    y, yhat, drr = vectors(y=y, yhat=yhat, drr=drr)
    return printed(fortran.rgprnt, y, yhat, drr)
