"""What differs among NumPy, pandas, Polars and PyArrow. None of the last three is imported first.

A *column* here is anything that holds values of one kind, and a *frame* is named columns.
"""

import sys
from collections.abc import Hashable, Iterator, Mapping, Sequence, ValuesView
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from .._base.errors import EDAError
from .._base.spelling import argument, spell
from .._base.types import BoolArray, Data, Labelled

AnyArray: TypeAlias = NDArray[np.generic]
Index: TypeAlias = Labelled
"""A pandas Index."""

_PLAIN = (list, tuple, np.ndarray)
_STORED_INDEX = "__index_level_0__"  # the column in which Arrow keeps an unnamed pandas index
_ARROW_COLUMNS = ("Array", "ChunkedArray")


def is_a(value: object, library: str, *classes: str) -> bool:
    """Whether `value` is of one of a library's classes. This never imports the library."""
    module = sys.modules.get(library)
    if module is not None:
        for name in classes:
            if isinstance(value, getattr(module, name, ())):
                return True
    return False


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


@dataclass(slots=True)
class Given:
    """One argument as the caller gave it, or the column of ``data=`` that it names.

    Attributes
    ----------
    container : object
    argument : str
        What messages call it.
    name : str or None
        What displays call it: the name of the Series or column.
    index : pandas.Index or None
    """

    container: Data
    argument: str
    name: str | None = None
    index: Index | None = None


def given(value: Data, called: str, data: Data = None, name: Hashable = None) -> Given:
    """Look up an argument that names columns of `data`, and note its name and its labels."""
    if data is name is None and type(value) in _PLAIN:
        return Given(value, called)
    if isinstance(value, Iterator | ValuesView):
        value = list(value)
    if (kind := type(value).__name__).endswith(("GroupBy", "LazyFrame")):
        advice = "call its collect() first" if kind == "LazyFrame" else "give the labels as {by=}"
        raise EDAError(spell("{what} is a {kind}; " + advice, what=argument(called), kind=kind))
    if is_a(value, "pyarrow", "StructArray"):
        value = sys.modules["pyarrow"].RecordBatch.from_struct_array(value)
    if is_a(value, "pyarrow", "Table", "RecordBatch") and _STORED_INDEX in value.column_names:
        value = value.to_pandas()  # which makes row labels of it again, and not data
    if data is not None and isinstance(value, str | int):
        value, name = _named_column(data, value, called), value
    elif data is not None and _names_columns(value, data):
        value = {label: _named_column(data, label, called) for label in value}
        if is_a(data, "pandas", "DataFrame"):
            value = sys.modules["pandas"].DataFrame(value)
    elif isinstance(value, str):
        message = "{what} is the text {value!r:.60}; to name a column, pass its frame as {data=}"
        raise EDAError(spell(message, what=argument(called), value=value))
    if name is None and not is_a(value, "pandas", "DataFrame"):  # whose columns are attributes
        name = getattr(value, "name", None)
    index = value.index if is_a(value, "pandas", "Series", "DataFrame") else None
    return Given(value, called, None if name is None else str(name) or None, index)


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


def _names_columns(value: object, data: Data) -> bool:
    """Whether a list holds names of columns, and not a label for each row."""
    if not isinstance(value, list | tuple) or not all(isinstance(item, str) for item in value):
        return False
    known = column_labels(data) or ()
    if known and len(value) == len(data[known[0]]):
        return len(set(value)) == len(value) and set(value) <= set(known)
    return bool(value)


def _named_column(data: Data, label: Hashable, called: str) -> Data:
    known = column_labels(data)
    if known is None:
        message = "{data=} must be a frame in memory or a mapping of columns, not a {kind}"
        raise EDAError(spell(message, kind=type(data).__name__))
    if known.count(label) == 1:
        return data[label]
    if label not in known and is_a(data, "pandas", "DataFrame") and label in data.index.names:
        return data.index.get_level_values(label).to_series(index=data.index)
    found = "several columns" if label in known else "no column"
    listed = ", ".join(map(repr, known[:20])) + (", ..." if len(known) > 20 else "")
    message = "{what} names {label!r}, but {data=} has {found} of that name; it has {listed}"
    raise EDAError(spell(message, what=argument(called), label=label, found=found, listed=listed))


def unwrapped(column: Data) -> Data:
    """The array inside a pandas column, which may be NumPy's, Arrow's or one of pandas's own."""
    if is_a(column, "pandas", "Series", "Index"):
        column = column.values if isinstance(column.dtype, np.dtype) else column.array
    if is_a(column, "pandas.arrays", "ArrowExtensionArray"):
        return column.__arrow_array__()
    return column


def is_arrow(column: object) -> bool:
    """Whether this is a column of PyArrow."""
    return is_a(column, "pyarrow", *_ARROW_COLUMNS)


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


def require_matching(lengths: Mapping[str, int], arguments: Sequence[Given]) -> None:
    """Refuse unequal lengths, and pandas objects whose shared labels stand in different orders."""
    if len(set(lengths.values())) > 1:
        names = " and ".join(map(argument, lengths))
        found = ", ".join(f"{argument(name)} has {length}" for name, length in lengths.items())
        raise EDAError(f"{names} must have the same length, but {found}")
    indexed = [(one.argument, one.index) for one in arguments if one.index is not None]
    for name, index in indexed[1:]:
        first_name, first = indexed[0]
        if not first.equals(index) and first.nlevels == index.nlevels and first.isin(index).all():
            raise EDAError(
                f"{first_name} and {name} have the same labels in different orders; "
                "reindex one like the other, or pass .to_numpy() to match them by position"
            )


def is_default(index: Index) -> bool:
    """Whether an index is only the row numbers that pandas gives when there are no labels."""
    if not is_a(index, "pandas", "RangeIndex"):
        return False
    return bool(index.name is None and index.start == 0 and index.step == 1)


def index_of(part: Labelled, axis: int = 0) -> Index | None:
    """The pandas labels along one axis of a Series or DataFrame, or None for an array."""
    return part.axes[axis] if is_a(part, "pandas", "Series", "DataFrame") else None


def new_index(labels: Sequence[Hashable], name: Hashable = None) -> Index:
    """A pandas Index in which tuples stay tuples."""
    import pandas

    return pandas.Index(unrounded(labels), name=name, tupleize_cols=False)


def unrounded(labels: Data) -> Data:
    """Labels in a form that pandas keeps. It would round large integers beside a float or None."""
    if isinstance(labels, list | tuple):
        kinds = set(map(type, labels))
        if (
            int in kinds
            and len(kinds) > 1
            and any(type(k) is int and abs(k) > 2**53 for k in labels)
        ):
            return np.fromiter(labels, dtype=object, count=len(labels))
    return labels


def series(values: Labelled, index: Index | None, name: Hashable = None) -> Labelled:
    """A Series on `index`, or the plain values when that is None."""
    if index is None:
        return values
    import pandas

    return pandas.Series(values, index=index, name=name, copy=False)


def frame(values: Labelled, index: Index, columns: Index) -> Labelled:
    """A DataFrame that shares its memory with `values`."""
    import pandas

    return pandas.DataFrame(values, index=index, columns=columns, copy=False)
