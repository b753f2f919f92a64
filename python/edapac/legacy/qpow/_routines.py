"""CALCFX, FN2, MVCHCK and BETA."""

import math

from ..._base.errors import EDAError
from ..._base.types import Data, FloatArray
from ..._fortran import legacy_qpow as fortran
from ..._result import result
from .._call import doubles, integer


@result
class CalcfxResult:
    """The objective `fx`, and the COMMON variables that CALCFX sets."""

    fx: float
    q3calc: float
    q4calc: float
    ifun: int


@result
class Fn2Result:
    """The four lambdas."""

    lambda_: FloatArray


@result
class MvchckResult:
    """The mean and the variance."""

    mean: float
    var: float


@result
class BetaResult:
    """The value of the function."""

    value: float


def calcfx(
    l: Data,
    q3: float,
    q4: float,
    ifun: int = 0,
    *,
    q3calc: float = math.nan,
    q4calc: float = math.nan,
) -> CalcfxResult:
    """The sum of the squared differences between the wanted and the calculated Q3 and Q4.

    Parameters
    ----------
    l : array_like
        lambda3 and lambda4. With opposite signs, or both zero, the sum is 1000.
    q3, q4 : float
        The wanted values.
    ifun : int
        The count of calls so far. It comes back one greater.
    q3calc, q4calc : float
        What the COMMON block holds on entry. The penalty of 1000 leaves them as they are.
    """
    wanted = _double(q3, "q3"), _double(q4, "q4")
    held = _double(q3calc, "q3calc"), _double(q4calc, "q4calc")
    calculated, count, fx = fortran.call_calcfx(
        _vector(l, "l", 2), wanted, held, integer(ifun, "ifun")
    )
    return CalcfxResult(fx, float(calculated[0]), float(calculated[1]), count)


def fn2(lambda_: Data, mu: float, sigma2: float) -> Fn2Result:
    """Fill in lambda1 and lambda2 to give a mean and a variance.

    Parameters
    ----------
    lambda_ : array_like
        Four lambdas, of which the first two are ignored. Those come back as NaN if the other
        two are both zero.
    mu, sigma2 : float
        The wanted mean and variance.
    """
    lambdas = _vector(lambda_, "lambda_", 4)
    return Fn2Result(fortran.call_fn2(lambdas, _double(mu, "mu"), _double(sigma2, "sigma2")))


def mvchck(lambda_: Data) -> MvchckResult:
    """The mean and the variance that four lambdas give. Nothing checks that they exist."""
    return MvchckResult(*fortran.mvchck(_vector(lambda_, "lambda_", 4)))


def beta(x: float, y: float) -> BetaResult:
    """The beta function as a quotient of gamma functions; NaN at a pole."""
    return BetaResult(fortran.beta(_double(x, "x"), _double(y, "y")))


def _double(value: float, name: str) -> float:
    return float(doubles(value, name, 0))


def _vector(data: Data, name: str, length: int) -> FloatArray:
    values = doubles(data, name)
    if values.size != length:
        raise EDAError(f"{name} must have {length} values, but has {values.size}")
    return values
