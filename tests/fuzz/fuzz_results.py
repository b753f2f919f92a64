"""What must hold of any result: it prints, converts and pickles, and its numbers are numbers."""

import dataclasses
import inspect
import json
import pickle
import re
from contextlib import suppress
from functools import cache, cached_property

import numpy as np
from fuzz_targets import require

import edapac as eda
from edapac._result import Result

METHOD_ARGUMENTS = {
    "chi_square": lambda draw: (draw.pick(None, np.sort(draw.values(draw.size(5, 12)))),),
    "compare_with_gaussian": lambda draw: (),
    "moment": lambda draw: (draw.whole(0, 6),),
    "predict": lambda draw: (draw.batch(most=9)[0],),
    "quantile": lambda draw: (draw.dressed(draw.probabilities(4)),),
    "steps": lambda draw: (),
}
HANDLED_APART = {"plot", "text", "to_dict", "to_frame"}


def _parts(**by_class):
    return {f"{cls}.{name}" for cls, names in by_class.items() for name in names.split()}


# The parts that are documented to be NaN or infinite on ordinary data: the density of an open bin,
# the ratio to a level half, a moment that diverges, and the like.
_UNBOUNDED = _parts(
    BatchGoodness="ks anderson_darling",  # a batch with h below 0 has no distribution
    ChiSquareTable="contributions chi_square p_value",
    DistributionFit="standard_errors log_likelihood",
    Goodness="anderson_darling",
    CodedTable="values",
    GAndHFit="g_p_sd",
    LadderOfHalfSlopes="ratios x_power y_power",
    LambdaFitStudy="statistics fits distances population",
    LambdaOrderStatistics="means variances covariances product_moments",
    MedianPolish="comparison_values suggested_power",  # of some of many tables
    ResistantLine="summary_points half_slopes half_slope_ratio",
    Rootogram="widths densities rootogram_residuals chi_square p_value chi_square_p_value "
    "likelihood_ratio likelihood_ratio_p_value",
    ShapeAnalyses="increasing_between",
    ShapeAnalysis="increasing_between g_p log_spreads",
    TailMeans="q3",
)
# The parts whose true value can be beyond float64. fuzz_units checks that it then is.
_MAY_OVERFLOW = _parts(
    Box="inner_fences outer_fences notch",
    CodedTable="inner_fences outer_fences",
    CondensedPlot="x_range y_range x_step y_step",
    GAndHFit="fitted_quantiles",
    GaussianComparison="spreads sigmas",
    GeneralizedLambdaFit="statistics fitted_quantiles",
    GeneralizedLambdaFits="statistics",
    Goodness="tails",
    LetterValues="spreads",
    ResistantLine="bounds",
    ShapeAnalysis="fitted_lower fitted_upper fitted_quantiles "
    "lower_semi_spreads upper_semi_spreads",
    SpreadLine="x y intercept slope b",
    StemAndLeaf="edges",
)
_DRAWN_WITH_ASTERISKS = (eda.Boxplot, eda.CondensedPlot, eda.Grouped)
_OVERFLOWED_FIELD = re.compile(r"\*\*|\bnan\b", re.IGNORECASE)


@cache
def members(cls):
    """The names of the public fields and properties of a result class, and of its methods."""
    public = {name for name in dir(cls) if name[0] != "_"} - HANDLED_APART
    fields = [field.name for field in dataclasses.fields(cls) if field.name[0] != "_"]
    lazy = [n for n in public if isinstance(getattr(cls, n), property | cached_property)]
    methods = [name for name in public if inspect.isfunction(getattr(cls, name))]
    return fields, sorted(lazy), sorted(methods)


def examine(result, draw, excused):
    """Check a top-level result. `excused` says whether a warning or a gap explains a NaN."""
    if isinstance(result, eda.Grouped):
        examine(draw.choice(list(result.values())), draw, excused)
        if draw.chance(0.2):
            _examine_text(result)
            with suppress(eda.EDAError):
                _examine_copies(result)
    if not dataclasses.is_dataclass(result) or (isinstance(result, eda.Box) and result.n == 0):
        return
    fields, lazy, methods = members(type(result))
    thorough = draw.chance(0.15)
    for name in fields + lazy * thorough:
        with suppress(eda.EDAError):
            _examine_part(f"{type(result).__name__}.{name}", getattr(result, name), draw, excused)
    if isinstance(result, Result) and (thorough or draw.chance(0.2)):
        _examine_text(result)
    if thorough and isinstance(result, Result):
        with suppress(eda.EDAError):  # of a derived part that overflows
            _examine_copies(result)
        for name in methods:
            with suppress(eda.EDAError):
                examine(getattr(result, name)(*METHOD_ARGUMENTS[name](draw)), draw, excused)


def _examine_part(name, part, draw, excused):
    if dataclasses.is_dataclass(part):
        examine(part, draw, excused)
    elif isinstance(part, tuple | list):
        for item in part[:6] if not name.endswith("labels") else ():
            _examine_part(name, item, draw, excused)
    elif isinstance(part, dict):
        _examine_part(name, list(part.values()), draw, excused)
    elif isinstance(part, float) or hasattr(part, "__array__"):
        numbers = np.asarray(part)
        if numbers.dtype.kind != "f" or name in _UNBOUNDED or np.isfinite(numbers).all():
            return
        require(excused or not np.isnan(numbers).any(), f"{name} is NaN")
        may_overflow = name in _MAY_OVERFLOW and not draw.tame
        require(excused or may_overflow or not np.isinf(numbers).any(), f"{name} is infinite")


def _examine_text(result):
    text = str(result)
    require(text.strip() and not text.endswith("\n"), "the display is blank, or ends in a newline")
    require(text.replace("\n", "").isprintable(), "the display has a control character")
    if not isinstance(result, _DRAWN_WITH_ASTERISKS):
        body = text.partition("\nNOTE: ")[0]
        require(not _OVERFLOWED_FIELD.search(body), "the display has asterisks or NaN for a number")
    require("<b>" not in result._repr_html_(), "a label became markup")


def _examine_copies(result):
    copy = pickle.loads(pickle.dumps(result))
    vars(copy).pop("text", None)
    require(str(copy) == str(result), "pickling changes the display")
    json.dumps(result.to_dict(), allow_nan=False)
    if hasattr(result, "to_frame"):
        result.to_frame()
