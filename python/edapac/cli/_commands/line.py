"""``edapac line``."""

from argparse import Namespace
from typing import Any

import edapac as eda

from ..._files import DataFile
from .._analysis import Command, given, pairs, refuse_unused


def add_commands(commands: Any) -> None:
    line = Command(
        commands,
        "line",
        "resistant line",
        "cars.csv --x displacement --y mpg --ladder",
        "cars.csv --x displacement --y mpg --y-power -1 --output residuals.csv",
    )
    line.takes_pairs()
    line.takes_names("a label for each row of --output")
    line.option("--max-steps", type=int, metavar="N", help="the most slopes to try")
    line.option("--ladder", action="store_true", help="half-slope ratios at each pair of powers")
    line.finish(_line, "the fit and the residuals", ("fit", "residuals"))


def _line(file: DataFile, arguments: Namespace) -> Any:
    if arguments.ladder:
        refuse_unused(arguments, "with --ladder", "max_steps", "names")
        return eda.ladder_of_half_slopes(*pairs(file, arguments), **given(arguments))
    return eda.resistant_line(*pairs(file, arguments), **given(arguments, "max_steps"))
