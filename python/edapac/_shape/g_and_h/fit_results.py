"""The results of `fit_g_and_h`, and their displays."""

import math
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from ... import _text
from ..._base.types import FloatArray, Labelled
from ..._fortran import core as fortran
from ..._result import TabularResult, result
from .batchwise import batch_table
from .searches import Estimates, Quantiles, Settings, estimate

A_OPTIONS = {
    "gh": ("median", "optim"),
    "g": ("median", "optim"),
    "h": ("median", "B.optim", "h.optim"),
}
G_OPTIONS = {"gh": ("median", "B.optim", "h.optim"), "g": ("median", "optim"), "h": ()}

_MODEL_NAMES = {"gh": "g-and-h", "g": "g", "h": "h"}


@result
class SpreadLine:
    """The points and the least-squares line that give B and h for one half of the data, or both.

    Attributes
    ----------
    x, y : ndarray
        In the models with h: ``z**2/2``, and the logarithm of the spread adjusted for g.
        In the g model: ``(exp(g z) - 1)/g``, and the quantile less A.
    intercept, slope : float
        ln B and h; in the g model, 0 and B.
    b, h : float
        This h is not clipped at 0.
    """

    x: FloatArray
    y: FloatArray
    intercept: float
    slope: float
    b: float
    h: float


@result
class GAndHFit(TabularResult):
    """A g-and-h distribution fitted to a sample. As a table, it holds the points of a Q-Q plot.

    Attributes
    ----------
    a, b, g, h : float
        Location, scale, skewness and elongation.
    unclipped_h : float
        The fitted slope. When it is negative, `h` is 0.
    model, a_select : str
    g_select : str or None
    name : str or None
    n : int
    a_interval, g_interval : (float, float)
        Where A and g are sought. The second, and the next three, are None in the h model.
    p, g_p : ndarray
        The tail areas of the grid for g, less those lost to ties, and the g of each at this A.
    g_p_sd : float
        The standard deviation of `g_p`; NaN if there is only one.
    lower_line, upper_line, whole_line : SpreadLine
        The lower half, the upper half, and both together, which give `b` and `h`.
    """

    a: float
    b: float
    g: float
    h: float
    unclipped_h: float
    model: str
    a_select: str
    g_select: str | None
    name: str | None
    n: int
    a_interval: tuple[float, float]
    g_interval: tuple[float, float] | None
    p: FloatArray | None
    g_p: FloatArray | None
    g_p_sd: float | None
    lower_line: SpreadLine
    upper_line: SpreadLine
    whole_line: SpreadLine
    _data: FloatArray
    _quantiles: Quantiles
    _settings: Settings

    @property
    def distribution(self) -> Any:
        """The fit as a frozen `g_and_h` distribution of SciPy."""
        return _distribution(self.a, self.b, self.g, self.h)

    @cached_property
    def quantiles(self) -> FloatArray:
        """The sample, sorted."""
        return np.sort(self._data)

    @cached_property
    def fitted_quantiles(self) -> FloatArray:
        """The fitted value of each of `quantiles`; the i-th is at about (i - 1/3)/(n + 1/3)."""
        p = fortran.shape_positions(self.n)
        fitted: FloatArray = fortran.shape_quantiles(p, self.a, self.b, [self.g], [self.h])[1]
        return fitted

    @cached_property
    def a_choices(self) -> dict[str, "GAndHFit"]:
        """The fit under each `a_select` of its model, to compare them. None of them warns."""
        return {option: self._refit(a_select=option) for option in A_OPTIONS[self.model]}

    @cached_property
    def g_choices(self) -> dict[str, "GAndHFit"]:
        """The fit under each `g_select` of its model, at this A. Empty in the h model."""
        return {option: self._refit(g_select=option) for option in G_OPTIONS[self.model]}

    def _refit(self, **changes: Any) -> "GAndHFit":
        settings = replace(self._settings, **changes)
        found = estimate(self._quantiles, settings, lambda _: "y")
        return single_fit(self._data, self.name, self._quantiles, settings, found)

    def _columns(self) -> dict[str, Any]:
        p = fortran.shape_positions(self.n)
        return {"p": p, "quantile": self.quantiles, "fitted_quantile": self.fitted_quantiles}

    def _render(self) -> str:
        subject = f"{self.n:,} values"
        if self.name is not None:
            subject = f"{_text.label(self.name)} ({subject})"
        # Enough digits to place A within the spread, however far the data lie from zero.
        digits = 6 + min(11, max(0, round(math.log10(abs(self.a) or self.b) - math.log10(self.b))))
        details = {
            "A": _interval(self.a_select, self.a_interval, digits),
            "B": _halves(self.lower_line.b, self.upper_line.b),
            "g": _interval(self.g_select, self.g_interval, 6) or "fixed",
            "h": _halves(self.lower_line.h, self.upper_line.h) if "h" in self.model else "fixed",
        }
        values = [_text.number(self.a, digits), *map(_text.number, (self.b, self.g, self.h))]
        rows = [
            [f"{name} = {value}", detail]
            for (name, detail), value in zip(details.items(), values, strict=True)
        ]
        title = f"Fit of the {_MODEL_NAMES[self.model]} model to {subject}"
        notes = self._notes()
        return "\n".join([title, "", *_text.grid(rows, left=2, gap=4), *(notes and ["", *notes])])

    def _notes(self) -> list[str]:
        notes = []
        if self.unclipped_h < 0:
            notes.append(f"The fitted h, {self.unclipped_h:.4g}, is negative and is clipped to 0.")
        for letter, grid in (("g", self._quantiles.g_grid), ("h", self._quantiles.h_grid)):
            if letter in self.model and grid.kept[0] < grid.p.size:
                notes.append(
                    f"Only {grid.kept[0]} of the {grid.p.size} points of the grid for {letter} "
                    "lie outside the middle fifth of the data."
                )
        return notes


@result
class GAndHFits(TabularResult):
    """The g-and-h distributions fitted to many samples.

    Attributes
    ----------
    n, a, b, g, h, unclipped_h : ndarray or Series
        As in `GAndHFit`, with the shape of the data less the axis.
    model, a_select : str
    g_select : str or None
    """

    n: Labelled
    a: Labelled
    b: Labelled
    g: Labelled
    h: Labelled
    unclipped_h: Labelled
    model: str
    a_select: str
    g_select: str | None
    _labels: Any

    @property
    def distribution(self) -> Any:
        """The fits as one frozen `g_and_h` distribution with array parameters."""
        return _distribution(*map(np.asarray, (self.a, self.b, self.g, self.h)))

    def _columns(self) -> dict[str, Any]:
        names = ("n", "a", "b", "g", "h", "unclipped_h")
        return {name: np.ravel(getattr(self, name)) for name in names}

    def _index(self) -> Any:
        return self._labels

    def _render(self) -> str:
        columns = dict(zip("nABgh", self._columns().values(), strict=False))
        options = f"A: {self.a_select}" + (f", g: {self.g_select}" if self.g_select else "")
        title = f"Fit of the {_MODEL_NAMES[self.model]} model to each batch ({options})"
        return "\n".join([title, "", *batch_table(columns, np.shape(self.a), self._labels)])


def single_fit(
    data: FloatArray, name: str | None, quantiles: Quantiles, settings: Settings, found: Estimates
) -> GAndHFit:
    """The result for a block of one batch."""
    has_g = "g" in settings.model
    kept = quantiles.g_grid.kept[0]
    low, high = quantiles.medians[0] + quantiles.units[0] * quantiles.a_bands[:, 0]
    lower, upper, whole = _spread_lines(quantiles, found, "h" in settings.model)
    return GAndHFit(
        a=float(found.a[0]),
        b=whole.b,
        g=float(found.g[0]) + 0.0,
        h=max(0.0, whole.h),
        unclipped_h=whole.h,
        model=settings.model,
        a_select=settings.a_select,
        g_select=settings.g_select,
        name=name,
        n=data.size,
        a_interval=(float(low), float(high)),
        g_interval=(float(found.g_bands[0, 0]), float(found.g_bands[2, 0])) if has_g else None,
        p=quantiles.g_grid.p[:kept].copy() if has_g else None,
        g_p=found.g_p[:kept, 0] if has_g else None,
        g_p_sd=float(found.g_p_sd[0]) if has_g else None,
        lower_line=lower,
        upper_line=upper,
        whole_line=whole,
        _data=data,
        _quantiles=quantiles,
        _settings=settings,
    )


def _spread_lines(quantiles: Quantiles, found: Estimates, has_h: bool) -> list[SpreadLine]:
    grid = quantiles.h_grid if has_h else quantiles.g_grid
    kept = grid.kept[0]
    x, y = fortran.grid_points(
        has_h, grid.z[:kept], grid.pairs[:kept, :, 0], quantiles.units[0], found.shifts[0],
        found.g[0],
    )  # fmt: skip
    sides = zip(x.T, y.T, found.b[:, 0].tolist(), found.h[:, 0].tolist(), strict=True)
    if has_h:
        return [SpreadLine(u, v, math.log(b) if b else -math.inf, h, b, h) for u, v, b, h in sides]
    lower, upper, whole = (SpreadLine(u, v, 0.0, b, b, h) for u, v, b, h in sides)
    pooled = np.append(lower.x, upper.x[::-1]), np.append(lower.y, upper.y[::-1])
    return [lower, upper, replace(whole, x=pooled[0], y=pooled[1])]


def _distribution(a: Any, b: Any, g: Any, h: Any) -> Any:
    from ..distributions.families import g_and_h

    return g_and_h(g, h, loc=a, scale=b)


def _interval(option: str | None, interval: tuple[float, float] | None, digits: int) -> str:
    if option is None or interval is None or option == "median":
        return option or ""
    low, high = (_text.number(end, digits - 2) for end in interval)
    return f"{option}, sought from {low} to {high}"


def _halves(lower: float, upper: float) -> str:
    return f"lower half {_text.number(lower, 4)}, upper half {_text.number(upper, 4)}"
