"""Pearson's chi-square table for a fitted distribution."""

import math
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..._base.errors import EDAError
from ..._base.options import finite, whole
from ..._base.types import Data, FloatArray, NanPolicy
from ..._data.batches import batch
from ..._fortran import core as fortran
from ..._result import TabularResult, result
from ..._text import column, grid, number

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

    def _columns(self) -> dict[str, Any]:
        return {
            "lower": np.r_[-np.inf, self.boundaries],
            "upper": np.r_[self.boundaries, np.inf],
            "observed": self.observed,
            "expected": self.expected,
            "contribution": self.contributions,
        }

    def _render(self) -> str:
        for digits in range(5, 18):
            cuts = column(self.boundaries, digits)
            if len(set(cuts)) == len(cuts):
                break
        classes = [f"below {cuts[0]}", *map(" to ".join, pairwise(cuts)), f"{cuts[-1]} and above"]
        cells = map(str, self.observed), column(self.expected, 4), column(self.contributions, 3)
        rows = [("class", "observed", "expected", "contribution")]
        rows += zip(classes, *cells, strict=True)
        degrees = "degree" if self.degrees_of_freedom == 1 else "degrees"
        test = (
            f"chi-square {number(self.chi_square, 3)} on {self.degrees_of_freedom} {degrees} of "
            f"freedom, p = {number(self.p_value, 3)}"
        )
        return "\n".join([*grid(rows), "", test])


def chi_square_table(
    y: Data,
    distribution: Any,
    *,
    boundaries: Data = None,
    min_expected: float | None = None,
    parameters: int = 0,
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
    nan_policy : {"raise", "omit"}
        What to do with missing values.

    Raises
    ------
    EDAError
        If the classes leave no degree of freedom.
    """
    from scipy.special import chdtrc

    values = batch(y, nan_policy=nan_policy).values
    parameters = whole(parameters, "parameters", 0)
    if not (hasattr(distribution, "dist") and hasattr(distribution, "pdf")):
        raise EDAError("distribution must be continuous and frozen, as scipy.stats.norm() is")
    if np.ndim(median := distribution.median()) or np.isnan(median):
        raise EDAError("distribution must have one valid set of parameters")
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
        raise EDAError(
            f"the test needs at least {parameters + 2} classes, and has {cuts.size + 1}; "
            "give more boundaries" + ("" if min_expected is None else ", or a lower min_expected")
        )
    observed = np.bincount(np.searchsorted(cuts, values, side="right"), minlength=cuts.size + 1)
    expected, terms, statistic = fortran.pearson(below, above, observed)
    p_value = float(chdtrc(freedom, statistic))
    return ChiSquareTable(cuts, observed, expected, terms, statistic, freedom, p_value)


def _cuts(boundaries: Data, distribution: Any, n: int, parameters: int) -> FloatArray:
    if boundaries is not None:
        cuts = batch(boundaries, "boundaries").values.copy()
        if not (cuts[1:] > cuts[:-1]).all():
            raise EDAError("boundaries must be strictly increasing")
        return cuts
    if n < (needed := _USUAL_EXPECTED * (parameters + 2)):
        raise EDAError(f"the default classes need {needed} values, and y has {n}; give boundaries")
    classes = max(parameters + 2, min(n // _USUAL_EXPECTED, math.ceil(2 * n**0.4)))
    with np.errstate(all="ignore"):
        cuts = np.unique(distribution.ppf(np.arange(1, classes) / classes))
    return cuts[np.isfinite(cuts)]  # a class beyond float64 could hold no value
