"""Measuring the length of the tails by Tukey's lambda."""

from .correlation import LambdaCorrelation, lambda_correlation

__all__ = ["LambdaCorrelation", "lambda_correlation"]
