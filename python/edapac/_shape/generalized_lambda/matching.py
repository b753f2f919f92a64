"""Which four statistics a fit matches: a centre, a spread, and two measures of shape."""

import math
from collections.abc import Mapping
from functools import cache
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from ... import _text
from ..._base import status
from ..._base.errors import EDAError
from ..._base.types import FloatArray, Labelled
from ..._fortran import core as fortran

Method: TypeAlias = Literal["q3q4", "moments"]
Match: TypeAlias = Literal["mean-variance", "median-iqr"]

# Each choice, with the default first, and the statistics that it uses.
METHODS: dict[Method, tuple[str, str]] = {"q3q4": ("q3", "q4"), "moments": ("skewness", "kurtosis")}
MATCHES: dict[Match, tuple[str, str]] = {
    "mean-variance": ("mean", "variance"),
    "median-iqr": ("median", "iqr"),
}
METHOD_TITLES = {"q3q4": "Q3 and Q4", "moments": "moments"}
HEADINGS = {"q3": "Q3", "q4": "Q4", "iqr": "IQR"}


class Matching(NamedTuple):
    """The options of a fit. Fortran has a standard deviation where the user has a variance."""

    method: Method
    match: Match

    @property
    def names(self) -> tuple[str, ...]:
        """The statistics, in Fortran's order."""
        return MATCHES[self.match] + METHODS[self.method]

    @property
    def for_fortran(self) -> tuple[int, bool, FloatArray]:
        """The last arguments of Fortran's fits."""
        method = 1 if self.method == "q3q4" else 2
        return method, self.match == "median-iqr", _chart(method)

    def arranged(self, given: Mapping[str, float]) -> FloatArray:
        """Statistics as Fortran takes them, with NaN for those that are not given."""
        centre, spread, *shape = (given.get(name, math.nan) for name in self.names)
        return np.array([centre, math.sqrt(spread) if "variance" in self.names else spread, *shape])

    def named(self, statistics: Labelled) -> dict[str, Labelled]:
        """Fortran's four statistics, or four rows of them, as the user knows them."""
        found = dict(zip(self.names, statistics, strict=True))
        if "variance" in found:
            with np.errstate(over="ignore", under="ignore"):
                found["variance"] = found["variance"] * found["variance"]
        return found

    def error(self, failure: int, statistics: FloatArray) -> EDAError:
        """The error that a status stands for."""
        shape = zip(METHODS[self.method], statistics[2:].tolist(), strict=True)
        wanted = " and ".join(f"{HEADINGS.get(name, name)} {_text.number(x)}" for name, x in shape)
        return status.error_for(failure, wanted=wanted, remedy="change units")


@cache
def _chart(method: int) -> FloatArray:
    """The table from which every search by one method starts."""
    return fortran.lambda_chart(method)
