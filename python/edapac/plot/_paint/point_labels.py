"""Labels beside points, placed afresh at each drawing so that they overlap nothing."""

from collections.abc import Iterator

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.text import Annotation, Text

from ..._base.types import FloatArray
from .._colors import GREY
from .._sheet import Mark
from .style import literal, suited

_GAP = 6.0  # from a point to its label, in points
_CLEARANCE = {"points": 3.0, "line": 1.0}
_NO_BOXES: FloatArray = np.empty((0, 4))


class PointLabels(Artist):
    """Moves each of its annotations to the nearest free place, or hides it if there is none."""

    zorder = 0  # It must act before the annotations are drawn.

    def __init__(self, ax: Axes, names: Mark, marks: list[Mark]) -> None:
        super().__init__()
        self.set_in_layout(False)
        self._ax = ax
        self._obstacles = [mark for mark in marks if mark.form in _CLEARANCE]
        self._notes = [
            self._note(text, x, y)
            for text, x, y in zip(names.style["texts"], names.x, names.y, strict=True)
            if np.isfinite(x + y)
        ]

    def _note(self, text: str, x: float, y: float) -> Annotation:
        leader = {"arrowstyle": "-", "color": suited(self._ax, GREY), "linewidth": 0.5}
        note = self._ax.annotate(
            text,
            (x, y),
            (_GAP, 0),
            textcoords="offset points",
            size=8,
            ha="center",
            va="center",
            arrowprops=leader | {"shrinkA": 0, "shrinkB": 3},
            bbox={"pad": 0.5, "facecolor": "none", "edgecolor": "none"},
            in_layout=False,
        )
        literal(note)
        return note

    def draw(self, renderer: RendererBase) -> None:
        point = float(np.asarray(renderer.points_to_pixels(1.0)))
        marks = np.vstack([_NO_BOXES, *(self._boxes(mark, point) for mark in self._obstacles)])
        labels, frame = _NO_BOXES, self._ax.bbox.extents
        for note in self._notes:
            note.set_visible(True)
            half = (np.array(Text.get_window_extent(note, renderer).size) + point) / 2
            anchor = self._ax.transData.transform(note.xy)
            for offset, needs_leader in _offsets(half, _GAP * point):
                box = _box(anchor + offset - half, anchor + offset + half)
                leader = _box(anchor, anchor + offset - [np.sign(offset[0]) * half[0], 0])
                wanted = [box, leader] if needs_leader else [box]
                inside = (box[:2] >= frame[:2]).all() and (box[2:] <= frame[2:]).all()
                if inside and not _meets(box, marks) and not any(_meets(b, labels) for b in wanted):
                    note.set_position(tuple(offset / point))
                    if note.arrow_patch is not None:
                        note.arrow_patch.set_visible(needs_leader)
                    labels = np.vstack([labels, *wanted])
                    break
            else:
                note.set_visible(False)

    def _boxes(self, mark: Mark, point: float) -> FloatArray:
        """The space on the page that each marker or segment of a mark needs."""
        places = self._ax.transData.transform(np.column_stack([mark.x, mark.y]))
        if mark.form == "points":
            places = np.unique(places.round().view(complex)).view(float).reshape(-1, 2)
        ends = (places[:-1], places[1:]) if mark.form == "line" else (places, places)
        return _box(*ends) + _CLEARANCE[mark.form] * point * np.array([-1.0, -1.0, 1.0, 1.0])


def _box(corner: FloatArray, opposite: FloatArray) -> FloatArray:
    """Left, bottom, right and top."""
    return np.hstack([np.minimum(corner, opposite), np.maximum(corner, opposite)])


def _meets(box: FloatArray, others: FloatArray) -> bool:
    return bool(((others[:, :2] < box[2:]) & (others[:, 2:] > box[:2])).all(axis=1).any())


def _offsets(half: FloatArray, gap: float) -> Iterator[tuple[FloatArray, bool]]:
    """Where to try the centre of a label, and whether it would need a leader there."""
    across, up = half + gap
    for near in ((across, 0), (-across, 0), (0, up), (0, -up)):
        yield np.array(near), False
    for rise in 2 * half[1] * np.array([1, -1, 2, -2]):
        for side in (1, -1):
            yield np.array([side * (across + gap), rise]), True
