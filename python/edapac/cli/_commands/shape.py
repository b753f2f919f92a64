"""The commands for distribution shape: shape and fit."""

from argparse import Namespace
from typing import Any

import edapac as eda

from ..._files import DataFile
from .._analysis import Command, batch, given, number, refuse_unused

# Each distribution's function, and the options that belong to it.
_FITS = {
    "g-and-h": ("fit_g_and_h", ("model", "a_select", "g_select", "rtol")),
    "generalized-lambda": ("fit_generalized_lambda", ("method", "match")),
    "tukey-lambda": ("lambda_correlation", ()),
}


def add_commands(commands: Any) -> None:
    shape = Command(
        commands,
        "shape",
        "skewness g and elongation h, from letter values",
        "incomes.csv --column income --g-degree 1",
    )
    shape.takes_batch()
    shape.column("--p", help="cumulative probabilities, if the values are a table of quantiles")
    shape.option("--g-degree", type=int, metavar="N", help="of g in z squared (default: 0)")
    shape.option("--h-degree", type=int, metavar="N", help="of h in z squared (default: 0)")
    shape.option("--g", type=number, help="use this g instead of fitting it")
    shape.option("--h", type=number, help="use this h instead of fitting it")
    shape.option(
        "--semi-spread", choices=("upper", "lower", "both"), help="for B and h (default: upper)"
    )
    shape.finish(_shape, "the quantiles and their fit", ("qq", "g", "h", "density"))

    fit = Command(
        commands,
        "fit",
        "fit a g-and-h, generalized lambda or Tukey lambda distribution",
        "incomes.csv --column income --model g",
        "yields.csv --distribution generalized-lambda --plot fit.png --kind density",
    )
    fit.takes_batch()
    fit.option("--distribution", choices=list(_FITS), help="(default: g-and-h)")
    fit.option("--model", choices=("gh", "g", "h"), help="g-and-h: what to fit (default: gh)")
    fit.option("--a-select", metavar="RULE", help="g-and-h: optim, median, B.optim or h.optim")
    fit.option("--g-select", metavar="RULE", help="g-and-h: optim, median, B.optim or h.optim")
    fit.option("--rtol", type=number, help="g-and-h: a search tolerance free of the data's units")
    fit.option("--method", choices=("q3q4", "moments"), help="generalized lambda (default: q3q4)")
    fit.option(
        "--match",
        choices=("mean-variance", "median-iqr"),
        help="generalized lambda: the centre and spread (default: mean-variance)",
    )
    fit.finish(
        _fit, "the quantiles and their fit", ("qq", "density", "a", "g", "h", "b", "correlation")
    )


def _shape(file: DataFile, arguments: Namespace) -> Any:
    options = given(arguments, "g_degree", "h_degree", "g", "h", "semi_spread")
    besides: tuple[int, ...] = ()
    if arguments.p is not None:
        besides = (file.find(arguments.p),)
        options["p"] = file.numbers(besides[0])
    return eda.explore_shape(batch(file, arguments, besides), **options)


def _fit(file: DataFile, arguments: Namespace) -> Any:
    implied = "generalized-lambda" if arguments.method or arguments.match else "g-and-h"
    distribution = arguments.distribution or implied
    for other, (_, names) in _FITS.items():
        if other != distribution:
            refuse_unused(arguments, f"on the {distribution} distribution", *names)
    function, names = _FITS[distribution]
    return getattr(eda, function)(batch(file, arguments), **given(arguments, *names))
