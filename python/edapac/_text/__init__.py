"""Digits, columns and axes of the text displays."""

from .columns import grid, label, pad, width
from .digits import MISSING, column, digits_to_resolve, number

__all__ = ["MISSING", "column", "digits_to_resolve", "grid", "label", "number", "pad", "width"]
