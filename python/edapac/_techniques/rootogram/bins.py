"""Frequency distributions, from raw data or from the caller's counts."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from ... import _data
from ..._base.errors import EDAError
from ..._base.spelling import argument, element, spell
from ..._base.status import check
from ..._base.types import Data, FloatArray
from ..._fortran import core as fortran

_MOST_CLASSES = 100_000
_TOO_FEW_BINS = 91
_MOST_EMPTY_CLASSES = 50  # below the data, unless those span more


@dataclass
class Bins:
    """Counts between increasing boundaries, with an open bin at each end."""

    boundaries: FloatArray
    counts: FloatArray
    right_closed: bool
    name: str | None
    unit: _data.Unit
    index: _data.Index = _data.NO_INDEX
    values: FloatArray | None = None  # what each bin counts, if one value; such a bin is a *class*
    has_scale: bool = True  # false if the bins are merely numbered
    padded: bool = False  # whether the two open bins were added to the caller's, and are empty
    labels: Sequence[Hashable] | None = None  # the caller's names for bins that have no scale
    total: float = field(init=False)

    def __post_init__(self) -> None:
        self.total = float(self.counts.sum())


def from_data(batch: _data.Batch, boundaries: Data, right_closed: bool) -> Bins:
    """Count a batch into the bins given, or into bins chosen for it."""
    if boundaries is None:
        edges, count, status = fortran.default_boundaries(batch.values, batch.epsilon, right_closed)
        check(status)
        edges = edges[:count]
    else:
        edges = _checked_boundaries(boundaries)
    counts = fortran.bin_counts(batch.values, batch.epsilon, edges, right_closed)
    return Bins(edges, counts, right_closed, batch.name, batch.unit)


def given_counts(counts: Data, fitted: Data, data: Data, boundaries: Data) -> _data.Counts:
    """Check counts. Beside `boundaries`, labels that do not lie one in a bin are row numbers."""
    tally = _data.counts(counts, fitted=fitted, data=data)
    if boundaries is None or tally.values is None or not tally.index:
        return tally
    found = fortran.bin_counts(tally.values, 0.0, _checked_boundaries(boundaries), False)
    if found.max() == 1 and found[1:-1].all():
        return tally
    return _data.counts(counts, fitted=fitted, data=data, as_rows=True)


def from_counts(tally: _data.Counts, boundaries: Data, right_closed: bool) -> Bins:
    """Place counts by `boundaries`, or by their labels, or else at 1, 2, 3 and so on."""
    counts, values, index = tally.counts, tally.values, tally.index
    if boundaries is None and tally.edges is not None:
        boundaries, right_closed = tally.edges, tally.closed == "right"
    between = partial(Bins, right_closed=right_closed, name=tally.name, unit=tally.unit)
    if boundaries is None:
        _require_bins(counts.size)
        if values is not None:
            return between(values[:-1] / 2 + values[1:] / 2, counts, index=index, values=values)
        edges, labels = np.arange(1.5, counts.size), list(index) if index else tally.labels
        return between(edges, counts, index=index, labels=labels, has_scale=False)
    edges = _checked_boundaries(boundaries)
    if counts.size == edges.size + 1:
        return between(edges, counts, index=index)
    if counts.size != edges.size - 1:
        raise EDAError(
            f"{edges.size} finite boundaries need {edges.size + 1} counts, or {edges.size - 1} "
            f"without the open bin at each end, but {argument('counts')} has {counts.size}"
        )
    if index:
        index = index.relabelled(["below", *index, "above"], None)
    return between(edges, np.pad(counts, 1), index=index, padded=True)


def classes_of_data(batch: _data.Batch, least: float) -> Bins:
    """Count a batch of whole numbers into a class for each, from `least` if that is near."""
    values = _classes(batch.values, least, argument("y"))
    edges = values[1:] - 0.5
    counts = fortran.bin_counts(batch.values, 0.0, edges, False)
    return Bins(edges, counts, False, batch.name, batch.unit, values=values)


def classes_of_counts(tally: _data.Counts, boundaries: Data, right: bool, least: float) -> Bins:
    """The same for counts: of their labels, of what lies in their bins, or of 0, 1, 2 and so on."""
    counted, index = tally.values, tally.index
    if boundaries is not None or tally.edges is not None:
        bins = from_counts(tally, boundaries, right)
        firsts = np.floor(bins.boundaries) + 1 if bins.right_closed else np.ceil(bins.boundaries)
        if (np.diff(firsts) != 1).any():
            raise EDAError(
                spell("this {distribution=} is fitted to single values; give one in each bin")
            )
        counted = firsts[:-1] if bins.padded else np.append(firsts[0] - 1, firsts)
    elif counted is None:
        counted = np.arange(tally.counts.size, dtype=float)
    if not tally.counts.any():
        raise EDAError("the counts are all 0, so there is nothing to fit")
    possible = (counted >= least) | (tally.counts > 0)
    values = _classes(counted[possible], least, spell("what {counts=} counts"))
    counts = np.zeros(values.size)
    counts[values.searchsorted(counted[possible])] = tally.counts[possible]
    if index and not np.array_equal(values, counted):
        index = index.relabelled(values.astype(int).tolist(), index.name)
    return Bins(values[1:] - 0.5, counts, False, tally.name, tally.unit, index, values)


def require_possible(values: FloatArray, least: float, called: str) -> None:
    """Refuse values that a distribution of whole numbers from `least` up cannot give."""
    wrong = (values % 1 != 0) | (values < least) | (np.abs(values) > 2**52)
    if wrong.any():
        lowest = f" from {least:g} up" if np.isfinite(least) else ""
        raise EDAError(
            f"this distribution gives whole numbers{lowest}, "
            f"but {called} includes {values[wrong.argmax()]:.15g}"
        )


def _classes(counted: FloatArray, least: float, called: str) -> FloatArray:
    require_possible(counted, least, called)
    first, last = counted.min(), counted.max()
    if first - least <= max(_MOST_EMPTY_CLASSES, last - first):
        first = least
    if last - first >= _MOST_CLASSES:
        message = "{called} spans {span:,.0f} classes, of at most {most:,}; give {boundaries=}"
        raise EDAError(spell(message, called=called, span=last - first + 1, most=_MOST_CLASSES))
    return np.arange(first, max(last, first + 2) + 1, dtype=float)


def _checked_boundaries(boundaries: Data) -> FloatArray:
    edges, called = _data.array(boundaries, "boundaries", infinite=True).values, "boundaries"
    if edges.ndim != 1:
        raise EDAError(spell("{boundaries} must be a list of the values at which the bins meet"))
    if np.isnan(edges).any():
        where = element(called, [int(np.isnan(edges).argmax())])
        raise EDAError(f"{where} is NaN (missing); remove it")
    rising = edges[1:] > edges[:-1]
    if not rising.all():
        at = int(rising.argmin()) + 1
        raise EDAError(
            f"{argument(called)} must increase, but {element(called, [at])} is {edges[at]:g}, "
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
    if count > _data.MOST_BINS:
        raise EDAError(f"there are {count:,} bins; the limit is {_data.MOST_BINS:,}")
