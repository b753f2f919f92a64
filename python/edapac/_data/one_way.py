"""The ways in for batches and pairs: alone, by group, or along an axis.

One batch is made by `plain` if it can be, and otherwise by `alone`. Both are only quicker cases of
`matched`, which also takes groups, frequencies and a second column.
"""

from collections.abc import Mapping, Sequence

import numpy as np

from .._base.errors import EDAError
from .._base.options import whole
from .._base.spelling import argument, spell
from .._base.types import BoolArray, Data, NanPolicy
from .arguments import Given, given, require_same_length, require_same_order, those_given
from .arrays import Array, first_marked
from .batches import Batch, Pairs
from .containers import column_labels
from .groups import factors
from .many import AlongAxis, ByGroup, rows_along
from .needs import Needs, omits, plain_gaps, require_count
from .reading import by_calendar, read, vector, zone_of_midnights

_MOST_IN_ALL = 2**52  # so that a depth that ends in a half is exact


def batch(
    y: Data,
    name: str = "y",
    *,
    by: Data = None,
    axis: int | None = None,
    frequencies: Data = None,
    data: Data = None,
    nan_policy: NanPolicy = "raise",
    minimum: int = 1,
    code: int | None = None,
) -> Batch:
    """Check one batch, or the many that `by` or `axis` makes.

    `code` is the book's error number for fewer than `minimum` values. Among many batches, those
    that have too few are set aside with a warning.
    """
    omit, is_lone = omits(nan_policy), by is axis is frequencies is None
    if is_lone and (ready := plain(y, omit, minimum)):
        return ready
    source, needs = given(y, name, data), Needs(omit, minimum, code)
    if is_lone:
        return alone(vector(source), needs)
    if axis is None:
        beside = those_given(data, by=by, frequencies=frequencies)
        return matched([vector(source)], beside, needs)
    if by is not None or frequencies is not None:
        other = argument("frequencies=" if by is None else "by=")
        raise EDAError(spell("give {axis=} or {other}, and not both", other=other))
    return _along_axis(source, axis, needs)


def pairs(
    x: Data,
    y: Data,
    *,
    names: tuple[str, str] = ("x", "y"),
    by: Data = None,
    data: Data = None,
    nan_policy: NanPolicy = "raise",
    minimum: int = 1,
    code: int | None = None,
) -> Pairs:
    """Check points, alone or by group. `x` may hold dates."""
    omit = omits(nan_policy)
    if by is None and (ready := _plain_pairs(x, y, omit, minimum)):
        return ready
    x, y = given(x, names[0], data), given(y, names[1], data)
    xs, ys = vector(x, ("seconds", "days")), vector(y)
    zone = zone_of_midnights(x.container, xs)
    xs.values = by_calendar(x.container, xs.values, zone)
    first = matched([xs, ys], those_given(data, by=by), Needs(omit, minimum, code))
    return Pairs(first, first.companion(ys), zone)


def _along_axis(source: Given, axis: int, needs: Needs) -> Batch:
    found, called = read(source), argument(source.argument)
    found.values = np.atleast_1d(found.values)
    shape = found.values.shape
    axis = whole(axis, "axis", -len(shape), len(shape) - 1) % len(shape)
    has_gaps = found.usable(needs.omit) is not None
    require_count(shape[axis], f"each batch of {called}", needs.minimum, needs.code)
    require_count(found.values.size, called, 1, needs.code)

    batch = Batch(rows_along(found.values, axis).ravel(), found)
    batch.ends = np.arange(shape[axis], batch.elements + 1, shape[axis], dtype=np.int32)
    batch.keep(~np.isnan(batch.values) if has_gaps else None)
    along = AlongAxis(source.argument, batch.sizes, axis, shape[:axis] + shape[axis + 1 :])
    batch.index = found.columns if axis else found.index
    if found.columns:
        along.titles = along.index = found.index if axis else found.columns
    elif axis == 0:
        along.titles = column_labels(source.container)
    batch.divide(along, needs)
    batch.caution_if_blurred(found)
    return batch


def plain(y: Data, omit: bool, minimum: int) -> Batch | None:
    """The batch of an array of float64 that has nothing wrong with it; None for anything else."""
    gaps = plain_gaps(y)
    if gaps is None or (gaps and not omit) or y.size - gaps < minimum:
        return None
    batch = Batch(np.ascontiguousarray(y))
    if gaps:
        batch.keep(np.isfinite(y))
    return batch


def _plain_pairs(x: Data, y: Data, omit: bool, minimum: int) -> Pairs | None:
    x_gaps, y_gaps = plain_gaps(x), plain_gaps(y)
    if x_gaps is None or y_gaps is None or x.size != y.size:
        return None
    gaps = x_gaps + y_gaps  # at most
    if (gaps and not omit) or x.size - gaps < minimum:
        return None
    first = Batch(np.ascontiguousarray(x))
    if gaps:
        first.keep(np.isfinite(x) & np.isfinite(y))
    return Pairs(first, first.companion(Array(y)))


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
        size = min(batch.sizes.item(), needs.minimum)  # Frequencies may total more than the limit.
        require_count(size, called, needs.minimum, needs.code)
    else:
        by = ByGroup(columns[-1].argument, batch.sizes, groups)
        by.members, by.member_ends = members
        batch.divide(by, needs)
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
