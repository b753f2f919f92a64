"""Where the values of a sequence go along the axis of a picture."""

from collections.abc import Hashable
from typing import Literal, NamedTuple

import numpy as np

from .._base.errors import EDAError
from .._base.types import Data, FloatArray
from .arguments import Given, given
from .containers import has_length
from .index import Index
from .labels import listed
from .reading import read


class Places(NamedTuple):
    """Positions along an axis."""

    values: FloatArray  # numbers; dates in days since 1970, by their own clock; or 0, 1, 2 ...
    kind: Literal["whole", "real", "seconds", "days", "labels"]
    labels: list[Hashable]  # what to write at 0, 1, 2 and so on, where the kind is "labels"
    name: str | None


def places(x: Data) -> Places:
    """Positions for any labels. Those that are not numbers or dates in order are evenly spaced."""
    source = given(x.column() if isinstance(x, Index) else x, "x")
    if not has_length(source.container):
        raise EDAError("x must give a position for each value of a sequence")
    labels = listed(source.container)
    local = [t.replace(tzinfo=None) if getattr(t, "tzinfo", None) else t for t in labels]  # type: ignore[attr-defined]
    try:
        found = read(Given(local, "x"), ("seconds", "days"))
    except EDAError:
        found = None
    if found is not None and found.values.ndim == 1:
        steps = np.diff(found.values)
        if (steps >= 0).all() or (steps <= 0).all():
            is_whole = all(type(label) is int for label in labels)
            kind = found.unit or ("whole" if is_whole else "real")
            return Places(found.values, kind, labels, source.name)
    return Places(np.arange(len(labels), dtype=np.float64), "labels", labels, source.name)
