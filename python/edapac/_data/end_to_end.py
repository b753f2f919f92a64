"""What one batch and many have in common: their ends, their failures and their cautions."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from math import prod
from typing import Self

import numpy as np
from numpy.typing import NDArray

from .._base import status
from .._base.errors import EDAError, warn
from .._base.types import BoolArray, FloatArray, IntArray, Labelled
from .containers import Index, frame, series
from .division import Division, none_answered, shared_or_first
from .labels import Groups

EVERYTHING = slice(None)


@dataclass(slots=True)
class Batches:
    """One batch, or many that lie end to end.

    Attributes
    ----------
    ends : ndarray of int32
        The last position of each batch, counted from 1.
    division : Division or None
        None for a lone batch, and for a `part`.
    number, span : int, slice
        The place of a `part` in the `ends` and in the values of the whole.
    cautions : tuple of str
        What the display of the result must say.
    """

    ends: IntArray
    division: Division | None = field(default=None, kw_only=True)
    number: int = field(default=0, init=False)
    span: slice = field(default_factory=lambda: EVERYTHING, init=False)
    cautions: tuple[str, ...] = field(default=(), init=False)

    @property
    def count(self) -> int:
        """The number of batches that Fortran sees."""
        return len(self.ends)

    @property
    def sizes(self) -> NDArray[np.int64]:
        """The number of values in each."""
        return lengths(self.ends)

    @property
    def is_lone(self) -> bool:
        """Whether there is neither ``by=`` nor ``axis=``."""
        return self.division is None

    @property
    def groups(self) -> Groups | None:
        """All the groups of ``by=``, including those that are too small."""
        return None if self.division is None else self.division.groups

    @property
    def axis(self) -> int | None:
        """The ``axis=``, counted from 0."""
        return None if self.division is None else self.division.axis

    @property
    def shape_without_axis(self) -> tuple[int, ...]:
        """The shape of a result that has one number for each batch."""
        return () if self.division is None else self.division.shape

    @property
    def labels(self) -> tuple[Hashable, ...]:
        """A label for each entry of `ends`; None for a lone batch."""
        if self.division is None:
            return (None,)
        if self.groups is not None and len(self.groups.labels) == self.count:
            return self.groups.labels
        return tuple(map(self.division.label, self.division.present.tolist()))

    def batch_labels(self) -> list[Hashable]:
        """A label, or else a position, for every batch, including those that are too small."""
        if self.division is None:
            return [None]
        many = self.division
        if many.titles is not None:
            return list(many.titles)
        return list(np.ndindex(many.shape) if len(many.shape) > 1 else range(prod(many.shape)))

    @property
    def all_sizes(self) -> NDArray[np.int64]:
        """The number of values in every batch, including those that are too small."""
        if self.division is None or self.division.sizes is None:
            return self.sizes
        return self.division.sizes

    def size_of_each(self) -> Labelled:
        """The size of every batch along an axis, even one that is too small, with its label."""
        assert self.division is not None
        return series(self.all_sizes.reshape(self.division.shape)[()], self.division.index, "n")

    def for_ends(self, rows: FloatArray) -> FloatArray:
        """Undo `per_batch`: from a row for every batch, a row for each entry of `ends`."""
        rows = rows.reshape(-1, rows.shape[-1])
        return rows if self.division is None else rows[self.division.present]

    def naming(self, marked: BoolArray) -> str:
        """What a message calls the marked ones among many, as in ``groups 'a', 'b'``."""
        assert self.division is not None
        return self.division.naming(self.division.present[marked])

    def part(self, number: int) -> Self:
        """One group, as it would have been given alone."""
        assert self.division is not None
        one = self._part(number)
        one.number, one.span = number, span_of(self.ends, number)
        one.cautions = self.division.cautions.get(number, ())
        return one

    def _part(self, number: int) -> Self:
        raise NotImplementedError

    def drop_index(self) -> Index | None:
        """Have a `part` give bare arrays, which are quicker to make. Returns its pandas labels."""
        raise NotImplementedError

    def caution(self, marked: bool | np.bool_ | BoolArray, message: str) -> None:
        """Warn that the marked batches need care, and have their displays say so."""
        if marked is False or not np.count_nonzero(marked):
            return
        if self.division is None:
            self.tell(message)
            return
        each = np.broadcast_to(marked, self.count) & ~self.division.failed
        self.caution_each(dict.fromkeys(np.flatnonzero(each).tolist(), message))

    def tell(self, message: str | None) -> None:
        """Give a warning, and keep it for the display."""
        if message is not None:
            self.cautions += (message,)
            warn(message)

    def caution_each(self, messages: Mapping[int, str]) -> None:
        """As `caution`, where the message differs from batch to batch. One warning names all."""
        if not messages:
            return
        if self.division is None or not self.division.shape:
            self.tell(messages[0])
            return
        for number, message in messages.items():
            self.division.cautions[number] = (*self.division.cautions.get(number, ()), message)
        places = self.division.present[list(messages)]
        self.tell(f"{self.division.naming(places)}: {shared_or_first(messages.values())}")

    def check(self, statuses: int | IntArray, /, **facts: object) -> None:
        """Act on Fortran's status for each batch. `facts` fill in the messages."""
        if self.division is None:
            status.check(statuses if isinstance(statuses, int) else statuses.item(), **facts)
            return
        if not np.count_nonzero(statuses):
            return
        each = np.broadcast_to(statuses, self.count)
        numbers = np.flatnonzero(each)
        errors = {one: status.error_for(one, **facts) for one in set(each[numbers].tolist())}
        self.fail_each({number: errors[each[number]] for number in numbers.tolist()})

    def fail_each(self, errors: Mapping[int, EDAError], *, must_answer: bool = True) -> None:
        """Give up on some batches, with one warning. If none is left, raise if `must_answer`."""
        if not errors:
            return
        many = self.division
        if many is None:
            raise next(iter(errors.values()))
        many.failed[list(errors)] = True
        if many.failed.all() and (must_answer or many.groups is not None):
            raise none_answered(next(iter(errors.values())))
        self.tell(many.unanswered(many.present[list(errors)], list(map(str, errors.values()))))

    @property
    def failures(self) -> dict[Hashable, str]:
        """Why each batch without an answer has none, by its label, or position if labels repeat."""
        many = self.division
        if many is None:
            return {}
        repeats = many.titles is not None and len(set(many.titles)) < len(many.titles)
        return {p if repeats else many.label(p): many.reasons[p] for p in sorted(many.reasons)}

    def for_all(self, results: Labelled) -> Labelled:
        """Extend results for the entries of `ends` to all batches, with NaN where there is none."""
        many, results = self.division, np.asarray(results)
        if many is None or (self.count == prod(many.shape) and not np.count_nonzero(many.failed)):
            return results
        blank = {"f": np.nan, "O": None}.get(results.dtype.kind, 0)
        full = np.full((prod(many.shape), *results.shape[1:]), blank, dtype=results.dtype)
        full[many.present[~many.failed]] = results[~many.failed]
        return full

    def per_batch(
        self,
        results: Labelled,
        name: str | None = None,
        *,
        along: Sequence[Hashable] | None = None,
        columns: Sequence[Hashable] | None = None,
    ) -> Labelled:
        """Give one result for each batch the caller's shape and labels.

        With `along`, each result is a row with those labels, which takes the place of the axis.
        A batch without an answer gets NaN, or 0 where the results are whole numbers.
        """
        many, results = self.division, np.asarray(results)
        if many is None or not many.shape:
            return results.item() if results.ndim == 1 else results[0]
        full = self.for_all(results)
        shaped = full.reshape(many.shape + full.shape[1:])
        if columns is not None and many.index is not None:
            return frame(shaped, many.index, list(columns))
        if along is None:
            return series(shaped, many.index, name) if full.ndim == 1 else shaped
        shaped = move_last_axis(shaped, many.axis or 0)
        if many.index is None:
            return shaped
        axes = (many.index, list(along)) if many.axis else (list(along), many.index)
        return frame(shaped, *axes)


def lengths(ends: NDArray[np.integer]) -> NDArray[np.int64]:
    """The lengths of batches that lie end to end."""
    found = ends.astype(np.int64)
    if ends.size > 1:
        found[1:] -= ends[:-1]
    return found


def move_last_axis(array: FloatArray, place: int) -> FloatArray:
    """As ``np.moveaxis(array, -1, place)``, which is slow beside the work on a small array."""
    last = array.ndim - 1
    return array.transpose(*range(place), last, *range(place, last))


def span_of(ends: IntArray, number: int) -> slice:
    """Where one of the batches that lie end to end is."""
    return slice(int(ends[number - 1]) if number else 0, int(ends[number]))
