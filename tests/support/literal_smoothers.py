"""The smoothers done the slow way, straight from their definitions, to test against."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view


def medians(y, span, length=None):
    n = len(y)
    length = n if length is None else length
    back = span // 2 - (length < n)
    z = np.empty(length)
    inner = np.median(sliding_window_view(y, span), axis=1)
    z[back : back + len(inner)] = inner
    for j in range(1, back):
        size = span - 2 * (back - j)
        z[j], z[-1 - j] = np.median(y[:size]), np.median(y[-size:])
    z[0], z[-1] = y[0], y[-1]
    return z


def until_settled(step, y):
    while not np.array_equal(z := step(y), y):
        y = z
    return y


def end_value(last, neighbour, further):
    return sorted([last, neighbour, 3 * neighbour - 2 * further])[1]


def split(y):
    z = y.copy()
    for i in 1 + np.flatnonzero(y[1:-2] == y[2:-1]):
        if (y[i] - y[i - 1]) * (y[i] - y[i + 2]) > 0:
            if i >= 2:
                z[i] = end_value(y[i], y[i - 1], y[i - 2])
            if i + 3 < len(y):
                z[i + 1] = end_value(y[i], y[i + 2], y[i + 3])
    return z


def split_and_resmooth(y):
    return until_settled(lambda v: medians(v, 3), split(y))


def apply(y, steps):
    """Apply steps separated by blanks, such as "3R E S H"."""
    z = np.array(y, dtype=float)
    for step in steps.split():
        if step == "H":
            z[1:-1] = z[:-2] / 4 + z[1:-1] / 2 + z[2:] / 4
        elif step == "E":
            z[0], z[-1] = end_value(*z[:3]), end_value(*z[:-4:-1])
        elif step == "S":
            z = split_and_resmooth(z)
        elif step == "SR":
            z = until_settled(split_and_resmooth, z)
        elif step.endswith("R"):
            z = until_settled(lambda v, span=int(step[0]): medians(v, span), z)
        elif int(step) % 2:
            z = medians(z, int(step))
        else:
            z = medians(z, int(step), len(y) + (len(z) == len(y)))
    return z


def twice(y, steps):
    first = apply(y, steps)
    return first + apply(y - first, steps)
