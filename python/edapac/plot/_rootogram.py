"""Histograms and rootograms."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from .. import _text
from .._base.options import flag
from .._base.types import FloatArray
from ._colors import ACCENT, GREY
from ._registry import picture
from ._sheet import MOST_BARS, Scale, Sheet, categories, evenly, figures, floats, measured, short

if TYPE_CHECKING:
    from .._techniques.rootogram import Rootogram

_MOST_MARKED_BINS = 60

# The height of the fit, from counts and their widths.
_Height = Callable[[FloatArray, FloatArray | float], FloatArray]


class _Bins(NamedTuple):
    """The bins that are drawn."""

    edges: FloatArray
    widths: FloatArray
    counts: FloatArray
    fitted: FloatArray

    @property
    def middles(self) -> FloatArray:
        return self.edges[:-1] / 2 + self.edges[1:] / 2

    @property
    def are_equal(self) -> bool:
        return bool(np.allclose(self.widths, self.widths[0], rtol=1e-6, atol=0))


def _roots(counts: FloatArray, widths: FloatArray | float) -> FloatArray:
    return np.sqrt(counts) / np.sqrt(widths)


def _shown_ends(fit: Rootogram) -> list[bool]:
    """Whether each open bin is drawn, as wide as its neighbour: if it is a class like the rest."""
    if fit._bins.values is not None or not fit._bins.has_scale:
        return [True, True]
    holds_whole_numbers = (fit.boundaries % 1 == 0.5).all() and (np.diff(fit.boundaries) == 1).all()
    return [bool(holds_whole_numbers and count) for count in floats(fit.counts)[[0, -1]]]


def _bins(fit: Rootogram) -> _Bins:
    first, last = _shown_ends(fit)
    edges = np.pad(fit.boundaries, (int(first), int(last)), mode="reflect", reflect_type="odd")
    shown = slice(0 if first else 1, None if last else -1)
    return _Bins(edges, np.diff(edges), floats(fit.counts)[shown], floats(fit.fitted)[shown])


def _name(fit: Rootogram, otherwise: str) -> str:
    """What was counted."""
    index = fit._bins.index
    return short(index.name if index and fit._bins.values is not None else fit.name, otherwise)


def _sheet(fit: Rootogram, label: str) -> tuple[Sheet, _Bins]:
    """A sheet whose title owns up to any counts in the open bins, which have no true width."""
    bins, values = _bins(fit), fit._bins.values
    if not fit._bins.has_scale:
        if fit._bins.labels is None:
            return Sheet(Scale("Bin", whole=True), Scale(label)), bins
        named = categories(list(fit._bins.labels), short(fit._bins.index.name, "Bin"))
        return Sheet(named, Scale(label)), bins._replace(edges=bins.edges - bins.middles[0])
    sheet = Sheet(measured(_name(fit, "Value"), fit._bins.unit), Scale(label))
    if values is not None:
        sheet.x.whole = not (values % 1).any()
        return sheet, bins
    ends = zip(
        floats(fit.counts)[[0, -1]], ("below", "above"), fit.boundaries[[0, -1]], strict=True
    )
    if held := [f"{figures(n, 7)} {side} {figures(edge, 7)}" for n, side, edge in ends if n]:
        where = "In the open end bins" if any(_shown_ends(fit)) else "Not shown, in open bins"
        sheet.title = f"{where}: {' and '.join(held)}"
    return sheet, bins


def _root_label(fit: Rootogram) -> str:
    return "Square root of count" + ("" if (_bins(fit).widths == 1).all() else " per unit of width")


def _add_fit(sheet: Sheet, fit: Rootogram, bins: _Bins, height: _Height) -> None:
    """Draw the Gaussian curve, or join other fitted counts."""
    if not fit._is_gaussian or fit.mean is None or fit.sd is None:
        name, tops = fit._model.title or "fitted", height(bins.fitted, bins.widths)
        marker = "o" if tops.size <= _MOST_MARKED_BINS else None
        sheet.line(name, bins.middles, tops, key=True, color=ACCENT, marker=marker, markersize=3)
        return
    low, high = bins.edges[[0, -1]]
    near = (fit.mean + fit.sd * np.linspace(-5, 5, 201)).clip(low, high)
    x = np.unique(np.r_[evenly(low, high, 201), near])
    per_sd = fit.total * np.exp(-((x / fit.sd - fit.mean / fit.sd) ** 2) / 2) / np.sqrt(2 * np.pi)
    name = f"Gaussian curve: mean {figures(fit.mean, 5)}, standard deviation {figures(fit.sd)}"
    sheet.line(name, x, height(per_sd, fit.sd), key=True, color=ACCENT)


def _add_guides(sheet: Sheet, bins: _Bins) -> None:
    """Mark where a rootogram residual is large: 1 / sqrt(width) on either side of zero."""
    sheet.level("zero", 0, color="black")
    x, heights = np.repeat(bins.edges, 2)[1:-1], np.repeat(1 / np.sqrt(bins.widths), 2)
    for sign in (1, -1):
        sheet.line("guide", x, sign * heights, color=GREY, linewidth=0.8, linestyle="--")


@picture("Rootogram", "suspended")
def suspended(fit: Rootogram, *, curve: bool = True) -> Sheet:
    """The bars stand on the fit, which hangs below the axis, so their tops are the residuals."""
    sheet, bins = _sheet(fit, _root_label(fit))
    bases = -_roots(bins.fitted, bins.widths)
    tops = bases + _roots(bins.counts, bins.widths)
    sheet.bars("roots", bins.edges, tops, bases)
    if tops.size <= MOST_BARS:
        x = np.column_stack([bins.edges[:-1], bins.edges[1:]])[:, [0, 1, 1, 0]]
        sheet.add("areas", "residuals", x, np.outer(tops, [0, 0, 1, 1]), color=ACCENT, shade=0.7)
    _add_guides(sheet, bins)
    if flag(curve, "curve"):
        _add_fit(sheet, fit, bins, lambda counts, widths: -_roots(counts, widths))
    return sheet


@picture("Rootogram", "rootogram")
def rootogram(fit: Rootogram, *, curve: bool = True) -> Sheet:
    sheet, bins = _sheet(fit, _root_label(fit))
    sheet.bars("roots", bins.edges, _roots(bins.counts, bins.widths))
    if flag(curve, "curve"):
        _add_fit(sheet, fit, bins, _roots)
    return sheet


@picture("Rootogram", "histogram")
def histogram(fit: Rootogram, *, curve: bool = True) -> Sheet:
    """Counts, or for unequal bins counts per unit of width."""
    sheet, bins = _sheet(fit, "Count")
    unit = bins.widths[0] if bins.are_equal else 1.0
    if bins.are_equal:
        sheet.y.whole = bool((bins.counts % 1 == 0).all())
    else:
        sheet.y.label = "Count per unit of width"
    sheet.bars("counts", bins.edges, bins.counts if bins.are_equal else bins.counts / bins.widths)
    if flag(curve, "curve"):
        _add_fit(sheet, fit, bins, lambda counts, widths: counts * (unit / widths))
    return sheet


@picture("Rootogram", "residuals")
def residuals(fit: Rootogram) -> Sheet:
    sheet, bins = _sheet(fit, "Rootogram residual")
    heights = _roots(bins.counts, bins.widths) - _roots(bins.fitted, bins.widths)
    sheet.bars("residuals", bins.edges, heights)
    _add_guides(sheet, bins)
    return sheet


@picture("Rootogram", "double-root")
def double_root_residuals(fit: Rootogram) -> Sheet:
    """A bar for every bin, the open ones too, as in the printed display."""
    count = len(fit.counts)
    names = fit._bin_names()[1:] or range(1, count + 1)
    label = _text.with_unit(_name(fit, "Bin"), fit._bins.unit) if fit._bins.has_scale else "Bin"
    sheet = Sheet(categories(names, label), Scale("Double-root residual"))
    sheet.bars("residuals", np.arange(count + 1) - 0.5, floats(fit.double_root_residuals))
    sheet.level("zero", 0, color="black")
    for guide in (-2, 2):
        sheet.level("guide", guide, linestyle="--")
    return sheet
