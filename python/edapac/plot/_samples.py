"""Pictures that the fits share: the Q-Q plot, a density over a histogram, and fitted shapes."""

from collections.abc import Hashable, Sequence

import numpy as np

from .. import _data
from .._base.errors import EDAError
from .._base.spelling import spell
from .._base.types import Data, FloatArray, Frozen
from .._fortran import core as fortran
from ._colors import ACCENT, GREY, Style
from ._sheet import Scale, Sheet, evenly, floats, short

_REACH = 5  # A histogram stops this many interquartile ranges beyond the quartiles.
_MOST_BINS = 100
_CURVE_POINTS = 401
_MOST_BATCHES_NAMED = 30


def qq_sheet(fitted: FloatArray, observed: FloatArray, name: str | None, title: str) -> Sheet:
    """Observed against fitted quantiles, with the line on which they would be equal."""
    label = "Observed quantile" + ("" if name is None else f" of {short(name)}")
    sheet = Sheet(Scale("Fitted quantile"), Scale(label), title)
    finite = fitted[np.isfinite(fitted)]
    ends = [finite.min(), finite.max()] if finite.size else []
    sheet.line("equality", ends, ends, color=GREY, linewidth=1)
    sheet.points("quantiles", fitted, observed)
    return sheet


def density_sheet(
    ordered: FloatArray | None, distribution: Frozen, name: str | None, title: str, boundaries: Data
) -> Sheet:
    """The density of a frozen distribution, over a histogram of the sorted sample if any."""
    sheet = Sheet(Scale(short(name, "Value")), Scale("Density"), title)
    if ordered is not None:
        edges = add_histogram(sheet, ordered, boundaries)
    elif boundaries is not None:
        edges = _checked(boundaries)
    else:
        edges = floats(_window(*distribution.ppf([0.001, 0.25, 0.75, 0.999])))
    add_density(sheet, "fitted density", distribution, edges, key=ordered is not None)
    return sheet


def add_histogram(sheet: Sheet, ordered: FloatArray, boundaries: Data) -> FloatArray:
    """Draw the density of a sorted sample as bars, and return their edges."""
    edges = _edges(ordered) if boundaries is None else _checked(boundaries)
    within = ordered[ordered <= edges[-1]]  # so that the last bin is closed at both ends
    counts = fortran.bin_counts(within, np.finfo(float).eps, edges[:-1], False)[1:]
    hidden = ordered.size - int(counts.sum())
    label = f"data ({hidden:,} of {ordered.size:,} beyond the bins)" if hidden else "data"
    sheet.bars(label, edges, counts / ordered.size / np.diff(edges), key=True)
    return edges


def add_density(
    sheet: Sheet,
    name: str,
    distribution: Frozen,
    edges: FloatArray,
    key: bool = True,
    **style: Style,
) -> None:
    """Draw a density between the outer edges."""
    x = np.unique(evenly(edges[0], edges[-1], _CURVE_POINTS))
    sheet.line(name, x, distribution.pdf(x), key, **({"color": ACCENT} | style))


def add_batches(
    sheet: Sheet, x: Data, y: Data, labels: Sequence[Hashable], gaussian: tuple[float, float]
) -> None:
    """Add a point for each batch, labelled if they are few, and one for the Gaussian."""
    sheet.points("batches" if np.ndim(x) else "batch", x, y, key=True)
    sheet.points("Gaussian", *gaussian, key=True, color=ACCENT, marker="*", markersize=11)
    if np.ndim(x) and np.size(x) <= _MOST_BATCHES_NAMED:
        sheet.name_points(x, y, labels)


def _checked(boundaries: Data) -> FloatArray:
    edges = _data.batch(boundaries, "boundaries", minimum=2).values
    if not (edges[1:] > edges[:-1]).all():
        raise EDAError(spell("{boundaries} must be strictly increasing"))
    return edges


def _window(least: float, lower: float, upper: float, most: float) -> tuple[float, float]:
    """The range to show: all of it, unless long tails would squeeze the middle."""
    reach = _REACH * (upper - lower) or np.inf
    return max(least, lower - reach), min(most, upper + reach)


def _edges(ordered: FloatArray) -> FloatArray:
    """Equal bins of about Freedman and Diaconis's width, which keep step with rounded data."""
    quarter = ordered.size // 4
    lower, upper = ordered[quarter], ordered[-1 - quarter]
    low, high = _window(ordered[0], lower, upper, ordered[-1])
    wanted = (high / 2 - low / 2) / (upper - lower) * np.cbrt(ordered.size)
    count = int(np.clip(np.nan_to_num(wanted), 4, _MOST_BINS))
    distinct = np.unique(ordered[(ordered >= low) & (ordered <= high)])
    step, span = np.diff(distinct).min(initial=np.inf), distinct[-1] - distinct[0]
    if distinct.size < 0.9 * ordered.size and 0 < span / step < 1e4:
        width = step * max(1, round(span / step / count))
        return floats(distinct[0] - step / 2 + width * np.arange((span + step / 2) // width + 2))
    return np.unique(evenly(low, high, count + 1))
