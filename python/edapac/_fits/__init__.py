"""Resistant fits: the line of chapter 5, and the median polish of chapter 8."""

from ._ladder import LadderOfHalfSlopes, ladder_of_half_slopes
from ._line import ResistantLine, resistant_line
from ._polish import median_polish
from ._polish_result import MedianPolish

__all__ = [
    "LadderOfHalfSlopes",
    "MedianPolish",
    "ResistantLine",
    "ladder_of_half_slopes",
    "median_polish",
    "resistant_line",
]
