"""Exploratory data analysis and distribution shape, computed in Fortran.

The functions here are the methods as their authors' text defines them, in float64. The printed
programs are in `edapac.legacy`; see also `datasets`, `exhibits`, `minitab` and `validation`.
"""

import importlib as _importlib
import typing as _typing

from ._base.errors import EDAError, EDAWarning
from ._grouped import Grouped
from ._shape.distributions import Goodness, g_and_h_inverse, g_and_h_transform
from ._shape.fitting import DistributionFit, FitComparison, compare_fits, fit_distribution
from ._shape.g_and_h import (
    GAndHFit,
    GAndHFits,
    ShapeAnalyses,
    ShapeAnalysis,
    SpreadLine,
    explore_shape,
    fit_g_and_h,
)
from ._shape.generalized_lambda import (
    ChiSquareTable,
    GeneralizedLambdaFit,
    GeneralizedLambdaFits,
    LambdaFitStudy,
    LambdaOrderStatistics,
    TailMeans,
    chi_square_table,
    compare_lambda_fits,
    fit_generalized_lambda,
    lambda_order_statistics,
    tail_means,
)
from ._shape.tukey_lambda import LambdaCorrelation, lambda_correlation
from ._techniques.boxes import Box, Boxplot, SpreadVsLevel, boxplot, spread_vs_level
from ._techniques.coded import CodedTable, coded_table
from ._techniques.condensed import CondensedPlot, condensed_plot
from ._techniques.letters import GaussianComparison, LetterValues, letter_values
from ._techniques.line import (
    LadderOfHalfSlopes,
    ResistantLine,
    ladder_of_half_slopes,
    resistant_line,
)
from ._techniques.polish import MedianPolish, median_polish
from ._techniques.reexpression import LadderOfMids, ladder_of_mids, reexpress
from ._techniques.rootogram import Rootogram, rootogram
from ._techniques.smooth import Smooth, smooth
from ._techniques.stems import StemAndLeaf, stem_and_leaf

__all__ = [
    "Box",
    "Boxplot",
    "ChiSquareTable",
    "CodedTable",
    "CondensedPlot",
    "DistributionFit",
    "EDAError",
    "EDAWarning",
    "FitComparison",
    "GAndHFit",
    "GAndHFits",
    "GaussianComparison",
    "GeneralizedLambdaFit",
    "GeneralizedLambdaFits",
    "Goodness",
    "Grouped",
    "LadderOfHalfSlopes",
    "LadderOfMids",
    "LambdaCorrelation",
    "LambdaFitStudy",
    "LambdaOrderStatistics",
    "LetterValues",
    "MedianPolish",
    "ResistantLine",
    "Rootogram",
    "ShapeAnalyses",
    "ShapeAnalysis",
    "Smooth",
    "SpreadLine",
    "SpreadVsLevel",
    "StemAndLeaf",
    "TailMeans",
    "boxplot",
    "chi_square_table",
    "coded_table",
    "compare_fits",
    "compare_lambda_fits",
    "condensed_plot",
    "datasets",
    "exhibits",
    "explore_shape",
    "fit_distribution",
    "fit_g_and_h",
    "fit_generalized_lambda",
    "g_and_h",
    "g_and_h_inverse",
    "g_and_h_transform",
    "generalized_lambda",
    "ladder_of_half_slopes",
    "ladder_of_mids",
    "lambda_correlation",
    "lambda_order_statistics",
    "legacy",
    "letter_values",
    "median_polish",
    "reexpress",
    "resistant_line",
    "rootogram",
    "smooth",
    "spread_vs_level",
    "stem_and_leaf",
    "tail_means",
    "tukey_lambda",
]

_SUBPACKAGES = ("dask", "datasets", "exhibits", "legacy", "minitab", "plot", "validation")
_DISTRIBUTIONS = ("g_and_h", "generalized_lambda", "tukey_lambda")

if _typing.TYPE_CHECKING:
    from . import dask as dask
    from . import datasets, exhibits, legacy
    from . import minitab as minitab
    from . import plot as plot
    from . import validation as validation
    from ._shape.distributions.families import g_and_h, generalized_lambda, tukey_lambda

    __version__: str
else:

    def __getattr__(name: str) -> object:
        """Load on first use what would slow the import down, SciPy above all."""
        if name in _SUBPACKAGES:
            value = _importlib.import_module(f"{__name__}.{name}")
        elif name in _DISTRIBUTIONS:
            value = getattr(
                _importlib.import_module(f"{__name__}._shape.distributions.families"), name
            )
        elif name == "__version__":
            value = _importlib.import_module("importlib.metadata").version(__name__)
        else:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        globals()[name] = value
        return value

    def __dir__() -> list[str]:
        return sorted({*globals(), *_SUBPACKAGES, *_DISTRIBUTIONS})
