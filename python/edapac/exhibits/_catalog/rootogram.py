"""Counts in bins, and rootograms: Chapter 9 of the ABCs of EDA."""

from collections.abc import Iterable
from statistics import NormalDist

import numpy as np

import edapac as eda

from ...datasets import load
from ...plot._sheet import Scale, Sheet
from .._layout import listing, show, table
from .._registry import Axes, Computed, Values, exhibit, figure


def _chest_rootogram() -> eda.Rootogram:
    """The book's fit to the chest measurements, in bins centred on whole inches."""
    chest = load("chest")
    boundaries = np.append(chest["chest"] - 0.5, chest["chest"][-1] + 0.5)
    return eda.rootogram(counts=chest["count"], boundaries=boundaries, cdf="derenzo")


def _ph_rootogram() -> eda.Rootogram:
    """The pH values in bins a tenth wide."""
    return eda.rootogram(load("precipitation_ph")["ph"], boundaries=np.arange(41, 59) / 10)


def _heights_rootogram() -> eda.Rootogram:
    """The women's heights in their unequal bins."""
    heights = load("bangladesh_heights")
    return eda.rootogram(counts=heights["count"], boundaries=heights["upper"][:-1])


def _cells(values: Iterable[float], decimals: int = 0) -> list[str]:
    return ["?" if np.isnan(value) else f"{value:.{decimals}f}" for value in values]


def _table(columns: Values, total: float) -> str:
    return f"{table(columns)}\n\ntotal count {total:.0f}"


@exhibit("9-3", "The pH values counted in bins")
def ph_counts() -> Computed:
    fit = _ph_rootogram()
    bins = [f"{low:.2f}-{low + 0.09:.2f}" for low in fit.boundaries[:-1]]
    counts = fit.counts[1:-1]
    text = _table({"pH": bins, "count": _cells(counts)}, fit.total)
    return Computed(text, {"bin": bins, "count": counts, "total": fit.total}, fit)


@exhibit("9-6", "Histogram heights for unequal bins: women in Bangladesh")
def unequal_bins() -> Computed:
    fit = _heights_rootogram()
    columns = {
        "height (cm)": load("bangladesh_heights")["height"].tolist(),
        "count": _cells(fit.counts),
        "width": _cells(fit.widths),
        "count per width": _cells(fit.densities, 2),
    }
    values = {
        "width": ["?" if np.isnan(width) else width for width in fit.widths],
        "count_per_width": ["?" if np.isnan(density) else density for density in fit.densities],
        "total": fit.total,
    }
    return Computed(_table(columns, fit.total), values, fit)


@exhibit("9-8", "Rootogram heights for the chest measurements")
def chest_roots() -> Computed:
    fit = _chest_rootogram()
    roots = np.sqrt(fit.densities[1:-1])
    columns = {
        "chest": _cells(fit.boundaries[:-1] + 0.5),
        "count": _cells(fit.counts[1:-1]),
        "root": _cells(roots, 2),
    }
    return Computed(_table(columns, fit.total), {"root": roots}, fit)


@exhibit("9-10", "Double-root residuals of football scores from a given fit")
def football_residuals() -> Computed:
    scores = load("football_scores")
    fit = eda.rootogram(counts=scores["observed"], fitted=scores["fitted"])
    root_fitted = np.sqrt(1 + 4 * fit.fitted)
    values = {
        "root_observed": root_fitted + fit.double_root_residuals,
        "root_fitted": root_fitted,
        "drr": fit.double_root_residuals,
    }
    columns = {
        "points": scores["points"].tolist(),
        "observed": _cells(fit.counts),
        "fitted": _cells(fit.fitted, 1),
        **{name.replace("_", " "): _cells(numbers, 2) for name, numbers in values.items()},
    }
    return Computed(_table(columns, fit.total), values | {"total": fit.total}, fit)


@exhibit("9.4-text", "Interpolated hinges of the chest measurements, and their Gaussian curve")
def chest_hinges() -> Computed:
    fit = _chest_rootogram()
    low, high = np.searchsorted(fit.boundaries, np.asarray(fit.hinges))
    values = {
        "hinge_depth": fit.hinge_depth,
        "cumulative_from_below": [fit.counts[:low].sum(), fit.counts[: low + 1].sum()],
        "cumulative_from_above": [fit.counts[high + 1 :].sum(), fit.counts[high:].sum()],
        "hinges": fit.hinges,
        "mean": fit.mean,
        "sd": fit.sd,
    }
    return Computed(listing(values, decimals=3), values, fit)


@exhibit("9-11", "Gaussian fitted counts and double-root residuals for the chest measurements")
def chest_fit() -> Computed:
    fit = _chest_rootogram()
    values = {
        "bin": np.arange(fit.counts.size),
        "count": fit.counts,
        "boundary": fit.boundaries,
        "cdf": np.cumsum(fit.fitted[:-1]) / fit.total,
        "fitted": fit.fitted,
        "drr": fit.double_root_residuals,
    }
    columns = {
        "bin": _cells(values["bin"]),
        "up to": _cells(fit.boundaries, 1),
        "count": _cells(fit.counts),
        "cdf": _cells(values["cdf"], 5),
        "fitted": _cells(fit.fitted, 2),
        "drr": _cells(fit.double_root_residuals, 2),
    }
    return Computed(_table(columns, fit.total), values, fit)


@exhibit("9-15", "Suspended rootogram of the chest measurements")
def chest_display() -> Computed:
    fit = _chest_rootogram()
    lines = fit.text.splitlines()[2 : 2 + fit.counts.size]
    bars = [
        "".join(c for c in line.split(maxsplit=4)[4] if c in "+-*")  # no limit is negative
        for line in lines
    ]
    columns = fit.counts, fit.raw_residuals, fit.double_root_residuals, bars
    rows = [[number, *row] for number, row in enumerate(zip(*columns, strict=True), 1)]
    return Computed(fit.text, {"rows": rows}, fit)


@exhibit("9.7-text", "How well the Gaussian curve fits the chest measurements")
def chest_goodness_of_fit() -> Computed:
    fit = _chest_rootogram()
    at_44 = np.searchsorted(fit.boundaries, 44)
    values = {
        "sum_drr_squared": fit.sum_of_squares,
        "degrees_of_freedom": fit.degrees_of_freedom,
        "chi_square": fit.chi_square,
        "drr_squared_at_44": fit.double_root_residuals[at_44] ** 2,
        "chi_square_term_at_44": fit.raw_residuals[at_44] ** 2 / fit.fitted[at_44],
    }
    return Computed(listing(values, decimals=2), values, fit)


@figure("9-1", "The standard Gaussian density", size=(6.4, 3.6))
def gaussian_density(ax: Axes) -> None:
    z = np.linspace(-4, 4, 321)
    sheet = Sheet(Scale("z"), Scale("Density", (0, 0.42)))
    sheet.line("density", z, list(map(NormalDist().pdf, z)))
    show(sheet, ax)


@figure("9-2", "Histogram of the precipitation pH")
def ph_histogram(ax: Axes) -> None:
    _ph_rootogram().plot(ax, kind="histogram", curve=False, xlabel="pH")


@figure("9-5", "Histogram of the chests of 5738 militiamen", kind="histogram", curve=False)
@figure("9-9", "Rootogram of the chest measurements", kind="rootogram", curve=False)
@figure("9-12", "Rootogram of the chests, with their Gaussian curve", kind="rootogram")
@figure("9-13", "Suspended rootogram of the chest measurements", kind="suspended")
@figure("9-14", "Rootogram residuals of the chest measurements", kind="residuals")
def chests(ax: Axes, **options: object) -> None:
    _chest_rootogram().plot(ax, xlabel="Chest girth (inches)", **options)


@figure("9-7", "Histogram of women's heights, in unequal bins")
def heights_histogram(ax: Axes) -> None:
    labels = {"xlabel": "Height (cm)", "ylabel": "Women per centimetre"}
    _heights_rootogram().plot(ax, kind="histogram", curve=False, **labels)
