"""Tick labels and keys that fit, and the room that they leave for the marks."""

import math
from collections.abc import Hashable, Sequence
from typing import NamedTuple

from matplotlib.axes import Axes

from ... import _text
from .._colors import PALE, Style
from .._sheet import Sheet, short
from .style import literal, suited

_TYPE_SIZE, _SMALLEST_TICK_TYPE = 9, 5.5
_LETTER = 0.58 * _TYPE_SIZE  # the width of a typical character, in points
_LINE = 1.5 * _TYPE_SIZE
_HANDLE = 4 * _TYPE_SIZE  # what an entry of a key needs besides its text
_USUAL_TICK_LABEL = 4 * _LETTER


class Room(NamedTuple):
    """A width and a height, in points."""

    width: float
    height: float


def room_for(sheet: Sheet, ax: Axes) -> Room:
    """About what will be left of the axes when long tick labels and a key have had their space."""
    width, height = ax.bbox.width * 72 / ax.figure.dpi, ax.bbox.height * 72 / ax.figure.dpi
    if sheet.panel:
        height -= 2 * _LINE  # for its heading
    if sheet.y.names is not None:
        width -= max(0, _longest(_fitted(sheet.y.names, height)[1]) - _USUAL_TICK_LABEL)
    if sheet.key_beside:
        width -= _HANDLE + _longest([mark.name for mark in sheet.marks if mark.keyed])
    if sheet.x.names is not None and _must_slant(texts := _fitted(sheet.x.names, width)[1], width):
        height -= max(0, _longest(texts) / math.sqrt(2) - _USUAL_TICK_LABEL)
    return Room(max(_LINE, width), max(_LINE, height))


def _longest(texts: list[str]) -> float:
    return _LETTER * max(map(_text.width, texts), default=0)


def _fitted(names: Sequence[Hashable], length: float) -> tuple[list[int], list[str], float]:
    """The places, texts and type size of the names that fit along an axis, ends included."""
    size = max(length, _LINE) / len(names) / 1.1
    if size >= _SMALLEST_TICK_TYPE:
        places, size = list(range(len(names))), min(size, _TYPE_SIZE)
    else:
        least = 2 * _TYPE_SIZE / size
        steps = (round(k * 10 ** math.floor(math.log10(least))) for k in (1, 2, 5, 10))
        stride = next(step for step in steps if step >= least)
        places, size = [*range(0, max(1, len(names) - stride), stride), len(names) - 1], _TYPE_SIZE
    return places, [short(names[place]) for place in places], size


def _must_slant(texts: list[str], width: float) -> bool:
    return len(texts) > 1 and _longest(texts) + _LETTER > width / len(texts)


def name_ticks(ax: Axes, side: str, names: Sequence[Hashable], room: Room) -> None:
    """Label the positions 0, 1, 2 and so on: slanted if need be, and no more than fit."""
    places, texts, size = _fitted(names, room.width / math.sqrt(2) if side == "x" else room.height)
    style: dict[str, Style] = {"size": size}
    if side == "x" and _must_slant(texts, room.width):
        style |= {"rotation": 45, "ha": "right", "rotation_mode": "anchor"}
    axis = ax.xaxis if side == "x" else ax.yaxis
    axis.set_ticks(places, texts, **style)
    for text in axis.get_ticklabels():
        literal(text)


def add_key(ax: Axes, entries: list[tuple[Style, str]], room: Room, *, beside: bool) -> None:
    """Put a legend beside the axes, or in a strip that is cleared for it at their top."""
    width, height = room
    handles, names = zip(*entries, strict=True)
    widths = [_HANDLE + _LETTER * _text.width(name) for name in names]
    place: dict[str, Style]
    if beside:
        rows, place = len(names), {"loc": "upper left", "bbox_to_anchor": (1.02, 1)}
    else:
        rows = 1 if sum(widths) <= width else math.ceil(len(names) / max(1, width // max(widths)))
        place = {"loc": "upper center"}
    # The names go in afterwards, since Matplotlib skips any that begin with an underscore.
    legend = ax.legend(
        handles,
        ["?"] * len(names),
        ncols=math.ceil(len(names) / rows),
        fontsize=_TYPE_SIZE * (1 if beside else min(1, max(0.7, width / max(widths)))),
        frameon=not beside,
        fancybox=False,
        edgecolor=suited(ax, PALE),
        borderaxespad=0,
        columnspacing=1.2,
        handletextpad=0.5,
        **place,
    )
    for text, name in zip(legend.get_texts(), names, strict=True):
        text.set_text(name)
        literal(text, name)
    for handle in legend.get_lines():
        handle.set(markersize=max(4, handle.get_markersize()), markeredgewidth=1, rasterized=False)
    if not beside:
        legend.get_frame().set_linewidth(0.5)
        legend.set_in_layout(False)
        share = min(0.5, (rows * _LINE + 6) / height)
        to_page = ax.yaxis.get_transform()
        bottom, top = to_page.transform(ax.get_ylim())
        limits = to_page.inverted().transform([bottom, bottom + (top - bottom) / (1 - share)])
        ax.set_ylim(*limits, auto=None)
