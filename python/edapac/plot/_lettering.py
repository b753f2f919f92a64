"""Text that stays text, and tick labels and keys that keep out of the way."""

import math
from collections.abc import Sequence
from typing import Any

from matplotlib.axes import Axes
from matplotlib.text import Text

from .. import _format
from ._sheet import Math, short

_TYPE_SIZE = 9
_LETTER = 0.58 * _TYPE_SIZE  # the width of a typical character, in points
_LINE = 1.5 * _TYPE_SIZE
_HANDLE = 4 * _TYPE_SIZE  # what an entry of a key needs besides its text


def literal(text: Text, source: str = "") -> Text:
    """Keep Matplotlib from reading dollar signs as mathematics, unless `source` is `Math`."""
    text.set_usetex(False)
    text.set_parse_math(isinstance(source, Math) or "$" not in text.get_text())
    return text


def room(ax: Axes) -> tuple[float, float]:
    """The width and height of the axes, in points."""
    box, scale = ax.bbox, 72 / ax.figure.dpi
    return max(1.0, box.width * scale), max(1.0, box.height * scale)


def name_ticks(ax: Axes, side: str, names: Sequence[Any]) -> None:
    """Label the positions 0, 1, 2 and so on: slanted if need be, and no more than fit."""
    length = room(ax)[side == "y"]
    stride = math.ceil(len(names) * (_LINE if side == "x" else 0.75 * _LINE) / length)
    places = range(0, len(names), max(1, stride))
    texts = [short(names[place]) for place in places]
    style: dict[str, Any] = {"size": _TYPE_SIZE}
    if side == "x" and _LETTER * (max(map(_format.width, texts)) + 0.5) > length / len(texts):
        style |= {"rotation": 45, "ha": "right", "rotation_mode": "anchor"}
    axis = ax.xaxis if side == "x" else ax.yaxis
    axis.set_ticks(places, texts, **style)
    for text in axis.get_ticklabels():
        literal(text)


def add_key(ax: Axes, entries: list[tuple[Any, str]], *, beside: bool) -> None:
    """Put a legend beside the axes, or in a strip that is cleared for it at their top."""
    width, height = room(ax)
    handles, names = zip(*entries, strict=True)
    widths = [_HANDLE + _LETTER * _format.width(name) for name in names]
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
        fontsize=_TYPE_SIZE,
        frameon=False,
        borderaxespad=0,
        columnspacing=1.2,
        handletextpad=0.5,
        **place,
    )
    for text, name in zip(legend.get_texts(), names, strict=True):
        text.set_text(name)
        literal(text, name)
    if not beside:
        legend.set_in_layout(False)
        share = min(0.5, (rows * _LINE + 4) / height)
        to_page = ax.yaxis.get_transform()
        bottom, top = to_page.transform(ax.get_ylim())
        limits = to_page.inverted().transform([bottom, bottom + (top - bottom) / (1 - share)])
        ax.set_ylim(*limits, auto=None)
