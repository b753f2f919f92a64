"""The utilities for sorting, summaries and scales."""

from ..._base.options import flag
from ..._base.types import Data
from ..._result import result
from .._call import RealArray, integer, real, reals, vectors
from ._family import fortran, printer


@result
class Sorted:
    """The results of SORT."""

    y: RealArray
    err: int


@result
class SortedPairs:
    """The results of PSORT."""

    on: RealArray
    with_: RealArray
    err: int


@result
class BatchInfo:
    """The results of YINFO. `iadjl` and `iadjh` count from 1."""

    y: RealArray
    med: float
    hl: float
    hh: float
    adjl: float
    adjh: float
    iadjl: int
    iadjh: int
    step: float
    err: int


@result
class PositionWidth:
    """The results of NPOSW."""

    ptotl: int
    fract: float
    unit: float
    npw: float
    err: int


@result
class IntegerValue:
    """The value of INTFN or FLOOR."""

    value: int
    err: int


@result
class MedianValue:
    """The value of MEDIAN."""

    value: float
    err: int


def sort(y: Data) -> Sorted:
    """Sort `y` into increasing order. ``err`` is 1 if it is empty."""
    return Sorted(*fortran.sort(reals(y, "y")))


def psort(on: Data, with_: Data) -> SortedPairs:
    """Sort `on`, and move `with_` along with it. ``err`` is 1 if they are empty.

    Ties do not keep their order; they end where the book's Shell sort leaves them.
    """
    return SortedPairs(*fortran.psort(*vectors(on=on, with_=with_)))


def yinfo(y: Data) -> BatchInfo:
    """Sort a batch and summarize it.

    Returns
    -------
    BatchInfo
        The sorted ``y``; the median ``med``; the hinges ``hl`` and ``hh``; the adjacent values
        ``adjl`` and ``adjh`` with their subscripts; ``step``, 1.5 times the H-spread; and
        ``err``, 1 if there are no values. A value on a fence is not adjacent.
    """
    return BatchInfo(*fortran.yinfo(reals(y, "y")))


def nposw(hi: float, lo: float, nicnos: Data, maxp: int, mzero: bool) -> PositionWidth:
    """Find the narrowest nice width for the positions of a plot.

    Parameters
    ----------
    hi, lo : float
        The range to cover.
    nicnos : array_like
        The nice mantissas, increasing from 1 to 10.
    maxp : int
        The most positions allowed.
    mzero : bool
        Whether -0 takes a position of its own.

    Returns
    -------
    PositionWidth
        ``ptotl`` positions of width ``npw = fract * unit``. ``err`` is 3 for a number beyond the
        integers, 8 for no room or no mantissas, and 9 unless `hi` is above `lo`.
    """
    arguments = real(hi, "hi"), real(lo, "lo"), reals(nicnos, "nicnos"), integer(maxp, "maxp")
    with printer.lock:
        return PositionWidth(*fortran.nposw(*arguments, flag(mzero, "mzero")))


def intfn(x: float) -> IntegerValue:
    """Cut ``(1 + epsi) * x`` towards zero. Beyond the largest integer, give it with ``err`` 3."""
    with printer.lock:
        return IntegerValue(*fortran.intfn(real(x, "x")))


def floor(y: float) -> IntegerValue:
    """Round `y` down. FLOOR has no error flag; ``err`` is 3 if no INTEGER holds the result."""
    number = real(y, "y")
    return IntegerValue(fortran.floor(number), 0 if -(2**31) <= number < 2**31 else 3)


def median(y: Data) -> MedianValue:
    """Take the median of sorted values. MEDIAN has no error flag; ``err`` is 1 for no values."""
    values = reals(y, "y")
    return MedianValue(fortran.median(values), 0 if values.size else 1)
