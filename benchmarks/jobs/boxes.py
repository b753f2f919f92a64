"""Boxplots: of one batch, and of many groups."""

import os
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

import edapac as eda
from harness import Array, Growth, Race, gaussian, timed, timed_in_r

os.environ["POLARS_MAX_THREADS"] = "1"  # Polars reads it when it is first imported.


def _by_partition(y: Array) -> Array:
    """The five numbers and the count outside, for a size that 4 divides."""
    half, quarter = y.size // 2, y.size // 4
    arranged = np.partition(y, half)
    low, high = arranged[:half], arranged[half:]
    median = (low.max() + high[0]) / 2
    low.partition(quarter)
    high.partition(quarter)
    lower, upper = ((side[:quarter].max() + side[quarter]) / 2 for side in (low, high))
    step, least, greatest = 1.5 * (upper - lower), low[:quarter], high[quarter:]
    least, greatest = least[least >= lower - step], greatest[greatest <= upper + step]
    outside = half - least.size - greatest.size
    return np.array([least.min(), lower, median, upper, greatest.max(), outside])


def _same_box(box: eda.Box, numbers: Array) -> bool:
    ours = [box.adjacent[0], box.hinges[0], box.median, box.hinges[1], box.adjacent[1]]
    return bool(np.allclose([*ours, box.outside.size], numbers, rtol=1e-14, atol=0))


def _grouped_races(y: Array) -> Iterator[Race]:
    import polars as pl

    assert pl.thread_pool_size() == 1
    numbers = pl.DataFrame({"y": y, "g": np.random.default_rng(2).integers(10_000, size=y.size)})
    texts = numbers.with_columns(g=pl.format("group {}", "g"))
    quartiles = [pl.col("y").quantile(p, "linear").alias(str(p)) for p in (0.25, 0.5, 0.75)]

    def same_medians(plot: eda.Boxplot, table: pl.DataFrame) -> bool:
        theirs = dict(zip(table["g"], table["0.5"], strict=True))
        return all(abs(box.median - theirs[box.label]) < 1e-14 for box in plot.boxes)

    def race(labels: str, target: float, frame: pl.DataFrame) -> Race:
        return Race(
            f"boxplots, 1e6 values in 1e4 groups, {labels} labels",
            "Polars, three grouped quantiles",
            target,
            int(frame.estimated_size()),
            lambda: eda.boxplot("y", by="g", data=frame),
            lambda: timed(lambda: frame.group_by("g").agg(quartiles)),
            same_medians,
        )

    yield race("number", 2, numbers)
    yield race("text", 1, texts)


def races() -> Iterator[Race]:
    y = gaussian(1_000_000)
    in_r = "result$stats, length(result$out)"
    peers = {
        "numpy.partition": partial(timed, partial(_by_partition, y)),
        "R boxplot.stats": partial(timed_in_r, "boxplot.stats(y)", {"y": y}, answer=in_r),
    }
    for name, peer in peers.items():
        yield Race(
            "boxplot, n = 1e6", name, 1, y.nbytes, lambda: eda.boxplot(y).boxes[0], peer, _same_box
        )
    yield from _grouped_races(y)


def _many_groups(y: Array) -> Callable[[], str]:
    by = np.random.default_rng(2).integers(100_000, size=y.size)
    return lambda: eda.boxplot(y, by=by, lines=1).text


def growth() -> Iterator[Growth]:
    yield Growth("boxplot", lambda y: lambda: eda.boxplot(y).text)
    yield Growth("boxplot, 1e5 groups", _many_groups, inputs=2)
