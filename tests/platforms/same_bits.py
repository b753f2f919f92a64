"""Print a digest of results that must have the same bits on every processor and compiler.

These methods only compare, add, subtract, multiply and divide, which IEEE 754 defines exactly.
So do the data, which come from whole numbers. With --any-zero, -0 counts as 0: which of the two
is the lesser is up to the processor.
"""

import hashlib
import json
import sys
import warnings
from collections import defaultdict

import numpy as np

import edapac as eda

SIZES = [*range(12, 44), 97, 130, 1001, 20_003]
SMOOTHERS = ["4253H,twice", "3RSSH,twice", "3RSR", "5R", "7R", "9", "62", "53EH"]


def sequences(n):
    """Full mantissas, decimals, and ties among which are zeros of both signs."""
    steps = np.arange(1, n + 1, dtype=np.uint64) + np.uint64(n)
    scrambled = (steps * steps * steps * np.uint64(0x9E3779B97F4A7C15)) >> np.uint64(11)
    uniform = scrambled / 2.0**53
    yield (uniform - 0.5) / (uniform * (1 - uniform) + 1e-3)
    yield np.floor(1000 * uniform) / 10
    yield np.trunc(5 * uniform - 2.5)


def results(y):
    x = np.arange(y.size) * 7 % 31 / 3
    table = y[: y.size // 4 * 4].reshape(-1, 4)
    gaps = np.where(np.arange(table.size).reshape(table.shape) % 7 == 3, np.nan, table)

    letters, [box] = eda.letter_values(y), eda.boxplot(y).boxes
    yield "order statistics", [letters.lower, letters.upper, box.hinges, box.median]
    for smoother in SMOOTHERS:
        fit = eda.smooth(y, smoother)
        yield "smoothers", [fit.smooth, fit.rough]
    line = eda.resistant_line(x, y)
    yield "lines", [line.slope, line.intercept, line.residuals]
    for cells in table, table.T, gaps:
        fit = eda.median_polish(cells, half_steps=7, nan_policy="omit")
        yield "polishes", [fit.common, fit.row_effects, fit.column_effects, fit.residuals]


def digests(any_zero=False):
    found = defaultdict(hashlib.sha256)
    with warnings.catch_warnings(action="ignore", category=eda.EDAWarning):
        for y in (y for n in SIZES for y in sequences(n)):
            for method, parts in results(y):
                for part in parts:
                    values = np.asarray(part, "<f8") + (0.0 if any_zero else -0.0)
                    found[method].update(np.where(np.isnan(values), np.inf, values).tobytes())
    return {method: digest.hexdigest() for method, digest in found.items()}


if __name__ == "__main__":
    print(json.dumps(digests("--any-zero" in sys.argv), indent=0))
