"""The caller's choice of which groups, rows or columns to show."""

from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from typing import Any

import numpy as np

from .._errors import EDAError
from .._types import Data, IntArray


def select(
    labels: Sequence[Hashable], levels: Data, name: str, code: int | None = None
) -> tuple[tuple[Hashable, ...], IntArray]:
    """Return the levels, and the place of each label among them, or -1.

    A level that is no label is an empty group. `code` is the error number when all are.
    """
    if isinstance(levels, str | bytes | Mapping | Set) or not isinstance(levels, Iterable):
        raise EDAError(f"{name} must be a list of labels, not {levels!r:.60}")
    try:
        wanted = tuple(_plain(level) for level in levels)
        places = {level: place for place, level in enumerate(wanted)}
        found = np.fromiter((places.get(label, -1) for label in labels), np.int32, len(labels))
    except TypeError:
        raise EDAError(f"{name} needs plain labels, such as numbers or text") from None
    if len(places) < len(wanted):
        twice = next(level for place, level in enumerate(wanted) if places[level] != place)
        raise EDAError(f"{name} has {twice!r} twice; give each label once")
    if not (found >= 0).any():
        examples = ", ".join(map(repr, labels[:5]))
        raise EDAError(f"{name} has none of the data's labels, which begin {examples}", code)
    if np.bincount(found[found >= 0]).max() > 1:
        raise EDAError(f"{name} cannot choose among equal labels; make the labels distinct")
    return wanted, found


def _plain(level: Any) -> Any:
    is_scalar = isinstance(level, np.integer | np.floating | np.str_ | np.bool_)
    return level.item() if is_scalar and not isinstance(level, np.timedelta64) else level
