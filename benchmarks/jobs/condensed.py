"""Condensed plots, with their text. They have no peer."""

from collections.abc import Callable, Iterator

import edapac as eda
from harness import Array, Growth, gaussian


def _plot(y: Array) -> Callable[[], str]:
    x = gaussian(y.size, 2)
    bounds = (0, 5) if y.min() == y.max() else None
    return lambda: eda.condensed_plot(x, y, ybounds=bounds).text


def growth() -> Iterator[Growth]:
    yield Growth("condensed plot", _plot, inputs=2)
