"""The ladder of powers."""

import numpy as np

from ... import _data, _text
from ..._base.errors import EDAError
from ..._base.options import finite
from ..._base.spelling import argument, element
from ..._base.status import error_for
from ..._base.types import Data, FloatArray, Labelled, NanPolicy
from ..._fortran import core as fortran
from ..._result import TabularResult, cautioned, result
from ..letters.method import letter_tags

_MOST_POWERS = 10_000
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
    _unit: str | None

    def _columns(self) -> dict[str, Labelled]:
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
            step = _text.typical_size(np.diff(mids), _text.ROUNDING_ERROR * abs(mids).max())
            texts = _text.column(mids, _text.digits_to_resolve(mids, step, 4))
            columns.append(
                [_text.number(power), _name_of(power), *texts, *_text.fixed([skewness], 3)]
            )
        title = _text.with_unit("MIDS ON THE LADDER OF POWERS", self._unit and f"y in {self._unit}")
        started = f", WITH A START OF {_text.number(self.start)}" if self.start else ""
        grid = _text.grid(list(zip(*columns, strict=True)))
        verdict = f"MOST NEARLY SYMMETRIC: POWER {_text.number(self.power)}"
        return "\n".join([title + started, *grid, verdict])


def reexpress(
    y: Data,
    power: float,
    *,
    start: float = 0.0,
    data: Data = None,
    nan_policy: NanPolicy = "raise",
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
    data : frame or mapping, optional
        Where to find `y`, if it is given by name.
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
    array = _data.array(y, data=data, nan_policy=nan_policy)
    values, expressed = array.values, np.empty(array.values.size)
    status, culprit = fortran.reexpressed(values.reshape(-1), start, power, expressed)
    if status:
        position = [int(index) for index in np.unravel_index(culprit - 1, values.shape)]
        raise _refusal(status, power, start, position, values.item(culprit - 1))
    return array.restore(expressed.reshape(values.shape))


def ladder_of_mids(
    y: Data,
    *,
    powers: Data = (2, 1, 0.5, 0, -0.5, -1),
    start: float = 0.0,
    data: Data = None,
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
    data : frame or mapping, optional
        Where to find `y`, if it is given by name.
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
    batch = _data.batch(y, data=data, nan_policy=nan_policy, minimum=4, code=21)
    rungs, start = checked_powers(powers, "powers", _MOST_POWERS), finite(start, "start")
    rows = fortran.letter_rows(batch.sizes, False).item()
    depths, mids, skewness, rung, status, culprit = fortran.mid_ladder(
        batch.values, start, rungs, rows
    )
    power = rungs.item(rung - 1)
    if status:
        position = [int(batch.position_of(culprit - 1))]
        raise _refusal(status, power, start, position, batch.values[culprit - 1])
    ladder = LadderOfMids(
        tags=letter_tags(rows),
        depths=depths,
        powers=rungs,
        start=start,
        mids=mids,
        skewness=skewness,
        power=power,
        _unit=batch.unit,
    )
    return cautioned(ladder, batch)


def checked_powers(powers: Data, name: str, most: int) -> FloatArray:
    """Check an option that lists rungs of the ladder."""
    rungs = np.ravel(_data.floats(powers, name)) + 0.0
    if not 1 <= rungs.size <= most or not np.isfinite(rungs).all():
        raise EDAError(f"{argument(name)} must be from 1 to {most:,} finite numbers")
    return rungs


def _refusal(status: int, power: float, start: float, position: list[int], y: float) -> EDAError:
    """The error for the value `y`, which stands at `position` in the caller's data."""
    before = f" before the start of {_text.number(start)}" if start else ""
    culprit = f"{element('y', position)} is {_text.number(y)}{before}"
    return error_for(status, exponent=_text.number(power), culprit=culprit)


def _name_of(power: float) -> str:
    return _NAMES.get(power) or (f"y^{power:g}" if power > 0 else f"-1/y^{-power:g}")
