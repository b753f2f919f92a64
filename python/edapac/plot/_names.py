"""Labels beside points, placed afresh at each drawing so that they overlap nothing."""

from collections.abc import Iterator

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.text import Annotation, Text

from .._types import FloatArray
from ._lettering import literal
from ._sheet import GREY, Mark

_GAP = 6.0  # from a point to its label, in points
_CLEARANCE = {"points": 3.0, "line": 1.0}
_MOST_OBSTACLES = 5000  # of one mark; among more, a label has no hope of a clear place


class PointNames(Artist):
    """Moves each of its annotations to the nearest free place, or hides it if there is none."""

    zorder = 0  # It must act before the annotations are drawn.

    def __init__(self, ax: Axes, names: Mark, marks: list[Mark]) -> None:
        super().__init__()
        self.set_in_layout(False)
        self._ax = ax
        self._obstacles = [
            mark for mark in marks if mark.form in _CLEARANCE and mark.x.size <= _MOST_OBSTACLES
        ]
        self._notes = [
            self._note(text, x, y)
            for text, x, y in zip(names.style["texts"], names.x, names.y, strict=True)
            if np.isfinite(x + y)
        ]

    def _note(self, text: str, x: float, y: float) -> Annotation:
        leader = {"arrowstyle": "-", "color": GREY, "linewidth": 0.5, "shrinkA": 0, "shrinkB": 3}
        note = self._ax.annotate(
            text,
            (x, y),
            (_GAP, 0),
            textcoords="offset points",
            size=8,
            ha="center",
            va="center",
            arrowprops=leader,
            bbox={"pad": 0.5, "facecolor": "none", "edgecolor": "none"},
            in_layout=False,
        )
        literal(note)
        return note

    def draw(self, renderer: RendererBase) -> None:
        point = float(np.asarray(renderer.points_to_pixels(1.0)))
        taken = np.vstack([np.empty((0, 4)), *(self._boxes(m, point) for m in self._obstacles)])
        frame = self._ax.bbox.extents
        for note in self._notes:
            note.set_visible(True)
            half = Text.get_window_extent(note, renderer).size / 2 + point / 2
            anchor = self._ax.transData.transform(note.xy)
            for offset, is_far in _offsets(half, _GAP * point):
                low, high = anchor + offset - half, anchor + offset + half
                inside = (low >= frame[:2]).all() and (high <= frame[2:]).all()
                if inside and not ((taken[:, :2] < high) & (taken[:, 2:] > low)).all(axis=1).any():
                    note.set_position(tuple(offset / point))
                    if note.arrow_patch is not None:
                        note.arrow_patch.set_visible(is_far)
                    taken = np.vstack([taken, np.r_[low, high]])
                    break
            else:
                note.set_visible(False)

    def _boxes(self, mark: Mark, point: float) -> FloatArray:
        """Left, bottom, right and top on the page, for each marker or segment of a mark."""
        places = self._ax.transData.transform(np.column_stack([mark.x, mark.y]))
        ends = (places[:-1], places[1:]) if mark.form == "line" else (places, places)
        margin = _CLEARANCE[mark.form] * point
        return np.hstack([np.minimum(*ends) - margin, np.maximum(*ends) + margin])


def _offsets(half: FloatArray, gap: float) -> Iterator[tuple[FloatArray, bool]]:
    """Where to try the centre of a label, and whether it would need a leader there."""
    across, up = half + gap
    for near in ((across, 0), (-across, 0), (0, up), (0, -up)):
        yield np.array(near), False
    for step in range(1, 5):
        for rise in (2 * step * half[1], -2 * step * half[1]):
            for side in (1, -1):
                yield np.array([side * (across + gap), rise]), True
