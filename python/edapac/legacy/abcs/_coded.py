"""The routine for coded tables (chapter 7)."""

from ..._base.types import Data
from .._call import integer, integers, reals, same_length
from ._family import fortran
from ._page import Printed, printed

_MOST_CELLS = 10_000_000


def ctbl(y: Data, rsub: Data, csub: Data, nr: int, nc: int, choose: int = 1) -> Printed:
    """Print a coded table.

    Parameters
    ----------
    y : array_like
    rsub, csub : array_like of int
        The row and the column of each value, counting from 1.
    nr, nc : int
        The numbers of rows and columns.
    choose : int
        Code the most extreme value of a cell (1), its greatest (2) or its least (3).

    Returns
    -------
    Printed
        ``err`` is 71 for no rows or columns, or subscripts beyond the work array; 72 for more
        columns than fit the page; 73 for more cells than both ten million and the number of
        values; 1 for no values; and 3 for a value that is not finite.
    """
    values, rows, columns = reals(y, "y"), integers(rsub, "rsub"), integers(csub, "csub")
    same_length(y=values, rsub=rows, csub=columns)
    shape = integer(nr, "nr"), integer(nc, "nc")
    work = max(values.size, min(shape[0] * shape[1], _MOST_CELLS))
    return printed(fortran.ctbl, values, rows, columns, work, *shape, integer(choose, "choose"))
