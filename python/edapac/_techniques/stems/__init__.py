"""Stem-and-leaf displays (chapter 1)."""

from .method import stem_and_leaf
from .result import StemAndLeaf

__all__ = ["StemAndLeaf", "stem_and_leaf"]
