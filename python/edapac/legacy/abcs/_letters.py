"""The routines for letter values."""

import numpy as np

from ..._base.errors import EDAError
from ..._base.types import Data
from ..._result import result
from .._call import RealArray, reals, same_length
from ._family import fortran
from ._page import Printed, printed

_ROWS = 15


@result
class Letters:
    """The results of LVALS."""

    d: RealArray
    ylv: RealArray
    nlv: int
    err: int


def lvals(y: Data) -> Letters:
    """Find the letter values of a batch.

    Returns
    -------
    Letters
        ``nlv`` depths ``d``, and as many rows ``ylv`` of lower and upper values, from the median
        out to the extremes. ``err`` is 21 unless there are 4 to 24,576 values.
    """
    d, ylv, nlv, err = fortran.lvals(reals(y, "y"))
    return Letters(d[:nlv], ylv[:nlv], nlv, err)


def lvprnt(d: Data, ylv: Data) -> Printed:
    """Print the letter-value display of what `lvals` gave.

    ``err`` is 22 unless there are 3 to 15 rows, and 23 if the page ends before column 64.
    """
    depths, letters = reals(d, "d"), reals(ylv, "ylv", 2)
    same_length(d=depths, ylv=letters)
    if len(letters) and letters.shape[1] != 2:
        raise EDAError(f"ylv must have 2 columns, but has shape {letters.shape}")
    declared = np.resize(depths, _ROWS), np.resize(letters, (_ROWS, 2))
    return printed(fortran.lvprnt, len(depths), *declared)
