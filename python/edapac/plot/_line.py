"""Pictures of resistant lines and half-slope ratios."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from .._base.options import flag
from .._base.types import FloatArray
from ._colors import ACCENT, SERIES
from ._registry import picture
from ._sheet import Scale, Sheet, figures, floats, measured, short

if TYPE_CHECKING:
    from .._grouped import Grouped
    from .._techniques.line import LadderOfHalfSlopes, ResistantLine


def _scales(line: ResistantLine) -> tuple[Scale, Scale]:
    return measured(line.x_name, line._x_unit, "x"), measured(line.y_name, line._y_unit, "y")


def _slope_text(line: ResistantLine) -> str:
    per = {"days": " a day", "seconds": " a second", None: ""}[line._x_unit]
    return f"slope {figures(line.slope)}{per}{'' if line.converged else ', unconverged'}"


@picture("ResistantLine", "fit")
def line_fit(line: ResistantLine, *, summary_points: bool = True) -> Sheet:
    title = f"Intercept {figures(line._shown_intercept())}, {_slope_text(line)}"
    if line._x_unit == "days":
        title = _slope_text(line).capitalize()
    sheet = Sheet(*_scales(line), title)
    sheet.points("data", line.x, line.y, key=True)
    add_line(sheet, line)
    if flag(summary_points, "summary_points"):
        style = {"marker": "P", "markersize": 10, "markerfacecolor": "white", "color": "black"}
        x, y = line.summary_points.T
        sheet.points("summary points", x, y, key=True, zorder=3, **style)
    return sheet


@picture("Grouped ResistantLine", "lines", lambda groups: len(groups) <= len(SERIES))
def lines_of_groups(groups: Grouped[ResistantLine]) -> Sheet:
    """A few groups' points and lines together."""
    sheet = Sheet(*_scales(next(iter(groups.values()))))
    for (label, line), style in zip(groups.items(), SERIES, strict=False):
        name, color = f"{short(label)}: {_slope_text(line)}", style["color"]
        sheet.points(name, line.x, line.y, key=True, color=color, marker=style["marker"])
        ends = _ends(line)
        sheet.line("resistant line", ends, line.predict(ends), color=color)
    return sheet


def _ends(line: ResistantLine) -> FloatArray:
    return floats([np.nanmin(floats(line.x)), np.nanmax(floats(line.x))])


def add_line(sheet: Sheet, line: ResistantLine) -> None:
    """Draw a resistant line across its data."""
    ends = _ends(line)
    sheet.line("resistant line", ends, line.predict(ends), key=True, color=ACCENT)


@picture("ResistantLine", "residuals")
def line_residuals(line: ResistantLine) -> Sheet:
    residual = "Residual" if line.y_name is None else f"Residual of {short(line.y_name)}"
    sheet = Sheet(_scales(line)[0], measured(None, line._y_unit, residual))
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
        ratio = rows[each.tolist().index(best[1]), along.tolist().index(best[0])]
        sheet.ring("best", best[0], ratio)
    return sheet
