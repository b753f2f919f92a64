"""`Given`: an argument as it came, or the column of ``data=`` that it names."""

import sys
from collections.abc import Hashable, Iterable, Iterator, Mapping, ValuesView
from dataclasses import dataclass

import numpy as np

from .._base.errors import EDAError
from .._base.spelling import argument, spell
from .._base.types import Data
from .containers import column_labels, is_a
from .index import NO_INDEX, Index

_PLAIN = (np.ndarray, list, tuple)
_STORED_INDEX = "__index_level_0__"  # the column in which Arrow keeps an unnamed pandas index


@dataclass(slots=True)
class Given:
    """One argument as the caller gave it, or the column of ``data=`` that it names."""

    container: Data
    argument: str  # what messages call it
    name: str | None = None  # what displays call it: the name of the Series or column
    index: Index = NO_INDEX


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
    return Given(value, called, None if name is None else str(name) or None, Index.of(value))


def those_given(data: Data, **arguments: Data) -> dict[str, Given]:
    """Look up the optional arguments that are not None."""
    return {name: given(one, name, data) for name, one in arguments.items() if one is not None}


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


def require_same_length(lengths: Mapping[str, int]) -> None:
    """Refuse arguments of unequal lengths."""
    if len(set(lengths.values())) > 1:
        names = " and ".join(map(argument, lengths))
        found = ", ".join(f"{argument(name)} has {length}" for name, length in lengths.items())
        raise EDAError(f"{names} must have the same length, but {found}")


def require_same_order(indexes: Iterable[tuple[str, Index]]) -> None:
    """Refuse pandas arguments that would be matched by position against their labels."""
    indexed = [(name, index) for name, index in indexes if index]
    for name, index in indexed[1:]:
        first_name, first = indexed[0]
        if first.is_shuffle_of(index):
            raise EDAError(
                f"{first_name} and {name} have the same labels in different orders; "
                "reindex one like the other, or pass .to_numpy() to match them by position"
            )
