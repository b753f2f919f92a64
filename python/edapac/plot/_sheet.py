"""A picture described in the data's units, apart from Matplotlib.

A picture is composed in full before any of it is painted. So a refusal leaves no half-drawn
figure, and the painter can choose units and a level of detail that suit the whole.
"""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field

import numpy as np

from .. import _data, _text
from .._base.types import Data, FloatArray
from ._colors import ACCENT, GREY, SERIES, Style

MOST_BARS = 300
_MOST_CURVES = 100
_MOST_MARKED = 40  # points of a curve that each get a marker
_MOST_NAMED = 40
_LONGEST_LABEL = 40


class Math(str):
    """Our own label, in Matplotlib's mathtext. Any other string is shown just as it is."""


def short(label: object, otherwise: str = "") -> str:
    """A user's label on one line of modest length."""
    text = otherwise if label is None else _text.label(_data.label_text(label))
    return text if len(text) <= _LONGEST_LABEL else text[: _LONGEST_LABEL - 1] + "…"


def figures(value: float, digits: int = 4) -> str:
    """A number for a title or a key."""
    return _text.number(value, digits).replace("-", "\N{MINUS SIGN}")


def floats(values: Data) -> FloatArray:
    """The numbers of a result's part, without its pandas labels."""
    return np.asarray(values, dtype=np.float64)


def evenly(low: float, high: float, count: int) -> FloatArray:
    """As `numpy.linspace`, but with no overflow between huge ends."""
    share = np.linspace(0, 1, count)
    return low * (1 - share) + high * share


def in_steps(x: FloatArray) -> FloatArray:
    """The range of `x` in short steps, since names keep clear of the box around each segment."""
    finite = x[np.isfinite(x)]
    return evenly(finite.min(), finite.max(), 60)


@dataclass
class Scale:
    """One axis. `names`, if given, label the positions 0, 1, 2 and so on."""

    label: str = ""
    limits: tuple[float, float] | None = None
    names: Sequence[Hashable] | None = None
    ticks: FloatArray | None = None
    whole: bool = False
    log: bool = False
    dates: bool = False  # The numbers are days from the start of 1970.


@dataclass
class Mark:
    """Something to paint. `form` names its painter, and `keyed` puts `name` in the key (legend)."""

    form: str
    name: str
    x: FloatArray
    y: FloatArray
    keyed: bool
    style: dict[str, Style]


@dataclass
class Sheet:
    """Two scales, and marks to paint in order. A style holds Matplotlib's properties."""

    x: Scale
    y: Scale
    title: str = ""
    color: Style = None  # of the data, if the user chose one
    key_beside: bool = False
    marks: list[Mark] = field(default_factory=list)
    panel: str = ""  # The group that it shows, among others.

    def add(
        self, form: str, name: str, x: Data, y: Data, key: bool = False, **style: Style
    ) -> None:
        """Add a mark of any form."""
        self.marks.append(Mark(form, name, floats(x), floats(y), key, style))

    def points(self, name: str, x: Data, y: Data, key: bool = False, **style: Style) -> None:
        """Add a marker at each point."""
        self.add("points", name, np.ravel(x), np.ravel(y), key, **style)

    def ring(self, name: str, x: Data, y: Data, key: bool = False) -> None:
        """Circle a point to which the title or the key draws attention."""
        self.points(name, x, y, key, color=ACCENT, markersize=11, markerfacecolor="none")

    def line(self, name: str, x: Data, y: Data, key: bool = False, **style: Style) -> None:
        """Join points in order. NaN breaks the line."""
        self.add("line", name, np.ravel(x), np.ravel(y), key, **style)

    def strokes(self, name: str, x: Data, y: Data, key: bool = False, **style: Style) -> None:
        """Add a separate line for each row of `x` and `y`, which broadcast."""
        gapped = [
            np.pad(part, ((0, 0), (0, 1)), constant_values=np.nan)
            for part in np.broadcast_arrays(floats(x), floats(y))
        ]
        self.line(name, gapped[0], gapped[1], key, **style)

    def bars(
        self, name: str, edges: Data, tops: Data, bottoms: Data = 0.0, key: bool = False
    ) -> None:
        """Add bars between successive edges; or, if they are too many to see, their outline."""
        sides = np.column_stack([floats(edges)[:-1], floats(edges)[1:]])
        if len(sides) > MOST_BARS:
            self.line(name, sides, np.repeat(tops, 2), key, linewidth=0.8)
        else:
            self.add("bars", name, sides, np.column_stack(np.broadcast_arrays(bottoms, tops)), key)

    def level(self, name: str, y: float, key: bool = False, **style: Style) -> None:
        """Add a horizontal rule."""
        self.add("level", name, [], [y], key, **({"color": GREY} | style))

    def name_points(self, x: Data, y: Data, labels: Sequence[Hashable]) -> None:
        """Write labels beside the first few points, where there is room."""
        few = slice(_MOST_NAMED)
        texts = [short(label) for label in labels[few]]
        self.add("names", "names", np.ravel(x)[few], np.ravel(y)[few], texts=texts)

    def curves(
        self, x: Data, rows: Data, labels: Sequence[Hashable], *, marked: bool = True
    ) -> None:
        """Add a curve for each row: with a key if they are few, and as dots if very many."""
        rows = np.atleast_2d(floats(rows))
        across = np.broadcast_to(floats(x), rows.shape)
        if len(rows) > len(SERIES):
            if len(rows) > _MOST_CURVES or rows.size > 20_000:
                self.points("curves", across, rows)
            else:
                self.strokes("curves", across, rows, linewidth=0.7, alpha=0.6)
            return
        plain = {} if marked and rows.shape[1] <= _MOST_MARKED else {"marker": ""}
        for u, v, label, style in zip(across, rows, labels, SERIES, strict=False):
            self.line(short(label, "curve"), u, v, len(rows) > 1, **(style | plain))


def categories(names: Sequence[Hashable], label: str = "", *, downwards: bool = False) -> Scale:
    """A scale with a named place for each of some things."""
    ends = -0.5, len(names) - 0.5
    return Scale(label, (ends[1], ends[0]) if downwards else ends, names)


def measured(name: object, unit: _data.Unit, otherwise: str = "") -> Scale:
    """The scale of a variable that may have held dates or durations."""
    if unit == "days":
        return Scale(short(name, "Date"), dates=True)
    return Scale(_text.with_unit(short(name, otherwise), unit))
