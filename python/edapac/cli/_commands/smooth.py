"""``edapac smooth``."""

import edapac as eda

from ..._result import TabularResult
from .._analysis import Command, Commands
from .._inputs import Inputs


def add_commands(commands: Commands) -> None:
    smooth = Command(
        commands, "smooth", "resistant smoothing", "cow.csv --column chirps --smoother 3RSSH,twice"
    )
    smooth.takes_batch()
    smooth.takes_groups("smooth each group's values, in their order")
    smooth.takes_names("a label for each row of --output, such as its date")
    smooth.option("--smoother", help="spans 2 to 9, R, S, E, H and ,twice (default: 4253H,twice)")
    smooth.finish(_smooth, "the smooth and the rough", ("smooth", "rough"))


def _smooth(inputs: Inputs) -> TabularResult:
    return eda.smooth(inputs.batch(), **inputs.options("smoother"))
