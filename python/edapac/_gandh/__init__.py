"""Describing the shape of a distribution by g and h."""

from ._explore import explore_shape
from ._fit import fit_g_and_h
from ._fit_results import GAndHFit, GAndHFits, SpreadLine
from ._shape_results import ShapeAnalyses, ShapeAnalysis

__all__ = [
    "GAndHFit",
    "GAndHFits",
    "ShapeAnalyses",
    "ShapeAnalysis",
    "SpreadLine",
    "explore_shape",
    "fit_g_and_h",
]
