"""Compound smoothers built from running medians."""

from typing import Any

import numpy as np

from ... import _text
from ..._base.errors import EDAError
from ..._base.options import flag, whole
from ..._base.spelling import spell
from ..._base.types import BoolArray, Data, FloatArray, IntArray, Labelled, NanPolicy
from ..._data.batches import batch, series, stack
from ..._data.numbers import is_pandas
from ..._fortran import core as fortran
from ..._result import TabularResult, result
from .shorthand import Smoother, parse

_TOO_SHORT = 61
_UNSETTLED = 1
_MAX_ROWS_SHOWN = 1000
_ROWS_AT_EACH_END = 10


@result
class Smooth(TabularResult):
    """A sequence separated into two parts: ``data = smooth + rough``.

    Attributes
    ----------
    data, smooth, rough : ndarray, Series or DataFrame
        In the caller's shape and with the caller's labels; NaN where a value was omitted.
    smoother : str
        The smoother, in standard spelling.
    split_ends : bool
        Whether S also split a level pair at an end.
    axis : int or None
        The axis along which the sequences lie, counted from 0, if one was given.
    name : str or None
        The name of the caller's Series or column.
    """

    data: Labelled
    smooth: Labelled
    rough: Labelled
    smoother: str
    split_ends: bool
    axis: int | None
    name: str | None

    def steps(self) -> list[tuple[str, FloatArray]]:
        """The work step by step, like the columns of the book's exhibits.

        Returns
        -------
        list of (str, ndarray)
            The name of each elementary step, and the sequence after it. That is one value
            longer between two even spans, and omitted values are left out. For ``,twice``
            the first pass is followed by ``"rough"`` and the same steps on that rough.
        """
        values = np.asarray(self.data)
        if values.ndim != 1:
            raise EDAError(spell("steps() shows one sequence; smooth that one without {axis=}"))
        values = values[~np.isnan(values)]
        method = parse(self.smoother)
        stages = _stages(values, method, self.split_ends)
        if method.twice:
            once = method.name.removesuffix(",twice")
            rough = smooth(values, once, split_ends=self.split_ends).rough
            stages += [("rough", rough), *_stages(rough, method, self.split_ends)]
        return stages

    def _index(self) -> Any:
        return self.data.index if is_pandas(self.data, "Series") else None

    def _columns(self) -> dict[str, Any]:
        parts = {"data": self.data, "smooth": self.smooth, "rough": self.rough}
        if self.data.ndim == 1:
            return parts
        return self._places(np.arange(self.data.size)) | {
            name: self._end_to_end(part) for name, part in parts.items()
        }

    def _end_to_end(self, part: Labelled) -> FloatArray:
        return np.moveaxis(np.asarray(part), self.axis or 0, -1).ravel()

    def _places(self, rows: Any) -> dict[str, Any]:
        """Say where some rows of the table lie, by label or else by position from 0."""
        axis = self.axis or 0
        sequence, position = np.divmod(rows, self.data.shape[axis])
        if self.data.ndim == 1:
            return {"": position if self._index() is None else self._index()[position]}
        if is_pandas(self.data, "DataFrame"):
            sequence = self.data.axes[1 - axis][sequence].to_numpy()
            position = self.data.axes[axis][position].to_numpy()
        return {"sequence": sequence, "position": position}

    def _render(self) -> str:
        count = self.data.size
        rows = np.arange(count)
        if count > _MAX_ROWS_SHOWN:
            rows = np.r_[:_ROWS_AT_EACH_END, count - _ROWS_AT_EACH_END : count]
        places = self._places(rows)
        columns = [[name.upper(), *map(_text.label, at)] for name, at in places.items()]
        digits, scale = _precision(self._end_to_end(self.data)[rows])
        for name in ("data", "smooth", "rough"):
            numbers = self._end_to_end(getattr(self, name))[rows]
            columns.append([name.upper(), *_text.column(numbers, digits, scale=scale)])
        lines = _text.grid(list(zip(*columns, strict=True)), left=len(places))
        if count > _MAX_ROWS_SHOWN:
            lines.insert(1 + _ROWS_AT_EACH_END, f"... {count - rows.size:,} more rows")
        subject = "" if self.name is None else f" OF {_text.label(self.name)}"
        return "\n".join([f"SMOOTH{subject} BY {self.smoother}", *lines])


def smooth(
    y: Data,
    smoother: str = "4253H,twice",
    *,
    axis: int | None = None,
    split_ends: bool | None = None,
    nan_policy: NanPolicy = "raise",
) -> Smooth:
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
    axis : int, optional
        Smooth every sequence that lies along this axis of an array or DataFrame.
    split_ends : bool, optional
        Let S also split a level pair at either end. The program ``3RSSH`` does, and the hand
        method does not, so the default is true for that name alone.
    nan_policy : {"raise", "omit"}
        With "omit", the other values are smoothed as if they were consecutive, and the
        smooth and the rough are NaN where the data are.

    Returns
    -------
    Smooth

    Examples
    --------
    >>> import edapac as eda
    >>> eda.smooth([16, 0, 4, 8, 4, 12, 8, 20], "4253H").smooth.tolist()
    [7.0, 7.0, 7.0, 7.0, 7.5, 9.25, 12.75, 18.0]
    """
    method = parse(smoother)
    split_ends = method.splits_ends if split_ends is None else flag(split_ends, "split_ends")
    if axis is not None and is_pandas(y, "Series"):
        whole(axis, "axis", -1, 0)
        axis = None
    if axis is None:
        one = batch(y, nan_policy=nan_policy, minimum=method.minimum, code=_TOO_SHORT)
        ends = np.array([one.values.size], dtype=np.int32)
        parts = _separate(one.values, ends, one.kept, method, split_ends)
        data = series(parts[0], one.index, one.name)
        smoothed, rough = (
            series(parts[1], one.index, "smooth"),
            series(parts[2], one.index, "rough"),
        )
        return Smooth(data, smoothed, rough, method.name, split_ends, None, one.name)

    many = stack(y, axis, nan_policy=nan_policy, minimum=method.minimum, code=_TOO_SHORT)
    rows = many.values
    if many.has_missing:
        kept = ~np.isnan(rows)
        ends = kept.sum(axis=1).cumsum(dtype=np.int32)
        parts = _separate(rows[kept], ends, kept.ravel(), method, split_ends)
    else:
        ends = np.arange(1, len(rows) + 1, dtype=np.int32) * rows.shape[1]
        parts = _separate(rows.ravel(), ends, None, method, split_ends)
    data, smoothed, rough = map(many.restore, parts.reshape(3, *rows.shape))
    return Smooth(data, smoothed, rough, method.name, split_ends, many.axis, None)


def _separate(
    values: FloatArray, ends: IntArray, kept: BoolArray | None, method: Smoother, split_ends: bool
) -> FloatArray:
    """The data, smooth and rough, as rows, of the sequences that lie end to end in `values`."""
    # One allocation costs fewer page faults than three.
    parts = np.empty((3, values.size if kept is None else kept.size))
    status = fortran.smooth_sequences(values, ends, method.codes, method.twice, split_ends, parts.T)
    _check(status, method)
    if kept is not None:
        fortran.reopen_gaps(kept.view(np.int8), parts.T)
    return parts


def _stages(values: FloatArray, method: Smoother, split_ends: bool) -> list[tuple[str, FloatArray]]:
    stages, lengths, status = fortran.smoothing_stages(values, method.codes, split_ends)
    _check(status, method)
    return [(label, stages[: lengths[k], k]) for k, label in enumerate(method.labels)]


def _check(status: int, method: Smoother) -> None:
    if status == _UNSETTLED:
        raise EDAError(
            f"a repeated step of {method.name} does not settle on these data within the work "
            "limit; write the step out a fixed number of times, or use 3R, which always settles"
        )
    if status:
        raise EDAError("the smooth or the rough is too large for a 64-bit float; rescale y")


def _precision(data: FloatArray) -> tuple[int, float]:
    """Enough significant digits to tell the data apart, and the magnitude that they refer to."""
    values = data[~np.isnan(data)]
    largest = float(np.abs(values).max(initial=0))
    with np.errstate(under="ignore"):
        steps = np.diff(np.unique(values) / (largest or 1))
    typical = np.sort(steps)[(steps.size - 1) // 2] if steps.size else 1
    return next((d for d in range(6, 15) if typical * 10.0 ** (d - 3) >= 1), 15), largest
