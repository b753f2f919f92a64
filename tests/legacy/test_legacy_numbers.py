"""The routines for sorting, summaries and scales, on inputs that no recorded call covers."""

import numpy as np
import pytest

from edapac.legacy import abcs


@pytest.mark.parametrize(
    ("y", "first", "last"),
    [([5], 1, 1), ([5, 5], 1, 2), ([5, 5, 5, 5, 9], 1, 4), ([1, 5, 5, 5, 5], 2, 5)],
)
def test_yinfo_3_equal_hinges_at_an_end_are_the_adjacent_values(y, first, last):
    info = abcs.yinfo(y)
    assert (info.adjl, info.adjh, info.iadjl, info.iadjh, info.err) == (5, 5, first, last, 0)


def test_nposw_1_one_position_leaves_out_minus_zero():
    scale = abcs.nposw(1, -1, [1, 2, 5, 10], 1, True)
    assert (scale.ptotl, scale.npw, scale.err) == (1, 2, 0)


def test_nposw_2_mantissas_that_stop_short_go_on_to_ten():
    scale = abcs.nposw(6, 0, [1, 2, 5], 1, False)
    assert (scale.ptotl, scale.npw, scale.err) == (1, 10, 0)


def test_numbers_beyond_the_integers():
    assert abcs.wdthof(-(2**31)).value == 11
    assert vars(abcs.floor(3e9)) == {"value": 2**31 - 1, "err": 3}
    assert vars(abcs.floor(-(2**31))) == {"value": -(2**31), "err": 0}
    abcs.cinit(imaxin=2**31 - 1)
    assert vars(abcs.intfn(3e9)) == {"value": 2**31 - 1, "err": 3}


def test_median_1_no_values_is_an_error():
    median = abcs.median([])
    assert np.isnan(median.value) and median.err == 1


def test_sort_takes_every_pattern():
    rng, steps = np.random.default_rng(1), np.arange(2**15)
    patterns = steps[::-1], steps % 2, steps % 257, np.minimum(steps, steps[::-1])
    for y in *patterns, rng.permutation(steps), *(rng.integers(0, n, n) for n in range(1, 99)):
        np.testing.assert_array_equal(abcs.sort(y).y, np.sort(y))


def test_ties_end_where_shells_method_leaves_them():
    keys = np.random.default_rng(2).integers(0, 4, 300)
    order, gap = np.arange(300), 300
    while gap := gap // 2:
        for start in range(gap):
            order[start::gap] = sorted(order[start::gap], key=lambda i: keys[i])
    assert abcs.psort(keys, range(300)).with_.tolist() == order.tolist()
    signed = np.where(keys, keys, np.where(np.arange(300) % 3, 0.0, -0.0))
    assert abcs.sort(signed).y.tobytes() == signed[order].astype(np.float32).tobytes()
