"""Digits, columns and axes of the text displays."""

from .columns import grid, label, pad, width
from .digits import (
    MISSING,
    ROUNDING_ERROR,
    as_typed,
    column,
    depths,
    digits_to_resolve,
    enclosing,
    exact,
    fixed,
    legible,
    number,
    typical_size,
)

__all__ = [
    "MISSING",
    "ROUNDING_ERROR",
    "as_typed",
    "column",
    "depths",
    "digits_to_resolve",
    "enclosing",
    "exact",
    "fixed",
    "grid",
    "label",
    "legible",
    "number",
    "pad",
    "typical_size",
    "width",
]
