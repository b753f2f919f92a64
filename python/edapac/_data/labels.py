"""Labels of groups, rows or columns: their codes, their order and their text."""

import datetime
import sys
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass
from enum import Enum
from itertools import count
from numbers import Number

import numpy as np

from .._base.errors import EDAError
from .._base.spelling import argument, spell
from .._base.types import Data, IntArray
from .._fortran import core as fortran
from . import containers
from .arrays import first_marked
from .containers import AnyArray, Given, given, is_a, is_missing
from .times import as_numpy_time, is_time, time_text


@dataclass(slots=True)
class Groups:
    """Which group each value is in.

    Attributes
    ----------
    codes : ndarray of int32
        Positions in `labels`, counted from 0; -1 for a value that is in no group.
    labels : tuple
        Numbers, dates and durations in increasing order, categories in their declared order, and
        anything else in order of first appearance. Several factors give tuples, in nested order.
    names : tuple of str or None
        The name of each factor.
    by_appearance : bool
        Whether the labels have no order of their own.
    """

    codes: IntArray
    labels: tuple[Hashable, ...]
    names: tuple[str | None, ...] = (None,)
    by_appearance: bool = False

    @property
    def name(self) -> str | None:
        """The names of the factors as one text, if they all have one."""
        return None if None in self.names else ", ".join(map(str, self.names))

    def choose(self, levels: Data, called: str, code: int | None) -> None:
        """Keep the groups that `levels` lists, in its order."""
        self.labels, places = select(self.labels, levels, called, code)
        self.by_appearance = False
        _renumber(self.codes, places)


def encode(labels: Data, name: str) -> Groups:
    """Number the distinct labels of one column, or of several. A missing one gets the code -1."""
    return factors(given(labels, name), omit=True)


def factors(source: Given, omit: bool) -> Groups:
    """The groups that one column of labels makes, or several together."""
    columns = [_checked(column, omit) for column in _factor_columns(source)]
    groups = columns[0]
    if len(columns) > 1:
        containers.require_matching(
            {f"factor {k + 1}": c.codes.size for k, c in enumerate(columns)}, ()
        )
        groups.labels = tuple((label,) for label in groups.labels)
    for inner in columns[1:]:
        codes, outers, inners = nest(groups.codes, inner.codes, by_appearance=False)
        both = zip(outers.tolist(), inners.tolist(), strict=True)
        labels = tuple((*groups.labels[i], inner.labels[j]) for i, j in both)  # type: ignore[misc]
        groups = Groups(codes, labels, groups.names + inner.names)
    return groups


def _factor_columns(source: Given) -> list[Given]:
    held, called = source.container, source.argument
    columns = containers.columns_of(held)
    if is_a(held, "pandas", "MultiIndex"):
        columns = [(name, held.get_level_values(k)) for k, name in enumerate(held.names)]
    elif isinstance(held, list | tuple) and held and all(map(_is_column, held)):
        columns = [(None, column) for column in held]
    if not columns:
        return [source]
    found = [given(column, called, name=name) for name, column in columns]
    containers.require_matching({}, found)
    return found


def _is_column(item: object) -> bool:
    return getattr(item, "ndim", None) == 1 or (
        is_a(item, "polars", "Series") or containers.is_arrow(item)
    )


def _checked(source: Given, omit: bool) -> Groups:
    groups = _encoded(source)
    if not omit and groups.codes.min(initial=0) < 0:
        refused = groups.codes < 0
        if containers.is_masked(source.container):
            refused &= ~np.ma.getmaskarray(source.container)
        if refused.any():
            message = '{where} is missing; pass {nan_policy="omit"} to leave it out'
            raise EDAError(spell(message, where=first_marked(source.argument, refused)))
    return groups


def nest(
    outer: IntArray, inner: IntArray, *, by_appearance: bool
) -> tuple[IntArray, IntArray, IntArray]:
    """Number the pairs of codes that occur. Also returns the outer and inner code of each."""
    pairs = np.column_stack([outer, inner])
    codes, firsts = _number(pairs)
    found = pairs[firsts]
    order = np.arange(len(found)) if by_appearance else np.lexsort(found.T[::-1])
    order = order[(found[order] >= 0).all(axis=1)]
    _renumber(codes, _places(order, len(found)))
    return codes, found[order, 0], found[order, 1]


def _encoded(source: Given) -> Groups:
    try:
        codes, levels, declared = _distinct(source.container)
        labels, places, by_appearance = _in_order(levels, declared)
    except TypeError:
        message = "must be a one-dimensional sequence of plain labels, such as numbers or text"
        raise EDAError(f"{argument(source.argument)} {message}") from None
    _renumber(codes, places)
    return Groups(codes, labels, (source.name,), by_appearance)


def _distinct(column: Data) -> tuple[IntArray, Data, Sequence[Hashable] | None]:
    """New codes, the labels that they stand for, and any order that was declared for those."""
    column = containers.unwrapped(column)
    if is_a(column, "pandas", "Categorical"):
        codes, levels = _by_appearance(column.codes)
        declared = listed(column.categories)
        return codes, [declared[level] if level >= 0 else None for level in levels], declared
    if is_a(column, "pandas.api.extensions", "ExtensionArray"):
        codes, levels = column.factorize()
        return codes.astype(np.int32), listed(levels), None
    if containers.is_arrow(column):
        return _distinct_of_arrow(column)
    if is_a(column, "polars", "Series"):
        return _distinct_of_polars(column)
    if containers.is_masked(column):
        column = listed(column)
    if not isinstance(column, list | tuple):  # np.asarray would turn 1 beside "a" into "1"
        array = np.asarray(column)
        if array.ndim != 1:
            raise TypeError
        declared = getattr(column, "categories", None)
        if array.dtype.kind in "fiubmMUS" and (array.dtype.kind != "f" or array.itemsize <= 8):
            return *_by_appearance(array), declared
        return *_number_objects(array.tolist()), declared
    return *_number_objects(column), None


def _distinct_of_arrow(column: Data) -> tuple[IntArray, Data, Sequence[Hashable] | None]:
    if hasattr(column, "combine_chunks") and hasattr(column.type, "ordered"):
        column = column.unify_dictionaries().combine_chunks()
    if hasattr(column, "dictionary"):
        declared = listed(column.dictionary)
        codes, levels = _by_appearance(np.asarray(column.indices.cast("int64").fill_null(-1)))
        labels = [declared[level] if level >= 0 else None for level in levels]
        return codes, labels, declared if column.type.ordered or not _sorts(declared) else None
    if str(column.type) == "string_view":  # whose nulls Arrow would encode as empty text
        column = column.cast("large_string")
    encoded = column.dictionary_encode(null_encoding="encode")
    if hasattr(encoded, "combine_chunks"):
        encoded = encoded.combine_chunks()
    return np.array(encoded.indices, dtype=np.int32), listed(encoded.dictionary), None


def _distinct_of_polars(column: Data) -> tuple[IntArray, Data, Sequence[Hashable] | None]:
    polars = sys.modules["polars"]
    declared = column.dtype.categories.to_list() if column.dtype == polars.Enum else None
    if column.dtype == polars.String:
        column = column.cast(polars.Enum(column.drop_nulls().unique()))
    present, missing = containers.present_values(column.to_physical())
    if present.dtype == object:
        return *_number_objects(column.to_list()), None
    codes, firsts = _number(present)
    if missing is not None:
        codes, known = np.full(missing.size, -1, np.int32), codes
        codes[~missing] = known
    return codes, listed(column.drop_nulls().gather(firsts)), declared


def _number(array: AnyArray) -> tuple[IntArray, IntArray]:
    """Codes for the distinct rows of bytes, in order of appearance, and where each first is."""
    codes, firsts = np.empty(len(array), np.int32), np.empty(len(array), np.int32)
    if not array.size or not array.itemsize:
        return np.zeros(len(array), np.int32), np.zeros(min(len(array), 1), np.int32)
    if array.itemsize % 4:
        array = array.astype(
            f"S{array.itemsize + -array.itemsize % 4}" if array.dtype.kind == "S" else "f4"
        )
    words = np.ascontiguousarray(array).view(np.int32).reshape(len(array), -1)
    distinct = fortran.label_codes(words.T, codes, firsts)
    return codes, firsts[:distinct]


def _by_appearance(array: AnyArray) -> tuple[IntArray, Data]:
    codes, firsts = _number(array)
    return codes, array[firsts]


def _number_objects(labels: Sequence[Hashable]) -> tuple[IntArray, list[Hashable]]:
    numbers: defaultdict[Hashable, int] = defaultdict(count().__next__)
    codes = np.fromiter(map(numbers.__getitem__, labels), np.int32, len(labels))
    return codes, list(numbers)


def _in_order(
    levels: Data, declared: Sequence[Hashable] | None
) -> tuple[tuple[Hashable, ...], IntArray, bool]:
    """The labels in order, the place of each level, and whether that order is only appearance."""
    if isinstance(levels, np.ndarray) and levels.dtype.kind in "fiubmM" and declared is None:
        known = levels == levels
        labels = np.unique(levels[known])
        places = np.where(known, np.searchsorted(labels, levels), -1).astype(np.int32)
        return tuple(listed(labels)), places, False
    levels = listed(levels)
    if declared is None and set(map(type, levels)) == {str}:
        return tuple(levels), np.arange(len(levels), dtype=np.int32), True
    keys = [None if is_missing(level) else key_of(level) for level in levels]
    distinct: dict[Data, Hashable] = {}
    for key, level in zip(keys, levels, strict=True):
        if key is not None:
            distinct.setdefault(key, level)
    order, sorts = list(distinct), _sorts(distinct.values())
    if declared is None and len({type(key) for key in order}) == 1 and isinstance(order[0], Enum):
        declared = list(type(order[0]))
    if declared is not None:
        ranks = {key_of(label): rank for rank, label in enumerate(declared)}
        order.sort(key=lambda key: ranks.get(key, len(ranks)))
    elif sorts:
        order.sort()
    numbers = {key: number for number, key in enumerate(order)}
    places = np.array([numbers.get(key, -1) for key in keys], dtype=np.int32)
    return tuple(distinct[key] for key in order), places, declared is None and not sorts


def _sorts(labels: Iterable[Hashable]) -> bool:
    """Whether labels are all numbers, all dates, all durations, or otherwise of one order."""
    keys = [key_of(label) for label in labels if not is_missing(label)]
    if len({type(key) for key in keys}) == 1 and (
        isinstance(keys[0], np.datetime64 | np.timedelta64 | datetime.time)
        or type(keys[0]).__name__ == "Interval"
    ):
        return True
    return all(isinstance(k, Number) and not isinstance(k, complex | np.timedelta64) for k in keys)


def _places(order: Data, total: int) -> IntArray:
    places = np.full(total, -1, dtype=np.int32)
    places[order] = np.arange(len(order))
    return places


def _renumber(codes: IntArray, places: IntArray) -> None:
    if codes.size and not np.array_equal(places, np.arange(places.size)):
        fortran.renumber_codes(codes, places)


def listed(column: Data) -> list[Hashable]:
    """The labels of any column as Python's own values. Dates without a zone are datetime64."""
    column = containers.unwrapped(column)
    if isinstance(column, list | tuple | range):
        return [_plain(label) for label in column]
    kind = getattr(column, "type", getattr(column, "dtype", None))
    if getattr(kind, "tz", None) or getattr(kind, "time_zone", None):
        return [_plain(label) for label in column]
    present, missing = containers.present_values(column)
    if present.dtype.kind in "iubU" or present.dtype == np.float64:
        labels = present.tolist()
    else:
        labels = [_plain(label) for label in present]
    if missing is None:
        return list(labels)
    remaining = iter(labels)
    return [None if absent else next(remaining) for absent in missing.tolist()]


def _plain(label: Data) -> Hashable:
    if isinstance(label, np.float32 | np.float16):
        return float(str(label))
    if isinstance(label, np.longdouble) and float(label) == label:
        return float(label)
    if isinstance(label, np.generic) and not isinstance(label, np.datetime64 | np.timedelta64):
        label = label.item()
    elif hasattr(label, "as_py"):
        label = label.as_py()
    plain: Hashable = label
    return plain


def key_of(label: Hashable) -> Hashable:
    """What a label is looked up by: one date is the same in whatever class it is held."""
    if isinstance(label, tuple):
        return tuple(map(key_of, label))
    return as_numpy_time(label) if is_time(label) and not is_missing(label) else _plain(label)


def label_text(label: object) -> str:
    """A label as displays write it: 3 for 3.0, 2024-01-01 for any class of date."""
    if isinstance(label, tuple):
        return ", ".join(map(label_text, label))
    if isinstance(label, float) and label.is_integer() and abs(label) < 1e15:
        return str(int(label))
    return time_text(label) if is_time(label) and not is_missing(label) else str(label)


def select(
    labels: Sequence[Hashable], levels: Data, called: str, code: int | None = None
) -> tuple[tuple[Hashable, ...], IntArray]:
    """Return the levels, and the place of each label among them, or -1.

    A level that is no label is an empty group. `code` is the error number when all are.
    """
    name = argument(called)
    if isinstance(levels, str | bytes | Mapping | Set) or not isinstance(levels, Iterable):
        raise EDAError(f"{name} must be a list of labels, not {levels!r:.60}")
    try:
        wanted = tuple(listed(levels if hasattr(levels, "__array__") else list(levels)))
        places = {key_of(level): place for place, level in enumerate(wanted)}
        found = np.array([_place(label, places) for label in labels], dtype=np.int32)
    except TypeError:
        raise EDAError(f"{name} needs plain labels, such as numbers or text") from None
    if len(places) < len(wanted):
        twice = next(level for place, level in enumerate(wanted) if places[key_of(level)] != place)
        raise EDAError(f"{name} has {twice!r} twice; give each label once")
    if not (found >= 0).any():
        examples = ", ".join(map(repr, labels[:5]))
        raise EDAError(f"{name} has none of the data's labels, which begin {examples}", code)
    if np.bincount(found[found >= 0]).max() > 1:
        raise EDAError(f"{name} cannot choose among equal labels; make the labels distinct")
    return wanted, found


def _place(label: Hashable, places: Mapping[Hashable, int]) -> int:
    """A date may also be chosen by its text."""
    return places.get(key_of(label), places.get(label_text(label), -1) if is_time(label) else -1)
