"""Checks of x-y data, shared by the line and its ladder of powers."""

from .._errors import EDAError
from .._input import Batch, aligned
from .._types import Data, NanPolicy

_CAUSES = {
    53: ("x is constant, so a line has no slope; give at least two different values of x", 53),
    54: (
        "x has too many ties to split into resistant thirds: at most two values lie on each side "
        "of its median; give more points away from that value",
        54,
    ),
    55: ("the line overflows a 64-bit float; rescale x or y", None),
}


def checked_points(x: Data, y: Data, nan_policy: NanPolicy) -> list[Batch]:
    """The complete pairs, of which the book's method needs six."""
    return aligned({"x": x, "y": y}, nan_policy=nan_policy, minimum=6, code=51)


def raise_for(status: int) -> None:
    """Turn a status of the Fortran into an exception."""
    if status:
        raise EDAError(*_CAUSES[status])
