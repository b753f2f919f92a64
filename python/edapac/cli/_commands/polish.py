"""``edapac polish``."""

import edapac as eda

from ..._result import TabularResult
from .._analysis import TABLE_EXAMPLES, Command, Commands, number
from .._inputs import Inputs


def add_commands(commands: Commands) -> None:
    polish = Command(commands, "polish", "median polish of a two-way table", *TABLE_EXAMPLES)
    polish.takes_table()
    polish.takes_groups("polish a table for each group")
    polish.option(
        "--half-steps",
        type=int,
        metavar="N",
        help="the number of sweeps (default: 4, or with --eps at most 20)",
    )
    polish.option("--converge", action="store_true", help="sweep until nothing changes")
    polish.option("--eps", type=number, help="stop early by R's rule (R has 0.01)")
    polish.option(
        "--no-center",
        dest="center",
        action="store_false",
        help="leave out the last centring, as R does",
    )
    polish.option("--start", choices=("rows", "columns"), help="sweep these first (default: rows)")
    polish.finish(
        _polish,
        "the fit, the residuals and the comparison values",
        ("diagnostic", "residuals", "effects", "two-way"),
    )


def _polish(inputs: Inputs) -> TabularResult:
    options = inputs.options("half_steps", "eps", "center", "start")
    if inputs.arguments.converge:
        inputs.refuse_unused("with --converge", "half_steps")
        options["half_steps"] = None
    return eda.median_polish(**inputs.table(), **options)
