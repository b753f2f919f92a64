"""Zhan's estimators for a block of batches: Fortran's criteria under SciPy's minimiser."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._base.errors import EDAError
from ..._base.types import BoolArray, FloatArray, IntArray
from ..._fortran import core as fortran

#: The absolute tolerance of R's `optimize`, on which the published digits depend.
PACKAGE_TOLERANCE = 2.0**-13

_G_P_SCATTER, _SCALE_GAP, _INTERCEPT_GAP, _SLOPE_GAP = 1, 2, 3, 4
_A_CRITERIA = {"optim": _G_P_SCATTER, "B.optim": _INTERCEPT_GAP, "h.optim": _SLOPE_GAP}
_G_CRITERIA = _A_CRITERIA | {"optim": _SCALE_GAP}


@dataclass(frozen=True, eq=False)
class Settings:
    """The checked options of a fit."""

    model: str
    a_select: str
    g_select: str | None
    rtol: float | None
    g_grid: FloatArray
    h_grid: FloatArray


@dataclass(frozen=True, eq=False)
class Grid:
    """Quantiles as (point, lower or upper, batch). A batch uses its first `kept` points."""

    p: FloatArray
    z: FloatArray
    pairs: FloatArray
    kept: IntArray


@dataclass(frozen=True, eq=False)
class Quantiles:
    """All that the estimators need of the data. Quantiles count `units` from the `medians`."""

    sizes: IntArray
    medians: FloatArray
    units: FloatArray
    a_bands: FloatArray
    g_grid: Grid
    h_grid: Grid


@dataclass(frozen=True, eq=False)
class Estimates:
    """The fits, a batch to a column. `b` and `h` have rows for the lower half, upper and both."""

    shifts: FloatArray  # A, on the scale of the quantiles
    a: FloatArray
    g: FloatArray
    b: FloatArray
    h: FloatArray
    coarse: BoolArray  # where the tolerance was too wide for the search for A
    g_p: Any
    g_p_sd: Any
    g_bands: Any


def take_quantiles(rows: FloatArray, settings: Settings) -> Quantiles:
    """The quantiles of each row. A point of a grid must lie beyond those at 0.4 and 0.6."""
    p = np.unique(np.concatenate([settings.g_grid, settings.h_grid, [0.4, 0.45]]))
    z, sizes, medians, units, pairs = fortran.grid_pairs(rows.T, p)
    shoulders, a_bands = pairs[p.searchsorted([0.4, 0.45])]
    beyond = (pairs[:, 0] < shoulders[0]) & (pairs[:, 1] > shoulders[1])

    def grid(points: FloatArray) -> Grid:
        at = p.searchsorted(points)
        return Grid(points, z[at], np.asfortranarray(pairs[at]), beyond[at].sum(0, dtype=np.int32))

    return Quantiles(sizes, medians, units, a_bands, grid(settings.g_grid), grid(settings.h_grid))


def estimate(quantiles: Quantiles, settings: Settings, name: Callable[[int], str]) -> Estimates:
    """Settle A, then g, then B and h. `name` says how an error refers to a batch."""
    has_g, has_h = "g" in settings.model, "h" in settings.model
    if has_g:
        _require(quantiles.g_grid, "g_grid", 2 if settings.a_select == "optim" else 1, name)
    if has_h:
        _require(quantiles.h_grid, "h_grid", 2, name)
    shifts, coarse = _choose_a(quantiles, settings)

    lines = quantiles.h_grid if has_h else quantiles.g_grid
    g, g_p, g_p_sd, g_bands = np.zeros_like(shifts), None, None, None
    if has_g:
        grid = quantiles.g_grid
        g_p, g_p_sd, g_bands = fortran.grid_g_p(grid.z, grid.pairs, grid.kept, shifts)
        g = _choose_g(lines, shifts, g_bands, settings)
    b, h = fortran.grid_lines(has_h, lines.z, lines.pairs, lines.kept, quantiles.units, shifts, g)

    usable = (b[2] > 0) & np.isfinite(b[2]) & np.isfinite(h[2])
    if not usable.all():
        raise EDAError(
            f"the fit to {name(int(usable.argmin()))} is beyond the range of 64-bit floats; "
            "rescale or re-express the data"
        )
    a = quantiles.medians + quantiles.units * shifts
    return Estimates(shifts, a, g, b, h, coarse, g_p, g_p_sd, g_bands)


def _require(grid: Grid, option: str, needed: int, name: Callable[[int], str]) -> None:
    possible = int((grid.p < 0.4).sum())
    if possible < needed:
        raise EDAError(f"{option} needs at least {needed} of its points below 0.4")
    if grid.kept.min() >= needed:
        return
    first = int((grid.kept < needed).argmax())
    raise EDAError(
        f"{name(first)} is constant or has too many ties: only {grid.kept[first]} of the "
        f"{possible} pairs of quantiles of {option} lie strictly outside its 40th and 60th "
        f"percentiles, and the fit needs {needed}; try explore_shape, or a grid further out"
    )


def _choose_a(quantiles: Quantiles, settings: Settings) -> tuple[FloatArray, BoolArray]:
    shifts = np.zeros_like(quantiles.medians)
    if settings.a_select == "median":
        return shifts, np.zeros(shifts.size, bool)
    grid = quantiles.h_grid if settings.model == "h" else quantiles.g_grid
    which, (lows, highs) = _A_CRITERIA[settings.a_select], quantiles.a_bands
    origins = quantiles.medians / quantiles.units
    # The intervals are under 4 units wide, so a wider tolerance would change nothing.
    tolerances = PACKAGE_TOLERANCE / np.maximum(quantiles.units, PACKAGE_TOLERANCE / 16)
    for j, kept in enumerate(grid.kept.tolist()):
        shifts[j] = _minimise(
            _criterion(which, grid.z, grid.pairs[:, :, j], kept, g=0.0),
            (lows[j], highs[j]),
            origins[j],
            tolerances[j],
            settings.rtol,
        )
    # Brent's method adds to its tolerance a multiple of the distance from zero.
    resolution = tolerances + 3 * 2.0**-26 * np.abs(origins)
    return shifts, (settings.rtol is None) & (lows < highs) & (32 * resolution > highs - lows)


def _choose_g(grid: Grid, shifts: FloatArray, bands: FloatArray, settings: Settings) -> FloatArray:
    lows, medians, highs = bands
    g: FloatArray = medians.copy()
    if settings.g_select in _G_CRITERIA:
        which = _G_CRITERIA[settings.g_select]
        for j, kept in enumerate(grid.kept.tolist()):
            criterion = _criterion(which, grid.z, grid.pairs[:, :, j], kept, a=shifts[j])
            g[j] = _minimise(criterion, (lows[j], highs[j]), 0.0, PACKAGE_TOLERANCE, settings.rtol)
    return g


def _criterion(*arguments: Any, a: float | None = None, g: float | None = None) -> Any:
    """A criterion as a function of whichever of A and g is not given."""
    if a is None:
        return lambda a: fortran.grid_criterion(*arguments, a, g)
    return lambda g: fortran.grid_criterion(*arguments, a, g)


def _minimise(
    criterion: Callable[[float], float],
    interval: tuple[float, float],
    origin: float,
    tolerance: float,
    rtol: float | None,
) -> float:
    """Search as R does on the interval moved to `origin`, or with `rtol` on its fractions."""
    low, high = map(float, interval)
    if low == high:
        return low
    from scipy.optimize import minimize_scalar

    if rtol is None:
        start, stretch, bounds = -float(origin), 1.0, (origin + low, origin + high)
    else:
        start, stretch, bounds, tolerance = (low + high) / 2, high - low, (-0.5, 0.5), rtol

    def place(x: float) -> float:
        return min(max(start + stretch * float(x), low), high)

    with np.errstate(all="ignore"):
        found = minimize_scalar(
            lambda x: criterion(place(x)),
            bounds=bounds,
            method="bounded",
            options={"xatol": tolerance, "disp": 0},
        )
    return place(found.x)
