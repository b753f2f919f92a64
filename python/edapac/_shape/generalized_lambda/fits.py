"""The results of `fit_generalized_lambda`."""

from functools import cached_property
from typing import Any

import numpy as np

from ..._base.errors import EDAError
from ..._base.types import Data, FloatArray, Labelled
from ..._result import TabularResult, result
from ..._text import digits_to_resolve, grid, label, number
from .chi_square import ChiSquareTable, chi_square_table
from .lambdas import NAMES, distribution_of
from .problem import HEADINGS, Match, Problem
from .roots import Method
from .tail_means import batch_table

METHOD_TITLES = {"q3q4": "Q3 and Q4", "moments": "moments"}


@result
class GeneralizedLambdaFit(TabularResult):
    """A fitted generalized lambda distribution.

    Attributes
    ----------
    lambdas : ndarray
        The four parameters of ``lambda1 + (p**lambda3 - (1 - p)**lambda4) / lambda2``.
    method, match : str
        What fixed the shape, and what fixed the location and scale.
    statistics : dict
        The four statistics that the distribution matches, by name.
    n : int or None
        The size of the sample; None for a fit to given statistics.
    name : str or None
        The name of the data's column.
    """

    lambdas: FloatArray
    method: Method
    match: Match
    statistics: dict[str, float]
    n: int | None
    name: str | None
    _problem: Problem
    _data: FloatArray | None

    @property
    def distribution(self) -> Any:
        """The fit, as a frozen SciPy distribution."""
        return distribution_of(self.lambdas)

    @cached_property
    def solutions(self) -> FloatArray:
        """A row of four lambdas for each distribution that has the statistics, the fit first."""
        return np.array(list(self._problem.solutions()))

    @cached_property
    def quantiles(self) -> FloatArray:
        """The sample in increasing order."""
        return np.sort(self._sample())

    @cached_property
    def fitted_quantiles(self) -> FloatArray:
        """The fit's quantiles at (i - 1/3) / (n + 1/3), to plot against `quantiles`."""
        n = self._sample().size
        quantiles: FloatArray = self.distribution.ppf((np.arange(1, n + 1) - 1 / 3) / (n + 1 / 3))
        return quantiles

    def chi_square(
        self, boundaries: Data = None, *, min_expected: float | None = None
    ) -> ChiSquareTable:
        """The sample's `chi_square_table` under the fit, allowing for four estimated parameters."""
        return chi_square_table(
            self._sample(),
            self.distribution,
            boundaries=boundaries,
            min_expected=min_expected,
            parameters=len(NAMES),
        )

    def _sample(self) -> FloatArray:
        if self._data is None:
            raise EDAError("this fit was made from statistics alone; pass the data as y")
        return self._data

    def _columns(self) -> dict[str, Any]:
        if self._data is None:
            return dict(zip(NAMES, self.lambdas[:, np.newaxis], strict=True))
        return {"quantile": self.quantiles, "fitted_quantile": self.fitted_quantiles}

    def _render(self) -> str:
        title = f"Generalized lambda fit by {METHOD_TITLES[self.method]}"
        if self.name is not None:
            title += f" to {label(self.name)}"
        below, above = self.distribution.ppf([0.25, 0.75]).tolist()
        fine = digits_to_resolve(self.lambdas[0], above - below)  # for what says where the data lie
        rows = [
            (name, number(value, d), "  " + HEADINGS.get(matched, matched), number(wanted, d))
            for name, value, (matched, wanted), d in zip(
                NAMES, self.lambdas, self.statistics.items(), (fine, 6, 6, 6), strict=True
            )
        ]
        left, right = grid([row[:2] for row in rows]), grid([row[2:] for row in rows])
        lines = [title if self.n is None else f"{title}, n = {self.n}", ""]
        lines += [f"{one}  {other}" for one, other in zip(left, right, strict=True)]
        low, high = self.distribution.support()
        lines += ["", f"support {number(low, fine)} to {number(high, fine)}"]
        if self._data is not None:
            outside = np.count_nonzero(self._data < low) + np.count_nonzero(self._data > high)
            if outside:
                lines[-1] += f", which leaves out {outside} of the values"
        return "\n".join(lines)


@result
class GeneralizedLambdaFits(TabularResult):
    """A generalized lambda fit to each of many batches.

    Attributes
    ----------
    lambdas : ndarray or DataFrame
        The four lambdas of each batch, along the last axis; NaN where there is no fit.
    method, match : str
        What fixed the shape, and what fixed the location and scale.
    statistics : dict
        The four statistics of each batch, by name.
    n : ndarray or Series
        The size of each batch.
    failures : dict
        The reason for each batch that has no fit, by its label or position.
    """

    lambdas: Labelled
    method: Method
    match: Match
    statistics: dict[str, Labelled]
    n: Labelled
    failures: dict[Any, str]

    @property
    def distribution(self) -> Any:
        """All the fits, as one frozen SciPy distribution with arrays of parameters."""
        if self.failures:
            raise EDAError(
                "some batches have no fit (see .failures); "
                "pass the rows of .lambdas that are not NaN to generalized_lambda"
            )
        return distribution_of(np.asarray(self.lambdas))

    def _columns(self) -> dict[str, Any]:
        lambdas = dict(zip(NAMES, np.reshape(np.asarray(self.lambdas), (-1, 4)).T, strict=True))
        statistics = {name: np.ravel(values) for name, values in self.statistics.items()}
        return {"n": np.ravel(self.n), **lambdas, **statistics}

    def _index(self) -> Any:
        return getattr(self.n, "index", None)

    def _render(self) -> str:
        columns = {HEADINGS.get(name, name): values for name, values in self._columns().items()}
        lines = [f"Generalized lambda fits by {METHOD_TITLES[self.method]}", ""]
        lines += batch_table(columns, np.shape(self.n), self._index())
        if self.failures:
            lines += ["", *(f"{label(key)}: {why}" for key, why in self.failures.items())]
        return "\n".join(lines)
