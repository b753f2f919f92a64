"""Boxplots (Velleman and Hoaglin, chapter 3)."""

from ..._base.options import choice, flag, whole
from ..._base.types import Data, NanPolicy
from ..._fortran import core as fortran
from ..._text.page import checked_width
from .batches import gather
from .result import Boxplot, Strays


def boxplot(
    y: Data,
    *,
    by: Data = None,
    notch: bool = False,
    lines: int = 3,
    width: int = 72,
    levels: Data = None,
    names: Data = None,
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
    by : array_like, optional
        The group of each value. Numbers and dates are shown in increasing order, categories in
        their own order, and text in order of first appearance.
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
    batches = gather(y, by, levels, names, nan_policy)
    epsilon = max(source.epsilon for source in batches.sources)
    numbers, sizes, counts, positions, far = fortran.box_summaries(
        batches.values, batches.boxes, len(batches.labels), epsilon
    )
    total = counts.sum()
    positions, far = positions[:total].copy(), far[:total].copy()
    strays = Strays(counts, batches.values[positions], far, *batches.identify(positions, counts))
    name = batches.sources[0].name if batches.labels == (None,) or by is not None else None
    return Boxplot(
        batches.labels,
        notch,
        lines,
        width,
        name,
        batches.group_name,
        numbers,
        sizes,
        strays,
        epsilon,
    )
