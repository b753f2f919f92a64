"""CTBL, on inputs that no recorded call covers."""

import numpy as np
import pytest

from edapac.legacy import abcs


@pytest.mark.parametrize(("row", "column"), [(3, 1), (0, 1), (1, -(2**31)), (2**31 - 1, 2**31 - 1)])
def test_a_cell_beyond_the_work_array_is_refused(row, column):
    assert abcs.ctbl([1, 2], [1, row], [1, column], 2, 2).err == 71


def test_ctbl_slips_and_limits():
    assert abcs.ctbl([1, 2], [1, 1], [1, 2], 2, 1).text == " . \n . \n  \n"
    assert abcs.ctbl([1], [1], [1], 2**31 - 1, 30).err == 73
    assert abcs.ctbl([1], [1], [1], 1, 2**31 - 1).err == 72
    assert abcs.ctbl([1, np.nan], [1, 1], [1, 2], 1, 2).err == 3
