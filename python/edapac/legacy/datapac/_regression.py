"""Polynomial regression, and its two inner steps. Their COMMON block is arguments here."""

from ..._base.errors import EDAError
from ..._base.spelling import spell
from ..._base.types import Data
from ..._fortran import legacy_datapac as fortran
from .._call import integer, integers, real, reals, vectors
from ._dispatch import printer
from ._results import Outputs


def poly(y: Data, x: Data, w: Data, ideg: int, iwrite: int = 0) -> Outputs:
    """Least squares polynomial of degree `ideg` for `y` on `x`, with weights `w`.

    The outputs are the coefficients `b`, from the constant up, and their standard deviations
    `sdb`; the residual standard deviation `s` and its degrees of freedom `df`; and the predicted
    values `pred` and residuals `res`. A `b`, `sdb`, `s` or `res` that cannot be found is 1e10 +
    1000. Unless `iwrite` is 0, `text` has a table, and a test for lack of fit if `x` has ties.
    """
    y, x, w = vectors(y=y, x=x, w=w)
    options = integer(ideg, "ideg"), integer(iwrite, "iwrite")
    (b, sdb, s, df, pred, res, err), text = printer.run(fortran.datapac_poly, y, x, w, *options)
    return Outputs(err, text, {"b": b, "sdb": sdb, "s": s, "df": df, "pred": pred, "res": res})


def decomp(q: Data, eta: float, tol: float) -> Outputs:
    """Make the columns of the matrix `q` orthogonal, the longest first, and find its rank.

    With p = `ipivot` - 1, the output's ``q[:, p] @ (r + I)`` is the input's ``q[:, p]``, and `d`
    holds the squared lengths of ``q[:, p]``. `irank` is the rank, and `insing` is 1 if it is full.

    Lengths are computed afresh once their squares have shrunk by the factor `eta`, and a column
    `tol` times as long as the first counts as 0. `poly` passes 2**-24, and that times the number
    of columns.
    """
    q = reals(q, "q", 2)
    rows, columns = q.shape
    (r, d, ipivot, irank, insing, err), text = printer.run(
        fortran.datapac_decomp, rows, columns, q.ravel("F"), real(eta, "eta"), real(tol, "tol")
    )
    return Outputs(
        err, text, {"q": q, "r": r, "d": d, "ipivot": ipivot, "irank": irank, "insing": insing}
    )


def invxwx(r: Data, ipivot: Data) -> Outputs:
    """The inverse `r` of X'WX, after `decomp` of the rows of X times the roots of their weights.

    The input `r` is that of `decomp` with a unit diagonal, and then each row j times sqrt(d[j]).
    The inverse has the original order of the columns.
    """
    factor, pivots = reals(r, "r", 2), integers(ipivot, "ipivot")
    if factor.shape != (len(pivots), len(pivots)):
        rule = "{r} must have a row and a column for each of the {k} in {ipivot}, but is {shape}"
        raise EDAError(spell(rule, k=len(pivots), shape=factor.shape))
    err, text = printer.run(fortran.datapac_invxwx, factor.ravel("F"), pivots)
    return Outputs(err, text, {"r": factor})
