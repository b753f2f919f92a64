"""Resistant smoothing of sequences (chapter 6)."""

from .method import Smooth, smooth

__all__ = ["Smooth", "smooth"]
