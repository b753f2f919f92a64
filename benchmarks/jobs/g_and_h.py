"""The g-and-h analyses. They refuse constant and two-valued data, which have no shape."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial

import numpy as np

import edapac as eda
from harness import Array, Growth

_SHAPELESS = ("constant", "two-valued", "alternating")


def _refuse(analyse: Callable[[Array], object], y: Array) -> None:
    with suppress(eda.EDAError):
        analyse(y)


def growth() -> Iterator[Growth]:
    yield Growth("explore_shape", lambda y: partial(eda.explore_shape, y))
    yield Growth("fit_g_and_h", lambda y: partial(eda.fit_g_and_h, y))
    yield Growth(
        "explore_shape, to its refusal",
        lambda y: partial(_refuse, eda.explore_shape, y),
        patterns=_SHAPELESS,
    )
    yield Growth(
        "fit_g_and_h, to its refusal",
        lambda y: partial(_refuse, eda.fit_g_and_h, y),
        patterns=_SHAPELESS,
    )
    yield Growth(
        "explore_shape, batches of 100",
        lambda y: partial(eda.explore_shape, y.reshape(-1, 100), axis=1),
        patterns=("random",),
    )
    yield Growth(
        "fit_g_and_h, 100 groups",
        lambda y: partial(eda.fit_g_and_h, y, by=np.arange(y.size) % 100),
        patterns=("random",),
    )
    yield Growth(
        "fit_g_and_h, batches of 10,000",
        lambda y: partial(eda.fit_g_and_h, y.reshape(-1, min(y.size, 10_000)), axis=1),
        patterns=("random",),
    )
