"""Boxplots, condensed plots and coded tables."""

from ._box_result import Box, Boxplot
from ._boxplot import boxplot
from ._coded_table import CodedTable, coded_table
from ._condensed_plot import CondensedPlot, condensed_plot

__all__ = [
    "Box",
    "Boxplot",
    "CodedTable",
    "CondensedPlot",
    "boxplot",
    "coded_table",
    "condensed_plot",
]
