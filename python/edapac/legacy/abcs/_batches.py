"""The routines of chapters 1 and 2, with the utilities of appendix B."""

from ._batches_letters import lvals, lvprnt
from ._batches_numbers import floor, intfn, median, nposw, psort, sort, yinfo
from ._batches_page import chario, chrbuf, cinit, numbrs, print, putchr, putnum, wdthof
from ._batches_stems import depthp, outlyp, sltitl, stemp, stmnlf

__all__ = [
    "chario",
    "chrbuf",
    "cinit",
    "depthp",
    "floor",
    "intfn",
    "lvals",
    "lvprnt",
    "median",
    "nposw",
    "numbrs",
    "outlyp",
    "print",
    "psort",
    "putchr",
    "putnum",
    "sltitl",
    "sort",
    "stemp",
    "stmnlf",
    "wdthof",
    "yinfo",
]
