"""The routines of median polish (chapter 8)."""

from ..._base.options import INT32_MAX, whole
from ..._base.types import Data
from ..._result import result
from .._call import RealArray, integer, integers, real, reals, same_length
from ._family import fortran

_MOST_LINES = 10_000_000


@result
class MedpolResult:
    """The arguments that MEDPOL sets."""

    g: float
    re: RealArray
    ce: RealArray
    resid: RealArray
    err: int


@result
class TwcvsResult:
    """The arguments that TWCVS sets."""

    cvals: RealArray
    err: int


def medpol(
    y: Data, rsub: Data, csub: Data, nr: int, nc: int, hsteps: int = 4, start: int = 1
) -> MedpolResult:
    """Polish a two-way table by medians.

    Parameters
    ----------
    y, rsub, csub : array_like
        The values, and the row and the column of each, counted from 1.
    nr, nc : int
        The numbers of rows and columns, up to 10,000,000.
    hsteps : int
        The number of half-steps.
    start : int
        1 to start with the rows, 2 with the columns.

    Returns
    -------
    MedpolResult
        The common value `g`, the effects `re` and `ce`, and `resid`. `err` is 81 for no rows or
        columns, 82 for no half-steps, 83 for another `start`, 85 for an empty table, and 86 for
        NaN, infinity or overflow.
    """
    values, rows, columns = reals(y, "y"), integers(rsub, "rsub"), integers(csub, "csub")
    same_length(y=values, rsub=rows, csub=columns)
    limits = -INT32_MAX - 1, _MOST_LINES
    shape = whole(nr, "nr", *limits), whole(nc, "nc", *limits)
    options = integer(hsteps, "hsteps"), integer(start, "start")
    return MedpolResult(*fortran.medpol(values, rows, columns, *shape, *options))


def twcvs(resid: Data, rsub: Data, csub: Data, re: Data, ce: Data, g: float) -> TwcvsResult:
    """Find the comparison values of a polish, from the arguments and results of `medpol`.

    Returns
    -------
    TwcvsResult
        `cvals` runs parallel to `resid`. `err` is 81 for no rows or columns, 88 if `g` is 0, and
        89 for a subscript out of range.
    """
    values, rows, columns = reals(resid, "resid"), integers(rsub, "rsub"), integers(csub, "csub")
    same_length(resid=values, rsub=rows, csub=columns)
    fit = reals(re, "re"), reals(ce, "ce"), real(g, "g")
    return TwcvsResult(*fortran.twcvs(values, rows, columns, *fit))
