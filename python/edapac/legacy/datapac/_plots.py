"""Plots in characters: 130 columns wide, or 72 for the routines whose names end in t.

The scatter plots leave out a point with a value of 1e10 or more. `char` chooses each point's
symbol: 1 to 9 give that digit, 10 gives 0, 11 to 36 give A to Z, and anything else X.
"""

from ..._base.types import Data
from ._dispatch import report, scatter
from ._results import Report


def plot(y: Data, x: Data) -> Report:
    """Scatter plot of `y` (vertical) against `x`, without points at 1e10 or above."""
    return scatter("plot", locals())


def plott(y: Data, x: Data) -> Report:
    """`plot` in 72 columns."""
    return scatter("plott", locals())


def plotc(y: Data, x: Data, char: Data) -> Report:
    """`plot` with symbols from `char`: 1 to 9, then 0 for 10, and A to Z for 11 to 36."""
    return scatter("plotc", locals())


def plotct(y: Data, x: Data, char: Data) -> Report:
    """`plotc` in 72 columns."""
    return scatter("plotct", locals())


def plots(y: Data, x: Data, d: Data, dmin: float, dmax: float) -> Report:
    """`plot` of the points at which `d` is from `dmin` to `dmax`."""
    return scatter("plots", locals())


def plotst(y: Data, x: Data, d: Data, dmin: float, dmax: float) -> Report:
    """`plots` in 72 columns."""
    return scatter("plotst", locals())


def plotsc(y: Data, x: Data, char: Data, d: Data, dmin: float, dmax: float) -> Report:
    """`plots` with the symbols of `plotc`."""
    return scatter("plotsc", locals())


def pltsct(y: Data, x: Data, char: Data, d: Data, dmin: float, dmax: float) -> Report:
    """`plotsc` in 72 columns."""
    return scatter("pltsct", locals())


def plot6(y: Data, x: Data, ymin: float, ymax: float, xmin: float, xmax: float) -> Report:
    """`plot` on axes with the given limits, without the points beyond them."""
    return scatter("plot6", locals())


def plot7(
    y: Data, x: Data, char: Data, ymin: float, ymax: float, xmin: float, xmax: float
) -> Report:
    """`plot6` with the symbols of `plotc`."""
    return scatter("plot7", locals())


def plot8(
    y: Data, x: Data, char: Data, ymin: float, ymax: float, xmin: float, xmax: float, d: Data,
    dmin: float, dmax: float,
) -> Report:  # fmt: skip
    """`plot7` of the points at which `d` is from `dmin` to `dmax`."""
    return scatter("plot8", locals())


def plot9(
    y: Data, x: Data, char: Data, ymin: float, ymax: float, xmin: float, xmax: float, yaxid: str,
    xaxid: str, plchid: str,
) -> Report:  # fmt: skip
    """`plot7` with names of up to four characters for `y`, `x` and `char`."""
    return scatter("plot9", locals())


def plot10(
    y: Data, x: Data, char: Data, ymin: float, ymax: float, xmin: float, xmax: float, d: Data,
    dmin: float, dmax: float, yaxid: str, xaxid: str, plchid: str,
) -> Report:  # fmt: skip
    """`plot8` with names of up to four characters for `y`, `x` and `char`."""
    return scatter("plot10", locals())


def plotx(x: Data) -> Report:
    """Plot of the values of `x` in their order."""
    return report("plotx", x)


def plotxt(x: Data) -> Report:
    """`plotx` in 72 columns."""
    return report("plotxt", x)


def plotxx(x: Data) -> Report:
    """Plot of each value of `x` against the one before."""
    return report("plotxx", x)


def pltxxt(x: Data) -> Report:
    """`plotxx` in 72 columns."""
    return report("pltxxt", x)


def plotco(y: Data) -> Report:
    """Bars for the autocorrelations `y` at lags 1, 2 and so on."""
    return report("plotco", y)


def plotsp(y: Data, idf: int) -> Report:
    """Plot of a spectrum `y`, with a 95% band for `idf` degrees of freedom unless that is 0."""
    return report("plotsp", y, idf=idf)


def plotu(x: Data) -> Report:
    """Sequence plot, lag plot, histogram, normal plot and summary of `x`, on one page."""
    return report("plotu", x)
