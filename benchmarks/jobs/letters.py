"""Letter values. The quickest way in NumPy is to sort, and to index the sorted values."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

import edapac as eda
from harness import Array, Growth, Race, gaussian, timed


def _by_sorting(y: Array) -> Callable[[], tuple[Array, Array]]:
    """The peer, for batches along the last axis. It is given the depths beforehand."""
    depths = eda.letter_values(np.zeros(y.shape[-1])).depths
    outer, inner = np.floor(depths).astype(int), np.ceil(depths).astype(int)

    def letters() -> tuple[Array, Array]:
        ordered = np.sort(y)
        lower = (ordered[..., outer - 1] + ordered[..., inner - 1]) / 2
        return lower, (ordered[..., -outer] + ordered[..., -inner]) / 2

    return letters


def _race(job: str, target: float, y: Array) -> Race:
    ours = partial(eda.letter_values, y, axis=1) if y.ndim == 2 else partial(eda.letter_values, y)
    return Race(
        job,
        "numpy.sort with indexing",
        target,
        y.nbytes,
        ours,
        lambda: timed(_by_sorting(y)),
        lambda letters, theirs: np.array_equal((letters.lower, letters.upper), theirs),
    )


def races() -> Iterator[Race]:
    large = gaussian(1_000_000)
    yield _race("letter values, n = 1e6", 4, large)
    yield _race("letter values, 1e4 batches of 100", 0.25, large.reshape(-1, 100))
    yield _race("letter values, n = 30", 0.5, gaussian(30))


def growth() -> Iterator[Growth]:
    yield Growth("letter values", lambda y: partial(eda.letter_values, y))
    yield Growth(
        "letter values, batches of 100",
        lambda y: partial(eda.letter_values, y.reshape(-1, 100), axis=1),
        patterns=("random",),
    )
    yield Growth(
        "letter values, each value 1e8 times",
        lambda y: partial(eda.letter_values, y, frequencies=np.full(y.size, 10**8)),
        patterns=("random",),
        inputs=2,
    )
