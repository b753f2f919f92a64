"""Rootograms: counts in bins beside a fitted shape (chapter 9)."""

from ._result import Rootogram
from ._rootogram import rootogram

__all__ = ["Rootogram", "rootogram"]
