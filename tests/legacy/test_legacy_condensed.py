"""PLOT, on inputs that no recorded call covers."""

from edapac.legacy import abcs

X = [1, 2, 3, 4, 5]


def body(printed):
    return printed.text.splitlines()[5:]


def test_each_plot_decides_on_its_zero_marks():
    assert "00)-----------" in abcs.plot([-2, -1, 0, 1, 2], X).text
    assert body(abcs.plot([0, 1, 2, 3, 4], X, 5, 10))[-1] == " +  00)0"


def test_no_room_for_x_is_reported():
    abcs.cinit(1, 6)
    printed = abcs.plot(X, X, ymin=0, ymax=0)
    assert (printed.err, printed.text) == (8, "")
