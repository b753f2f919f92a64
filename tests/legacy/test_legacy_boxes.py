"""The boxplot routines, on inputs that no recorded call covers."""

from edapac.legacy import abcs


def test_pltpos_counts_from_the_left_margin_and_stays_on_the_page():
    abcs.cinit(5, 30)
    columns = [abcs.pltpos(x, 10, 0, 2).value for x in (10, 13.9, 14, -50, 500)]
    assert columns == [5, 6, 7, 5, 30]
    beyond = abcs.pltpos(1, 0, 0, 0)
    assert (beyond.value, beyond.err) == (30, 3)


def test_boxtop_runs_from_hinge_to_hinge():
    assert abcs.boxtop(0, 9, 2, 5, 1).text == "   ----\n"
    assert abcs.boxtop(0, 9, 5, 2, 1).text == "  \n"


def test_boxp_sorts_and_draws():
    box = abcs.boxp([30, 0, 2, 4, 6, 8, 18], True, False, 0, 30, 1)
    assert box.sorty.tolist() == [0, 2, 4, 6, 8, 18, 30]
    edge = "    -----------"
    assert box.text.splitlines() == [edge, " ---I  +      I-----           *", edge]
    assert abcs.boxp([], True, False, 0, 1, 1).err == 1


def test_boxp_slips():
    # BOXP-1: the factor 1.58 would put the upper notch at 3.16, one column further.
    line = abcs.boxp([-2, -2, 2, 2], False, True, 0, 0, 0.1579).text
    assert line.index(")") == 1 + 19
    # BOXP-2: -9.01 is far outside, but shares its column with -8.99.
    y = [-9.01, -8.99, 0, 0, 1, 1, 2, 3, 3, 3, 3]
    assert abcs.boxes(y, line3=False).text[1] == "*"
