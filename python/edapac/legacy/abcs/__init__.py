"""The FORTRAN routines of Velleman and Hoaglin's *ABCs of EDA* (1981), in REAL*4."""

# ruff: noqa: F403
from ._batches import *
from ._displays import *
from ._fits import *
from ._rootograms import *
from ._smoothing import *
