"""`Batches`: what one batch and many have in common, whether of values, points or cells."""

from collections.abc import Hashable, Mapping, Sequence
from functools import lru_cache
from typing import Self

import numpy as np
from numpy.typing import NDArray

from .._base import status
from .._base.errors import EDAError, warn
from .._base.types import BoolArray, CountArray, FloatArray, IntArray, Labelled
from .arrays import Array
from .index import Index
from .many import AlongAxis, ByGroup, Many, none_answered, span_of


class Checked:
    """Data that a technique can use, and the `cautions` that its display must give."""

    cautions: tuple[str, ...] = ()

    def tell(self, message: str) -> None:
        """Give a warning, and keep it for the display."""
        self.cautions += (message,)
        warn(message)


class Batches(Checked):
    """One batch, or many that lie end to end."""

    ends: IntArray  # the last position of each batch, counted from 1
    many: Many | None = None  # None for a lone batch, and for a `part`
    number = 0  # where a `part` is in the `ends` of the whole,
    span = slice(None)  # and in its values

    @property
    def count(self) -> int:
        """The number of batches that Fortran sees."""
        return len(self.ends)

    @property
    def is_lone(self) -> bool:
        """Whether there is neither ``by=`` nor ``axis=``."""
        return self.many is None

    @property
    def by(self) -> ByGroup | None:
        """The batches, if they are groups."""
        return self.many if isinstance(self.many, ByGroup) else None

    @property
    def along(self) -> AlongAxis | None:
        """The batches, if they lie along an axis."""
        return self.many if isinstance(self.many, AlongAxis) else None

    @property
    def axis(self) -> int | None:
        """The ``axis=``, counted from 0."""
        return self.many.axis if isinstance(self.many, AlongAxis) else None

    @property
    def labels(self) -> tuple[Hashable, ...]:
        """A label for each entry of `ends`; None for a lone batch."""
        if self.many is None:
            return (None,)
        labels = self.many.labels
        if len(labels) == self.count:
            return tuple(labels)
        return tuple(labels[k] for k in self.many.sent.tolist())

    def batch_labels(self) -> list[Hashable]:
        """A label, or else a position, for every batch, including those that are too small."""
        return [None] if self.many is None else list(self.many.labels)

    # Cautions and failures. A lone batch warns or raises; among many, one warning names them all.

    def caution(self, marked: bool | np.bool_ | BoolArray, message: str) -> None:
        """Warn that the marked batches need care, and have their displays say so."""
        if marked is False or not np.count_nonzero(marked):
            return
        numbers = [0] if self.many is None else np.flatnonzero(marked & ~self.many.failed).tolist()
        self.caution_each(dict.fromkeys(numbers, message))

    def caution_each(self, messages: Mapping[int, str]) -> None:
        """As `caution`, where the message differs from batch to batch."""
        if not messages:
            return
        if self.many is None or (self.along and not self.along.shape):
            self.tell(messages[0])
        else:
            self.tell(self.many.caution(messages))

    def caution_if_blurred(self, source: Array) -> None:
        """Give the caution of values that lost digits on their way in."""
        if source.blurred:
            self.caution(True, source.blur_caution())

    def check(self, statuses: int | IntArray, /, **facts: object) -> None:
        """Act on Fortran's status for each batch. `facts` fill in the messages."""
        if self.many is None:
            status.check(statuses if isinstance(statuses, int) else statuses.item(), **facts)
        elif np.count_nonzero(statuses):
            each = np.broadcast_to(statuses, self.count)
            errors = {one: status.error_for(one, **facts) for one in set(each[each != 0].tolist())}
            self.fail_each({k: errors[each[k]] for k in np.flatnonzero(each).tolist()})

    def fail_each(self, errors: Mapping[int, EDAError], *, must_answer: bool = True) -> None:
        """Give up on some batches. If none is left, raise if `must_answer` or they are groups."""
        if not errors:
            return
        first = next(iter(errors.values()))
        if self.many is None:
            raise first
        message = self.many.fail(errors)
        if self.many.failed.all() and (must_answer or self.by):
            raise none_answered(first)
        self.tell(message)

    def naming(self, marked: BoolArray) -> str:
        """What a message calls the marked ones among many, as in ``groups 'a', 'b'``."""
        assert self.many is not None
        return self.many.naming(self.many.sent[marked].tolist())

    @property
    def failures(self) -> dict[Hashable, str]:
        """Why each batch without an answer has none, by its label, or position if labels repeat."""
        if self.many is None or not self.many.reasons:
            return {}
        labels = self.many.labels
        keys = labels if len(set(labels)) == len(labels) else range(len(labels))
        return {keys[k]: reason for k, reason in sorted(self.many.reasons.items())}

    # The way back for groups.

    def part(self, number: int) -> Self:
        """One group, as it would have been given alone."""
        assert isinstance(self.many, ByGroup)
        span = span_of(self.ends, number)
        one = self._part(self.many, number, span)
        one.number, one.span, one.cautions = number, span, self.many.cautions.get(number, ())
        return one

    def _part(self, by: ByGroup, number: int, span: slice) -> Self:
        raise NotImplementedError

    def drop_index(self) -> Index:
        """Have a `part` give bare arrays, which are quicker to make. Returns its index."""
        raise NotImplementedError

    # The way back along an axis.

    def per_batch(
        self, results: Labelled, name: str | None = None, *, columns: Sequence[str] | None = None
    ) -> Labelled:
        """Give one result for each entry of `ends` the caller's shape and labels.

        A result may be a row, and `columns` labels its entries. A batch without an answer gets
        NaN, or 0 where the results are whole numbers.
        """
        along, results = self.along, np.asarray(results)
        if along is None or not along.shape:
            return results.item() if results.ndim == 1 else results[0]
        shaped = along.for_all(results).reshape(along.shape + results.shape[1:])
        if columns is not None:
            return along.index.frame(shaped, along.index.relabelled(columns, None))
        return along.index.series(shaped, name) if results.ndim == 1 else shaped

    def for_ends(self, rows: FloatArray) -> FloatArray:
        """Undo `per_batch`: from a row for every batch, a row for each entry of `ends`."""
        rows = rows.reshape(-1, rows.shape[-1])
        return rows if self.many is None else rows[self.many.sent]

    def size_of_each(self) -> Labelled:
        """The size of every batch along an axis, even one that is too small, with its label."""
        along = self.along
        assert along is not None
        return along.index.series(along.sizes.reshape(along.shape)[()].copy(), "n")


@lru_cache(maxsize=256)
def one_end(size: int) -> IntArray:
    """The `ends` of a lone batch. Making them takes as long as the work on a small one."""
    ends = np.array([size], np.int32)
    ends.flags.writeable = False
    return ends


def lengths(ends: NDArray[np.integer]) -> CountArray:
    """The lengths of batches that lie end to end."""
    found = ends.astype(np.int64)
    if ends.size > 1:
        found[1:] = found[1:] - found[:-1]
    return found
