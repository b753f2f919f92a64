"""``edapac smooth``."""

from argparse import Namespace
from typing import Any

import edapac as eda

from ..._files import DataFile
from .._analysis import Command, batch, given


def add_commands(commands: Any) -> None:
    smooth = Command(
        commands, "smooth", "resistant smoothing", "cow.csv --column chirps --smoother 3RSSH,twice"
    )
    smooth.takes_batch()
    smooth.takes_names("a label for each row of --output, such as its date")
    smooth.option("--smoother", help="spans 2 to 9, R, S, E, H and ,twice (default: 4253H,twice)")
    smooth.finish(_smooth, "the smooth and the rough", ("smooth", "rough"))


def _smooth(file: DataFile, arguments: Namespace) -> Any:
    return eda.smooth(batch(file, arguments), **given(arguments, "smoother"))
