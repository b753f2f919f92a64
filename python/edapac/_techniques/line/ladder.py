"""Half-slope ratios along the ladder of powers (Section 5.8)."""

import math
from contextlib import suppress

import numpy as np

from ... import _data, _text
from ..._base.errors import EDAError
from ..._base.spelling import argument
from ..._base.status import check
from ..._base.types import Data, FloatArray, Labelled, NanPolicy
from ..._fortran import core as fortran
from ..._result import TabularResult, cautioned, result
from ..reexpression.method import checked_powers, reexpress

_LADDER = (2, 1, 0.5, 0, -0.5, -1)
_MOST_POWERS = 1000


@result
class LadderOfHalfSlopes(TabularResult):
    """The half-slope ratio for each pair of re-expressions. A ratio near 1 shows a straight plot.

    Attributes
    ----------
    x_powers, y_powers : ndarray
    ratios : ndarray
        A row for each power of y, and a column for each power of x. A ratio is NaN where the
        data do not allow the power, or the left half is level.
    x_power, y_power : float
        The pair whose ratio is nearest 1; of equals, the pair nearest the raw data. They are NaN
        if no ratio is positive, for then no re-expression helps.
    """

    x_powers: FloatArray
    y_powers: FloatArray
    ratios: FloatArray
    x_power: float
    y_power: float
    _units: tuple[_data.Unit, _data.Unit]  # of x and of y

    def _columns(self) -> dict[str, Labelled]:
        return {
            "y_power": np.repeat(self.y_powers, self.x_powers.size),
            "x_power": np.tile(self.x_powers, self.y_powers.size),
            "ratio": self.ratios.ravel(),
        }

    def _render(self) -> str:
        rows = [["POWER OF Y \\ X", *map(_power_text, self.x_powers)]]
        for power, ratios in zip(self.y_powers, self.ratios.tolist(), strict=True):
            rows.append([_power_text(power), *map(_ratio_text, ratios)])
        lines = ["HALF-SLOPE RATIOS ON THE LADDER OF POWERS", *_text.grid(rows, left=0)]
        lines += [f"{v} IS IN SECONDS" for v, unit in zip("XY", self._units, strict=True) if unit]
        if np.isnan(self.ratios).any():
            lines.append(f"{_text.MISSING} THE DATA DO NOT ALLOW THE POWER, OR THE LEFT IS LEVEL")
        if math.isnan(self.x_power):
            lines.append("NO RATIO IS POSITIVE: RE-EXPRESSION WILL NOT STRAIGHTEN THE PLOT")
        else:
            of_y, of_x = _power_text(self.y_power), _power_text(self.x_power)
            lines.append(f"STRAIGHTEST: POWER {of_y} OF Y, {of_x} OF X")
        return "\n".join(lines)


def _power_text(power: float) -> str:
    return _text.number(power, 4)


def _ratio_text(ratio: float) -> str:
    return _text.fixed([ratio], 3)[0] if 0.001 <= abs(ratio) < 1e4 else _text.number(ratio, 3)


def ladder_of_half_slopes(
    x: Data,
    y: Data,
    *,
    data: Data = None,
    x_powers: Data = _LADDER,
    y_powers: Data = _LADDER,
    nan_policy: NanPolicy = "raise",
) -> LadderOfHalfSlopes:
    """Tabulate the half-slope ratio under several powers, to find those that straighten a plot.

    Each ratio is the one that `resistant_line` would give after `reexpress`.

    Parameters
    ----------
    x, y : array_like
        At least 6 points.
    data : DataFrame or mapping, optional
        Where to find the arguments that are given as names.
    x_powers, y_powers : float or sequence of float
        The powers to try, with 0 for the logarithm. Give 1 to leave a variable as it is.
    nan_policy : {"raise", "omit"}

    Returns
    -------
    LadderOfHalfSlopes

    Examples
    --------
    >>> import edapac as eda
    >>> eda.ladder_of_half_slopes(range(9), [2**k for k in range(9)], x_powers=1).y_power
    0.0
    """
    across = checked_powers(x_powers, "x_powers", _MOST_POWERS)
    down = checked_powers(y_powers, "y_powers", _MOST_POWERS)
    points = _data.pairs(x, y, data=data, nan_policy=nan_policy, minimum=6, code=51)
    if points.x.unit == "days":
        raise EDAError(
            "dates have no true zero from which to take powers; write "
            '(x - x.min()) / np.timedelta64(1, "D") for days from the first'
        )
    xs, ys = points.x.values, points.y.values
    x_middles, y_middles, status = fortran.middles_of_thirds(xs, ys)
    check(status)
    ratios = fortran.half_slope_ratios(
        _climb(x_middles, xs.min(), across, "x"),
        _climb(y_middles, ys.min(), down, "y"),
        points.y.epsilon,
    )
    x_power, y_power = _straightest(ratios, across, down)
    ladder = LadderOfHalfSlopes(
        x_powers=across,
        y_powers=down,
        ratios=ratios,
        x_power=x_power,
        y_power=y_power,
        _units=(points.x.unit, points.y.unit),
    )
    return cautioned(ladder, points)


def _climb(middles: FloatArray, least: float, powers: FloatArray, name: str) -> FloatArray:
    """The middle values at each power; NaN at a power that refuses the data's least value.

    Re-expression keeps the order of the data, so their middle values stay in the middle.
    """
    values = np.append(middles, least)
    climbed = np.full((*middles.shape, powers.size), np.nan)
    for rung, power in enumerate(powers.tolist()):
        with suppress(EDAError):
            climbed[..., rung] = reexpress(values, power)[:-1].reshape(middles.shape)
    if np.isnan(climbed).all():
        raise EDAError(
            f"{argument(name)}, whose least value is {least:g}, allows none of "
            f"{argument(f'{name}_powers')}; shift or rescale it, or include the power 1"
        )
    return climbed


def _straightest(ratios: FloatArray, across: FloatArray, down: FloatArray) -> tuple[float, float]:
    """The least bend; of equals, the least change of either power, and then the least of x."""
    rows, columns = np.nonzero(ratios > 0)
    if rows.size == 0:
        return math.nan, math.nan
    bend = abs(np.log(ratios[rows, columns])).round(12)
    change = np.maximum(abs(down[rows] - 1), abs(across[columns] - 1))
    best = np.lexsort((abs(across[columns] - 1), change, bend))[0]
    return float(across[columns[best]]), float(down[rows[best]])
