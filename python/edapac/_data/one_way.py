"""The ways in for batches and pairs: alone, by group, or along an axis."""

import numpy as np

from .._base.errors import EDAError
from .._base.options import whole
from .._base.spelling import argument, spell
from .._base.types import Data, NanPolicy
from .arguments import Given, given, those_given
from .batches import Batch, Pairs
from .calendar import by_calendar, zone_of_midnights
from .containers import column_labels
from .many import AlongAxis, as_rows
from .matching import alone, matched, plain
from .needs import Needs, omits, plain_gaps, require_count
from .reading import read, vector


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
    if by is None and plain_gaps(x) == plain_gaps(y) == 0 and minimum <= x.size == y.size:
        return Pairs(Batch(np.ascontiguousarray(x)), Batch(np.ascontiguousarray(y)))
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

    batch = Batch(as_rows(found.values, axis).ravel(), found)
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
