"""Statistics, sorts and ranks. Some of the published names hide built-in functions."""

from ..._base.types import Data
from ..._fortran import legacy_datapac as fortran
from ._dispatch import quiet, rearrange, sample_size, statistic, transform
from ._results import Outputs


def autoco(x: Data, iwrite: int = 0) -> Outputs:
    """Correlation `xautoc` of each element of `x` with the next."""
    return statistic("autoco", "xautoc", x, iwrite)


def code(x: Data) -> Outputs:
    """Codes `y` for `x`: 1 for its smallest value, 2 for the next distinct one, and so on."""
    return transform("code", ["y"], {"x": x})


def corr(x: Data, y: Data, iwrite: int = 0) -> Outputs:
    """Pearson's correlation `c` of `x` and `y`."""
    return statistic("corr", "c", x, iwrite, y)


def count(x: Data, xmin: float, xmax: float, iwrite: int = 0) -> Outputs:
    """Number `xcount` of the elements of `x` from `xmin` to `xmax`; 0 if all are equal."""
    return statistic("count", "xcount", x, iwrite, xmin=xmin, xmax=xmax)


def max(x: Data, iwrite: int = 0) -> Outputs:
    """Largest element `xmax` of `x`."""
    return statistic("max", "xmax", x, iwrite)


def mean(x: Data, iwrite: int = 0) -> Outputs:
    """Mean `xmean` of `x`."""
    return statistic("mean", "xmean", x, iwrite)


def median(x: Data, iwrite: int = 0) -> Outputs:
    """Median `xmed` of `x`."""
    return statistic("median", "xmed", x, iwrite)


def midm(x: Data, iwrite: int = 0) -> Outputs:
    """Mean `xmidm` of the middle half of `x`."""
    return statistic("midm", "xmidm", x, iwrite)


def midr(x: Data, iwrite: int = 0) -> Outputs:
    """Midrange `xmidr` of `x`."""
    return statistic("midr", "xmidr", x, iwrite)


def min(x: Data, iwrite: int = 0) -> Outputs:
    """Smallest element `xmin` of `x`."""
    return statistic("min", "xmin", x, iwrite)


def propor(x: Data, xmin: float, xmax: float, iwrite: int = 0) -> Outputs:
    """Fraction `xprop` of the elements of `x` from `xmin` to `xmax`; 0 if all are equal."""
    return statistic("propor", "xprop", x, iwrite, xmin=xmin, xmax=xmax)


def range(x: Data, iwrite: int = 0) -> Outputs:
    """Range `xrange` of `x`."""
    return statistic("range", "xrange", x, iwrite)


def rank(x: Data) -> Outputs:
    """Ranks `xr` of the elements of `x`. Ties share the mean of their ranks."""
    return rearrange("rank", ("xr",), x)


def relsd(x: Data, iwrite: int = 0) -> Outputs:
    """Standard deviation of `x` as a signed percentage `xrelsd` of its mean."""
    return statistic("relsd", "xrelsd", x, iwrite)


def sampp(x: Data, p: float, iwrite: int = 0) -> Outputs:
    """Percent point `pp` of `x`, at position p(n + 1); -1e9 or 1e9 beyond the data."""
    return statistic("sampp", "pp", x, iwrite, p=p)


def sd(x: Data, iwrite: int = 0) -> Outputs:
    """Standard deviation `xsd` of `x`, with divisor n - 1."""
    return statistic("sd", "xsd", x, iwrite)


def sort(x: Data) -> Outputs:
    """The elements `y` of `x` in increasing order."""
    return rearrange("sort", ("y",), x)


def sortc(x: Data, y: Data) -> Outputs:
    """Sort `x` into `xs`, and carry `y` along into `yc`. Ties keep their order."""
    return rearrange("sortc", ("xs", "yc"), x, y)


def sortp(x: Data) -> Outputs:
    """Sort `x` into `y`, with the positions `xpos` (from 1) that the values came from."""
    return rearrange("sortp", ("y", "xpos"), x)


def spcorr(x: Data, y: Data, iwrite: int = 0) -> Outputs:
    """Spearman's correlation `spc` of `x` and `y`, with no correction for ties."""
    return statistic("spcorr", "spc", x, iwrite, y)


def stmom3(x: Data, iwrite: int = 0) -> Outputs:
    """Skewness `xsmom3` of `x`."""
    return statistic("stmom3", "xsmom3", x, iwrite)


def stmom4(x: Data, iwrite: int = 0) -> Outputs:
    """Kurtosis `xsmom4` of `x`, which is about 3 for a normal sample."""
    return statistic("stmom4", "xsmom4", x, iwrite)


def trim(x: Data, p1: float, p2: float, iwrite: int = 0) -> Outputs:
    """Mean `xtrim` of `x` without its lowest fraction `p1` and highest fraction `p2`."""
    return statistic("trim", "xtrim", x, iwrite, p1=p1, p2=p2)


def unimed(n: int) -> Outputs:
    """Approximate medians `x` of the order statistics of `n` uniform values."""
    x, message = fortran.datapac_medians(sample_size(n))
    return quiet(message, {"x": x})


def var(x: Data, iwrite: int = 0) -> Outputs:
    """Variance `xvar` of `x`, with divisor n - 1."""
    return statistic("var", "xvar", x, iwrite)


def wind(x: Data, p1: float, p2: float, iwrite: int = 0) -> Outputs:
    """Mean `xwind` of `x`, Winsorized in its lowest fraction `p1` and highest `p2`."""
    return statistic("wind", "xwind", x, iwrite, p1=p1, p2=p2)
