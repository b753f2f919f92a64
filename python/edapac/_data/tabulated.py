"""Counts, and the values or the bins that they carry as their labels."""

import re
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from numbers import Number
from typing import Literal

import numpy as np

from .._base.errors import EDAError
from .._base.spelling import argument, spell
from .._base.types import Data, FloatArray
from .arguments import Given, given, require_same_length, require_same_order
from .arrays import Unit, first_marked
from .containers import columns_of, is_a, is_missing
from .end_to_end import Checked
from .groups import encode
from .index import Index
from .labels import key_of, label_text, listed
from .reading import read, vector

MOST_BINS = 1_000_000
_NUMERAL = re.compile(r"[-+]?\d+(\.\d+)?")
_COUNTING = re.compile(r"count|freq|num|n$|len$")  # how the title of a column of counts begins
_LARGEST_COUNT = 1e15
_OFF_THE_GRID = 1e-6  # the rounding that is allowed in evenly spaced values, in steps


@dataclass
class Counts(Checked):
    """A frequency distribution. The counts need not be whole.

    If their labels are numbers or intervals, the counts are in increasing order of those. Whole
    numbers, and others that are evenly spaced, have their gaps filled with counts of 0, unless the
    fitted counts have those gaps.
    """

    counts: FloatArray
    name: str | None
    index: Index
    labels: Sequence[Hashable] | None = None  # from any container; default row numbers are none
    declared: Data = None  # the container of the labels, which may declare their order
    fitted: FloatArray | None = None  # a fitted count for each count, if those were given
    values: FloatArray | None = None  # what was counted, where the labels are numbers
    edges: FloatArray | None = None  # one more than the counts, where the labels are intervals
    closed: Literal["left", "right"] | None = None  # which end of an interval belongs to it
    unit: Unit = None

    def reorder(self, order: Data) -> None:
        """Put the counts, and all that goes with them, in another order."""
        self.counts = self.counts[order]
        self.index = self.index.take(order)
        self.fitted = None if self.fitted is None else self.fitted[order]
        self.labels = self.labels and [self.labels[place] for place in order.tolist()]


def counts(
    counts: Data, *, fitted: Data = None, data: Data = None, as_rows: bool = False
) -> Counts:
    """Check counts. A Series, a mapping or a frame of two columns also says what was counted.

    `fitted` is matched to them by label if both have labels, and otherwise by position.
    With `as_rows`, the labels say nothing of the order or the values of the counts.
    """
    found = _as_given(counts, "counts", data)
    other = None if fitted is None else _as_given(fitted, "fitted", data)
    if other is not None:
        _pair(found, other)
    if found.labels and not as_rows:
        _by_labels(found, found.labels)
    if other is not None and found.fitted is None:  # It may have those that the counts leave out.
        require_same_length({"counts": found.counts.size, "fitted": other.counts.size})
        found.fitted = other.counts
    return found


def _as_given(counts: Data, name: str, data: Data) -> Counts:
    source, labels = _with_labels(given(counts, name, data))
    column = vector(source, ())
    found = Counts(_checked(column.values, name).copy(), column.name, column.index)
    if labels is None and column.index and not column.index.is_default:
        labels = column.index.column()
    if labels is None:
        return found
    plain = [one[0] if isinstance(one, tuple) and len(one) == 1 else one for one in listed(labels)]
    if any(map(is_missing, plain)):
        raise EDAError(f"{argument(name)} has a count whose label is missing; leave it out")
    if all(isinstance(label, str) and _NUMERAL.fullmatch(label) for label in plain):
        plain = [float(str(label)) for label in plain]
    found.labels, found.declared = plain, labels
    return found


def _with_labels(source: Given) -> tuple[Given, Data]:
    held = source.container
    if isinstance(held, Mapping) and not any(map(np.iterable, held.values())):
        return Given(list(held.values()), source.argument), list(held)
    columns = columns_of(held)
    if columns is None or len(columns) != 2:
        return source, None
    first, second = (str(title).lower() for title, _ in columns)
    if first == "count" and not _COUNTING.match(second):
        columns.reverse()
    (title, labels), (_, numbers) = columns
    return Given(numbers, source.argument, str(title)), labels


def _pair(found: Counts, other: Counts) -> None:
    """Give each count its fitted count, if the labels or the lengths allow that."""
    mine, theirs = (list(map(key_of, one.labels or ())) for one in (found, other))
    if not (mine and theirs) or not all(isinstance(key, Number) for key in mine):
        require_same_order([("counts", found.index), ("fitted", other.index)])
    if mine == theirs or not (mine and theirs):
        found.fitted = other.counts if other.counts.size == found.counts.size else None
        return
    places = {key: place for place, key in enumerate(theirs)}
    if len(places) < len(theirs) or len(set(mine)) < len(mine) or not places.keys() >= set(mine):
        message = "{counts} and {fitted} have different labels; give one fitted count for each"
        raise EDAError(spell(message))
    found.fitted = other.counts[[places.pop(key) for key in mine] + list(places.values())]
    if places:  # labels that were counted no times
        found.counts = np.pad(found.counts, (0, len(places)))
        absent = [(other.labels or ())[place] for place in places.values()]
        found.labels = found.declared = [*(found.labels or ()), *absent]
        found.index = found.index.relabelled(found.labels, found.index.name)


def _by_labels(found: Counts, labels: Sequence[Hashable]) -> None:
    """Put counts in the order of their labels, and note what those say."""
    if all(is_a(label, "pandas", "Interval") for label in labels):
        _by_intervals(found, labels)
    elif all(isinstance(key_of(label), Number) for label in labels):
        _by_values(found, labels)
    elif not (groups := encode(found.declared, "counts")).by_appearance:  # dates, or categories
        found.reorder(np.argsort(groups.codes, kind="stable"))


def _checked(values: FloatArray, name: str) -> FloatArray:
    if np.count_nonzero((values >= 0) & (values <= _LARGEST_COUNT)) == values.size:
        return values
    faults = {
        "NaN (missing); every bin needs a count, even if it is 0": np.isnan(values),
        f"infinite: a count must be from 0 to {_LARGEST_COUNT:g}": np.isinf(values),
        f"negative: a count must be from 0 to {_LARGEST_COUNT:g}": values < 0,
        f"too large: a count must be from 0 to {_LARGEST_COUNT:g}": values > _LARGEST_COUNT,
    }
    fault, marked = next((fault, marked) for fault, marked in faults.items() if marked.any())
    raise EDAError(f"{first_marked(name, marked)} is {fault}")


def _by_values(found: Counts, labels: Data) -> None:
    called = spell("the labels of {counts}")
    held = read(Given(labels, called))
    held.usable(omit=False)
    order = np.argsort(held.values)
    values = found.values = held.values[order]
    found.unit = held.unit
    found.reorder(order)
    steps = np.diff(values)
    if not steps.all() and held.blurred:
        held.argument = "the index of counts"
        raise EDAError(held.blur_caution())
    if not steps.all():
        raise EDAError(f"{called} have {label_text(values[steps.argmin()])} twice; add its counts")
    if found.fitted is not None:
        return
    is_whole = not (values % 1).any() and values[-1] - values[0] < 2**53
    step = float(np.gcd.reduce(steps.astype(np.int64))) if is_whole else steps.min(initial=np.inf)
    places = (values - values[0]) / (step or 1)
    if places[-1] < values.size - 0.5 or np.abs(places - places.round()).max() > _OFF_THE_GRID:
        return
    if places[-1] >= MOST_BINS:
        raise EDAError(f"{called} span {places[-1] + 1:,.0f} bins; the limit is {MOST_BINS:,}")
    taken = places.round().astype(np.intp)
    found.values = np.linspace(values[0], values[-1], taken[-1] + 1)
    found.values[taken], found.labels = values, None
    found.counts = np.bincount(taken, weights=found.counts).astype(np.float64)
    if found.index:
        kind = np.int64 if is_whole and found.index.column().dtype.kind != "f" else np.float64
        found.index = found.index.relabelled(found.values.astype(kind).tolist(), found.index.name)


def _by_intervals(found: Counts, intervals: Data) -> None:
    called = spell("the intervals of {counts}")
    held = read(Given([[interval.left, interval.right] for interval in intervals], called))
    order = np.argsort(held.values[:, 0])
    lefts, rights = held.values[order].T
    if (lefts[1:] != rights[:-1]).any():
        raise EDAError(f"{called} must meet end to end; give a count of 0 for each gap")
    found.edges, found.unit = np.append(lefts, rights[-1]), held.unit
    found.closed = "right" if intervals[0].closed == "right" else "left"
    found.reorder(order)
