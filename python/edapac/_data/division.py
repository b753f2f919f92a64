"""How data fall into groups or batches, and what is said of those that get no answer."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from math import prod
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from .._base.errors import EDAError
from .._base.options import INT32_MAX
from .._base.spelling import argument
from .._base.types import BoolArray, Data
from .containers import Index
from .identity import label_text
from .labels import Groups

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
        The labels of the groups, or of the batches of any frame.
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
        if self.groups is not None:
            self.titles = self.groups.labels
        self.present = np.arange(prod(self.shape))
        self.failed = np.zeros(self.present.size, dtype=bool)

    def label(self, place: int) -> Hashable:
        """The label of one of all the batches, or else its position."""
        if self.titles is not None:
            return self.titles[place]
        position = tuple(map(int, np.unravel_index(place, self.shape or (1,))))
        return position if len(position) > 1 else position[0]

    def naming(self, places: NDArray[np.intp]) -> str:
        """Some of all the batches, as a message calls them."""
        labels = [self.label(place) for place in places[:_MOST_NAMED].tolist()]
        if self.groups is not None:
            return naming(labels, "group", places.size)
        return f"{naming(labels, 'batch', places.size)} of {argument(self.called)}"

    def unanswered(self, places: NDArray[np.intp], reasons: Sequence[str]) -> str:
        """Note why some batches get no answer, and return the message that says so."""
        self.reasons.update(zip(places.tolist(), reasons, strict=True))
        fate = "NaN is given for" if self.groups is None else "the result leaves out"
        return f"{fate} {self.naming(places)}: {shared_or_first(reasons)}"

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


def shared_or_first(messages: Iterable[str]) -> str:
    """The message that some batches share, or else that of the first."""
    first, *others = dict.fromkeys(messages)
    return f"in the first, {first}" if others else first


def none_answered(error: EDAError) -> EDAError:
    """Mark the error of a call in which every batch was too small or failed."""
    error.add_note(NONE_ANSWERED)
    return error


def _quoted(label: Hashable) -> str:
    if isinstance(label, tuple):
        return f"({', '.join(map(_quoted, label))})"
    return repr(label) if isinstance(label, str) else label_text(label)
