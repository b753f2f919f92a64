"""Boxplots, condensed plots and coded tables."""

from ..._base.options import flag
from ..._base.types import Data
from ..._result import result
from .._call import RealArray, integer, integers, real, reals, same_length
from ._family import fortran, printer
from ._numbers import IntegerValue
from ._page import Printed

_MOST_CELLS = 10_000_000


@result
class PrintedBox(Printed):
    """The results of BOXP: its records, its error flag, and the data in increasing order."""

    sorty: RealArray


def boxes(
    y: Data, gsub: Data = (), ng: int = 1, line3: bool = True, notch: bool = False
) -> Printed:
    """Print boxplots on one scale.

    Parameters
    ----------
    y : array_like
    gsub : array_like of int
        The group of each value, from 1 to `ng`. Values in other groups only affect the scale.
    ng : int
        The number of groups. Below 2, all the values make one box, and `gsub` is not used.
    line3 : bool
        Three lines to a box, and not one.
    notch : bool
        Mark an interval for the median with parentheses.

    Returns
    -------
    Printed
        ``err`` is 31 for fewer than 2 values, 9 if all are equal, 8 for a page under 8 columns,
        3 for a value too many columns from zero, and 1 at an empty group.
    """
    values, groups, count = reals(y, "y"), integers(gsub, "gsub"), integer(ng, "ng")
    if count > 1:
        same_length(y=values, gsub=groups)
    style = flag(line3, "line3"), flag(notch, "notch")
    err, text = printer.run(fortran.boxes, values, groups, count, *style)
    return Printed(text, err)


def boxp(sorty: Data, line3: bool, notch: bool, lo: float, hi: float, npw: float) -> PrintedBox:
    """Print one boxplot, with `lo` at the left margin and `npw` to a column.

    `hi` is not used. The result has the sorted data as ``sorty``. ``err`` is 1 for no values,
    and 3 for a value too many columns from `lo`.
    """
    style = flag(line3, "line3"), flag(notch, "notch")
    scale = real(lo, "lo"), real(hi, "hi"), real(npw, "npw")
    (ordered, err), text = printer.run(fortran.boxp, reals(sorty, "sorty"), *style, *scale)
    return PrintedBox(text, err, ordered)


def boxtop(lo: float, hi: float, hl: float, hh: float, npw: float) -> Printed:
    """Print the dashes above or below a box with hinges `hl` and `hh`, on the scale of `boxp`."""
    named = {"lo": lo, "hi": hi, "hl": hl, "hh": hh, "npw": npw}
    err, text = printer.run(fortran.boxtop, *(real(value, name) for name, value in named.items()))
    return Printed(text, err)


def pltpos(x: float, lo: float, hi: float, npw: float) -> IntegerValue:
    """Find the column of `x` on the scale of `boxp`, held within the margins, as ``value``."""
    numbers = real(x, "x"), real(lo, "lo"), real(hi, "hi"), real(npw, "npw")
    with printer.lock:
        return IntegerValue(*fortran.pltpos(*numbers))


def plot(
    y: Data,
    x: Data,
    linset: int = 0,
    chrset: int = 0,
    xmin: float = 0.0,
    xmax: float = 1.0,
    ymin: float = 0.0,
    ymax: float = 1.0,
) -> Printed:
    """Print a condensed plot of `y` against `x`.

    Parameters
    ----------
    y, x : array_like
    linset, chrset : int
        The most lines, from 5 to 40, and the digits to a line, from 1 to 10. If either is 0,
        both are 10.
    xmin, xmax, ymin, ymax : float
        Only compared. A minimum below its maximum scales to the adjacent values. Any other pair
        scales to the extremes of `y`, or to the first and last `x`.

    Returns
    -------
    Printed
        ``err`` is 41 for fewer than 5 points, 42 for bad `linset` or `chrset`, 44 for no range
        in `x`, 45 if all `y` are equal, 9 if their hinges are, 8 for a page under 7 columns, and
        3 for a value too many steps from zero.
    """
    heights, places = reals(y, "y"), reals(x, "x")
    same_length(y=heights, x=places)
    size = integer(linset, "linset"), integer(chrset, "chrset")
    bounds = real(xmin, "xmin"), real(xmax, "xmax"), real(ymin, "ymin"), real(ymax, "ymax")
    err, text = printer.run(fortran.plot, heights, places, *size, *bounds)
    return Printed(text, err)


def ctbl(y: Data, rsub: Data, csub: Data, nr: int, nc: int, choose: int = 1) -> Printed:
    """Print a coded table.

    Parameters
    ----------
    y : array_like
    rsub, csub : array_like of int
        The row and the column of each value, counting from 1.
    nr, nc : int
        The numbers of rows and columns.
    choose : int
        Code the most extreme value of a cell (1), its greatest (2) or its least (3).

    Returns
    -------
    Printed
        ``err`` is 71 for no rows or columns, or subscripts beyond the work array; 72 for more
        columns than fit the page; 73 for more cells than both ten million and the number of
        values; 1 for no values; and 3 for a value that is not finite.
    """
    values, rows, columns = reals(y, "y"), integers(rsub, "rsub"), integers(csub, "csub")
    same_length(y=values, rsub=rows, csub=columns)
    shape = integer(nr, "nr"), integer(nc, "nc")
    work = max(values.size, min(shape[0] * shape[1], _MOST_CELLS))
    rule = integer(choose, "choose")
    err, text = printer.run(fortran.ctbl, values, rows, columns, work, *shape, rule)
    return Printed(text, err)
