"""Distributions defined by their quantile functions, and the goodness of a fit.

The SciPy distributions are in `families`, which is imported only when one of them is first used.
"""

from .goodness import Goodness
from .transform import g_and_h_inverse, g_and_h_transform

__all__ = ["Goodness", "g_and_h_inverse", "g_and_h_transform"]
