"""Rootograms of raw data beside NumPy's counting."""

from collections.abc import Iterator

import numpy as np

import edapac as eda
from harness import Growth, Race, gaussian, timed


def races() -> Iterator[Race]:
    y, boundaries = gaussian(1_000_000), np.linspace(-4, 4, 41)
    yield Race(
        "rootogram, n = 1e6, 42 bins",
        "numpy.histogram, told that the bins are equal",
        1,
        y.nbytes,
        lambda: eda.rootogram(y, boundaries=boundaries),
        lambda: timed(lambda: np.histogram(y, 40, (-4, 4))[0]),
        lambda ours, theirs: bool(np.array_equal(ours.counts[1:-1], theirs)),
    )


def growth() -> Iterator[Growth]:
    varied = ("random", "sorted", "reversed", "two-valued", "organ-pipe")
    yield Growth("rootogram", lambda y: lambda: eda.rootogram(y), varied)
