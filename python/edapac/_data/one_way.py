"""Batches of numbers, and pairs of them: alone, by group, or along an axis."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, replace
from math import prod
from typing import Self

import numpy as np
from numpy.typing import NDArray

from .._base.errors import EDAError
from .._base.options import INT32_MAX, whole
from .._base.spelling import argument, spell
from .._base.types import BoolArray, Data, FloatArray, IntArray, Labelled, NanPolicy
from .._fortran import core as fortran
from . import containers
from .arrays import EPSILON, Array, Unit, first_marked, is_ragged, joined, omits, read
from .containers import AnyArray, Given, Index, given, series
from .division import Batches, Division, lengths, require_count, span_of, too_few
from .identity import listed
from .labels import Groups, factors, select

_NO_FREQUENCIES: NDArray[np.int64] = np.empty(0, dtype=np.int64)
_FLOAT64 = np.dtype(np.float64)
_MOST_IN_ALL = 2**52  # so that a depth that ends in a half is exact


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
            return _sums(self.frequencies, self.ends)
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
            full[self._elements(slice(None))] = results
            return series(full, self.index, name)
        if self.kept is not None:
            results, present = np.full(self.kept.size, np.nan), results
            results[self.kept] = present
        if many is None or not many.shape:
            return series(results, self.index, name)
        shaped = np.moveaxis(results.reshape(*many.shape, -1), -1, many.axis or 0)
        if many.index is None:
            return shaped
        axes = (many.index, self.index) if many.axis else (self.index, many.index)
        return containers.frame(shaped, *axes)

    def _elements(self, among: Data) -> Data:
        if self.kept is not None:
            among = np.flatnonzero(self.kept)[among]
        return among if self.order is None else self.order[among]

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

    def _part(self, number: int) -> Self:
        x, y = self.x.part(number), self.y.part(number)
        return type(self)(x.ends, x, y)


def lone(values: FloatArray, like: Array | Batch) -> Batch:
    """One batch of `values`, with the precision, name and unit of `like`."""
    return Batch(np.array([values.size], np.int32), values, like.epsilon, like.name, like.unit)


def batch(
    y: Data,
    name: str = "y",
    *,
    by: Data = None,
    axis: int | None = None,
    frequencies: Data = None,
    levels: Data = None,
    names: Data = None,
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
    if by is axis is frequencies is levels is names is None and _is_ready(y, minimum):
        return Batch(np.array([y.size], np.int32), y)
    source = given(y, name, data)
    if by is axis is frequencies is levels is names is None:
        return _alone(vector(source), name, omit, minimum, code)
    if axis is None:
        extras = Extras.of(data, by=by, frequencies=frequencies, names=names, levels=levels)
        return matched([source], [vector(source)], extras, omit, minimum, code)[0]
    for option, value in {"by=": by, "frequencies=": frequencies}.items():
        if value is not None:
            raise EDAError(spell("give {axis=} or {other}, and not both", other=argument(option)))
    return _along_axis(source, axis, omit, minimum, code)


def _is_ready(y: Data, minimum: int) -> bool:
    """Whether `y` can go to Fortran as it is. Most calls pass here, and many are small."""
    return type(y) is np.ndarray and y.strides == (8,) and is_finite_float64(y, minimum)


def is_finite_float64(y: Data, minimum: int) -> bool:
    """Whether an array needs no conversion, and has nothing wrong with it."""
    if y.dtype != _FLOAT64 or not minimum <= y.size <= INT32_MAX // 2:
        return False
    return bool(np.count_nonzero(np.isfinite(y)) == y.size)


def _alone(column: Array, name: str, omit: bool, minimum: int, code: int | None) -> Batch:
    missing = column.missing(name, omit)
    one = lone(column.values, column)
    one.kept, one.index = None if missing is None else ~missing, column.index
    _omit(one, None, argument(name), minimum, code)
    if column.blurred:
        one.caution(True, column.blur_caution(name))
    return one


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
    first, second = matched(sources, columns, Extras.of(data, by=by), omit, minimum, code)
    points = Pairs(first.ends, first, second, division=first.division)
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
    """As `batch`, except that a mapping or a frame makes a group of each of its entries."""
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


def vector(source: Given, units: Sequence[Unit] = ("seconds",), advice: str = "") -> Array:
    """The values of an argument that must have one dimension, or one column."""
    entries = containers.columns_of(source.container)
    if entries is not None and len(entries) == 1 and np.iterable(entries[0][1]):
        source = given(entries[0][1], source.argument, name=entries[0][0])
    if advice and is_ragged(source.container):
        raise EDAError(
            spell("{what} must be one-dimensional" + advice, what=argument(source.argument))
        )
    found = read(source, units)
    shape = found.values.shape
    if len(shape) != 1:
        if sum(length != 1 for length in shape) > 1:
            message = "{what} must be one-dimensional, but has shape {shape}" + advice
            raise EDAError(spell(message, what=argument(source.argument), shape=shape))
        found.values = found.values.reshape(-1)
        if found.columns is not None:  # a frame of one row
            found.index, found.columns = found.columns, None
    return found


@dataclass(slots=True)
class Extras:
    """The arguments that have an entry for each value, and the choice of groups."""

    sources: dict[str, Given]
    levels: Data = None

    @classmethod
    def of(cls, data: Data, levels: Data = None, **arguments: Data) -> Self:
        """Look up those that were given."""
        present = {name: value for name, value in arguments.items() if value is not None}
        return cls({name: given(value, name, data) for name, value in present.items()}, levels)


def matched(
    sources: Sequence[Given],
    columns: Sequence[Array],
    extras: Extras,
    omit: bool,
    minimum: int,
    code: int | None,
    usable: BoolArray | None = None,
) -> list[Batch]:
    """Batches that are matched by position. The first carries the cautions of all.

    `usable` marks the elements to consider at all.
    """
    given_for, called = extras.sources, " and ".join(argument(s.argument) for s in sources)
    sizes = {s.argument: column.values.size for s, column in zip(sources, columns, strict=True)}
    groups = names = frequencies = None
    if "by" in given_for:
        groups = factors(given_for["by"], omit)
        sizes["by"] = groups.codes.size
    if "names" in given_for:
        names = _names(given_for["names"], columns[0].values.size)
    if "frequencies" in given_for:
        frequencies = vector(given_for["frequencies"], ())
        sizes["frequencies"] = frequencies.values.size
    containers.require_matching(sizes, [*sources, *given_for.values()])
    require_count(columns[0].values.size, called, min(minimum, 0))

    unusable = [c.missing(s.argument, omit) for s, c in zip(sources, columns, strict=True)]
    if frequencies is not None:
        unusable.append(_never_occurring(frequencies, omit))
    for marked in unusable:
        if marked is not None:
            usable = ~marked if usable is None else usable & ~marked

    first = lone(columns[0].values, columns[0])
    first.kept, first.names = usable, names
    first.index = next((column.index for column in columns if column.index is not None), None)
    if groups is not None:
        if extras.levels is not None:
            groups.choose(extras.levels, "levels", code)
        _gather(first, Division(sources[-1].argument, (len(groups.labels),), groups), code)
    elif extras.levels is not None:
        message = "{levels=} chooses among groups, so it needs {by=}, or a mapping of batches"
        raise EDAError(spell(message))
    _omit(first, None if frequencies is None else frequencies.values, called, minimum, code)
    for source, column in zip(sources, columns, strict=True):
        if column.blurred:
            first.caution(True, column.blur_caution(source.argument))
    return [first, *(_companion(first, column) for column in columns[1:])]


def _companion(first: Batch, column: Array) -> Batch:
    values = taken(first, column.values)
    other = replace(
        first, values=values, epsilon=column.epsilon, name=column.name, unit=column.unit
    )
    other.index = first.index if column.index is None else column.index
    return other


def taken(like: Batch, elements: Data) -> Data:
    """Arrange one entry for each of the caller's elements as a batch's values are arranged."""
    if like.order is not None:
        elements = elements[like.order]
    return np.ascontiguousarray(elements) if like.kept is None else elements[like.kept]


def _names(source: Given, count: int) -> AnyArray:
    held = source.container
    if not isinstance(held, np.ndarray) and hasattr(held, "__len__") and len(held) == count:
        held = np.fromiter(listed(held), dtype=object, count=count)
    if getattr(held, "shape", None) != (count,):
        message = "{names} must be a sequence of {count} labels, one for each value of {y}"
        raise EDAError(spell(message, count=count))
    return np.array(held)


def _never_occurring(frequencies: Array, omit: bool) -> BoolArray | None:
    """Check frequencies, and mark those that are 0 or missing."""
    frequencies.missing("frequencies", omit)
    counts = frequencies.values
    if (wrong := (counts < 0) | (counts % 1 > 0)).any():
        where, count = first_marked("frequencies", wrong), counts[wrong.argmax()]
        raise EDAError(f"{where} is {count:g}; a frequency is a whole number, 0 or more")
    if np.nansum(counts.clip(max=2 * _MOST_IN_ALL)) > _MOST_IN_ALL:
        raise EDAError(f"{argument('frequencies')} must total at most {_MOST_IN_ALL:,}")
    never: BoolArray = ~(counts > 0)
    return never if never.any() else None


def gathered(groups: Groups, values: FloatArray) -> tuple[IntArray, IntArray, FloatArray]:
    """The ends of the groups, where their elements stood, and their values end to end."""
    both = np.empty(3 * values.size, np.int32)  # One allocation costs fewer page faults than two.
    together, order = both[: 2 * values.size].view(np.float64), both[2 * values.size :]
    ends = fortran.gathered_groups(groups.codes, values, len(groups.labels), order, together)
    return ends, order[: ends[-1]], together[: ends[-1]]


def _gather(batch: Batch, many: Division, code: int | None) -> None:
    assert many.groups is not None
    if not many.groups.labels:
        raise too_few(0, argument(many.called), 1, code)
    batch.division = many
    batch.ends, batch.order, batch.values = gathered(many.groups, batch.values)
    batch.kept = None if batch.kept is None else batch.kept[batch.order]


def _sums(each: Data, ends: IntArray) -> NDArray[np.int64]:
    totals = np.concatenate([[0], np.cumsum(each, dtype=np.int64)])
    return lengths(totals[ends])


def _omit(
    batch: Batch, frequencies: FloatArray | None, called: str, minimum: int, code: int | None
) -> None:
    """Reduce a batch of all the elements to those that are kept, in batches that have enough."""
    many, message = batch.division, None
    if many is not None:
        batch.extents = batch.ends
        counts = elements = lengths(batch.ends)
        if batch.kept is not None:
            counts = _sums(batch.kept, batch.ends)
        sizes = counts
        if frequencies is not None:
            sizes = _sums(taken(batch, frequencies).astype(np.int64), np.cumsum(counts))
        if message := many.drop_small(sizes, minimum, code):
            enough = np.repeat(sizes >= minimum, elements)
            batch.kept = enough if batch.kept is None else enough & batch.kept
        if batch.kept is not None or message:
            batch.ends = counts[many.present].cumsum(dtype=np.int32)
    values = batch.values
    batch.values = np.ascontiguousarray(values) if batch.kept is None else values[batch.kept]
    if frequencies is not None:
        batch.frequencies = taken(batch, frequencies).astype(np.int64)
    if many is None:
        batch.ends[0] = size = batch.values.size
        if frequencies is not None:
            size = min(int(batch.frequencies.sum()), minimum)
        require_count(size, called, minimum, code)
    batch.tell(message)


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
        stack.index, many.index = (
            (found.columns, found.index) if axis else (found.index, found.columns)
        )
        many.titles = many.index
    elif axis == 0:
        many.titles = containers.column_labels(source.container)
    _omit(stack, None, called, minimum, code)
    stack.caution(found.blurred, found.blur_caution(source.argument))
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
    together = Collection(ends, found.values, found.epsilon, None, found.unit)
    groups = Groups(np.repeat(np.arange(len(labels), dtype=np.int32), sizes), labels)
    together.division = Division(name, (len(labels),), groups)
    if (missing := np.isnan(found.values)).any():
        together.kept = ~missing
    together.names = _labels_end_to_end(columns)
    _omit(together, None, argument(name), minimum, code)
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
