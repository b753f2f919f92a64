"""Tail means, Q3 and Q4, of samples and of distributions."""

import warnings
from typing import Any

import numpy as np

from ..._base.errors import EDAError, EDAWarning
from ..._base.options import finite
from ..._base.types import Data, Labelled, NanPolicy
from ..._data.batches import batch, stack
from ..._fortran import core as fortran
from ..._result import TabularResult, result
from ..._text import column, digits_to_resolve, grid, label, number
from .lambdas import is_generalized_lambda, lambdas_of
from .summary import field, summarize

HEADINGS = {
    "lower_5": "L(.05)",
    "lower_50": "L(.50)",
    "middle_50": "M(.50)",
    "upper_50": "U(.50)",
    "upper_5": "U(.05)",
    "q3": "Q3",
    "q4": "Q4",
}


@result
class TailMeans(TabularResult):
    """Means of slices of a sample or a distribution, and the two measures of shape made of them.

    Each attribute is a float, or with ``axis=`` an array that has one for each batch.

    Attributes
    ----------
    lower_5, lower_50, middle_50, upper_50, upper_5
        The means of the lowest 5% and 50%, the middle 50%, and the highest 50% and 5%.
    q3
        ``(upper_5 - middle_50) / (middle_50 - lower_5)``: 1 for symmetry, and more for a long
        right tail. It is infinite if the lowest three quarters of a sample are equal.
    q4
        ``(upper_5 - lower_5) / (upper_50 - lower_50)``: 1.9 for the uniform distribution, 2.585
        for the Gaussian, and never more than 10.
    """

    lower_5: Labelled
    lower_50: Labelled
    middle_50: Labelled
    upper_50: Labelled
    upper_5: Labelled
    q3: Labelled
    q4: Labelled

    def _columns(self) -> dict[str, Any]:
        return {name: np.ravel(getattr(self, name)) for name in HEADINGS}

    def _index(self) -> Any:
        return getattr(self.q3, "index", None)

    def _render(self) -> str:
        if np.ndim(self.q3):
            columns = {HEADINGS[name]: values for name, values in self._columns().items()}
            return "\n".join(batch_table(columns, np.shape(self.q3), self._index()))
        values = [getattr(self, name) for name in HEADINGS]
        digits = digits_to_resolve(self.middle_50, self.upper_50 - self.lower_50)
        cells = column(values[:5], digits) + [number(value, 5) for value in values[5:]]
        return "\n".join(grid([list(HEADINGS.values()), cells], left=0))


def batch_table(columns: dict[str, Any], shape: tuple[int, ...], labels: Any) -> list[str]:
    """Lines of a table that has a row for each batch."""
    names = map(label, np.ndindex(shape) if labels is None else labels)
    cells = ([number(value) for value in values.tolist()] for values in columns.values())
    return grid([("batch", *columns), *zip(names, *cells, strict=True)])


def tail_means(y: Data, *, axis: int | None = None, nan_policy: NanPolicy = "raise") -> TailMeans:
    """Tail means, and from them Hogg's measures of skewness (Q3) and tail weight (Q4).

    Parameters
    ----------
    y : array_like or frozen SciPy distribution
        A sample, in which a value that straddles the end of a slice counts by its fraction; or a
        continuous distribution that has a mean. `generalized_lambda` is done in closed form,
        and any other by integrating its quantile function.
    axis : int, optional
        Treat every slice of `y` along this axis as a sample.
    nan_policy : {"raise", "omit"}
        What to do with missing values.

    Raises
    ------
    EDAError
        If all the values are equal. With `axis`, such a batch gets NaN and a warning.

    Examples
    --------
    >>> means = tail_means(range(1, 101))
    >>> means.lower_5, means.q3, means.q4
    (3.0, 1.0, 1.9)
    """
    if hasattr(y, "ppf"):
        if axis is not None:
            raise EDAError("axis applies to data; leave it out for a distribution")
        return _of_distribution(y)
    if axis is None:
        summary = summarize(batch(y, nan_policy=nan_policy, minimum=2).values)
        if np.isnan(field(summary, "q4")[0]):
            raise EDAError("y is constant, so it has no Q3 or Q4; it needs two different values")
        return TailMeans(*(float(field(summary, name)[0]) for name in HEADINGS))
    batches = stack(y, axis, nan_policy=nan_policy, minimum=2)
    summaries = summarize(batches.values, batches.has_missing)
    if constant := np.isnan(field(summaries, "q4")).sum():
        message = f"Q3 and Q4 are NaN for {constant} of {len(summaries)} batches: they are constant"
        warnings.warn(message, EDAWarning, stacklevel=2)
    return TailMeans(*(batches.per_batch(field(summaries, name), name) for name in HEADINGS))


def _of_distribution(distribution: Any) -> TailMeans:
    if is_generalized_lambda(distribution):
        lambdas = lambdas_of(distribution)
        if lambdas[2:].min() <= -1:
            raise EDAError(
                "this distribution has no tail means; lambda3 and lambda4 must exceed -1"
            )
        means, q = fortran.distribution_tail_means(lambdas)
    else:
        standard, loc, scale = _standard_form(distribution)
        means = _integrated_means(standard)
        q = fortran.ratios_of_means(means)  # before a large loc can swamp the differences
        with np.errstate(all="ignore"):
            means = loc + scale * means
    if np.isnan(q).any() or not np.isfinite(means).all():
        raise EDAError(
            "the distribution's tail means overflow or coincide in 64-bit floats; "
            "give less extreme parameters"
        )
    return TailMeans(*means.tolist(), *q.tolist())


def _standard_form(distribution: Any) -> tuple[Any, float, float]:
    """The same shape at location 0 and scale 1, and the location and the scale."""
    if not (hasattr(distribution, "dist") and hasattr(distribution, "pdf")):
        raise EDAError("the distribution must be continuous and frozen, as scipy.stats.norm() is")
    shapes, loc, scale = distribution.dist._parse_args(*distribution.args, **distribution.kwds)
    if any(map(np.ndim, (*shapes, loc, scale))):
        raise EDAError("the distribution has arrays of parameters; pass one at a time")
    return distribution.dist(*shapes), finite(loc, "loc"), finite(scale, "scale", positive=True)


def _integrated_means(distribution: Any) -> Any:
    from scipy.integrate import tanhsinh

    starts, ends = np.array([0, 0, 0.25]), np.array([0.05, 0.5, 0.5])
    with np.errstate(all="ignore"):
        close = 1e-10 * (distribution.isf(0.25) - distribution.ppf(0.25))
        if np.isfinite([distribution.mean(), close]).all():
            lower, upper = (
                tanhsinh(quantile, starts, ends, atol=close / 1000, minlevel=4)
                for quantile in (distribution.ppf, distribution.isf)
            )
            low, high = lower.integral / (ends - starts), upper.integral / (ends - starts)
            if all((side.success | (side.error < 1e3 * close)).all() for side in (lower, upper)):
                return np.array([low[0], low[1], (low[2] + high[2]) / 2, high[1], high[0]])
    raise EDAError("the distribution's tail means do not converge; it needs a finite mean")
