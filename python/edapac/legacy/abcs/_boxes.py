"""The routines for boxplots (chapter 3)."""

from ..._base.options import flag
from ..._base.types import Data
from ..._result import result
from .._call import RealArray, integer, integers, real, reals, same_length
from ._family import fortran, printer
from ._numbers import IntegerValue
from ._page import Printed, printed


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
    return printed(fortran.boxes, values, groups, count, *style)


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
    numbers = real(lo, "lo"), real(hi, "hi"), real(hl, "hl"), real(hh, "hh"), real(npw, "npw")
    return printed(fortran.boxtop, *numbers)


def pltpos(x: float, lo: float, hi: float, npw: float) -> IntegerValue:
    """Find the column of `x` on the scale of `boxp`, held within the margins, as ``value``."""
    numbers = real(x, "x"), real(lo, "lo"), real(hi, "hi"), real(npw, "npw")
    with printer.lock:
        return IntegerValue(*fortran.pltpos(*numbers))
