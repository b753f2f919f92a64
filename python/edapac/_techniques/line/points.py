"""Checks of x-y data, shared by the line and its ladder of powers."""

from ..._base.types import Data, NanPolicy
from ..._data.batches import Batch, aligned


def checked_points(x: Data, y: Data, nan_policy: NanPolicy) -> list[Batch]:
    """The complete pairs, of which the book's method needs six."""
    return aligned({"x": x, "y": y}, nan_policy=nan_policy, minimum=6, code=51)
