"""The commands for distribution shape: shape and fit."""

import edapac as eda

from ..._base.spelling import spelt_as
from ..._result import TabularResult
from .._analysis import Command, Commands, number
from .._inputs import Inputs, listed

# Each distribution's published estimator, and the options that belong to it.
_ESTIMATORS = {
    "g-and-h": ("fit_g_and_h", ("model", "a_select", "g_select", "rtol")),
    "generalized-lambda": ("fit_generalized_lambda", ("method", "match")),
    "tukey-lambda": ("lambda_correlation", ()),
}
_OWN_OPTIONS = ("model", "a_select", "g_select", "rtol", "match")
_GENERAL_METHODS = ("likelihood", "l-moments")  # those of fit_distribution, for every family

# What to type for each function that a message may recommend.
_FUNCTIONS = {
    "fit_distribution": "edapac fit --method likelihood",
    "compare_fits": "edapac fit --compare",
    "explore_shape": "edapac shape",
}
# The notes of --compare may recommend these, which belong to the other command.
_SHAPE_OPTIONS = {"g": "edapac shape --g", "h": "edapac shape --h"}


def add_commands(commands: Commands) -> None:
    shape = Command(
        commands,
        "shape",
        "skewness g and elongation h, from letter values",
        "incomes.csv --column income --g-degree 1",
        "incomes.csv --column income --by region",
    )
    shape.takes_batch()
    shape.takes_groups()
    shape.column("--p", help="cumulative probabilities, if the values are a table of quantiles")
    shape.option("--g-degree", type=int, metavar="N", help="of g in z squared (default: 0)")
    shape.option("--h-degree", type=int, metavar="N", help="of h in z squared (default: 0)")
    shape.option("--g", type=number, help="use this g instead of fitting it")
    shape.option("--h", type=number, help="use this h instead of fitting it")
    shape.option(
        "--semi-spread", choices=("upper", "lower", "both"), help="for B and h (default: upper)"
    )
    shape.finish(_shape, "the quantiles and their fit", ("qq", "g", "h", "density", "shapes"))

    fit = Command(
        commands,
        "fit",
        "fit a g-and-h, generalized lambda or Tukey lambda distribution",
        "incomes.csv --column income --model g",
        "yields.csv --distribution generalized-lambda --plot fit.png --kind density",
        "losses.csv --method likelihood --by region",
        "losses.csv --compare",
    )
    fit.takes_batch()
    fit.takes_groups("fit each group apart")
    fit.option("--distribution", "--family", choices=list(_ESTIMATORS), help="(default: g-and-h)")
    fit.option(
        "--method",
        choices=(*_GENERAL_METHODS, "q3q4", "moments"),
        help="the last two are for the generalized lambda (default: the published estimator)",
    )
    fit.option("--compare", action="store_true", help="rank every distribution and method")
    fit.option("--model", choices=("gh", "g", "h"), help="g-and-h: what to fit (default: gh)")
    fit.option("--a-select", metavar="RULE", help="g-and-h: optim, median, B.optim or h.optim")
    fit.option("--g-select", metavar="RULE", help="g-and-h: optim, median, B.optim or h.optim")
    fit.option("--rtol", type=number, help="g-and-h: a search tolerance free of the data's units")
    fit.option(
        "--match",
        choices=("mean-variance", "median-iqr"),
        help="generalized lambda: the centre and spread (default: mean-variance)",
    )
    kinds = ("qq", "density", "a", "g", "h", "b", "correlation", "shapes")
    fit.finish(_fit, "the quantiles and their fit", kinds)


def _shape(inputs: Inputs) -> TabularResult:
    options = inputs.options("g_degree", "h_degree", "g", "h", "semi_spread")
    besides = [inputs.file.find(name) for name in listed(inputs.arguments.p)]
    if besides:
        options["p"] = inputs.file.numbers(besides[0])
    with spelt_as(_FUNCTIONS):
        return eda.explore_shape(inputs.batch(*besides), **options)


def _fit(inputs: Inputs) -> TabularResult:
    function, options = _chosen_fit(inputs)
    with spelt_as(_FUNCTIONS | _SHAPE_OPTIONS):
        fit: TabularResult = getattr(eda, function)(inputs.batch(), **options)
    return fit


def _chosen_fit(inputs: Inputs) -> tuple[str, dict[str, object]]:
    """The function that the options ask for, and its keywords."""
    arguments = inputs.arguments
    if arguments.compare:
        inputs.refuse_unused("with --compare", "distribution", "method", "by", *_OWN_OPTIONS)
        return "compare_fits", inputs.options()
    if arguments.method in _GENERAL_METHODS:
        inputs.refuse_unused(f"with --method {arguments.method}", *_OWN_OPTIONS)
        family = arguments.distribution or "g-and-h"
        return "fit_distribution", {"family": family, **inputs.options("method")}
    implied = "generalized-lambda" if arguments.method or arguments.match else "g-and-h"
    distribution = arguments.distribution or implied
    for other, (_, names) in _ESTIMATORS.items():
        if other != distribution:
            inputs.refuse_unused(f"on the {distribution} distribution", *names)
    function, names = _ESTIMATORS[distribution]
    return function, inputs.options(*names)
