"""``edapac line``."""

import edapac as eda

from ..._result import TabularResult
from .._analysis import Command, Commands
from .._inputs import Inputs


def add_commands(commands: Commands) -> None:
    line = Command(
        commands,
        "line",
        "resistant line",
        "cars.csv --x displacement --y mpg --ladder",
        "cars.csv --x displacement --y mpg --y-power -1 --output residuals.csv",
    )
    line.takes_pairs()
    line.takes_groups("fit a line to each group")
    line.takes_names("a label for each row of --output")
    line.option(
        "--intercept",
        choices=("median-residual", "summary-points"),
        help="as in the book's programs (the default), or as in its hand method",
    )
    line.option("--max-steps", type=int, metavar="N", help="the most slopes to try")
    line.option("--ladder", action="store_true", help="half-slope ratios at each pair of powers")
    line.finish(_line, "the fit and the residuals", ("fit", "residuals", "lines"))


def _line(inputs: Inputs) -> TabularResult:
    if inputs.arguments.ladder:
        inputs.refuse_unused("with --ladder", "max_steps", "intercept", "names", "by")
        return eda.ladder_of_half_slopes(*inputs.pairs(), **inputs.options())
    return eda.resistant_line(*inputs.pairs(), **inputs.options("max_steps", "intercept"))
