"""The result of a median polish, and the diagnosis of its additivity (Section 8.5)."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import cast

import numpy as np

from ... import _data, _text
from ..._base.errors import EDAError
from ..._base.status import error_for
from ..._base.types import FloatArray, Labelled
from ..._fortran import core as fortran
from ..._grouped import Grouped
from ..._result import Json, TabularResult, plain, result
from ..line import ResistantLine, resistant_line
from .sweeps import Rule, sweep
from .text import bordered_table, typical_part

_ZERO_COMMON, _COMPARISON_NOT_FINITE = 88, 137
_ROUNDING = 16  # A part of the fit within this many of its rounding errors is taken for zero.
_VISIBLE = 0.0005  # of a typical residual: half of the last digit that the display gives it
# The display tries from 4 to 1,000 more half-steps: as many as this, divided by the values.
_TRIAL_WORK = 10_000_000


@result
class MedianPolish(TabularResult):
    """An additive fit: ``data = common + row effect + column effect + residual``.

    With ``axis=``, each part that differs among the tables has an entry for each, on a first axis.
    A table that has no `comparison_values` or no `suggested_power` then gets NaN for them.

    Attributes
    ----------
    common : float
    row_effects, column_effects : ndarray or Series
        In the order of the labels. A row or a column with no values has the effect NaN.
    residuals, data, fitted, comparison_values : ndarray, Series or DataFrame
        In the shape and order of the caller's values. An empty cell of a two-dimensional
        table has a fitted value, but its residual is NaN.
    row_labels, column_labels : sequence
    row_name, column_name : str or None
        What the rows and the columns stand for.
    half_steps : int
    start : str
    converged : bool
        Whether the last half-step changed next to nothing, or ``eps=`` stopped the polish.
    """

    common: float
    row_effects: Labelled
    column_effects: Labelled
    residuals: Labelled
    data: Labelled
    row_labels: Sequence[Hashable]
    column_labels: Sequence[Hashable]
    row_name: str | None
    column_name: str | None
    half_steps: int
    start: str
    converged: bool
    _table: _data.Table  # The labels and the layout, without the values.
    _resolution: float  # The rounding error of a typical part of the fit.

    _derived = ("fitted",)

    @cached_property
    def fitted(self) -> Labelled:
        """The common value plus the row effect and the column effect."""
        common, down, across = self._parts_by_cell()
        with np.errstate(over="ignore"):
            values = common + down + across
        if np.isinf(values).any():
            raise EDAError("the fitted values overflow a 64-bit float; rescale the table")
        return self._shaped(values, "fitted")

    @cached_property
    def comparison_values(self) -> Labelled:
        """Row effect times column effect over the common value, which must not be zero.

        With ``axis=``, a table whose common value is zero gets NaN.
        """
        is_zero = np.abs(self.common) <= _ROUNDING * self._resolution
        if is_zero.all():
            raise error_for(_ZERO_COMMON)
        commons, down, across = np.broadcast_arrays(*self._parts_by_cell())
        values = fortran.comparison_values(down.ravel(), across.ravel(), commons.ravel()) + 0.0
        values = values.reshape(down.shape)
        values[is_zero] = np.nan
        if np.isinf(values).any():
            raise error_for(_COMPARISON_NOT_FINITE)
        return self._shaped(values, "comparison_value")

    @cached_property
    def diagnostic_line(self) -> ResistantLine:
        """The resistant line of the residuals on the comparison values, row by row if wide.

        With ``axis=`` it is an array of lines, with None for a table that has none.
        """
        if self._is_stack:
            lines: Labelled = np.full(np.size(self.common), None)
            for number, one in self._tables.items():
                lines[number] = one._if_defined("diagnostic_line")
            return cast("ResistantLine", lines)
        x, y = np.ravel(self.comparison_values), np.ravel(self.residuals)
        try:
            return resistant_line(x, y, nan_policy="omit")
        except EDAError as error:
            raise EDAError(
                f"no line fits the residuals (y) against the comparison values (x): {error}",
                error.code,
            ) from None

    @property
    def suggested_power(self) -> float:
        """The power that should make the table additive: 1 less the diagnostic line's slope."""
        if not self._is_stack:
            return 1 - self.diagnostic_line.slope
        lines: Labelled = self.diagnostic_line
        return cast("float", 1 - np.array([line.slope if line else np.nan for line in lines]))

    def to_dict(self) -> dict[str, Json]:
        """The result's parts as plain lists, numbers and text, with None for what is undefined."""
        parts = super().to_dict()
        for name in ("comparison_values", "suggested_power"):
            parts[name] = plain(self._if_defined(name))
        return parts

    def _if_defined(self, name: str) -> Labelled:
        try:
            return getattr(self, name)
        except EDAError:
            return None

    @property
    def _is_stack(self) -> bool:
        """Whether there are many tables along an axis."""
        return self._table.axis is not None

    @property
    def _tables(self) -> "Grouped[MedianPolish]":
        """Each table of a stack that has an answer, by its position."""
        numbers = np.flatnonzero(~np.isnan(self.common)).tolist()
        arrays = ("row_effects", "column_effects", "residuals", "data")
        scalars = ("common", "half_steps", "converged", "_resolution")
        alone = self._table.one_of_stack()

        def one(place: int) -> MedianPolish:
            parts = {name: getattr(self, name)[numbers[place]] for name in arrays + scalars}
            return replace(self, _table=alone, **parts | {k: parts[k].item() for k in scalars})

        return Grouped(numbers, ("table",), one)

    def _parts_by_cell(self) -> tuple[FloatArray, FloatArray, FloatArray]:
        """The common value, the row effects and the column effects, shaped to broadcast."""
        common, down, across = map(np.asarray, (self.common, self.row_effects, self.column_effects))
        if self._table.is_wide:
            return common[..., None, None], down[..., None], across[..., None, :]
        return common, down[self._table.rows.codes], across[self._table.columns.codes]

    def _shaped(self, values: FloatArray, name: str) -> Labelled:
        return values if self._is_stack else self._table.restore(values, name)

    def _own(self, part: Labelled) -> FloatArray:
        """The residuals or the data of one table, laid out as Fortran has them."""
        values: FloatArray = np.ravel(part)
        return values if self._table.is_wide else values[~np.isnan(values)]

    def _columns(self) -> dict[str, Labelled]:
        if self._is_stack:
            return self._tables._columns()
        size = np.size(self.data)
        present = slice(None) if self._table.is_wide else ~np.isnan(np.asarray(self.data))
        columns: dict[str, Labelled] = {}
        sides = (("row", self.row_labels), ("column", self.column_labels))
        for (side, labels), codes in zip(sides, self._table.codes(), strict=True):
            named = np.full(size, None)
            named[present] = _data.as_objects(labels)[codes]
            columns[side] = named.tolist()
        comparison = self._if_defined("comparison_values")
        if comparison is None:
            comparison = np.full(size, np.nan)
        numbers = (self.data, self.fitted, self.residuals, comparison)
        names = ("value", "fitted", "residual", "comparison_value")
        return columns | dict(zip(names, map(np.ravel, numbers), strict=True))

    def _columns_in_group(self) -> dict[str, Labelled]:
        names = ("common", "row_effect", "column_effect")
        parts = zip(names, np.broadcast_arrays(*self._parts_by_cell()), strict=True)
        return self._columns() | {name: np.ravel(self._shaped(v, name)) for name, v in parts}

    def _row_index(self) -> _data.Index:
        return _data.NO_INDEX if self._table.is_wide else _data.Index.of(self.residuals)

    def _render(self, with_note: bool = True) -> str:
        if self._is_stack:
            return self._tables._render()
        steps = "1 HALF-STEP" if self.half_steps == 1 else f"{self.half_steps} HALF-STEPS"
        title = _text.with_unit("MEDIAN POLISH", self._table.unit)
        residuals, noise = self._own(self.residuals), _ROUNDING * self._resolution
        down, across = np.asarray(self.row_effects), np.asarray(self.column_effects)
        lines = [
            f"{title}: {steps}, {self.start.upper()} FIRST",
            *bordered_table(self._table, residuals, down, across, self.common, noise=noise),
        ]
        if with_note and (change := self._change_to_come(residuals, noise)):
            lines.append(f"NOT SETTLED: MORE SWEEPS WOULD CHANGE THE FIT, BY UP TO ABOUT {change}")
        return "\n".join(lines)

    def _change_to_come(self, residuals: FloatArray, noise: float) -> str:
        """The most that more sweeps move a residual, if the display would show it."""
        more = Rule(limit=min(max(_TRIAL_WORK // residuals.size, 4), 1000), to_convergence=True)
        change = np.nanmax(np.abs(sweep(self._table, residuals, more).residuals - residuals))
        effects = np.append(self.row_effects, self.column_effects)
        scale = typical_part(residuals, effects, self.common, noise)
        return _text.number(change, 2) if change > max(noise, _VISIBLE * scale) else ""
