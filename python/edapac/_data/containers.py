"""What differs among NumPy, pandas, Polars and PyArrow. None of the last three is imported first.

A *column* here is anything that holds values of one kind, and a *frame* is named columns.
"""

import sys
from collections.abc import Hashable, Mapping, Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from .._base.types import BoolArray, Data

AnyArray: TypeAlias = NDArray[np.generic]


class Named(np.ndarray[tuple[int, ...], np.dtype[np.generic]]):
    """An array that, like a Series, has a name and may declare the order of its labels."""

    name: str | None = None
    categories: tuple[Hashable, ...] | None = None


def named(values: Data, name: str | None) -> Named:
    """View an array, or a list of labels, under a name."""
    column = np.asarray(values, object if isinstance(values, list) else None).view(Named)
    column.name = name
    return column


def is_a(value: object, library: str, *classes: str) -> bool:
    """Whether `value` is of one of a library's classes. This never imports the library."""
    module = sys.modules.get(library)
    if module is not None:
        for name in classes:
            if isinstance(value, getattr(module, name, ())):
                return True
    return False


def has_length(value: object) -> bool:
    """Whether `len` takes `value`, as it does not take an array of no dimensions."""
    return hasattr(value, "__len__") and getattr(value, "ndim", 1) > 0


def is_masked(value: object) -> bool:
    """Whether `value` is a masked array, whose mask asks for values to be left out."""
    return is_a(value, "numpy.ma", "MaskedArray")


def is_missing(value: object) -> bool:
    """Whether one element is None, NaN, NaT, masked, or pandas's NA."""
    kind = type(value).__name__
    if value is None or kind in ("NAType", "NaTType", "MaskedConstant"):
        return True
    if isinstance(value, float | np.floating | np.datetime64 | np.timedelta64):
        return bool(value != value)
    return kind == "Decimal" and "NaN" in str(value)


def column_labels(frame: Data) -> Sequence[Hashable] | None:
    """The labels of the columns of a frame or mapping, or None for anything else."""
    if isinstance(frame, np.ndarray):
        return None if frame.dtype.names is None else list(frame.dtype.names)
    if isinstance(frame, list | tuple) or is_a(frame, "pandas", "Series"):
        return None
    if is_a(frame, "pandas", "DataFrame") or is_a(frame, "polars", "DataFrame"):
        return list(frame.columns)
    if is_a(frame, "pyarrow", "Table", "RecordBatch"):
        return list(frame.column_names)
    return list(frame) if isinstance(frame, Mapping) else None


def columns_of(frame: Data) -> list[tuple[Hashable, Data]] | None:
    """The labels and the columns of a frame or mapping, or None for anything else."""
    labels = column_labels(frame)
    if labels is None:
        return None
    if isinstance(frame, Mapping) or is_a(frame, "pandas", "DataFrame"):
        return list(frame.items())
    if is_a(frame, "pyarrow", "Table", "RecordBatch"):  # whose labels may repeat
        return list(zip(labels, frame.columns, strict=True))
    return [(label, frame[label]) for label in labels]


def unwrapped(column: Data) -> Data:
    """The array inside a pandas column, which may be NumPy's, Arrow's or one of pandas's own."""
    if is_a(column, "pandas", "Series", "Index"):
        column = column.values if isinstance(column.dtype, np.dtype) else column.array
    if is_a(column, "pandas.arrays", "ArrowExtensionArray"):
        return column.__arrow_array__()
    return column


def is_arrow(column: object) -> bool:
    """Whether this is a column of PyArrow."""
    return is_a(column, "pyarrow", "Array", "ChunkedArray")


def present_values(column: Data) -> tuple[AnyArray, BoolArray | None]:
    """A column's values in their own dtype, and which were missing and so are not among them.

    Left to themselves, the libraries would widen integers and float32 to make room for a NaN.
    Dates with a time zone come in UTC.
    """
    column, missing = unwrapped(column), None
    if type(column) is np.ndarray:
        return column, None
    if is_masked(column):
        missing = np.ma.getmaskarray(column)
        column = np.asarray(column.data)[~missing]
    elif is_arrow(column):
        if hasattr(column.type, "value_type") and hasattr(column.type, "ordered"):
            column = column.cast(column.type.value_type)
        if column.null_count:
            missing, column = np.asarray(column.is_null()), column.drop_null()
    elif is_a(column, "polars", "Series"):
        if column.null_count():
            missing, column = column.is_null().to_numpy(), column.drop_nulls()
        if str(column.dtype).endswith("Int128"):  # NumPy has no such type
            column = np.array(column.to_list(), dtype=object)
    elif is_a(column, "pandas.api.extensions", "ExtensionArray"):
        missing = np.asarray(column.isna())
        column = column[~missing]
        if getattr(column, "tz", None) is not None:
            column = column.tz_convert(None)
    return np.asarray(column), missing
