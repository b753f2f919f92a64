"""The stem-and-leaf routines, on inputs that no recorded call covers."""

import numpy as np
import pytest

from edapac import EDAError
from edapac.legacy import abcs


def body(printed):
    assert printed.err == 0
    return [line.split() for line in printed.text.splitlines()[5:-1]]


def test_the_parts_of_stmnlf_make_the_same_display():
    y = [11, 12, 15, 21, 22, 23, 34, 35, 36, 99]
    whole = "     3    1  125\n    (3)   2  123\n     4    3  456\n  \n         HI  99  \n"
    text, first, rank, passed = abcs.sltitl(1).text, 1, 0, False
    for stem in 10, 20, 30:
        line = abcs.depthp(y, y, first, first, stem + 10, 9, 36, rank, passed, 12)
        abcs.stemp(stem, 10, False, 12)
        for value in y[first - 1 : line.pt1 - 1]:
            abcs.putnum(0, value % 10, 1)
        text += abcs.print().text
        first, rank, passed = line.pt1, line.rank, line.medyet
    text += abcs.outlyp(y, first, 10, True, 12).text
    assert text.endswith("REPRESENTS 12.\n\n\n" + whole)


def test_bad_subscripts_and_widths_are_error_12():
    assert abcs.outlyp([1, 2], 0, 2, True, 12).err == 12
    assert abcs.outlyp([], 1, 1, True, 12).err == 12
    assert abcs.depthp([1, 2], [1, 2], 1, 1, 10, 3, 2, 0, False, 12).err == 12
    assert abcs.depthp([], [], 1, 1, 10, 1, 2, 0, False, 12).err == 12
    assert abcs.stemp(10, 3, False, 12).err == 12
    with pytest.raises(EDAError, match="same length"):
        abcs.psort([1, 2], [1])


def test_yinfo_3_stmnlf_displays_equal_values():
    assert body(abcs.stmnlf([5, 5])) == [["(2)", "+0.", "55"]]
    assert body(abcs.stmnlf([-1, -1])) == [["(2)", "-0*", "11"]]
    lines = body(abcs.stmnlf([9, 5, 5, 5, 5]))
    assert (lines[0], lines[-1]) == (["(4)", "5", "0000"], ["1", "9", "0"])


def test_stmnlf_7_negative_extremes_do_not_hang():
    assert body(abcs.stmnlf([-1, -2], xtrems=True)) == [["1", "-2", "0"], ["1", "-1", "0"]]


def test_stmnlf_8_an_error_leaves_no_unfinished_line():
    assert abcs.stmnlf([999998, 999999.5]).err == 2
    assert abcs.print().text == "  \n"


def test_an_infinite_epsi_still_ends():
    abcs.cinit(iepsi=np.inf)
    assert abcs.nposw(1, -1, [1, 2, 5, 10], 5, True).npw == np.inf
    assert abcs.stmnlf([-1, 0, 1]).err == 3


def test_sltitl_2_an_example_beyond_the_integers_is_error_3():
    assert abcs.stmnlf([1e10, 2e10, 4e10]).err == 3
    assert abcs.sltitl(0).err == 3
