"""What is common to one batch and to many: their ends, their failures and their cautions."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from math import prod
from typing import Literal, Self

import numpy as np
from numpy.typing import NDArray

from .._base import status
from .._base.errors import EDAError, warn
from .._base.options import INT32_MAX
from .._base.spelling import argument
from .._base.types import BoolArray, Data, IntArray, Labelled
from .containers import Index, frame, series
from .identity import label_text
from .labels import Groups

EVERYTHING = slice(None)
NONE_ANSWERED = "no group or batch has an answer"
_MOST_NAMED = 5


def require_count(count: int, name: str, minimum: int, code: int | None = None) -> None:
    """Refuse too few values, and more than Fortran's default integer can count."""
    if count < minimum:
        raise too_few(count, name, minimum, code)
    if count > INT32_MAX // 2:
        raise EDAError(f"{name} has {count:,} values; the limit is {INT32_MAX // 2:,}")


def too_few(count: int, name: str, minimum: int, code: int | None) -> EDAError:
    """The error for fewer than `minimum` values."""
    found = "no usable values" if count == 0 else f"only {count}"
    return EDAError(f"too few values: {name} needs {_at_least(minimum)}, and has {found}", code)


def _at_least(minimum: int) -> str:
    return "at least 1 value" if minimum == 1 else f"at least {minimum} values"


def lengths(ends: NDArray[np.integer]) -> NDArray[np.int64]:
    """The lengths of batches that lie end to end."""
    found = ends.astype(np.int64)
    if ends.size > 1:
        found[1:] -= ends[:-1]
    return found


def span_of(ends: IntArray, number: int) -> slice:
    """Where one of the batches that lie end to end is."""
    return slice(int(ends[number - 1]) if number else 0, int(ends[number]))


@dataclass(slots=True)
class Division:
    """How the caller's data fall into many batches: by groups, or along an axis.

    Attributes
    ----------
    called : str
        The argument that was divided.
    shape : tuple of int
        How the batches are arranged: the caller's shape without the axis, or the number of groups.
    groups : Groups or None
    axis : int or None
    index : pandas.Index or None
        The labels of the batches of a DataFrame.
    titles : sequence or None
        The labels of the batches of any frame.
    sizes : ndarray of int or None
        The sizes of all the batches, if some are too small.
    present : ndarray of int
        Which of all the batches go to Fortran: the rest are too small.
    failed : ndarray of bool
        Which of those turned out to have no answer.
    reasons : dict
        Why there is no answer, by position among all the batches.
    cautions : dict
        The cautions that a batch would have had alone, by position among those `present`.
    """

    called: str
    shape: tuple[int, ...]
    groups: Groups | None = None
    axis: int | None = None
    index: Index | None = None
    titles: Sequence[Hashable] | None = None
    sizes: NDArray[np.int64] | None = field(default=None, init=False)
    present: NDArray[np.intp] = field(init=False)
    failed: BoolArray = field(init=False)
    reasons: dict[int, str] = field(default_factory=dict, init=False)
    cautions: dict[int, tuple[str, ...]] = field(default_factory=dict, init=False)

    def __post_init__(self) -> None:
        self.present = np.arange(prod(self.shape))
        self.failed = np.zeros(self.present.size, dtype=bool)

    def label(self, place: int) -> Hashable:
        """The label of one of all the batches, or else its position."""
        titles = self.titles if self.groups is None else self.groups.labels
        if titles is not None:
            return titles[place]
        position = tuple(map(int, np.unravel_index(place, self.shape or (1,))))
        return position if len(position) > 1 else position[0]

    def naming(self, places: NDArray[np.intp]) -> str:
        """Some of all the batches, as a message calls them."""
        labels = [self.label(place) for place in places[:_MOST_NAMED].tolist()]
        if self.groups is not None:
            return naming(labels, "group", places.size)
        return f"{naming(labels, 'batch', places.size)} of {argument(self.called)}"

    def why(self, places: NDArray[np.intp], messages: Iterable[str]) -> str:
        """The message that some batches share, or else that of the first."""
        first, *others = dict.fromkeys(messages)
        return f"for {self.naming(places[:1])}, {first}" if others else first

    def unanswered(self, places: NDArray[np.intp], reasons: Sequence[str]) -> str:
        """Note why some batches get no answer, and return the message that says so."""
        self.reasons.update(zip(places.tolist(), reasons, strict=True))
        fate = "NaN is given for" if self.groups is None else "the result leaves out"
        return f"{fate} {self.naming(places)}: {self.why(places, reasons)}"

    def drop_small(self, sizes: Data, minimum: int, code: int | None) -> str | None:
        """Set aside the batches that are too small. Returns what to say of them, if any are."""
        if sizes.min() >= max(minimum, 1):
            return None
        small = sizes < minimum
        if sizes.max() < max(minimum, 1):
            largest = "the largest " + ("batch" if self.groups is None else "group")
            name = f"{largest} of {argument(self.called)}"
            raise none_answered(too_few(int(sizes.max()), name, max(minimum, 1), code))
        if not small.any():
            return None
        self.sizes, self.present, self.failed = sizes, self.present[~small], self.failed[~small]
        reason = f"too few values; the method needs {_at_least(minimum)}"
        return self.unanswered(np.flatnonzero(small), [reason] * int(small.sum()))


def naming(labels: Sequence[Hashable], noun: Literal["group", "batch"], total: int = 0) -> str:
    """Groups or batches in a message: the first few of `labels`, which begin `total` in all."""
    named, total = labels[:_MOST_NAMED], total or len(labels)
    more = f" and {total - len(named):,} more" if total > len(named) else ""
    nouns = noun if total == 1 else {"group": "groups", "batch": "batches"}[noun]
    return f"{nouns} {', '.join(map(_quoted, named))}{more}"


def none_answered(error: EDAError) -> EDAError:
    """Mark the error of a call in which every batch was too small or failed."""
    error.add_note(NONE_ANSWERED)
    return error


def _quoted(label: Hashable) -> str:
    if isinstance(label, tuple):
        return f"({', '.join(map(_quoted, label))})"
    return repr(label) if isinstance(label, str) else label_text(label)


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
        titles = many.titles if many.groups is None else many.groups.labels
        if titles is not None:
            return list(titles)
        return list(np.ndindex(many.shape) if len(many.shape) > 1 else range(prod(many.shape)))

    @property
    def all_sizes(self) -> NDArray[np.int64]:
        """The number of values in every batch, including those that are too small."""
        if self.division is None or self.division.sizes is None:
            return self.sizes
        return self.division.sizes

    def part(self, number: int) -> Self:
        """One group, as it would have been given alone."""
        assert self.division is not None
        one = self._part(number)
        one.number, one.span = number, span_of(self.ends, number)
        one.cautions = self.division.cautions.get(number, ())
        return one

    def _part(self, number: int) -> Self:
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
        """Give a warning, and keep it for the display. A part leaves the warning to its whole."""
        if message is not None:
            self.cautions += (message,)
            if self.span is EVERYTHING:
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
        self.tell(f"{self.division.naming(places)}: {self.division.why(places, messages.values())}")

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

    def fail(self, number: int, error: EDAError) -> None:
        """Give up on one batch, with a warning; or raise `error` if no other is left."""
        self.fail_each({number: error})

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
        if many is None or (self.count == prod(many.shape) and not many.failed.any()):
            return results
        blank = {"f": np.nan, "O": None}.get(results.dtype.kind, 0)
        full = np.full((prod(many.shape), *results.shape[1:]), blank, dtype=results.dtype)
        full[many.present[~many.failed]] = results[~many.failed]
        return full

    def per_batch(
        self, results: Labelled, name: str | None = None, *, along: Sequence[Hashable] | None = None
    ) -> Labelled:
        """Give one result for each batch the caller's shape and labels.

        With `along`, each result is a row with those labels, which takes the place of the axis.
        A batch without an answer gets NaN, or 0 where the results are whole numbers.
        """
        full, many = self.for_all(results), self.division
        shaped = full.reshape(self.shape_without_axis + full.shape[1:])
        if many is None or not many.shape:
            return shaped if shaped.ndim else shaped.item()
        if along is None:
            return series(shaped, many.index, name) if full.ndim == 1 else shaped
        shaped = np.moveaxis(shaped, -1, many.axis or 0)
        if many.index is None:
            return shaped
        axes = (many.index, list(along)) if many.axis else (list(along), many.index)
        return frame(shaped, *axes)
