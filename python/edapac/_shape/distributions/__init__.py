"""Distributions defined by their quantile functions.

The SciPy distributions are in `_scipy`, which is imported only when one of them is first used.
"""

from ..tukey_lambda import LambdaCorrelation, lambda_correlation
from .transform import g_and_h_inverse, g_and_h_transform

__all__ = ["LambdaCorrelation", "g_and_h_inverse", "g_and_h_transform", "lambda_correlation"]
