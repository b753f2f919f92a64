"""One result for each group, and the last step of every technique."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import islice
from typing import ParamSpec, Protocol, TypeVar, cast, overload

import numpy as np

from . import _data, _text
from ._base.types import Labelled
from ._result import Json, Result, TabularResult, cautioned, plain

_R = TypeVar("_R", bound=Result)
_S = TypeVar("_S", bound=Result)
_B = TypeVar("_B", bound=_data.Batches)
_P = ParamSpec("_P")

GROUPS_SHOWN = 20


class Grouped(TabularResult, Mapping[Hashable, _R]):
    """A read-only mapping from the label of each group to the result that it would give alone.

    Numbers, dates and durations come in increasing order, categories in their declared order, and
    other labels in order of appearance. With several factors a label is a tuple.

    Attributes
    ----------
    names : tuple of str or None
        The name of each factor.

    Examples
    --------
    >>> import edapac as eda
    >>> groups = eda.letter_values([1, 2, 3, 10, 20, 30], by=list("aaabbb"))
    >>> {label: letters.median for label, letters in groups.items()}
    {'a': 2.0, 'b': 20.0}
    """

    __eq__, __hash__ = object.__eq__, object.__hash__  # as for every result

    def __init__(
        self,
        labels: Sequence[Hashable],
        names: tuple[str | None, ...],
        make: Callable[[int], _R],
        cautions: tuple[str, ...] = (),
        make_bare: Callable[[int], tuple[_R, _data.Index]] | None = None,
    ) -> None:
        """`make` gives the result for a position in `labels`, when that is first wanted.

        `make_bare` gives it in less time, with the pandas labels of its values apart.
        """
        self._make_bare = make_bare
        self._labels, self._names, self._make, self._cautions = labels, names, make, cautions
        self._made: dict[int, _R] = {}

    @property
    def names(self) -> tuple[str | None, ...]:
        """The name of each factor."""
        return self._names

    @cached_property
    def _places(self) -> dict[Hashable, int]:
        keys = list(enumerate(map(_data.keys_of, self._labels)))
        others = {key: place for place, (_, *rest) in keys for key in rest}
        return others | {own: place for place, (own, *_) in keys}

    def __getitem__(self, label: Hashable) -> _R:
        place = next((self._places[k] for k in _data.keys_of(label) if k in self._places), None)
        if place is None:
            raise KeyError(label)
        if place not in self._made:
            self._made[place] = self._make(place)
        return self._made[place]

    def __iter__(self) -> Iterator[Hashable]:
        return iter(self._labels)

    def __len__(self) -> int:
        return len(self._labels)

    def __reduce__(self) -> tuple[object, ...]:
        made = list(self.values())
        return Grouped, (self._labels, self._names, made.__getitem__, self._cautions)

    def _map(self, function: Callable[[_R], _S]) -> "Grouped[_S]":
        """The same groups, each with what `function` makes of its result."""
        labels = self._labels
        return Grouped(labels, self._names, lambda k: function(self[labels[k]]), self._cautions)

    def _heading(self, label: Hashable) -> str:
        """A group's label, with the name of each factor."""
        parts = cast("tuple[Hashable, ...]", label) if len(self._names) > 1 else (label,)
        return ", ".join(
            f"{_text.label(name or 'GROUP')} = {_text.label(_data.label_text(part))}"
            for name, part in zip(self._names, parts, strict=True)
        )

    def _render(self) -> str:
        together = getattr(self[self._labels[0]], "_render_groups", None)
        if together is not None:
            return cast("str", together(self))
        shown = islice(self.items(), GROUPS_SHOWN)
        displays = [f"{self._heading(label)}\n{one._render()}" for label, one in shown]
        if len(self) > GROUPS_SHOWN:
            displays.append(f"... {len(self):,} groups in all")
        return "\n\n".join(displays)

    @cached_property
    def _tables(self) -> list[tuple[dict[str, Labelled], _data.Index]]:
        """The columns of each group, and the pandas labels that they may have."""
        made: Iterable[tuple[Labelled, _data.Index]]
        if self._make_bare is None:
            made = ((one, cast("TabularResult", one)._row_index()) for one in self.values())
        else:
            made = map(self._make_bare, range(len(self)))
        return [(one._columns_in_group(), index) for one, index in made]

    def _columns(self) -> dict[str, Labelled]:
        tables = [table for table, _ in self._tables]
        headings = list(dict.fromkeys(name for table in tables for name in table))
        lengths = list(map(_length, tables))
        columns: dict[str, Labelled] = {}
        for k, name in enumerate(self._names):
            several = len(self._names) > 1
            labels = [label[k] for label in self._labels] if several else self._labels  # type: ignore[index]
            heading = name or (f"group_{k + 1}" if several else "group")
            while heading in headings or heading in columns:
                heading += "_group"
            columns[heading] = [
                label for label, length in zip(labels, lengths, strict=True) for _ in range(length)
            ]
        for heading in headings:
            parts = zip(tables, lengths, strict=True)
            columns[heading] = _end_to_end([table.get(heading, [None] * n) for table, n in parts])
        return columns

    def _row_index(self) -> _data.Index:
        if not cast("TabularResult", self[self._labels[0]])._row_index():
            return _data.NO_INDEX
        if not all(index and len(index) == _length(table) for table, index in self._tables):
            return _data.NO_INDEX
        first, *others = (index for _, index in self._tables)
        return first.followed_by(others)

    def to_dict(self) -> dict[str, Json]:
        """The names of the factors, the labels, and each group's ``to_dict()`` in that order."""
        groups = [one.to_dict() for one in self.values()]
        return {"names": list(self._names), "labels": plain(self._labels), "groups": groups}


def _length(table: dict[str, Labelled]) -> int:
    return len(next(iter(table.values())))


def _end_to_end(parts: list[Labelled]) -> Labelled:
    if any(isinstance(part, list | tuple) for part in parts):
        return [item for part in parts for item in part]
    return np.concatenate(parts)


def answer(batches: _B, named: Callable[[_B], _R]) -> _R | Grouped[_R]:
    """The result of a technique: what `named` makes of the data, or of each group of them.

    A group's result is made when it is first wanted. So `named` must neither raise nor warn.
    """
    if (by := batches.by) is None:
        return cautioned(named(batches), batches)

    labels, answered = by.labels, np.flatnonzero(~by.failed).tolist()
    if by.reasons:
        labels = tuple(labels[k] for k in by.sent[answered].tolist())

    def make(place: int) -> _R:
        one = batches.part(answered[place])
        return cautioned(named(one), one)

    def make_bare(place: int) -> tuple[_R, _data.Index]:
        one = batches.part(answered[place])
        index = one.drop_index()
        return named(one), index

    return Grouped(labels, by.groups.names, make, batches.cautions, make_bare)


class _TakesBy(Protocol[_P, _R]):
    @overload  # This comes first so that a call with **options is not taken for one by group.
    def __call__(self, *args: object, by: None, **options: object) -> _R: ...
    @overload
    def __call__(self, *args: object, by: Iterable[object], **options: object) -> Grouped[_R]: ...
    @overload
    def __call__(self, *args: _P.args, **options: _P.kwargs) -> _R: ...


def takes_by(function: Callable[_P, _R | Grouped[_R]]) -> _TakesBy[_P, _R]:
    """Tell a type checker that the function gives a `Grouped` only when ``by=`` is passed."""
    return cast("_TakesBy[_P, _R]", function)
