"""``edapac letter-values``."""

from argparse import Namespace
from typing import Any

import edapac as eda

from ..._files import DataFile
from .._analysis import (
    Command,
    batch,
    given,
    refuse_unused,
)


def add_commands(commands: Any) -> None:
    letters = Command(
        commands,
        "letter-values",
        "letter values, mids and spreads",
        "rain.csv --column ph --ladder",
    )
    letters.takes_batch()
    letters.option("--gaussian", action="store_true", help="compare the spreads with a Gaussian's")
    letters.option("--ladder", action="store_true", help="the mids at each power, for symmetry")
    letters.finish(_letter_values, "the letter values", ("boxes", "mids", "spreads", "qq"))


def _letter_values(file: DataFile, arguments: Namespace) -> Any:
    if arguments.ladder:
        refuse_unused(arguments, "with --ladder", "gaussian")
        return eda.ladder_of_mids(batch(file, arguments), **given(arguments))
    letters = eda.letter_values(batch(file, arguments), **given(arguments))
    return letters.compare_with_gaussian() if arguments.gaussian else letters
