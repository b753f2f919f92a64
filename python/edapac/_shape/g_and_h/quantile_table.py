"""Tables of quantiles, checked and put in pairs about the median."""

from typing import NamedTuple

import numpy as np

from ..._base.errors import EDAError
from ..._base.options import finite
from ..._base.spelling import spell
from ..._base.types import Data, FloatArray, NanPolicy
from ..._data.batches import aligned


class QuantileTable(NamedTuple):
    """The median, and rows of (lower, upper) that run outwards with falling tail area `p`."""

    median: float
    p: FloatArray
    pairs: FloatArray


def from_quantiles(y: Data, p: Data, nan_policy: NanPolicy) -> QuantileTable:
    """Pair the quantiles `y`, whose cumulative probabilities are `p`."""
    given, probabilities = aligned({"y": y, "p": p}, nan_policy=nan_policy, minimum=3)
    order = np.argsort(probabilities.values)
    values, p = given.values[order], probabilities.values[order]
    if p[0] <= 0 or p[-1] >= 1:
        raise EDAError(f"p must lie strictly between 0 and 1, but runs from {p[0]:g} to {p[-1]:g}")
    slack = 4 * probabilities.epsilon + 1e-9 * np.minimum(p, p[::-1])
    middle = int(np.abs(p - 0.5).argmin())
    if abs(p[middle] - 0.5) > slack[middle]:
        raise EDAError("p must include 0.5, because the analysis starts from the median")
    unmatched = np.abs(p + p[::-1] - 1) > slack
    if unmatched.any():
        first = int(unmatched.argmax())
        lone = p[first] if p[first] < 1 - p[-1 - first] else p[-1 - first]
        raise EDAError(
            f"p must come in pairs, p and 1 - p, but {lone:g} has no partner; for one half of a "
            "symmetric distribution, pass tail areas as p, with upper= and median="
        )
    if 2 * middle + 1 != p.size:
        raise EDAError("p has 0.5 twice; give each probability once")
    return _checked(values[middle], p[:middle], values[:middle], values[:middle:-1])


def from_halves(
    p: Data, lower: Data, upper: Data, median: float | None, nan_policy: NanPolicy
) -> QuantileTable:
    """Check quantiles at the tail areas `p`. A half that is None mirrors the other."""
    given = {"p": p, "lower": lower, "upper": upper}
    named = {name: data for name, data in given.items() if data is not None}
    checked = aligned(named, nan_policy=nan_policy)
    p, *halves = (column.values for column in checked)
    if p.min() <= 0 or p.max() > 0.5:
        raise EDAError(
            "with lower= or upper=, p holds tail areas, above 0 and at most 0.5, "
            f"but it runs from {p.min():g} to {p.max():g}"
        )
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
    return _checked(median, p[outer], halves[0][outer], halves[1][outer], lower is not None)


def _checked(
    median: float, p: FloatArray, lower: FloatArray, upper: FloatArray, has_lower: bool = True
) -> QuantileTable:
    if p.size == 0:
        raise EDAError("too few values: the table needs quantiles other than the median")
    outwards = np.argsort(-p)
    p, lower, upper = p[outwards], lower[outwards], upper[outwards]
    repeated = p[1:] == p[:-1]
    if repeated.any():
        raise EDAError(f"p has {p[repeated.argmax()]:g} twice; give each probability once")
    for name, half, wrong in (("lower", lower, np.greater), ("upper", upper, np.less)):
        turned = wrong(half, np.append(median, half[:-1]))
        if turned.any() and (has_lower or name == "upper"):
            row = turned.argmax()
            raise EDAError(
                f"quantiles must increase with their probabilities, but the {name} quantile at "
                f"tail area {p[row]:g}, {half[row]:g}, is out of order"
            )
    return QuantileTable(float(median), p, np.array([lower, upper]).T)
