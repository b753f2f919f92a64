"""Colours that suit the background, and text that stays text."""

from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.text import Text

from .._colors import ON_DARK, Style
from .._sheet import Math


def suited(ax: Axes, color: Style) -> Style:
    """One of our colours, as it should be on the background of these axes."""
    if not isinstance(color, str):
        return color
    behind = [to_rgba(ax.get_facecolor()), to_rgba(ax.figure.get_facecolor())]
    ground = next((shade for shade in behind if shade[3] > 0.5), None)
    if ground is None:  # A clear picture is meant for a page on which its text shows.
        ground = to_rgba("black" if sum(to_rgba(ax.title.get_color())[:3]) > 1.5 else "white")
    if color == "white":
        return ground
    is_dark = sum(ground[:3]) < 1.5
    return ON_DARK.get(color, color) if is_dark else color


def literal(text: Text, source: str = "") -> None:
    """Keep Matplotlib from reading dollar signs as mathematics, unless `source` is `Math`."""
    text.set_usetex(False)
    text.set_parse_math(isinstance(source, Math) or "$" not in text.get_text())
