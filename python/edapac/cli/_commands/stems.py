"""``edapac stem``."""

from argparse import Namespace

import edapac as eda

from ..._files import DataFile
from ..._result import TabularResult
from .._analysis import (
    Command,
    Commands,
    batch,
    given,
    number,
)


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


def _stem(file: DataFile, arguments: Namespace) -> TabularResult:
    options = given(arguments, "trim", "unit", "lines_per_stem", "width")
    return eda.stem_and_leaf(batch(file, arguments), **options)
