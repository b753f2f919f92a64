"""Rootograms: counts in bins beside a fitted shape (chapter 9)."""

from .method import rootogram
from .result import Rootogram

__all__ = ["Rootogram", "rootogram"]
