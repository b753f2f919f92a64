"""Fitting the generalized lambda distribution, after Mykytka and Ramberg (1979)."""

from .chi_square import ChiSquareTable, chi_square_table
from .fit import fit_generalized_lambda
from .fits import GeneralizedLambdaFit, GeneralizedLambdaFits
from .monte_carlo import LambdaFitStudy, compare_lambda_fits
from .order_statistics import LambdaOrderStatistics, lambda_order_statistics
from .tail_means import TailMeans, tail_means

__all__ = [
    "ChiSquareTable",
    "GeneralizedLambdaFit",
    "GeneralizedLambdaFits",
    "LambdaFitStudy",
    "LambdaOrderStatistics",
    "TailMeans",
    "chi_square_table",
    "compare_lambda_fits",
    "fit_generalized_lambda",
    "lambda_order_statistics",
    "tail_means",
]
