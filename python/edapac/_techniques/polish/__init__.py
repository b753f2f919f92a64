"""Median polish (chapter 8)."""

from .method import median_polish
from .result import MedianPolish

__all__ = ["MedianPolish", "median_polish"]
