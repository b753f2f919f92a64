"""Counts, and the values or the bins that they carry as their labels."""

import re
from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from numbers import Number
from typing import Literal

import numpy as np

from .._base.errors import EDAError
from .._base.spelling import argument
from .._base.types import Data, FloatArray, Labelled
from . import containers
from .arrays import Unit, first_marked
from .containers import Given, Index, given, is_a, is_missing, new_index, series
from .conversion import read
from .identity import key_of, label_text, listed
from .labels import encode
from .matching import vector

MOST_BINS = 1_000_000
_NUMERAL = re.compile(r"[-+]?\d+(\.\d+)?")
_LARGEST_COUNT = 1e15
_OFF_THE_GRID = 1e-6  # the rounding that is allowed in evenly spaced values, in steps


@dataclass(slots=True)
class Counts:
    """A frequency distribution.

    Attributes
    ----------
    counts : ndarray
        In increasing order of `values` or `edges`, if there are any. They need not be whole.
    name : str or None
    index : pandas.Index or None
        A label for each count, if the caller used pandas.
    values : ndarray or None
        What was counted, where the labels are numbers. Whole numbers, and others that are evenly
        spaced, have their gaps filled with counts of 0.
    edges : ndarray or None
        One more than the counts, where the labels are intervals.
    closed : {"left", "right"} or None
        Which end of an interval belongs to it.
    unit : {None, "seconds"}
    """

    counts: FloatArray
    name: str | None
    index: Index | None
    values: FloatArray | None = None
    edges: FloatArray | None = None
    closed: Literal["left", "right"] | None = None
    unit: Unit = None

    def restore(self, results: FloatArray, name: Hashable = None, padded: bool = False) -> Labelled:
        """Label one result for each count, and if `padded` for one more bin at each end."""
        if padded and self.index is not None:
            return series(results, new_index(["below", *self.index, "above"]), name)
        return series(results, self.index, name)

    def reorder(self, order: Data) -> None:
        """Put the counts and their pandas labels in another order."""
        self.counts = self.counts[order]
        self.index = None if self.index is None else self.index[order]

    def matching(self, others: Data, name: str, *, data: Data = None) -> FloatArray:
        """Other counts for the same bins: by their labels if both have some, or else in order."""
        other = counts(others, name, data=data)
        for mine, theirs in ((self.values, other.values), (self.edges, other.edges)):
            if mine is not None and theirs is not None and not np.array_equal(mine, theirs):
                raise EDAError(f"{argument('counts')} and {argument(name)} have different labels")
        sizes = {"counts": self.counts.size, name: other.counts.size}
        both = [Given(None, "counts", None, self.index), Given(None, name, None, other.index)]
        containers.require_matching(sizes, both)
        return other.counts


def counts(counts: Data, name: str = "counts", *, data: Data = None) -> Counts:
    """Check counts. A Series, a mapping or a frame of two columns also says what was counted."""
    source, labels = _with_labels(given(counts, name, data))
    column = vector(source, ())
    found = Counts(_checked(column.values, name).copy(), column.name, column.index)
    if labels is None and column.index is not None and not containers.is_default(column.index):
        labels = column.index
    if labels is not None and len(labels):
        _by_labels(found, labels, name)
    return found


def _by_labels(found: Counts, labels: Data, name: str) -> None:
    """Put counts in the order of their labels, and note what those say."""
    plain = [one[0] if isinstance(one, tuple) and len(one) == 1 else one for one in listed(labels)]
    if any(map(is_missing, plain)):
        raise EDAError(f"{argument(name)} has a count whose label is missing; leave it out")
    if all(isinstance(label, str) and _NUMERAL.fullmatch(label) for label in plain):
        plain = [float(str(label)) for label in plain]
    if all(is_a(label, "pandas", "Interval") for label in plain):
        _by_intervals(found, plain, name)
    elif all(isinstance(key_of(label), Number) for label in plain):
        _by_values(found, plain, name)
    elif not (groups := encode(labels, name)).by_appearance:  # dates, or categories
        found.reorder(np.argsort(groups.codes, kind="stable"))


def _with_labels(source: Given) -> tuple[Given, Data]:
    held = source.container
    if isinstance(held, Mapping) and not any(map(np.iterable, held.values())):
        return Given(list(held.values()), source.argument), list(held)
    columns = containers.columns_of(held)
    if columns is None or len(columns) != 2:
        return source, None
    (title, labels), (_, numbers) = columns
    return Given(numbers, source.argument, str(title)), labels


def _checked(values: FloatArray, name: str) -> FloatArray:
    faults = {
        "NaN (missing); every bin needs a count, even if it is 0": np.isnan(values),
        f"infinite: a count must be from 0 to {_LARGEST_COUNT:g}": np.isinf(values),
        f"negative: a count must be from 0 to {_LARGEST_COUNT:g}": values < 0,
        f"too large: a count must be from 0 to {_LARGEST_COUNT:g}": values > _LARGEST_COUNT,
    }
    for fault, marked in faults.items():
        if marked.any():
            raise EDAError(f"{first_marked(name, marked)} is {fault}")
    return values


def _by_values(found: Counts, labels: Data, name: str) -> None:
    called = f"the labels of {argument(name)}"
    held = read(Given(labels, called))
    held.missing(called, omit=False)
    order = np.argsort(held.values)
    values = found.values = held.values[order]
    found.unit = held.unit
    found.reorder(order)
    steps = np.diff(values)
    if not steps.all():
        raise EDAError(f"{called} have {label_text(values[steps.argmin()])} twice; add its counts")
    is_whole = not (values % 1).any() and values[-1] - values[0] < 2**53
    step = float(np.gcd.reduce(steps.astype(np.int64))) if is_whole else steps.min(initial=np.inf)
    places = (values - values[0]) / (step or 1)
    if places[-1] < values.size - 0.5 or np.abs(places - places.round()).max() > _OFF_THE_GRID:
        return
    if places[-1] >= MOST_BINS:
        raise EDAError(f"{called} span {places[-1] + 1:,.0f} bins; the limit is {MOST_BINS:,}")
    taken = places.round().astype(np.intp)
    found.values = np.linspace(values[0], values[-1], taken[-1] + 1)
    found.values[taken] = values
    found.counts = np.bincount(taken, weights=found.counts).astype(np.float64)
    if found.index is not None:
        kind = np.int64 if is_whole and found.index.dtype.kind != "f" else np.float64
        found.index = new_index(found.values.astype(kind).tolist(), found.index.name)


def _by_intervals(found: Counts, intervals: Data, name: str) -> None:
    called = f"the intervals of {argument(name)}"
    held = read(Given([[interval.left, interval.right] for interval in intervals], called))
    order = np.argsort(held.values[:, 0])
    lefts, rights = held.values[order].T
    if (lefts[1:] != rights[:-1]).any():
        raise EDAError(f"{called} must meet end to end; give a count of 0 for each gap")
    found.edges, found.unit = np.append(lefts, rights[-1]), held.unit
    found.closed = "right" if intervals[0].closed == "right" else "left"
    found.reorder(order)
