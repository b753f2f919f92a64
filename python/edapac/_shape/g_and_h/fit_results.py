"""The results of `fit_g_and_h`, and their displays."""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ... import _data, _text
from ..._base.types import FloatArray, IntArray, Labelled
from ..._fortran import core as fortran
from ..._result import result
from ..estimates import Estimate, Positions
from ..threads import in_blocks
from .settings import A_OPTIONS, G_OPTIONS, Settings

_MODEL_NAMES = {"gh": "g-and-h", "g": "g", "h": "h"}
LOWER, UPPER, BOTH = range(3)  # the halves of the data that give B and h


class Found(NamedTuple):
    """What Fortran finds, with the batches along the last axis of each."""

    a: FloatArray
    g: FloatArray
    b: FloatArray  # from the lower half, the upper half, and both
    h: FloatArray  # likewise, and not clipped
    intervals: FloatArray  # (end, A or g)
    g_p_sd: FloatArray
    used: IntArray  # how many points of the grids for g and for h
    coarse: IntArray  # whether the tolerance was too wide for the search for A
    statuses: IntArray


def estimate(batch: _data.Batch, settings: Settings) -> Found:
    """Fit each batch."""
    options = settings.for_fortran
    return Found(*in_blocks(fortran.fit_g_and_h_batches, batch.values, batch.ends, options=options))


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


class _Constants(Estimate):
    """What one fit and many have in common."""

    n: Labelled
    a: Labelled
    b: Labelled
    g: Labelled
    h: Labelled
    model: str
    a_select: str
    g_select: str | None

    _method = "quantiles"

    def _members(self) -> FloatArray:
        return np.stack([self.g, self.h, self.a, self.b], axis=-1)

    def _constants(self) -> dict[str, Labelled]:
        return {name: getattr(self, name) for name in ("n", "a", "b", "g", "h", "unclipped_h")}

    def _summary(self) -> tuple[str, dict[str, Labelled]]:
        options = f"A: {self.a_select}" + (f", g: {self.g_select}" if self.g_select else "")
        title = f"Fit of the {_MODEL_NAMES[self.model]} model to each batch ({options})"
        return title, {"n": self.n, "A": self.a, "B": self.b, "g": self.g, "h": self.h}


@result
class GAndHFit(_Constants):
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
        Where A and g are sought. The second, like `p`, `g_p` and `g_p_sd`, is None in the h model.
    g_p_sd : float
        The standard deviation of `g_p`; NaN if there is only one.
    goodness : Goodness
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
    g_p_sd: float | None
    _halves: tuple[list[float], list[float]]  # B, and h, from the lower half, the upper and both
    _used: dict[str, int]  # how many points of the grids for "g" and for "h"
    _sample: _data.Batch
    _settings: Settings

    _derived = ("p", "g_p", "lower_line", "upper_line", "whole_line")

    @classmethod
    def _of(cls, sample: _data.Batch, settings: Settings, found: Found, k: int) -> "GAndHFit":
        """The fit of the batch that is number `k` in `found`."""
        b, h, has_g = found.b[:, k].tolist(), found.h[:, k].tolist(), "g" in settings.model
        a_interval, g_interval = map(tuple, found.intervals[:, :, k].T.tolist())
        return cls(
            a=found.a.item(k),
            b=b[BOTH],
            g=found.g.item(k),
            h=max(0.0, h[BOTH]),
            unclipped_h=h[BOTH],
            model=settings.model,
            a_select=settings.a_select,
            g_select=settings.g_select,
            name=sample.name,
            n=sample.values.size,
            a_interval=a_interval,
            g_interval=g_interval if has_g else None,
            g_p_sd=found.g_p_sd.item(k) if has_g else None,
            _halves=(b, h),
            _used=dict(zip("gh", found.used[:, k].tolist(), strict=True)),
            _sample=sample,
            _settings=settings,
        )

    @property
    def p(self) -> FloatArray | None:
        """The tail areas of the grid for g, less those lost to ties."""
        return self._settings.g_grid[: self._used["g"]].copy() if "g" in self.model else None

    @property
    def g_p(self) -> FloatArray | None:
        """The g of each of `p`, at this A."""
        return self._points[0][: self._used["g"]] if "g" in self.model else None

    @cached_property
    def lower_line(self) -> SpreadLine:
        """The line for the lower half of the data."""
        return self._line(LOWER)

    @cached_property
    def upper_line(self) -> SpreadLine:
        """The line for the upper half of the data."""
        return self._line(UPPER)

    @cached_property
    def whole_line(self) -> SpreadLine:
        """The line for both halves, which gives `b` and `h`."""
        if "h" in self.model:
            return self._line(BOTH)
        lower, upper = self.lower_line, self.upper_line
        x, y = np.append(lower.x, upper.x[::-1]), np.append(lower.y, upper.y[::-1])
        return SpreadLine(x, y, 0.0, self.b, self.b, 0.0)

    @cached_property
    def _points(self) -> tuple[FloatArray, FloatArray, FloatArray]:
        return fortran.g_and_h_points(self._sample.values, *self._settings.for_fortran)

    def _line(self, side: int) -> SpreadLine:
        _, x, y = self._points
        b, h = (constants[side] for constants in self._halves)
        rows = slice(self._used["h" if "h" in self.model else "g"])
        line = (math.log(b) if b else -math.inf, h) if "h" in self.model else (0.0, b)
        return SpreadLine(x[rows, side], y[rows, side], *line, b, h)

    @cached_property
    def quantiles(self) -> FloatArray:
        """The sample, sorted."""
        return np.sort(self._sample.values)

    @cached_property
    def fitted_quantiles(self) -> FloatArray:
        """The fitted value of each of `quantiles`; the i-th is at about (i - 1/3)/(n + 1/3)."""
        p = fortran.plotting_positions(self.n, Positions.HOAGLIN_AND_PETERS)
        return fortran.shape_quantiles(p, self.a, self.b, [self.g], [self.h])[1]

    @cached_property
    def a_choices(self) -> dict[str, "GAndHFit"]:
        """The fit under each `a_select` of its model, to compare them. None of them warns."""
        other = self._settings._replace
        return {option: self._refit(other(a_select=option)) for option in A_OPTIONS[self.model]}

    @cached_property
    def g_choices(self) -> dict[str, "GAndHFit"]:
        """The fit under each `g_select` of its model, at this A. Empty in the h model."""
        other = self._settings._replace
        return {option: self._refit(other(g_select=option)) for option in G_OPTIONS[self.model]}

    def _refit(self, settings: Settings) -> "GAndHFit":
        found = estimate(self._sample, settings)
        self._sample.check(found.statuses, remedy="rescale or re-express the data")
        return self._of(self._sample, settings, found, 0)

    def _columns(self) -> dict[str, Labelled]:
        p = fortran.plotting_positions(self.n, Positions.HOAGLIN_AND_PETERS)
        return {"p": p, "quantile": self.quantiles, "fitted_quantile": self.fitted_quantiles}

    def _render(self) -> str:
        subject = f"{self.n:,} values"
        if self.name is not None:
            subject = f"{_text.label(self.name)} ({subject})"
        title = f"Fit of the {_MODEL_NAMES[self.model]} model to {subject}{self._unit()}"
        digits = _text.digits_to_resolve(self.a, self.b / 100)
        b_halves, h_halves = (
            f"lower half {_text.number(lower, 4)}, upper half {_text.number(upper, 4)}"
            for lower, upper, _ in self._halves
        )
        rows = [
            (f"A = {_text.number(self.a, digits)}", _how(self.a_select, self.a_interval, digits)),
            (f"B = {_text.number(self.b)}", b_halves),
            (f"g = {_text.number(self.g)}", _how(self.g_select, self.g_interval, 6)),
            (f"h = {_text.number(self.h)}", h_halves if "h" in self.model else "fixed"),
        ]
        notes = [
            f"Only {self._used[letter]} of the {grid.size} points of the grid for {letter} "
            "lie outside the middle fifth of the data."
            for letter, grid in (("g", self._settings.g_grid), ("h", self._settings.h_grid))
            if letter in self.model and self._used[letter] < grid.size
        ]
        if self.unclipped_h < 0:
            slope = _text.number(self.unclipped_h, 4)
            notes.insert(0, f"The fitted h, {slope}, is negative and is clipped to 0.")
        return "\n".join([title, "", *_text.grid(rows, left=2, gap=4), *(notes and ["", *notes])])


@result
class GAndHFits(_Constants):
    """The g-and-h distributions fitted to many samples.

    Attributes
    ----------
    n, a, b, g, h, unclipped_h : ndarray or Series
        As in `GAndHFit`, with the shape of the data less the axis.
    model, a_select : str
    g_select : str or None
    goodness : Goodness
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
    _sample: _data.Batch


def _how(option: str | None, interval: tuple[float, float] | None, digits: int) -> str:
    """How A or g was chosen."""
    if option is None or interval is None or option == "median":
        return option or "fixed"
    low, high = (_text.number(end, digits - 2) for end in interval)
    return f"{option}, sought from {low} to {high}"
