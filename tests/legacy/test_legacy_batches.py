"""The book's routines on inputs that no recorded call covers."""

import subprocess
import sys

import numpy as np
import pytest

from edapac import EDAError
from edapac.legacy import abcs


@pytest.fixture(autouse=True)
def fresh_page():
    abcs.cinit()
    yield
    abcs.cinit()


def body(printed):
    assert printed.err == 0
    return [line.split() for line in printed.text.splitlines()[5:-1]]


def test_the_page_needs_no_cinit():
    code = "from edapac.legacy import abcs; print(abcs.chrbuf.pmax, abcs.stmnlf([1, 2]).err)"
    run = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert run.stdout == "72 0\n"


def test_the_common_blocks_are_live():
    abcs.cinit(3, 40, 0.5, 99)
    abcs.putchr(0, 26)
    page = abcs.chrbuf
    assert (page.pmax, page.pmin, page.outptr, page.maxptr, page.ounit) == (40, 3, 4, 3, 6)
    assert page.p[1:3].tobytes() == b"    Z   "
    assert (abcs.numbrs.epsi, abcs.numbrs.maxint, abcs.chario.cmax) == (0.5, 99, 46)
    page.pmax = 10_000
    assert abcs.putchr(10_000, 1).err == 0
    assert len(abcs.print().text) == 74


def test_characters_go_to_their_columns_within_the_margins():
    for code in range(1, 47):
        abcs.putchr(0, code)
    assert abcs.print().text == " ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 =+-*/(),.\n"
    abcs.cinit(3, 8)
    errors = [abcs.putchr(*call).err for call in [(1, 1), (99, 2), (0, 3), (5, 0), (5, 47)]]
    assert errors == [0, 0, 0, 4, 4]
    assert [abcs.print().text, abcs.print().text] == ["   A    C\n", "    \n"]


def test_numbers_are_put_at_the_right_of_their_fields():
    calls = [(2, -42, 5), (0, 7, 2), (0, -42, 2), (0, -(2**31), 11)]
    assert [abcs.putnum(*call).err for call in calls] == [0, 0, 2, 0]
    assert abcs.print().text == "    -42 7-2147483648\n"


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


@pytest.mark.parametrize(
    ("y", "first", "last"),
    [([5], 1, 1), ([5, 5], 1, 2), ([5, 5, 5, 5, 9], 1, 4), ([1, 5, 5, 5, 5], 2, 5)],
)
def test_yinfo_3_equal_hinges_at_an_end_are_the_adjacent_values(y, first, last):
    info = abcs.yinfo(y)
    assert (info.adjl, info.adjh, info.iadjl, info.iadjh, info.err) == (5, 5, first, last, 0)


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


def test_nposw_1_one_position_leaves_out_minus_zero():
    scale = abcs.nposw(1, -1, [1, 2, 5, 10], 1, True)
    assert (scale.ptotl, scale.npw, scale.err) == (1, 2, 0)


def test_nposw_2_mantissas_that_stop_short_go_on_to_ten():
    scale = abcs.nposw(6, 0, [1, 2, 5], 1, False)
    assert (scale.ptotl, scale.npw, scale.err) == (1, 10, 0)


def test_an_infinite_epsi_still_ends():
    abcs.cinit(iepsi=np.inf)
    assert abcs.nposw(1, -1, [1, 2, 5, 10], 5, True).npw == np.inf
    assert abcs.stmnlf([-1, 0, 1]).err == 3


def test_sltitl_2_an_example_beyond_the_integers_is_error_3():
    assert abcs.stmnlf([1e10, 2e10, 4e10]).err == 3
    assert abcs.sltitl(0).err == 3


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
