"""Filliben's probability-plot correlation over Tukey's lambda."""

import numpy as np

from ... import _data, _text
from ..._base.errors import EDAError
from ..._base.spelling import spell
from ..._base.types import Data, FloatArray, Labelled, NanPolicy
from ..._fortran import core as fortran
from ..._grouped import Grouped, answer, takes_by
from ..._result import result
from ..distributions.kernels import Wanted, evaluate
from ..distributions.search import caution_if_poor
from ..estimates import FEWEST_VALUES, TRY_LIKELIHOOD, Estimate, Positions
from ..threads import in_blocks

# Beyond about 1.45 the family repeats its shapes: lambda = 2 is uniform, as 1 is.
_DEFAULT_LAMBDAS = np.arange(-60, 31) / 20
_LARGEST_LAMBDA = 1000
_MOST_CORRELATIONS = 10**8
_TITLE = "Probability-plot correlation with Tukey's lambda"
_LANDMARKS = {-1.0: "like Cauchy", 0.0: "logistic", 0.14: "like Gaussian", 1.0: "uniform"}


@result
class LambdaCorrelation(Estimate):
    """How straight a batch's probability plot is for each of Tukey's lambda distributions.

    With ``axis=``, the first five attributes have an element for each batch, and `correlations`
    and `quantiles` have a row for each.

    Attributes
    ----------
    lam : float
        The best lambda, refined between the points of the grid.
    correlation : float
        The correlation there.
    loc, scale : float
        Intercept and slope of the least-squares line of that probability plot.
    at_edge : bool
        Whether `lam` is an end of the grid, so that a better one may lie beyond it.
    lambdas, correlations : ndarray
        The curve.
    quantiles : ndarray
        The sorted data.
    goodness : Goodness
    """

    lam: Labelled
    correlation: Labelled
    loc: Labelled
    scale: Labelled
    at_edge: Labelled
    lambdas: FloatArray
    correlations: FloatArray
    quantiles: FloatArray
    _sample: _data.Batch

    @property
    def standard_quantiles(self) -> FloatArray:
        """The standard quantiles for the best lambda, against which `quantiles` is plotted."""
        positions = np.full(self.quantiles.shape, np.nan)
        for index in np.ndindex(positions.shape[:-1]):
            count = int(np.count_nonzero(~np.isnan(self.quantiles[index])))
            positions[index][:count] = fortran.plotting_positions(count, Positions.FILLIBEN)
        lam = np.asarray(self.lam)[..., np.newaxis]
        values: FloatArray = evaluate(
            Wanted.PPF, {"q": positions, "lam": lam, "loc": 0, "scale": 1}
        )
        return values

    _method = "correlation"

    def _members(self) -> FloatArray:
        return np.stack([self.lam, self.loc, self.scale], axis=-1)

    def _columns(self) -> dict[str, Labelled]:
        if self.correlations.ndim == 1:
            return {"lambda": self.lambdas, "correlation": self.correlations}
        return super()._columns()

    def _constants(self) -> dict[str, Labelled]:
        names = ("lam", "correlation", "loc", "scale", "at_edge")
        return {name: getattr(self, name) for name in names}

    def _summary(self) -> tuple[str, dict[str, Labelled]]:
        columns = {"lambda": self.lam, "correlation": self.correlation}
        return _TITLE, columns | {"location": self.loc, "scale": self.scale}

    def _render(self) -> str:
        lines = self._one_batch() if self.correlations.ndim == 1 else [self._render_batches()]
        if np.any(self.at_edge):
            lines.append("A best lambda is at an end of the grid; a better one may lie beyond it.")
        return "\n".join(lines)

    def _one_batch(self) -> list[str]:
        shown = np.unique(np.linspace(0, self.lambdas.size - 1, 10).round().astype(int))
        points = {float(self.lambdas[j]): (float(self.correlations[j]), "") for j in shown}
        points[self.lam] = (self.correlation, "best")
        rows = [["lambda", "correlation", ""]]
        rows += [
            [*_text.fixed([lam], 4), *_text.fixed([r], 6), note]
            for lam, (r, note) in sorted(points.items())
        ]
        loc, scale = _text.column([self.loc, self.scale], scale=self.scale)
        landmarks = ", ".join(f"{lam:g} {name}" for lam, name in _LANDMARKS.items())
        return [
            f"{_TITLE}, n = {self._sample.values.size}{self._unit()}",
            *_text.grid(rows, left=0),
            f"At the best lambda: location {loc}, scale {scale}",
            f"Landmarks: {landmarks}",
        ]


@takes_by
def lambda_correlation(
    y: Data,
    *,
    lambdas: Data | None = None,
    by: Data = None,
    axis: int | None = None,
    data: Data = None,
    nan_policy: NanPolicy = "raise",
) -> LambdaCorrelation | Grouped[LambdaCorrelation]:
    """Find the Tukey lambda distribution that makes a batch's probability plot straightest.

    The sorted data are correlated with each distribution's quantiles at Filliben's
    order-statistic medians. The best lambda measures the length of the tails of a symmetric
    batch: -1 is like the Cauchy, 0 logistic, 0.14 like the Gaussian, and 1 uniform.

    Parameters
    ----------
    y : array_like
        At least 4 values, not all equal.
    lambdas : array_like, optional
        The grid, between -1000 and 1000; it is sorted. The default runs from -3 to 1.5 in steps
        of 0.05. The best lambda is sought within the grid's range.
    by : array_like, frame or list of str, optional
        Labels that divide `y` into groups, each of which is a batch.
    axis : int, optional
        Treat each slice along this axis as a batch.
    data : frame or mapping, optional
        Strings then name its columns.
    nan_policy : {"raise", "omit"}
        What to do with missing values.

    Returns
    -------
    LambdaCorrelation
        With `by`, a `Grouped` of them.

    Warns
    -----
    EDAWarning
        When the best distribution is far from the data, as it is for a skewed batch.

    Examples
    --------
    >>> import edapac as eda
    >>> round(eda.lambda_correlation([-9, -3, -1, 0, 1, 3, 9]).lam, 2)
    -0.99
    """
    trials = _grid(lambdas)
    batch = _data.batch(
        y, by=by, axis=axis, data=data, nan_policy=nan_policy, minimum=FEWEST_VALUES
    )
    if batch.count * trials.size > _MOST_CORRELATIONS:
        message = (
            "{count:,} batches and {size:,} lambdas make more than {most:,} correlations; "
            "give fewer {lambdas}"
        )
        raise EDAError(spell(message, count=batch.count, size=trials.size, most=_MOST_CORRELATIONS))
    effort = trials.size * (20 + batch.values.size // batch.count)
    ordered, curves, best, statuses = in_blocks(
        fortran.lambda_correlations, batch.values, batch.ends, options=(trials,), effort=effort
    )
    batch.check(statuses, remedy="rescale the data")
    lam, correlation, loc, scale = best
    at_edge = (lam == trials[0]) | (lam == trials[-1])
    caution_if_poor(batch, np.array([lam, loc, scale]).T, "correlation", TRY_LIKELIHOOD)

    def named(one: _data.Batch) -> LambdaCorrelation:
        own, quantiles = slice(one.number, one.number + 1), ordered[one.span]
        if one.axis is not None:  # a row for each batch, with NaN at its end for what was omitted
            own = slice(None)
            quantiles = np.sort(np.moveaxis(np.asarray(one.restore(ordered)), one.axis, -1))
        return LambdaCorrelation(
            lam=one.per_batch(lam[own]),
            correlation=one.per_batch(correlation[own]),
            loc=one.per_batch(loc[own]),
            scale=one.per_batch(scale[own]),
            at_edge=one.per_batch(at_edge[own]),
            lambdas=trials,
            correlations=one.per_batch(curves.T[own]),
            quantiles=quantiles,
            _sample=one.own_copy(ordered[one.span]),
        )

    return answer(batch, named)


def _grid(lambdas: Data | None) -> FloatArray:
    if lambdas is None:
        return _DEFAULT_LAMBDAS.copy()
    values = np.unique(_data.batch(lambdas, "lambdas").values)
    if max(-values[0], values[-1]) > _LARGEST_LAMBDA:
        raise EDAError(spell("{lambdas} must lie between -{most} and {most}", most=_LARGEST_LAMBDA))
    return values
