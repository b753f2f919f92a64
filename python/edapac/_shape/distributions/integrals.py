"""Expectations, as integrals over the probability.

SciPy's are over x, where a rule can miss a peak that is narrow or far from 0. Here the variable is
the *depth* into a tail, minus the logarithm of its probability, which no change of units alters.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from typing import TypeAlias

import numpy as np
from scipy.integrate import quad

from ... import _data
from ..._base.errors import EDAError, warn
from ..._base.types import FloatArray
from ..._fortran import core as fortran
from .kernels import Wanted

Function: TypeAlias = Callable[[float], complex]

_MEDIAN, _DEEPEST = math.log(2), 700.0
_PANELS = (0, 1, 3, 7, 15, 30, 45, 70, 100, 150, 200, 300, 400, 500, 600, _DEEPEST)
_ALWAYS = 40  # The integral goes this deep, however little it finds on the way.
_TOLERANCE = 1.49e-8  # that of quad


def expectation(
    function: Function,
    member: Sequence[float],
    bounds: tuple[float, float],
    conditional: bool,
    options: dict[str, object],
) -> complex:
    """The integral of `function` times the density, between increasing `bounds`."""
    if refused := {"weight", "full_output", "args"} & options.keys():
        raise EDAError(f"expect takes no {min(refused)}=; put any weight into func")
    column = np.array(member, float)[:, np.newaxis]

    def at(wanted: Wanted, points: Iterable[float]) -> list[float]:
        found: list[float] = fortran.distribution_values(wanted, list(points), column).tolist()
        return found

    lower, upper = at(Wanted.PPF, (0.25, 0.75))
    if any(map(math.isnan, (lower, *bounds))):
        return math.nan
    # Far from the origin, x is too coarse for the usual tolerance.
    coarseness = math.ulp(max(abs(lower), abs(upper))) / max(upper - lower, math.ulp(lower))
    options = {"epsrel": max(_TOLERANCE, 100 * coarseness), "limit": 200, **options}
    breaks = options.pop("points", None)
    points = [*bounds, *(() if breaks is None else _data.floats(breaks, "points").flat)]
    total: complex = 0.0
    probability = 0.0
    for quantile, logarithm in ((Wanted.PPF, Wanted.LOG_CDF), (Wanted.ISF, Wanted.LOG_SF)):
        depths = [max(-value, _MEDIAN) for value in at(logarithm, points)]
        first, last = sorted(depths[:2])
        if first < min(last, _DEEPEST):

            def integrand(depth: float, quantile: Wanted = quantile) -> complex:
                area = math.exp(-depth)
                return function(at(quantile, (area,))[0]) * area

            total += _outwards(integrand, first, last, depths[2:], options)
            probability -= math.exp(-first) * math.expm1(first - last)
    if conditional:
        return total / probability if probability else math.nan
    return total


def _outwards(
    integrand: Function, first: float, last: float, breaks: list[float], options: dict[str, object]
) -> complex:
    """Integrate over ever longer panels, until one adds nothing."""
    end = min(last, _DEEPEST)
    inner = [first + depth for depth in _PANELS] + breaks
    edges = sorted({end, *(edge for edge in inner if first <= edge < end)})
    total: complex = 0.0
    size = 0.0
    for start, stop in pairwise(edges):
        with np.errstate(all="ignore"):
            probes = [abs(integrand(start + (stop - start) * part)) for part in (0.1, 0.5, 0.99)]
            rough = (stop - start) * sum(probes) / len(probes)
            if not math.isfinite(rough):
                break
            size += rough
            total += quad(integrand, start, stop, **{"epsabs": 1e-12 * size, **options})[0]
        if stop == last or (stop > first + _ALWAYS and probes[-1] < 1e-15 * size):
            return total
    else:
        if probes[-1] <= 1e-10 * size:
            return total
    warn("the integral does not settle in a tail, so the expectation may not exist; NaN is given")
    return math.nan


def entropy(member: FloatArray, score_density: Callable[[float], float]) -> float:
    """An integral over the score, which gives the density even where x cannot resolve an end."""
    column = member[:, np.newaxis]

    def integrand(score: float) -> float:
        both = fortran.distribution_values(Wanted.LOG_PDF_OF_SCORE, [-score, score], column)
        return -score_density(score) * float(both.sum())

    panels = (panel for panel in pairwise(_PANELS) if score_density(panel[0]) > 1e-20)
    return math.fsum(quad(integrand, *panel, epsabs=1e-12, epsrel=1e-11)[0] for panel in panels)
