"""The resistant line beside R, and beside the same method written in NumPy and SciPy."""

from collections.abc import Callable, Iterator

import numpy as np
from scipy.optimize import root_scalar

import edapac as eda
from harness import Array, Growth, Race, gaussian, timed, timed_in_r


def _median(values: Array) -> float:
    """By one partition, which is quicker than `numpy.median`. The values lose their order."""
    half = values.size // 2
    values.partition(half)
    return float(values[half] if values.size % 2 else (values[:half].max() + values[half]) / 2)


def _numpy_line(x: Array, y: Array) -> list[float]:
    """The intercept and the slope, by secants. The peer is spared ties and a safe bracket."""
    share = (x.size + 1) // 3
    low, high = np.partition(x, share - 1)[share - 1], np.partition(x, -share)[-share]
    left, right = np.flatnonzero(x <= low), np.flatnonzero(x >= high)
    x_left, y_left, x_right, y_right = x[left], y[left], x[right], y[right]

    def gap(slope: float) -> float:
        return _median(y_right - slope * x_right) - _median(y_left - slope * x_left)

    first = gap(0) / (_median(x_right.copy()) - _median(x_left.copy()))
    slope = root_scalar(gap, x0=first, x1=0.9 * first, rtol=1e-10).root
    return [_median(y - slope * x), slope]


def races() -> Iterator[Race]:
    """Each job beside its peers."""
    x = gaussian(1_000_000)
    y = 2 * x + gaussian(x.size, 2)
    yield Race(
        "resistant line, n = 1e6",
        "numpy.partition with SciPy's secant",
        1,
        x.nbytes + y.nbytes,
        lambda: eda.resistant_line(x, y),
        lambda: timed(lambda: _numpy_line(x, y)),
        lambda ours, theirs: np.allclose([ours.intercept, ours.slope], theirs, rtol=0, atol=1e-7),
    )
    yield Race(
        "resistant line, n = 1e6",
        "R line, iter = 1 (its fastest: our first step only)",
        25,
        x.nbytes + y.nbytes,
        lambda: eda.resistant_line(x, y),
        lambda: timed_in_r("line(x, y)", {"x": x, "y": y}, answer="coef(result)[2]"),
        # R's outer thirds hold one more point at this size.
        lambda ours, theirs: np.allclose(ours.slopes[0], theirs, rtol=0, atol=1e-4),
    )


def _line_by_y(y: Array) -> Callable[[], object]:
    x = np.arange(y.size, dtype=float)
    return lambda: eda.resistant_line(x, y)


def _line_by_x(x: Array) -> Callable[[], object]:
    y = x + gaussian(x.size, 2)
    return lambda: eda.resistant_line(x, y)


def _lines_in_groups(y: Array) -> Callable[[], object]:
    x, groups = gaussian(y.size, 2), np.arange(y.size) // 100
    return lambda: eda.resistant_line(x, y, by=groups)


def growth() -> Iterator[Growth]:
    """The jobs whose time should be near linear."""
    yield Growth("resistant line, by y", _line_by_y, inputs=2)
    varied = ("random", "sorted", "reversed", "two-valued", "organ-pipe", "alternating")
    yield Growth("resistant line, by x", _line_by_x, varied, inputs=2)
    yield Growth("resistant lines, groups of 100", _lines_in_groups, ("random",), inputs=3)
