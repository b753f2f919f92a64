"""Pictures for Tukey's lambda distribution and the generalized lambda."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import TYPE_CHECKING

import numpy as np

from .._base.types import Data, FloatArray
from ._colors import ACCENT, SERIES
from ._registry import picture
from ._samples import add_batches, density_sheet, qq_sheet
from ._sheet import Math, Scale, Sheet, categories, figures, floats

if TYPE_CHECKING:
    from .._grouped import Grouped
    from .._shape.generalized_lambda import (
        ChiSquareTable,
        GeneralizedLambdaFit,
        GeneralizedLambdaFits,
        LambdaFitStudy,
        LambdaOrderStatistics,
        TailMeans,
    )
    from .._shape.tukey_lambda import LambdaCorrelation

_LANDMARKS = {-1.0: "Cauchy", 0.14: "Gaussian", 1.0: "uniform"}
_GAUSSIAN_LAMBDAS = (0.1349, 0.1349)
_GAUSSIAN_Q3_Q4 = (1, 2.585)
_MOST_ERROR_BARS = 200


def _lambda_title(fit: GeneralizedLambdaFit | LambdaOrderStatistics | LambdaFitStudy) -> str:
    return f"λ = ({', '.join(map(figures, fit.lambdas))})"


@picture("GeneralizedLambdaFit", "qq", lambda fit: fit.n is not None)
def fit_qq(fit: GeneralizedLambdaFit) -> Sheet:
    return qq_sheet(fit.fitted_quantiles, fit.quantiles, fit.name, _lambda_title(fit))


@picture("GeneralizedLambdaFit", "density")
def fit_density(fit: GeneralizedLambdaFit, *, boundaries: Data = None) -> Sheet:
    ordered = None if fit.n is None else fit.quantiles
    return density_sheet(ordered, fit.distribution, fit.name, _lambda_title(fit), boundaries)


@picture("GeneralizedLambdaFits", "shapes")
def fitted_shapes(fits: GeneralizedLambdaFits) -> Sheet:
    title = f"Not shown: {len(fits.failures):,} with no fit" if fits.failures else ""
    return _shapes_sheet(floats(fits.lambdas), fits._sample.batch_labels(), title)


@picture("Grouped GeneralizedLambdaFit", "shapes")
def shapes_of_groups(fits: Grouped[GeneralizedLambdaFit]) -> Sheet:
    return _shapes_sheet(floats([fit.lambdas for fit in fits.values()]), list(fits), "")


def _shapes_sheet(lambdas: FloatArray, labels: Sequence[Hashable], title: str) -> Sheet:
    sheet = Sheet(Scale(Math(r"$\lambda_3$")), Scale(Math(r"$\lambda_4$")), title)
    add_batches(sheet, lambdas[..., 2], lambdas[..., 3], labels, _GAUSSIAN_LAMBDAS)
    return sheet


@picture("ChiSquareTable", "counts")
def chi_square_counts(table: ChiSquareTable) -> Sheet:
    classes = table._classes(4, "from {}")
    title = (
        f"Chi-square {figures(table.chi_square, 3)}, degrees of freedom "
        f"{table.degrees_of_freedom}, p = {figures(table.p_value, 3)}"
    )
    sheet = Sheet(categories(classes, "Class"), Scale("Count", whole=True), title)
    places = np.arange(len(classes) + 1)
    sheet.bars("observed", places - 0.5, table.observed, key=True)
    sheet.points("expected", places[:-1], table.expected, key=True, color=ACCENT, marker="D")
    return sheet


@picture("TailMeans", "shapes")
def tail_shapes(means: TailMeans) -> Sheet:
    infinite = np.count_nonzero(~np.isfinite(floats(means.q3) + floats(means.q4)))
    title = f"Not shown: {infinite:,} with no finite Q3" if infinite else ""
    sheet = Sheet(Scale("Skewness Q3"), Scale("Tail weight Q4"), title)
    add_batches(sheet, means.q3, means.q4, means._labels, _GAUSSIAN_Q3_Q4)
    return sheet


def _is_one_batch(curve: LambdaCorrelation) -> bool:
    return curve.correlations.ndim == 1


def _best(curve: LambdaCorrelation) -> str:
    edge = ", at the edge of the grid" if curve.at_edge else ""
    return f"Best λ = {figures(curve.lam, 3)}{edge}: correlation {curve.correlation:.5f}"


@picture("LambdaCorrelation", "correlation")
def correlation(curve: LambdaCorrelation) -> Sheet:
    sheet = Sheet(Scale("Tukey's λ"), Scale("Probability-plot correlation"))
    rows, many = curve.correlations.reshape(-1, curve.lambdas.size), not _is_one_batch(curve)
    sheet.curves(curve.lambdas, rows, curve._sample.batch_labels() if many else ["correlation"])
    sheet.ring("best", curve.lam, curve.correlation)
    if many:
        return sheet
    sheet.title = _best(curve)
    low, high = curve.lambdas.min(), curve.lambdas.max()
    marks = {lam: f"like {name}" for lam, name in _LANDMARKS.items() if low <= lam <= high}
    floor = np.full(len(marks), np.nanmin(rows))
    sheet.points("landmarks", list(marks), floor, color="black", marker="^")
    sheet.name_points(list(marks), floor, list(marks.values()))
    return sheet


@picture("LambdaCorrelation", "qq", _is_one_batch)
def probability_plot(curve: LambdaCorrelation) -> Sheet:
    fitted = curve.loc + curve.scale * curve.standard_quantiles
    return qq_sheet(fitted, curve.quantiles, None, _best(curve))


@picture("LambdaCorrelation", "density", _is_one_batch)
def best_density(curve: LambdaCorrelation, *, boundaries: Data = None) -> Sheet:
    ordered = curve.quantiles[~np.isnan(curve.quantiles)]
    return density_sheet(ordered, curve.distribution, None, _best(curve), boundaries)


@picture("LambdaOrderStatistics", "means")
def order_means(statistics: LambdaOrderStatistics) -> Sheet:
    sheet = Sheet(Scale("Rank", whole=True), Scale("Order statistic"), _lambda_title(statistics))
    ranks, sds = np.arange(1, statistics.n + 1), np.sqrt(statistics.variances)
    ends = statistics.means[:, np.newaxis] + np.outer(sds, [-1, 1])
    sheet.points("mean", ranks, statistics.means, key=True)
    name = "one standard deviation each way"
    if statistics.n <= _MOST_ERROR_BARS:
        sheet.strokes(name, ranks[:, np.newaxis], ends, key=True, color=ACCENT, linewidth=1)
    else:
        sheet.strokes(name, ranks, ends.T, key=True, color=ACCENT, linewidth=1)
    return sheet


def _study_title(study: LambdaFitStudy) -> str:
    return f"{study.replications:,} samples of {study.n:,}, {_lambda_title(study)}"


@picture("LambdaFitStudy", "distances")
def distances(study: LambdaFitStudy) -> Sheet:
    """For each method, the share of samples that it fits to within each distance."""
    sheet = Sheet(
        Scale("Greatest error of the fitted distribution function"),
        Scale("Share of samples fitted as well or better"),
        _study_title(study),
    )
    for (method, found), style in zip(study.distances.items(), SERIES, strict=False):
        ordered = np.r_[0, np.sort(found[~np.isnan(found)])]
        name = f"{study._titles[method]} ({study.failures[method]:,} unsolved)"
        look = style | {"marker": "", "drawstyle": "steps-post"}
        sheet.line(name, ordered, np.arange(ordered.size) / study.replications, key=True, **look)
    return sheet


def _sampled_shapes(study: LambdaFitStudy, method: str, across: str, up: str) -> Sheet:
    sheet = Sheet(Scale(across.capitalize()), Scale(up.capitalize()), _study_title(study))
    x, y = study.statistics[across], study.statistics[up]
    unsolved = np.isnan(study.fits[method][:, 0])
    sheet.points("fitted", x[~unsolved], y[~unsolved], key=True)
    sheet.points("no solution", x[unsolved], y[unsolved], key=True, color="black", marker="x")
    truth = study.population[across], study.population[up]
    sheet.points("population", *truth, key=True, color=ACCENT, marker="*", markersize=11)
    return sheet


@picture("LambdaFitStudy", "moments")
def sampled_moments(study: LambdaFitStudy) -> Sheet:
    return _sampled_shapes(study, "moments", "skewness", "kurtosis")


@picture("LambdaFitStudy", "q3q4")
def sampled_q3_and_q4(study: LambdaFitStudy) -> Sheet:
    return _sampled_shapes(study, "q3q4", "q3", "q4")
