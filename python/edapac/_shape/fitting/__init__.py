"""Fits of any family by likelihood or L-moments, and the comparison of all fits."""

from .compare import FitComparison, compare_fits
from .fit import DistributionFit, fit_distribution

__all__ = ["DistributionFit", "FitComparison", "compare_fits", "fit_distribution"]
