"""Zhan's estimators of the g-and-h distribution."""

import warnings
from typing import Any, Literal, overload

import numpy as np

from ..._base.errors import EDAError, EDAWarning
from ..._base.options import choice, finite
from ..._base.types import Data, FloatArray, NanPolicy
from ..._data.batches import Stack, batch, stack
from .batchwise import MINIMUM_SIZE, batch_name, some_batches
from .fit_results import A_OPTIONS, G_OPTIONS, GAndHFit, GAndHFits, single_fit
from .searches import Settings, estimate, take_quantiles

Model = Literal["gh", "g", "h"]
Selector = Literal["median", "optim", "B.optim", "h.optim"]

_G_GRID = np.minimum(0.01 + 0.005 * np.arange(59), 0.3)
_H_GRID = np.minimum(0.1 + 0.005 * np.arange(41), 0.3)
_DEFAULT_A = {"gh": "optim", "g": "optim", "h": "median"}
_DEFAULT_G = {"gh": "h.optim", "g": "optim", "h": None}
_MAX_GRID = 2000
_BLOCK = 256  # batches whose quantiles are held at one time


@overload
def fit_g_and_h(
    y: Data,
    model: Model = "gh",
    a_select: Selector | None = None,
    g_select: Selector | None = None,
    *,
    rtol: float | None = None,
    g_grid: Data = None,
    h_grid: Data = None,
    axis: None = None,
    nan_policy: NanPolicy = "raise",
) -> GAndHFit: ...


@overload
def fit_g_and_h(
    y: Data,
    model: Model = "gh",
    a_select: Selector | None = None,
    g_select: Selector | None = None,
    *,
    rtol: float | None = None,
    g_grid: Data = None,
    h_grid: Data = None,
    axis: int,
    nan_policy: NanPolicy = "raise",
) -> GAndHFits: ...


def fit_g_and_h(
    y: Data,
    model: Model = "gh",
    a_select: Selector | None = None,
    g_select: Selector | None = None,
    *,
    rtol: float | None = None,
    g_grid: Data = None,
    h_grid: Data = None,
    axis: int | None = None,
    nan_policy: NanPolicy = "raise",
) -> GAndHFit | GAndHFits:
    """Fit a g-and-h distribution to sample quantiles, as the R package TukeyGH77 does.

    Parameters
    ----------
    y : array_like
        At least 4 values.
    model : {"gh", "g", "h"}
        Fit both shape parameters, or g with h = 0, or h with g = 0.
    a_select : str, optional
        How A is chosen between the 45th and 55th percentiles. For the models with g:
        ``"optim"`` (default), which makes the g_p least variable, or ``"median"``. For the
        h model: ``"median"`` (default), or ``"B.optim"`` or ``"h.optim"``, which make the two
        halves of the data agree best on B or on h.
    g_select : str, optional
        How g is chosen between the 40th and 60th percentiles of the g_p: ``"median"``, or by
        agreement of the halves. That is ``"h.optim"`` (default) or ``"B.optim"`` for the gh
        model, and ``"optim"`` (default) for the g model.
    rtol : float, optional
        End each search within this fraction of its interval, such as 1e-8. The fit is then the
        same in any units. By default the searches have R's absolute tolerance, 2**-13, which
        gives the published digits and suits data whose spread is about 1 or more.
    g_grid, h_grid : array_like, optional
        Tail areas between 0 and 0.5 for the g_p, and for the lines that give B and h. By default
        they run from 0.01, and from 0.1, to 0.3 in steps of 0.005.
    axis : int, optional
        Fit each of the samples that lie along this axis.
    nan_policy : {"raise", "omit"}

    Returns
    -------
    GAndHFit, or GAndHFits when `axis` is given

    Warns
    -----
    EDAWarning
        When a negative h is reported as 0, and when R's tolerance is too coarse for the data.

    References
    ----------
    T. Zhan (2025), vignette of TukeyGH77, version 0.2.0.

    Examples
    --------
    >>> import edapac as eda
    >>> fit = eda.fit_g_and_h(eda.datasets.load("zhan-seed54")["x"])
    >>> round(fit.g, 4), round(fit.h, 4)
    (-0.295, 0.1587)
    """
    settings = _settings(model, a_select, g_select, rtol, g_grid, h_grid)
    if axis is not None:
        return _fit_batches(stack(y, axis, nan_policy=nan_policy, minimum=MINIMUM_SIZE), settings)
    sample = batch(y, nan_policy=nan_policy, minimum=MINIMUM_SIZE)
    quantiles = take_quantiles(sample.values[np.newaxis], settings)
    found = estimate(quantiles, settings, lambda _: "y")
    _warn(None, found.h[2], found.coarse, stacklevel=3)
    return single_fit(sample.values.copy(), sample.name, quantiles, settings, found)


def _settings(
    model: str, a_select: Any, g_select: Any, rtol: float | None, g_grid: Data, h_grid: Data
) -> Settings:
    model = choice(model, "model", ("gh", "g", "h"))
    if a_select is None:
        a_select = _DEFAULT_A[model]
    a_select = choice(a_select, f"a_select of the {model} model", A_OPTIONS[model])
    if g_select is None:
        g_select = _DEFAULT_G[model]
    elif model == "h":
        raise EDAError("the h model has g = 0; leave out g_select, or choose another model")
    else:
        g_select = choice(g_select, f"g_select of the {model} model", G_OPTIONS[model])
    if rtol is not None:
        rtol = finite(rtol, "rtol")
        if not 1e-15 <= rtol < 1:
            raise EDAError(f"rtol must be at least 1e-15 and below 1, not {rtol:g}")
    grids = _grid(g_grid, "g_grid", _G_GRID), _grid(h_grid, "h_grid", _H_GRID)
    return Settings(model, a_select, g_select, rtol, *grids)


def _grid(points: Data, name: str, default: FloatArray) -> FloatArray:
    if points is None:
        return default
    grid = np.unique(batch(points, name).values)
    if grid[0] <= 0 or grid[-1] >= 0.5:
        raise EDAError(f"{name} must hold tail areas strictly between 0 and 0.5")
    if grid.size > _MAX_GRID:
        raise EDAError(f"{name} has {grid.size:,} points; the limit is {_MAX_GRID:,}")
    return grid


def _fit_batches(batches: Stack, settings: Settings) -> GAndHFits:
    def fit_block(start: int) -> tuple[Any, ...]:
        quantiles = take_quantiles(batches.values[start : start + _BLOCK], settings)
        found = estimate(quantiles, settings, lambda j: batch_name(batches, start + j))
        return quantiles.sizes, found.a, found.b[2], found.g, found.h[2], found.coarse

    blocks = map(fit_block, range(0, len(batches.values), _BLOCK))
    n, a, b, g, slopes, coarse = map(np.concatenate, zip(*blocks, strict=True))
    _warn(batches, slopes, coarse, stacklevel=4)
    return GAndHFits(
        n=batches.per_batch(n, "n"),
        a=batches.per_batch(a, "a"),
        b=batches.per_batch(b, "b"),
        g=batches.per_batch(g, "g"),
        h=batches.per_batch(np.maximum(slopes, 0), "h"),
        unclipped_h=batches.per_batch(slopes, "unclipped_h"),
        model=settings.model,
        a_select=settings.a_select,
        g_select=settings.g_select,
        _labels=batches.labels,
    )


def _warn(batches: Stack | None, slopes: FloatArray, coarse: Any, stacklevel: int) -> None:
    if coarse.any():
        warnings.warn(
            f"R's absolute tolerance is too coarse for the units of {some_batches(batches, coarse)}"
            ", so the search for A ended early; pass rtol=1e-8 for a fit that is free of units",
            EDAWarning,
            stacklevel=stacklevel,
        )
    negative = slopes < 0
    if negative.any():
        warnings.warn(
            f"h is negative ({slopes[negative][0]:.3g}) for {some_batches(batches, negative)}, "
            "and is clipped to 0 without refitting B; explore_shape allows a negative h",
            EDAWarning,
            stacklevel=stacklevel,
        )
