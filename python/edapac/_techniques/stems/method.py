"""Stem-and-leaf displays."""

import math
import sys

import numpy as np

from ... import _data
from ..._base.errors import EDAError
from ..._base.options import choice, finite, flag, whole
from ..._base.spelling import argument, spell
from ..._base.status import error_for
from ..._base.types import Data, FloatArray, NanPolicy
from ..._fortran import core as fortran
from ..._grouped import Grouped, answer, takes_by
from ..tabulated import frequencies_at
from .result import Leaves, StemAndLeaf, Strays
from .text import least_width, stem_labels

_MOST_LINES, _MOST_LINES_IN_ALL = 100_000, 20_000_000  # of one batch, and of all the groups
_NO_BOUNDS = np.array([-math.inf, math.inf])


@takes_by
def stem_and_leaf(
    y: Data,
    *,
    by: Data = None,
    frequencies: Data = None,
    trim: bool | tuple[float, float] = True,
    unit: float | None = None,
    lines_per_stem: int | None = None,
    width: int = 72,
    sort_leaves: bool = True,
    data: Data = None,
    nan_policy: NanPolicy = "raise",
) -> StemAndLeaf | Grouped[StemAndLeaf]:
    """Make a stem-and-leaf display of a batch, or of groups on shared stems.

    A leaf is a decimal digit of its value: later digits are cut off, not rounded. By default
    the scale is the finest that needs no more than ``10 * log10(n)`` lines.

    Parameters
    ----------
    y : array_like
        One or more values.
    by : array_like, optional
        The group of each value. Two groups are shown back to back, and more side by side.
        Each has its own fences.
    frequencies : array_like of int, optional
        How often each value occurs.
    trim : bool or (float, float)
        List the values beyond the inner fences, or beyond the two bounds given, on LO and HI
        lines. If the values within the fences are all equal, none is set aside.
    unit : float, optional
        What a leaf counts: a power of ten, such as 0.1.
    lines_per_stem : {1, 2, 5}, optional
    width : int
        The columns of the text. A line with too many leaves ends in ``*``; the attribute
        `leaves` does not depend on it.
    sort_leaves : bool
        If false, leaves and strays keep the order of `y`, as in a display made by hand.
    data : frame or mapping, optional
        Where to find the columns that are given by name.
    nan_policy : {"raise", "omit"}

    Returns
    -------
    StemAndLeaf, or with `by` a Grouped of them

    Raises
    ------
    EDAError
        Also if `unit` would need more than 100,000 lines, or digits that float64 does not hold.

    Examples
    --------
    >>> import edapac as eda
    >>> eda.stem_and_leaf([0.3, 0.6, 0.7, 1.2, 1.4, 1.9, 2.3], lines_per_stem=1).leaves
    ('367', '249', '3')
    """
    batch = _data.batch(
        y, by=by, frequencies=frequencies, data=data, nan_policy=nan_policy, code=11
    )
    width, in_order = whole(width, "width", code=13), flag(sort_leaves, "sort_leaves")
    at_fences, bounds = _trimming(trim, batch.unit)
    place, digits_per_line = _scale(unit, lines_per_stem)
    values = batch.values
    if batch.epsilon > sys.float_info.epsilon:
        values = fortran.written_values(values, batch.epsilon)
    most_lines = min(_MOST_LINES, _MOST_LINES_IN_ALL // batch.count)
    batches = values, batch.frequencies, batch.ends

    scale, bodies, stray_ends, room, status = fortran.plan_stems(
        *batches, at_fences, bounds, unit is not None, place, digits_per_line, most_lines, in_order
    )
    place, digits_per_line, finest, first_line, last_line = scale.tolist()
    lines = range(first_line, last_line + 1)
    if status:
        given = argument(f"unit={unit!r}") if unit else f"each of {batch.count:,} groups"
        facts = {"finest": finest, "count": len(lines), "most": most_lines}
        raise error_for(status, bounds=repr(trim), given=given, **facts)
    counts, depths, median_lines, runs, run_ends, digits, repeats, strays, cut = fortran.fill_stems(
        *batches, scale, bodies, stray_ends, room, in_order
    )
    stems, sizes = stem_labels(lines, 10 // digits_per_line), batch.sizes
    if width < (needed := least_width(depths.item(depths.argmax()), stems)):
        raise EDAError(f"{argument(f'width={width}')} is too narrow; these stems need {needed}", 13)

    def named(one: _data.Batch) -> StemAndLeaf:
        k = one.number
        own_runs = slice(run_ends.item(k), run_ends.item(k + 1))
        own = slice(stray_ends.item(k), stray_ends.item(k + 1))
        among = strays[own]
        return StemAndLeaf(
            n=sizes.item(k),
            unit=float(f"1e{place}"),
            lines_per_stem=10 // digits_per_line,
            stems=stems,
            counts=counts[:, k],
            depths=depths[:, k],
            median_line=median_lines.item(k) - 1 if median_lines.item(k) else None,
            width=width,
            name=one.name,
            _leaves=Leaves(digits[own_runs], repeats[own_runs], runs[:, k], one.values.size),
            _strays=Strays(
                values=values[one.span].take(among),
                cut=cut[own],
                frequencies=frequencies_at(one.frequencies, among),
                labels=one.index_at(among),
            ),
            _least=bodies.item(0, k),
            _in_order=in_order,
            _place=place,
            _first_line=first_line,
            _unit=one.unit,
        )

    return answer(batch, named)


def _trimming(trim: object, unit: _data.Unit) -> tuple[bool, FloatArray]:
    """Whether to trim at the fences, and otherwise the bounds."""
    if not isinstance(trim, tuple | list | np.ndarray):
        return flag(trim, "trim"), _NO_BOUNDS
    bounds = _data.array(trim, "trim", unit=unit, infinite=True).values
    if bounds.shape != (2,) or not bounds[0] <= bounds[1]:
        message = "{trim} must be True, False, or a lower and an upper bound, not {given!r}"
        raise EDAError(spell(message, given=trim))
    return False, bounds


def _scale(unit: float | None, lines_per_stem: int | None) -> tuple[int, int]:
    """The power of ten of the unit, and the digits to a line. Each is 0 if it is not given."""
    digits = 0
    if lines_per_stem is not None:
        digits = 10 // choice(whole(lines_per_stem, "lines_per_stem"), "lines_per_stem", (1, 2, 5))
    if unit is None:
        return 0, digits
    logarithm = math.log10(finite(unit, "unit", positive=True))
    place = round(logarithm)
    if abs(logarithm - place) > 1e-7 and unit != float(f"1e{place}"):
        message = (
            "{unit} must be a power of ten, such as 0.1, 1 or 10, not {given!r}; "
            "use {lines_per_stem} to stretch the display"
        )
        raise EDAError(spell(message, given=unit))
    return place, digits
