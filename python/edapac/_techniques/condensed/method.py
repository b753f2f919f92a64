"""Condensed plots (Velleman and Hoaglin, chapter 4)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from ... import _data, _text
from ..._base.errors import EDAError
from ..._base.options import finite, whole
from ..._base.spelling import argument, spell
from ..._base.types import Data, FloatArray, Labelled, NanPolicy, Pair
from ..._fortran import core as fortran
from ..._result import TabularResult, cautioned, result
from ..._text.axis import Axis, Rule, fit_axis
from ..._text.page import as_lines, checked_width

_Bounds: TypeAlias = Sequence[object] | FloatArray | Literal["extremes"] | None

_TOO_FEW, _BAD_SIZE = 41, 42
_NO_RANGE = {"x": 44, "y": 45}
_LEAST_COLUMNS = 10


@result
class CondensedPlot(TabularResult):
    """A printer plot whose digits tell how far each point is from its line's inner edge.

    Attributes
    ----------
    lines, characters : int
        The lines used, and the digits to a line.
    line_labels : tuple of str
        The sign and value of each line's edge nearer zero, from the top.
    rows : tuple of str
        The symbols of each line. Position ``j`` starts at ``x_range[0] + j * x_step``.
    x_range, y_range : tuple of float
        The edges of the plot.
    x_step, y_step : float
        The width of a column and the height of a line.
    xbounds, ybounds : tuple of float
        The data bounds to which the plot was scaled.
    x, y : ndarray
        The points, less any omitted.
    x_name, y_name : str or None
        Their names, if they came with names.
    """

    lines: int
    characters: int
    line_labels: tuple[str, ...]
    rows: tuple[str, ...]
    x_range: Pair
    y_range: Pair
    x_step: float
    y_step: float
    xbounds: Pair
    ybounds: Pair
    x: FloatArray
    y: FloatArray
    x_name: str | None
    y_name: str | None
    _legend: tuple[str, str]
    _units: tuple[_data.Unit, _data.Unit]

    def _columns(self) -> dict[str, Labelled]:
        return {"x": self.x, "y": self.y}

    def _render(self) -> str:
        margin = _margin(self.line_labels)
        lines = [f"{self.lines} LINE, {self.characters} CHARACTER PLOT", *self._legend, ""]
        for label, row in zip(self.line_labels, self.rows, strict=True):
            end = ")" if label[1:] == "00" else " "
            lines.append(f"{label[0]}{label[1:]:>{margin - 2}}{end}{row}".rstrip())
        return "\n".join(lines)


@dataclass(frozen=True)
class _Extent:
    """The data bounds of one dimension, and the limits that the caller set, infinite if none."""

    bounds: Pair
    limits: Pair
    maximum: float


def condensed_plot(
    x: Data,
    y: Data,
    *,
    lines: int = 10,
    characters: int = 10,
    xbounds: _Bounds = None,
    ybounds: _Bounds = None,
    width: int = 72,
    data: Data = None,
    nan_policy: NanPolicy = "raise",
) -> CondensedPlot:
    """Plot `y` against `x` in a few lines, with digits for the detail within each line.

    A point off the plot is shown at its edge: ``P`` above, ``M`` below, ``L`` and ``R`` at the
    sides, and ``*`` in a corner. Digits beyond `characters` continue the top or bottom line
    outwards. Of two points in one place, the more extreme is shown.

    Parameters
    ----------
    x, y : array_like
        Dates as `x` count in days since 1970, and durations in seconds. Bounds may be either.
    lines : int
        The most lines, from 2 to 1,000.
    characters : int
        The digits to a line, from 1 to 10. With 1 this is an ordinary printer plot.
    xbounds, ybounds : (low, high) or "extremes", optional
        The region to fill the plot with; points beyond it are off the plot. None, for the pair
        or for one end, scales to the adjacent values, and so does an equal pair.
    width : int
        The most columns of the plot with its labels, from 20 to 1,000.
    data : frame or mapping, optional
        Where to find the columns that are given by name.
    nan_policy : {"raise", "omit"}
        What to do with a point that lacks a coordinate.

    Returns
    -------
    CondensedPlot

    Raises
    ------
    EDAError
        For fewer than 2 points (code 41), bad `lines` or `characters` (42), and no range or
        reversed bounds in `x` (44) or `y` (45).

    Examples
    --------
    >>> print(condensed_plot([1, 2, 3, 4], [12, 15, 27, 38], lines=3, width=20))
    3 LINE, 10 CHARACTER PLOT
    Y FROM 10 TO 40 STEP 10
    X FROM 1 TO 4 STEP 0.25
    <BLANKLINE>
    +  30             8
    +  20         7
    +  10 2   5
    """
    lines = whole(lines, "lines", 2, 1000, code=_BAD_SIZE)
    characters = whole(characters, "characters", 1, 10, code=_BAD_SIZE)
    width = checked_width(width)
    points = _data.pairs(x, y, data=data, nan_policy=nan_policy, minimum=2, code=_TOO_FEW)
    xs, ys = points.x, points.y
    wide, high = _extent(xs, xbounds, "x"), _extent(ys, ybounds, "y")

    rule = Rule.ZERO_BELOW if high.maximum <= 0 and high.bounds[0] < 0 else Rule.ZERO_ABOVE
    up = fit_axis(*high.bounds, lines, rule, ys.epsilon)
    labels = _line_labels(up)
    room = max(width - _margin(labels), _LEAST_COLUMNS)
    across = fit_axis(*wide.bounds, room, Rule.COLUMNS, xs.epsilon)
    grid = fortran.plot_lines(
        xs.values,
        ys.values,
        across.cells,
        up.cells,
        (xs.epsilon, ys.epsilon),
        across.end,
        wide.limits,
        high.limits,
        characters,
        min(across.length + 1, room),  # R has a column to itself if there is room.
        up.length,
    )
    plot = CondensedPlot(
        lines=up.length,
        characters=characters,
        line_labels=labels,
        rows=tuple(as_lines(grid.T)),
        x_range=_edges(across),
        y_range=_edges(up),
        x_step=float(across.edge(1)),
        y_step=float(up.edge(1)),
        xbounds=wide.bounds,
        ybounds=high.bounds,
        x=xs.values.copy(),
        y=ys.values.copy(),
        x_name=xs.name,
        y_name=ys.name,
        _legend=(_legend("Y", up, high, ys), _legend("X", across, wide, xs)),
        _units=(xs.unit, ys.unit),
    )
    return cautioned(plot, points)


def _extent(data: _data.Batch, bounds: _Bounds, name: str) -> _Extent:
    option, code = f"{name}bounds", _NO_RANGE[name]
    extremes = isinstance(bounds, str) and bounds == "extremes"
    limits = _limits(None if extremes else bounds, option, data.unit)
    minimum, lower, upper, maximum = fortran.data_bounds(data.values, data.epsilon).tolist()
    defaults = [(minimum, maximum)] if extremes else [(lower, upper), (minimum, maximum)]
    for default in defaults:
        low, high = (d if math.isinf(end) else end for end, d in zip(limits, default, strict=True))
        if low < high:
            return _Extent((low, high), limits, maximum)
    if limits == (-math.inf, math.inf):
        advice = argument(f"{option}=(low, high)")
        message = "all values of {variable} are equal, so they set no scale; give {advice}"
        raise EDAError(spell(message, variable=argument(name), advice=advice), code)
    given = " to ".join(_written(end, _text.number(end), data.unit) for end in (low, high))
    raise EDAError(f"{argument(option)} must run from low to high, not from {given}", code)


def _limits(bounds: _Bounds, option: str, unit: _data.Unit) -> Pair:
    """The ends that the caller set, in the data's unit, and infinity for those left open."""
    if bounds is None:
        return -math.inf, math.inf
    is_sequence = isinstance(bounds, list | tuple) or getattr(bounds, "ndim", None) == 1
    if not is_sequence or len(bounds) != 2:
        raise EDAError(
            f'{argument(option)} must be a pair (low, high) or "extremes", not {bounds!r:.60}'
        )
    low, high = (
        default if end is None else _in_unit(end, f"each of {argument(option)}", unit)
        for end, default in zip(bounds, (-math.inf, math.inf), strict=True)
    )
    return (-math.inf, math.inf) if low == high else (low, high)


def _in_unit(end: object, name: str, unit: _data.Unit) -> float:
    if unit is not None:
        end = _data.array(end, name, unit=unit).values
    return finite(end, name)


def _line_labels(up: Axis) -> tuple[str, ...]:
    cells = range(up.cells.last, up.cells.first - 1, -1)
    inner_edges = [max(cell, -1 - cell) for cell in cells]
    return tuple(
        ("-" if cell < 0 else "+") + (text if edge else "00")
        for cell, edge, text in zip(cells, inner_edges, up.labels(inner_edges), strict=True)
    )


def _margin(labels: Sequence[str]) -> int:
    """The columns before the plot."""
    return max(6, 2 + max(map(len, labels)))


def _edges(axis: Axis) -> Pair:
    return float(axis.edge(axis.cells.first)), float(axis.edge(axis.end))


def _legend(letter: str, axis: Axis, extent: _Extent, data: _data.Batch) -> str:
    edges, texts = _edges(axis), axis.labels([axis.cells.first, axis.end])
    low, high = (_written(*pair, data.unit) for pair in zip(edges, texts, strict=True))
    line = f"{letter} FROM {low} TO {high} STEP {axis.labels([1])[0]}"
    line = _text.with_unit(line, data.unit)
    ends = zip(extent.limits, edges, strict=True)
    if any(math.isfinite(limit) and limit != edge for limit, edge in ends):
        shown = (
            _written(limit, _text.exact(limit), data.unit) if math.isfinite(limit) else edge
            for limit, edge in zip(extent.limits, (low, high), strict=True)
        )
        line += ", BOUNDS " + " TO ".join(shown)
    return line if data.name is None else f"{line}  ({_text.label(data.name)})"


def _written(value: float, text: str, unit: _data.Unit) -> str:
    """The `text` of a value; or its date, if it counts days."""
    return _text.label(_data.dates(value)[()]) if unit == "days" else text
