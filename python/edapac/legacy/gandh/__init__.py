"""The g-and-h shape routines of Hoaglin and Peters (1979), in REAL*4.

A table of letter values has a row of (lower, upper) for each letter, the median first. Lengths
and the output unit are not arguments. An element that a routine leaves unset is 0.
"""

from ._letters import dtop, gpdspy, lvals, lvldsp, lvq2gp, lvtoq, ptoz, qtoh, qtohag, shpsmp
from ._quantiles import igau, qg, qgh, qh, z2qghc, z2qghp

__all__ = [
    "dtop",
    "gpdspy",
    "igau",
    "lvals",
    "lvldsp",
    "lvq2gp",
    "lvtoq",
    "ptoz",
    "qg",
    "qgh",
    "qh",
    "qtoh",
    "qtohag",
    "shpsmp",
    "z2qghc",
    "z2qghp",
]
