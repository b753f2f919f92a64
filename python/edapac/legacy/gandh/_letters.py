"""From a batch to its letter values, and from those to g and h."""

import math

import numpy as np

from ..._base.errors import EDAError
from ..._base.options import flag
from ..._base.types import Data
from ..._fortran import legacy_gandh as fortran
from .._call import Printer, RealArray, integer, reals, same_length, vectors
from ._results import Dtop, Gpdspy, Lvals, Lvldsp, Lvq2gp, Lvtoq, Ptoz, Qtoh, Qtohag, Shpsmp

_MAX_LETTERS = 15
_printer = Printer(fortran)


def _pairs(vlpair: Data) -> RealArray:
    pairs = reals(vlpair, "vlpair", 2)
    if len(pairs) and pairs.shape[1] != 2:
        raise EDAError(f"vlpair must have rows of (lower, upper), but has shape {pairs.shape}")
    return pairs.reshape(-1, 2)


def _resized(array: RealArray, rows: int = _MAX_LETTERS) -> RealArray:
    """Cut an array to `rows`, or fill it up with zeros."""
    resized = np.zeros((rows, *array.shape[1:]), np.float32, order="F")
    resized[: len(array)] = array[:rows]
    return resized


def lvals(x: Data) -> Lvals:
    """Letter values of `x`, which must be sorted. `nlv` is 0 unless it has 4 to 24576 values."""
    d, xlv, nlv = fortran.lvals(reals(x, "x"))
    return Lvals(d[:nlv], xlv[:nlv], nlv)


def lvldsp(depths: Data, vlpair: Data) -> Lvldsp:
    """Display letter values with their mids and spreads. It needs 2 to 15 rows to do anything."""
    depths, vlpair = reals(depths, "depths"), _pairs(vlpair)
    same_length(depths=depths, vlpair=vlpair)
    nlv = len(depths)
    (mid, spread), text = _printer.run(fortran.lvldsp, _resized(depths), _resized(vlpair), nlv)
    return Lvldsp(_resized(mid, nlv), _resized(spread, nlv), text)


def dtop(depths: Data, n: int) -> Dtop:
    """The tail areas that correspond to `depths` in a sample of `n`."""
    return Dtop(fortran.dtop(reals(depths, "depths"), integer(n, "n")))


def ptoz(pval: Data) -> Ptoz:
    """Apply `igau` to each of `pval`. It needs two values to do anything."""
    return Ptoz(fortran.ptoz(reals(pval, "pval")))


def lvtoq(vlpair: Data) -> Lvtoq:
    """Lay out at most 15 rows of letter values from the lowest to the highest."""
    vlpair = _pairs(vlpair)
    nlv = len(vlpair)
    return Lvtoq(_resized(fortran.lvtoq(_resized(vlpair), nlv), max(2 * nlv - 1, 0)))


def lvq2gp(vlpair: Data, zp: Data) -> Lvq2gp:
    """g_p for 2 to 15 rows of letter values, whose lower-tail Gaussian quantiles are `zp`."""
    vlpair, zp = _pairs(vlpair), reals(zp, "zp")
    same_length(vlpair=vlpair, zp=zp)
    return Lvq2gp(*fortran.lvq2gp(_resized(vlpair), zp))


def gpdspy(lss: Data, uss: Data, lnrat: Data, zp: Data, gp: Data) -> Gpdspy:
    """Display what `lvq2gp` found. Rows after the 15th have no tag."""
    lss, uss, lnrat, zp, gp = vectors(lss=lss, uss=uss, lnrat=lnrat, zp=zp, gp=gp)
    return Gpdspy(_printer.run(fortran.gpdspy, lss, uss, lnrat, zp, gp)[1])


def qtoh(uprqnt: Data, zp: Data) -> Qtoh:
    """``ln(uprqnt / -zp)``, from the second element on, for a distribution symmetric about 0."""
    return Qtoh(fortran.qtoh(*vectors(uprqnt=uprqnt, zp=zp)))


def qtohag(semisp: Data, zp: Data, fitgp: Data, upsprd: bool) -> Qtohag:
    """As `qtoh`, for semi-spreads adjusted for the skewness `fitgp`; upper ones if `upsprd`."""
    semisp, zp, fitgp = vectors(semisp=semisp, zp=zp, fitgp=fitgp)
    return Qtohag(fortran.qtohag(semisp, zp, fitgp, flag(upsprd, "upsprd")))


def shpsmp(x: Data) -> Shpsmp:
    """The sample analysis: location `a`, scale `b`, skewness `g0` and elongation `h0`.

    `text` holds the displays of `lvldsp` and `gpdspy`; the three plots are not drawn.

    A constant that cannot be found is NaN, and `err` says why. It is 1 when the batch has a NaN
    or does not have 4 to 24576 values, and 2 when ties or overflow leave too little to fit.
    """
    x = reals(x, "x")
    constants, text = _printer.run(fortran.shpsmp, x)
    a, b, g0, h0 = constants
    err = 0 if all(map(math.isfinite, constants)) else 2 if text else 1
    return Shpsmp(x, a, b, g0, h0, text, err)
