"""A fitted resistant line, and its display."""

import math
from datetime import tzinfo
from functools import cached_property
from itertools import islice
from typing import Self

import numpy as np

from ... import _data, _text
from ..._base.errors import EDAError
from ..._base.spelling import spell
from ..._base.types import Data, FloatArray, Labelled
from ..._grouped import Grouped
from ..._result import TabularResult, result

_MOST_LINES_SHOWN = 200


@result
class ResistantLine(TabularResult):
    """A line ``y = intercept + slope * x``, fitted by medians.

    Attributes
    ----------
    slope, intercept : float
    residuals, fitted, x, y : ndarray or Series
        In the caller's order, with NaN where a point was omitted. Dates are in days since 1970,
        and durations in seconds.
    converged : bool
        Whether the slope is within the tolerance. If not, it is the best of `slopes`.
    bounds : tuple of float
        They enclose both `slope` and the exact slope, converged or not.
    slopes : ndarray
        The slope tried at each step.
    sizes : tuple of int
        The numbers of points in the left, middle and right thirds. Ties may empty the middle.
    summary_points : ndarray
        A row for each third: its median x and its median y.
    half_slopes : tuple of float
        The slopes from the left summary point to the middle one, and from there to the right.
    half_slope_ratio : float
        The right over the left, which is 1 for a straight pattern. It is NaN if there is no
        middle third, or the left half is level to within rounding error.
    x_name, y_name : str or None
        The names of the caller's columns.
    """

    slope: float
    intercept: float
    residuals: Labelled
    converged: bool
    bounds: tuple[float, float]
    slopes: FloatArray
    sizes: tuple[int, int, int]
    summary_points: FloatArray
    half_slopes: tuple[float, float]
    half_slope_ratio: float
    x: Labelled
    y: Labelled
    x_name: str | None
    y_name: str | None
    _x_unit: _data.Unit
    _y_unit: _data.Unit
    _zone: tzinfo | None  # By whose calendar x counts, if it held midnights there.
    _origin: tuple[float, float]  # A point among the data, from which no digits are lost.
    _level: float  # The height of the line above it.

    _derived = ("fitted",)

    @cached_property
    def fitted(self) -> Labelled:
        """The height of the line at each x."""
        return self.predict(self.x)

    def predict(self, x: Data) -> Labelled:
        """The height of the line at `x`, which may be dates if the data were. NaN gives NaN."""
        places = _data.array(x, "x", unit=self._x_unit, zone=self._zone)
        x_origin, y_origin = self._origin
        with np.errstate(all="ignore"):
            heights = y_origin + (self._level + self.slope * (places.values - x_origin))
        if not np.array_equal(np.isfinite(heights), np.isfinite(places.values)):
            raise EDAError(spell("the line overflows a 64-bit float at this x; rescale {x} or {y}"))
        return places.restore(np.asarray(heights), "fitted")

    def _columns(self) -> dict[str, Labelled]:
        x = _data.dates(np.asarray(self.x)) if self._x_unit == "days" else self.x
        return {"x": x, "y": self.y, "fitted": self.fitted, "residual": self.residuals}

    def _columns_in_group(self) -> dict[str, Labelled]:
        fit = {"slope": self.slope, "intercept": self.intercept}
        return self._columns() | {name: np.full(len(self.x), v) for name, v in fit.items()}

    def _row_index(self) -> _data.Index:
        return _data.Index.of(self.residuals)

    def _render(self, with_steps: bool = True) -> str:
        number = _text.number
        tried = self.slopes if with_steps else ()
        lines = [f"SLOPE {step}: {number(slope)}" for step, slope in enumerate(tried, 1)]
        if not self.converged:
            steps = "1 STEP" if self.slopes.size == 1 else f"{self.slopes.size} STEPS"
            lower, upper = _text.enclosing(*self.bounds)
            lines.append(f"NOT CONVERGED AFTER {steps}: THE SLOPE IS BETWEEN {lower} AND {upper}")
        x, y = self._names()
        x = f"({x})" if x.startswith(("-", "+")) else x
        digits = self._digits()
        term = f"{'-' if self.slope < 0 else '+'} {number(abs(self.slope), digits)} {x}"
        equation = f"FITTED LINE: {y} = {number(self._shown_intercept(), digits)} {term}"
        return "\n".join([self._straightness(), *lines, equation, *self._units()])

    @classmethod
    def _render_groups(cls, groups: Grouped[Self]) -> str:
        factors = ", ".join(_text.label(name or "GROUP") for name in groups.names)
        rows = [[factors, "N", "INTERCEPT", "SLOPE", "HALF-SLOPE RATIO", ""]]
        for label, line in islice(groups.items(), _MOST_LINES_SHOWN):
            fit = [_text.number(v, line._digits()) for v in (line._shown_intercept(), line.slope)]
            ratio = _text.number(line.half_slope_ratio)
            remark = "" if line.converged else "NOT CONVERGED"
            rows.append([_text.label(label), str(sum(line.sizes)), *fit, ratio, remark])
        more = [f"... {len(groups):,} groups in all"] * (len(groups) > _MOST_LINES_SHOWN)
        x, y = line._names()
        return "\n".join(
            [f"RESISTANT LINES OF {y} ON {x}", *_text.grid(rows), *more, *line._units()]
        )

    def _names(self) -> tuple[str, str]:
        return _text.label(self.x_name or "X"), _text.label(self.y_name or "Y")

    def _units(self) -> list[str]:
        """A line for each variable that held dates or durations."""
        words = {"days": "DAYS SINCE 1970-01-01, SO THE SLOPE IS PER DAY", "seconds": "SECONDS"}
        units = zip(self._names(), (self._x_unit, self._y_unit), strict=True)
        return [f"{name} IS IN {words[unit]}" for name, unit in units if unit]

    def _digits(self) -> int:
        """Enough for the printed equation to hold among the data, however far they lie from 0."""
        (left, _), _, (right, _) = self.summary_points.tolist()
        rise = abs(self.slope * (right - left))
        size = max(abs(self.intercept), abs(self.slope * left))
        return _text.digits_to_resolve(size, rise or size)

    def _shown_intercept(self) -> float:
        """The intercept, or 0 if it is only the rounding error of a line through the origin."""
        noise = 8 * math.ulp(max(abs(self._origin[1]), abs(self._level)))
        return self.intercept if abs(self.intercept) > noise else 0.0

    def _straightness(self) -> str:
        if self.sizes[1] == 0:
            return "NO HALF-SLOPE RATIO: TIES IN X LEAVE NO MIDDLE THIRD"
        halves = "LEFT {}, RIGHT {}".format(*map(_text.number, self.half_slopes))
        if math.isnan(self.half_slope_ratio):
            return f"NO HALF-SLOPE RATIO ({halves})"
        return f"HALF-SLOPE RATIO = {_text.number(self.half_slope_ratio)} ({halves})"
