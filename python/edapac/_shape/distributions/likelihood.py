"""Starting values and a minimiser for the distributions' ``fit`` method.

SciPy starts every shape at 1 and places the distribution by its moments, which these families
may lack. Its simplex also depends on the data's units.
"""

from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import Any, TypeAlias

import numpy as np
from scipy.optimize import minimize
from scipy.stats import CensoredData, rv_continuous

from ..._base.errors import EDAError
from ..._base.options import finite
from ..._base.types import FloatArray
from ..._data.batches import batch
from ..._data.numbers import as_floats

Member: TypeAlias = dict[str, float]

_RESTARTS = 4
_GAIN = 1e-6


def fit(family: Any, data: Any, guesses: tuple[Any, ...], options: dict[str, Any]) -> Any:
    """Run SciPy's fit from the best start in each of the family's regions, and keep the best."""
    nan_policy = options.pop("nan_policy", "raise")
    if isinstance(data, CensoredData):
        values = data._uncensor()
    else:
        data = values = batch(as_floats(data, "data").ravel(), "data", nan_policy=nan_policy).values
    if values.min() == values.max():
        raise EDAError("data is constant, so no distribution fits it; give values that differ")
    if len(guesses) > family.numargs:
        raise TypeError(f"{family.name} has only {family.numargs} shapes to start from")
    names = [*family._lower_limits, "loc", "scale"]
    given = dict(zip(names, guesses, strict=False))
    given |= {name: options.pop(name) for name in names[-2:] if name in options}
    fixed = _take_fixed(names, options)
    given = {name: finite(value, name) for name, value in (given | fixed).items()}
    if "l1" in names:
        # l1 and l2 do the work of loc and scale, so one of each pair stays where it is.
        for shape, twin, neutral in (("l1", "loc", 0.0), ("l2", "scale", 1.0)):
            if shape not in fixed:
                fixed[twin] = given.setdefault(twin, neutral)
    options |= {f"f{name}": value for name, value in fixed.items()}

    def cost(parameters: Iterable[float]) -> float:
        return float(family._penalized_nnlf(tuple(parameters), data))

    fits = []
    with np.errstate(all="ignore"):
        quantiles = np.quantile(values, [0, 0.25, 0.5, 0.75, 1])
        for region in family._starts:
            members = [_matched(family, shapes, given, quantiles) for shapes in region]
            start = min(members, key=lambda member: cost(member.values()))
            if np.isfinite(cost(start.values())):
                steps = [_step(name, start, quantiles) for name in names if name not in fixed]
                search = {"optimizer": partial(_simplex, np.array(steps)), **options}
                *shapes, loc, scale = start.values()
                fits.append(
                    rv_continuous.fit(family, data, *shapes, loc=loc, scale=scale, **search)
                )
    if not fits:
        raise EDAError(
            f"found no valid {family.name} to start from; check the fixed and starting values, "
            "and that the data's range fits in a 64-bit float"
        )
    return min(fits, key=cost)


def _take_fixed(names: list[str], options: dict[str, Any]) -> dict[str, Any]:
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


def _spread(quantiles: FloatArray) -> float:
    return float(quantiles[3] - quantiles[1] or (quantiles[4] - quantiles[0]) / 4)


def _matched(
    family: Any, shapes: tuple[float, ...], given: Mapping[str, float], quantiles: FloatArray
) -> Member:
    """A member with the data's median and quartile spread, widened until it covers the data."""
    member = {
        name: given.get(name, shape)
        for name, shape in zip(family._lower_limits, shapes, strict=True)
    }
    own = family.ppf([0, 0.25, 0.5, 0.75, 1], **member)
    to_cover = (quantiles[[0, 4]] - quantiles[2]) / (own[[0, 4]] - own[2])
    scale = max(_spread(quantiles) / _spread(own), 1.05 * to_cover.max())
    member |= {"loc": quantiles[2] - scale * own[2], "scale": scale}
    if "l1" in member:
        origin, new_scale = member["loc"] + scale * member["l1"], given.get("scale", scale)
        member["l2"] *= new_scale / scale
        member["loc"] = origin - new_scale * member["l1"]
        if "loc" in given:
            member["l1"] = (origin - given["loc"]) / new_scale
    return member | dict(given)


def _step(name: str, start: Member, quantiles: FloatArray) -> float:
    """A modest change in one parameter."""
    if name in ("loc", "l1"):
        return _spread(quantiles) / (10 if name == "loc" else 10 * start["scale"])
    return start[name] / 10 if name in ("scale", "l2", "l3", "l4") and start[name] else 0.05


def _simplex(
    steps: FloatArray,
    objective: Callable[..., float],
    start: list[float],
    args: tuple[Any, ...] = (),
    disp: int = 0,
) -> FloatArray:
    """Nelder and Mead's search in units of `steps`, restarted until it gains nothing more."""
    corners = np.vstack([np.zeros(steps.size), np.eye(steps.size)])
    best, lowest = np.zeros(steps.size), np.inf
    for _ in range(_RESTARTS):
        found = minimize(
            lambda moves: objective(start + steps * moves, *args),
            best,
            method="Nelder-Mead",
            options={"initial_simplex": best + corners, "xatol": 1e-4, "fatol": _GAIN},
        )
        best, lowest, gain = found.x, found.fun, lowest - found.fun
        if not gain > 10 * _GAIN:
            break
    parameters: FloatArray = start + steps * best
    return parameters
