"""Distribution, density, percent point and sparsity functions."""

from ..._base.types import Data
from ._dispatch import evaluate
from ._results import Outputs


def bincdf(x: Data, p: float, n: int) -> Outputs:
    """Binomial distribution function `cdf` at `x`, for `n` trials of probability `p`."""
    return evaluate("bincdf", x, p=p, n=n)


def binppf(p: Data, ppar: float, n: int) -> Outputs:
    """Binomial percent point `ppf` at `p`, for `n` trials of probability `ppar`."""
    return evaluate("binppf", p, ppar=ppar, n=n)


def caucdf(x: Data) -> Outputs:
    """Cauchy distribution function `cdf` at `x`."""
    return evaluate("caucdf", x)


def caupdf(x: Data) -> Outputs:
    """Cauchy density `pdf` at `x`."""
    return evaluate("caupdf", x)


def cauppf(p: Data) -> Outputs:
    """Cauchy percent point `ppf` at `p`."""
    return evaluate("cauppf", p)


def causf(p: Data) -> Outputs:
    """Cauchy sparsity `sf` at `p`."""
    return evaluate("causf", p)


def chscdf(x: Data, nu: int) -> Outputs:
    """Chi-square distribution function `cdf` at `x`, with `nu` degrees of freedom."""
    return evaluate("chscdf", x, nu=nu)


def chsppf(p: Data, nu: int) -> Outputs:
    """Chi-square percent point `ppf` at `p`, with `nu` degrees of freedom."""
    return evaluate("chsppf", p, nu=nu)


def dexcdf(x: Data) -> Outputs:
    """Double exponential distribution function `cdf` at `x`."""
    return evaluate("dexcdf", x)


def dexpdf(x: Data) -> Outputs:
    """Double exponential density `pdf` at `x`."""
    return evaluate("dexpdf", x)


def dexppf(p: Data) -> Outputs:
    """Double exponential percent point `ppf` at `p`."""
    return evaluate("dexppf", p)


def dexsf(p: Data) -> Outputs:
    """Double exponential sparsity `sf` at `p`."""
    return evaluate("dexsf", p)


def ev1cdf(x: Data) -> Outputs:
    """Extreme value type 1 (Gumbel) distribution function `cdf` at `x`."""
    return evaluate("ev1cdf", x)


def ev1ppf(p: Data) -> Outputs:
    """Extreme value type 1 (Gumbel) percent point `ppf` at `p`."""
    return evaluate("ev1ppf", p)


def ev2cdf(x: Data, gamma: float) -> Outputs:
    """Extreme value type 2 (Frechet) distribution function `cdf` at `x`, with shape `gamma`."""
    return evaluate("ev2cdf", x, gamma=gamma)


def ev2ppf(p: Data, gamma: float) -> Outputs:
    """Extreme value type 2 (Frechet) percent point `ppf` at `p`, with shape `gamma`."""
    return evaluate("ev2ppf", p, gamma=gamma)


def expcdf(x: Data) -> Outputs:
    """Exponential distribution function `cdf` at `x`."""
    return evaluate("expcdf", x)


def exppdf(x: Data) -> Outputs:
    """Exponential density `pdf` at `x`."""
    return evaluate("exppdf", x)


def expppf(p: Data) -> Outputs:
    """Exponential percent point `ppf` at `p`."""
    return evaluate("expppf", p)


def expsf(p: Data) -> Outputs:
    """Exponential sparsity `sf` at `p`."""
    return evaluate("expsf", p)


def fcdf(x: Data, nu1: int, nu2: int) -> Outputs:
    """F distribution function `cdf` at `x`, with `nu1` and `nu2` degrees of freedom."""
    return evaluate("fcdf", x, nu1=nu1, nu2=nu2)


def gamcdf(x: Data, gamma: float) -> Outputs:
    """Gamma distribution function `cdf` at `x`, with shape `gamma`."""
    return evaluate("gamcdf", x, gamma=gamma)


def gamppf(p: Data, gamma: float) -> Outputs:
    """Gamma percent point `ppf` at `p`, with shape `gamma`."""
    return evaluate("gamppf", p, gamma=gamma)


def geocdf(x: Data, p: float) -> Outputs:
    """Geometric distribution function `cdf` at `x`, for trials of probability `p`.

    The variable counts the failures before the first success.
    """
    return evaluate("geocdf", x, p=p)


def geoppf(p: Data, ppar: float) -> Outputs:
    """Geometric percent point `ppf` at `p`, for trials of probability `ppar`.

    The variable counts the failures before the first success.
    """
    return evaluate("geoppf", p, ppar=ppar)


def hfncdf(x: Data) -> Outputs:
    """Half-normal distribution function `cdf` at `x`."""
    return evaluate("hfncdf", x)


def hfnppf(p: Data) -> Outputs:
    """Half-normal percent point `ppf` at `p`."""
    return evaluate("hfnppf", p)


def lamcdf(x: Data, alamba: float) -> Outputs:
    """Tukey lambda distribution function `cdf` at `x`, with shape `alamba`.

    It is found by bisection, to about 1e-6. `edapac.tukey_lambda` is accurate in the tails.
    """
    return evaluate("lamcdf", x, alamba=alamba)


def lampdf(x: Data, alamba: float) -> Outputs:
    """Tukey lambda density `pdf` at `x`, with shape `alamba`.

    Above the support it is 1, with `err` set.
    """
    return evaluate("lampdf", x, alamba=alamba)


def lamppf(p: Data, alamba: float) -> Outputs:
    """Tukey lambda percent point `ppf` at `p`, with shape `alamba`."""
    return evaluate("lamppf", p, alamba=alamba)


def lamsf(p: Data, alamba: float) -> Outputs:
    """Tukey lambda sparsity `sf` at `p`, with shape `alamba`."""
    return evaluate("lamsf", p, alamba=alamba)


def lgncdf(x: Data) -> Outputs:
    """Lognormal distribution function `cdf` at `x`."""
    return evaluate("lgncdf", x)


def lgnppf(p: Data) -> Outputs:
    """Lognormal percent point `ppf` at `p`."""
    return evaluate("lgnppf", p)


def logcdf(x: Data) -> Outputs:
    """Logistic distribution function `cdf` at `x`."""
    return evaluate("logcdf", x)


def logpdf(x: Data) -> Outputs:
    """Logistic density `pdf` at `x`."""
    return evaluate("logpdf", x)


def logppf(p: Data) -> Outputs:
    """Logistic percent point `ppf` at `p`."""
    return evaluate("logppf", p)


def logsf(p: Data) -> Outputs:
    """Logistic sparsity `sf` at `p`."""
    return evaluate("logsf", p)


def nbcdf(x: Data, p: float, n: int) -> Outputs:
    """Negative binomial `cdf` at `x`, for `n` successes of probability `p`.

    The variable counts the failures before the last success.
    """
    return evaluate("nbcdf", x, p=p, n=n)


def nbppf(p: Data, ppar: float, n: int) -> Outputs:
    """Negative binomial percent point `ppf` at `p`, for `n` successes of probability `ppar`.

    The variable counts the failures before the last success.
    """
    return evaluate("nbppf", p, ppar=ppar, n=n)


def norcdf(x: Data) -> Outputs:
    """Standard normal distribution function `cdf` at `x`."""
    return evaluate("norcdf", x)


def norpdf(x: Data) -> Outputs:
    """Standard normal density `pdf` at `x`."""
    return evaluate("norpdf", x)


def norppf(p: Data) -> Outputs:
    """Standard normal percent point `ppf` at `p`."""
    return evaluate("norppf", p)


def norsf(p: Data) -> Outputs:
    """Standard normal sparsity `sf` at `p`."""
    return evaluate("norsf", p)


def parcdf(x: Data, gamma: float) -> Outputs:
    """Pareto distribution function `cdf` at `x`, with shape `gamma`."""
    return evaluate("parcdf", x, gamma=gamma)


def parppf(p: Data, gamma: float) -> Outputs:
    """Pareto percent point `ppf` at `p`, with shape `gamma`."""
    return evaluate("parppf", p, gamma=gamma)


def poicdf(x: Data, alamba: float) -> Outputs:
    """Poisson distribution function `cdf` at `x`, with mean `alamba`."""
    return evaluate("poicdf", x, alamba=alamba)


def poippf(p: Data, alamba: float) -> Outputs:
    """Poisson percent point `ppf` at `p`, with mean `alamba`."""
    return evaluate("poippf", p, alamba=alamba)


def tcdf(x: Data, nu: int) -> Outputs:
    """Student t distribution function `cdf` at `x`, with `nu` degrees of freedom."""
    return evaluate("tcdf", x, nu=nu)


def tppf(p: Data, nu: int) -> Outputs:
    """Student t percent point `ppf` at `p`, with `nu` degrees of freedom."""
    return evaluate("tppf", p, nu=nu)


def unicdf(x: Data) -> Outputs:
    """Uniform distribution function `cdf` at `x`."""
    return evaluate("unicdf", x)


def unipdf(x: Data) -> Outputs:
    """Uniform density `pdf` at `x`."""
    return evaluate("unipdf", x)


def unippf(p: Data) -> Outputs:
    """Uniform percent point `ppf` at `p`."""
    return evaluate("unippf", p)


def unisf(p: Data) -> Outputs:
    """Uniform sparsity `sf` at `p`."""
    return evaluate("unisf", p)


def weicdf(x: Data, gamma: float) -> Outputs:
    """Weibull distribution function `cdf` at `x`, with shape `gamma`."""
    return evaluate("weicdf", x, gamma=gamma)


def weippf(p: Data, gamma: float) -> Outputs:
    """Weibull percent point `ppf` at `p`, with shape `gamma`."""
    return evaluate("weippf", p, gamma=gamma)
