"""The resistant line."""

from typing import Literal

import numpy as np

from ... import _data
from ..._base.errors import EDAError
from ..._base.options import choice, finite, whole
from ..._base.spelling import spell
from ..._base.types import Data, NanPolicy
from ..._fortran import core as fortran
from ..._grouped import Grouped, answer, takes_by
from .result import ResistantLine

_MOST_STEPS = 1000  # The Fortran's own limit.


@takes_by
def resistant_line(
    x: Data,
    y: Data,
    *,
    by: Data = None,
    data: Data = None,
    intercept: Literal["median-residual", "summary-points"] = "median-residual",
    max_steps: int = 100,
    rtol: float = 1e-10,
    nan_policy: NanPolicy = "raise",
) -> ResistantLine | Grouped[ResistantLine]:
    """Fit a line that a few wild points cannot tilt.

    The points are split into thirds on `x`. The slope is the one that gives the outer thirds
    equal median residuals.

    Parameters
    ----------
    x, y : array_like
        At least 6 points, in any order. Dates as `x` count in days, and durations in seconds.
    by : array_like, optional
        The group of each point, to fit a line to each group.
    data : DataFrame or mapping, optional
        Where to find the arguments that are given as names.
    intercept : {"median-residual", "summary-points"}
        Make the median of all residuals zero, as the book's programs do; or the mean of the three
        thirds' median residuals, as its hand method does.
    max_steps : int
        The most slopes to try. With 1, the slope joins the outer summary points.
    rtol : float
        The relative error allowed in the slope. The book's programs aim at 1e-4.
    nan_policy : {"raise", "omit"}
        Whether to refuse or to leave out a point whose `x` or `y` is missing.

    Returns
    -------
    ResistantLine, or Grouped of them

    Examples
    --------
    >>> import edapac as eda
    >>> line = eda.resistant_line(range(9), [1, 3, 5, 7, 9, 11, 13, 15, 170])
    >>> line.slope, line.intercept, float(line.residuals[-1])
    (2.0, 1.0, 153.0)
    """
    rule = choice(intercept, "intercept", ("median-residual", "summary-points"))
    limit = min(whole(max_steps, "max_steps", code=52), _MOST_STEPS)
    if not 0 <= (rtol := finite(rtol, "rtol")) < 1:
        raise EDAError(spell("{rtol} must be at least 0 and below 1, not {given:g}", given=rtol))
    points = _data.pairs(x, y, by=by, data=data, nan_policy=nan_policy, minimum=6, code=51)

    size, room = points.x.values.size, points.x.elements  # for `restore` to reopen any gaps
    residuals, xs, ys = np.empty(room), np.empty(room), np.empty(room)
    slopes = np.empty(limit * points.count)
    slope_ends, coefficients, anchors, bounds, converged, sizes, summaries, halves, statuses = (
        fortran.resistant_lines(
            points.x.values,
            points.y.values,
            points.ends,
            points.y.epsilon,
            limit,
            rtol,
            rule == "summary-points",
            residuals[:size],
            xs[:size],
            ys[:size],
            slopes,
        )
    )
    points.check(statuses)

    def named(one: _data.Pairs) -> ResistantLine:
        k, span = one.number, one.span
        slope, height_at_zero = coefficients[:, k].tolist()
        x_origin, y_origin, level = anchors[:, k].tolist()
        left, right, ratio = halves[:, k].tolist()
        return ResistantLine(
            slope=slope + 0.0,
            intercept=height_at_zero + 0.0,
            residuals=one.y.restore(residuals[span], "residual"),
            converged=bool(converged[k]),
            bounds=tuple(bounds[:, k].tolist()),
            slopes=slopes[slope_ends[k] : slope_ends[k + 1]].copy(),
            sizes=tuple(sizes[:, k].tolist()),
            summary_points=summaries[:, :, k],
            half_slopes=(left, right),
            half_slope_ratio=ratio,
            x=one.x.restore(xs[span], one.x.name),
            y=one.y.restore(ys[span], one.y.name),
            x_name=one.x.name,
            y_name=one.y.name,
            _x_unit=one.x.unit,
            _y_unit=one.y.unit,
            _zone=one.zone,
            _origin=(x_origin, y_origin),
            _level=level,
        )

    return answer(points, named)
