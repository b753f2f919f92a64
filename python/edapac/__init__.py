"""Exploratory data analysis and distribution shape, computed in Fortran.

The functions here are the methods as their authors' text defines them, in float64. The printed
programs are in `edapac.legacy`; see also `datasets`, `exhibits`, `minitab` and `validation`.
"""

import importlib as _importlib
import typing as _typing

from ._batches import (
    GaussianComparison,
    LadderOfMids,
    LetterValues,
    StemAndLeaf,
    ladder_of_mids,
    letter_values,
    reexpress,
    stem_and_leaf,
)
from ._displays import Box, Boxplot, CodedTable, CondensedPlot, boxplot, coded_table, condensed_plot
from ._distributions import (
    LambdaCorrelation,
    g_and_h_inverse,
    g_and_h_transform,
    lambda_correlation,
)
from ._errors import EDAError, EDAWarning
from ._fits import (
    LadderOfHalfSlopes,
    MedianPolish,
    ResistantLine,
    ladder_of_half_slopes,
    median_polish,
    resistant_line,
)
from ._gandh import (
    GAndHFit,
    GAndHFits,
    ShapeAnalyses,
    ShapeAnalysis,
    SpreadLine,
    explore_shape,
    fit_g_and_h,
)
from ._lambda_fit import (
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
from ._rootograms import Rootogram, rootogram
from ._smoothing import Smooth, smooth

__all__ = [
    "Box",
    "Boxplot",
    "ChiSquareTable",
    "CodedTable",
    "CondensedPlot",
    "EDAError",
    "EDAWarning",
    "GAndHFit",
    "GAndHFits",
    "GaussianComparison",
    "GeneralizedLambdaFit",
    "GeneralizedLambdaFits",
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
    "StemAndLeaf",
    "TailMeans",
    "boxplot",
    "chi_square_table",
    "coded_table",
    "compare_lambda_fits",
    "condensed_plot",
    "datasets",
    "exhibits",
    "explore_shape",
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
    "stem_and_leaf",
    "tail_means",
    "tukey_lambda",
]

_SUBPACKAGES = ("datasets", "exhibits", "legacy", "minitab", "plot", "validation")
_DISTRIBUTIONS = ("g_and_h", "generalized_lambda", "tukey_lambda")

if _typing.TYPE_CHECKING:
    from . import datasets, exhibits, legacy
    from . import minitab as minitab
    from . import plot as plot
    from . import validation as validation
    from ._distributions._scipy import g_and_h, generalized_lambda, tukey_lambda

    __version__: str
else:

    def __getattr__(name: str) -> object:
        """Load on first use what would slow the import down, SciPy above all."""
        if name in _SUBPACKAGES:
            value = _importlib.import_module(f"{__name__}.{name}")
        elif name in _DISTRIBUTIONS:
            value = getattr(_importlib.import_module(f"{__name__}._distributions._scipy"), name)
        elif name == "__version__":
            value = _importlib.import_module("importlib.metadata").version(__name__)
        else:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        globals()[name] = value
        return value

    def __dir__() -> list[str]:
        return sorted({*globals(), *_SUBPACKAGES, *_DISTRIBUTIONS})
