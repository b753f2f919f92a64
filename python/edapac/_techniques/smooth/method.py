"""Compound smoothers built from running medians."""

import numpy as np

from ... import _data
from ..._base.options import flag
from ..._base.types import Data, NanPolicy
from ..._fortran import core as fortran
from ..._grouped import Grouped, answer, takes_by
from .result import Smooth
from .shorthand import parse


@takes_by
def smooth(
    y: Data,
    smoother: str = "4253H,twice",
    *,
    by: Data = None,
    axis: int | None = None,
    data: Data = None,
    split_ends: bool | None = None,
    nan_policy: NanPolicy = "raise",
) -> Smooth | Grouped[Smooth]:
    """Smooth a sequence resistantly, with running medians.

    Parameters
    ----------
    y : array_like
        The sequence, in order: at least 7 values for ``4253H`` and ``3RSSH``, and otherwise
        at least 4 and no fewer than the widest span.
    smoother : str
        The steps, applied from left to right.

        ============  ==================================================================
        ``2``-``9``   Running medians of that span. Even spans come in pairs, as in 42.
        ``R``         Repeat the odd span or the S before it until nothing changes.
        ``S``         Split peaks and valleys that are two points wide, then apply 3R.
        ``E``         Apply the end-value rule. Without it the end values are copied.
        ``H``         Hanning: running averages with weights 1/4, 1/2, 1/4.
        ``,twice``    Smooth the rough in the same way, and add that to the smooth.
        ============  ==================================================================

        ``4253H`` and ``3RSSH`` are the book's two programs, which include the end-value
        rule: they stand for ``4253EH`` and ``3RESESEH``.
    by : array_like, optional
        The group of each value. Each group's values, in their order, are one sequence.
    axis : int, optional
        Smooth every sequence that lies along this axis of an array or DataFrame.
    data : DataFrame or mapping, optional
        Where to find the arguments that are given as names.
    split_ends : bool, optional
        Let S also split a level pair at either end. The program ``3RSSH`` does, and the hand
        method does not, so the default is true for that name alone.
    nan_policy : {"raise", "omit"}
        With "omit", the other values are smoothed as if they were consecutive, and the
        smooth and the rough are NaN where the data are.

    Returns
    -------
    Smooth, or Grouped of them

    Examples
    --------
    >>> import edapac as eda
    >>> eda.smooth([16, 0, 4, 8, 4, 12, 8, 20], "4253H").smooth.tolist()
    [7.0, 7.0, 7.0, 7.0, 7.5, 9.25, 12.75, 18.0]
    """
    method = parse(smoother)
    split_ends = method.splits_ends if split_ends is None else flag(split_ends, "split_ends")
    batch = _data.batch(
        y, by=by, axis=axis, data=data, nan_policy=nan_policy, minimum=method.minimum, code=61
    )
    # One allocation costs fewer page faults than three, and has room for `restore` to reopen gaps.
    parts = np.empty((3, batch.elements))
    statuses = fortran.smooth_sequences(
        batch.values, batch.ends, batch.epsilon, method.codes, method.twice, split_ends, parts.T
    )
    if any(statuses.tolist()):
        batch.check(statuses, name=method.name)

    def named(one: _data.Batch) -> Smooth:
        return Smooth(
            data=one.restore(parts[0, one.span], one.name),
            smooth=one.restore(parts[1, one.span], "smooth"),
            rough=one.restore(parts[2, one.span], "rough"),
            smoother=method.name,
            split_ends=split_ends,
            axis=one.axis,
            name=one.name,
            _unit=one.unit,
            _epsilon=one.epsilon,
            _along=one.along,
        )

    return answer(batch, named)
