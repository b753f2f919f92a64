"""Letter values and stem-and-leaf displays."""

from collections.abc import Iterator
from functools import partial

import numpy as np

import edapac as eda
from harness import Array, Growth, Race, gaussian, timed, timed_in_r


def _same_letters(ours: eda.LetterValues, quantiles: Array) -> bool:
    return np.allclose(np.concatenate([ours.lower, ours.upper[1:]]), quantiles, rtol=0, atol=1e-9)


def _stem_text(y: Array) -> str:
    return eda.stem_and_leaf(y).text


def races() -> Iterator[Race]:
    large, medium, small = gaussian(1_000_000), gaussian(100_000), gaussian(30)
    tails = (eda.letter_values(large).depths - 1) / (large.size - 1)
    probabilities = np.concatenate([tails, 1 - tails[1:]])
    yield Race(
        "letter values, n = 1e6",
        "numpy.quantile",
        4,
        large.nbytes,
        lambda: eda.letter_values(large),
        lambda: timed(lambda: np.quantile(large, probabilities)),
        _same_letters,
    )
    yield Race(
        "stem-and-leaf, n = 1e5, with its text",
        "R stem",
        5,
        medium.nbytes,
        lambda: _stem_text(medium),
        lambda: timed_in_r("stem(y)", {"y": medium}),
    )
    yield Race(
        "letter values, n = 30",
        "numpy.median",
        0.5,
        small.nbytes,
        lambda: eda.letter_values(small),
        lambda: timed(lambda: np.median(small)),
        lambda ours, median: bool(ours.median == median),
    )


def growth() -> Iterator[Growth]:
    yield Growth("letter values", lambda y: partial(eda.letter_values, y))
    yield Growth("stem-and-leaf, with its text", lambda y: partial(_stem_text, y))
    yield Growth(
        "letter values, batches of 100",
        lambda y: partial(eda.letter_values, y.reshape(-1, 100), axis=1),
        patterns=("random",),
    )
