"""How each form of mark becomes Matplotlib artists."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import ListedColormap, to_rgba
from matplotlib.container import BarContainer
from numpy.typing import NDArray

from ..._base.types import FloatArray
from .._colors import GREY, INK, Style
from .._sheet import Mark
from .style import literal, suited
from .ticks_and_key import Room

Painted: TypeAlias = Artist | BarContainer

_MOST_VECTOR_POINTS = 2000  # More are drawn as an image, even in an SVG or a PDF.
_SLICES = 2500  # of a long line: more than there are dots across a printed picture
_MOST_RULED_CELLS = 2500
_SMALLEST_TYPE = 4.5


def paint_mark(ax: Axes, mark: Mark, data_color: Style, room: Room) -> Painted | None:
    """Add a mark to the axes, and return what can stand for it in the key."""
    style = {k: suited(ax, v) if k.endswith("color") else v for k, v in mark.style.items()}
    if style.get("color") is None:
        style["color"] = suited(ax, INK) if data_color is None else data_color
    if mark.form == "symbols":
        _symbols(ax, mark.x, mark.y, room, **style)
        return None
    artist = _PAINTERS[mark.form](ax, mark.x, mark.y, **style)
    artist.set_label(mark.name if mark.keyed else f"_{mark.name}")
    return artist


def _points(ax: Axes, x: FloatArray, y: FloatArray, **style: Style) -> Painted:
    size = 4.5 if x.size <= 200 else 3 if x.size <= _MOST_VECTOR_POINTS else 2
    style = {"marker": "o", "markersize": size, "zorder": 2.1, **style, "linestyle": "none"}
    if x.size > _MOST_VECTOR_POINTS:
        style |= {"rasterized": True, "markersize": size, "markeredgewidth": 0.4}
        style["zorder"] = min(1.9, style["zorder"])  # Lines must show through a dense cloud.
    return ax.plot(x, y, **style)[0]


def _line(ax: Axes, x: FloatArray, y: FloatArray, **style: Style) -> Painted:
    if x.size > 10 * _SLICES:
        kept = _envelope(y)
        x, y, style = x[kept], y[kept], style | {"linewidth": 0.6}
    style = {"linewidth": 1.5, "markersize": 4.5, **style}
    return ax.plot(x, y, rasterized=x.size > 2 * _MOST_VECTOR_POINTS, **style)[0]


def _envelope(y: FloatArray) -> NDArray[np.intp]:
    """The places of the ends, and of the lowest and highest point in each slice of a line."""
    length = -(-y.size // _SLICES)
    slices = np.pad(y, (0, -y.size % length), constant_values=np.nan).reshape(-1, length)
    starts, missing = np.arange(0, y.size, length), np.isnan(slices)
    lowest = starts + np.where(missing, np.inf, slices).argmin(axis=1)
    highest = starts + np.where(missing, -np.inf, slices).argmax(axis=1)
    return np.unique(np.r_[0, lowest, highest, y.size - 1])


def _bars(ax: Axes, x: FloatArray, y: FloatArray, color: Style) -> Painted:
    shown = np.isfinite(x + y).all(axis=1)
    (left, right), (bottom, top) = x[shown].T, y[shown].T
    bars = ax.bar(
        left,
        top - bottom,
        right - left,
        bottom,
        align="edge",
        facecolor=to_rgba(color, 0.22),
        edgecolor=color,
        linewidth=0.8 if len(x) <= 60 else 0.4,
    )
    if bottom.any() or (top < 0).any():
        for bar in bars:
            bar.sticky_edges.y.clear()
    return bars


def _areas(ax: Axes, x: FloatArray, y: FloatArray, color: Style, shade: float = 0.22) -> Painted:
    corners: Style = np.stack([x, y], axis=-1)[np.isfinite(x + y).all(axis=1)]
    areas = PolyCollection(corners, facecolor=to_rgba(color, shade), linewidth=0)
    return ax.add_collection(areas)


def _level(ax: Axes, x: FloatArray, y: FloatArray, **style: Style) -> Painted:
    return ax.axhline(y[0], **({"linewidth": 0.8, "zorder": 1.95} | style))


def _band(ax: Axes, x: FloatArray, y: FloatArray, color: Style) -> Painted:
    return ax.axhspan(y[0], y[1], facecolor=to_rgba(suited(ax, GREY), 0.22), linewidth=0)


def _symbols(
    ax: Axes,
    x: FloatArray,
    y: FloatArray,
    room: Room,
    texts: list[str],
    grid: tuple[int, int],
    **style: Style,
) -> None:
    """Write in the cells of a grid of so many columns and rows, if the type can be legible."""
    size = min(11.0, 1.8 * room.width / grid[0], room.height / grid[1])
    if size >= _SMALLEST_TYPE:
        style = {"ha": "center", "va": "center_baseline", "family": "monospace", **style}
        for u, v, text in zip(x.tolist(), y.tolist(), texts, strict=True):
            literal(ax.text(u, v, text, size=size, in_layout=False, **style))


def _cells(
    ax: Axes,
    x: FloatArray,
    y: FloatArray,
    color: Style,
    levels: NDArray[np.integer],
    colors: list[str],
) -> Painted:
    """Fill a grid with `colors[levels]`; a negative level is an empty cell."""
    shown = np.where(levels < 0, np.nan, levels)
    scale: Style = {"cmap": ListedColormap(colors), "vmin": -0.5, "vmax": len(colors) - 0.5}
    if levels.size <= _MOST_RULED_CELLS:
        return ax.pcolormesh(x, y, shown, edgecolor=suited(ax, "white"), linewidth=0.6, **scale)
    extent = x[0], x[-1], y[-1], y[0]
    return ax.imshow(shown, extent=extent, aspect="auto", interpolation="nearest", **scale)


_PAINTERS: dict[str, Callable[..., Painted]] = {
    "points": _points,
    "line": _line,
    "bars": _bars,
    "areas": _areas,
    "level": _level,
    "band": _band,
    "cells": _cells,
}
