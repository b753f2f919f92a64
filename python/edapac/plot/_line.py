"""Pictures of resistant lines and half-slope ratios."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from .._base.options import flag
from ._kinds import picture
from ._sheet import ACCENT, Scale, Sheet, figures, floats, short

if TYPE_CHECKING:
    from .._techniques.line import LadderOfHalfSlopes, ResistantLine


@picture("ResistantLine", "fit")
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


@picture("ResistantLine", "residuals")
def line_residuals(line: ResistantLine) -> Sheet:
    residual = "Residual" if line.y_name is None else f"Residual of {short(line.y_name)}"
    sheet = Sheet(Scale(short(line.x_name, "x")), Scale(residual))
    sheet.level("zero", 0)
    sheet.points("residuals", line.x, line.residuals)
    return sheet


@picture("LadderOfHalfSlopes", "ratios")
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
