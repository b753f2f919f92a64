"""Stem-and-leaf displays, with their text."""

from collections.abc import Iterator
from functools import partial

import numpy as np

import edapac as eda
from harness import Array, Growth, Race, gaussian, timed, timed_in_r


def _text(y: Array) -> str:
    return eda.stem_and_leaf(y).text


def _by_sorting(y: Array, edges: Array, unit: float) -> list[str]:
    """The leaves that fit on each line. This peer is given the scale, and lists no strays."""
    ordered = np.sort(y)
    lines = np.split(ordered, np.searchsorted(ordered, edges))[1:-1]
    return ["".join(map(str, (abs(line[:60] / unit).astype(int) % 10).tolist())) for line in lines]


def races() -> Iterator[Race]:
    y, job = gaussian(100_000), "stem-and-leaf, n = 1e5, with its text"
    display, ours = eda.stem_and_leaf(y), partial(_text, y)
    sorting = partial(_by_sorting, y, display.edges, display.unit)
    yield Race(job, "numpy.sort, given the scale", 1, y.nbytes, ours, lambda: timed(sorting))
    yield Race(job, "R stem", 5, y.nbytes, ours, lambda: timed_in_r("stem(y)", {"y": y}))


def growth() -> Iterator[Growth]:
    yield Growth("stem-and-leaf, with its text", lambda y: partial(_text, y))
