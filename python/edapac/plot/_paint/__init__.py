"""Painting sheets with Matplotlib, which nothing imports until a picture is wanted.

`axes` paints one sheet, and `panels` several side by side. The other modules are their parts.
"""

from .axes import paint
from .panels import paint_panels

__all__ = ["paint", "paint_panels"]
