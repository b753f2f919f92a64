"""Pictures of `fit_distribution` and `compare_fits`."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from .._base.types import Data
from ._colors import PALE, SERIES, Style
from ._registry import picture
from ._samples import add_density, add_histogram, density_sheet, qq_sheet
from ._sheet import Scale, Sheet, categories, figures, short

if TYPE_CHECKING:
    from .._shape.fitting import DistributionFit, FitComparison

_MOST_POINTS = 300  # of a curve of residuals
_MOST_NAMED = 40
_DASHES = ("-", "--", ":", "-.")  # for the methods of one family, from its best


def _is_one(fit: DistributionFit) -> bool:
    return fit._sample.is_lone


def _title(fit: DistributionFit) -> str:
    values = ", ".join(f"{name} = {figures(value)}" for name, value in fit.parameters.items())
    return f"{fit._title()}\n{values}"


@picture("DistributionFit", "qq", _is_one)
def qq(fit: DistributionFit) -> Sheet:
    return qq_sheet(fit.fitted_quantiles, fit.quantiles, fit.name, _title(fit))


@picture("DistributionFit", "density", _is_one)
def density(fit: DistributionFit, *, boundaries: Data = None) -> Sheet:
    return density_sheet(fit.quantiles, fit.distribution, fit.name, _title(fit), boundaries)


@picture("DistributionFit", "shapes", lambda fit: not _is_one(fit))
def shapes(fits: DistributionFit) -> Sheet:
    """The shape parameters of each batch."""
    names = [name for name in fits.parameters if name not in ("loc", "scale", "l1", "l2")]
    labels = fits._sample.batch_labels()
    across = categories(labels, "Batch") if len(labels) <= _MOST_NAMED else Scale("Batch")
    sheet = Sheet(across, Scale("Estimate"), fits._title("fits"))
    for name, style in zip(names, SERIES, strict=False):
        look = {"color": style["color"], "marker": style["marker"]}
        sheet.points(name, np.arange(len(labels)), fits.parameters[name], key=True, **look)
    return sheet


def _looks(comparison: FitComparison) -> list[tuple[str, dict[str, Style]]]:
    """A name and a style for each fit. A family has one colour, and the best fit a heavy line."""
    families = [fit.family for fit in comparison.fits]
    colours = dict(zip(sorted(set(families)), SERIES, strict=False))
    return [
        (
            f"{rank + 1}. {fit.family}, {fit.method}",
            {
                "color": colours[fit.family]["color"],
                "linestyle": _DASHES[families[:rank].count(fit.family)],
                "linewidth": 1.1 if rank else 2.4,
            },
        )
        for rank, fit in enumerate(comparison.fits)
    ]


@picture("FitComparison", "residuals")
def residuals(comparison: FitComparison) -> Sheet:
    """Each value's Gaussian score under a fit, less its score by rank: 0 for a perfect fit."""
    from scipy.stats import norm

    best = comparison.best
    positions = best._positions()
    outermost = norm.ppf(positions[-1])
    evenly = norm.cdf(np.linspace(-outermost, outermost, _MOST_POINTS))
    shown = np.unique(positions.searchsorted(evenly).clip(max=positions.size - 1))
    p, values = positions[shown], best.quantiles[shown]
    scores = norm.ppf(p)
    chance = 2 * np.sqrt(p * (1 - p) / best.n) / norm.pdf(scores)
    reach = 1.5 * chance.max()
    title = f"Not shown: {len(comparison.failures)} with no fit" if comparison.failures else ""
    up = Scale("Score under the fit, less score by rank", (-reach, reach))
    sheet = Sheet(Scale("Gaussian score by rank"), up, title, key_beside=True)
    sheet.level("zero", 0)
    for fit, (name, look) in zip(comparison.fits, _looks(comparison), strict=True):
        member = fit.distribution
        fitted = np.where(p < 0.5, norm.ppf(member.cdf(values)), norm.isf(member.sf(values)))
        sheet.line(name, scores, (fitted - scores).clip(-9 * reach, 9 * reach), key=True, **look)
    limits = [chance, -chance]
    sheet.strokes("two standard errors", scores, limits, key=True, color=PALE, linewidth=1)
    return sheet


@picture("FitComparison", "density")
def densities(comparison: FitComparison, *, boundaries: Data = None) -> Sheet:
    """The best fit of each family, over a histogram."""
    sheet = Sheet(Scale(short(comparison.best.name, "Value")), Scale("Density"))
    edges = add_histogram(sheet, comparison.best.quantiles, boundaries)
    for fit, (name, look) in zip(comparison.fits, _looks(comparison), strict=True):
        if look["linestyle"] == _DASHES[0]:
            add_density(sheet, name, fit.distribution, edges, **look)
    return sheet
