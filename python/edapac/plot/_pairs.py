"""Pictures of y against x: condensed plots, resistant lines and half-slope ratios."""

import math

import numpy as np

from .. import CondensedPlot, LadderOfHalfSlopes, ResistantLine
from .._options import flag
from ._kinds import picture
from ._sheet import ACCENT, PALE, Scale, Sheet, figures, floats, short

_MOST_SYMBOL_ROWS, _MOST_SYMBOL_COLUMNS = 50, 100


def _framed(plot: CondensedPlot, margin: float) -> Sheet:
    """A sheet with the plot's ranges, and that share of them to spare at each end."""
    scales = []
    for name, (low, high) in (
        (plot.x_name or "x", plot.x_range),
        (plot.y_name or "y", plot.y_range),
    ):
        spare = margin * high - margin * low
        scales.append(Scale(short(name), (low - spare, high + spare)))
    return Sheet(scales[0], scales[1])


@picture(CondensedPlot, "points")
def bounded_points(plot: CondensedPlot) -> Sheet:
    """The points within the plot's ranges, and the others as arrowheads at its edges."""
    sheet = _framed(plot, 0.03)
    x, y = plot.x.clip(*plot.x_range), plot.y.clip(*plot.y_range)
    within = (x == plot.x) & (y == plot.y)
    sheet.points("data", x[within], y[within])
    sides = {"^": plot.y > y, "v": plot.y < y, "<": plot.x < x, ">": plot.x > x}
    for marker, beyond in sides.items():
        style = {"marker": marker, "markersize": 6, "markerfacecolor": "none", "color": ACCENT}
        sheet.points("beyond", x[beyond], y[beyond], False, **style)
    if count := np.count_nonzero(~within):
        sheet.title = f"Arrowheads: {count:,} of {within.size:,} points lie beyond the edges"
    return sheet


def _is_legible(plot: CondensedPlot) -> bool:
    has_size = all(math.isfinite(high - low) for low, high in (plot.x_range, plot.y_range))
    return (
        has_size
        and plot.lines <= _MOST_SYMBOL_ROWS
        and max(map(len, plot.rows)) <= _MOST_SYMBOL_COLUMNS
    )


@picture(CondensedPlot, "symbols", _is_legible)
def symbols(plot: CondensedPlot) -> Sheet:
    """The printed symbols, each in the middle of its line and at the start of its column."""
    sheet = _framed(plot, 0)
    (left, right), top = plot.x_range, plot.y_range[1]
    sheet.x.limits = left - plot.x_step, right + 2 * plot.x_step
    sheet.title = f"{plot.lines} lines of height {figures(plot.y_step)}"
    if plot.characters > 1:
        sheet.title += f", each divided in {plot.characters} by the digits"
    edges = top - plot.y_step * np.arange(plot.lines)[:, np.newaxis]
    sheet.y.ticks = floats(top - plot.y_step * np.arange(plot.lines + 1))[:: -(-plot.lines // 15)]
    sheet.strokes("lines", [sheet.x.limits], edges, color=PALE, linewidth=0.4, clip_on=False)
    cells = [(i, j, c) for i, row in enumerate(plot.rows) for j, c in enumerate(row) if c != " "]
    rows, columns, texts = zip(*cells, strict=True)
    x, y = left + plot.x_step * floats(columns), top - plot.y_step * (floats(rows) + 0.5)
    grid = max(max(columns), round(right / plot.x_step - left / plot.x_step)) + 2, plot.lines
    sheet.add("symbols", "symbols", x, y, texts=list(texts), grid=grid)
    return sheet


@picture(ResistantLine, "fit")
def line_fit(line: ResistantLine, *, summary_points: bool = True) -> Sheet:
    x_name, y_name = short(line.x_name, "x"), short(line.y_name, "y")
    title = f"Intercept {figures(line._shown_intercept())}, slope {figures(line.slope)}"
    sheet = Sheet(Scale(x_name), Scale(y_name), title + ("" if line.converged else ", unconverged"))
    sheet.points("data", line.x, line.y, True)
    add_line(sheet, line)
    if flag(summary_points, "summary_points"):
        style = {"marker": "P", "markersize": 10, "markerfacecolor": "white", "color": "black"}
        x, y = line.summary_points.T
        sheet.points("summary points", x, y, True, zorder=3, **style)
    return sheet


def add_line(sheet: Sheet, line: ResistantLine) -> None:
    """Draw a resistant line across its data."""
    ends = floats([np.nanmin(floats(line.x)), np.nanmax(floats(line.x))])
    sheet.line("resistant line", ends, line.predict(ends), True, color=ACCENT)


@picture(ResistantLine, "residuals")
def line_residuals(line: ResistantLine) -> Sheet:
    residual = "Residual" if line.y_name is None else f"Residual of {short(line.y_name)}"
    sheet = Sheet(Scale(short(line.x_name, "x")), Scale(residual))
    sheet.level("zero", 0)
    sheet.points("residuals", line.x, line.residuals)
    return sheet


@picture(LadderOfHalfSlopes, "ratios")
def half_slope_ratios(ladder: LadderOfHalfSlopes) -> Sheet:
    """The ratio against the power of x, for each power of y; the reverse if x has only one."""
    along, each, rows, names = ladder.x_powers, ladder.y_powers, ladder.ratios, "xy"
    best = ladder.x_power, ladder.y_power
    if along.size == 1:
        along, each, rows, names, best = each, along, rows.T, "yx", best[::-1]
    known = rows[np.isfinite(rows)]
    wide = bool(known.size and 0 < 10 * known.min() < known.max() < 1e50 * min(1, known.min()))
    sheet = Sheet(
        Scale(f"Power of {names[0]} (0: the logarithm)"),
        Scale("Half-slope ratio (1: straight)", log=wide),
        "No re-expression straightens the plot",
    )
    sheet.level("straight", 1)
    order = along.argsort()
    labels = [f"power {figures(power)} of {names[1]}" for power in each]
    sheet.curves(along[order], rows[:, order], labels)
    if not np.isnan(ladder.x_power):
        y_power, x_power = figures(ladder.y_power), figures(ladder.x_power)
        sheet.title = f"Straightest at power {y_power} of y and power {x_power} of x"
        sheet.ring(
            "best", best[0], rows[each.tolist().index(best[1]), along.tolist().index(best[0])]
        )
    return sheet
