"""Fitting a generalized lambda distribution to data or to given statistics."""

import math
import warnings
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, TypeVar, overload

import numpy as np

from ..._base.errors import EDAError, EDAWarning
from ..._base.options import choice, finite
from ..._base.types import Data, FloatArray, NanPolicy
from ..._data.batches import Stack, batch, frame, stack
from ..._text import label
from .fits import GeneralizedLambdaFit, GeneralizedLambdaFits
from .lambdas import NAMES
from .problem import MATCH_NAMES, MATCHES, NO_VARIANCE, SHAPE_NAMES, Match, Problem
from .roots import METHODS, Method
from .summary import Summary, field, summarize

_Option = TypeVar("_Option", bound=str)
FEWEST = 4
_POSITIVE = ("q3", "q4", "variance", "iqr")


@overload
def fit_generalized_lambda(
    y: Data = None,
    method: Method | None = None,
    *,
    match: Match | None = None,
    q3: float | None = None,
    q4: float | None = None,
    skewness: float | None = None,
    kurtosis: float | None = None,
    mean: float | None = None,
    variance: float | None = None,
    median: float | None = None,
    iqr: float | None = None,
    axis: None = None,
    nan_policy: NanPolicy = "raise",
) -> GeneralizedLambdaFit: ...


@overload
def fit_generalized_lambda(
    y: Data,
    method: Method | None = None,
    *,
    match: Match | None = None,
    axis: int,
    nan_policy: NanPolicy = "raise",
) -> GeneralizedLambdaFits: ...


def fit_generalized_lambda(
    y: Data = None,
    method: Method | None = None,
    *,
    match: Match | None = None,
    q3: float | None = None,
    q4: float | None = None,
    skewness: float | None = None,
    kurtosis: float | None = None,
    mean: float | None = None,
    variance: float | None = None,
    median: float | None = None,
    iqr: float | None = None,
    axis: int | None = None,
    nan_policy: NanPolicy = "raise",
) -> GeneralizedLambdaFit | GeneralizedLambdaFits:
    """Fit a generalized lambda distribution, by Mykytka and Ramberg's method or by moments.

    Two measures of shape fix lambda3 and lambda4, which are sought both positive and both
    negative. Of several roots, the one nearest the origin is taken, as in the paper;
    ``.solutions`` has them all. A centre and a spread then fix lambda1 and lambda2.

    Parameters
    ----------
    y : array_like, optional
        The sample, of at least 4 values. Leave it out to fit given statistics.
    method : {"q3q4", "moments"}, optional
        Match Q3 and Q4 (see `tail_means`), or the skewness and kurtosis. The default is "q3q4",
        unless `skewness` or `kurtosis` is given.
    match : {"mean-variance", "median-iqr"}, optional
        The centre and spread to match. The default is "mean-variance", unless `median` or `iqr`
        is given. Sample moments have divisor n, and quartiles are those of `numpy.quantile`.
    q3, q4, skewness, kurtosis : float, optional
        The shape to match, in place of the sample's. The Gaussian's kurtosis is 3.
    mean, variance, median, iqr : float, optional
        The centre and spread to match, in place of the sample's. Without `y` they are 0 and 1.
    axis : int, optional
        Fit every slice of `y` along this axis.
    nan_policy : {"raise", "omit"}
        What to do with missing values.

    Returns
    -------
    GeneralizedLambdaFit
        Or `GeneralizedLambdaFits`, with `axis`.

    Raises
    ------
    EDAError
        If no distribution has the statistics. With `axis`, such a batch gets NaN and a warning.

    Warns
    -----
    EDAWarning
        If the preferred root has no variance to match, and another is taken.

    Examples
    --------
    >>> fit_generalized_lambda(skewness=0, kurtosis=3).lambdas.round(4).tolist()
    [0.0, 0.1975, 0.1349, 0.1349]
    """
    offered = {"q3": q3, "q4": q4, "skewness": skewness, "kurtosis": kurtosis}
    offered |= {"mean": mean, "variance": variance, "median": median, "iqr": iqr}
    given = {
        name: finite(value, name, positive=name in _POSITIVE)
        for name, value in offered.items()
        if value is not None
    }
    method = _settle(method, "method", METHODS, SHAPE_NAMES, given)
    match = _settle(match, "match", MATCHES, MATCH_NAMES, given)
    if axis is not None:
        if given or y is None:
            raise EDAError("axis applies to data; pass y, and no statistics")
        return _fit_each(stack(y, axis, nan_policy=nan_policy, minimum=FEWEST), method, match)

    if y is None:
        if not given.keys() >= set(SHAPE_NAMES[method]):
            raise EDAError(f"pass the data as y, or give {' and '.join(SHAPE_NAMES[method])}")
        data = name = None
        problem = Problem(method, match, (math.nan, math.nan), 0.0, 1.0)
    else:
        sample = batch(y, nan_policy=nan_policy, minimum=FEWEST)
        problem = Problem.of(Summary(*summarize(sample.values)[0].tolist()), method, match)
        data, name = sample.values.copy(), sample.name
        if math.isnan(problem.shape[1]):
            raise EDAError("y is constant, so it has no shape to fit")
    problem = _overridden(problem, given)
    lambdas, passed_over = problem.solve()
    if passed_over:
        warnings.warn(NO_VARIANCE, EDAWarning, stacklevel=2)
    n = None if data is None else data.size
    statistics = problem.statistics | given
    return GeneralizedLambdaFit(lambdas, method, match, statistics, n, name, problem, data)


def _settle(
    value: Any,
    name: str,
    allowed: tuple[_Option, ...],
    uses: Mapping[str, tuple[str, str]],
    given: Mapping[str, float],
) -> _Option:
    """Check an option, or infer it from the statistics that were given."""
    implied = [option for option in allowed if given.keys() & uses[option]]
    chosen = (implied or allowed)[0] if value is None else choice(value, name, allowed)
    for option in implied:
        if option != chosen:
            stray = " and ".join(statistic for statistic in uses[option] if statistic in given)
            raise EDAError(
                f'{name}="{chosen}" uses {" and ".join(uses[chosen])}; '
                f'leave out {stray}, or use {name}="{option}" alone'
            )
    return chosen


def _overridden(problem: Problem, given: Mapping[str, float]) -> Problem:
    first, second = SHAPE_NAMES[problem.method]
    shape = given.get(first, problem.shape[0]), given.get(second, problem.shape[1])
    centre = given.get("mean", given.get("median", problem.centre))
    spread = math.sqrt(given["variance"]) if "variance" in given else problem.spread
    return replace(problem, shape=shape, centre=centre, spread=given.get("iqr", spread))


def solve_each(
    summaries: FloatArray, method: Method, match: Match
) -> tuple[FloatArray, dict[int, str], int]:
    """The lambdas of each sample, the reasons for failures, and the count of roots passed over."""
    lambdas = np.full((len(summaries), len(NAMES)), np.nan)
    failures, passed_over = {}, 0
    for position, row in enumerate(summaries.tolist()):
        try:
            lambdas[position], passed = Problem.of(Summary(*row), method, match).solve()
        except EDAError as error:
            failures[position] = str(error)
        else:
            passed_over += passed
    return lambdas, failures, passed_over


def _fit_each(batches: Stack, method: Method, match: Match) -> GeneralizedLambdaFits:
    summaries = summarize(batches.values, batches.has_missing)
    lambdas, reasons, passed_over = solve_each(summaries, method, match)
    failures = {_key(batches, position): why for position, why in reasons.items()}
    if failures:
        key, why = next(iter(failures.items()))
        message = (
            f"the lambdas are NaN for {len(reasons)} of {len(summaries)} batches (see .failures); "
            f"for batch {label(key)}, {why}"
        )
        warnings.warn(message, EDAWarning, stacklevel=3)
    if passed_over:
        message = f"for {passed_over} of {len(summaries)} batches, {NO_VARIANCE}"
        warnings.warn(message, EDAWarning, stacklevel=3)
    if batches.labels is None:
        shaped = lambdas.reshape(*batches.shape, len(NAMES))
    else:
        shaped = frame(lambdas, batches.labels, list(NAMES))
    statistics = {
        name: batches.per_batch(field(summaries, name), name)
        for name in MATCH_NAMES[match] + SHAPE_NAMES[method]
    }
    counts = batches.per_batch(field(summaries, "n").astype(np.int64), "n")
    return GeneralizedLambdaFits(shaped, method, match, statistics, counts, failures)


def _key(batches: Stack, position: int) -> Any:
    """A batch's label, if the labels tell the batches apart, or else its position."""
    if batches.labels is not None and batches.labels.is_unique:
        return batches.labels[position]
    if len(batches.shape) <= 1:
        return position
    return tuple(map(int, np.unravel_index(position, batches.shape)))
