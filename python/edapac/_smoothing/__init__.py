"""Resistant smoothing of sequences (chapter 6)."""

from ._smooth import Smooth, smooth

__all__ = ["Smooth", "smooth"]
