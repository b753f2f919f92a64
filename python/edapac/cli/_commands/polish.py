"""``edapac polish``."""

from argparse import Namespace
from typing import Any

import edapac as eda

from ..._files import DataFile
from .._analysis import TABLE_EXAMPLES, Command, given, refuse_unused, table


def add_commands(commands: Any) -> None:
    polish = Command(commands, "polish", "median polish of a two-way table", *TABLE_EXAMPLES)
    polish.takes_table()
    polish.option("--half-steps", type=int, metavar="N", help="the number of sweeps (default: 4)")
    polish.option("--converge", action="store_true", help="sweep until nothing changes")
    polish.option("--start", choices=("rows", "columns"), help="sweep these first (default: rows)")
    polish.finish(
        _polish,
        "the fit, the residuals and the comparison values",
        ("diagnostic", "residuals", "effects"),
    )


def _polish(file: DataFile, arguments: Namespace) -> Any:
    options = given(arguments, "half_steps", "start")
    if arguments.converge:
        refuse_unused(arguments, "with --converge", "half_steps")
        options["half_steps"] = None
    return eda.median_polish(**table(file, arguments), **options)
