"""Pictures of groups: a panel for each, on the same scales where that makes sense."""

import math
from collections.abc import Sequence
from dataclasses import replace

from matplotlib import rcParams
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.transforms import Bbox

from .._sheet import Scale, Sheet
from .axes import paint
from .style import literal

_PANEL_INCHES = 3.4, 2.9


def paint_panels(sheets: Sequence[Sheet], ax: Axes) -> Axes:
    """Divide the space of `ax` among the sheets. It becomes the first panel, and is returned."""
    across = len(sheets) if len(sheets) <= 3 else math.ceil(math.sqrt(len(sheets)))
    panels = _divided(ax, len(sheets), across)
    common_title = len({sheet.title for sheet in sheets}) == 1 and sheets[0].title
    if common_title and len(ax.figure.axes) == len(panels):
        literal(ax.figure.suptitle(common_title, size=12), common_title)
        sheets = [replace(sheet, title="") for sheet in sheets]
    for number, (sheet, panel) in enumerate(zip(sheets, panels, strict=True)):
        if number and _keyed(sheet) == _keyed(sheets[0]):
            for mark in sheet.marks:
                mark.keyed = False
        paint(sheet, panel)
    for side in "xy":
        scales = [getattr(sheet, side) for sheet in sheets]
        if _alike(scales):
            _share(panels, side)
        if len({scale.label for scale in scales}) == 1:
            for number, panel in enumerate(panels):
                inner = number % across > 0 if side == "y" else number + across < len(panels)
                getattr(panel, f"{side}axis").label.set_visible(not inner)
    return ax


def _keyed(sheet: Sheet) -> list[str]:
    return [mark.name for mark in sheet.marks if mark.keyed]


def _divided(ax: Axes, count: int, across: int) -> list[Axes]:
    down = math.ceil(count / across)
    figure, usual = ax.figure, rcParams["figure.figsize"]
    if (
        isinstance(figure, Figure)
        and figure.axes == [ax]
        and (figure.get_size_inches() == usual).all()
    ):
        figure.set_size_inches(across * _PANEL_INCHES[0], down * _PANEL_INCHES[1] + 0.3)
    places = [divmod(number, across) for number in range(count)]
    if (whole := ax.get_subplotspec()) is not None:
        grid = whole.subgridspec(down, across)
        ax.set_subplotspec(grid[0, 0])
        return [ax, *(ax.figure.add_subplot(grid[place]) for place in places[1:])]
    left, bottom, width, height = ax.get_position().bounds
    step, drop = width / across, height / down
    boxes = [
        (left + j * step, bottom + (down - 1 - i) * drop, 0.8 * step, 0.75 * drop)
        for i, j in places
    ]
    ax.set_position(Bbox.from_bounds(*boxes[0]))
    return [ax, *map(ax.figure.add_axes, boxes[1:])]


def _alike(scales: Sequence[Scale]) -> bool:
    """Whether a position means the same on all of them."""
    kinds = {(s.log, s.dates, None if s.names is None else tuple(s.names)) for s in scales}
    return len(kinds) == 1


def _share(panels: Sequence[Axes], side: str) -> None:
    axes = [getattr(panel, f"{side}axis") for panel in panels]
    if len({axis.get_label_text() for axis in axes}) > 1:  # as when their units differ
        return
    ends = [end for panel in panels for end in getattr(panel, f"get_{side}lim")()]
    limits = (max(ends), min(ends)) if axes[0].get_inverted() else (min(ends), max(ends))
    for panel in panels:
        panel.set(**{f"{side}lim": limits})
