"""The colours, markers and dashes of the pictures."""

from typing import Any, TypeAlias

Style: TypeAlias = Any
"""The value of one of Matplotlib's properties."""

INK, ACCENT, GREY, PALE = "#1f4e79", "#d9661f", "#707070", "#b4b4b4"
# In a style, None stands for the colour of the data, which is INK unless the user chooses another.
# "black" stands for the colour of the text, and "white" for that of the background.
# These colours are for a light background. On a dark one, the painter puts the second of each pair.
ON_DARK = {
    INK: "#85bdf0",
    ACCENT: "#ff9d52",
    GREY: "#a8a8a8",
    PALE: "#666666",
    "black": "#f0f0f0",
    "#2e8b57": "#63cf92",
    "#8b3a8b": "#dc92dc",
    "#a52a2a": "#f57f7f",
    "#1295b0": "#4fd6f0",
    "#8a7a12": "#dcc94f",
}

# Series differ in marker and dashes as well as colour, so that they survive in greyscale.
SERIES: tuple[dict[str, Style], ...] = (
    {"color": None, "marker": "o", "linestyle": "-"},
    {"color": ACCENT, "marker": "s", "linestyle": "--"},
    {"color": "#2e8b57", "marker": "^", "linestyle": "-."},
    {"color": "#8b3a8b", "marker": "D", "linestyle": ":"},
    {"color": GREY, "marker": "v", "linestyle": (0, (6, 2))},
    {"color": "#a52a2a", "marker": "x", "linestyle": (0, (3, 1, 1, 1, 1, 1))},
    {"color": "#1295b0", "marker": "+", "linestyle": (0, (2, 1))},
    {"color": "#8a7a12", "marker": "*", "linestyle": (0, (8, 2, 2, 2))},
)
