"""Boxplots (chapter 3)."""

from .method import boxplot
from .result import Box, Boxplot

__all__ = ["Box", "Boxplot", "boxplot"]
