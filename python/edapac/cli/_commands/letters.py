"""``edapac letter-values``."""

from argparse import Namespace

import edapac as eda

from ..._files import DataFile
from ..._result import TabularResult
from .._analysis import (
    Command,
    Commands,
    batch,
    given,
    refuse_unused,
)


def add_commands(commands: Commands) -> None:
    letters = Command(
        commands,
        "letter-values",
        "letter values, mids and spreads",
        "rain.csv --column ph --ladder",
    )
    letters.takes_batch()
    letters.takes_groups()
    letters.takes_frequencies()
    letters.option("--gaussian", action="store_true", help="compare the spreads with a Gaussian's")
    letters.option("--ladder", action="store_true", help="the mids at each power, for symmetry")
    letters.finish(
        _letter_values,
        "the letter values",
        ("boxes", "mids", "spreads", "qq", "symmetry", "two-batch"),
    )


def _letter_values(file: DataFile, arguments: Namespace) -> TabularResult:
    if arguments.ladder:
        refuse_unused(arguments, "with --ladder", "gaussian", "by", "frequencies")
        return eda.ladder_of_mids(batch(file, arguments), **given(arguments))
    letters = eda.letter_values(batch(file, arguments), **given(arguments))
    if not arguments.gaussian:
        return letters
    if isinstance(letters, eda.Grouped):
        return letters._map(eda.LetterValues.compare_with_gaussian)
    return letters.compare_with_gaussian()
