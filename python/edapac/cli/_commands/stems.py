"""``edapac stem``."""

import edapac as eda

from ..._result import TabularResult
from .._analysis import Command, Commands, number
from .._inputs import Inputs


def add_commands(commands: Commands) -> None:
    stem = Command(commands, "stem", "stem-and-leaf display", "rain.csv --column ph --unit 0.01")
    stem.takes_batch()
    stem.takes_groups("show the groups on shared stems")
    stem.takes_frequencies()
    stem.option("--no-trim", dest="trim", action="store_false", help="no LO and HI lines")
    stem.option("--unit", type=number, help="what a leaf counts: a power of ten")
    stem.option("--lines-per-stem", type=int, choices=(1, 2, 5), help="how to stretch the stems")
    stem.option("--width", type=int, metavar="N", help="columns of text (default: 72)")
    stem.finish(_stem, "the lines", ("leaves", "histogram"))


def _stem(inputs: Inputs) -> TabularResult:
    options = inputs.options("trim", "unit", "lines_per_stem", "width")
    return eda.stem_and_leaf(inputs.batch(), **options)
