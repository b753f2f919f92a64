"""One set of statistics to match, and the four lambdas that match it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from ..._base.errors import EDAError
from ..._base.types import FloatArray
from ..._fortran import core as fortran
from ..._text import number
from .roots import GREATEST_Q4, Method, Powers, roots
from .summary import Summary

Match: TypeAlias = Literal["mean-variance", "median-iqr"]

MATCHES: tuple[Match, ...] = ("mean-variance", "median-iqr")
SHAPE_NAMES = {"q3q4": ("q3", "q4"), "moments": ("skewness", "kurtosis")}
MATCH_NAMES = {"mean-variance": ("mean", "variance"), "median-iqr": ("median", "iqr")}
HEADINGS = {"q3": "Q3", "q4": "Q4", "iqr": "IQR"}

NO_VARIANCE = (
    "the root nearest the origin has no variance, so a distant one with bounded tails was taken; "
    'pass match="median-iqr" for the long-tailed fit'
)


@dataclass(frozen=True)
class Problem:
    """What to match. `spread` is a standard deviation or an interquartile range."""

    method: Method
    match: Match
    shape: tuple[float, float]
    centre: float
    spread: float

    @classmethod
    def of(cls, summary: Summary, method: Method, match: Match) -> "Problem":
        """The problem that a sample sets."""
        first, second = (getattr(summary, name) for name in SHAPE_NAMES[method])
        if match == "median-iqr":
            return cls(method, match, (first, second), summary.median, summary.iqr)
        return cls(method, match, (first, second), summary.mean, summary.sd)

    @property
    def statistics(self) -> dict[str, float]:
        """The four statistics by name."""
        spread = self.spread if self.match == "median-iqr" else self.spread * self.spread
        names = MATCH_NAMES[self.match] + SHAPE_NAMES[self.method]
        return dict(zip(names, (self.centre, spread, *self.shape), strict=True))

    def solve(self) -> tuple[FloatArray, bool]:
        """The preferred lambdas, and whether a root was passed over for want of a variance."""
        if math.isnan(self.shape[1]):
            raise EDAError("the data are constant, so they have no shape to fit")
        if self.spread == 0 and self.match == "median-iqr":
            raise EDAError('the interquartile range is 0; pass match="mean-variance"')
        passed_over = False
        for powers in roots(self.method, self.shape):
            if not self._has_spread(powers):
                passed_over = True
            elif (lambdas := self._complete(powers)) is not None:
                return lambdas, passed_over
            else:
                raise EDAError("at this scale the lambdas do not fit a 64-bit float; change units")
        raise EDAError(self._why_not(passed_over))

    def solutions(self) -> Iterator[FloatArray]:
        """The lambdas of every solution, the preferred one first."""
        for powers in roots(self.method, self.shape):
            if self._has_spread(powers) and (lambdas := self._complete(powers)) is not None:
                yield lambdas

    def _has_spread(self, powers: Powers) -> bool:
        return self.match == "median-iqr" or min(powers) > -0.5

    def _complete(self, powers: Powers) -> FloatArray | None:
        by_quartiles = self.match == "median-iqr"
        lambdas: FloatArray
        lambdas = fortran.match_location_and_scale(powers, self.centre, self.spread, by_quartiles)
        usable = np.isfinite(lambdas).all() and abs(lambdas[1]) >= np.finfo(float).tiny
        return lambdas if usable else None

    def _why_not(self, passed_over: bool) -> str:
        first, second = self.shape
        names = (HEADINGS.get(name, name) for name in SHAPE_NAMES[self.method])
        wanted = " and ".join(f"{a} {number(b)}" for a, b in zip(names, self.shape, strict=True))
        if passed_over:
            return f'the distribution with {wanted} has no variance; pass match="median-iqr"'
        if self.method == "q3q4":
            other = 'try method="moments", or re-express the data'
            if second < 1.8525:
                why = "the tails are too short (the family's Q4 is never below 1.8525)"
            elif second >= GREATEST_Q4:
                why = "Q4 must be below 10, which it reaches when the middle 90% are equal"
            else:
                why = "Q3 is too far from 1 for that Q4"
        else:
            other = 'try method="q3q4", or re-express the data'
            if second < (1 + first * first) * (1 - 1e-12):
                why = "kurtosis is never below 1 + skewness**2"
                other = "give it on the scale where the Gaussian has 3"
            elif second < 1.7526:
                why = "the family's kurtosis is never below 1.7526"
            else:
                why = "the skewness is too great for that kurtosis"
        return (
            f"no solution: no generalized lambda distribution with lambda3 and lambda4 of one "
            f"sign has {wanted}; {why}; {other}"
        )
