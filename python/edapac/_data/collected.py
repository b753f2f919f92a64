"""The way in for batches that are compared with one another, and whose values may have names."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from itertools import accumulate

import numpy as np
from numpy.typing import NDArray

from .._base.errors import EDAError
from .._base.spelling import argument, spell
from .._base.types import Data, IntArray, NanPolicy
from .arguments import Given, given, those_given
from .arrays import Array, joined
from .batches import Batch
from .containers import AnyArray, columns_of
from .groups import Groups, select
from .labels import as_objects, listed
from .many import ByGroup
from .needs import Needs, omits, require_count
from .one_way import alone, matched, plain
from .reading import vector

_SEVERAL = '; for several batches give {by=}, or a mapping such as {{"a": first, "b": second}}'


@dataclass(slots=True)
class Collection:
    """A batch, and what its elements are called."""

    batch: Batch
    names: AnyArray | None = None  # ``names=``, or the pandas labels of a mapping's entries
    entry_starts: IntArray | None = None  # the first element of each entry of a mapping or frame

    def identify(self, among: IntArray) -> tuple[NDArray[np.intp], AnyArray | None]:
        """Where some of the values stood, each in its own sequence, and their labels if any."""
        positions = np.asarray(self.batch.position_of(among), np.intp)
        index, labels = self.batch.index, None
        if self.names is not None:
            labels = self.names[positions]
        elif index and not index.is_default:
            labels = index.take(positions).to_labels()
        if self.entry_starts is not None:
            entries = self.entry_starts.searchsorted(positions, side="right") - 1
            positions = positions - self.entry_starts[entries]
        return positions, labels

    @property
    def has_real_labels(self) -> bool:
        """Whether the labels are more than row numbers, such as are left after a selection."""
        if self.names is None:
            return bool(self.batch.index) and not self.batch.index.is_row_numbers
        return self.entry_starts is None or not set(map(type, self.names)) <= {int, type(None)}


def collection(
    y: Data,
    *,
    by: Data = None,
    frequencies: Data = None,
    levels: Data = None,
    names: Data = None,
    data: Data = None,
    nan_policy: NanPolicy = "raise",
    minimum: int = 1,
    code: int | None = None,
) -> Collection:
    """As `batch`, except that a mapping or a frame makes a group of each of its entries.

    `levels` chooses among the groups, and `names` labels the values.
    """
    omit, is_lone = omits(nan_policy), by is frequencies is levels is names is None
    if is_lone and (ready := plain(y, omit, minimum)):
        return Collection(ready)
    source, needs = given(y, "y", data), Needs(omit, minimum, code)
    entries = columns_of(source.container)
    if is_lone and entries is None:
        return Collection(alone(vector(source, advice=_SEVERAL), needs))
    beside = those_given(data, by=by, frequencies=frequencies, names=names)
    if entries is None:
        column = vector(source, advice=_SEVERAL)
        names = None if names is None else _names(beside["names"], column.values.size)
        return Collection(matched([column], beside, needs, levels), names)
    if beside:
        message = (
            "{by=}, {names=} and {frequencies=} go with a single sequence of values, "
            'as in boxplot(frame["value"], by=frame["group"])'
        )
        raise EDAError(spell(message))
    return _of_entries(entries, levels, needs)


def _names(source: Given, count: int) -> AnyArray:
    held = source.container
    if not isinstance(held, np.ndarray) and hasattr(held, "__len__") and len(held) == count:
        held = as_objects(listed(held))
    if getattr(held, "shape", None) != (count,):
        message = "{names} must be a sequence of {count} labels, one for each value of {y}"
        raise EDAError(spell(message, count=count))
    return np.array(held)


def _of_entries(entries: list[tuple[Hashable, Data]], levels: Data, needs: Needs) -> Collection:
    labels = tuple(label for label, _ in entries)
    chosen = dict(enumerate(column for _, column in entries))
    if levels is not None:
        labels, places = select(labels, levels, "levels", needs.code)
        chosen = {place: chosen[entry] for entry, place in enumerate(places.tolist())}
    require_count(len(labels), argument("y"), 1, needs.code)
    columns, has_gaps = [], False
    for place, label in enumerate(labels):
        columns.append(vector(given(chosen.get(place, ()), f"y[{label!r}]")))
        has_gaps |= columns[-1].usable(needs.omit) is not None
    sizes = [column.values.size for column in columns]
    require_count(sum(sizes), argument("y"), 1, needs.code)
    found = joined(columns, np.concatenate([column.values for column in columns]), "y")

    batch = Batch(found.values, found)
    edges = np.array([0, *accumulate(sizes)], np.int32)
    batch.ends = edges[1:]
    batch.keep(~np.isnan(found.values) if has_gaps else None)
    groups = Groups(np.arange(len(labels), dtype=np.int32).repeat(sizes), labels)
    batch.divide(ByGroup("y", batch.sizes, groups), needs)
    batch.caution_if_blurred(found)
    return Collection(batch, _labels_end_to_end(columns), edges[:-1])


def _labels_end_to_end(columns: Sequence[Array]) -> AnyArray | None:
    labelled = [bool(column.index) and not column.index.is_default for column in columns]
    if not any(labelled):
        return None
    return np.concatenate(
        [
            column.index.to_numpy(object) if has_labels else np.full(column.values.size, None)
            for column, has_labels in zip(columns, labelled, strict=True)
        ]
    )
