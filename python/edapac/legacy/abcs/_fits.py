"""The routines of chapters 5 and 8: the resistant line and median polish."""

from ..._base.options import INT32_MAX, flag, whole
from ..._base.types import Data
from ..._result import result
from .._call import RealArray, integer, integers, real, reals, same_length
from ._family import fortran, printer

_MOST_LINES = 10_000_000


@result
class RlineResult:
    """The arguments that RLINE sets, and what it prints."""

    x: RealArray
    y: RealArray
    resid: RealArray
    slope: float
    level: float
    lls: float
    lus: float
    lhslop: float
    rhslop: float
    hsrtio: float
    err: int
    text: str


@result
class Rl3medResult:
    """The value of RL3MED."""

    value: float
    err: int


@result
class DeltrResult:
    """The value of DELTR, and the residuals that it leaves."""

    value: float
    resid: RealArray
    err: int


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


def rline(x: Data, y: Data, nsteps: int = 10, trace: bool = False) -> RlineResult:
    """Fit a resistant line.

    Parameters
    ----------
    x, y : array_like
        The points.
    nsteps : int
        The most slopes to try.
    trace : bool
        Whether to print the half-slopes and each slope.

    Returns
    -------
    RlineResult
        `x` and `y` sorted on `x`, with `resid` in that order; `slope` and `level`; the
        half-slopes `lhslop` and `rhslop` and their ratio `hsrtio`; and `text`. `lls` and `lus`
        are 0 unless the steps ran out. `err` is 51 for under six points, 52 for no steps, 53 for
        constant `x`, 54 for too uneven a split, and 55 for NaN, infinity or overflow.
    """
    xs, ys = reals(x, "x"), reals(y, "y")
    same_length(x=xs, y=ys)
    options = integer(nsteps, "nsteps"), flag(trace, "trace")
    returned, text = printer.run(fortran.rline, xs, ys, *options)
    return RlineResult(*(*returned, text))


def rl3med(y: Data, from_: int, to: int) -> Rl3medResult:
    """Find the median of ``y(from_)`` to ``y(to)``, counted from 1.

    Returns
    -------
    Rl3medResult
        `err` is 1 if that range is empty or leaves `y`, and 55 if it holds NaN or infinity.
    """
    return Rl3medResult(*fortran.rl3med(reals(y, "y"), integer(from_, "from_"), integer(to, "to")))


def deltr(x: Data, y: Data, l3rd: int, r3rd: int, slope: float) -> DeltrResult:
    """Find the median of ``y - slope * x`` from point `r3rd` on, less that up to point `l3rd`.

    Returns
    -------
    DeltrResult
        `resid` is ``y - slope * x``, and `err` is as for `rl3med`.
    """
    xs, ys = reals(x, "x"), reals(y, "y")
    same_length(x=xs, y=ys)
    edges = integer(l3rd, "l3rd"), integer(r3rd, "r3rd")
    return DeltrResult(*fortran.deltr(xs, ys, *edges, real(slope, "slope")))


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
    shape = [whole(n, name, -INT32_MAX - 1, _MOST_LINES) for n, name in ((nr, "nr"), (nc, "nc"))]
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
