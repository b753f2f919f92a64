"""`Batch` and `Pairs`: checked values, and the way back to the caller's order and labels."""

from collections.abc import Hashable
from datetime import tzinfo

import numpy as np

from .._base.types import BoolArray, CountArray, Data, FloatArray, Labelled
from .._fortran import core as fortran
from .arrays import PLAIN_FLOATS, Array, Unit
from .end_to_end import Batches, lengths, one_end
from .index import NO_INDEX, Index
from .many import AlongAxis, ByGroup, Many, span_of
from .needs import Needs


class Batch(Batches):
    """Checked values, and what is needed to hand results back in the caller's terms.

    The `values` are finite, contiguous float64. They may be the caller's own array, and may be
    read-only: never write to them, and copy them to keep them in a result.
    """

    values: FloatArray
    epsilon: float  # This and the next two are those of the `Array`.
    name: str | None
    unit: Unit
    frequencies: CountArray = np.empty(0, np.int64)  # at least 1 each; empty if not given
    elements: int  # how many the caller gave
    positions: Data = None  # where each value stood among them; None if none is omitted or moved
    index = NO_INDEX  # of the elements; along an axis, of those of one batch

    def __init__(self, values: FloatArray, like: "Array | Batch" = PLAIN_FLOATS) -> None:
        """One batch of all the `values`, with the precision, name and unit of `like`."""
        self.values, self.elements = values, values.size
        self.ends = one_end(values.size)
        self.epsilon, self.name, self.unit = like.epsilon, like.name, like.unit

    @property
    def sizes(self) -> CountArray:
        """The number of values in each batch, each counted as often as it occurs."""
        if self.frequencies.size:
            return lengths(np.append(0, self.frequencies.cumsum()).take(self.ends))
        return lengths(self.ends)

    # The way in.

    def keep(self, marked: BoolArray | None) -> None:
        """Omit the values that are not marked. None marks them all."""
        if marked is None or not marked.size:
            return
        kept, chosen = np.empty(marked.size), np.empty(marked.size, np.int32)
        total = fortran.marked_values(marked.view(np.int8), self.values, kept, chosen)
        self.values, chosen = kept[:total], chosen[:total]
        if self.count == 1:
            self.ends = one_end(total)
        else:
            self.ends = chosen.searchsorted(self.ends).astype(np.int32)
        self.positions = chosen if self.positions is None else self.positions.take(chosen)
        if self.frequencies.size:
            self.frequencies = self.frequencies.take(chosen)

    def divide(self, many: Many, needs: Needs) -> None:
        """Say what the `ends` stand for, and omit the batches that are too small."""
        self.many = many
        if message := many.set_aside_small(needs):
            self.keep(np.repeat(many.sizes >= needs.minimum, lengths(self.ends)))
            self.ends = self.ends[many.sent]
            self.tell(message)

    def take(self, elements: Data) -> Data:
        """From an entry for each of the caller's elements, an entry for each value."""
        # Here and elsewhere: indexing by int32 crashes NumPy 2.4 if memory runs out; take does not.
        if self.positions is None:
            return np.ascontiguousarray(elements)
        return elements.take(self.positions)

    def companion(self, column: Array) -> "Batch":
        """The batch of another argument, whose elements go with these."""
        other = Batch(self.take(column.values), column)
        other.ends, other.many, other.index = self.ends, self.many, column.index or self.index
        other.elements, other.positions = self.elements, self.positions
        return other

    # The way back.

    def restore(self, results: FloatArray, name: Hashable = None) -> Labelled:
        """Give one result for each value the caller's shape and labels.

        What was omitted, or is in a batch without an answer, gets NaN. `results` may have room
        for all the `elements`, and is then rearranged in place. Groups are restored one `part`
        at a time.
        """
        many = self.many
        if many is not None and many.reasons:
            results = results.copy()
            results[: self.ends[-1]][np.repeat(many.failed, lengths(self.ends))] = np.nan
        if self.positions is not None:
            if results.size < self.elements:
                results = np.concatenate([results, np.empty(self.elements - results.size)])
            fortran.reopen_gaps(self.positions, results)
        if isinstance(many, AlongAxis) and many.shape:
            return many.from_rows(results, self.index)
        return self.index.series(results, name)

    def position_of(self, among: Data) -> Data:
        """Where the values at some places in `values` stood in the caller's data."""
        return among if self.positions is None else self.positions.take(among)

    def index_at(self, among: Data) -> Index:
        """The caller's labels for those values."""
        return self.index and self.index.take(self.position_of(among))

    def own_copy(self, values: FloatArray | None = None) -> "Batch":
        """What a result may keep: a copy of the values, or else these, without their labels."""
        copy = Batch(self.values.copy() if values is None else values, self)
        copy.ends, copy.many = self.ends, self.many
        return copy

    def drop_index(self) -> Index:
        """Give bare arrays from now on, and return the index."""
        index, self.index = self.index, NO_INDEX
        return index

    def _part(self, by: ByGroup, number: int, span: slice) -> "Batch":
        members = by.members[span_of(by.member_ends, by.sent.item(number))]
        one = Batch(self.values[span], self)
        one.frequencies, one.index = self.frequencies[span], self.index.take(members)
        if one.values.size < members.size:
            one.elements, one.positions = members.size, members.searchsorted(self.positions[span])
        return one


class Pairs(Batches):
    """Points: two batches that are matched by position. What one omits, both omit.

    Dates as `x` are counted by the calendar of `zone`, if there is one.
    """

    def __init__(self, x: Batch, y: Batch, zone: tzinfo | None = None) -> None:
        self.x, self.y, self.zone = x, y, zone
        self.ends, self.many, self.cautions = x.ends, x.many, x.cautions

    def drop_index(self) -> Index:
        """Give bare arrays from now on, and return the index of y."""
        self.x.drop_index()
        return self.y.drop_index()

    def _part(self, by: ByGroup, number: int, span: slice) -> "Pairs":
        return Pairs(self.x._part(by, number, span), self.y._part(by, number, span), self.zone)
