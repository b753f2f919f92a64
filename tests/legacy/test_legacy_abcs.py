"""What the book's routines have in common, on inputs that no recorded call covers."""

import numpy as np
import pytest

from edapac import EDAError
from edapac.legacy import abcs

X = [1, 2, 3, 4, 5]
TABLE = {"y": [1, 2, 3, 4], "rsub": [1, 1, 2, 2], "csub": [1, 2, 1, 2], "nr": 2, "nc": 2}
CODED = " - . \n . + \n  \n"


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


def test_unequal_lengths_are_refused():
    for call in (
        lambda: abcs.boxes(X, [1, 2], 2),
        lambda: abcs.plot(X, [1]),
        lambda: abcs.ctbl(X, X, [1], 5, 5),
    ):
        with pytest.raises(EDAError, match="same length"):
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


def test_arrays_of_unequal_length_are_refused():
    with pytest.raises(EDAError, match="same length"):
        abcs.rline(X, X[1:])
    with pytest.raises(EDAError, match="same length"):
        abcs.medpol([1, 2], [1], [1, 1], nr=1, nc=1)
