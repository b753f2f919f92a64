"""The routines of the resistant line (chapter 5)."""

from ..._base.options import flag
from ..._base.types import Data
from ..._result import result
from .._call import RealArray, integer, real, reals, vectors
from ._family import fortran, printer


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
    x, y = vectors(x=x, y=y)
    options = integer(nsteps, "nsteps"), flag(trace, "trace")
    returned, text = printer.run(fortran.rline, x, y, *options)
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
    x, y = vectors(x=x, y=y)
    edges = integer(l3rd, "l3rd"), integer(r3rd, "r3rd")
    return DeltrResult(*fortran.deltr(x, y, *edges, real(slope, "slope")))
