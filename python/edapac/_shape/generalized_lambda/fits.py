"""The results of `fit_generalized_lambda`."""

from collections.abc import Hashable
from functools import cached_property

import numpy as np

from ... import _data, _text
from ..._base.types import Data, FloatArray, Labelled
from ..._fortran import core as fortran
from ..._result import result
from ..estimates import Estimate, Positions
from .chi_square import ChiSquareTable, chi_square_of
from .lambdas import NAMES, members_of
from .matching import HEADINGS, METHOD_TITLES, Match, Matching, Method

_MOST_SOLUTIONS = 96


class _Lambdas(Estimate):
    """What one fit and many have in common."""

    lambdas: Labelled
    method: Method
    statistics: dict[str, Labelled]
    n: Labelled

    @property
    def _method(self) -> str:
        return self.method

    def _members(self) -> FloatArray:
        return members_of(np.asarray(self.lambdas))

    def _constants(self) -> dict[str, Labelled]:
        lambdas = dict(zip(NAMES, np.moveaxis(np.asarray(self.lambdas), -1, 0), strict=True))
        return {"n": self.n, **lambdas, **self.statistics}

    def _summary(self) -> tuple[str, dict[str, Labelled]]:
        columns = {HEADINGS.get(name, name): values for name, values in self._constants().items()}
        return f"Generalized lambda fits by {METHOD_TITLES[self.method]}", columns


@result
class GeneralizedLambdaFit(_Lambdas):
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
    goodness : Goodness
        It needs a sample.
    """

    lambdas: FloatArray
    method: Method
    match: Match
    statistics: dict[str, float]
    n: int | None
    name: str | None
    _matched: FloatArray  # the statistics, as Fortran takes them
    _sample: _data.Batch | None

    @cached_property
    def solutions(self) -> FloatArray:
        """A row of four lambdas for each distribution that has the statistics, the fit first."""
        options = Matching(self.method, self.match).for_fortran
        solutions = fortran.lambda_solutions(self._matched, _MOST_SOLUTIONS, *options)[0]
        return solutions.T[: np.count_nonzero(~np.isnan(solutions[0]))]

    @cached_property
    def quantiles(self) -> FloatArray:
        """The sample in increasing order."""
        return np.sort(self._batch().values)

    @cached_property
    def fitted_quantiles(self) -> FloatArray:
        """The fit's quantiles at (i - 1/3) / (n + 1/3), to plot against `quantiles`."""
        p = fortran.plotting_positions(self._batch().values.size, Positions.TUKEY)
        quantiles: FloatArray = self.distribution.ppf(p)
        return quantiles

    def chi_square(
        self, boundaries: Data = None, *, min_expected: float | None = None
    ) -> ChiSquareTable:
        """The sample's `chi_square_table` under the fit, allowing for four estimated parameters."""
        return chi_square_of(self._batch(), self.distribution, boundaries, min_expected, len(NAMES))

    def _columns(self) -> dict[str, Labelled]:
        if self._sample is None:
            return dict(zip(NAMES, self.lambdas[:, np.newaxis], strict=True))
        return {"quantile": self.quantiles, "fitted_quantile": self.fitted_quantiles}

    def _render(self) -> str:
        title = f"Generalized lambda fit by {METHOD_TITLES[self.method]}"
        if self.name is not None:
            title += f" to {_text.label(self.name)}"
        if self.n is not None:
            title += f", n = {self.n}{self._unit()}"
        low, below, above, high = self.distribution.ppf([0, 0.25, 0.75, 1]).tolist()
        fine = _text.digits_to_resolve(self.lambdas[0], above - below)  # for places among the data
        digits = (fine, 6, 6, 6)
        left = _text.grid(list(zip(NAMES, map(_text.number, self.lambdas, digits), strict=True)))
        headings = [HEADINGS.get(name, name) for name in self.statistics]
        matched = map(_text.number, self.statistics.values(), digits)
        right = _text.grid(list(zip(headings, matched, strict=True)))
        support = f"support {_text.number(low, fine)} to {_text.number(high, fine)}"
        if self._sample is not None:
            values = self._sample.values
            if outside := np.count_nonzero((values < low) | (values > high)):
                support += f", which leaves out {outside} of the values"
        return "\n".join([title, "", *map("    ".join, zip(left, right, strict=True)), "", support])


@result
class GeneralizedLambdaFits(_Lambdas):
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
    goodness : Goodness
    """

    lambdas: Labelled
    method: Method
    match: Match
    statistics: dict[str, Labelled]
    n: Labelled
    failures: dict[Hashable, str]
    _sample: _data.Batch
