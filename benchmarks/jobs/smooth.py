"""Resistant smoothing beside R, NumPy, SciPy and Bottleneck."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
from scipy import ndimage

import edapac as eda
from harness import Array, Growth, Race, gaussian, timed, timed_in_r


def _agrees_with_r(ours: eda.Smooth, theirs: Array) -> bool:
    return bool(np.array_equal(ours.smooth, theirs))


def _running_median_races(y: Array, span: int) -> Iterator[Race]:
    """Each treats the ends in its own way, so only the full windows are compared."""
    import bottleneck

    inner = slice(span // 2, -(span // 2))
    peers = {
        "scipy.ndimage.median_filter": lambda: ndimage.median_filter(y, span)[inner],
        "bottleneck.move_median": lambda: bottleneck.move_median(y, span)[span - 1 :],
    }
    for name, peer in peers.items():
        yield Race(
            f"running medians of {span}, n = 1e6",
            name,
            2,
            y.nbytes,
            lambda: np.asarray(eda.smooth(y, str(span)).smooth)[inner],
            partial(timed, peer),
            np.array_equal,
        )


def races() -> Iterator[Race]:
    y, short = gaussian(1_000_000), gaussian(30)
    yield Race(
        "3RSSH,twice, n = 1e6",
        "R smooth, 3RSS twice",
        10,
        y.nbytes,
        lambda: eda.smooth(y, "3RSSH,twice"),
        lambda: timed_in_r('smooth(y, "3RSS", twiceit = TRUE)', {"y": y}),
    )
    yield Race(
        "3R, n = 1e6",
        "R smooth, 3R",
        5,
        y.nbytes,
        lambda: eda.smooth(y, "3R"),
        lambda: timed_in_r('smooth(y, "3R", endrule = "copy")', {"y": y}, answer="result"),
        _agrees_with_r,
    )
    yield Race(
        "4253H,twice, n = 1e6",
        "numpy.sort",
        1,
        y.nbytes,
        lambda: eda.smooth(y),
        lambda: timed(lambda: np.sort(y)),
    )
    for span in (3, 9):
        yield from _running_median_races(y, span)
    yield Race(
        "smooth, n = 30",
        "numpy.median",
        0.5,
        short.nbytes,
        lambda: eda.smooth(short),
        lambda: timed(lambda: np.median(short)),
    )


def _smoothing_by(smoother: str, y: Array) -> Callable[[], object]:
    return lambda: eda.smooth(y, smoother)


def _widening_zigzag(smoother: str, run: int, y: Array) -> Callable[[], object]:
    """Level runs, high and low in turn, every one of which changes in every pass."""
    runs = np.arange(y.size // 10) // run
    return _smoothing_by(smoother, np.where(runs % 2, -1.0, 1.0) * runs)


def growth() -> Iterator[Growth]:
    for smoother in ("4253H,twice", "3RSSH,twice"):
        yield Growth(smoother, partial(_smoothing_by, smoother))
    yield Growth("5R", partial(_smoothing_by, "5R"), ("random", "alternating"))
    for smoother, run in (("5R", 2), ("9R", 3), ("SR", 2)):
        job = f"{smoother}, a widening zigzag of n / 10"
        yield Growth(job, partial(_widening_zigzag, smoother, run), ("constant",), inputs=0.1)
    yield Growth(
        "smooth, sequences of 100",
        lambda y: lambda: eda.smooth(y.reshape(-1, 100), axis=1),
        ("random",),
    )
