"""The ways in for batches and pairs: alone, by group, along an axis, or given apart."""

from collections.abc import Hashable, Sequence
from math import prod

import numpy as np

from .._base.errors import EDAError
from .._base.options import INT32_MAX, whole
from .._base.spelling import argument, spell
from .._base.types import Data, NanPolicy
from .._fortran import core as fortran
from . import containers
from .arrays import Array, joined, omits
from .batches import Batch, Collection, Pairs, lone
from .calendar import by_calendar, zone_of_midnights
from .containers import AnyArray, Given, given
from .conversion import read
from .division import Division, require_count
from .labels import Groups, select
from .matching import Extras, leave_out, matched, vector

_FLOAT64 = np.dtype(np.float64)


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
    omit = omits(nan_policy)
    if by is axis is frequencies is None and _is_ready(y, minimum):
        return Batch(np.array([y.size], np.int32), y)
    source = given(y, name, data)
    if by is axis is frequencies is None:
        return _alone(vector(source), name, omit, minimum, code)
    if axis is None:
        extras = Extras.of(data, by=by, frequencies=frequencies)
        return matched([source], [vector(source)], extras, omit, minimum, code)[0]
    for option, value in {"by=": by, "frequencies=": frequencies}.items():
        if value is not None:
            raise EDAError(spell("give {axis=} or {other}, and not both", other=argument(option)))
    return _along_axis(source, axis, omit, minimum, code)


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
    if by is None and _is_ready(x, minimum) and _is_ready(y, minimum) and x.size == y.size:
        ends = np.array([x.size], np.int32)
        return Pairs(ends, Batch(ends, x), Batch(ends, y))
    sources = [given(x, names[0], data), given(y, names[1], data)]
    columns = [vector(sources[0], ("seconds", "days")), vector(sources[1])]
    zone = zone_of_midnights(sources[0].container, columns[0])
    columns[0].values = by_calendar(sources[0].container, columns[0].values, zone)
    first, second = matched(sources, columns, Extras.of(data, by=by), omit, minimum, code)
    points = Pairs(first.ends, first, second, zone, division=first.division)
    points.cautions = first.cautions
    return points


def collection(
    y: Data,
    name: str = "y",
    *,
    by: Data = None,
    frequencies: Data = None,
    levels: Data = None,
    names: Data = None,
    data: Data = None,
    nan_policy: NanPolicy = "raise",
    minimum: int = 1,
    code: int | None = None,
) -> Batch:
    """As `batch`, except that a mapping or a frame makes a group of each of its entries.

    `levels` chooses among the groups, and `names` labels the values.
    """
    omit = omits(nan_policy)
    if by is frequencies is levels is names is None and _is_ready(y, max(minimum, 1)):
        return Batch(np.array([y.size], np.int32), y)
    source = given(y, name, data)
    entries = containers.columns_of(source.container)
    extras = Extras.of(data, by=by, frequencies=frequencies, names=names, levels=levels)
    if entries is None:
        advice = (
            '; for several batches give {by=}, or a mapping such as {{"a": first, "b": second}}'
        )
        column = vector(source, advice=advice)
        if not extras.sources and levels is None:
            return _alone(column, name, omit, minimum, code)
        return matched([source], [column], extras, omit, minimum, code)[0]
    if extras.sources:
        raise EDAError(
            spell(
                "{by=}, {names=} and {frequencies=} go with a single sequence of values, "
                'as in boxplot(frame["value"], by=frame["group"])'
            )
        )
    return _collected(entries, name, levels, omit, minimum, code)


def _is_ready(y: Data, minimum: int) -> bool:
    """Whether `y` can go to Fortran as it is. Most calls pass here, and many are small."""
    return type(y) is np.ndarray and y.strides == (8,) and is_finite_float64(y, minimum)


def is_finite_float64(y: Data, minimum: int) -> bool:
    """Whether an array needs no conversion, and has nothing wrong with it."""
    if y.dtype != _FLOAT64 or not minimum <= y.size <= INT32_MAX // 2:
        return False
    return y.size == 0 or bool(fortran.are_finite(y.ravel("K")))


def _alone(column: Array, name: str, omit: bool, minimum: int, code: int | None) -> Batch:
    missing = column.missing(name, omit)
    one = lone(column.values, column)
    one.kept, one.index = None if missing is None else ~missing, column.index
    leave_out(one, None, argument(name), minimum, code)
    if column.blurred:
        one.caution(True, column.blur_caution(name))
    return one


def _along_axis(source: Given, axis: int, omit: bool, minimum: int, code: int | None) -> Batch:
    found, called = read(source), argument(source.argument)
    found.values = np.atleast_1d(found.values)
    axis = whole(axis, "axis", -found.values.ndim, found.values.ndim - 1) % found.values.ndim
    missing = found.missing(source.argument, omit)
    moved = np.moveaxis(found.values, axis, -1)
    *shape, length = moved.shape
    require_count(length, f"each batch of {called}", minimum, code)
    require_count(moved.size, called, 1, code)

    many = Division(source.argument, tuple(shape), axis=axis)
    stack = lone(np.ascontiguousarray(moved).reshape(-1), found)
    stack.division, stack.index = many, found.index
    stack.ends = np.arange(1, prod(shape) + 1, dtype=np.int32) * length
    if missing is not None:
        stack.kept = ~np.isnan(stack.values)
    if found.columns is not None:
        axes = found.index, found.columns
        stack.index = axes[axis]
        many.titles = many.index = axes[1 - axis]
    elif axis == 0:
        many.titles = containers.column_labels(source.container)
    leave_out(stack, None, called, minimum, code)
    if found.blurred:
        stack.caution(True, found.blur_caution(source.argument))
    return stack


def _collected(
    entries: list[tuple[Hashable, Data]],
    name: str,
    levels: Data,
    omit: bool,
    minimum: int,
    code: int | None,
) -> Batch:
    labels = tuple(label for label, _ in entries)
    chosen = dict(enumerate(column for _, column in entries))
    if levels is not None:
        labels, places = select(labels, levels, "levels", code)
        chosen = {place: chosen[entry] for entry, place in enumerate(places.tolist())}
    require_count(len(labels), argument(name), 1, code)
    columns = []
    for place, label in enumerate(labels):
        called = f"{name}[{label!r}]"
        columns.append(vector(given(chosen.get(place, ()), called)))
        columns[-1].missing(called, omit)
    sizes = [column.values.size for column in columns]
    require_count(sum(sizes), argument(name), 1, code)
    found = joined(columns, np.concatenate([column.values for column in columns]), name)

    ends = np.cumsum(sizes, dtype=np.int32)
    together = Collection(ends, found.values, found.epsilon, unit=found.unit)
    groups = Groups(np.repeat(np.arange(len(labels), dtype=np.int32), sizes), labels)
    together.division = Division(name, (len(labels),), groups)
    if (missing := np.isnan(found.values)).any():
        together.kept = ~missing
    together.names = _labels_end_to_end(columns)
    leave_out(together, None, argument(name), minimum, code)
    together.caution(found.blurred, found.blur_caution(name))
    return together


def _labels_end_to_end(columns: Sequence[Array]) -> AnyArray | None:
    real = [c.index is not None and not containers.is_default(c.index) for c in columns]
    if not any(real):
        return None
    return np.concatenate(
        [
            np.asarray(column.index, dtype=object) if has else np.full(column.values.size, None)
            for column, has in zip(columns, real, strict=True)
        ]
    )
