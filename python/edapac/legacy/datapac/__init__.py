"""Filliben's DATAPAC, as it behaves in Urban's M_datapac edition, and his POLY, in REAL*4.

Each routine is a function of its Fortran input arguments, without a length that follows from
an array. It returns a `Report`, with `err` and `text`, or `Outputs`, which adds the output
arguments. `err` is 1 after any diagnostic, and `text` then says what was wrong.

- The ``...cdf``, ``...pdf``, ``...ppf`` and ``...sf`` routines take a number or an array first,
  and answer in kind. The sparsity function ``sf`` is 1/pdf(ppf(p)), not the survival function.
- All generators share one stream. A positive seed restarts it, and any other continues it.
  The seed comes back as -1.
- A statistic writes its value to `text` as well, unless `iwrite` is 0.

Examples
--------
>>> from edapac.legacy import datapac
>>> datapac.lamppf([0.25, 0.5, 0.75], alamba=1).ppf
array([-0.5,  0. ,  0.5], dtype=float32)
>>> datapac.median([3, 1, 2])
Outputs(xmed=2.0, err=0, text='')
"""

# The lists of names are packed, to keep them readable.
# ruff: noqa: I001
# fmt: off
from ._distributions import (
    bincdf, binppf, caucdf, caupdf, cauppf, causf, chscdf, chsppf, dexcdf, dexpdf, dexppf,
    dexsf, ev1cdf, ev1ppf, ev2cdf, ev2ppf, expcdf, exppdf, expppf, expsf, fcdf, gamcdf, gamppf,
    geocdf, geoppf, hfncdf, hfnppf, lamcdf, lampdf, lamppf, lamsf, lgncdf, lgnppf, logcdf,
    logpdf, logppf, logsf, nbcdf, nbppf, norcdf, norpdf, norppf, norsf, parcdf, parppf, poicdf,
    poippf, tcdf, tppf, unicdf, unipdf, unippf, unisf, weicdf, weippf,
)
from ._generators import (
    betran, binran, cauran, chsran, dexran, ev1ran, ev2ran, expran, fran, gamran, georan,
    hfnran, lamran, lgnran, logran, nbran, norran, parran, poiran, ranper, tran, uniran, weiran,
)
from ._plots import (
    plot, plot10, plot6, plot7, plot8, plot9, plotc, plotco, plotct, plots, plotsc, plotsp,
    plotst, plott, plotu, plotx, plotxt, plotxx, pltsct, pltxxt,
)
from ._regression import (
    decomp, invxwx, poly,
)
from ._reports import (
    cauplt, chsplt, demod, dexplt, ev1plt, ev2plt, expplt, extrem, fourie, freq, gamplt, geoplt,
    hfnplt, hist, lamplt, lgnplt, loc, logplt, norout, norplt, parplt, poiplt, runs, scale,
    tail, time, tol, tplt, uniplt, weib, weiplt,
)
from ._results import (
    Outputs, Report,
)
from ._statistics import (
    autoco, code, corr, count, max, mean, median, midm, midr, min, propor, range, rank, relsd,
    sampp, sd, sort, sortc, sortp, spcorr, stmom3, stmom4, trim, unimed, var, wind,
)
from ._vectors import (
    copy, define, delete, discr2, discr3, discre, dot, move, replac, retain, subse1, subse2,
    subset,
)

__all__ = [
    "Outputs", "Report", "autoco", "betran", "bincdf", "binppf", "binran", "caucdf", "caupdf",
    "cauplt", "cauppf", "cauran", "causf", "chscdf", "chsplt", "chsppf", "chsran", "code",
    "copy", "corr", "count", "decomp", "define", "delete", "demod", "dexcdf", "dexpdf",
    "dexplt", "dexppf", "dexran", "dexsf", "discr2", "discr3", "discre", "dot", "ev1cdf",
    "ev1plt", "ev1ppf", "ev1ran", "ev2cdf", "ev2plt", "ev2ppf", "ev2ran", "expcdf", "exppdf",
    "expplt", "expppf", "expran", "expsf", "extrem", "fcdf", "fourie", "fran", "freq", "gamcdf",
    "gamplt", "gamppf", "gamran", "geocdf", "geoplt", "geoppf", "georan", "hfncdf", "hfnplt",
    "hfnppf", "hfnran", "hist", "invxwx", "lamcdf", "lampdf", "lamplt", "lamppf", "lamran",
    "lamsf", "lgncdf", "lgnplt", "lgnppf", "lgnran", "loc", "logcdf", "logpdf", "logplt",
    "logppf", "logran", "logsf", "max", "mean", "median", "midm", "midr", "min", "move",
    "nbcdf", "nbppf", "nbran", "norcdf", "norout", "norpdf", "norplt", "norppf", "norran",
    "norsf", "parcdf", "parplt", "parppf", "parran", "plot", "plot6", "plot7",
    "plot8", "plot9", "plot10", "plotc", "plotco", "plotct", "plots", "plotsc", "plotsp", "plotst",
    "plott", "plotu", "plotx", "plotxt", "plotxx", "pltsct", "pltxxt", "poicdf", "poiplt",
    "poippf", "poiran", "poly", "propor", "range", "rank", "ranper", "relsd", "replac",
    "retain", "runs", "sampp", "scale", "sd", "sort", "sortc", "sortp", "spcorr", "stmom3",
    "stmom4", "subse1", "subse2", "subset", "tail", "tcdf", "time", "tol", "tplt", "tppf",
    "tran", "trim", "unicdf", "unimed", "unipdf", "uniplt", "unippf", "uniran", "unisf", "var",
    "weib", "weicdf", "weiplt", "weippf", "weiran", "wind",
]
