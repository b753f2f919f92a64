"""The many batches that ``by=`` or ``axis=`` makes, and what is said of those with no answer."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import cached_property
from math import prod

import numpy as np

from .._base.errors import EDAError
from .._base.spelling import argument
from .._base.types import CountArray, FloatArray, IntArray, Labelled
from .groups import Groups
from .index import NO_INDEX, Index
from .labels import label_text
from .needs import Needs, at_least, too_few

NONE_ANSWERED = "no group or batch has an answer"
_MOST_NAMED = 5


class Many:
    """The record of all the caller's batches. Those that are too small are not sent to Fortran.

    A batch's *number* is its position among those that are sent.
    """

    labels: Sequence[Hashable]  # the label, or else the position, of every batch
    noun: str
    fate: str  # of a batch without an answer

    def __init__(self, called: str, sizes: CountArray) -> None:
        self.called = called  # the argument that was divided
        self.sizes = sizes  # of every batch
        self.reasons: dict[int, str] = {}  # why there is no answer, by position among them all
        self.sent = np.arange(sizes.size)  # for each number, the position among them all
        self.failed = np.zeros(sizes.size, bool)  # for each number, whether Fortran gave no answer
        self.cautions: dict[int, tuple[str, ...]] = {}  # that a batch would have alone, by number

    def naming(self, which: Sequence[int]) -> str:
        """Some of all the batches, as a message calls them."""
        return naming([self.labels[k] for k in which[:_MOST_NAMED]], self.noun, len(which))

    def set_aside_small(self, needs: Needs) -> str | None:
        """Send only the batches that are large enough. Returns the warning, if any is not."""
        least = max(needs.minimum, 1)
        if not np.count_nonzero(self.sizes < least):
            return None
        if (largest := int(self.sizes.max())) < least:
            name = f"the largest {self.noun} of {argument(self.called)}"
            raise none_answered(too_few(largest, name, least, needs.code))
        small = self.sizes < needs.minimum
        if not small.any():
            return None
        self.sent, self.failed = self.sent[~small], self.failed[~small]
        reason = f"too few values; the method needs {at_least(least)}"
        return self._unanswered(dict.fromkeys(np.flatnonzero(small).tolist(), reason))

    def fail(self, errors: Mapping[int, EDAError]) -> str:
        """Give up on the batches of these numbers. Returns the warning."""
        self.failed[list(errors)] = True
        return self._unanswered({self.sent.item(k): str(error) for k, error in errors.items()})

    def caution(self, messages: Mapping[int, str]) -> str:
        """Note a caution for the batches of these numbers. Returns the warning."""
        for number, message in messages.items():
            self.cautions[number] = (*self.cautions.get(number, ()), message)
        named = self.naming(self.sent[list(messages)].tolist())
        return f"{named}: {_shared_or_first(messages.values())}"

    def _unanswered(self, reasons: Mapping[int, str]) -> str:
        self.reasons.update(reasons)
        return f"{self.fate} {self.naming(list(reasons))}: {_shared_or_first(reasons.values())}"


class ByGroup(Many):
    """Batches that are groups. Each gets a result of its own."""

    noun, fate = "group", "the result leaves out"
    members: IntArray  # the positions of all the elements, omitted or not, group by group
    member_ends: IntArray

    def __init__(self, called: str, sizes: CountArray, groups: Groups) -> None:
        super().__init__(called, sizes)
        self.groups, self.labels = groups, groups.labels


class AlongAxis(Many):
    """Batches that lie along an axis of an array. They share one result, whose parts are arrays."""

    noun, fate = "batch", "NaN is given for"
    index = NO_INDEX  # the labels of the batches of a DataFrame
    titles: Iterable[Hashable] | None = None  # those of any frame

    def __init__(self, called: str, sizes: CountArray, axis: int, shape: tuple[int, ...]) -> None:
        super().__init__(called, sizes)
        self.axis = axis
        self.shape = shape  # how the batches are arranged: the caller's shape without the axis
        # This moves the last axis there. np.moveaxis is slow beside the work on a small array.
        self._last_to_axis = (*range(axis), len(shape), *range(axis, len(shape)))

    @cached_property
    def labels(self) -> Sequence[Hashable]:  # type: ignore[override]
        """The title, or else the position, of every batch."""
        if self.titles is not None:
            return list(self.titles)
        return list(np.ndindex(self.shape)) if len(self.shape) > 1 else range(prod(self.shape))

    def naming(self, which: Sequence[int]) -> str:
        """Some of all the batches, as a message calls them."""
        return f"{super().naming(which)} of {argument(self.called)}"

    def for_all(self, results: Labelled) -> Labelled:
        """Extend results for the batches that were sent to all, with NaN where there is none.

        Whole numbers get 0 in place of NaN, and objects get None.
        """
        if not self.reasons:
            return results
        blank = {"f": np.nan, "O": None}.get(results.dtype.kind, 0)
        full = np.full((self.sizes.size, *results.shape[1:]), blank, dtype=results.dtype)
        full[self.sent[~self.failed]] = results[~self.failed]
        return full

    def from_rows(self, rows: FloatArray, along: Index) -> Labelled:
        """Lay a row for every batch along the caller's axis. `along` labels a row's entries."""
        shaped = rows.reshape(*self.shape, -1).transpose(self._last_to_axis)
        return self.index.frame(shaped, along) if self.axis else along.frame(shaped, self.index)


def rows_along(array: Labelled, axis: int) -> FloatArray:
    """A row for each batch that lies along an axis: the inverse of `AlongAxis.from_rows`."""
    values = np.asarray(array)
    moved = values.transpose(*range(axis), *range(axis + 1, values.ndim), axis)
    return moved.reshape(-1, values.shape[axis])


def span_of(ends: IntArray, number: int) -> slice:
    """Where one of the batches that lie end to end is."""
    return slice(ends.item(number - 1) if number else 0, ends.item(number))


def naming(labels: Sequence[Hashable], noun: str, total: int = 0) -> str:
    """Groups or batches in a message: the first few of `labels`, which begin `total` in all."""
    named, total = labels[:_MOST_NAMED], total or len(labels)
    more = f" and {total - len(named):,} more" if total > len(named) else ""
    nouns = noun if total == 1 else {"group": "groups", "batch": "batches"}[noun]
    return f"{nouns} {', '.join(map(_quoted, named))}{more}"


def none_answered(error: EDAError) -> EDAError:
    """Mark the error of a call in which every batch was too small or failed."""
    error.add_note(NONE_ANSWERED)
    return error


def _shared_or_first(messages: Iterable[str]) -> str:
    first, *others = dict.fromkeys(messages)
    return f"in the first, {first}" if others else first


def _quoted(label: Hashable) -> str:
    if isinstance(label, tuple):
        return f"({', '.join(map(_quoted, label))})"
    return repr(label) if isinstance(label, str) else label_text(label)
