"""Labels of groups, rows or columns: one factor or several, and the choice of levels."""

from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass
from enum import Enum

import numpy as np

from .._base.errors import EDAError
from .._base.spelling import argument, spell
from .._base.types import Data, FloatArray, IntArray
from .._fortran import core as fortran
from . import containers
from .arguments import Given, given, require_same_length, require_same_order
from .arrays import first_marked
from .codes import distinct, number_rows, places_in, renumber
from .containers import is_a, is_missing
from .labels import has_order, key_of, keys_of, listed


@dataclass(slots=True)
class Groups:
    """Which group each element is in.

    Labels that are numbers, dates or durations come in increasing order, categories in their
    declared order, and anything else in order of first appearance. Several factors give tuples,
    in nested order.
    """

    codes: IntArray  # positions in `labels`, counted from 0; -1 for an element in no group
    labels: tuple[Hashable, ...]
    names: tuple[str | None, ...] = (None,)  # of each factor
    by_appearance: bool = False  # whether the labels have no order of their own

    @property
    def name(self) -> str | None:
        """The names of the factors as one text, if they all have one."""
        return None if None in self.names else ", ".join(map(str, self.names))

    def choose(self, levels: Data, called: str, code: int | None) -> None:
        """Keep the groups that `levels` lists, in its order."""
        self.labels, places = select(self.labels, levels, called, code)
        self.by_appearance = False
        renumber(self.codes, places)

    def gather(self, values: FloatArray) -> tuple[IntArray, IntArray, FloatArray]:
        """Lay the groups end to end: their ends, where each element stood, and their values."""
        size = values.size
        both = np.empty(3 * size, np.int32)  # One allocation costs fewer page faults than two.
        together, positions = both[: 2 * size].view(np.float64), both[2 * size :]
        ends = fortran.gathered_groups(self.codes, values, len(self.labels), positions, together)
        return ends, positions[: ends.item(-1)], together[: ends.item(-1)]


def encode(labels: Data, name: str) -> Groups:
    """Number the distinct labels of one column, or of several. A missing one gets the code -1."""
    return factors(given(labels, name), omit=True)


def factors(source: Given, omit: bool) -> Groups:
    """The groups that one column of labels makes, or several together."""
    columns = [_factor(column, omit) for column in _factor_columns(source)]
    groups = columns[0]
    if len(columns) > 1:
        require_same_length({f"factor {k + 1}": c.codes.size for k, c in enumerate(columns)})
        groups.labels = tuple((label,) for label in groups.labels)
    for inner in columns[1:]:
        codes, outers, inners = nest(groups.codes, inner.codes, by_appearance=False)
        both = zip(outers.tolist(), inners.tolist(), strict=True)
        labels = tuple((*groups.labels[i], inner.labels[j]) for i, j in both)
        groups = Groups(codes, labels, groups.names + inner.names)
    return groups


def _factor_columns(source: Given) -> list[Given]:
    held, called = source.container, source.argument
    if type(held) is np.ndarray and held.dtype.names is None:
        return [source]
    columns = containers.columns_of(held)
    if is_a(held, "pandas", "MultiIndex"):
        columns = [(name, held.get_level_values(k)) for k, name in enumerate(held.names)]
    elif isinstance(held, list | tuple) and held and all(map(_is_column, held)):
        columns = [(None, column) for column in held]
    if not columns or not all(np.iterable(c) and not isinstance(c, str) for _, c in columns):
        return [source]
    found = [given(column, called, name=name) for name, column in columns]
    require_same_order((called, column.index) for column in found)
    return found


def _is_column(item: object) -> bool:
    return (
        isinstance(item, list)
        or getattr(item, "ndim", None) == 1
        or (is_a(item, "polars", "Series") or containers.is_arrow(item))
    )


def _factor(source: Given, omit: bool) -> Groups:
    """The groups that one column of labels makes."""
    try:
        codes, levels, declared = distinct(source.container)
        labels, places, by_appearance = _in_order(levels, declared)
    except (TypeError, NotImplementedError):
        message = "must be a one-dimensional sequence of plain labels, such as numbers or text"
        raise EDAError(f"{argument(source.argument)} {message}") from None
    if places is not None:
        renumber(codes, places)
    if not omit and np.count_nonzero(refused := codes < 0):
        if containers.is_masked(source.container):
            refused &= ~np.ma.getmaskarray(source.container)
        if refused.any():
            message = '{where} is missing; pass {nan_policy="omit"} to leave it out'
            raise EDAError(spell(message, where=first_marked(source.argument, refused)))
    return Groups(codes, labels, (source.name,), by_appearance)


def nest(
    outer: IntArray, inner: IntArray, *, by_appearance: bool
) -> tuple[IntArray, IntArray, IntArray]:
    """Number the pairs of codes that occur. Also returns the outer and inner code of each.

    They are in the order of the outer code, and then of the inner, unless `by_appearance`.
    """
    pairs = np.column_stack([outer, inner])
    codes, firsts = number_rows(pairs)
    found = pairs.take(firsts, axis=0)
    order = found[:, 0].argsort(kind="stable") if by_appearance else np.lexsort(found.T[::-1])
    order = order[(found[order] >= 0).all(axis=1)]
    renumber(codes, places_in(order, len(found)))
    return codes, found[order, 0], found[order, 1]


def _in_order(levels: Data, declared: bool) -> tuple[tuple[Hashable, ...], IntArray | None, bool]:
    """The labels in order, the place of each level if any moves, and `Groups.by_appearance`.

    Missing levels are dropped, and equal ones, such as 0.0 and -0.0, become one.
    """
    if isinstance(levels, np.ndarray) and levels.dtype.kind in "fmM" and not declared:
        known = levels == levels
        labels = np.unique(levels[known])
        places = np.where(known, np.searchsorted(labels, levels), -1).astype(np.int32)
        return tuple(listed(labels)), places, False
    if isinstance(levels, np.ndarray) and levels.dtype.kind in "iu" and declared:  # distinct
        return tuple(levels.tolist()), None, False
    if not (isinstance(levels, list) and (kinds := set(map(type, levels))) <= {int, str}):
        levels = listed(levels)
        kinds = set(map(type, levels))
    if (kinds == {str} or (kinds == {int} and declared)) and len(set(levels)) == len(levels):
        return tuple(levels), None, not declared
    keys = [None if is_missing(level) else key_of(level) for level in levels]
    firsts: dict[Data, Hashable] = {}
    for key, level in zip(keys, levels, strict=True):
        if key is not None:
            firsts.setdefault(key, level)
    order, by_appearance = list(firsts), False
    if len({type(key) for key in order}) == 1 and isinstance(order[0], Enum):
        ranks = {member: rank for rank, member in enumerate(type(order[0]))}
        order.sort(key=lambda member: ranks.get(member, len(ranks)))
    elif not declared and has_order(order):
        order.sort(key=_chronological if isinstance(next(iter(order), 0), np.datetime64) else None)
    else:
        by_appearance = not declared
    numbers = {key: number for number, key in enumerate(order)}
    places = np.array([numbers.get(key, -1) for key in keys], dtype=np.int32)
    return tuple(firsts[key] for key in order), places, by_appearance


def _chronological(date: np.datetime64) -> tuple[np.datetime64, np.datetime64]:
    """Distant dates are compared by their days, since they overflow a unit such as nanoseconds."""
    return date.astype("datetime64[D]"), date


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
        keys = {key: place for place, level in enumerate(wanted) for key in keys_of(level)} | places
        found = np.array([_place(label, keys) for label in labels], dtype=np.int32)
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
    return next((places[key] for key in keys_of(label) if key in places), -1)
