"""Filliben's probability-plot correlation over Tukey's lambda."""

from typing import Any

import numpy as np

from ..._base.errors import EDAError
from ..._base.types import Data, FloatArray, Labelled, NanPolicy
from ..._data.batches import batch, series, stack
from ..._fortran import core as fortran
from ..._result import TabularResult, result
from ..._text import column, grid, label
from ..distributions.kernels import Wanted, evaluate

# Beyond about 1.45 the family repeats its shapes: lambda = 2 is uniform, as 1 is.
_DEFAULT_LAMBDAS = np.arange(-60, 31) / 20
_LARGEST_LAMBDA = 1000
_MOST_CORRELATIONS = 10**8
_FEWEST_VALUES = 4
_LANDMARKS = {-1.0: "like Cauchy", 0.0: "logistic", 0.14: "like Gaussian", 1.0: "uniform"}


@result
class LambdaCorrelation(TabularResult):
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
    """

    lam: Labelled
    correlation: Labelled
    loc: Labelled
    scale: Labelled
    at_edge: Labelled
    lambdas: FloatArray
    correlations: FloatArray
    quantiles: FloatArray

    @property
    def distribution(self) -> Any:
        """The fitted `tukey_lambda` distribution, frozen."""
        from ..distributions.families import tukey_lambda

        return tukey_lambda(self.lam, loc=self.loc, scale=self.scale)

    @property
    def standard_quantiles(self) -> FloatArray:
        """The standard quantiles for the best lambda, against which `quantiles` is plotted."""
        positions = np.full(self.quantiles.shape, np.nan)
        for index in np.ndindex(positions.shape[:-1]):
            count = np.count_nonzero(~np.isnan(self.quantiles[index]))
            positions[index][:count] = fortran.plotting_positions(count)
        lam = np.asarray(self.lam)[..., np.newaxis]
        values: FloatArray = evaluate(
            Wanted.PPF, {"q": positions, "lam": lam, "loc": 0, "scale": 1}
        )
        return values

    def _columns(self) -> dict[str, Any]:
        if self.correlations.ndim == 1:
            return {"lambda": self.lambdas, "correlation": self.correlations}
        names = ("lam", "correlation", "loc", "scale", "at_edge")
        return {name: np.ravel(getattr(self, name)) for name in names}

    def _index(self) -> Any:
        return getattr(self.lam, "index", None)

    def _render(self) -> str:
        lines = self._one_batch() if self.correlations.ndim == 1 else self._many_batches()
        if np.any(self.at_edge):
            lines.append("A best lambda is at an end of the grid; a better one may lie beyond it.")
        return "\n".join(lines)

    def _one_batch(self) -> list[str]:
        count = np.count_nonzero(~np.isnan(self.quantiles))
        shown = np.unique(np.linspace(0, self.lambdas.size - 1, 10).round().astype(int))
        points = {float(self.lambdas[j]): (float(self.correlations[j]), "") for j in shown}
        points[self.lam] = (self.correlation, "best")
        rows = [["lambda", "correlation", ""]]
        rows += [[f"{lam:z.4f}", f"{r:.6f}", note] for lam, (r, note) in sorted(points.items())]
        loc, scale = column([self.loc, self.scale], scale=self.scale)
        landmarks = ", ".join(f"{lam:g} {name}" for lam, name in _LANDMARKS.items())
        return [
            f"Probability-plot correlation with Tukey's lambda, n = {count}",
            *grid(rows, left=0),
            f"At the best lambda: location {loc}, scale {scale}",
            f"Landmarks: {landmarks}",
        ]

    def _many_batches(self) -> list[str]:
        index = self._index()
        labels = np.ndindex(self.correlations.shape[:-1]) if index is None else index
        columns = [
            [label(name) for name in labels],
            [f"{lam:z.4f}" for lam in np.ravel(self.lam)],
            [f"{r:.6f}" for r in np.ravel(self.correlation)],
            column(np.ravel(self.loc)),
            column(np.ravel(self.scale)),
        ]
        heading = ("batch", "lambda", "correlation", "location", "scale")
        return [
            "Probability-plot correlation with Tukey's lambda",
            *grid([heading, *zip(*columns, strict=True)]),
        ]


def lambda_correlation(
    y: Data,
    *,
    lambdas: Data | None = None,
    axis: int | None = None,
    nan_policy: NanPolicy = "raise",
) -> LambdaCorrelation:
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
    axis : int, optional
        Treat each slice along this axis as a batch.
    nan_policy : {"raise", "omit"}
        What to do with missing values.

    Returns
    -------
    LambdaCorrelation

    Examples
    --------
    >>> import edapac as eda
    >>> round(eda.lambda_correlation([-9, -3, -1, 0, 1, 3, 9]).lam, 2)
    -0.99
    """
    trials = _grid(lambdas)
    if axis is None:
        rows = batch(y, nan_policy=nan_policy, minimum=_FEWEST_VALUES).values[np.newaxis]
        shape, labels = tuple[int, ...](), None
    else:
        batches = stack(y, axis, nan_policy=nan_policy, minimum=_FEWEST_VALUES)
        rows, shape, labels = batches.values, batches.shape, batches.labels
    if len(rows) * trials.size > _MOST_CORRELATIONS:
        raise EDAError(
            f"{len(rows):,} batches and {trials.size:,} lambdas make more than "
            f"{_MOST_CORRELATIONS:,} correlations; give fewer lambdas"
        )
    ordered = np.sort(rows)
    curves, best = fortran.lambda_correlations(ordered.T, trials)
    for refused, cause in (
        (np.isnan(best[0]), "is constant, so it has no correlation; give values that differ"),
        (
            np.isinf(best[2:]).any(axis=0) | (best[3] == 0),
            "has a fitted location or scale beyond the range of 64-bit floats; rescale it",
        ),
    ):
        if refused.any():
            raise EDAError(f"batch {refused.argmax()} of y {cause}" if shape else f"y {cause}")

    def per_batch(values: Any) -> Labelled:
        return series(values.reshape(shape), labels) if shape else values.item()

    return LambdaCorrelation(
        lam=per_batch(best[0]),
        correlation=per_batch(best[1]),
        loc=per_batch(best[2]),
        scale=per_batch(best[3]),
        at_edge=per_batch((best[0] == trials[0]) | (best[0] == trials[-1])),
        lambdas=trials,
        correlations=curves.T.reshape(*shape, -1),
        quantiles=ordered.reshape(*shape, -1),
    )


def _grid(lambdas: Data | None) -> FloatArray:
    if lambdas is None:
        return _DEFAULT_LAMBDAS.copy()
    values = np.unique(batch(lambdas, "lambdas").values)
    if max(-values[0], values[-1]) > _LARGEST_LAMBDA:
        raise EDAError(f"lambdas must lie between -{_LARGEST_LAMBDA} and {_LARGEST_LAMBDA}")
    return values
