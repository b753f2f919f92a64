"""From arguments that are matched by position to a batch: grouping, and omitting."""

from collections.abc import Mapping, Sequence

import numpy as np

from .._base.errors import EDAError
from .._base.spelling import argument, spell
from .._base.types import BoolArray, Data
from .arguments import Given, require_same_length, require_same_order
from .arrays import Array, first_marked
from .batches import Batch
from .groups import factors
from .many import ByGroup
from .needs import Needs, plain_gaps, require_count
from .reading import vector

_MOST_IN_ALL = 2**52  # so that a depth that ends in a half is exact


def plain(y: Data, omit: bool, minimum: int) -> Batch | None:
    """The batch of an array of float64 that has nothing wrong with it; None for anything else."""
    gaps = plain_gaps(y)
    if gaps is None or (gaps and not omit) or y.size - gaps < minimum:
        return None
    batch = Batch(np.ascontiguousarray(y))
    if gaps:
        batch.keep(np.isfinite(y))
    return batch


def alone(column: Array, needs: Needs) -> Batch:
    """The batch of an argument that has nothing beside it."""
    usable = column.usable(needs.omit)
    batch = Batch(np.ascontiguousarray(column.values), column)
    batch.index = column.index
    batch.keep(usable)
    require_count(batch.values.size, argument(column.argument), needs.minimum, needs.code)
    batch.caution_if_blurred(column)
    return batch


def matched(
    columns: Sequence[Array],
    beside: Mapping[str, Given],
    needs: Needs,
    levels: Data = None,
    usable: BoolArray | None = None,
) -> Batch:
    """The batch of the first of `columns`, without the elements that any of them lacks.

    `beside` may have "by", among whose groups `levels` chooses, and "frequencies".
    `usable` marks the elements to consider at all.
    """
    groups = factors(beside["by"], needs.omit) if "by" in beside else None
    frequencies = vector(beside["frequencies"], ()) if "frequencies" in beside else None
    lengths = {column.argument: column.values.size for column in columns}
    if groups is not None:
        lengths["by"] = groups.codes.size
    if frequencies is not None:
        lengths["frequencies"] = frequencies.values.size
    require_same_length(lengths)
    arguments: list[Array | Given] = [*columns, *beside.values()]
    require_same_order([(one.argument, one.index) for one in arguments])
    called = " and ".join([argument(column.argument) for column in columns])
    require_count(columns[0].values.size, called, 0)

    for column in columns:
        usable = _both(usable, column.usable(needs.omit))
    if frequencies is not None:
        usable = _both(usable, _occurring(frequencies, needs.omit))

    batch = Batch(np.ascontiguousarray(columns[0].values), columns[0])
    batch.index = columns[0].index or columns[-1].index
    if groups is not None:
        if levels is not None:
            groups.choose(levels, "levels", needs.code)
        require_count(len(groups.labels), argument(columns[-1].argument), 1, needs.code)
        batch.ends, batch.positions, batch.values = groups.gather(batch.values)
    elif levels is not None:
        message = "{levels=} chooses among groups, so it needs {by=}, or a mapping of batches"
        raise EDAError(spell(message))
    members = batch.positions, batch.ends
    batch.keep(None if usable is None else batch.take(usable))
    if frequencies is not None:
        batch.frequencies = batch.take(frequencies.values).astype(np.int64)

    if groups is None:
        size = batch.values.size if frequencies is None else min(batch.sizes.item(), needs.minimum)
        require_count(size, called, needs.minimum, needs.code)
    else:
        batch.divide(ByGroup(columns[-1].argument, batch.sizes, groups, *members), needs)
    for column in columns:
        batch.caution_if_blurred(column)
    return batch


def _both(marked: BoolArray | None, others: BoolArray | None) -> BoolArray | None:
    """What two masks both mark, where None marks everything."""
    if marked is None or others is None:
        return others if marked is None else marked
    return marked & others


def _occurring(frequencies: Array, omit: bool) -> BoolArray | None:
    """Check frequencies, and mark those that are neither 0 nor missing."""
    frequencies.usable(omit)
    counts = frequencies.values
    if (wrong := (counts < 0) | (counts % 1 > 0)).any():
        where, count = first_marked("frequencies", wrong), counts[wrong.argmax()]
        raise EDAError(f"{where} is {count:g}; a frequency is a whole number, 0 or more")
    if np.nansum(counts.clip(max=2 * _MOST_IN_ALL)) > _MOST_IN_ALL:
        raise EDAError(f"{argument('frequencies')} must total at most {_MOST_IN_ALL:,}")
    occurs: BoolArray = counts > 0
    return None if occurs.all() else occurs
