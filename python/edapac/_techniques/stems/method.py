"""Stem-and-leaf displays."""

import math
from itertools import accumulate, pairwise
from typing import Any

import numpy as np

from ..._base.errors import EDAError
from ..._base.options import choice, finite, flag, whole
from ..._base.types import BoolArray, Data, FloatArray, Labelled, NanPolicy
from ..._data.batches import Batch, batch, series
from ..._data.numbers import as_floats
from ..._fortran import core as fortran
from .result import StemAndLeaf

MAX_LINES = 100_000
_MARKS = {1: [""], 2: ["*", "."], 5: ["*", "T", "F", "S", "."]}
_NO_BOUNDS = (-math.inf, math.inf)


def stem_and_leaf(
    y: Data,
    *,
    trim: bool | tuple[float, float] = True,
    unit: float | None = None,
    lines_per_stem: int | None = None,
    width: int = 72,
    sort_leaves: bool = True,
    nan_policy: NanPolicy = "raise",
) -> StemAndLeaf:
    """Make a stem-and-leaf display of a batch.

    A leaf is a decimal digit of its value: later digits are cut off, not rounded. By default
    the scale is the finest that needs no more than ``10 * log10(n)`` lines.

    Parameters
    ----------
    y : array_like
        One or more values.
    trim : bool or (float, float)
        List the values beyond the inner fences, or beyond the two bounds given, on LO and HI
        lines. If the values within the fences are all equal, none is set aside.
    unit : float, optional
        What a leaf counts: a power of ten, such as 0.1.
    lines_per_stem : {1, 2, 5}, optional
    width : int
        The columns of the text. A line with too many leaves ends in ``*``; the attribute
        `leaves` always has them all.
    sort_leaves : bool
        If false, leaves and strays keep the order of `y`, as in a display made by hand.
    nan_policy : {"raise", "omit"}

    Returns
    -------
    StemAndLeaf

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
    checked = batch(y, nan_policy=nan_policy, code=11)
    width = whole(width, "width", code=13)
    in_order = flag(sort_leaves, "sort_leaves")
    digits = 0
    if lines_per_stem is not None:
        digits = 10 // choice(whole(lines_per_stem, "lines_per_stem"), "lines_per_stem", (1, 2, 5))

    values = _as_written(checked)
    ends, outside, finest = fortran.find_body(values, *_trimming(trim))
    below, above = outside.tolist()
    if below + above == values.size:
        raise EDAError(f"no value of y lies within trim={trim!r}; widen the bounds")
    place = 0 if unit is None else _place_of(unit, finest)
    place, digits, span = fortran.plan_stems(values, ends, outside, unit is not None, place, digits)
    lines = range(span[0], span[1] + 1)
    if len(lines) > MAX_LINES:
        raise EDAError(
            f"unit={unit!r} needs {len(lines):,} lines, and the limit is {MAX_LINES:,}; "
            "choose a larger unit, or leave it out"
        )

    counts, depths, median_line, leaves, strays, cut_strays = fortran.fill_stems(
        values, ends, below, above, place, digits, in_order, len(lines)
    )
    all_leaves = str(leaves.data, "ascii")
    low, high = strays[:below], strays[below:]
    if checked.index is not None:
        low = _labelled(checked, values, values < ends[0], in_order)
        high = _labelled(checked, values, values > ends[1], in_order)
    return StemAndLeaf(
        n=values.size,
        unit=float(f"1e{place}"),
        lines_per_stem=10 // digits,
        stems=tuple(_stem_label(line, 10 // digits) for line in lines),
        leaves=tuple(all_leaves[a:b] for a, b in pairwise(accumulate(counts.tolist(), initial=0))),
        counts=counts,
        depths=depths,
        median_line=median_line - 1 if median_line else None,
        low=low,
        high=high,
        width=width,
        name=checked.name,
        _place=place,
        _first_line=lines.start,
        _cut_strays=cut_strays,
    )


def _as_written(checked: Batch) -> FloatArray:
    """The values; for float32 and float16, the short decimals that they stand for."""
    bits = 1 - round(math.log2(checked.epsilon))
    values: FloatArray = checked.values
    if bits < 53:
        values = fortran.written_values(values, bits)
    return values


def _trimming(trim: Any) -> tuple[bool, Any]:
    """Whether to trim at the fences, and otherwise the bounds."""
    if not isinstance(trim, tuple | list | np.ndarray):
        return flag(trim, "trim"), _NO_BOUNDS
    bounds = as_floats(trim, "trim")
    if bounds.shape != (2,) or not bounds[0] <= bounds[1]:
        raise EDAError(f"trim must be True, False, or a lower and an upper bound, not {trim!r}")
    return False, bounds


def _place_of(unit: float, finest: int) -> int:
    """The power of ten that `unit` is."""
    logarithm = math.log10(finite(unit, "unit", positive=True))
    place = round(logarithm)
    if abs(logarithm - place) > 1e-7 and unit != float(f"1e{place}"):
        raise EDAError(
            f"unit must be a power of ten, such as 0.1, 1 or 10, not {unit!r}; "
            "use lines_per_stem to stretch the display"
        )
    if place < finest:
        raise EDAError(
            f"unit={unit!r} is finer than the 15 digits that the values hold; "
            f"choose 1e{finest} or more"
        )
    return place


def _stem_label(line: int, lines_per_stem: int) -> str:
    """Line 0 is the first of the stem 0, and line -1 is the first of the stem -0."""
    stem, part = divmod(max(line, -1 - line), lines_per_stem)
    return f"{'-' if line < 0 else ''}{stem}{_MARKS[lines_per_stem][part]}"


def _labelled(checked: Batch, values: FloatArray, chosen: BoolArray, in_order: bool) -> Labelled:
    places = np.flatnonzero(chosen)
    if in_order:
        places = places[np.argsort(values[places], kind="stable")]
    return series(values[places], checked.index[checked.positions(places)], checked.name)
