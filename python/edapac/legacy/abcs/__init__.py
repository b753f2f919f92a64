"""The FORTRAN routines of Velleman and Hoaglin's *ABCs of EDA* (1981), in REAL*4.

Lengths, work arrays and the output unit are not arguments. A result has the routine's outputs as
attributes, its error code as `err`, and what it printed as `text`. Subscripts count from 1.
"""

from ._boxes import boxes, boxp, boxtop, pltpos
from ._coded import ctbl
from ._condensed import plot
from ._letters import lvals, lvprnt
from ._line import deltr, rl3med, rline
from ._numbers import floor, intfn, median, nposw, psort, sort, yinfo
from ._page import chario, chrbuf, cinit, numbrs, print, putchr, putnum, wdthof
from ._polish import medpol, twcvs
from ._rootogram import gau, rgcomp, rgprnt
from ._smooth import (
    endpts,
    hann,
    medof3,
    rsm,
    runmed,
    s2,
    s3,
    s3r,
    s3rssh,
    s4,
    s5,
    s4253h,
    split,
)
from ._stems import depthp, outlyp, sltitl, stemp, stmnlf

__all__ = [
    "boxes",
    "boxp",
    "boxtop",
    "chario",
    "chrbuf",
    "cinit",
    "ctbl",
    "deltr",
    "depthp",
    "endpts",
    "floor",
    "gau",
    "hann",
    "intfn",
    "lvals",
    "lvprnt",
    "median",
    "medof3",
    "medpol",
    "nposw",
    "numbrs",
    "outlyp",
    "plot",
    "pltpos",
    "print",
    "psort",
    "putchr",
    "putnum",
    "rgcomp",
    "rgprnt",
    "rl3med",
    "rline",
    "rsm",
    "runmed",
    "s2",
    "s3",
    "s3r",
    "s3rssh",
    "s4",
    "s5",
    "s4253h",
    "sltitl",
    "sort",
    "split",
    "stemp",
    "stmnlf",
    "twcvs",
    "wdthof",
    "yinfo",
]
