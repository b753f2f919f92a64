"""Median polish."""

from typing import Literal

from ... import _data
from ..._base.errors import EDAError
from ..._base.options import choice, finite, flag, whole
from ..._base.spelling import spell
from ..._base.types import Data, Labelled, NanPolicy
from ..._grouped import Grouped, answer, takes_by
from .result import MedianPolish
from .sweeps import NO_EPS, Fits, Rule, sweep

_SIDES = {"rows": 1, "columns": 2}  # as Fortran numbers them
_MOST_HALF_STEPS = 100_000
_LEAST_PATIENCE = 1000  # Polishing to convergence allows at least this many half-steps,
_MOST_WORK = 2_000_000_000  # and more while half-steps times values stays below this.
_HALF_STEPS_IN_R = 20
_APART = (
    "the table falls into {:,} unconnected parts, which share no row or column, so the effects "
    "of one part cannot be compared with another's"
)


class _Default(int):
    """A default that can be told from the same number given by the caller."""


_FOUR = _Default(4)


@takes_by
def median_polish(
    table: Data,
    *,
    rows: Data = None,
    columns: Data = None,
    by: Data = None,
    axis: int | None = None,
    data: Data = None,
    half_steps: int | None = _FOUR,
    eps: float | None = None,
    start: Literal["rows", "columns"] = "rows",
    center: bool = True,
    row_levels: Data = None,
    column_levels: Data = None,
    nan_policy: NanPolicy = "raise",
) -> MedianPolish | Grouped[MedianPolish]:
    """Fit ``common + row effect + column effect`` to a two-way table by sweeping out medians.

    Parameters
    ----------
    table : array_like
        A two-dimensional table with NaN for an empty cell, or values with `rows` and `columns`.
    rows, columns : sequence, optional
        The row and the column of each value; a cell may have any number of values. Beside a
        two-dimensional table, the names of its rows and its columns.
    by : array_like, optional
        The group of each row of a two-dimensional table, or of each value that has its own
        labels. Each group is a table.
    axis : int, optional
        Polish each table along this axis of a three-dimensional array.
    data : DataFrame or mapping, optional
        Where to find the arguments that are given as names.
    half_steps : int or None
        The number of sweeps, each over the rows or over the columns. None polishes until they
        change nothing. That may take thousands; a very large table stops sooner, with a warning.
    eps : float, optional
        Stop early, once two half-steps change the sum of the absolute residuals by less than this
        part of it. `half_steps` is then 20 unless it is given. ``eps=0.01, center=False`` is R's
        ``medpolish``.
    start : {"rows", "columns"}
        Which to sweep first.
    center : bool
        Whether to end by giving the effects swept last a median of zero. The book's hand
        calculations and R's ``medpolish`` leave that out; the residuals are the same.
    row_levels, column_levels : sequence, optional
        The rows or columns to analyse, in order. Of values with labels, the rest count as omitted.
    nan_policy : {"raise", "omit"}
        What to do with a missing value or label, where each value has its labels.

    Returns
    -------
    MedianPolish, or Grouped of them

    Examples
    --------
    >>> import edapac as eda
    >>> print(eda.median_polish([[14, 15, 14], [7, 4, 7], [8, 2, 10]]))
    MEDIAN POLISH: 4 HALF-STEPS, ROWS FIRST
            1   2  3 | EFFECT
    1       0   4  0 |      6
    2       0   0  0 |     -1
    3       0  -3  2 |      0
    -----------------+-------
    EFFECT  0  -3  0 |      8
    """
    if half_steps is _FOUR:
        half_steps = 4 if eps is None else _HALF_STEPS_IN_R
    elif half_steps is not None:
        half_steps = whole(half_steps, "half_steps", 1, _MOST_HALF_STEPS, code=82)
    if eps is not None and (eps := finite(eps, "eps")) < 0:
        raise EDAError(spell("{eps} must be at least 0, not {given:g}", given=eps))
    side, center = choice(start, "start", ("rows", "columns"), code=83), flag(center, "center")
    tables = _data.table(
        table,
        rows=rows,
        columns=columns,
        by=by,
        axis=axis,
        row_levels=row_levels,
        column_levels=column_levels,
        data=data,
        nan_policy=nan_policy,
        code=85,
    )

    limit = half_steps or _patience(tables)
    rule = Rule(limit, half_steps is None, NO_EPS if eps is None else eps, _SIDES[side], center)
    fits = sweep(tables, tables.values, rule)
    tables.check(fits.statuses)
    _caution(tables, fits, rule)
    if half_steps and eps is None:  # Those that would have changed nothing were skipped.
        fits.half_steps.fill(half_steps)

    def named(one: _data.Table) -> MedianPolish:
        def own(results: Labelled) -> Labelled:
            return results.item(one.number) if one.many is None else one.per_batch(results)

        return MedianPolish(
            common=own(fits.commons) + 0.0,
            row_effects=one.per_line(one.rows, fits.row_effects, "effect"),
            column_effects=one.per_line(one.columns, fits.column_effects, "effect"),
            residuals=one.restore(fits.residuals[one.span], "residual"),
            data=one.restore(fits.data[one.span], one.name),
            row_labels=one.rows.labels,
            column_labels=one.columns.labels,
            row_name=one.rows.name,
            column_name=one.columns.name,
            half_steps=own(fits.half_steps),
            start=side,
            converged=own(fits.converged) != 0,
            _table=one.without_values(),
            _resolution=own(fits.resolutions),
        )

    return answer(tables, named)


def _patience(tables: _data.Table) -> int:
    """The most half-steps for polishing to convergence."""
    affordable = _MOST_WORK * tables.count // tables.values.size
    return min(max(affordable, _LEAST_PATIENCE), _MOST_HALF_STEPS)


def _caution(tables: _data.Table, fits: Fits, rule: Rule) -> None:
    if rule.to_convergence or rule.eps > 0:
        advice = "this is where it stopped" if rule.to_convergence else spell("raise {half_steps=}")
        steps = "1 half-step" if rule.limit == 1 else f"{rule.limit:,} half-steps"
        message = f"the polish has not converged in {steps}; {advice}"
        tables.caution(fits.converged == 0, message)
    parts = fits.parts.tolist()
    if max(parts) > 1:
        tables.caution_each({k: _APART.format(n) for k, n in enumerate(parts) if n > 1})
