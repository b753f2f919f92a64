"""The one path by which batches of numbers enter the Python layer."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from .._base.errors import EDAError
from .._base.options import INT32_MAX, choice, whole
from .._base.types import BoolArray, Data, FloatArray, Labelled, NanPolicy
from .numbers import as_floats, epsilon_of, is_pandas, missing_mask


@dataclass(slots=True)
class Batch:
    """Checked values, and what is needed to hand results back in the caller's terms.

    Attributes
    ----------
    values : ndarray
        Finite, contiguous float64. It may be the caller's own array, and may be read-only:
        never write to it, and copy it to keep it in a result.
    kept : ndarray of bool or None
        Which of the caller's elements are in `values`; None when all are.
    index : pandas.Index or None
        The caller's labels, for all elements.
    name : str or None
        The name of the Series or column.
    epsilon : float
        The relative precision of the caller's dtype.
    """

    values: FloatArray
    kept: BoolArray | None
    index: Any
    name: str | None
    epsilon: float

    def restore(self, results: FloatArray, name: str | None = None) -> Labelled:
        """Put one result for each value in the caller's order, with NaN where one was omitted."""
        if self.kept is not None:
            full = np.full(self.kept.size, np.nan)
            full[self.kept] = results
            results = full
        return series(results, self.index, name)

    def positions(self, among_kept: Any) -> Any:
        """Translate positions in `values` to positions in the caller's data."""
        return among_kept if self.kept is None else np.flatnonzero(self.kept)[among_kept]


@dataclass(slots=True)
class Stack:
    """Many batches of one length, taken along an axis.

    Attributes
    ----------
    values : ndarray
        C-contiguous, a batch to a row, so ``values.T`` is Fortran's ``y(n, batches)``.
        It may be the caller's own array. Omitted values are NaN.
    has_missing : bool
        Whether there is any NaN.
    shape : tuple of int
        The caller's shape without the axis.
    axis : int
        The axis, counted from 0.
    frame_axes : tuple or None
        The index and columns of a DataFrame.
    """

    values: FloatArray
    has_missing: bool
    shape: tuple[int, ...]
    axis: int
    frame_axes: tuple[Any, Any] | None

    @property
    def labels(self) -> Any:
        """The label of each batch of a DataFrame, or None."""
        return None if self.frame_axes is None else self.frame_axes[1 - self.axis]

    def restore(self, results: FloatArray) -> Labelled:
        """Give results shaped like `values` the caller's shape and labels."""
        shaped = np.moveaxis(results.reshape(*self.shape, results.shape[-1]), -1, self.axis)
        return shaped if self.frame_axes is None else frame(shaped, *self.frame_axes)

    def per_batch(self, results: Any, name: str | None = None) -> Labelled:
        """Give one result for each batch the caller's shape and labels."""
        return series(np.reshape(results, self.shape), self.labels, name)


def series(values: Any, index: Any, name: str | None = None) -> Labelled:
    """A Series on `index`, or the plain values when that is None."""
    if index is None:
        return values
    import pandas

    return pandas.Series(values, index=index, name=name, copy=False)


def frame(values: Any, index: Any, columns: Any) -> Any:
    """A DataFrame that shares its memory with `values`."""
    import pandas

    return pandas.DataFrame(values, index=index, columns=columns, copy=False)


def omits(nan_policy: NanPolicy) -> bool:
    """Check `nan_policy`, and say whether it asks for missing values to be left out."""
    return choice(nan_policy, "nan_policy", ("raise", "omit")) == "omit"


def name_of(data: Data) -> str | None:
    """The name that a pandas or Polars column carries."""
    name = getattr(data, "name", None)
    return None if name is None or name == "" else str(name)


def require_count(count: int, name: str, minimum: int, code: int | None = None) -> None:
    """Refuse too few values, and more than Fortran's default integer can count."""
    if count < minimum:
        found = "no usable values" if count == 0 else f"only {count}"
        needs = "1 value" if minimum == 1 else f"{minimum} values"
        raise EDAError(f"too few values: {name} needs at least {needs}, and has {found}", code)
    if count > INT32_MAX // 2:
        raise EDAError(f"{name} has {count:,} values; the limit is {INT32_MAX // 2:,}")


def _column(data: Data, name: str, omit: bool) -> Batch:
    if type(data) is np.ndarray:
        index = label = None
    else:
        if is_pandas(data, "DataFrame") and data.shape[1] == 1:
            data = data.iloc[:, 0]
        index, label = data.index if is_pandas(data, "Series") else None, name_of(data)
    values = as_floats(data, name)
    if values.ndim != 1:
        if sum(length != 1 for length in values.shape) > 1:
            raise EDAError(f"{name} must be one-dimensional, but has shape {values.shape}")
        values = values.reshape(-1)
    missing = missing_mask(values, data, name, omit)
    return Batch(values, None if missing is None else ~missing, index, label, epsilon_of(data))


def _keep(column: Batch, kept: BoolArray | None) -> Batch:
    column.kept = kept
    column.values = np.ascontiguousarray(column.values) if kept is None else column.values[kept]
    return column


def batch(
    data: Data,
    name: str = "y",
    *,
    nan_policy: NanPolicy = "raise",
    minimum: int = 1,
    code: int | None = None,
) -> Batch:
    """Check one batch. `code` is the book's error number for fewer than `minimum` values."""
    column = _column(data, name, omits(nan_policy))
    _keep(column, column.kept)
    require_count(column.values.size, name, minimum, code)
    return column


def aligned(
    named: Mapping[str, Data],
    *,
    nan_policy: NanPolicy = "raise",
    minimum: int = 1,
    code: int | None = None,
    usable: BoolArray | None = None,
) -> list[Batch]:
    """Check batches that are matched by position. What one omits, they all omit.

    `usable` marks the positions to consider at all, and must have the batches' length.
    """
    omit = omits(nan_policy)
    columns = {name: _column(data, name, omit) for name, data in named.items()}
    require_matching({name: column.values.size for name, column in columns.items()}, named)
    indexes = [column.index for column in columns.values() if column.index is not None]
    for column in columns.values():
        if column.kept is not None:
            usable = column.kept if usable is None else usable & column.kept
        if column.index is None and indexes:
            column.index = indexes[0]
    checked = [_keep(column, usable) for column in columns.values()]
    require_count(checked[0].values.size, " and ".join(named), minimum, code)
    return checked


def require_matching(lengths: Mapping[str, int], named: Mapping[str, Data]) -> None:
    """Refuse unequal lengths, and Series whose shared labels stand in different orders."""
    if len(set(lengths.values())) > 1:
        found = ", ".join(f"{name} has {length}" for name, length in lengths.items())
        raise EDAError(f"{' and '.join(lengths)} must have the same length, but {found}")
    indexes = [(name, data.index) for name, data in named.items() if is_pandas(data, "Series")]
    for name, index in indexes[1:]:
        first_name, first = indexes[0]
        if not first.equals(index) and first.nlevels == index.nlevels and first.isin(index).all():
            raise EDAError(
                f"{first_name} and {name} have the same labels in different orders; "
                "reindex one like the other, or pass .to_numpy() to match them by position"
            )


def stack(
    data: Data,
    axis: int,
    name: str = "y",
    *,
    nan_policy: NanPolicy = "raise",
    minimum: int = 1,
    code: int | None = None,
) -> Stack:
    """Check the batches that lie along `axis`. Each must keep `minimum` values."""
    omit = omits(nan_policy)
    array = np.atleast_1d(as_floats(data, name))
    axis = whole(axis, "axis", -array.ndim, array.ndim - 1) % array.ndim
    missing = missing_mask(array, data, name, omit)
    require_count(array.shape[axis], f"each batch of {name}", minimum, code)
    require_count(array.size, name, 1, code)
    if missing is not None:
        counts = np.ravel(array.shape[axis] - missing.sum(axis=axis))
        require_count(int(counts.min()), f"batch {counts.argmin()} of {name}", minimum, code)
    moved = np.moveaxis(array, axis, -1)
    rows = np.ascontiguousarray(moved).reshape(-1, moved.shape[-1])
    frame_axes = (data.index, data.columns) if is_pandas(data, "DataFrame") else None
    return Stack(rows, missing is not None, moved.shape[:-1], axis, frame_axes)
