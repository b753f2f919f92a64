"""The routines of the resistant line, on inputs that no recorded call covers."""

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import edapac as eda
from edapac.legacy import abcs

X, Y = np.arange(1, 8), np.array([1, 5, 2, 8, 3, 9, 4])


def test_rline_out_of_steps_still_fits_with_its_best_slope():
    x, y = eda.datasets.load("breast_cancer").values()
    fit = abcs.rline(x, y, nsteps=3)
    assert fit.err == 0
    assert fit.lls == fit.lus == pytest.approx(2.539377)
    assert fit.slope == pytest.approx(2.903831)
    assert fit.level == pytest.approx(np.median(y - fit.slope * x), rel=1e-6)


def test_rline_with_two_steps():
    fit = abcs.rline(X, Y, nsteps=2)
    assert (fit.err, fit.slope) == (0, pytest.approx(0.7))
    assert fit.level == pytest.approx(np.median(Y - 0.7 * X), abs=1e-6)


def test_rline_without_a_middle_third_has_no_ratio():
    fit = abcs.rline([0, 0, 0, 1, 1, 1], range(1, 7), nsteps=10, trace=True)
    assert (fit.err, fit.slope, fit.level) == (0, 3, 2)
    assert (fit.lhslop, fit.rhslop, fit.hsrtio) == (0, 0, 0)
    assert fit.text == " SLOPE   1:     3.000000\n"


@pytest.mark.parametrize(
    ("x", "y"), [(X, Y * np.nan), (X * np.inf, Y), (X, [-3e38] * 3 + [3e38] * 4)]
)
def test_rline_refuses_what_is_not_finite(x, y):
    assert abcs.rline(x, y, nsteps=2**31 - 1).err == 55


def test_rl3med():
    assert (abcs.rl3med(Y, 2, 5).value, abcs.rl3med(Y, 7, 7).value) == (4, 4)
    assert [abcs.rl3med(Y, *ends).err for ends in [(3, 2), (0, 2), (1, 8), (1, 7)]] == [1, 1, 1, 0]
    assert abcs.rl3med([], 1, 1).err == 1


def test_deltr():
    gap = abcs.deltr(X, Y, l3rd=2, r3rd=5, slope=0.5)
    assert (gap.value, gap.err) == (0.5 - 2.25, 0)
    assert_array_equal(gap.resid, Y - 0.5 * X)
    assert abcs.deltr(X, Y, l3rd=2, r3rd=99, slope=0.5).err == 1
