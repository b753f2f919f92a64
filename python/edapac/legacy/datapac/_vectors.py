"""Copying, selecting and classifying values. Intervals are closed, with ends in either order."""

import numpy as np

from ..._base.types import Data
from ..._fortran import legacy_datapac as fortran
from .._call import integer, real, reals
from ._dispatch import printer, sample_size, transform
from ._results import Outputs


def copy(x: Data) -> Outputs:
    """A copy `y` of `x`."""
    return transform("copy", ["y"], {"x": x})


def define(n: int, xnew: float) -> Outputs:
    """A vector `x` that holds `xnew` `n` times."""
    return transform("define", ["x"], {"x": np.zeros(max(sample_size(n), 0))}, xnew=xnew)


def delete(x: Data, xmin: float, xmax: float) -> Outputs:
    """`x` with its `newn` values that are outside `xmin` to `xmax`, and then zeros."""
    return transform("delete", ["x", "newn"], {"x": x}, xmin=xmin, xmax=xmax)


def discr2(x: Data, numcla: int) -> Outputs:
    """The midpoint `y` of each value's class, among `numcla` equal classes over the range."""
    return transform("discr2", ["y"], {"x": x}, numcla=numcla)


def discr3(x: Data, numcla: int) -> Outputs:
    """The number `y` of each value's class, among `numcla` equal classes over the range."""
    return transform("discr3", ["y"], {"x": x}, numcla=numcla)


def discre(x: Data, xmin: float, xdel: float, xmax: float) -> Outputs:
    """The midpoint `y` of each value's class, for classes of width `xdel` from `xmin` to `xmax`.

    A value beyond a limit becomes the point half a width beyond it.
    """
    return transform("discre", ["y"], {"x": x}, xmin=xmin, xdel=xdel, xmax=xmax)


def dot(a: Data, b: Data, imin: int, imax: int, parpro: float) -> Outputs:
    """`parpro` plus the inner product of `a` and `b` over positions `imin` to `imax`: `dotpro`."""
    positions = integer(imin, "imin"), integer(imax, "imax")
    (dotpro, err), text = printer.run(
        fortran.datapac_dot, reals(a, "a"), reals(b, "b"), *positions, real(parpro, "parpro")
    )
    return Outputs(err, text, {"dotpro": dotpro})


def move(x: Data, m: int, ix1: int, iy1: int, y: Data) -> Outputs:
    """`y` with `m` values of `x`, from position `ix1` on, put in from position `iy1` on."""
    target = reals(y, "y")
    stretch = integer(m, "m"), integer(ix1, "ix1"), integer(iy1, "iy1")
    err, text = printer.run(fortran.datapac_move, reals(x, "x"), *stretch, target)
    return Outputs(err, text, {"y": target})


def replac(x: Data, xmin: float, xmax: float, xnew: float) -> Outputs:
    """`x` with `xnew` in place of each value from `xmin` to `xmax`."""
    return transform("replac", ["x"], {"x": x}, xmin=xmin, xmax=xmax, xnew=xnew)


def retain(x: Data, xmin: float, xmax: float) -> Outputs:
    """`x` with its `newn` values that are from `xmin` to `xmax`, and then zeros."""
    return transform("retain", ["x", "newn"], {"x": x}, xmin=xmin, xmax=xmax)


def subse1(x: Data, d: Data, dmin: float, dmax: float) -> Outputs:
    """The `ny` values `y` of `x` at which `d` is from `dmin` to `dmax`."""
    return transform("subse1", ["y", "ny"], {"x": x, "d": d}, dmin=dmin, dmax=dmax)


def subse2(
    x: Data, d1: Data, d1min: float, d1max: float, d2: Data, d2min: float, d2max: float
) -> Outputs:
    """The `ny` values `y` of `x` at which both `d1` and `d2` are within their limits."""
    limits = {"d1min": d1min, "d1max": d1max, "d2min": d2min, "d2max": d2max}
    return transform("subse2", ["y", "ny"], {"x": x, "d1": d1, "d2": d2}, **limits)


def subset(x: Data, d: Data, dmin: float, dmax: float) -> Outputs:
    """`x` with its `newn` values at which `d` is from `dmin` to `dmax`, and then zeros."""
    return transform("subset", ["x", "newn"], {"x": x, "d": d}, dmin=dmin, dmax=dmax)
