"""The plain tables and plots of exhibits that no technique lays out."""

from collections.abc import Iterable, Mapping
from itertools import zip_longest

import numpy as np
from numpy.typing import ArrayLike

from .._text import grid, number
from ..plot._sheet import Scale, Sheet
from ._registry import Axes, Values


def table(columns: Mapping[str, Iterable[str]], left: int = 1) -> str:
    """Columns of cells under their headings. The first `left` are aligned to the left."""
    rows = zip_longest(*columns.values(), fillvalue="")
    return "\n".join(grid([list(columns), *rows], left=left))


def listing(values: Values, decimals: int = 15) -> str:
    """A line for each named number or list of numbers."""
    rows = []
    for name, numbers in values.items():
        texts = [number(round(value, decimals)) for value in np.ravel(numbers)]
        rows.append([name.replace("h_s", "H-s").replace("_", " "), ", ".join(texts) or "none"])
    return "\n".join(grid(rows, left=2))


def scatter(x: ArrayLike, y: ArrayLike, x_label: str, y_label: str) -> Sheet:
    """A sheet with the points."""
    sheet = Sheet(Scale(x_label), Scale(y_label))
    sheet.points("data", x, y)
    return sheet


def show(sheet: Sheet, ax: Axes) -> None:
    """Paint a sheet. Matplotlib is loaded only now, so that listing the exhibits needs none."""
    from ..plot._paint import paint

    paint(sheet, ax)
