"""Digits, columns and axes of the text displays."""

from .columns import grid, label, pad, titled, width, with_unit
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
    in_units,
    leaf_unit,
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
    "in_units",
    "label",
    "leaf_unit",
    "legible",
    "number",
    "pad",
    "titled",
    "typical_size",
    "width",
    "with_unit",
]
