"""The ladder of powers."""

from typing import Any

import numpy as np

from ... import _text
from ..._base.errors import EDAError
from ..._base.options import finite
from ..._base.types import Data, FloatArray, Labelled, NanPolicy
from ..._data.batches import batch, frame, omits, require_count, series
from ..._data.numbers import as_floats, element, is_pandas, missing_mask
from ..._fortran import core as fortran
from ..._result import TabularResult, result
from ..letters.method import letter_tags

MAX_POWERS = 10_000
_NAMES = {3: "y^3", 2: "y^2", 1: "y", 0.5: "sqrt(y)", 0: "log(y)", -0.5: "-1/sqrt(y)", -1: "-1/y"}


@result
class LadderOfMids(TabularResult):
    """The mids of a batch under several re-expressions. Level mids show symmetry.

    Attributes
    ----------
    tags : tuple of str
    depths : ndarray
    powers : ndarray
    start : float
    mids : ndarray
        A row for each tag, and a column for each power.
    skewness : ndarray
        For each power, the median over the letters of ``(mid - median) / spread``, the extremes
        aside. It is positive if the mids drift up, and lies between -1/2 and 1/2.
    power : float
        The power whose skewness is nearest zero; of equals, the one nearest 1.
    """

    tags: tuple[str, ...]
    depths: FloatArray
    powers: FloatArray
    start: float
    mids: FloatArray
    skewness: FloatArray
    power: float

    def _columns(self) -> dict[str, Any]:
        named = zip(self.powers.tolist(), self.mids.T, strict=True)
        return {"tag": list(self.tags), "depth": self.depths} | {
            _NAMES.get(power, f"power {power!r}"): mids for power, mids in named
        }

    def _render(self) -> str:
        columns = [
            ["POWER", "", *(tag.strip("1") for tag in self.tags), "SKEW"],
            ["", "DEPTH", *_text.depths(self.depths), ""],
        ]
        for power, mids, skewness in zip(self.powers, self.mids.T, self.skewness, strict=True):
            step = _text.typical_size(np.diff(mids / 2) * 2, _text.ROUNDING_ERROR * abs(mids).max())
            texts = _text.column(mids, _text.digits_to_resolve(mids, step, 4))
            columns.append([f"{power:g}", _name_of(power), *texts, f"{skewness:z.3f}"])
        started = f", WITH A START OF {self.start:g}" if self.start else ""
        grid = _text.grid(list(zip(*columns, strict=True)))
        verdict = f"MOST NEARLY SYMMETRIC: POWER {self.power:g}"
        return "\n".join([f"MIDS ON THE LADDER OF POWERS{started}", *grid, verdict])


def reexpress(
    y: Data, power: float, *, start: float = 0.0, nan_policy: NanPolicy = "raise"
) -> Labelled:
    """Re-express values by a power from the ladder, keeping their order.

    The result is ``y**power`` for a positive power, ``log10(y)`` for 0, and ``-y**power`` for
    a negative power.

    Parameters
    ----------
    y : array_like
        Values of any shape. They must be positive; a positive power also takes zeros, and an
        odd positive power takes any value.
    power : float
    start : float
        A small number to add first, such as 1/6 for counts that include zeros.
    nan_policy : {"raise", "omit"}
        With ``"omit"``, missing values stay in their places as NaN.

    Returns
    -------
    ndarray, Series or DataFrame
        Of the shape of `y`, with its pandas labels or its mask.

    Examples
    --------
    >>> import edapac as eda
    >>> eda.reexpress([1, 4, 16], -0.5).tolist()
    [-1.0, -0.5, -0.25]
    """
    power, start = finite(power, "power"), finite(start, "start")
    values = as_floats(y, "y")
    missing_mask(values, y, "y", omits(nan_policy))
    require_count(values.size, "y", 0)
    expressed = _reexpressed(values, power, start)
    if is_pandas(y, "DataFrame"):
        return frame(expressed, y.index, y.columns)
    if is_pandas(y, "Series"):
        return series(expressed, y.index, y.name)
    if isinstance(y, np.ma.MaskedArray):
        return np.ma.masked_invalid(expressed, copy=False)
    return expressed[()]


def ladder_of_mids(
    y: Data,
    *,
    powers: Data = (2, 1, 0.5, 0, -0.5, -1),
    start: float = 0.0,
    nan_policy: NanPolicy = "raise",
) -> LadderOfMids:
    """Tabulate the mids of a batch under each of several powers, to find one for symmetry.

    Parameters
    ----------
    y : array_like
        At least 4 values that `reexpress` takes at every power.
    powers : sequence of float
    start : float
        A small number to add first.
    nan_policy : {"raise", "omit"}

    Returns
    -------
    LadderOfMids

    Examples
    --------
    >>> import edapac as eda
    >>> eda.ladder_of_mids([1, 2, 4, 8, 16, 32, 64]).power
    0.0
    """
    checked = batch(y, nan_policy=nan_policy, minimum=4, code=21)
    rungs, start = _checked_powers(powers), finite(start, "start")
    values = checked.values
    ends = np.array([values.argmin(), values.argmax()])
    for power in rungs.tolist():
        _reexpressed(values[ends], power, start, checked.positions(ends))
    rows = fortran.letter_rows(values.size)
    depths, mids, skewness = fortran.mid_ladder(values, start, rungs, rows)
    best = np.lexsort((abs(rungs - 1), abs(skewness).round(12)))[0]
    return LadderOfMids(letter_tags(rows), depths, rungs, start, mids, skewness, float(rungs[best]))


def _checked_powers(powers: Data) -> FloatArray:
    rungs = np.ravel(as_floats(powers, "powers")) + 0.0
    if not 1 <= rungs.size <= MAX_POWERS or not np.isfinite(rungs).all():
        raise EDAError(f"powers must be from 1 to {MAX_POWERS:,} finite numbers")
    return rungs


def _reexpressed(values: FloatArray, power: float, start: float, places: Any = None) -> FloatArray:
    """A new array. `places` are the values' positions in y, if they are not all of it."""

    def first(refused: Any) -> str:
        at = int(refused.argmax())
        where = element("y", at, values.shape) if places is None else f"y[{places[at]}]"
        return f"{where} is {values.flat[at]:g}" + (f" before the start of {start:g}" * bool(start))

    with np.errstate(over="ignore"):
        flat = np.ravel(values) + start
    if not (power > 0 and power % 2 == 1):
        refused = flat < 0 if power > 0 else flat <= 0
        if refused.any():
            needs = "that are not negative" if power > 0 else "above zero"
            raise EDAError(
                f"power {power:g} needs values {needs}, but {first(refused)}; "
                "add a small start=, or change the sign of negative data"
            )
    overflowed = np.isinf(flat)
    fortran.reexpress_in_place(flat, power)
    overflowed |= np.isinf(flat)
    if overflowed.any():
        raise EDAError(f"{first(overflowed)}, which overflows at power {power:g}; rescale y")
    return flat.reshape(values.shape)


def _name_of(power: float) -> str:
    return _NAMES.get(power) or (f"y^{power:g}" if power > 0 else f"-1/y^{-power:g}")
