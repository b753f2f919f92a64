"""One sheet on one Matplotlib Axes: its marks, scales, title and key."""

import math
from dataclasses import replace

import numpy as np
from matplotlib import dates, ticker
from matplotlib.axes import Axes

from ..._base.types import FloatArray
from .._sheet import Scale, Sheet, floats
from .marks import paint_mark
from .point_labels import PointLabels
from .style import literal
from .ticks_and_key import Room, add_key, name_ticks, room_for

_WILDEST_EXPONENT = 100  # Matplotlib overflows on far larger numbers, and takes far smaller for 0.
_TITLE_SIZE = 11
_ROOM_FOR_YEAR = 160  # points, beside the label of a date axis


class _Unit:
    """Turns the numbers along one axis into some that Matplotlib can draw."""

    def __init__(self, scale: Scale, coordinates: list[FloatArray]) -> None:
        sizes = (abs(part[np.isfinite(part)]).max(initial=0) for part in coordinates)
        exponent = math.floor(math.log10(max(sizes, default=0) or 1))
        self.exponent = exponent if abs(exponent) > _WILDEST_EXPONENT else 0
        self._dates = scale.dates

    def __call__(self, values: FloatArray) -> FloatArray:
        if self._dates:
            epoch = dates.date2num(np.datetime64("1970-01-01"))  # type: ignore[no-untyped-call]
            return floats(values + epoch)
        half = self.exponent // 2  # The whole power of ten may itself be out of range.
        with np.errstate(all="ignore"):
            scaled = values / 10.0**half / 10.0 ** (self.exponent - half)
        return np.where(np.isinf(scaled), np.nan, scaled)


def paint(sheet: Sheet, ax: Axes) -> Axes:
    """Draw the sheet, and return the axes."""
    across = _Unit(sheet.x, [mark.x for mark in sheet.marks])
    up = _Unit(sheet.y, [mark.y for mark in sheet.marks])
    marks = [replace(mark, x=across(mark.x), y=up(mark.y)) for mark in sheet.marks]
    room, key = room_for(sheet, ax), []
    for mark in marks:
        if mark.form == "names":
            ax.add_artist(PointLabels(ax, mark, marks))
        elif (artist := paint_mark(ax, mark, sheet.color, room)) is not None and mark.keyed:
            key.append((artist, mark.name))
    _set_scale(ax, "x", sheet.x, across, room)
    _set_scale(ax, "y", sheet.y, up, room)
    ax.spines[["top", "right"]].set_visible(False)
    if title := "\n".join(filter(None, [sheet.panel, sheet.title])):
        longest = max(map(len, title.splitlines()))
        size = max(7.0, min(_TITLE_SIZE, room.width / (0.54 * longest or 1)))
        literal(ax.set_title(title, size=size), "" if "$" in sheet.panel else sheet.title)
    if key:
        add_key(ax, key, room, beside=sheet.key_beside)
    return ax


def _set_scale(ax: Axes, side: str, scale: Scale, unit: _Unit, room: Room) -> None:
    axis = ax.xaxis if side == "x" else ax.yaxis
    label = f"{scale.label} (in units of 1e{unit.exponent})" if unit.exponent else scale.label
    literal(axis.set_label_text(label), scale.label)
    if scale.log:
        ax.set(**{f"{side}scale": "log"})
        axis.set_major_formatter(ticker.StrMethodFormatter("{x:g}"))
        axis.set_minor_formatter(ticker.NullFormatter())
        low, high = axis.get_data_interval()
        if high < 1000 * low:
            axis.set_major_locator(ticker.LogLocator(subs=(1, 2, 5)))
    elif scale.dates:
        axis.axis_date()
        most = max(7, int((room.width if side == "x" else room.height) / 35))
        locator: ticker.Locator = dates.AutoDateLocator(minticks=3, maxticks=most)  # type: ignore[no-untyped-call]
        axis.set_major_locator(locator)
        axis.set_major_formatter(dates.ConciseDateFormatter(locator))  # type: ignore[no-untyped-call]
        if side == "x" and room.width < _ROOM_FOR_YEAR:
            axis.labelpad = 14  # below the year, which stands at the right
    elif scale.ticks is not None:
        axis.set_ticks(unit(scale.ticks))
    elif axis.get_scale() == "linear":
        locator = ticker.MaxNLocator("auto", steps=[1, 2, 5, 10], integer=scale.whole)
        axis.set_major_locator(locator)
    if scale.names is not None:
        name_ticks(ax, side, scale.names, room)
    if scale.limits is not None:
        low, high = unit(floats(scale.limits))
        if abs(high - low) > 0:  # Ends that overflowed, or that meet, are left to Matplotlib.
            ax.set(**{f"{side}lim": (low, high)})
