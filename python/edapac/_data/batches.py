"""`Batch` and `Pairs`: checked values, and the way back to the caller's order and labels."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from datetime import tzinfo
from typing import Self

import numpy as np
from numpy.typing import NDArray

from .._base.types import BoolArray, Data, FloatArray, IntArray, Labelled
from . import containers
from .arrays import EPSILON, Array, Unit
from .containers import AnyArray, Index, series
from .end_to_end import Batches, lengths, move_last_axis, span_of

_NO_FREQUENCIES: NDArray[np.int64] = np.empty(0, dtype=np.int64)


@dataclass(slots=True)
class Batch(Batches):
    """Checked values, and what is needed to hand results back in the caller's terms.

    An *element* is one of the caller's values, whether or not it is omitted.

    Attributes
    ----------
    values : ndarray
        Finite, contiguous float64. It may be the caller's own array, and may be read-only:
        never write to it, and copy it to keep it in a result.
    epsilon : float
        The relative precision of the caller's dtype.
    name : str or None
        The name of the Series or column.
    unit : {None, "seconds", "days"}
    frequencies : ndarray of int64
        How often each value occurs, which is at least once. Empty if they were not given.
    kept : ndarray of bool or None
        Which elements, batch by batch, are in `values`; None when all are.
    extents : ndarray of int32 or None
        The `ends` of all the batches before anything was omitted.
    order : ndarray of int32 or None
        Where the elements of groups, batch by batch, stood in the caller's data.
    index : pandas.Index or None
        The caller's labels for the elements; along an axis, for those of one batch.
    names : sequence or None
        The ``names=`` of the elements.
    """

    values: FloatArray
    epsilon: float = EPSILON
    name: str | None = None
    unit: Unit = None
    frequencies: NDArray[np.int64] = field(default_factory=lambda: _NO_FREQUENCIES)
    kept: BoolArray | None = None
    extents: IntArray | None = None
    order: IntArray | None = None
    index: Index | None = None
    names: Labelled | None = None

    @property
    def sizes(self) -> NDArray[np.int64]:
        """The number of values in each batch, each counted as often as it occurs."""
        if self.frequencies.size:
            return sums(self.frequencies, self.ends)
        return lengths(self.ends)

    def restore(self, results: FloatArray, name: Hashable = None) -> Labelled:
        """Give one result for each value the caller's shape, order and labels.

        What was omitted, or is in a batch without an answer, gets NaN.
        """
        many = self.division
        if many is not None and many.failed.any():
            results = np.where(np.repeat(many.failed, lengths(self.ends)), np.nan, results)
        if many is not None and many.groups is not None:
            full = np.full(many.groups.codes.size, np.nan)
            full.put(self._elements(np.arange(results.size)), results)
            return series(full, self.index, name)
        if self.kept is not None:
            results, present = np.full(self.kept.size, np.nan), results
            results[self.kept] = present
        if many is None or not many.shape:
            return series(results, self.index, name)
        shaped = move_last_axis(results.reshape(*many.shape, -1), many.axis or 0)
        if many.index is None:
            return shaped
        axes = (many.index, self.index) if many.axis else (self.index, many.index)
        return containers.frame(shaped, *axes)

    def own_copy(self, values: FloatArray | None = None) -> "Batch":
        """What a result may keep: a copy of the values, or else these, without their labels."""
        values = self.values.copy() if values is None else values
        return Batch(self.ends, values, self.epsilon, self.name, self.unit, division=self.division)

    def _elements(self, among: Data) -> Data:
        if self.kept is not None:
            among = np.flatnonzero(self.kept).take(among)
        return among if self.order is None else self.order.take(among)

    def positions(self, among: Data) -> NDArray[np.intp]:
        """Translate positions in `values` to positions in the caller's data."""
        return np.asarray(self._elements(among), dtype=np.intp)

    def labels_at(self, among: Data) -> AnyArray | None:
        """The names or the pandas labels of some `values`. Default row numbers are no labels."""
        labels = self.index if self.names is None else self.names
        if labels is None or containers.is_default(labels):
            return None
        chosen = labels[self._elements(among)]
        if isinstance(chosen, np.ndarray):
            return chosen
        return np.asarray(chosen, dtype=object if chosen.dtype.kind in "mM" else None)

    @property
    def has_real_labels(self) -> bool:
        """Whether `labels_at` gives more than row numbers, such as are left after a selection."""
        if self.names is not None or self.index is None:
            return self.names is not None
        return self.index.name is not None or self.index.dtype.kind not in "iu"

    def pick(self, results: FloatArray, among: Data, name: Hashable = None) -> Labelled:
        """The results for some `values`, on their labels if the caller used pandas."""
        index = None if self.index is None else self.index[self._elements(among)]
        return series(results[among], index, name)

    def drop_index(self) -> Index | None:
        """Give bare arrays from now on, and return the pandas labels."""
        index, self.index = self.index, None
        return index

    def _part(self, number: int) -> Self:
        assert self.division is not None and self.extents is not None
        span = span_of(self.ends, number)
        elements = span_of(self.extents, self.division.present[number])
        kept = None if self.kept is None or self.kept[elements].all() else self.kept[elements]
        one = lone(self.values[span], self)
        one.frequencies, one.kept = self.frequencies[span], kept
        places = elements if self.order is None else self.order[elements]
        if self.index is not None:
            one.index = self.index if self.axis is not None else self.index[places]
        if self.names is not None:
            one.names = self.names[places]
        return one  # type: ignore[return-value]


@dataclass(slots=True)
class Collection(Batch):
    """Batches that the caller gave apart, as the entries of a mapping or the columns of a frame."""

    @property
    def has_real_labels(self) -> bool:
        """Whether `labels_at` gives more than row numbers."""
        return self.names is not None and not set(map(type, self.names)) <= {int, type(None)}

    def positions(self, among: Data) -> NDArray[np.intp]:
        """Translate positions in `values` to positions, each in its own entry."""
        assert self.extents is not None
        elements = np.asarray(self._elements(among), dtype=np.intp)
        starts = np.concatenate([[0], self.extents], dtype=np.intp)
        return elements - starts[np.searchsorted(self.extents, elements, side="right")]


@dataclass(slots=True)
class Pairs(Batches):
    """Points: two batches that are matched by position. What one omits, both omit."""

    x: Batch
    y: Batch
    zone: tzinfo | None = None  # by whose calendar the dates of x are counted

    def drop_index(self) -> Index | None:
        """Give bare arrays from now on, and return the pandas labels of y."""
        self.x.drop_index()
        return self.y.drop_index()

    def _part(self, number: int) -> Self:
        x, y = self.x.part(number), self.y.part(number)
        return type(self)(x.ends, x, y, self.zone)


def lone(values: FloatArray, like: Array | Batch) -> Batch:
    """One batch of `values`, with the precision, name and unit of `like`."""
    return Batch(np.array([values.size], np.int32), values, like.epsilon, like.name, like.unit)


def sums(each: Data, ends: IntArray) -> NDArray[np.int64]:
    """The total in each batch."""
    totals = np.concatenate([[0], np.cumsum(each, dtype=np.int64)])
    return lengths(totals[ends])
