"""Boxplots (chapter 3), and spread against level."""

from .method import boxplot
from .result import Box, Boxplot
from .spread_level import SpreadVsLevel, spread_vs_level

__all__ = ["Box", "Boxplot", "SpreadVsLevel", "boxplot", "spread_vs_level"]
