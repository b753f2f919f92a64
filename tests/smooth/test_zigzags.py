"""Long zigzags, over which repeated steps leap, give what the literal passes give."""

from collections import Counter

import literal_smoothers as literal
import numpy as np
import pytest
from numpy.lib.stride_tricks import sliding_window_view
from numpy.testing import assert_array_equal

import edapac as eda


def lasting_patterns(span):
    """Every endless sequence of bits that two passes restore, and that has no settled run.

    One window of two passes can follow another if they overlap. Those left when dead ends are
    pruned have one successor each, so every such sequence is periodic.
    """
    width, half = 2 * span - 1, span // 2
    bits = np.arange(2**width)[:, np.newaxis] >> np.arange(width)[::-1] & 1
    once = sliding_window_view(bits, span, axis=1).sum(axis=2) > half
    runs = sliding_window_view(bits, half + 1, axis=1).sum(axis=2) % (half + 1) == 0
    restored = ((once.sum(axis=1) > half) == bits[:, span - 1]) & ~runs.any(axis=1)
    windows, before = {f"{number:0{width}b}" for number in np.flatnonzero(restored)}, None
    while windows != before:
        before, heads, tails = windows, {w[:-1] for w in windows}, {w[1:] for w in windows}
        windows = {w for w in windows if w[1:] in heads and w[:-1] in tails}
    assert len(heads) == len(windows)
    while windows:
        window, pattern = min(windows), ""
        while window in windows:
            windows.remove(window)
            pattern += window[0]
            window = window[1:] + "01"[window[1:] + "1" in windows]
        yield pattern


ZIGZAGS = [(f"{span}R", pattern) for span in (5, 7, 9) for pattern in lasting_patterns(span)]


def passes_one_by_one(y, smoother, **options):
    return literal.until_settled(lambda z: eda.smooth(z, smoother[0], **options).smooth, y)


def stretch(rng, pattern, n):
    """A pattern of highs and lows, whose height and level drift in one of several ways."""
    pair = np.arange(n) // 2
    drifts = [pair, n - pair, rng.integers(-3, 4, n).cumsum()[pair] + n, n - abs(pair - n // 4)]
    height = drifts[rng.integers(4)] + rng.integers(0, 20, n) * (pattern != "0011")
    return (2.0 * np.resize(list(map(int, pattern)), n) - 1) * height + rng.integers(-1, 2) * pair


def test_the_number_of_patterns_in_the_manual():
    assert Counter(smoother for smoother, _ in ZIGZAGS) == {"5R": 4, "7R": 14, "9R": 47}


@pytest.mark.parametrize(("smoother", "pattern"), ZIGZAGS)
def test_repeated_medians(smoother, pattern):
    rng = np.random.default_rng([int(pattern, 2), int(smoother[0])])
    y = np.concatenate([stretch(rng, kind, n) for kind, n in ((pattern, 9001), ("01", 3000))])
    assert_array_equal(eda.smooth(y, smoother).smooth, passes_one_by_one(y, smoother))


@pytest.mark.parametrize("split_ends", [False, True])
@pytest.mark.parametrize("seed", range(8))
def test_repeated_splitting(split_ends, seed):
    rng = np.random.default_rng(seed)
    y = np.concatenate([stretch(rng, "0011", n) for n in rng.integers(9, 3000, 3)])
    y[rng.integers(y.size, size=seed)] = 0
    expected = passes_one_by_one(y, "SR", split_ends=split_ends)
    assert_array_equal(eda.smooth(y, "SR", split_ends=split_ends).smooth, expected)


def test_a_round_of_splitting_reaches_no_further_than_the_leaps_allow():
    rng = np.random.default_rng(1)
    runs = np.repeat(rng.integers(9, size=400_000), rng.choice([1, 2, 2, 2], 400_000))
    y = eda.smooth(runs[: 31 * 20_000].reshape(-1, 31), "3R", axis=1).smooth
    whole, within_4 = (eda.smooth(rows, "S", axis=1).smooth for rows in (y, y[:, 11:20]))
    assert_array_equal(within_4[:, 4], whole[:, 15])


@pytest.mark.parametrize(("smoother", "pattern"), [("5R", "01"), ("9R", "000111")])
def test_medians_of_a_zigzag_that_would_take_a_billion_of_them(smoother, pattern):
    # At a level, a point takes the side of the nearer end of the zigzag there. So the first half
    # settles at 0, and the second climbs twice as fast as the peaks.
    place = np.arange(100_000)
    y = (2.0 * np.resize(list(map(int, pattern)), place.size) - 1) * place
    y[:9], y[-9:] = 0, place[-1]
    assert abs(eda.smooth(y, smoother).smooth - np.maximum(2 * place - place.size, 0)).max() < 20


def test_splitting_of_a_zigzag_that_would_take_25_000_rounds():
    y = np.arange(100_000) // 2 % 2  # Each pair takes the value of the nearer end.
    assert_array_equal(eda.smooth(y, "SR").smooth, np.repeat([0, 1], y.size // 2))


@pytest.mark.parametrize("split_ends", [False, True])
@pytest.mark.parametrize("first", ["3R", "3RE"])
def test_two_passes_settle_a_split_that_follows_3r(first, split_ends):
    """S alone ends in the general 3R, and so checks the short cut, on every short sequence."""
    y = np.indices([4] * 9).reshape(9, -1).T ** 2.0
    options = {"axis": 1, "split_ends": split_ends}
    apart = eda.smooth(eda.smooth(y, first, **options).smooth, "S", **options)
    assert np.array_equal(eda.smooth(y, first + "S", **options).smooth, apart.smooth)
