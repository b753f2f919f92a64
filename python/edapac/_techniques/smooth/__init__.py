"""Resistant smoothing of sequences (chapter 6)."""

from .method import smooth
from .result import Smooth

__all__ = ["Smooth", "smooth"]
