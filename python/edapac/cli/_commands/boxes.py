"""``edapac boxplot``."""

from argparse import Namespace
from typing import Any

import numpy as np

import edapac as eda

from ..._files import DataFile
from .. import _selection
from .._analysis import (
    Command,
    given,
    reexpressed,
    refuse_unused,
)


def add_commands(commands: Any) -> None:
    box = Command(
        commands, "boxplot", "boxplots on one scale", "audits.csv --column percent --by region"
    )
    box.takes_batch(several=True)
    box.column("--by", help="the groups (default: a box for each numeric column)")
    box.column("--names", help="names for the outside values")
    box.option("--notch", action="store_true", help="mark an interval around each median")
    box.option("--lines", type=int, choices=(1, 3), help="lines to a box (default: 3)")
    box.option("--width", type=int, metavar="N", help="columns of text (default: 72)")
    box.finish(_boxplot, "a row for each box", ("boxes", "skeletal"))


def _boxplot(file: DataFile, arguments: Namespace) -> Any:
    options = given(arguments, "notch", "lines", "width")
    labelling = {key: getattr(arguments, key) for key in ("by", "names")}
    found = {key: file.find(name) for key, name in labelling.items() if name is not None}
    options |= {key: _selection.labels(file, column) for key, column in found.items()}
    wanted = arguments.column or [None]
    if wanted[1:]:
        refuse_unused(arguments, "with several columns", "by")
        columns = list(dict.fromkeys(map(file.find, wanted)))
    elif wanted[0] is None and arguments.by is None and file.has_header:
        columns = _selection.value_columns(file, tuple(found.values()))
        _selection.refuse_totals(file, columns if columns[1:] else [], "--column for each other")
    else:
        columns = []
    if columns[1:]:
        batches = {file.name(j): file.numbers(j) for j in columns}
        if len(batches) < len(columns):
            raise eda.EDAError("two columns have one name; rename one, or choose with --column")
        _selection.report_missing(np.concatenate(list(batches.values())))
        return eda.boxplot(
            {k: reexpressed(v, arguments.power) for k, v in batches.items()}, **options
        )
    values = _selection.batch(file, wanted[0], tuple(found.values()))
    _selection.report_missing(values, *([options["by"]] if "by" in options else []))
    return eda.boxplot(reexpressed(values, arguments.power), **options)
