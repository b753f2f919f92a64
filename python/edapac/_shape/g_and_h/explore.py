"""Hoaglin and Peters's exploration of distribution shape."""

import warnings
from typing import Literal, NamedTuple, overload

import numpy as np

from ..._base.errors import EDAError, EDAWarning
from ..._base.options import choice, whole
from ..._base.spelling import spell
from ..._base.types import Data, FloatArray, NanPolicy
from ..._data.batches import Stack, batch, stack
from ..._data.numbers import as_floats
from ..._fortran import core as fortran
from .batchwise import MINIMUM_SIZE, batch_name, some_batches
from .quantile_table import QuantileTable, from_halves, from_quantiles
from .shape_results import ShapeAnalyses, ShapeAnalysis

SemiSpread = Literal["lower", "upper", "both"]
TailAreas = Literal["depth", "nominal"]

_SIDES = ("lower", "upper", "both")
_MAX_DEGREE = {"g": 3, "h": 2}
_TOO_FEW_FOR_G, _TOO_FEW_FOR_H = 1, 2


class _Model(NamedTuple):
    """The arguments that both Fortran entry points take, in their order."""

    side: int
    given: tuple[bool, bool]
    g: FloatArray
    h: FloatArray


@overload
def explore_shape(
    y: Data = None,
    *,
    p: Data = None,
    lower: Data = None,
    upper: Data = None,
    median: float | None = None,
    g_degree: int = 0,
    h_degree: int = 0,
    g: Data = None,
    h: Data = None,
    semi_spread: SemiSpread = "upper",
    tail_areas: TailAreas = "depth",
    axis: None = None,
    nan_policy: NanPolicy = "raise",
) -> ShapeAnalysis: ...


@overload
def explore_shape(
    y: Data,
    *,
    g_degree: int = 0,
    h_degree: int = 0,
    g: Data = None,
    h: Data = None,
    semi_spread: SemiSpread = "upper",
    tail_areas: TailAreas = "depth",
    axis: int,
    nan_policy: NanPolicy = "raise",
) -> ShapeAnalyses: ...


def explore_shape(
    y: Data = None,
    *,
    p: Data = None,
    lower: Data = None,
    upper: Data = None,
    median: float | None = None,
    g_degree: int = 0,
    h_degree: int = 0,
    g: Data = None,
    h: Data = None,
    semi_spread: SemiSpread = "upper",
    tail_areas: TailAreas = "depth",
    axis: int | None = None,
    nan_policy: NanPolicy = "raise",
) -> ShapeAnalysis | ShapeAnalyses:
    """Describe skewness by g and elongation by h, resistantly (Hoaglin and Peters, 1979).

    The quantile at the Gaussian quantile z is fitted by ``A + B (exp(g z) - 1)/g exp(h z**2/2)``,
    where A is the median, and g and h are constants or polynomials in ``z**2``.

    Parameters
    ----------
    y : array_like, optional
        A sample of at least 4 values, whose letter values are used. With `p`, quantiles.
    p : array_like, optional
        With `y`, the cumulative probabilities of its quantiles: 0.5, and pairs p and 1 - p.
        With `lower` or `upper`, their tail areas, which are at most 0.5.
    lower, upper : array_like, optional
        Instead of `y`, the quantiles at p and at 1 - p. One alone implies symmetry.
    median : float, optional
        The median for `lower` and `upper`, unless they have a row with p = 0.5.
    g_degree, h_degree : int
        The degree in ``z**2`` of g (at most 3) and of h (at most 2).
    g, h : float or sequence of float, optional
        A value, or coefficients from the constant term up, to use instead of fitting.
        ``g=0`` fits an h-distribution, and ``h=0`` a g-distribution.
    semi_spread : {"upper", "lower", "both"}
        Which side of the median gives B and h. ``"both"`` uses the whole spread.
    tail_areas : {"depth", "nominal"}
        The probabilities of a sample's letter values: ``(depth - 1/3)/(n + 1/3)`` as in the
        paper's programs, or 1/4, 1/8, ... as in its exhibits.
    axis : int, optional
        Analyse each of the samples that lie along this axis.
    nan_policy : {"raise", "omit"}

    Returns
    -------
    ShapeAnalysis, or ShapeAnalyses when `axis` is given

    Warns
    -----
    EDAWarning
        When quantiles tied with the median are left out of the fit.

    Examples
    --------
    >>> import edapac as eda
    >>> stable = eda.datasets.load("stable")
    >>> shape = eda.explore_shape(p=stable["p"], upper=stable["x"], median=0, h_degree=1)
    >>> shape.h_coefficients.round(3)
    array([0.111, 0.038])
    """
    side = _SIDES.index(choice(semi_spread, "semi_spread", _SIDES)) + 1
    nominal = choice(tail_areas, "tail_areas", ("depth", "nominal")) == "nominal"
    model = _Model(
        side,
        (g is not None, h is not None),
        _coefficients("g", g, g_degree),
        _coefficients("h", h, h_degree),
    )
    in_halves = lower is not None or upper is not None
    if (y is None) != in_halves or (in_halves and p is None):
        raise EDAError(
            spell("pass a sample y, or quantiles y with {p=}, or {p=} with {lower=} or {upper=}")
        )
    if median is not None and not in_halves:
        raise EDAError(spell("{median=} goes with {lower=} and {upper=}; y has its own median"))
    if p is not None and axis is not None:
        raise EDAError(spell("{axis=} is for samples; explore tables of quantiles one at a time"))

    if axis is not None:
        batches = stack(y, axis, nan_policy=nan_policy, minimum=MINIMUM_SIZE)
        return _explore_batches(batches, nominal, model)
    if in_halves:
        return _explore_table(from_halves(p, lower, upper, median, nan_policy), model)
    if p is not None:
        return _explore_table(from_quantiles(y, p, nan_policy), model)
    sample = batch(y, nan_policy=nan_policy, minimum=MINIMUM_SIZE)
    centre, rows, columns = fortran.letter_pairs(sample.values, nominal)
    table = QuantileTable(centre, columns[:rows, 1], columns[:rows, 2:])
    return _explore_table(table, model, sample.name, sample.values.size, columns[:rows, 0])


def _coefficients(name: str, given: Data, degree: int) -> FloatArray:
    """The caller's coefficients of g or h, or room for those that are to be fitted."""
    degree = whole(degree, f"{name}_degree", 0, _MAX_DEGREE[name])
    if given is None:
        return np.zeros(degree + 1)
    values = np.atleast_1d(as_floats(given, name))
    if values.ndim != 1 or not 1 <= values.size <= 10 or not np.isfinite(values).all():
        raise EDAError(f"{name} must be a finite number, or a sequence of 1 to 10 of them")
    if degree not in (0, values.size - 1):
        raise EDAError(f"pass {name}= to fix {name}, or {name}_degree= to fit it, but not both")
    return values


def _explore_table(
    table: QuantileTable,
    model: _Model,
    name: str | None = None,
    n: int | None = None,
    depths: FloatArray | None = None,
) -> ShapeAnalysis:
    g, h, b, limits, beyond, columns, status = fortran.explore_table(
        table.median, table.pairs, table.p, *model
    )
    z, below, above, g_p, fitted_g, log_spreads, fitted_log_spreads, *fitted = columns.T
    subject = "the table" if n is None else "y"
    ties = int(np.isnan(g_p).sum())
    if status:
        if not table.pairs[-1, 0] < table.pairs[-1, 1]:
            raise EDAError(f"{subject} is constant, so it has no shape")
        raise _failure(status, subject, model, ties)
    if ties and (not model.given[0] or np.isnan(log_spreads).any()):
        warnings.warn(
            f"{ties} of the {z.size} pairs of quantiles of {subject} have a member tied with the "
            "median; the fit leaves out the g_p and spreads that this makes undefined",
            EDAWarning,
            stacklevel=3,
        )
    return ShapeAnalysis(
        a=table.median,
        b=b,
        g_coefficients=g,
        h_coefficients=h,
        increasing_between=(float(limits[0]), float(limits[1])),
        tail_areas_beyond=(float(beyond[0]), float(beyond[1])),
        semi_spread=_SIDES[model.side - 1],
        name=name,
        n=n,
        depths=depths,
        p=table.p,
        z=z,
        lower=table.pairs[:, 0],
        upper=table.pairs[:, 1],
        lower_semi_spreads=below,
        upper_semi_spreads=above,
        g_p=g_p,
        fitted_g=fitted_g,
        log_spreads=log_spreads,
        fitted_log_spreads=fitted_log_spreads,
        fitted_lower=fitted[0],
        fitted_upper=fitted[1],
    )


def _explore_batches(batches: Stack, nominal: bool, model: _Model) -> ShapeAnalyses:
    sizes, a, b, g, h, limits, ties, status = fortran.explore_batches(
        batches.values.T, nominal, *model
    )
    if status.any():
        first = int(np.flatnonzero(status)[0])
        raise _failure(status[first], batch_name(batches, first), model, ties[first])
    if ties.any():
        warnings.warn(
            f"in {some_batches(batches, ties)}, letter values are tied with the median; the fit "
            "leaves out the g_p and spreads that this makes undefined",
            EDAWarning,
            stacklevel=3,
        )
    return ShapeAnalyses(
        n=batches.per_batch(sizes, "n"),
        a=batches.per_batch(a, "a"),
        b=batches.per_batch(b, "b"),
        g=batches.per_batch(g[0], "g"),
        h=batches.per_batch(h[0], "h"),
        g_coefficients=g.T.reshape(*batches.shape, -1),
        h_coefficients=h.T.reshape(*batches.shape, -1),
        increasing_between=limits.T.reshape(*batches.shape, 2),
        semi_spread=_SIDES[model.side - 1],
        _labels=batches.labels,
    )


def _failure(status: int, subject: str, model: _Model, ties: int) -> EDAError:
    if status not in (_TOO_FEW_FOR_G, _TOO_FEW_FOR_H):
        remedy = "check the given g and h" if any(model.given) else "rescale it, or lower a degree"
        return EDAError(f"the fit to {subject} is beyond the range of 64-bit floats; {remedy}")
    if status == _TOO_FEW_FOR_G:
        name, degree, needed = "g", model.g.size - 1, model.g.size
    elif model.given[1]:
        name, degree, needed = "B", 0, 1
    else:
        name, degree, needed = "h", model.h.size - 1, model.h.size + 1
    cause = "too many values tied with its median" if ties else "too few values"
    remedy = f"lower {name}_degree" if degree else "give more distinct values"
    if name != "B":
        remedy += f", or fix {name} with {name}="
    pairs = "1 pair" if needed == 1 else f"{needed} pairs"
    return EDAError(
        f"{subject} has {cause}: fitting {name} takes {pairs} of quantiles that differ from "
        f"the median; {remedy}"
    )
