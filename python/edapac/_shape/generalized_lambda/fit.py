"""Fitting a generalized lambda distribution to data or to given statistics."""

from collections.abc import Mapping
from typing import TypeVar

from ... import _data
from ..._base.errors import EDAError, warn
from ..._base.options import choice, finite
from ..._base.spelling import argument, spell
from ..._base.types import Data, FloatArray, NanPolicy
from ..._fortran import core as fortran
from ..._grouped import Grouped, answer
from ..._result import cautioned
from ..distributions.search import caution_if_poor
from ..estimates import FEWEST_VALUES, TRY_LIKELIHOOD, takes_axis_or_by
from ..threads import in_blocks
from .fits import GeneralizedLambdaFit, GeneralizedLambdaFits
from .lambdas import NAMES, members_of
from .matching import MATCHES, METHODS, Match, Matching, Method

_Option = TypeVar("_Option", bound=str)
_POSITIVE = ("q3", "q4", "variance", "iqr")
_NO_VARIANCE = (
    "the root nearest the origin has no variance, so a distant one with bounded tails was taken; "
    'pass {match="median-iqr"} for the long-tailed fit'
)


@takes_axis_or_by(GeneralizedLambdaFit, GeneralizedLambdaFits)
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
    by: Data = None,
    axis: int | None = None,
    data: Data = None,
    nan_policy: NanPolicy = "raise",
) -> GeneralizedLambdaFit | GeneralizedLambdaFits | Grouped[GeneralizedLambdaFit]:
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
    by : array_like, frame or list of str, optional
        Labels that divide `y` into groups, each of which is fitted.
    axis : int, optional
        Fit every slice of `y` along this axis.
    data : frame or mapping, optional
        Strings then name its columns.
    nan_policy : {"raise", "omit"}
        What to do with missing values.

    Returns
    -------
    GeneralizedLambdaFit
        With `by`, a `Grouped` of them; with `axis`, `GeneralizedLambdaFits`.

    Raises
    ------
    EDAError
        If no distribution has the statistics. Among many batches, that is only a warning.

    Warns
    -----
    EDAWarning
        If the fit is poor, or if the preferred root has no variance and another is taken.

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
    matching = Matching(
        _settle(method, "method", METHODS, given), _settle(match, "match", MATCHES, given)
    )
    if (by is not None and y is None) or (axis is not None and (given or y is None)):
        option = argument("axis" if by is None else "by")
        raise EDAError(
            spell("{option} applies to data; pass {y}, and no statistics", option=option)
        )
    if y is None:
        return _fit_statistics(matching, given)

    batch = _data.batch(
        y, by=by, axis=axis, data=data, nan_policy=nan_policy, minimum=FEWEST_VALUES
    )
    options = (matching.arranged(given), *matching.for_fortran)
    statistics, lambdas, passed_over, statuses = in_blocks(
        fortran.fit_lambda_batches, batch.values, batch.ends, options=options
    )
    if batch.axis is not None:  # A batch that has no fit keeps its statistics.
        found = {
            name: batch.per_batch(row, name) for name, row in matching.named(statistics).items()
        }
    failed = statuses.nonzero()[0].tolist()
    errors = {k: matching.error(statuses[k], statistics[:, k]) for k in failed}
    batch.fail_each(errors, must_answer=False)
    if passed_over.any():
        batch.caution(passed_over != 0, spell(_NO_VARIANCE))
    caution_if_poor(batch, members_of(lambdas.T), matching.method, TRY_LIKELIHOOD)

    def named(one: _data.Batch) -> GeneralizedLambdaFit:
        k = one.number
        return _named(lambdas[:, k], matching, statistics[:, k], given, one.own_copy())

    if batch.axis is None:
        return answer(batch, named)
    fits = GeneralizedLambdaFits(
        lambdas=batch.per_batch(lambdas.T, columns=NAMES),
        method=matching.method,
        match=matching.match,
        statistics=found,
        n=batch.size_of_each(),
        failures=batch.failures,
        _sample=batch.own_copy(),
    )
    return cautioned(fits, batch)


def _fit_statistics(matching: Matching, given: Mapping[str, float]) -> GeneralizedLambdaFit:
    first, second = METHODS[matching.method]
    if first not in given or second not in given:
        wanted = f"{argument(first)} and {argument(second)}"
        raise EDAError(f"pass the data as {argument('y')}, or give {wanted}")
    statistics = matching.arranged({"mean": 0, "variance": 1, "median": 0, "iqr": 1, **given})
    solutions, passed_over, failure = fortran.lambda_solutions(statistics, 1, *matching.for_fortran)
    if failure:
        raise matching.error(failure, statistics)
    if passed_over:
        warn(spell(_NO_VARIANCE))
    return _named(solutions[:, 0], matching, statistics, given, None)


def _named(
    lambdas: FloatArray,
    matching: Matching,
    statistics: FloatArray,
    given: Mapping[str, float],
    sample: _data.Batch | None,
) -> GeneralizedLambdaFit:
    return GeneralizedLambdaFit(
        lambdas=lambdas,
        method=matching.method,
        match=matching.match,
        statistics=matching.named(statistics.tolist()) | dict(given),
        n=sample.values.size if sample else None,
        name=sample.name if sample else None,
        _matched=statistics,
        _sample=sample,
    )


def _settle(
    value: _Option | None,
    name: str,
    uses: Mapping[_Option, tuple[str, str]],
    given: Mapping[str, float],
) -> _Option:
    """Check an option, or infer it from the given statistics that one choice `uses`."""
    implied = [option for option in uses if given.keys() & uses[option]]
    chosen = (implied or list(uses))[0] if value is None else choice(value, name, list(uses))
    for option in implied:
        if option != chosen:
            stray = " and ".join(argument(used) for used in uses[option] if used in given)
            now, instead = (argument(f'{name}="{one}"') for one in (chosen, option))
            needed = " and ".join(uses[chosen])
            raise EDAError(f"{now} uses {needed}; leave out {stray}, or use {instead} alone")
    return chosen
