"""The distributions' ``fit`` method, with all the arguments of SciPy's.

A plain fit is the Fortran search. Fixed values, starting values, censored data, moments and the
caller's own optimizer go to `minimising`.
"""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
from scipy import stats

from ... import _data
from ..._base.errors import EDAError
from ..._base.options import choice, finite
from ..._base.status import error_for
from ..._base.types import Data, NanPolicy
from ..._fortran import core as fortran
from .minimising import QUARTERS, Problem, moments_of, spread_of
from .scipy_private import rough_values
from .search import caution_if_poor, remark, search

if TYPE_CHECKING:
    from .base import QuantileDistribution

_NO_SPREAD = 194


def fit(
    family: "QuantileDistribution", data: Data, guesses: Sequence[float], options: dict[str, Data]
) -> tuple[float, ...]:
    """Read SciPy's arguments, fit, and warn of a fit that is in doubt."""
    names = [*family._lower_limits, "loc", "scale"]
    method = choice(str(options.pop("method", "mle")).lower(), "method", ("mle", "mm"))
    nan_policy, optimizer = options.pop("nan_policy", "raise"), options.pop("optimizer", None)
    if len(guesses) > family.numargs:
        raise TypeError(f"{family.name} has only {family.numargs} shapes to start from")
    given = dict(zip(names, guesses, strict=False))
    given |= {name: options.pop(name) for name in names[-2:] if name in options}
    fixed = _take_fixed(names, options)
    if options:
        raise TypeError(f"Unknown arguments: {options}.")
    given = {name: finite(value, name) for name, value in (given | fixed).items()}
    # l1 and l2 do the work of loc and scale, so one of each pair stays where it is.
    neutral = {"loc": 0.0, "scale": 1.0} if "l1" in names else {}
    for shape, twin in zip(("l1", "l2"), neutral, strict=False):
        if shape not in fixed:
            fixed[twin] = given.setdefault(twin, neutral[twin])
    if len(fixed) == len(names):
        raise EDAError("all the parameters are fixed, so there is nothing to fit")

    is_censored = isinstance(data, stats.CensoredData)
    batch = _sample(rough_values(data) if is_censored else data, nan_policy)
    problem = Problem(family, given, tuple(fixed), method, optimizer)
    if is_censored and data.num_censored():
        if method != "mle":
            raise EDAError('censored data can be fitted only by method="MLE"')
        return problem.solutions(batch.values, data)[0]
    if method == "mle" and optimizer is None and given == fixed == neutral:
        return tuple(search(batch, len(names)).members[0])
    member = _without_collapse(problem, batch)
    # With parameters held, a fit cannot follow the sample as closely as a free one by likelihood.
    judged_as = "moments" if method == "mm" else "l-moments"
    caution_if_poor(batch, np.array([member]), judged_as, "a plain fit by likelihood, or ")
    return member


def fit_loc_scale(
    family: "QuantileDistribution", data: Data, shapes: Sequence[float]
) -> tuple[float, float]:
    """Match the mean and variance if the member has them, and otherwise the quartiles."""
    values = _sample(data, "raise").values
    shapes = [finite(shape, "each shape") for shape in shapes]
    own = family.stats(*shapes)
    centre, spread = own[0], np.sqrt(own[1])
    with np.errstate(all="ignore"):
        if np.isfinite(spread):
            wanted_centre, wanted_spread, _, _ = moments_of(values)
        else:
            quarters, wanted = family.ppf(QUARTERS, *shapes), np.quantile(values, QUARTERS)
            centre, spread = quarters[2], spread_of(quarters)
            wanted_centre, wanted_spread = wanted[2], spread_of(wanted)
        scale = wanted_spread / spread
        loc = wanted_centre - scale * centre
    if not np.isfinite([loc, scale]).all():
        raise EDAError("these shapes are invalid, or they or the data make loc or scale overflow")
    return loc, scale


def _sample(data: Data, nan_policy: NanPolicy) -> _data.Batch:
    """All the values, whatever their shape."""
    given = _data.array(data, "data", nan_policy=nan_policy)
    batch = _data.batch(given.values.ravel(), "data", nan_policy="omit")
    if batch.values.min() == batch.values.max():
        raise error_for(_NO_SPREAD)
    return batch


def _take_fixed(names: list[str], options: dict[str, Data]) -> dict[str, Data]:
    """Remove the fixed values, in any of SciPy's spellings, from `options`."""
    fixed = {}
    for position, name in enumerate(names):
        spellings = [f"f{name}"] + ([f"f{position}", f"fix_{name}"] if name in names[:-2] else [])
        used = [key for key in spellings if key in options]
        if len(used) > 1:
            raise EDAError(f"{' and '.join(used)} both fix {name}; give only one")
        if used and (value := options.pop(used[0])) is not None:
            fixed[name] = value
    return fixed


def _without_collapse(problem: Problem, batch: _data.Batch) -> tuple[float, ...]:
    """The best solution that has no spike on one value; failing that, one for untied values."""
    ordered = np.sort(batch.values)
    members = problem.solutions(ordered, ordered)
    if problem.method == "mm":
        return members[0]
    for member in members:
        status, tie, untied = fortran.check_collapse(ordered, member)
        if not status:
            return member
    batch.caution(True, remark(status, tie))
    return members[0] if math.isnan(tie) else problem.solutions(untied, untied)[0]
