"""What the two fits share when they are made along an axis."""

from typing import Any

import numpy as np

from ... import _text
from ..._data.batches import Stack

MINIMUM_SIZE = 4
_SHOWN = 20


def batch_name(batches: Stack | None, position: int) -> str:
    """How a message refers to one batch of y; None stands for a single batch."""
    if batches is None or not batches.shape:
        return "y"
    if batches.labels is not None:
        return f"batch {_text.label(batches.labels[position])!r} of y"
    place = np.unravel_index(position, batches.shape)
    return f"batch {', '.join(map(str, place))} of y"


def some_batches(batches: Stack | None, marked: Any) -> str:
    """The first of the marked batches, and how many others there are."""
    positions = np.flatnonzero(marked)
    others = f" and {positions.size - 1:,} more" if positions.size > 1 else ""
    return batch_name(batches, int(positions[0])) + others


def batch_table(columns: dict[str, Any], shape: tuple[int, ...], labels: Any) -> list[str]:
    """Lines of a table with a row for each of the first few batches."""
    count = int(np.prod(shape))
    shown = min(count, _SHOWN)
    if labels is None:
        labels = [np.unravel_index(i, shape or (1,)) for i in range(shown)]
    cells = [[heading, *_text.column(values[:shown])] for heading, values in columns.items()]
    names = ["", *(_text.label(label) for label in labels[:shown])]
    more = [f"... {count:,} batches in all"] if count > shown else []
    return [*_text.grid(list(zip(names, *cells, strict=True))), *more]
