"""Tables of quantiles, checked and put in pairs about the median."""

from typing import NamedTuple

import numpy as np

from ... import _data
from ..._base.errors import EDAError
from ..._base.options import finite
from ..._base.spelling import spell
from ..._base.types import Data, FloatArray, NanPolicy

_TWICE = "{p} has {area:g} twice; give each probability once"


class QuantileTable(NamedTuple):
    """The median, and rows of (lower, upper) that run outwards with falling tail area `p`."""

    median: float
    p: FloatArray
    pairs: FloatArray
    source: _data.Pairs  # for its cautions


def from_quantiles(y: Data, p: Data, data: Data, nan_policy: NanPolicy) -> QuantileTable:
    """Pair the quantiles `y`, whose cumulative probabilities are `p`."""
    source = _data.pairs(p, y, names=("p", "y"), data=data, nan_policy=nan_policy, minimum=3)
    order = np.argsort(source.x.values)
    p, values = source.x.values[order], source.y.values[order]
    if p[0] <= 0 or p[-1] >= 1:
        message = "{p} must lie strictly between 0 and 1, but runs from {low:g} to {high:g}"
        raise EDAError(spell(message, low=p[0], high=p[-1]))
    slack = 4 * source.x.epsilon + 1e-9 * np.minimum(p, p[::-1])
    middle = int(np.abs(p - 0.5).argmin())
    if abs(p[middle] - 0.5) > slack[middle]:
        raise EDAError(spell("{p} must include 0.5, because the analysis starts from the median"))
    unmatched = np.abs(p + p[::-1] - 1) > slack
    if unmatched.any():
        first = int(unmatched.argmax())
        lone = p[first] if p[first] < 1 - p[-1 - first] else p[-1 - first]
        message = (
            "{p} must come in pairs, p and 1 - p, but {lone:g} has no partner; for one half of a "
            "symmetric distribution, pass tail areas as {p}, with {upper=} and {median=}"
        )
        raise EDAError(spell(message, lone=lone))
    if 2 * middle + 1 != p.size:
        raise EDAError(spell(_TWICE, area=0.5))
    return _checked(source, values[middle], p[:middle], values[:middle], values[:middle:-1])


def from_halves(
    p: Data, lower: Data, upper: Data, median: float | None, data: Data, nan_policy: NanPolicy
) -> QuantileTable:
    """Check quantiles at the tail areas `p`. A half that is None mirrors the other."""
    sources = [
        _data.pairs(p, half, names=("p", name), data=data, nan_policy=nan_policy)
        for name, half in (("lower", lower), ("upper", upper))
        if half is not None
    ]
    parts = [sources[0].x, *(source.y for source in sources)]
    rows = np.array([part.restore(part.values) for part in parts])
    p, *halves = rows[:, ~np.isnan(rows).any(axis=0)]  # What one half omits, both omit.
    if ((p <= 0) | (p > 0.5)).any():
        message = (
            "with {lower=} or {upper=}, {p} holds tail areas, above 0 and at most 0.5, "
            "but it runs from {low:g} to {high:g}"
        )
        raise EDAError(spell(message, low=p.min(), high=p.max()))
    outer = p < 0.5
    medians = {float(value) for half in halves for value in half[~outer]}
    if median is not None:
        medians.add(finite(median, "median"))
    if not medians:
        raise EDAError(
            spell("the table needs its median: pass {median=}, or add a row with p = 0.5")
        )
    if len(medians) > 1:
        raise EDAError(f"the median is given as both {min(medians):g} and {max(medians):g}")
    median = medians.pop()
    if len(halves) == 1:
        with np.errstate(over="ignore"):
            mirrored = median + (median - halves[0])
        if not np.isfinite(mirrored).all():
            raise EDAError("the mirror image of the quantiles overflows; divide them by a constant")
        halves.insert(0 if lower is None else 1, mirrored)
    return _checked(
        sources[0], median, p[outer], halves[0][outer], halves[1][outer], lower is not None
    )


def _checked(
    source: _data.Pairs,
    median: float,
    p: FloatArray,
    lower: FloatArray,
    upper: FloatArray,
    has_lower: bool = True,
) -> QuantileTable:
    if p.size == 0:
        raise EDAError("too few values: the table needs quantiles other than the median")
    outwards = np.argsort(-p)
    p, lower, upper = p[outwards], lower[outwards], upper[outwards]
    repeated = p[1:] == p[:-1]
    if repeated.any():
        raise EDAError(spell(_TWICE, area=p[repeated.argmax()]))
    for name, half, wrong in (("lower", lower, np.greater), ("upper", upper, np.less)):
        turned = wrong(half, np.append(median, half[:-1]))
        if turned.any() and (has_lower or name == "upper"):
            row = turned.argmax()
            raise EDAError(
                f"quantiles must increase with their probabilities, but the {name} quantile at "
                f"tail area {p[row]:g}, {half[row]:g}, is out of order"
            )
    return QuantileTable(float(median), p, np.array([lower, upper]).T, source)
