"""Moments and covariances of the order statistics of a generalized lambda sample."""

from functools import cached_property

import numpy as np

from ..._base import status
from ..._base.errors import EDAError
from ..._base.options import whole
from ..._base.spelling import spell
from ..._base.types import Data, FloatArray, Labelled
from ..._fortran import core as fortran
from ..._result import TabularResult, result
from ..._text import column, grid, number
from .lambdas import lambdas_of

_MOST_VALUES = 10_000_000
_MOST_COVARIANCES = 5000
_HIGHEST_MOMENT = 32
_GREATEST_LAMBDA = 10_000


@result
class LambdaOrderStatistics(TabularResult):
    """The order statistics of a generalized lambda sample, smallest first.

    A moment that diverges is infinite, or NaN if it does so in both directions.

    Attributes
    ----------
    lambdas : ndarray
        The distribution's four parameters.
    n : int
        The size of the sample.
    means, variances : ndarray
        One for each order statistic.
    """

    lambdas: FloatArray
    n: int
    means: FloatArray
    variances: FloatArray

    def moment(self, order: int) -> FloatArray:
        """``E[Y[j]**order]`` for each j: the paper's equation (10), for orders up to 32."""
        order = whole(order, "order", 1, _HIGHEST_MOMENT)
        return fortran.order_raw_moments(self.lambdas, self.n, order)

    @cached_property
    def covariances(self) -> FloatArray:
        """The n by n covariance matrix, for n up to 5,000. NaN beside an infinite variance."""
        if self.n > _MOST_COVARIANCES:
            message = "covariances need {n} up to {most:,}, not {size:,}"
            raise EDAError(spell(message, most=_MOST_COVARIANCES, size=self.n))
        matrix, failure = fortran.order_covariance_matrix(self.lambdas, self.n)
        status.check(failure, size=self.n)
        return matrix.T

    @property
    def product_moments(self) -> FloatArray:
        """The matrix of ``E[Y[i] * Y[j]]``: the paper's equation (11), corrected."""
        covariances = self.covariances
        with np.errstate(all="ignore"):
            return covariances + np.outer(self.means, self.means)

    def _columns(self) -> dict[str, Labelled]:
        return {"rank": np.arange(1, self.n + 1), "mean": self.means, "variance": self.variances}

    def _render(self) -> str:
        title = (
            f"Order statistics of {self.n} values, lambdas {', '.join(map(number, self.lambdas))}"
        )
        cells = map(str, range(1, self.n + 1)), column(self.means), map(number, self.variances)
        rows = [("rank", "mean", "variance"), *zip(*cells, strict=True)]
        return "\n".join([title, "", *grid(rows, left=0)])


def lambda_order_statistics(distribution: Data, n: int) -> LambdaOrderStatistics:
    """Moments and covariances of the order statistics of a generalized lambda sample.

    Parameters
    ----------
    distribution : frozen generalized_lambda, GeneralizedLambdaFit or four lambdas
        The distribution that is sampled.
    n : int
        The size of the sample, up to ten million.

    Examples
    --------
    >>> uniform = lambda_order_statistics([0.5, 2, 1, 1], 3)
    >>> uniform.means.round(12).tolist(), uniform.covariances[0].round(12).tolist()
    ([0.25, 0.5, 0.75], [0.0375, 0.025, 0.0125])
    """
    lambdas = lambdas_of(distribution)
    n = whole(n, "n", 1, _MOST_VALUES)
    if abs(lambdas[2:]).max() > _GREATEST_LAMBDA:
        raise EDAError(f"lambda3 and lambda4 must be within {_GREATEST_LAMBDA:,} of zero")
    return LambdaOrderStatistics(lambdas, n, *fortran.order_means(lambdas, n))
