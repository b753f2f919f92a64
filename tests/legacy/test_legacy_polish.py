"""The routines of median polish, on inputs that no recorded call covers."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from edapac.legacy import abcs


def test_medpol_takes_replicated_cells():
    fit = abcs.medpol([1, 2], [1, 1], [1, 1], nr=1, nc=1, hsteps=4, start=1)
    assert (fit.err, fit.g, *fit.re, *fit.ce, *fit.resid) == (0, 1.5, 0, 0, -0.5, 0.5)


def test_medpol_leaves_a_value_with_wild_subscripts_alone():
    wild = [1, 1, -(2**31), 2**31 - 1]
    fit = abcs.medpol([1, 2, 7, 9], wild, wild, nr=1, nc=1, hsteps=2**31 - 1, start=2)
    assert (fit.err, fit.g, *fit.resid) == (0, 1.5, -0.5, 0.5, 7, 9)


@pytest.mark.parametrize("y", [[1, 2, np.nan], [3e38, 3e38, -3e38]])
def test_medpol_refuses_what_is_not_finite(y):
    assert abcs.medpol(y, [1, 1, 1], [1, 2, 3], nr=1, nc=3).err == 86


@pytest.mark.parametrize(("row", "column"), [(3, 1), (0, 1), (1, 2), (1, -(2**31))])
def test_twcvs_checks_its_subscripts(row, column):
    assert abcs.twcvs([0], [row], [column], re=[1, 2], ce=[3], g=4).err == 89
    assert_allclose(abcs.twcvs([0], [2], [1], re=[1, 2], ce=[3], g=4).cvals, [1.5])
