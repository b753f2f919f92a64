"""Condensed plots (chapter 4)."""

from .method import CondensedPlot, condensed_plot

__all__ = ["CondensedPlot", "condensed_plot"]
