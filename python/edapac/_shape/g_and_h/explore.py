"""Hoaglin and Peters's exploration of distribution shape."""

from typing import Literal, NamedTuple

import numpy as np

from ... import _data
from ..._base import status
from ..._base.errors import EDAError
from ..._base.options import choice, whole
from ..._base.spelling import argument, spell
from ..._base.types import Data, FloatArray, IntArray, NanPolicy
from ..._fortran import core as fortran
from ..._grouped import Grouped, answer
from ..._result import cautioned
from ..distributions.search import caution_if_poor
from ..estimates import FEWEST_VALUES, TRY_LIKELIHOOD, takes_axis_or_by
from ..threads import in_blocks
from .quantile_table import from_halves, from_quantiles
from .shape_results import ShapeAnalyses, ShapeAnalysis

SemiSpread = Literal["lower", "upper", "both"]
TailAreas = Literal["depth", "nominal"]

_SIDES = ("lower", "upper", "both")
_MAX_DEGREE = {"g": 3, "h": 2}
_OUT_OF_RANGE = 163
_TIES = (
    "{} of the {} pairs of quantiles have a member tied with the median; "
    "the fit leaves out the g_p and spreads that this makes undefined"
)
# Those of edapac_shape_table, after the depths.
_COLUMNS = (
    *("p", "z", "lower", "upper", "lower_semi_spreads", "upper_semi_spreads", "g_p", "fitted_g"),
    *("log_spreads", "fitted_log_spreads", "fitted_lower", "fitted_upper"),
)


class _Model(NamedTuple):
    """The arguments that both Fortran entry points take, in their order."""

    side: int
    given: tuple[bool, bool]
    g: FloatArray
    h: FloatArray


class _Found(NamedTuple):
    """What both return, with the batches along the last axis of each."""

    a: FloatArray
    b: FloatArray
    g: FloatArray
    h: FloatArray
    limits: FloatArray
    tail_areas: FloatArray
    left_out: IntArray
    rows: IntArray
    columns: FloatArray
    statuses: IntArray


@takes_axis_or_by(ShapeAnalysis, ShapeAnalyses)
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
    by: Data = None,
    axis: int | None = None,
    data: Data = None,
    nan_policy: NanPolicy = "raise",
) -> ShapeAnalysis | ShapeAnalyses | Grouped[ShapeAnalysis]:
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
    by : array_like, frame or list of str, optional
        Labels that divide `y` into groups, each of which is analysed.
    axis : int, optional
        Analyse each of the samples that lie along this axis.
    data : frame or mapping, optional
        Strings then name its columns.
    nan_policy : {"raise", "omit"}

    Returns
    -------
    ShapeAnalysis
        With `by`, a `Grouped` of them; with `axis`, `ShapeAnalyses`.

    Warns
    -----
    EDAWarning
        When quantiles tied with the median are left out of the fit, and when the fit is a
        distribution that is far from the sample. Among many batches, also when one has no fit.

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
    coefficients = _coefficients("g", g, g_degree), _coefficients("h", h, h_degree)
    model = _Model(side, (g is not None, h is not None), *coefficients)
    in_halves = lower is not None or upper is not None
    if (y is None) != in_halves or (in_halves and p is None):
        raise EDAError(
            spell("pass a sample y, or quantiles y with {p=}, or {p=} with {lower=} or {upper=}")
        )
    if median is not None and not in_halves:
        raise EDAError(spell("{median=} goes with {lower=} and {upper=}; y has its own median"))
    if p is None:
        batch = _data.batch(
            y, by=by, axis=axis, data=data, nan_policy=nan_policy, minimum=FEWEST_VALUES
        )
        return _explore_samples(batch, nominal, model)
    if by is not None or axis is not None:
        option = argument("axis=" if by is None else "by=")
        raise EDAError(f"{option} is for samples; explore tables of quantiles one at a time")
    if in_halves:
        table = from_halves(p, lower, upper, median, data, nan_policy)
    else:
        table = from_quantiles(y, p, data, nan_policy)
    found = _Found(*fortran.explore_table(table.median, table.p, table.pairs, *model))
    _check(table.source, found, model, "the table")
    return cautioned(_named(found, 0, model, None), table.source)


def _coefficients(name: str, given: Data, degree: int) -> FloatArray:
    """The caller's coefficients of g or h, or room for those that are to be fitted."""
    degree = whole(degree, f"{name}_degree", 0, _MAX_DEGREE[name])
    if given is None:
        return np.zeros(degree + 1)
    values = np.atleast_1d(_data.floats(given, name))
    if values.ndim != 1 or not 1 <= values.size <= 10 or not np.isfinite(values).all():
        raise EDAError(
            f"{argument(name)} must be a finite number, or a sequence of 1 to 10 of them"
        )
    if degree not in (0, values.size - 1):
        fixing, fitting = argument(f"{name}="), argument(f"{name}_degree=")
        raise EDAError(f"pass {fixing} to fix {name}, or {fitting} to fit it, but not both")
    return values


def _explore_samples(
    batch: _data.Batch, nominal: bool, model: _Model
) -> ShapeAnalysis | ShapeAnalyses | Grouped[ShapeAnalysis]:
    # A batch has no more pairs of letter values than its size has bits.
    largest = batch.values.size if batch.is_lone else int(batch.sizes.max())
    options = (nominal, largest.bit_length() if batch.axis is None else 0, *model)
    found = _Found(
        *in_blocks(fortran.explore_batches, batch.values, batch.ends, options=options, effort=200)
    )
    _check(batch, found, model, argument("y"))
    g, h = found.g, found.h
    if len(g) == len(h) == 1 or not (g[1:].any() or h[1:].any()):
        caution_if_poor(
            batch, np.array([g[0], h[0], found.a, found.b]).T, "letter-values", TRY_LIKELIHOOD
        )
    if batch.axis is None:
        return answer(batch, lambda one: _named(found, one.number, model, one.own_copy()))
    shapes = ShapeAnalyses(
        n=batch.size_of_each(),
        a=batch.per_batch(found.a, "a"),
        b=batch.per_batch(found.b, "b"),
        g=batch.per_batch(g[0], "g"),
        h=batch.per_batch(h[0], "h"),
        g_coefficients=batch.per_batch(g.T),
        h_coefficients=batch.per_batch(h.T),
        increasing_between=batch.per_batch(found.limits.T),
        semi_spread=_SIDES[model.side - 1],
        _sample=batch.own_copy(),
    )
    return cautioned(shapes, batch)


def _named(found: _Found, k: int, model: _Model, sample: _data.Batch | None) -> ShapeAnalysis:
    depths, *columns = found.columns[: found.rows[k], :, k].T
    return ShapeAnalysis(
        a=found.a.item(k),
        b=found.b.item(k),
        g_coefficients=found.g[:, k],
        h_coefficients=found.h[:, k],
        increasing_between=tuple(found.limits[:, k].tolist()),
        tail_areas_beyond=tuple(found.tail_areas[:, k].tolist()),
        semi_spread=_SIDES[model.side - 1],
        name=sample.name if sample else None,
        n=sample.values.size if sample else None,
        depths=depths if sample else None,
        **dict(zip(_COLUMNS, columns, strict=True)),
        _sample=sample,
    )


def _check(source: _data.Batches, found: _Found, model: _Model, subject: str) -> None:
    """Report the batches that have no fit, and those whose ties left pairs out of it."""
    if not (np.count_nonzero(found.statuses) or np.count_nonzero(found.left_out)):
        return
    failed = found.statuses.nonzero()[0].tolist()
    source.fail_each({k: _error(found.statuses[k], subject, model, found.g[:, k]) for k in failed})
    tied = set(found.left_out.nonzero()[0].tolist()).difference(failed)
    source.caution_each({k: _TIES.format(found.left_out[k], found.rows[k]) for k in sorted(tied)})


def _error(failure: int, subject: str, model: _Model, fitted_g: FloatArray) -> EDAError:
    """The error for a status, with a remedy for the step at which the fit failed."""
    wanted = "g" if np.isnan(fitted_g).any() else "B" if model.given[1] else "h"
    degree = {"g": model.g.size - 1, "h": model.h.size - 1, "B": 0}[wanted]
    remedy = f"lower {argument(wanted + '_degree')}" if degree else "give more distinct values"
    if wanted != "B":
        remedy += f", or fix {wanted} with {argument(wanted + '=')}"
    if failure == _OUT_OF_RANGE:
        remedy = "check the given g and h" if any(model.given) else "rescale, or lower a degree"
    return status.error_for(failure, y=subject, subject=subject, wanted=wanted, remedy=remedy)
