"""``edapac plot``."""

import edapac as eda

from ..._result import TabularResult
from .._analysis import Command, Commands, number
from .._inputs import Inputs


def add_commands(commands: Commands) -> None:
    plot = Command(commands, "plot", "condensed x-y plot", "births.csv --x year --y birthrate")
    plot.takes_pairs()
    plot.option("--lines", type=int, metavar="N", help="the most lines (default: 10)")
    plot.option("--characters", type=int, metavar="N", help="digits to a line (default: 10)")
    for flag in ("--xbounds", "--ybounds"):
        plot.option(flag, type=number, nargs=2, metavar=("LOW", "HIGH"), help="the range to show")
    plot.option("--width", type=int, metavar="N", help="columns of text (default: 72)")
    plot.finish(_plot, "the points", ("points", "symbols"))


def _plot(inputs: Inputs) -> TabularResult:
    options = inputs.options("lines", "characters", "xbounds", "ybounds", "width")
    return eda.condensed_plot(*inputs.pairs(), **options)
