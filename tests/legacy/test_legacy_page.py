"""The page and its COMMON blocks, on inputs that no recorded call covers."""

import subprocess
import sys

from edapac.legacy import abcs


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
