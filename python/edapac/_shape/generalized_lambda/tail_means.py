"""Tail means, Q3 and Q4, of samples and of distributions."""

from collections.abc import Hashable, Sequence

import numpy as np

from ... import _data, _text
from ..._base import status
from ..._base.errors import EDAError
from ..._base.spelling import spell
from ..._base.types import Data, FloatArray, Frozen, Labelled, NanPolicy
from ..._fortran import core as fortran
from ..._result import TabularResult, cautioned, result
from ..per_batch import batch_table, flat
from ..threads import in_blocks
from .lambdas import is_generalized_lambda, lambdas_of, parameters_of

HEADINGS = {
    "lower_5": "L(.05)",
    "lower_50": "L(.50)",
    "middle_50": "M(.50)",
    "upper_50": "U(.50)",
    "upper_5": "U(.05)",
    "q3": "Q3",
    "q4": "Q4",
}
_CONSTANT = 160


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
    _labels: Sequence[Hashable] = ()
    _unit: _data.Unit = None

    def _columns(self) -> dict[str, Labelled]:
        return flat({name: getattr(self, name) for name in HEADINGS})

    def _render(self) -> str:
        if np.ndim(self.q3):
            columns = {HEADINGS[name]: values for name, values in self._columns().items()}
            lines = batch_table("batch", self._labels, columns)
        else:
            values = [getattr(self, name) for name in HEADINGS]
            digits = _text.digits_to_resolve(self.middle_50, self.upper_50 - self.lower_50)
            cells = _text.column(values[:5], digits) + [_text.number(q, 5) for q in values[5:]]
            lines = _text.grid([list(HEADINGS.values()), cells], left=0)
        return "\n".join(lines + ([f"The means are in {self._unit}."] if self._unit else []))


def tail_means(
    y: Data, *, axis: int | None = None, data: Data = None, nan_policy: NanPolicy = "raise"
) -> TailMeans:
    """Tail means, and from them Hogg's measures of skewness (Q3) and tail weight (Q4).

    Parameters
    ----------
    y : array_like or frozen SciPy distribution
        A sample, in which a value that straddles the end of a slice counts by its fraction; or a
        continuous distribution that has a mean. `generalized_lambda` is done in closed form,
        and any other by integrating its quantile function.
    axis : int, optional
        Treat every slice of `y` along this axis as a sample.
    data : frame or mapping, optional
        Strings then name its columns.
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
            raise EDAError(spell("{axis} applies to data; leave it out for a distribution"))
        return _of_distribution(y)
    batch = _data.batch(y, axis=axis, data=data, nan_policy=nan_policy, minimum=2)
    tails, _ = in_blocks(fortran.summarize_batches, batch.values, batch.ends, effort=100)
    if np.count_nonzero(constant := np.isnan(tails[-1])):
        if batch.is_lone:
            raise status.error_for(_CONSTANT)
        batch.caution(constant, "Q3 and Q4 are NaN, because the values are constant")
    rows = tails[:, 0].tolist() if batch.is_lone else map(batch.per_batch, tails, HEADINGS)
    means = dict(zip(HEADINGS, rows, strict=True))
    return cautioned(TailMeans(**means, _labels=batch.batch_labels(), _unit=batch.unit), batch)


def _of_distribution(distribution: Frozen) -> TailMeans:
    if is_generalized_lambda(distribution):
        lambdas = lambdas_of(distribution)
        if lambdas[2:].min() <= -1:
            raise EDAError(
                "this distribution has no tail means; lambda3 and lambda4 must exceed -1"
            )
        means, q = fortran.distribution_tail_means(lambdas)
    else:
        shapes, loc, scale = parameters_of(distribution)
        means = _integrated_means(distribution.dist(*shapes))
        q = fortran.ratios_of_means(means)  # before a large loc can swamp the differences
        with np.errstate(all="ignore"):
            means = loc + scale * means
    if np.isnan(q).any() or not np.isfinite(means).all():
        raise EDAError(
            "the distribution's tail means overflow or coincide in 64-bit floats; "
            "give less extreme parameters"
        )
    return TailMeans(*means.tolist(), *q.tolist())


def _integrated_means(distribution: Frozen) -> FloatArray:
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
            # SciPy 1.15 gives the error as NaN where successive estimates agree exactly.
            doubts = (~side.success & (side.error >= 1e3 * close) for side in (lower, upper))
            if np.isfinite([low, high]).all() and not any(doubt.any() for doubt in doubts):
                return np.array([low[0], low[1], (low[2] + high[2]) / 2, high[1], high[0]])
    raise EDAError("the distribution's tail means do not converge; it needs a finite mean")
