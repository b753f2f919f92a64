"""The routines of the stem-and-leaf display.

`slbrk` is the blank column between stems and leaves; `stmnlf` uses the left margin plus 11.
"""

from ..._base.options import flag
from ..._base.types import Data
from ..._result import result
from .._call import integer, integers, real, reals, same_length
from ._family import fortran, printer
from ._page import Printed, Status, printed


@result
class Depth:
    """The results of DEPTHP."""

    pt1: int
    rank: int
    medyet: bool
    err: int


def stmnlf(y: Data, xtrems: bool = False) -> Printed:
    """Print a stem-and-leaf display.

    Parameters
    ----------
    y : array_like
    xtrems : bool
        Scale to the first and last value of `y`, which should then be sorted, and not to the
        adjacent values.

    Returns
    -------
    Printed
        ``err`` is 11 for fewer than 2 values, 13 for a page under 20 columns, 3 for a value too
        large in leaf units, 9 for no range, and 2 or 12 if rounding upsets the scale.
    """
    return printed(fortran.stmnlf, reals(y, "y"), flag(xtrems, "xtrems"))


def sltitl(unit: float) -> Printed:
    """Print the heading for a leaf `unit`. ``err`` is 3 if it is not positive, or is too large."""
    return printed(fortran.sltitl, real(unit, "unit"))


def outlyp(iw: Data, from_: int, to: int, hiend: bool, slbrk: int) -> Printed:
    """Print the HI line if `hiend`, or else the LO line.

    It lists the sorted integers `iw` from subscript `from_` to `to`, counting from 1. ``err`` is
    12 for a subscript out of range, and 2 for a value that is wider than both ends.
    """
    listed = integers(iw, "iw"), integer(from_, "from_"), integer(to, "to")
    return printed(fortran.outlyp, *listed, flag(hiend, "hiend"), integer(slbrk, "slbrk"))


def depthp(
    w: Data,
    iw: Data,
    pt1: int,
    pt2: int,
    cut: int,
    iadjh: int,
    hi: int,
    rank: int,
    medyet: bool,
    slbrk: int,
) -> Depth:
    """Count the values of one line, and put its depth on the page, for `print` to return.

    Parameters
    ----------
    w, iw : array_like
        The sorted data, and the same in whole leaf units.
    pt1, pt2 : int
        Both are the subscript of the line's first value, counting from 1.
    cut : int
        The line's upper bound in leaf units, which it includes only if that is negative.
    iadjh, hi : int
        The subscript of the last value on any stem, and that value in leaf units.
    rank : int
        How many values precede the line.
    medyet : bool
        Whether they reach the median.
    slbrk : int
        The blank column between stems and leaves.

    Returns
    -------
    Depth
        ``pt1``, ``rank`` and ``medyet`` for the next line. ``err`` is 12 for a bad subscript.
    """
    values, scaled = reals(w, "w"), integers(iw, "iw")
    same_length(w=values, iw=scaled)
    line = integer(pt1, "pt1"), integer(pt2, "pt2"), integer(cut, "cut")
    batch = integer(iadjh, "iadjh"), integer(hi, "hi"), integer(rank, "rank")
    with printer.lock:
        pt1, rank, passed, err = fortran.depthp(
            values, scaled, *line, *batch, flag(medyet, "medyet"), integer(slbrk, "slbrk")
        )
    return Depth(pt1, rank, bool(passed), err)


def stemp(stem: int, linwid: int, negnow: bool, slbrk: int) -> Status:
    """Put a line's label on the page, for `print` to return.

    `stem` is the line's edge nearer zero, in leaf units, and `negnow` says whether the line is
    negative. ``err`` is 12 unless `linwid`, the leaf digits to a line, is 2, 5 or 10.
    """
    line = integer(stem, "stem"), integer(linwid, "linwid"), flag(negnow, "negnow")
    with printer.lock:
        return Status(fortran.stemp(*line, integer(slbrk, "slbrk")))
