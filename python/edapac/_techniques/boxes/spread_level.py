"""Spread against level: the power that would give groups equal spreads."""

from collections.abc import Hashable

import numpy as np

from ... import _data, _text
from ..._base.errors import EDAError
from ..._base.spelling import spell
from ..._base.types import BoolArray, CountArray, Data, FloatArray, Labelled, NanPolicy
from ..._fortran import core as fortran
from ..._result import TabularResult, cautioned, result
from ..letters.method import HINGE, LOWER, MEDIAN, SPREAD
from ..line import resistant_line
from ..reexpression import reexpress

_GROUPS_SHOWN = 50
_UNUSABLE = "a median or an H-spread that is not above zero has no logarithm, and is left out"


@result
class SpreadVsLevel(TabularResult):
    """A line through log H-spread against log median. `to_frame` has a row for each group.

    Attributes
    ----------
    labels : tuple
    n : ndarray of int
    levels, spreads : ndarray
        The median and the H-spread of each group, in the data's units.
    log_levels, log_spreads : ndarray
        Their logarithms to base 10, or NaN for a group that is left out of the fit.
    slope, intercept : float
    suggested_power : float
        ``1 - slope``. The data at this power have nearly equal spreads; 0 is the logarithm.
    method : {"resistant", "least-squares"}
        How the line was fitted.
    name, group_name : str or None
    """

    labels: tuple[Hashable, ...]
    n: CountArray
    levels: FloatArray
    spreads: FloatArray
    log_levels: FloatArray
    log_spreads: FloatArray
    slope: float
    intercept: float
    suggested_power: float
    method: str
    name: str | None
    group_name: str | None
    _unit: str | None

    def _columns(self) -> dict[str, Labelled]:
        return {
            "label": _data.as_objects(self.labels),
            "n": self.n,
            "level": self.levels,
            "spread": self.spreads,
            "log_level": self.log_levels,
            "log_spread": self.log_spreads,
        }

    def _render(self) -> str:
        few = slice(_GROUPS_SHOWN)
        levels, spreads = self.levels[few], self.spreads[few]
        medians = _text.column(levels, _text.digits_to_resolve(levels))
        columns = (
            [_text.label(self.group_name or ""), *map(_text.label, self.labels[few])],
            ["N", *map(str, self.n[few].tolist())],
            ["MEDIAN", *map(_text.legible, levels, medians)],
            ["H-SPREAD", *map(_text.legible, spreads, _text.column(spreads))],
            ["LOG MEDIAN", *_text.fixed(self.log_levels[few], 3)],
            ["LOG SPREAD", *_text.fixed(self.log_spreads[few], 3)],
        )
        lines = [_text.titled("SPREAD VERSUS LEVEL", self.name, self._unit)]
        lines += _text.grid(list(zip(*columns, strict=True)), gap=3)
        if (more := len(self.labels) - _GROUPS_SHOWN) > 0:
            lines.append(f"... and {more:,} more; to_frame() has every group")
        how = "THE RESISTANT LINE"
        if self.method != "resistant":
            how = "LEAST SQUARES: TOO FEW DISTINCT LEVELS FOR THE RESISTANT LINE"
        slope, power = _text.fixed([self.slope, self.suggested_power], 2)
        return "\n".join([*lines, f"SLOPE {slope}, BY {how}", f"SUGGESTED POWER {power}"])


def spread_vs_level(
    y: Data,
    *,
    by: Data = None,
    frequencies: Data = None,
    data: Data = None,
    nan_policy: NanPolicy = "raise",
) -> SpreadVsLevel:
    """Find the power that would make the spreads of groups most nearly equal.

    If log H-spread rises with log median at slope b, the power is 1 - b. The line is the resistant
    one where that can be fitted, which takes six groups, and otherwise that of least squares.

    Parameters
    ----------
    y : array_like, mapping or DataFrame
        Amounts or counts. A mapping has a group for each entry, and a DataFrame for each column.
    by : array_like or DataFrame, optional
        The group of each value.
    frequencies : array_like of int, optional
        How often each value occurs.
    data : frame or mapping, optional
        Where to find the columns that are given by name.
    nan_policy : {"raise", "omit"}

    Returns
    -------
    SpreadVsLevel

    Raises
    ------
    EDAError
        Unless two groups with a positive median and H-spread differ in their medians.

    Examples
    --------
    >>> import edapac as eda
    >>> fit = eda.spread_vs_level({"low": [0, 1, 2], "middle": [2, 4, 6], "high": [6, 9, 12]})
    >>> round(fit.suggested_power, 9)
    0.5
    """
    batch = _data.collection(
        y, by=by, frequencies=frequencies, data=data, nan_policy=nan_policy, code=31
    ).batch
    if batch.by is None:
        raise EDAError(spell("spreads are compared among groups; give {by=}, or several batches"))
    row_ends = fortran.letter_rows(batch.sizes, False)
    table, _ = fortran.letter_table(batch.values, batch.frequencies, batch.ends, row_ends)
    starts = np.append(0, row_ends[:-1])
    levels, spreads = table[starts + MEDIAN, LOWER], table[starts + HINGE, SPREAD]
    if np.isinf(spreads).any():
        raise EDAError(spell("an H-spread overflows a 64-bit float; rescale {y}"))
    usable = (levels > 0) & (spreads > 0)
    log_levels, log_spreads = (
        reexpress(np.where(usable, part, np.nan), 0, nan_policy="omit")
        for part in (levels, spreads)
    )
    slope, intercept, method = _line(log_levels, log_spreads, usable)
    batch.caution(~usable, _UNUSABLE)
    fit = SpreadVsLevel(
        labels=batch.labels,
        n=batch.sizes,
        levels=levels,
        spreads=spreads,
        log_levels=log_levels,
        log_spreads=log_spreads,
        slope=slope,
        intercept=intercept,
        suggested_power=1 - slope,
        method=method,
        name=batch.name,
        group_name=batch.by.groups.name,
        _unit=batch.unit,
    )
    return cautioned(fit, batch)


def _line(
    log_levels: FloatArray, log_spreads: FloatArray, usable: BoolArray
) -> tuple[float, float, str]:
    """The slope, the intercept and the method."""
    x, y = log_levels[usable], log_spreads[usable]
    if not x.size or np.ptp(x) <= _text.ROUNDING_ERROR:
        message = (
            "a slope needs two groups with different medians, and with medians and H-spreads above "
            "zero; {count:,} of {total:,} groups have both above zero{fault}"
        )
        fault = ", and their medians are equal" if x.size > 1 else ""
        raise EDAError(spell(message, count=x.size, total=usable.size, fault=fault))
    try:
        line = resistant_line(x, y)
    except EDAError:  # There are too few groups, or too many share one level.
        slope, height = np.polyfit(x - x.mean(), y, 1).tolist()
        return slope, height - slope * float(x.mean()), "least-squares"
    return line.slope, line.intercept, "resistant"
