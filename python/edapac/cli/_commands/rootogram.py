"""``edapac rootogram``."""

import numpy as np

import edapac as eda

from ..._base.types import FloatArray
from ..._files import DataFile
from ..._result import TabularResult
from .._analysis import Command, Commands, number, number_list
from .._inputs import Inputs
from .._terminal import say


def add_commands(commands: Commands) -> None:
    root = Command(
        commands,
        "rootogram",
        "counts in bins against a fitted distribution or fitted counts",
        "rain.csv --column ph",
        "chest.csv --counts count --centers chest",
        "kicks.csv --column deaths --distribution poisson",
    )
    root.takes_batch()
    root.column("--counts", help="counts in bins, in place of raw values")
    root.column("--centers", help="the middle of each counted bin")
    root.column("--upper", help="the upper boundary of each counted bin; the last may be missing")
    root.column("--fitted", help="fitted counts, in place of the Gaussian's")
    root.option("--boundaries", type=number_list, metavar="A,B,...", help="where the bins meet")
    root.option(
        "--distribution",
        choices=("gaussian", "poisson", "negative-binomial"),
        help="what to fit (default: gaussian)",
    )
    root.option("--mean", type=number, help="of the curve (default: from the hinges)")
    root.option("--sd", type=number, help="of the curve (default: from the hinges)")
    root.option("--closed", choices=("left", "right"), help="the end that belongs to a bin")
    root.finish(
        _rootogram,
        "counts, fit and residuals",
        ("suspended", "rootogram", "histogram", "residuals", "double-root"),
    )


def _rootogram(inputs: Inputs) -> TabularResult:
    file, arguments = inputs.file, inputs.arguments
    options = inputs.options("boundaries", "distribution", "mean", "sd", "closed")
    is_discrete = arguments.distribution not in (None, "gaussian")
    if arguments.counts is None:
        inputs.refuse_unused("without --counts", "centers", "upper", "fitted")
        return eda.rootogram(inputs.batch(), **options)
    inputs.refuse_unused("with --counts", "column", "power")
    for key in ("counts", "fitted"):
        if getattr(arguments, key) is not None:
            options[key] = _complete(file, getattr(arguments, key))
    if arguments.centers is not None:
        inputs.refuse_unused("with --centers", "upper", "boundaries")
        centers = _complete(file, arguments.centers)
        order = centers.argsort()
        options |= {key: options[key][order] for key in ("counts", "fitted") if key in options}
        if is_discrete:
            options["counts"] = {"value": centers[order], arguments.counts: options["counts"]}
        else:
            options["boundaries"] = _half_way(centers[order])
    elif arguments.upper is not None:
        inputs.refuse_unused("with --upper", "boundaries")
        options["boundaries"] = _complete(file, arguments.upper, spare_last=True)
    elif arguments.boundaries is None and is_discrete:
        say("the counts are taken as those of 0, 1, 2 and so on; --centers gives other values")
    elif arguments.boundaries is None and arguments.fitted is None:
        say("the bins are taken as equal and numbered; --centers or --upper places them")
    return eda.rootogram(**options)


def _half_way(centers: FloatArray) -> FloatArray:
    """The boundaries between bins whose middles are in increasing order."""
    steps = np.diff(centers)
    if not steps.all():
        raise eda.EDAError(f"--centers has {centers[steps.argmin()]:.15g} twice; add its counts")
    if not np.allclose(steps, steps[:1], rtol=0.01, atol=0):
        say(
            "--centers are unevenly spaced, so the bins are unequal and meet half way between "
            "them; if a value never occurs, give it a row with the count 0"
        )
    return centers[:-1] / 2 + centers[1:] / 2


def _complete(file: DataFile, name: str, *, spare_last: bool = False) -> FloatArray:
    """A column with a value for every bin, since a bin cannot be left out."""
    values = file.numbers(file.find(name))[: -1 if spare_last else None]
    if np.isnan(values).any():
        row = file.row_number(int(np.isnan(values).argmax()))
        raise eda.EDAError(f"row {row}: {name!r} is missing, but every bin needs one; fill it in")
    return values
