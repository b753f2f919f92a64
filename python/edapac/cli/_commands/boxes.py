"""``edapac boxplot`` and ``edapac spread-vs-level``."""

import numpy as np

import edapac as eda

from ..._base.types import Data
from ..._result import TabularResult
from .. import _selection
from .._analysis import Command, Commands
from .._inputs import Inputs, listed, reexpressed


def add_commands(commands: Commands) -> None:
    box = Command(
        commands, "boxplot", "boxplots on one scale", "audits.csv --column percent --by region"
    )
    box.takes_batch(several=True)
    box.takes_groups("the groups (default: a box for each numeric column)")
    box.takes_frequencies()
    box.column("--names", help="names for the outside values")
    box.option("--notch", action="store_true", help="mark an interval around each median")
    box.option("--lines", type=int, choices=(1, 3), help="lines to a box (default: 3)")
    box.option("--width", type=int, metavar="N", help="columns of text (default: 72)")
    box.finish(_boxplot, "a row for each box", ("boxes", "skeletal"))

    spread = Command(
        commands,
        "spread-vs-level",
        "the power that makes the spreads of groups equal",
        "poisons.csv --column time --by poison --by treatment",
    )
    spread.takes_batch(several=True)
    spread.takes_groups("the groups (default: each numeric column)")
    spread.takes_frequencies()
    spread.finish(_spread_vs_level, "a row for each group")


def _boxplot(inputs: Inputs) -> TabularResult:
    options = inputs.options("notch", "lines", "width")
    if inputs.arguments.names is None:
        return eda.boxplot(_batches(inputs), **options)
    names = inputs.file.find(inputs.arguments.names)
    values = _batches(inputs, names)
    return eda.boxplot(values, names=_selection.row_names(inputs.file, names), **options)


def _spread_vs_level(inputs: Inputs) -> TabularResult:
    return eda.spread_vs_level(_batches(inputs), **inputs.options())


def _batches(inputs: Inputs, *besides: int) -> Data:
    """One column of values, or a mapping of several."""
    file, wanted, columns = inputs.file, listed(inputs.arguments.column), []
    if wanted[1:]:
        inputs.refuse_unused("with several columns", "by", "frequencies")
        columns = list(dict.fromkeys(map(file.find, wanted)))
    elif not wanted and not inputs.grouping and file.has_header:
        columns = _selection.value_columns(file, besides)
        _selection.refuse_totals(file, columns if columns[1:] else [], "--column for each other")
    if not columns[1:]:
        return inputs.batch(*besides)
    batches = {file.name(j): file.numbers(j) for j in columns}
    if len(batches) < len(columns):
        raise eda.EDAError("two columns have one name; rename one, or choose with --column")
    _selection.report_missing(np.concatenate(list(batches.values())))
    return {name: reexpressed(values, inputs.arguments.power) for name, values in batches.items()}
