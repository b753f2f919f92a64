"""The resistant line (chapter 5)."""

from .ladder import LadderOfHalfSlopes, ladder_of_half_slopes
from .method import resistant_line
from .result import ResistantLine

__all__ = ["LadderOfHalfSlopes", "ResistantLine", "ladder_of_half_slopes", "resistant_line"]
