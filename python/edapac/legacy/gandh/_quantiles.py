"""Gaussian and g-and-h quantiles."""

from ..._base.types import Data
from ..._fortran import legacy_gandh as fortran
from .._call import real, reals, vectors
from ._results import Value, Z2qgh


def igau(u: float) -> Value:
    """The Gaussian quantile of `u`, within 0.0008; NaN unless 0 < u < 1."""
    return Value(fortran.igau(real(u, "u")))


def qg(z: float, g0: float) -> Value:
    """The quantile of the standard g-distribution, ``(exp(g0 z) - 1) / g0``."""
    return Value(fortran.qg(real(z, "z"), real(g0, "g0")))


def qh(z: float, h0: float) -> Value:
    """``z exp(h0 z**2)``. As printed, `h0` is not halved: pass h/2 for an h-distribution."""
    return Value(fortran.qh(real(z, "z"), real(h0, "h0")))


def qgh(z: float, g0: float, h0: float) -> Value:
    """``qg(z, g0) exp(h0 z**2)``. As printed, `h0` is not halved, unlike the h of `z2qghc`."""
    return Value(fortran.qgh(real(z, "z"), real(g0, "g0"), real(h0, "h0")))


def z2qghc(z: Data, g: float, h: float) -> Z2qgh:
    """Standard g-and-h quantiles at the Gaussian quantiles `z`, for constant `g` and `h`."""
    return Z2qgh(fortran.z2qghc(reals(z, "z"), real(g, "g"), real(h, "h")))


def z2qghp(zp: Data, gp: Data, hp: Data) -> Z2qgh:
    """Standard g-and-h quantiles, with a g in `gp` and an h in `hp` for each of `zp`."""
    return Z2qgh(fortran.z2qghp(*vectors(zp=zp, gp=gp, hp=hp)))
