"""The book's rootogram routines, on inputs for which the printed ones are undefined."""

import numpy as np
import pytest

import edapac as eda
from edapac.legacy import abcs


@pytest.mark.parametrize(
    ("x", "y", "sigma"),
    [([1, 1, 2], [1, 9, 1], 0), ([1, 0, 2], [1, 9, 1], 1), ([0, 1, 2], [1, -9, 1], 1)],
)
def test_boundaries_out_of_order_or_a_nan_is_error_95(x, y, sigma):
    assert abcs.rgcomp(x, y, 0, sigma).err == 95


def test_no_bins_is_error_91():
    assert abcs.rgcomp([], []).err == 91


@pytest.mark.parametrize(
    ("drr", "bar"),
    [
        (1e9, ".          +++++++++++++++*"),
        (np.inf, ".          +++++++++++++++*"),
        (-1e9, "*---------------          ."),
    ],
)
def test_a_huge_residual_gives_a_bar_ending_in_a_star(drr, bar):
    abcs.cinit()
    printed = abcs.rgprnt([1], [1], [drr])
    assert printed.err == 0 and printed.text.splitlines()[2].endswith(bar)


def test_unequal_lengths_are_refused():
    with pytest.raises(eda.EDAError, match="same length"):
        abcs.rgcomp([1, 2], [1, 9, 1])
    with pytest.raises(eda.EDAError, match="same length"):
        abcs.rgprnt([1], [1], [])
