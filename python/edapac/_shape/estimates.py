"""What the results of the published estimators share, for one batch and for many.

A *member* of a family is its parameters in SciPy's order: the shapes, then location and scale.
"""

from collections.abc import Callable, Iterable
from enum import IntEnum
from functools import cached_property
from itertools import islice
from typing import Generic, ParamSpec, Protocol, Self, TypeVar, cast, overload

import numpy as np

from .. import _data, _text
from .._base.errors import EDAError
from .._base.spelling import argument
from .._base.types import FloatArray, Frozen, Labelled
from .._grouped import Grouped
from .._result import Result, TabularResult
from .distributions.goodness import Goodness, goodness_of
from .per_batch import BATCHES_SHOWN, batch_table, flat, goodness_of_each

_P = ParamSpec("_P")
_One = TypeVar("_One", bound=Result)
_Many = TypeVar("_Many", covariant=True)

FEWEST_VALUES = 4
TRY_LIKELIHOOD = "{fit_distribution}, or "  # the first advice for a poor fit


class Positions(IntEnum):
    """The rules of ``edapac_plotting_positions``."""

    TUKEY = 1
    HOAGLIN_AND_PETERS = 2
    FILLIBEN = 3


class _TakesAxisOrBy(Protocol[_P, _One, _Many]):
    @overload
    def __call__(self, *args: object, by: None, axis: None = None, **options: object) -> _One: ...
    @overload
    def __call__(self, *args: object, by: Iterable[object], **options: object) -> Grouped[_One]: ...
    @overload
    def __call__(self, *args: object, axis: int, **options: object) -> _Many: ...  # type: ignore[overload-overlap]
    @overload
    def __call__(self, *args: _P.args, **options: _P.kwargs) -> _One: ...


class takes_axis_or_by(Generic[_One, _Many]):
    """Tell a type checker that a function gives `one`, `many` with ``axis=``, or a `Grouped`."""

    def __init__(self, one: type[_One], many: type[_Many]) -> None:
        """Only the types matter."""

    def __call__(self, function: Callable[_P, object]) -> _TakesAxisOrBy[_P, _One, _Many]:
        """The function itself."""
        return cast("_TakesAxisOrBy[_P, _One, _Many]", function)


class Estimate(TabularResult):
    """Base of the fits. A subclass has the field `_sample`, and defines the next three members.

    Its table and display have a line for each batch, unless the subclass gives it others.
    """

    _sample: _data.Batch | None  # from `own_copy`; None for a fit to quantiles or statistics

    def _members(self) -> FloatArray:
        """The fitted member of each batch, along the last axis."""
        raise NotImplementedError

    def _summary(self) -> tuple[str, dict[str, Labelled]]:
        """The title and the columns of a display that has a line for each batch."""
        raise NotImplementedError

    @property
    def _method(self) -> str:
        """The estimator's name in `compare_fits`, by which its sampling error is known."""
        raise NotImplementedError

    def _constants(self) -> dict[str, Labelled]:
        """The columns of a table that has a row for each batch; by default those of the display."""
        return self._summary()[1]

    def _columns_in_group(self) -> dict[str, Labelled]:
        return flat(self._constants())

    def _columns(self) -> dict[str, Labelled]:
        return flat(self._constants())

    @property
    def distribution(self) -> Frozen:
        """The fit as a frozen SciPy distribution; for many batches, with arrays of parameters."""
        return frozen(self._members())

    @cached_property
    def goodness(self) -> Goodness:
        """How near the fit is to the data.

        With ``axis=``, each measure has a value for each batch: NaN, or 0 for the count, where
        there is no fitted distribution, as when `explore_shape` finds a negative h.
        """
        sample, members = self._batch(), self._members()
        if sample.is_lone:
            return goodness_of(sample.values, members, self._method)
        return goodness_of_each(sample, members, self._method)

    def _batch(self) -> _data.Batch:
        if self._sample is None:
            raise EDAError(f"this fit was made without data; pass a sample as {argument('y')}")
        return self._sample

    def _unit(self) -> str:
        """The end of a title, which gives the unit of durations."""
        return f", in {self._sample.unit}" if self._sample and self._sample.unit else ""

    def _render(self) -> str:
        return self._render_batches()

    def _render_batches(self) -> str:
        title, columns = self._summary()
        table = batch_table("batch", self._batch().batch_labels(), columns)
        return "\n".join([title + self._unit(), "", *table])

    @classmethod
    def _render_groups(cls, groups: Grouped[Self]) -> str:
        fits = list(islice(groups.values(), BATCHES_SHOWN))
        titles, rows = zip(*(fit._summary() for fit in fits), strict=True)
        columns = {heading: [row[heading] for row in rows] for heading in rows[0]}
        factors = ", ".join(_text.label(name or "group") for name in groups.names)
        table = batch_table(factors, list(groups), columns)
        return "\n".join([titles[0] + fits[0]._unit(), "", *table])


def frozen(members: FloatArray) -> Frozen:
    """The distribution whose parameters lie along the last axis. This imports SciPy."""
    from .distributions import families

    by_width = {3: families.tukey_lambda, 4: families.g_and_h, 6: families.generalized_lambda}
    family = by_width[members.shape[-1]]
    if np.isnan(members).any():
        raise EDAError(
            "some batches have no fit; "
            f"pass the parameters that are not NaN to {family.name} yourself"
        )
    *shapes, loc, scale = members.tolist() if members.ndim == 1 else np.moveaxis(members, -1, 0)
    if family is families.generalized_lambda:  # Its shapes include a location and a scale.
        return family(*shapes)
    return family(*shapes, loc=loc, scale=scale)
