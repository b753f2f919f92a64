"""Vectors for condensed plots.

Columns depend on the page and on the width of the labels, so the fields leave them out, and no
two points of a case are so close in x that they might or might not share one.
"""

import re
from collections.abc import Iterable, Sequence

from numpy.typing import ArrayLike

import edapac as eda

from ...legacy import abcs
from .._case import Fields, Level, floats, picked
from .._method import Bounds, Draws, Method, Named, column
from .hinges import clear_of_fences

_MARGIN = 7  # the columns that the printed plot gives to its labels


def _plot(
    y: Sequence[float],
    lines: int,
    characters: int = 10,
    x: ArrayLike | None = None,
    ybounds: ArrayLike | None = None,
) -> Fields:
    x = x or list(range(1, len(y) + 1))
    return {"x": x, "y": y, "lines": lines, "characters": characters, "ybounds": ybounds}


def _symbols(rows: Iterable[str]) -> list[str]:
    return [re.sub("[ -]", "", row) for row in rows]


class CondensedPlot(Method):
    name = "condensed_plot"

    def fixed(self) -> Named:
        years, rates = column("birthrate", "year"), column("birthrate", "birthrate")
        yield "exhibit-4.4", _plot(rates, 10, x=years)
        yield "exhibit-4-5", _plot(rates, 6, 4, x=years)
        yield "off-the-plot", _plot([11.25, 13.25, -90, 12.75, 15.25, 140, 14.75, 12.25], 5)
        yield "PLOT-1", _plot([1.25, 2.25, 3.75, 5.25, 9.25], 5, ybounds=[2, 6.5])
        yield "PLOT-3", _plot([-5.25, -4.25, -3.75, -2.25, -1.75], 5)
        yield "PLOT-4", _plot([1, 2, 3, 4, 5], 5)
        yield "PLOT-5", _plot([1.25, 1.75, 3.25, 4.25, 5.25], 5, x=[1, 1, 3, 4, 5])
        yield "PLOT-6", _plot([-2.25, -1.75, -0.25, 0.75, 1.25, 2.75], 6)
        yield "PLOT-7", _plot([1001.25, 1002.75, 1003.25, 1004.75, 1005.25], 5)

    def draw(self, draws: Draws, index: int) -> Fields | None:
        # The last digits keep a value off the edges of every line and of its subdivisions.
        y = [round(value + 0.013, 3) for value in draws.batch(6 + index % 20, 0, wild=0)]
        if eda.boxplot(y).boxes[0].outside.size or not clear_of_fences(y):
            return None
        return _plot(y, draws.choice([5, 6, 8, 10, 15]), draws.choice([2, 4, 5, 10]))

    def for_printed(self, given: Fields) -> Fields | None:
        """In REAL*4, a value on the edge of a fifth of a line may fall on either side."""
        lines = floats(given["y"]) / eda.condensed_plot(**given).y_step
        parts = lines * given["characters"]
        return None if ((abs(parts - parts.round()) < 1e-5) & (4 * lines % 1 > 0)).any() else given

    def text(self, given: Fields) -> Fields:
        plot = eda.condensed_plot(**given)
        edges = [float(label) + 0.0 for label in plot.line_labels]
        return {"y_step": plot.y_step, "edges": edges, "symbols": _symbols(plot.rows)}

    def printed(self, given: Fields) -> Fields:
        low, high = given["ybounds"] or (0, 1)
        size = given["lines"], given["characters"]
        shown = abcs.plot(given["y"], given["x"], *size, ymin=low, ymax=high)
        rows = [line[_MARGIN:] for line in shown.text.split("\n") if line[:2] in (" +", " -")]
        step = re.search(r"STEP *([\d.]+)", shown.text)
        fields = {"y_step": float(step[1]), "symbols": _symbols(rows)} if step else {}
        return fields | picked(shown, "text", "err")

    def tolerance(self, field: str, given: Fields, expected: Fields, level: Level) -> Bounds | None:
        return 1e-6 * expected["y_step"], 1e-6
