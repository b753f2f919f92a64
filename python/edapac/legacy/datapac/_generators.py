"""Random samples, all drawn from one stream."""

from ._dispatch import generate
from ._results import Outputs


def betran(n: int, alpha: float, beta: float, iseed: int) -> Outputs:
    """Draw `n` beta values `x` with shapes `alpha` and `beta`, each 1 or more."""
    return generate("betran", n, iseed, alpha=alpha, beta=beta)


def binran(n: int, p: float, npar: int, iseed: int) -> Outputs:
    """Draw `n` binomial values `x` for `npar` trials of probability `p`."""
    return generate("binran", n, iseed, p=p, npar=npar)


def cauran(n: int, iseed: int) -> Outputs:
    """Draw `n` Cauchy values `x`."""
    return generate("cauran", n, iseed)


def chsran(n: int, nu: int, iseed: int) -> Outputs:
    """Draw `n` chi-square values `x` with `nu` degrees of freedom."""
    return generate("chsran", n, iseed, nu=nu)


def dexran(n: int, istart: int) -> Outputs:
    """Draw `n` double exponential values `x`."""
    return generate("dexran", n, istart, "istart")


def ev1ran(n: int, iseed: int) -> Outputs:
    """Draw `n` extreme value type 1 (Gumbel) values `x`."""
    return generate("ev1ran", n, iseed)


def ev2ran(n: int, gamma: float, iseed: int) -> Outputs:
    """Draw `n` extreme value type 2 (Frechet) values `x` with shape `gamma`."""
    return generate("ev2ran", n, iseed, gamma=gamma)


def expran(n: int, iseed: int) -> Outputs:
    """Draw `n` exponential values `x`."""
    return generate("expran", n, iseed)


def fran(n: int, nu1: int, nu2: int, istart: int) -> Outputs:
    """Draw `n` F values `x` with `nu1` and `nu2` degrees of freedom.

    An `istart` of 0 starts the stream over, a positive one seeds it, and a negative one
    continues it.
    """
    return generate("fran", n, istart, "istart", nu1=nu1, nu2=nu2)


def gamran(n: int, gamma: float, iseed: int) -> Outputs:
    """Draw `n` gamma values `x` with shape `gamma`.

    The shape must be above 1/3.
    """
    return generate("gamran", n, iseed, gamma=gamma)


def georan(n: int, p: float, iseed: int) -> Outputs:
    """Draw `n` geometric values `x` for trials of probability `p`.

    The variable counts the failures before the first success.
    """
    return generate("georan", n, iseed, p=p)


def hfnran(n: int, iseed: int) -> Outputs:
    """Draw `n` half-normal values `x`."""
    return generate("hfnran", n, iseed)


def lamran(n: int, alamba: float, iseed: int) -> Outputs:
    """Draw `n` Tukey lambda values `x` with shape `alamba`."""
    return generate("lamran", n, iseed, alamba=alamba)


def lgnran(n: int, iseed: int) -> Outputs:
    """Draw `n` lognormal values `x`."""
    return generate("lgnran", n, iseed)


def logran(n: int, iseed: int) -> Outputs:
    """Draw `n` logistic values `x`."""
    return generate("logran", n, iseed)


def nbran(n: int, p: float, npar: int, istart: int) -> Outputs:
    """Draw `n` negative binomial values `x` for `npar` successes of probability `p`.

    The values count failures. An `istart` of 0 starts the stream over, a positive one seeds it,
    and a negative one continues it.
    """
    return generate("nbran", n, istart, "istart", p=p, npar=npar)


def norran(n: int, iseed: int) -> Outputs:
    """Draw `n` standard normal values `x`."""
    return generate("norran", n, iseed)


def parran(n: int, gamma: float, iseed: int) -> Outputs:
    """Draw `n` Pareto values `x` with shape `gamma`."""
    return generate("parran", n, iseed, gamma=gamma)


def poiran(n: int, alamba: float, iseed: int) -> Outputs:
    """Draw `n` Poisson values `x` with mean `alamba`."""
    return generate("poiran", n, iseed, alamba=alamba)


def ranper(n: int, istart: int) -> Outputs:
    """Draw a permutation `x` of 1 to `n`.

    An `istart` of 0 starts the stream over, a positive one seeds it, and a negative one
    continues it.
    """
    return generate("ranper", n, istart, "istart")


def tran(n: int, nu: int, iseed: int) -> Outputs:
    """Draw `n` Student t values `x` with `nu` degrees of freedom."""
    return generate("tran", n, iseed, nu=nu)


def uniran(n: int, iseed: int) -> Outputs:
    """Draw `n` uniform values `x` on [0, 1]."""
    return generate("uniran", n, iseed)


def weiran(n: int, gamma: float, iseed: int) -> Outputs:
    """Draw `n` Weibull values `x` with shape `gamma`."""
    return generate("weiran", n, iseed, gamma=gamma)
