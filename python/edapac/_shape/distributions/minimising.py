"""Fits that need a minimiser of SciPy's, started and scaled so that units do not matter.

SciPy's own ``fit`` starts every shape at 1, places the member by moments that it may lack, and
matches moments about zero.
"""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, TypeAlias

import numpy as np
from scipy import optimize, stats

from ..._base.errors import EDAError
from ..._base.types import Data, FloatArray
from ..._fortran import core as fortran

if TYPE_CHECKING:
    from .base import QuantileDistribution

Named: TypeAlias = dict[str, float]
Optimizer: TypeAlias = Callable[..., FloatArray]

QUARTERS = (0, 0.25, 0.5, 0.75, 1)
_RESTARTS = 4
_GAIN = 1e-5  # a fall in the cost that is of no account


@dataclass
class Problem:
    """`given` holds the values that are `fixed`, and those to start from."""

    family: "QuantileDistribution"
    given: Named
    fixed: tuple[str, ...]
    method: str
    optimizer: Optimizer | str | None

    def solutions(self, values: FloatArray, data: Data) -> list[tuple[float, ...]]:
        """The minimum from the best start in each region, with the lowest first."""
        regions, cost = self.family._starts, partial(self._negative_log_likelihood, values)
        if self.method == "mm":
            cost = partial(self._moment_error, moments_of(values))
        else:
            ends, width = np.array([values.size], np.int32), self.family.numargs + 2
            unconstrained = fortran.fit_members(values, ends, width, True)[0]
            regions = [*regions, [tuple(unconstrained[:-2, 0])]]
        found = {}
        with np.errstate(all="ignore"):
            quarters = np.quantile(values, QUARTERS)
            for region in regions:
                members = [_matched(self.family, shapes, self.given, quarters) for shapes in region]
                start = min(members, key=lambda member: cost(member.values()))
                if (
                    np.isfinite(cost(start.values()))
                    and (key := tuple(start.values())) not in found
                ):
                    found[key] = self._minimum(start, quarters, cost, data)
                    if self.method == "mm" and found[key][0] < _GAIN:
                        break  # The moments match.
        if not found:
            raise EDAError(
                f"found no valid {self.family.name} to start from; check the fixed and starting "
                "values, and that the data's range fits in a 64-bit float"
            )
        # Among equals the first region wins, so that rounding does not make the choice.
        lowest = min(value for value, _ in found.values())
        ranked = sorted(found.values(), key=lambda one: max(one[0], lowest + _GAIN))
        return [member for _, member in ranked]

    def _minimum(
        self, start: Named, quarters: FloatArray, cost: Callable[..., float], data: Data
    ) -> tuple[float, tuple[float, ...]]:
        free = [name for name in start if name not in self.fixed]
        steps = np.array([_step(name, start, quarters) for name in free])
        least = np.array([self.family._lower_limits.get(name, -math.inf) for name in free])
        optimizer = _named(self.optimizer) if self.optimizer else partial(_simplex, steps, least)
        lowest = math.inf

        def run(objective: Callable[..., float], x0: Data, args: Data, disp: int = 0) -> FloatArray:
            nonlocal lowest
            best = optimizer(objective, x0, args=args, disp=disp)
            lowest = objective(best, *args)
            return best

        def member(moved: Iterable[float]) -> tuple[float, ...]:
            return tuple(np.array([*(start | dict(zip(free, moved, strict=True))).values()]))

        if self.method == "mm":
            best = member(run(lambda x: cost(member(x)), [start[name] for name in free], ()))
        else:
            *shapes, loc, scale = start.values()
            held = {f"f{name}": start[name] for name in self.fixed}
            best = stats.rv_continuous.fit(
                self.family, data, *shapes, loc=loc, scale=scale, optimizer=run, **held
            )
        return lowest, best

    def _negative_log_likelihood(self, values: FloatArray, member: Iterable[float]) -> float:
        return float(self.family.nnlf(tuple(member), values))

    def _moment_error(self, wanted: FloatArray, member: Iterable[float]) -> float:
        """As many errors count as there are free parameters, but none that those cannot change."""
        mean, variance, skewness, kurtosis = self.family._stats(*member)
        errors = np.array([mean, np.sqrt(variance), skewness, kurtosis]) - wanted
        errors /= [wanted[1], wanted[1], 1 + abs(wanted[2]), 3 + wanted[3]]
        if "lam" in self.family._lower_limits or ("g" in self.fixed and self.given["g"] == 0):
            errors = errors[[1, 3] if "loc" in self.fixed else [0, 1, 3]]
        total = float(1e6 * np.sum(errors[: self.family.numargs + 2 - len(self.fixed)] ** 2))
        return total if total == total else math.inf


def _named(optimizer: Optimizer | str) -> Optimizer:
    """SciPy lets ``"powell"`` stand for ``scipy.optimize.fmin_powell``."""
    if callable(optimizer):
        return optimizer
    name = str(optimizer) if str(optimizer).startswith("fmin") else f"fmin_{optimizer}"
    found: Optimizer | None = getattr(optimize, name, None)
    if found is None:
        raise EDAError(f"optimizer must be a function, or name one of SciPy's, not {optimizer!r}")
    return found


def moments_of(values: FloatArray) -> FloatArray:
    """The mean, standard deviation, skewness and excess kurtosis."""
    _, exponent = np.frexp(np.abs(values).max())
    scaled = np.ldexp(values, -exponent)  # so that no difference or power overflows
    summary = stats.describe(scaled - scaled[0], ddof=0)
    mean, deviation = np.ldexp([scaled[0] + summary.mean, np.sqrt(summary.variance)], exponent)
    return np.array([mean, deviation, summary.skewness, summary.kurtosis])


def spread_of(quarters: FloatArray) -> float:
    return float(quarters[3] - quarters[1] or (quarters[4] - quarters[0]) / 4)


def _matched(
    family: "QuantileDistribution",
    shapes: tuple[float, ...],
    given: Mapping[str, float],
    quarters: FloatArray,
) -> Named:
    """A member with the data's median and quartile spread, widened until it covers the data."""
    member = {
        name: given.get(name, shape)
        for name, shape in zip(family._lower_limits, shapes, strict=True)
    }
    own = family.ppf(QUARTERS, **member)
    to_cover = (quarters[[0, 4]] - quarters[2]) / (own[[0, 4]] - own[2])
    scale = max(spread_of(quarters) / np.float64(spread_of(own)), 1.05 * to_cover.max())
    member |= {"loc": quarters[2] - scale * own[2], "scale": scale}
    if "l1" in member:
        origin, new_scale = member["loc"] + scale * member["l1"], given.get("scale", scale)
        member["l2"] *= new_scale / scale
        member["loc"] = origin - new_scale * member["l1"]
        if "loc" in given:
            member["l1"] = (origin - given["loc"]) / new_scale
    return member | dict(given)


def _step(name: str, start: Named, quarters: FloatArray) -> float:
    """A modest change in one parameter."""
    if name in ("loc", "l1"):
        return spread_of(quarters) / (10 if name == "loc" else 10 * start["scale"])
    return start[name] / 10 if name in ("scale", "l2", "l3", "l4") and start[name] else 0.05


def _simplex(
    steps: FloatArray,
    least: FloatArray,
    objective: Callable[..., float],
    start: list[float],
    args: tuple[Data, ...] = (),
    disp: int = 0,
) -> FloatArray:
    """Nelder and Mead's search in units of `steps`, restarted until it gains nothing more."""

    def moved(moves: FloatArray) -> FloatArray:
        """Reflection keeps the simplex from jamming against a limit, such as that of h."""
        parameters: FloatArray = start + steps * moves
        return np.where(parameters < least, 2 * least - parameters, parameters)

    corners = np.vstack([np.zeros(steps.size), np.eye(steps.size)])
    best, lowest = np.zeros(steps.size), np.inf
    for _ in range(_RESTARTS):
        found = optimize.minimize(
            lambda moves: objective(moved(moves), *args),
            best,
            method="Nelder-Mead",
            options={"initial_simplex": best + corners, "xatol": 1e-6, "fatol": _GAIN / 10},
        )
        best, lowest, gain = found.x, found.fun, lowest - found.fun
        if not gain > _GAIN:
            break
    return moved(best)
