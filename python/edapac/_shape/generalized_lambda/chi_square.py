"""Pearson's chi-square table for a fitted distribution."""

import math
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from ... import _data, _text
from ..._base.errors import EDAError
from ..._base.options import finite, whole
from ..._base.spelling import spell
from ..._base.types import Data, FloatArray, Frozen, Labelled, NanPolicy
from ..._fortran import core as fortran
from ..._result import TabularResult, cautioned, result

_USUAL_EXPECTED = 5


@result
class ChiSquareTable(TabularResult):
    """Observed and expected counts, and Pearson's test.

    Attributes
    ----------
    boundaries : ndarray
        The cuts between the classes. The end classes are open, and a value on a cut counts in
        the class above it.
    observed, expected, contributions : ndarray
        Each class's counts, and its ``(observed - expected)**2 / expected``.
    chi_square : float
        The sum of the contributions.
    degrees_of_freedom : int
        The number of classes, less 1 and the number of estimated parameters.
    p_value : float
        The chi-square distribution's probability of a greater statistic.
    """

    boundaries: FloatArray
    observed: NDArray[np.int64]
    expected: FloatArray
    contributions: FloatArray
    chi_square: float
    degrees_of_freedom: int
    p_value: float
    _unit: _data.Unit = None

    def _columns(self) -> dict[str, Labelled]:
        return {
            "lower": np.r_[-np.inf, self.boundaries],
            "upper": np.r_[self.boundaries, np.inf],
            "observed": self.observed,
            "expected": self.expected,
            "contribution": self.contributions,
        }

    def _classes(self, digits: int, last: str) -> list[str]:
        """The name of each class. `last` is a template for that of the last."""
        narrowest = np.diff(self.boundaries).min() if self.boundaries.size > 1 else None
        digits = _text.digits_to_resolve(self.boundaries, narrowest, digits)
        cuts = _text.column(self.boundaries, digits)
        return [f"below {cuts[0]}", *map(" to ".join, pairwise(cuts)), last.format(cuts[-1])]

    def _render(self) -> str:
        classes = self._classes(5, "{} and above")
        cells = (
            map(str, self.observed),
            _text.column(self.expected, 4),
            _text.column(self.contributions, 3),
        )
        rows = [(_text.with_unit("class", self._unit), "observed", "expected", "contribution")]
        rows += zip(classes, *cells, strict=True)
        degrees = f"{self.degrees_of_freedom} degree{'s' * (self.degrees_of_freedom > 1)}"
        statistic, p = _text.number(self.chi_square, 3), _text.number(self.p_value, 3)
        test = f"chi-square {statistic} on {degrees} of freedom, p = {p}"
        return "\n".join([*_text.grid(rows), "", test])


def chi_square_table(
    y: Data,
    distribution: Frozen,
    *,
    boundaries: Data = None,
    min_expected: float | None = None,
    parameters: int = 0,
    data: Data = None,
    nan_policy: NanPolicy = "raise",
) -> ChiSquareTable:
    """Compare the counts of a sample in classes with those that a distribution expects.

    Parameters
    ----------
    y : array_like
        The sample.
    distribution : frozen SciPy distribution
        Any continuous distribution, such as a fit's ``.distribution``.
    boundaries : array_like, optional
        Increasing cuts between the classes. The default makes about ``2 * n**0.4`` classes of
        equal probability that each expect at least 5. For rounded data, give cuts that lie
        between the possible values.
    min_expected : float, optional
        Pool classes, from the ends inwards, until each expects this many.
    parameters : int
        How many of the distribution's parameters were estimated from `y`.
    data : frame or mapping, optional
        Strings then name its columns.
    nan_policy : {"raise", "omit"}
        What to do with missing values.

    Raises
    ------
    EDAError
        If the classes leave no degree of freedom.
    """
    batch = _data.batch(y, data=data, nan_policy=nan_policy)
    parameters = whole(parameters, "parameters", 0)
    return chi_square_of(batch, distribution, boundaries, min_expected, parameters)


def chi_square_of(
    batch: _data.Batch,
    distribution: Frozen,
    boundaries: Data,
    min_expected: float | None,
    parameters: int,
) -> ChiSquareTable:
    """`chi_square_table` for checked data."""
    from scipy.special import chdtrc

    values = batch.values
    if not (hasattr(distribution, "dist") and hasattr(distribution, "pdf")):
        raise EDAError(
            spell("{distribution} must be continuous and frozen, as scipy.stats.norm() is")
        )
    if np.ndim(median := distribution.median()) or np.isnan(median):
        raise EDAError(spell("{distribution} must have one valid set of parameters"))
    cuts = _cuts(boundaries, distribution, values.size, parameters)
    with np.errstate(all="ignore"):
        below, above = distribution.cdf(cuts), distribution.sf(cuts)
    if min_expected is not None:
        least = finite(min_expected, "min_expected", positive=True)
        if cuts.size:
            kept = fortran.boundaries_to_keep(values.size, below, above, least).astype(bool)
            cuts, below, above = cuts[kept], below[kept], above[kept]
    freedom = cuts.size - parameters
    if freedom < 1:
        message = (
            "the test needs at least {needed} classes, and has {found}; give more {boundaries}"
        )
        message += "" if min_expected is None else ", or a lower {min_expected}"
        raise EDAError(spell(message, needed=parameters + 2, found=cuts.size + 1))
    observed = fortran.bin_counts(values, batch.epsilon, cuts, False).astype(np.int64)
    expected, terms, statistic = fortran.pearson(below, above, observed)
    p_value = float(chdtrc(freedom, statistic))
    table = ChiSquareTable(cuts, observed, expected, terms, statistic, freedom, p_value, batch.unit)
    return cautioned(table, batch)


def _cuts(boundaries: Data, distribution: Frozen, n: int, parameters: int) -> FloatArray:
    if boundaries is not None:
        cuts = _data.batch(boundaries, "boundaries").values.copy()
        if not (cuts[1:] > cuts[:-1]).all():
            raise EDAError(spell("{boundaries} must be strictly increasing"))
        return cuts
    if n < (needed := _USUAL_EXPECTED * (parameters + 2)):
        message = "the default classes need {needed} values, and {y} has {size}; give {boundaries}"
        raise EDAError(spell(message, needed=needed, size=n))
    classes = max(parameters + 2, min(n // _USUAL_EXPECTED, math.ceil(2 * n**0.4)))
    with np.errstate(all="ignore"):
        cuts = np.unique(distribution.ppf(np.arange(1, classes) / classes))
    return cuts[np.isfinite(cuts)]  # a class beyond float64 could hold no value
