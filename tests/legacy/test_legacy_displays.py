"""The routines without recorded calls, the slips, and inputs that the listings leave undefined."""

import numpy as np
import pytest

import edapac as eda
from edapac.legacy import abcs

X = [1, 2, 3, 4, 5]
TABLE = {"y": [1, 2, 3, 4], "rsub": [1, 1, 2, 2], "csub": [1, 2, 1, 2], "nr": 2, "nc": 2}
CODED = " - . \n . + \n  \n"


@pytest.fixture(autouse=True)
def page():
    abcs.cinit()
    yield
    abcs.cinit()


def body(printed):
    return printed.text.splitlines()[5:]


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


def test_zero_h_spread_at_an_extreme():
    assert abcs.boxes([5, 5, 5, 5, 9], line3=False).text.split() == ["+", "O"]
    assert abcs.boxes([1, 2, 3, 9], [1, 1, 1, 2], 2, False).text.split()[-3:] == ["2", ")", "+"]
    assert abcs.ctbl([5, 5, 5, 5, 9], [1] * 5, X, 1, 5).text == " . . . . P \n  \n"
    assert abcs.ctbl([5], [1], [1], 1, 1).text == " . \n  \n"
    assert abcs.plot(X, [5, 5, 5, 5, 9]).err == 0
    assert abcs.plot([5, 5, 5, 5, 9], X).err == 9
    assert abcs.plot(X, [5] * 5).err == 44
    assert abcs.plot([5] * 5, X).err == 45


@pytest.mark.parametrize(("groups", "err"), [(2, 0), (3, 1), (2**31 - 1, 1)])
def test_boxes_leaves_the_page_as_it_found_it(groups, err):
    assert abcs.boxes([1, 2, 3, 5], [1, 1, 2, 2], groups).err == err
    assert abcs.ctbl(**TABLE).text == CODED


def test_an_error_in_plot_leaves_no_unfinished_line():
    assert abcs.plot([1, 2, 3, 4, 1e20], X).err == 3
    assert abcs.ctbl(**TABLE).text == CODED


def test_each_plot_decides_on_its_zero_marks():
    assert "00)-----------" in abcs.plot([-2, -1, 0, 1, 2], X).text
    assert body(abcs.plot([0, 1, 2, 3, 4], X, 5, 10))[-1] == " +  00)0"


def test_no_room_for_x_is_reported():
    abcs.cinit(1, 6)
    printed = abcs.plot(X, X, ymin=0, ymax=0)
    assert (printed.err, printed.text) == (8, "")


@pytest.mark.parametrize(("row", "column"), [(3, 1), (0, 1), (1, -(2**31)), (2**31 - 1, 2**31 - 1)])
def test_a_cell_beyond_the_work_array_is_refused(row, column):
    assert abcs.ctbl([1, 2], [1, row], [1, column], 2, 2).err == 71


def test_ctbl_slips_and_limits():
    assert abcs.ctbl([1, 2], [1, 1], [1, 2], 2, 1).text == " . \n . \n  \n"
    assert abcs.ctbl([1], [1], [1], 2**31 - 1, 30).err == 73
    assert abcs.ctbl([1], [1], [1], 1, 2**31 - 1).err == 72
    assert abcs.ctbl([1, np.nan], [1, 1], [1, 2], 1, 2).err == 3


def test_unequal_lengths_are_refused():
    for call in (
        lambda: abcs.boxes(X, [1, 2], 2),
        lambda: abcs.plot(X, [1]),
        lambda: abcs.ctbl(X, X, [1], 5, 5),
    ):
        with pytest.raises(eda.EDAError, match="same length"):
            call()


def test_wild_input_gives_a_known_error_and_a_clean_page():
    rng = np.random.default_rng(11)
    wild = [np.nan, np.inf, -np.inf, 3e38, -3e38, 1e-45, 0, -0.0, 1, 2, 2, 1e9]
    for _ in range(500):
        n = rng.integers(9)
        x, y = np.where(
            rng.random((2, n)) < rng.random(), rng.choice(wild, (2, n)), rng.random((2, n))
        )
        a, b = rng.choice([1, 1, 1, 2, 2, 2, 0, -(2**31), 2**31 - 1], (2, n))
        abcs.cinit(1, rng.choice([2, 8, 72, 130]), 1e-6, rng.choice([100, 2**31 - 1]))
        assert abcs.boxes(y, a, rng.integers(4), True, True).err in (0, 1, 3, 8, 9, 31)
        assert abcs.boxp(y, True, True, *rng.choice(wild, 3)).err in (0, 1, 3)
        assert abcs.plot(y, x, 0, 0, *rng.integers(2, size=4)).err in (0, 3, 8, 9, 41, 44, 45)
        assert abcs.ctbl(y, a, b, *rng.integers(-1, 4, size=3)).err in (0, 1, 3, 71, 72)
        assert abcs.print().text == "  \n"
