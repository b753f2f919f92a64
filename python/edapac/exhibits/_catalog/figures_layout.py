"""What the figures share: a page with the exhibit's heading, and a plain x-y plot."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike

from ...plot._sheet import Scale, Sheet
from .._registry import figure

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_Panels = Callable[..., None]


def drawing(
    id: str,
    title: str,
    layout: Sequence[str] = ("a",),
    size: tuple[float, float] = (6.4, 4.6),
    *,
    shared: str = "",
) -> Callable[[_Panels], _Panels]:
    """Declare a figure whose function takes the axes of its panels.

    `layout` has a string of letters for each row, `size` is in inches, and the panels whose
    letters are in `shared` have one vertical scale.
    """

    def declare(fill: _Panels) -> _Panels:
        @figure(id, title)
        def draw(page: "Figure") -> None:
            page.set_size_inches(size)
            page.suptitle(f"Exhibit {id}. {title}", size=11, weight="bold", wrap=True)
            panels = page.subplot_mosaic(";".join(layout))
            for letter in shared[1:]:
                panels[letter].sharey(panels[shared[0]])
            fill(*panels.values())

        return fill

    return declare


def show(sheet: Sheet, ax: "Axes") -> None:
    """Paint a sheet. Matplotlib is loaded only now, so that listing the exhibits needs none."""
    from ...plot._paint import paint

    paint(sheet, ax)


def scatter(x: ArrayLike, y: ArrayLike, x_label: str, y_label: str, **style: Any) -> Sheet:
    """A sheet with the points."""
    sheet = Sheet(Scale(x_label), Scale(y_label))
    sheet.points("data", x, y, False, **style)
    return sheet
