"""The smoothers of chapter 6. Each works on a copy of `y`."""

from ..._base.options import flag
from ..._base.types import Data
from ..._result import result
from .._call import RealArray, integer, real, reals
from ._family import fortran


@result
class RsmResult:
    """The smooth, the rough and the error code."""

    smooth: RealArray
    rough: RealArray
    err: int


@result
class Smoothed:
    """The smoothed sequence."""

    y: RealArray


@result
class SmoothedWithError(Smoothed):
    """The smoothed sequence and the error code."""

    err: int


@result
class SmoothedWithChange(Smoothed):
    """The smoothed sequence, and whether `change` came in true or a value changed."""

    change: bool


@result
class S4Result(SmoothedWithError):
    """The first n running medians of 4, the error code, and the last median."""

    endsav: float


@result
class Medof3Result:
    """The median, and whether `change` came in true or the median is not `x2`."""

    xmed: float
    change: bool


def rsm(y: Data, versn: int) -> RsmResult:
    """RSM: smooth by 3RSSH,twice (`versn` 1) or by 4253H,twice (`versn` 2).

    Error 61 means fewer than 7 values.
    """
    return RsmResult(*fortran.rsm(reals(y, "y"), integer(versn, "versn")))


def s3rssh(y: Data) -> SmoothedWithError:
    """S3RSSH: smooth once by 3RSSH. Error 61 means fewer than 4 values."""
    return SmoothedWithError(*fortran.s3rssh(reals(y, "y")))


def s4253h(y: Data) -> SmoothedWithError:
    """S4253H: smooth once by 4253H. Error 61 means fewer than 5 values."""
    return SmoothedWithError(*fortran.s4253h(reals(y, "y")))


def s2(y: Data, endsav: float) -> Smoothed:
    """S2: recentre the `y` and `endsav` that `s4` gave, by running means of 2."""
    return Smoothed(fortran.s2(reals(y, "y"), real(endsav, "endsav")))


def s3(y: Data, change: bool = False) -> SmoothedWithChange:
    """S3: running medians of 3, with the end values copied."""
    smoothed, changed = fortran.s3(reals(y, "y"), flag(change, "change"))
    return SmoothedWithChange(smoothed, bool(changed))


def s4(y: Data) -> S4Result:
    """S4: running medians of 4, to be passed to `s2`. Error 61 means fewer than 4 values."""
    smoothed, endsav, err = fortran.s4(reals(y, "y"))
    return S4Result(smoothed, err, endsav)


def s5(y: Data) -> SmoothedWithError:
    """S5: running medians of 5, and of 3 next to the ends. Error 61 means fewer than 5 values."""
    return SmoothedWithError(*fortran.s5(reals(y, "y")))


def s3r(y: Data) -> Smoothed:
    """S3R: running medians of 3 until nothing changes, and then the end-value rule."""
    return Smoothed(fortran.s3r(reals(y, "y")))


def hann(y: Data) -> Smoothed:
    """HANN: running averages with weights 1/4, 1/2, 1/4, with the end values copied."""
    return Smoothed(fortran.hann(reals(y, "y")))


def endpts(y: Data) -> Smoothed:
    """ENDPTS: apply the end-value rule to both ends."""
    return Smoothed(fortran.endpts(reals(y, "y")))


def split(y: Data, change: bool = False) -> SmoothedWithChange:
    """SPLIT: split peaks and valleys two points wide, and a level pair at either end."""
    smoothed, changed = fortran.split(reals(y, "y"), flag(change, "change"))
    return SmoothedWithChange(smoothed, bool(changed))


def medof3(x1: float, x2: float, x3: float, change: bool = False) -> Medof3Result:
    """MEDOF3: the median of three values."""
    values = real(x1, "x1"), real(x2, "x2"), real(x3, "x3")
    xmed, changed = fortran.medof3(*values, flag(change, "change"))
    return Medof3Result(xmed, bool(changed))


def runmed(y: Data, len: int) -> SmoothedWithError:
    """RUNMED: running medians of `len` values, with the ends untouched.

    The errors are 1 for `len` below 1, 61 for `len` above the length of `y`, and 63 for NaN.
    """
    values = reals(y, "y")
    span = min(integer(len, "len"), values.size + 1)  # keeps it within the work space
    return SmoothedWithError(*fortran.runmed(values, span))
