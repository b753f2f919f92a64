"""Frequency distributions, from raw data or from the caller's counts."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._base.errors import EDAError
from ..._base.spelling import spell
from ..._base.types import Data, FloatArray
from ..._data.batches import Batch, batch
from ..._data.numbers import as_floats
from ..._fortran import core as fortran

MAX_BINS = 1_000_000
MAX_COUNT = 1e15
_TOO_FEW_BINS = 91


@dataclass(frozen=True)
class Bins:
    """Counts between increasing boundaries, with an open bin at each end.

    `padded` says that those two bins were added to the caller's, and are empty.
    """

    boundaries: FloatArray
    counts: FloatArray
    index: Any
    name: str | None
    padded: bool = False


def from_data(data: Batch, boundaries: Data | None, right_closed: bool) -> Bins:
    """Count a batch into the bins given, or into bins chosen for it."""
    if boundaries is None:
        edges, count = fortran.default_boundaries(data.values, data.epsilon, right_closed)
        if count < 2:
            raise EDAError(
                spell("y is constant, or too nearly so to be put in bins; give {boundaries=}")
            )
        edges = edges[:count]
    else:
        edges = _checked_boundaries(boundaries)
    counts = fortran.bin_counts(data.values, data.epsilon, edges, right_closed)
    return Bins(edges, counts, None, data.name)


def from_counts(counts: Data, boundaries: Data | None) -> Bins:
    """Check a frequency distribution. Without boundaries, bin i is centred on i, from 1."""
    given = checked_counts(counts, "counts")
    values, index = given.values.copy(), given.index
    if boundaries is None:
        _require_bins(values.size)
        return Bins(np.arange(1.5, values.size), values, index, given.name)
    edges = _checked_boundaries(boundaries)
    if values.size == edges.size + 1:
        return Bins(edges, values, index, given.name)
    if values.size != edges.size - 1:
        raise EDAError(
            f"{edges.size} finite boundaries need {edges.size + 1} counts, or {edges.size - 1} "
            f"without the open bin at each end, but counts has {values.size}"
        )
    if index is not None:
        import pandas

        index = pandas.Index(["below", *index, "above"], tupleize_cols=False)
    return Bins(edges, np.pad(values, 1), index, given.name, padded=True)


def checked_counts(counts: Data, name: str) -> Batch:
    """Check observed or fitted counts, which need not be whole numbers."""
    given = batch(counts, name, nan_policy="omit", minimum=0)
    if given.kept is not None:
        where = f"{name}[{given.kept.argmin()}]"
        raise EDAError(f"{where} is NaN (missing); every bin needs a count, even if it is 0")
    allowed = (given.values >= 0) & (given.values <= MAX_COUNT)
    if not allowed.all():
        at = allowed.argmin()
        fault = "negative" if given.values[at] < 0 else "too large"
        raise EDAError(f"{name}[{at}] is {fault}: a count must be from 0 to {MAX_COUNT:g}")
    return given


def _checked_boundaries(boundaries: Data) -> FloatArray:
    edges = np.array(as_floats(boundaries, "boundaries"))
    if edges.ndim != 1:
        raise EDAError("boundaries must be a list of the values at which the bins meet")
    if np.isnan(edges).any():
        raise EDAError(f"boundaries[{np.isnan(edges).argmax()}] is NaN (missing); remove it")
    rising = edges[1:] > edges[:-1]
    if not rising.all():
        at = rising.argmin() + 1
        raise EDAError(
            f"boundaries must increase, but boundaries[{at}] is {edges[at]:g}, "
            f"after {edges[at - 1]:g}"
        )
    finite: FloatArray = edges[np.isfinite(edges)]  # the end bins are open in any case
    _require_bins(finite.size + 1)
    return finite


def _require_bins(count: int) -> None:
    if count < 3:
        raise EDAError(
            "too few bins: a rootogram needs at least 3, counting the open one at each end, "
            f"and has {count}",
            _TOO_FEW_BINS,
        )
    if count > MAX_BINS:
        raise EDAError(f"there are {count:,} bins; the limit is {MAX_BINS:,}")
