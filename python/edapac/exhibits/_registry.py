"""How the modules of the catalog declare their exhibits.

An exhibit with printed values is a function that computes them::

    @exhibit("3.3-text", "Fences for the county areas")
    def county_fences() -> Computed:
        box = ...
        return Computed(str(box), {"hinges": box.hinges, ...}, box)

Its printed values are in golden_outputs/printed/, under the same id; `_compare` has the format.
A figure is a function that draws on the Matplotlib axes of its panels.

One function may serve several exhibits. Each declaration then ends with its own arguments.
"""

import pkgutil
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, partial
from importlib import import_module
from typing import TYPE_CHECKING, Any, TypeAlias

from . import _catalog

if TYPE_CHECKING:
    import matplotlib.axes
    from matplotlib.figure import Figure

Axes: TypeAlias = "matplotlib.axes.Axes"
Values: TypeAlias = dict[str, Any]
"""Named items as a golden file holds them: numbers, text, and lists of those."""

_PAPERS = ("HP", "MR", "Z", "DP")


@dataclass(frozen=True)
class Computed:
    """What an exhibit's function returns.

    Attributes
    ----------
    text : str
        The exhibit as a reader should see it, without its title.
    values : dict
        Every printed item, in the shape of the golden file: unrounded numbers, and text
        for what is not a number.
    result : Result or None
        The main result of the Python layer, if there is one.
    """

    text: str
    values: Values
    result: Any = None


Compute = Callable[..., Computed]
Fill = Callable[..., None]


@dataclass(frozen=True)
class Entry:
    """A declared exhibit. It has either `compute` or `draw`."""

    id: str
    title: str
    compute: Callable[[], Computed] | None = None
    draw: Callable[["Figure"], None] | None = None


_declared: dict[str, Entry] = {}


def exhibit(
    id: str, title: str, *arguments: object, **named: object
) -> Callable[[Compute], Compute]:
    """Declare an exhibit that has printed values."""

    def declare(compute: Compute) -> Compute:
        _declared[id] = Entry(id, title, compute=partial(compute, *arguments, **named))
        return compute

    return declare


def figure(
    id: str,
    title: str,
    layout: Sequence[str] = ("a",),
    size: tuple[float, float] = (6.4, 4.6),
    *,
    shared: str = "",
    **named: object,
) -> Callable[[Fill], Fill]:
    """Declare an exhibit that is a drawing.

    `layout` has a string of letters for each row of panels, `size` is in inches, and the panels
    whose letters are in `shared` have one vertical scale.
    """

    def declare(fill: Fill) -> Fill:
        def draw(page: "Figure") -> None:
            page.set_size_inches(size)
            page.suptitle(f"Exhibit {id}. {title}", size=11, weight="bold", wrap=True)
            panels = page.subplot_mosaic(";".join(layout))
            for letter in shared[1:]:
                panels[letter].sharey(panels[shared[0]])
            fill(*panels.values(), **named)

        _declared[id] = Entry(id, title, draw=draw)
        return fill

    return declare


def _place(id: str) -> tuple[int, bool, list[int | str]]:
    """Sort key: chapters, then papers; within a chapter, the worked examples come last."""
    head = re.split(r"[-.]", id)[0]
    part = int(head) if head.isdigit() else 100 + _PAPERS.index(head)
    pieces = [int(piece) if piece.isdigit() else piece for piece in re.split(r"(\d+)", id)]
    return part, "text" in id, pieces


@cache
def entries() -> dict[str, Entry]:
    """All exhibits by id, in the order of the publications."""
    for module in pkgutil.iter_modules(_catalog.__path__):
        import_module(f"{_catalog.__name__}.{module.name}")
    return {id: _declared[id] for id in sorted(_declared, key=_place)}
