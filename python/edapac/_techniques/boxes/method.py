"""Boxplots (Velleman and Hoaglin, chapter 3)."""

import numpy as np

from ... import _data
from ..._base.errors import EDAError
from ..._base.options import choice, flag, whole
from ..._base.spelling import argument, spell
from ..._base.types import Data, NanPolicy
from ..._fortran import core as fortran
from ..._result import cautioned
from ..._text.page import checked_width
from ..tabulated import frequencies_at
from .result import Boxplot, Strays

_NO_VALUES = 31
_MOST_BOXES = 1_000_000


def boxplot(
    y: Data,
    *,
    by: Data = None,
    frequencies: Data = None,
    notch: bool = False,
    lines: int = 3,
    width: int = 72,
    levels: Data = None,
    names: Data = None,
    data: Data = None,
    nan_policy: NanPolicy = "raise",
) -> Boxplot:
    """Draw a boxplot of a batch, or of several on one scale.

    The box runs from hinge to hinge (``I``) around the median (``+``), and the whiskers reach the
    adjacent values. ``*`` is a value beyond an inner fence, and ``O`` one beyond an outer fence.
    A value on a fence is inside it.

    Parameters
    ----------
    y : array_like, mapping or DataFrame
        The values. A mapping has a box for each entry, and a DataFrame for each column.
    by : array_like or DataFrame, optional
        The group of each value; a column for each factor, if there are several. Numbers and dates
        are shown in increasing order, categories in their own, and text in order of appearance.
    frequencies : array_like of int, optional
        How often each value occurs.
    notch : bool
        Mark ``median +- 1.58 * H-spread / sqrt(n)`` with parentheses. Two medians whose notches
        do not overlap differ at about the 5% level.
    lines : {3, 1}
        The lines to a box.
    width : int
        The most columns of the display, from 20 to 1,000.
    levels : sequence, optional
        The groups to show, in order. One that has no values gets an empty box.
    names : sequence, optional
        A name for each value, by which the outside ones are reported.
    data : frame or mapping, optional
        Where to find the columns that are given by name.
    nan_policy : {"raise", "omit"}
        What to do with a missing value or group.

    Returns
    -------
    Boxplot

    Raises
    ------
    EDAError
        If there are no values (code 31), or more than a million groups.

    Examples
    --------
    >>> box = boxplot([1, 2, 3, 4, 5, 6, 20]).boxes[0]
    >>> box.hinges, box.adjacent, box.outside
    ((2.5, 5.5), (1.0, 6.0), array([20.]))
    """
    notch, width = flag(notch, "notch"), checked_width(width)
    lines = choice(whole(lines, "lines", -(2**31)), "lines", (1, 3))
    collection = _data.collection(
        y,
        by=by,
        frequencies=frequencies,
        levels=levels,
        names=names,
        data=data,
        nan_policy=nan_policy,
        minimum=0,
        code=_NO_VALUES,
    )
    batch = collection.batch
    _data.require_count(batch.values.size, argument("y"), 1, _NO_VALUES)
    if batch.count > _MOST_BOXES:
        message = (
            "there are {count:,} groups, and the limit is {most:,}; "
            "merge some, or choose among them with {levels=}"
        )
        raise EDAError(spell(message, count=batch.count, most=_MOST_BOXES))
    among, far = np.empty(batch.values.size, np.int32), np.empty(batch.values.size, np.int8)
    numbers, outside, counts, listed = fortran.box_summaries(
        batch.values, batch.frequencies, batch.ends, batch.epsilon, among, far
    )
    among = among[:listed]
    positions, labels = collection.identify(among)
    strays = Strays(
        counts=counts,
        values=batch.values.take(among),
        far=far[:listed] != 0,
        frequencies=frequencies_at(batch.frequencies, among),
        positions=positions,
        labels=labels,
        real=collection.has_real_labels,
    )
    plot = Boxplot(
        labels=batch.labels,
        notched=notch,
        lines=lines,
        width=width,
        name=batch.name,
        group_name=None if batch.by is None else batch.by.groups.name,
        _numbers=numbers,
        _sizes=batch.sizes,
        _outside=outside,
        _strays=strays,
        _epsilon=batch.epsilon,
        _unit=batch.unit,
    )
    return cautioned(plot, batch)
