"""The commands that display a batch: stem, letter-values, boxplot and rootogram."""

from argparse import Namespace
from typing import Any

import numpy as np

import edapac as eda

from .._files import DataFile
from . import _selection
from ._analysis import Command, batch, given, number, number_list, reexpressed, refuse_unused
from ._terminal import say

_WIDTH: dict[str, Any] = {"type": int, "metavar": "N", "help": "columns of text (default: 72)"}


def add_commands(commands: Any) -> None:
    stem = Command(commands, "stem", "stem-and-leaf display", "rain.csv --column ph --unit 0.01")
    stem.takes_batch()
    stem.option("--no-trim", dest="trim", action="store_false", help="no LO and HI lines")
    stem.option("--unit", type=number, help="what a leaf counts: a power of ten")
    stem.option("--lines-per-stem", type=int, choices=(1, 2, 5), help="how to stretch the stems")
    stem.option("--width", **_WIDTH)
    stem.finish(_stem, "the lines", ("leaves", "histogram"))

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

    box = Command(
        commands, "boxplot", "boxplots on one scale", "audits.csv --column percent --by region"
    )
    box.takes_batch(several=True)
    box.column("--by", help="the groups (default: a box for each numeric column)")
    box.column("--names", help="names for the outside values")
    box.option("--notch", action="store_true", help="mark an interval around each median")
    box.option("--lines", type=int, choices=(1, 3), help="lines to a box (default: 3)")
    box.option("--width", **_WIDTH)
    box.finish(_boxplot, "a row for each box", ("boxes", "skeletal"))

    root = Command(
        commands,
        "rootogram",
        "counts in bins against a Gaussian curve or fitted counts",
        "rain.csv --column ph",
        "chest.csv --counts count --centers chest",
    )
    root.takes_batch()
    root.column("--counts", help="counts in bins, in place of raw values")
    root.column("--centers", help="the middle of each counted bin")
    root.column("--upper", help="the upper boundary of each counted bin; the last may be missing")
    root.column("--fitted", help="fitted counts, in place of the Gaussian's")
    root.option("--boundaries", type=number_list, metavar="A,B,...", help="where the bins meet")
    root.option("--mean", type=number, help="of the curve (default: from the hinges)")
    root.option("--sd", type=number, help="of the curve (default: from the hinges)")
    root.option("--closed", choices=("left", "right"), help="the end that belongs to a bin")
    root.finish(
        _rootogram,
        "counts, fit and residuals",
        ("suspended", "rootogram", "histogram", "residuals", "double-root"),
    )


def _stem(file: DataFile, arguments: Namespace) -> Any:
    options = given(arguments, "trim", "unit", "lines_per_stem", "width")
    return eda.stem_and_leaf(batch(file, arguments), **options)


def _letter_values(file: DataFile, arguments: Namespace) -> Any:
    if arguments.ladder:
        refuse_unused(arguments, "with --ladder", "gaussian")
        return eda.ladder_of_mids(batch(file, arguments), **given(arguments))
    letters = eda.letter_values(batch(file, arguments), **given(arguments))
    return letters.compare_with_gaussian() if arguments.gaussian else letters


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


def _rootogram(file: DataFile, arguments: Namespace) -> Any:
    options = given(arguments, "boundaries", "mean", "sd", "closed")
    if arguments.counts is None:
        refuse_unused(arguments, "without --counts", "centers", "upper", "fitted")
        return eda.rootogram(batch(file, arguments), **options)
    refuse_unused(arguments, "with --counts", "column", "power")
    for key in ("counts", "fitted"):
        if getattr(arguments, key) is not None:
            options[key] = _complete(file, getattr(arguments, key))
    if arguments.centers is not None:
        refuse_unused(arguments, "with --centers", "upper", "boundaries")
        centers = _complete(file, arguments.centers)
        options["boundaries"] = centers[:-1] / 2 + centers[1:] / 2
    elif arguments.upper is not None:
        refuse_unused(arguments, "with --upper", "boundaries")
        options["boundaries"] = _complete(file, arguments.upper, spare_last=True)
    elif arguments.boundaries is None and arguments.fitted is None:
        say("the bins are taken as equal and numbered; --centers or --upper places them")
    return eda.rootogram(**options)


def _complete(file: DataFile, name: str, *, spare_last: bool = False) -> Any:
    """A column with a value for every bin, since a bin cannot be left out."""
    values = file.numbers(file.find(name))[: -1 if spare_last else None]
    if np.isnan(values).any():
        row = file.rows[int(np.isnan(values).argmax())].number
        raise eda.EDAError(f"row {row}: {name!r} is missing, but every bin needs one; fill it in")
    return values
