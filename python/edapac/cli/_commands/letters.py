"""``edapac letter-values``."""

import edapac as eda

from ..._result import TabularResult
from .._analysis import Command, Commands
from .._inputs import Inputs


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


def _letter_values(inputs: Inputs) -> TabularResult:
    if inputs.arguments.ladder:
        inputs.refuse_unused("with --ladder", "gaussian", "by", "frequencies")
        return eda.ladder_of_mids(inputs.batch(), **inputs.options())
    letters = eda.letter_values(inputs.batch(), **inputs.options())
    if not inputs.arguments.gaussian:
        return letters
    if isinstance(letters, eda.Grouped):
        return letters._map(eda.LetterValues.compare_with_gaussian)
    return letters.compare_with_gaussian()
