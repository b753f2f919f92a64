"""The values in any container as float64, with errors that name the offending element."""

from collections.abc import Hashable, Mapping, Sequence, Set
from dataclasses import replace
from itertools import chain
from numbers import Integral, Number

import numpy as np

from .._base.errors import EDAError
from .._base.spelling import argument, element
from .._base.types import Data, FloatArray
from . import containers
from .arguments import given, require_same_order
from .arrays import EPSILON, Array, joined, mixed_kinds
from .containers import AnyArray, has_length, is_a, is_missing
from .times import as_numpy_time, in_units, is_time

_EXACT_INTEGERS = 2**53
_VISIBLE_ROUNDING = 1e-6  # as a fraction of the range of the values


def converted(container: Data, called: str) -> Array:
    """The values in a container of any shape. `called` is the argument, for messages."""
    if isinstance(container, list | tuple):
        return _from_sequence(container, called)
    if type(container) is np.ndarray and container.dtype.names is None:
        return _from_numpy(container, called)
    if is_a(container, "pandas", "Series") and isinstance(container.dtype, np.dtype):
        return _from_numpy(container.values, called)
    if is_a(container, "pandas", "DataFrame"):
        dtypes = set(container.dtypes.values)
        if len(dtypes) < 2 and all(isinstance(dtype, np.dtype) for dtype in dtypes):
            return _from_numpy(container.to_numpy(), called)
    columns = containers.columns_of(container)
    if isinstance(container, Set) or not all(_is_row(column) for _, column in columns or ()):
        kind = type(container).__name__
        raise EDAError(f"{argument(called)} must be a sequence of numbers, not a {kind}")
    if columns is not None:
        return _stacked(columns, called, axis=-1)
    try:
        present, missing = containers.present_values(container)
    except ValueError:
        raise _ragged(called) from None
    if missing is None:
        return _from_numpy(present, called)
    if present.dtype.kind in "fiubmM":
        found = _from_numpy(present, called)
        values = np.full(missing.shape, np.nan)
        values[~missing] = found.values
        found.values = values
    else:
        objects = np.full(missing.shape, None)
        objects[~missing] = present
        found = _from_numpy(objects, called)
    found.mask = missing if containers.is_masked(container) else None
    return found


def _is_row(item: object) -> bool:
    if isinstance(item, str | bytes | Mapping | Set):
        return False
    return has_length(item)


def is_ragged(container: object) -> bool:
    """Whether this is a list of rows that differ in length."""
    if not isinstance(container, list | tuple) or not container or not _is_row(container[0]):
        return False
    return len({len(row) if _is_row(row) else None for row in container}) > 1


def _ragged(called: str) -> EDAError:
    return EDAError(f"the rows of {argument(called)} must all have the same length")


def _from_sequence(items: Sequence[Data], called: str, shape: tuple[int, ...] = ()) -> Array:
    """Convert a list, or the items of nested lists whose outer lengths are `shape`."""
    shape = shape or (len(items),)
    kinds = set(map(type, items))
    if kinds <= {float}:
        return Array(np.fromiter(items, np.float64, len(items)).reshape(shape))
    if kinds <= {int, float, bool} or (len(kinds) == 1 and isinstance(items[0], np.number)):
        plain = np.array(items).reshape(shape)
        if plain.dtype != np.float64 or not (np.abs(plain) >= _EXACT_INTEGERS).any():
            return _from_numpy(plain, called)
    if kinds <= {list, tuple}:
        if len(set(map(len, items))) > 1 or len(shape) > 30:
            raise _ragged(called)
        return _from_sequence(list(chain.from_iterable(items)), called, (*shape, len(items[0])))
    if _is_row(items[0]):
        found = _stacked(list(enumerate(items)), called, axis=0)
        return replace(found, values=found.values.reshape(shape + found.values.shape[1:]))
    return _from_objects(items, shape, called)


def _stacked(lines: Sequence[tuple[Hashable, Data]], called: str, axis: int) -> Array:
    """The columns or the rows of a table, each with its label, as one array."""
    sources = [given(line, f"{called}[{label!r}]") for label, line in lines]
    require_same_order((source.argument, source.index) for source in sources)
    parts = [converted(source.container, source.argument) for source in sources]
    if len({part.values.shape for part in parts}) > 1:
        raise _ragged(called)
    if not parts:
        return Array(np.empty((0, 0)))
    found = joined(parts, np.stack([part.values for part in parts], axis), called)
    if any(part.mask is not None for part in parts):
        masks = [np.zeros(p.values.shape, bool) if p.mask is None else p.mask for p in parts]
        found.mask = np.stack(masks, axis)
    return found


def _from_numpy(exact: AnyArray, called: str) -> Array:
    kind = exact.dtype.kind
    if kind == "f":
        if exact.itemsize < 8:
            return Array(exact.astype(np.float64), float(np.finfo(f"f{exact.itemsize}").eps))
        if exact.itemsize == 8:
            return Array(exact.astype(np.float64, copy=False))
        with np.errstate(over="ignore"):
            return Array(exact.astype(np.float64))
    if kind in "iub":
        values = exact.astype(np.float64)
        large = bool(np.count_nonzero(np.abs(values) >= _EXACT_INTEGERS))
        return Array(values, blurred=large and _blurs(exact, values))
    if kind in "mM":
        values = in_units(exact, called)
        known = ~np.isnan(values)
        blurred = _blurs(exact[known].astype(np.int64), values[known])
        if kind == "M" and known.any():  # In days, a microsecond is near the last digit.
            first, last = values[known].min(), values[known].max()
            blurred |= bool(0 < _VISIBLE_ROUNDING * (last - first) < abs(np.spacing(last)))
        return Array(values, EPSILON, "days" if kind == "M" else "seconds", blurred=blurred)
    return _from_objects(exact.ravel().tolist(), exact.shape, called)


def _blurs(integers: Data, values: FloatArray) -> bool:
    """Whether rounding to `values` made distinct integers equal, or moved them visibly."""
    if not integers.size or max(-int(integers.min()), int(integers.max())) <= _EXACT_INTEGERS:
        return False
    distinct = np.unique(integers)
    if np.unique(values).size < distinct.size:
        return True
    error = max(abs(int(float(number)) - number) for number in distinct[:1000].tolist())
    return bool(0 < int(distinct[-1]) - int(distinct[0]) < error / _VISIBLE_ROUNDING)


def _from_objects(items: Sequence[Data], shape: tuple[int, ...], called: str) -> Array:
    def where(position: int) -> str:
        return element(called, [int(i) for i in np.unravel_index(position, shape)])

    values = np.full(len(items), np.nan)
    times, integers, narrow = {}, {}, {}
    for position, item in enumerate(items):
        if type(item) is float:
            values[position] = item
        elif is_missing(item := _scalar(item)):
            continue
        elif is_time(item):
            times[position] = as_numpy_time(item)
        elif _is_real(item):
            try:
                values[position] = float(item)
            except OverflowError:
                raise EDAError(f"{where(position)} does not fit in a 64-bit float") from None
            if isinstance(item, np.float32 | np.float16):
                narrow[position] = item
            elif isinstance(item, Integral) or _is_large_whole(item, values[position]):
                integers[position] = int(item)
        elif _is_row(item):
            raise _ragged(called)
        else:
            text = "the text " if isinstance(item, str | bytes) else ""
            raise EDAError(f"{where(position)} is {text}{item!r:.60}, not a real number")
    found = Array(values.reshape(shape))
    if times:
        if len({type(time) for time in times.values()}) > 1 or not np.isnan(values).all():
            raise mixed_kinds(called)
        parts = []
        for dtype in {time.dtype for time in times.values()}:  # No one unit may hold them all.
            alike = {position: time for position, time in times.items() if time.dtype == dtype}
            parts.append(_from_numpy(np.array(list(alike.values())), called))
            values[list(alike)] = parts[-1].values
        found = joined(parts, found.values, called)
    elif narrow:
        found.epsilon = _narrow_precision(values, narrow)
    found.blurred |= _blurs(np.array(list(integers.values()), object), values[list(integers)])
    if any(type(item).__name__ == "MaskedConstant" for item in items):
        found.mask = np.array([item is np.ma.masked for item in items]).reshape(shape)
    return found


def _scalar(item: Data) -> Data:
    """What an Arrow scalar or an array of no dimensions holds."""
    if isinstance(item, np.ndarray):
        return item[()] if item.ndim == 0 else item
    if is_a(item, "pyarrow", "FloatScalar") and item.is_valid:
        return np.float32(item.as_py())
    return item.as_py() if hasattr(item, "as_py") else item


def _is_real(item: object) -> bool:
    is_complex = isinstance(item, complex | np.complexfloating)
    return isinstance(item, Number | np.bool_) and not is_complex


def _is_large_whole(item: Data, value: float) -> bool:
    """Whether a Decimal or a Fraction is an integer that a float may not hold."""
    return _EXACT_INTEGERS <= abs(value) < np.inf and item == int(item)


def _narrow_precision(values: FloatArray, narrow: Mapping[int, np.float32 | np.float16]) -> float:
    """The precision of a list with float32 in it. Beside finer values, those become decimals."""
    widest = np.result_type(*{type(item) for item in narrow.values()})
    with np.errstate(over="ignore"):
        if np.array_equal(values.astype(widest), values, equal_nan=True):
            return float(np.finfo(widest).eps)
    values[list(narrow)] = [float(str(item)) for item in narrow.values()]
    return EPSILON
