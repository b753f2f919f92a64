"""The result of a median polish, and the diagnosis of its additivity (Section 8.5)."""

from collections.abc import Hashable, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from ..._base.errors import EDAError
from ..._base.types import FloatArray, Labelled
from ..._data.tables import Table
from ..._fortran import core as fortran
from ..._result import TabularResult, plain, result
from ..line.method import ResistantLine, resistant_line
from .text import bordered_table

_ROUNDING = 16  # A part of the fit within this many of its rounding errors is taken for zero.


def shaped(table: Table, results: FloatArray, name: str | None) -> Labelled:
    """Label one result for each cell of a wide table, or for each kept value of a long one."""
    if table.is_wide:
        return table.on_grid(results.reshape(table.shape))
    return table.restore(results, name)


@result
class MedianPolish(TabularResult):
    """An additive fit: ``data = common + row effect + column effect + residual``.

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
        Whether the last half-step changed next to nothing.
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
    _table: Table  # The labels and the layout, without the values.
    _resolution: float  # The rounding error of a typical part of the fit.

    _derived = ("fitted",)

    @cached_property
    def fitted(self) -> Labelled:
        """The common value plus the row effect and the column effect."""
        down, across = self._effects_by_cell()
        with np.errstate(over="ignore"):
            values = self.common + down + across
        return shaped(self._table, _in_range(values, "the fitted values"), "fitted")

    @cached_property
    def comparison_values(self) -> Labelled:
        """Row effect times column effect over the common value, which must not be zero."""
        if abs(self.common) <= _ROUNDING * self._resolution:
            raise EDAError(
                "the common value is 0, so there are no comparison values; "
                "they need data that are measured from a true zero, such as amounts or counts",
                88,
            )
        down, across = (np.ravel(part) for part in np.broadcast_arrays(*self._effects_by_cell()))
        values = fortran.comparison_values(down, across, self.common) + 0.0
        return shaped(self._table, _in_range(values, "the comparison values"), "comparison_value")

    @cached_property
    def diagnostic_line(self) -> ResistantLine:
        """The resistant line of the residuals on the comparison values, row by row if wide."""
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
        return 1 - self.diagnostic_line.slope

    def to_dict(self) -> dict[str, Any]:
        """The result's parts as plain lists, numbers and text, with None for what is undefined."""
        parts = super().to_dict()
        for name in ("comparison_values", "suggested_power"):
            parts[name] = plain(self._if_defined(name))
        return parts

    def _if_defined(self, name: str) -> Any:
        try:
            return getattr(self, name)
        except EDAError:
            return None

    def _effects_by_cell(self) -> tuple[FloatArray, FloatArray]:
        down, across = np.asarray(self.row_effects), np.asarray(self.column_effects)
        if self._table.long_codes is None:
            return down[:, np.newaxis], across
        rows, columns = self._table.long_codes
        return down[rows], across[columns]

    def _columns(self) -> dict[str, Any]:
        table = self._table
        kept = None if table.is_wide else table.cells.kept
        codes: Any = table.long_codes or np.indices(table.shape).reshape(2, -1)
        columns: dict[str, Any] = {}
        sides = (("row", self.row_labels), ("column", self.column_labels))
        for (side, labels), positions in zip(sides, codes, strict=True):
            named = np.full(np.size(self.data), None)
            choices = np.fromiter(labels, dtype=object, count=len(labels))
            named[slice(None) if kept is None else kept] = choices[positions]
            columns[side] = named.tolist()
        comparison = self._if_defined("comparison_values")
        if comparison is None:
            comparison = np.full(np.size(self.data), np.nan)
        numbers = (self.data, self.fitted, self.residuals, comparison)
        names = ("value", "fitted", "residual", "comparison_value")
        return columns | dict(zip(names, map(np.ravel, numbers), strict=True))

    def _index(self) -> Any:
        return self._table.cells.index

    def _render(self) -> str:
        steps = "1 HALF-STEP" if self.half_steps == 1 else f"{self.half_steps} HALF-STEPS"
        heading = f"MEDIAN POLISH: {steps}, {self.start.upper()} FIRST"
        body = bordered_table(
            self._table,
            np.asarray(self.residuals),
            np.asarray(self.row_effects),
            np.asarray(self.column_effects),
            self.common,
            noise=_ROUNDING * self._resolution,
        )
        return "\n".join([heading, *body])


def _in_range(values: FloatArray, what: str) -> FloatArray:
    if np.isinf(values).any():
        raise EDAError(f"{what} overflow a 64-bit float; rescale the table")
    return values
