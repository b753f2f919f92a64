"""From arguments with an entry for each value to batches: matching, grouping and omitting."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from .._base.errors import EDAError
from .._base.spelling import argument, spell
from .._base.types import BoolArray, Data, FloatArray, IntArray
from .._fortran import core as fortran
from . import containers
from .arrays import Array, Unit, first_marked
from .batches import Batch, lone, sums
from .containers import AnyArray, Given, given
from .conversion import is_ragged, read
from .division import Division, require_count, too_few
from .end_to_end import lengths
from .identity import listed
from .labels import Groups, factors

_MOST_IN_ALL = 2**52  # so that a depth that ends in a half is exact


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
    leave_out(first, None if frequencies is None else frequencies.values, called, minimum, code)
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
    # Here and elsewhere: indexing by int32 crashes NumPy 2.4 if memory runs out, and take does not.
    if like.order is not None:
        elements = elements.take(like.order)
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
    batch.kept = None if batch.kept is None else batch.kept.take(batch.order)


def leave_out(
    batch: Batch, frequencies: FloatArray | None, called: str, minimum: int, code: int | None
) -> None:
    """Reduce a batch of all the elements to those that are kept, in batches that have enough."""
    many, message = batch.division, None
    if many is not None:
        batch.extents = batch.ends
        counts = elements = lengths(batch.ends)
        if batch.kept is not None:
            counts = sums(batch.kept, batch.ends)
        sizes = counts
        if frequencies is not None:
            sizes = sums(taken(batch, frequencies).astype(np.int64), np.cumsum(counts))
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
