"""Probability plots, and analyses of a batch or a time series."""

from ..._base.types import Data
from ._dispatch import report
from ._results import Report


def cauplt(x: Data) -> Report:
    """Cauchy probability plot of `x`."""
    return report("cauplt", x)


def chsplt(x: Data, nu: int) -> Report:
    """Chi-square probability plot of `x`, with `nu` degrees of freedom."""
    return report("chsplt", x, nu=nu)


def demod(x: Data, f: float) -> Report:
    """Amplitude and phase over time of the cycle of frequency `f` in the series `x`.

    It takes up to 5000 values, and `f` above 2/(n - 2) and below 0.5.
    """
    return report("demod", x, f=f)


def dexplt(x: Data) -> Report:
    """Double exponential probability plot of `x`."""
    return report("dexplt", x)


def ev1plt(x: Data) -> Report:
    """Extreme value type 1 (Gumbel) probability plot of `x`."""
    return report("ev1plt", x)


def ev2plt(x: Data, gamma: float) -> Report:
    """Extreme value type 2 (Frechet) probability plot of `x`, with shape `gamma`."""
    return report("ev2plt", x, gamma=gamma)


def expplt(x: Data) -> Report:
    """Exponential probability plot of `x`."""
    return report("expplt", x)


def extrem(x: Data) -> Report:
    """Fit extreme value distributions to `x`, and predict the value for each return period."""
    return report("extrem", x)


def fourie(x: Data) -> Report:
    """Fourier coefficients and periodogram of a series `x` of up to 15000 values."""
    return report("fourie", x)


def freq(x: Data) -> Report:
    """Table of the frequency of each distinct value of `x`."""
    return report("freq", x)


def gamplt(x: Data, gamma: float) -> Report:
    """Gamma probability plot of `x`, with shape `gamma`."""
    return report("gamplt", x, gamma=gamma)


def geoplt(x: Data, p: float) -> Report:
    """Geometric probability plot of `x`, for trials of probability `p`."""
    return report("geoplt", x, p=p)


def hfnplt(x: Data) -> Report:
    """Half-normal probability plot of `x`."""
    return report("hfnplt", x)


def hist(x: Data) -> Report:
    """Two histograms of `x`, with classes of 0.1 and 0.2 standard deviations."""
    return report("hist", x)


def lamplt(x: Data, alamba: float) -> Report:
    """Tukey lambda probability plot of `x`, with shape `alamba`."""
    return report("lamplt", x, alamba=alamba)


def lgnplt(x: Data) -> Report:
    """Lognormal probability plot of `x`."""
    return report("lgnplt", x)


def loc(x: Data) -> Report:
    """Midrange, mean, midmean and median of `x`."""
    return report("loc", x)


def logplt(x: Data) -> Report:
    """Logistic probability plot of `x`."""
    return report("logplt", x)


def norout(x: Data) -> Report:
    """Grubbs's outlier statistics for 4 or more values `x`, and their normal plot."""
    return report("norout", x)


def norplt(x: Data) -> Report:
    """Standard normal probability plot of `x`."""
    return report("norplt", x)


def parplt(x: Data, gamma: float) -> Report:
    """Pareto probability plot of `x`, with shape `gamma`."""
    return report("parplt", x, gamma=gamma)


def poiplt(x: Data, alamba: float) -> Report:
    """Poisson probability plot of `x`, with mean `alamba`."""
    return report("poiplt", x, alamba=alamba)


def runs(x: Data) -> Report:
    """Numbers of runs up and down in the sequence `x`, beside their expected values."""
    return report("runs", x)


def scale(x: Data) -> Report:
    """Range, standard deviation, variance and relative standard deviation of `x`."""
    return report("scale", x)


def tail(x: Data) -> Report:
    """Tests of normality for 3 to 3000 values `x`, and their fit to 44 symmetric shapes."""
    return report("tail", x)


def time(x: Data) -> Report:
    """Autocorrelations, a check for white noise, and spectra of the series `x`."""
    return report("time", x)


def tol(x: Data) -> Report:
    """Normal and distribution-free tolerance limits from `x`."""
    return report("tol", x)


def tplt(x: Data, nu: int) -> Report:
    """Student t probability plot of `x`, with `nu` degrees of freedom."""
    return report("tplt", x, nu=nu)


def uniplt(x: Data) -> Report:
    """Uniform probability plot of `x`."""
    return report("uniplt", x)


def weib(x: Data) -> Report:
    """Fit Weibull distributions of 42 shapes to `x`, and plot the best."""
    return report("weib", x)


def weiplt(x: Data, gamma: float) -> Report:
    """Weibull probability plot of `x`, with shape `gamma`."""
    return report("weiplt", x, gamma=gamma)
