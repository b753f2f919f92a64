"""The batches of a boxplot: one, groups of one, or a collection."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..._base.errors import EDAError
from ..._base.spelling import spell
from ..._base.types import Data, FloatArray, IntArray, NanPolicy
from ..._data.batches import Batch, batch, require_count, require_matching
from ..._data.groups import grouped
from ..._data.levels import select
from ..._data.numbers import is_pandas

NO_VALUES = 31
MOST_BOXES = 1_000_000


@dataclass(slots=True)
class Batches:
    """All the values, and the box of each.

    Attributes
    ----------
    values : ndarray
        The values of `sources`, end to end.
    boxes : ndarray of int32
        Positions in `labels`, or -1 for a value that is not shown. Empty for a lone batch.
    labels : tuple
        One for each box.
    sources : list of Batch
        Either one, or one for each box.
    group_name : str or None
        What the labels stand for.
    """

    values: FloatArray
    boxes: IntArray
    labels: tuple[Hashable, ...]
    sources: list[Batch]
    group_name: str | None = None

    def identify(self, positions: IntArray, counts: IntArray) -> tuple[NDArray[np.intp], list[Any]]:
        """Find values in the caller's data, given `counts` of their positions for each box.

        Returns the positions there, and for each source the labels, or None.
        """
        pieces = [positions]
        if len(self.sources) > 1:
            pieces = np.split(positions, np.cumsum(counts)[:-1])
        found, labels, start = [], [], 0
        for source, piece in zip(self.sources, pieces, strict=True):
            found.append(source.positions(piece - start).astype(np.intp, copy=False))
            labels.append(None if source.index is None else source.index[found[-1]])
            start += source.values.size
        return found[0] if len(found) == 1 else np.concatenate(found), labels


def gather(y: Data, by: Data, levels: Data, names: Data, nan_policy: NanPolicy) -> Batches:
    """Check the data of `boxplot`."""
    members = _members(y)
    if members is not None:
        if by is not None or names is not None:
            raise EDAError(
                "by= and names= go with a single sequence of values, "
                'as in boxplot(frame["value"], by=frame["group"])'
            )
        return _collection(members, levels, nan_policy)
    if _is_nested(y):
        raise EDAError(
            spell(
                "y must be one-dimensional; for several boxes give {by=}, "
                'or a mapping of batches such as {{"a": first, "b": second}}'
            )
        )
    if by is not None:
        batches = _groups(y, by, levels, nan_policy)
    elif levels is not None:
        raise EDAError(
            spell("{levels=} chooses among groups, so it needs {by=}, or a mapping of batches")
        )
    else:
        lone = batch(y, nan_policy=nan_policy, code=NO_VALUES)
        batches = Batches(lone.values, np.empty(0, np.int32), (None,), [lone])
    if names is not None:
        require_matching({}, {"y": y, "names": names})
        _name_values(batches.sources[0], names)
    return batches


def _is_nested(y: Data) -> bool:
    if isinstance(y, list | tuple):
        if len(y) < 2:
            return False
        first = len(y[0]) if isinstance(y[0], list | tuple) else getattr(y[0], "size", 1)
        return bool(first > 1)
    return len([length for length in getattr(y, "shape", ()) if length > 1]) > 1


def _members(y: Data) -> list[tuple[Hashable, Data]] | None:
    if isinstance(y, Mapping) or is_pandas(y, "DataFrame"):
        return list(y.items())
    if hasattr(y, "get_columns"):  # Polars
        return [(column.name, column) for column in y.get_columns()]
    return None


def _collection(
    members: list[tuple[Hashable, Data]], levels: Data, nan_policy: NanPolicy
) -> Batches:
    labels = tuple(label for label, _ in members)
    chosen = dict(enumerate(data for _, data in members))
    if levels is not None:
        labels, places = select(labels, levels, "levels", NO_VALUES)
        chosen = {place: chosen[member] for member, place in enumerate(places.tolist())}
    _require_few(len(labels))
    sources = [
        batch(chosen.get(place, ()), f"y[{label!r}]", nan_policy=nan_policy, minimum=0)
        for place, label in enumerate(labels)
    ]
    sizes = [source.values.size for source in sources]
    require_count(sum(sizes), "y", 1, NO_VALUES)
    boxes = np.repeat(np.arange(len(sizes), dtype=np.int32), sizes)
    return Batches(np.concatenate([source.values for source in sources]), boxes, labels, sources)


def _groups(y: Data, by: Data, levels: Data, nan_policy: NanPolicy) -> Batches:
    source, (groups,) = grouped(y, "y", {"by": by}, nan_policy=nan_policy, code=NO_VALUES)
    labels, boxes = groups.labels, groups.codes
    if levels is not None:
        labels, places = select(labels, levels, "levels", NO_VALUES)
        boxes = places[boxes]
        require_count(int(np.count_nonzero(boxes >= 0)), "y, in these levels,", 1, NO_VALUES)
    _require_few(len(labels))
    return Batches(source.values, boxes, labels, [source], groups.name)


def _require_few(boxes: int) -> None:
    if boxes > MOST_BOXES:
        raise EDAError(
            f"there are {boxes:,} groups, and the limit is {MOST_BOXES:,}; "
            "merge some, or choose among them with levels="
        )


def _name_values(source: Batch, names: Data) -> None:
    count = (source.values if source.kept is None else source.kept).size
    if isinstance(names, list | tuple | range):
        source.index = np.fromiter(names, dtype=object, count=len(names))
    else:
        source.index = np.asarray(names, dtype=None if isinstance(names, np.ndarray) else object)
    if source.index.shape != (count,):
        raise EDAError(f"names must be a sequence of {count} labels, one for each value of y")
