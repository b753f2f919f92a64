"""The routine for condensed plots (chapter 4)."""

from ..._base.types import Data
from .._call import integer, real, vectors
from ._family import fortran
from ._page import Printed, printed


def plot(
    y: Data,
    x: Data,
    linset: int = 0,
    chrset: int = 0,
    xmin: float = 0.0,
    xmax: float = 1.0,
    ymin: float = 0.0,
    ymax: float = 1.0,
) -> Printed:
    """Print a condensed plot of `y` against `x`.

    Parameters
    ----------
    y, x : array_like
    linset, chrset : int
        The most lines, from 5 to 40, and the digits to a line, from 1 to 10. If either is 0,
        both are 10.
    xmin, xmax, ymin, ymax : float
        Only compared. A minimum below its maximum scales to the adjacent values. Any other pair
        scales to the extremes of `y`, or to the first and last `x`.

    Returns
    -------
    Printed
        ``err`` is 41 for fewer than 5 points, 42 for bad `linset` or `chrset`, 44 for no range
        in `x`, 45 if all `y` are equal, 9 if their hinges are, 8 for a page under 7 columns, and
        3 for a value too many steps from zero.
    """
    y, x = vectors(y=y, x=x)
    size = integer(linset, "linset"), integer(chrset, "chrset")
    bounds = real(xmin, "xmin"), real(xmax, "xmax"), real(ymin, "ymin"), real(ymax, "ymax")
    return printed(fortran.plot, y, x, *size, *bounds)
