"""The statistics of samples, as Fortran lays them out."""

from typing import NamedTuple

import numpy as np

from ..._base.types import FloatArray
from ..._fortran import core as fortran


class Summary(NamedTuple):
    """One sample's statistics. Moments have divisor n; quartiles are interpolated."""

    n: float
    lower_5: float
    lower_50: float
    middle_50: float
    upper_50: float
    upper_5: float
    q3: float
    q4: float
    mean: float
    sd: float
    skewness: float
    kurtosis: float
    median: float
    iqr: float


def summarize(rows: FloatArray, has_missing: bool = False) -> FloatArray:
    """A row of `Summary` fields for each row of values. NaN is left out if `has_missing`."""
    summaries: FloatArray = fortran.summarize_batches(np.atleast_2d(rows).T, has_missing).T
    return summaries


def field(summaries: FloatArray, name: str) -> FloatArray:
    """One statistic of each sample. The variance is infinite where it overflows."""
    if name == "variance":
        with np.errstate(over="ignore", under="ignore"):
            return field(summaries, "sd") ** 2
    return summaries[:, Summary._fields.index(name)]
