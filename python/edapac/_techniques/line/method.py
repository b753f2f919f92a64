"""The resistant line."""

import math
from functools import cached_property
from typing import Any

import numpy as np

from ... import _text
from ..._base.errors import EDAError
from ..._base.options import finite, whole
from ..._base.status import check
from ..._base.types import Data, FloatArray, Labelled, NanPolicy
from ..._data.batches import series
from ..._data.numbers import as_floats, is_pandas, missing_mask
from ..._fortran import core as fortran
from ..._result import TabularResult, result
from .points import checked_points

_MOST_STEPS = 1000  # The Fortran's own limit.


@result
class ResistantLine(TabularResult):
    """A line ``y = intercept + slope * x``, fitted by medians.

    Attributes
    ----------
    slope, intercept : float
    residuals, fitted, x, y : ndarray or Series
        In the caller's order, with NaN where a point was omitted.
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
        middle third, or the left half is level.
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
    _origin: tuple[float, float]  # A point among the data, from which no digits are lost.
    _level: float  # The height of the line above it.

    _derived = ("fitted",)

    @cached_property
    def fitted(self) -> Labelled:
        """The height of the line at each x."""
        return self.predict(self.x)

    def predict(self, x: Data) -> Labelled:
        """The height of the line at `x`: a number, an array or a Series. NaN gives NaN."""
        values = as_floats(x, "x")
        missing_mask(values, x, "x", allow_nan=True)
        with np.errstate(all="ignore"):
            heights = self._origin[1] + (self._level + self.slope * (values - self._origin[0]))
        if not np.array_equal(np.isfinite(heights), np.isfinite(values)):
            raise EDAError("the line overflows a 64-bit float at this x; rescale x or y")
        return series(heights, x.index if is_pandas(x, "Series") else None, "fitted")

    def _columns(self) -> dict[str, Any]:
        return {"x": self.x, "y": self.y, "fitted": self.fitted, "residual": self.residuals}

    def _index(self) -> Any:
        return getattr(self.residuals, "index", None)

    def _render(self, with_steps: bool = True) -> str:
        number = _text.number
        tried = self.slopes if with_steps else ()
        lines = [f"SLOPE {step}: {number(slope)}" for step, slope in enumerate(tried, 1)]
        if not self.converged:
            steps = "1 STEP" if self.slopes.size == 1 else f"{self.slopes.size} STEPS"
            lower, upper = _outward(*self.bounds)
            lines.append(f"NOT CONVERGED AFTER {steps}: THE SLOPE IS BETWEEN {lower} AND {upper}")
        x, y = _text.label(self.x_name or "X"), _text.label(self.y_name or "Y")
        x = f"({x})" if x.startswith(("-", "+")) else x
        digits = self._digits()
        term = f"{'-' if self.slope < 0 else '+'} {number(abs(self.slope), digits)} {x}"
        equation = f"FITTED LINE: {y} = {number(self._shown_intercept(), digits)} {term}"
        return "\n".join([self._straightness(), *lines, equation])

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


def _outward(lower: float, upper: float) -> tuple[str, str]:
    """Bounds to six digits, rounded away from each other so that they still hold."""
    from decimal import ROUND_CEILING, ROUND_FLOOR, Context

    down = Context(6, ROUND_FLOOR).create_decimal(lower)
    up = Context(6, ROUND_CEILING).create_decimal(upper)
    return _text.number(float(down)), _text.number(float(up))


def resistant_line(
    x: Data,
    y: Data,
    *,
    max_steps: int = 100,
    rtol: float = 1e-10,
    nan_policy: NanPolicy = "raise",
) -> ResistantLine:
    """Fit a line that a few wild points cannot tilt.

    The points are split into thirds on `x`. The slope is the one that gives the outer thirds
    equal median residuals, and the intercept makes the median of all residuals zero.

    Parameters
    ----------
    x, y : array_like
        At least 6 points, in any order.
    max_steps : int
        The most slopes to try. With 1, the slope joins the outer summary points.
    rtol : float
        The relative error allowed in the slope. The book's programs aim at 1e-4.
    nan_policy : {"raise", "omit"}
        Whether to refuse or to leave out a point whose `x` or `y` is missing.

    Returns
    -------
    ResistantLine

    Examples
    --------
    >>> import edapac as eda
    >>> line = eda.resistant_line(range(9), [1, 3, 5, 7, 9, 11, 13, 15, 170])
    >>> line.slope, line.intercept, float(line.residuals[-1])
    (2.0, 1.0, 153.0)
    """
    limit = min(whole(max_steps, "max_steps", code=52), _MOST_STEPS)
    if not 0 <= (rtol := finite(rtol, "rtol")) < 1:
        raise EDAError(f"rtol must be at least 0 and below 1, not {rtol:g}")
    xs, ys = checked_points(x, y, nan_policy)
    residuals, own_x, own_y = (np.empty(xs.values.size) for _ in range(3))
    coefficients, frame, bounds, slopes, steps, converged, status, sizes, points, halves = (
        fortran.line(xs.values, ys.values, residuals, own_x, own_y, limit, rtol)
    )
    check(status)
    own_x[:], own_y[:] = xs.values, ys.values  # The work arrays now keep the data.
    slope, intercept = (coefficients + 0.0).tolist()
    x_origin, y_origin, level = frame.tolist()
    left, right, ratio = halves.tolist()
    return ResistantLine(
        slope=slope,
        intercept=intercept,
        residuals=ys.restore(residuals, "residual"),
        converged=bool(converged),
        bounds=tuple(bounds.tolist()),
        slopes=slopes[:steps].copy(),
        sizes=tuple(sizes.tolist()),
        summary_points=points,
        half_slopes=(left, right),
        half_slope_ratio=ratio,
        x=xs.restore(own_x, xs.name),
        y=ys.restore(own_y, ys.name),
        x_name=xs.name,
        y_name=ys.name,
        _origin=(x_origin, y_origin),
        _level=level,
    )
