"""Chapter 9: counts in bins, and rootograms."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from ... import Rootogram, _text, datasets, rootogram
from .._registry import Computed, Values, exhibit


def chest_rootogram() -> Rootogram:
    """The book's fit to the chest measurements, in bins centred on whole inches."""
    chest = datasets.load("chest")
    boundaries = np.append(chest["chest"] - 0.5, chest["chest"][-1] + 0.5)
    return rootogram(counts=chest["count"], boundaries=boundaries, cdf="derenzo")


def ph_rootogram() -> Rootogram:
    """The pH values in bins a tenth wide."""
    return rootogram(datasets.load("precipitation_ph")["ph"], boundaries=np.arange(41, 59) / 10)


def heights_rootogram() -> Rootogram:
    """The women's heights in their unequal bins."""
    heights = datasets.load("bangladesh_heights")
    return rootogram(counts=heights["count"], boundaries=heights["upper"][:-1])


def _cells(values: Iterable[float], decimals: int = 0) -> list[str]:
    return ["?" if np.isnan(value) else f"{value:.{decimals}f}" for value in values]


def _table(columns: Mapping[str, Sequence[str]], total: float) -> str:
    rows = [tuple(columns), *zip(*columns.values(), strict=True)]
    return "\n".join([*_text.grid(rows), "", f"total count {total:.0f}"])


def _listing(values: Values, decimals: int) -> str:
    rows = [
        (name.replace("_", " "), ", ".join(f"{round(v, decimals):g}" for v in np.ravel(value)))
        for name, value in values.items()
    ]
    return "\n".join(_text.grid(rows, left=2))


@exhibit("9-3", "The pH values counted in bins")
def ph_counts() -> Computed:
    fit = ph_rootogram()
    bins = [f"{low:.2f}-{low + 0.09:.2f}" for low in fit.boundaries[:-1]]
    counts = fit.counts[1:-1]
    text = _table({"pH": bins, "count": _cells(counts)}, fit.total)
    return Computed(text, {"bin": bins, "count": counts, "total": fit.total}, fit)


@exhibit("9-6", "Histogram heights for unequal bins: women in Bangladesh")
def unequal_bins() -> Computed:
    fit = heights_rootogram()
    columns = {
        "height (cm)": datasets.load("bangladesh_heights")["height"].tolist(),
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
    fit = chest_rootogram()
    roots = np.sqrt(fit.densities[1:-1])
    columns = {
        "chest": _cells(fit.boundaries[:-1] + 0.5),
        "count": _cells(fit.counts[1:-1]),
        "root": _cells(roots, 2),
    }
    return Computed(_table(columns, fit.total), {"root": roots}, fit)


@exhibit("9-10", "Double-root residuals of football scores from a given fit")
def football_residuals() -> Computed:
    scores = datasets.load("football_scores")
    fit = rootogram(counts=scores["observed"], fitted=scores["fitted"])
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
        **{name.replace("_", " "): _cells(column, 2) for name, column in values.items()},
    }
    return Computed(_table(columns, fit.total), values | {"total": fit.total}, fit)


@exhibit("9.4-text", "Interpolated hinges of the chest measurements, and their Gaussian curve")
def chest_hinges() -> Computed:
    fit = chest_rootogram()
    low, high = np.searchsorted(fit.boundaries, np.asarray(fit.hinges))
    values = {
        "hinge_depth": fit.hinge_depth,
        "cumulative_from_below": [fit.counts[:low].sum(), fit.counts[: low + 1].sum()],
        "cumulative_from_above": [fit.counts[high + 1 :].sum(), fit.counts[high:].sum()],
        "hinges": fit.hinges,
        "mean": fit.mean,
        "sd": fit.sd,
    }
    return Computed(_listing(values, 3), values, fit)


@exhibit("9-11", "Gaussian fitted counts and double-root residuals for the chest measurements")
def chest_fit() -> Computed:
    fit = chest_rootogram()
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
        "up to": [*_cells(fit.boundaries, 1), ""],
        "count": _cells(fit.counts),
        "cdf": [*_cells(values["cdf"], 5), ""],
        "fitted": _cells(fit.fitted, 2),
        "drr": _cells(fit.double_root_residuals, 2),
    }
    return Computed(_table(columns, fit.total), values, fit)


@exhibit("9-15", "Suspended rootogram of the chest measurements")
def chest_display() -> Computed:
    fit = chest_rootogram()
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
    fit = chest_rootogram()
    at_44 = np.searchsorted(fit.boundaries, 44)
    values = {
        "sum_drr_squared": fit.sum_of_squares,
        "degrees_of_freedom": fit.degrees_of_freedom,
        "chi_square": fit.chi_square,
        "drr_squared_at_44": fit.double_root_residuals[at_44] ** 2,
        "chi_square_term_at_44": fit.raw_residuals[at_44] ** 2 / fit.fitted[at_44],
    }
    return Computed(_listing(values, 2), values, fit)
