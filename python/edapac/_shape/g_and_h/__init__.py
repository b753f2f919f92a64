"""Describing the shape of a distribution by g and h."""

from .explore import explore_shape
from .fit import fit_g_and_h
from .fit_results import GAndHFit, GAndHFits, SpreadLine
from .shape_results import ShapeAnalyses, ShapeAnalysis

__all__ = [
    "GAndHFit",
    "GAndHFits",
    "ShapeAnalyses",
    "ShapeAnalysis",
    "SpreadLine",
    "explore_shape",
    "fit_g_and_h",
]
