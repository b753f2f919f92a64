"""The way in for every column of a frame, whether it holds numbers or labels."""

from collections.abc import Iterator, Mapping, Set
from numbers import Real

import numpy as np

from .._base.errors import EDAError
from .._base.types import Data
from .arguments import given
from .arrays import Array
from .containers import column_labels, columns_of
from .groups import Groups, encode
from .reading import array, floats


def every_column(data: Data) -> list[tuple[str, Array | Groups]]:
    """The name and the contents of each column of a frame or mapping, which may be one number."""
    if column_labels(data) is not None:
        columns = columns_of(given(data, "data").container) or []
    elif hasattr(data, "items") and hasattr(data, "columns"):  # a frame of some other library
        columns = list(data.items())
    else:
        raise EDAError(f"data must be a mapping or a DataFrame, not {type(data).__name__}")
    return [(str(key), _contents(column, f"data[{str(key)!r}]")) for key, column in columns]


def _contents(column: Data, name: str) -> Array | Groups:
    column = list(column) if isinstance(column, Iterator) else column
    try:
        floats(column, name)
    except EDAError:
        is_sequence = hasattr(column, "__iter__") and not isinstance(column, str | Mapping | Set)
        if not is_sequence or getattr(column, "ndim", 1) != 1 or any(map(_is_not_label, column)):
            raise
        return encode(column, name)
    found = array(column, name)
    if found.values.ndim > 1:
        raise EDAError(f"{name} must be one-dimensional, but has shape {found.values.shape}")
    return found


def _is_not_label(value: object) -> bool:
    is_number = isinstance(value, Real) and not isinstance(value, np.timedelta64)
    return (is_number and value == value) or isinstance(value, complex | list | np.ndarray)
