"""What a label is, whatever holds it: its plain value, its key, its text and its order."""

import datetime
from collections.abc import Collection, Hashable, Iterable
from numbers import Number

import numpy as np

from .._base.types import Data
from . import containers
from .containers import AnyArray, is_missing
from .times import as_numpy_time, is_time, time_text

_PLAIN = (str, int, float)


def listed(column: Data) -> list[Hashable]:
    """The labels of any column as Python's own values. Dates without a zone are datetime64."""
    if isinstance(column, list | tuple | range):
        return [_plain(label) for label in column]
    if type(column) is np.ndarray and column.dtype.kind in "iuU":
        return list(column.tolist())
    column = containers.unwrapped(column)
    kind = getattr(column, "type", getattr(column, "dtype", None))
    if getattr(kind, "tz", None) or getattr(kind, "time_zone", None):
        return [_plain(label) for label in column]
    present, missing = containers.present_values(column)
    if present.dtype.kind in "iubU" or present.dtype == np.float64:
        labels = present.tolist()
    else:
        labels = [_plain(label) for label in present]
    if missing is None:
        return list(labels)
    remaining = iter(labels)
    return [None if absent else next(remaining) for absent in missing.tolist()]


def as_objects(labels: Collection[Hashable]) -> AnyArray:
    """Labels as an array of one dimension, even if they are tuples."""
    return np.fromiter(labels, dtype=object, count=len(labels))


def _plain(label: Data) -> Hashable:
    plain: Hashable = label
    if type(label) in _PLAIN:
        return plain
    if isinstance(label, np.float32 | np.float16):
        return float(str(label))
    if isinstance(label, np.longdouble) and float(label) == label:
        return float(label)
    if isinstance(label, np.generic) and not isinstance(label, np.datetime64 | np.timedelta64):
        plain = label.item()
    elif hasattr(label, "as_py"):
        plain = label.as_py()
    return plain


def key_of(label: Hashable) -> Hashable:
    """What a label is looked up by: one date is the same in whatever class it is held."""
    if type(label) in _PLAIN:
        return label
    if isinstance(label, tuple):
        return tuple(map(key_of, label))
    return as_numpy_time(label) if is_time(label) and not is_missing(label) else _plain(label)


def keys_of(label: Hashable) -> tuple[Hashable, ...]:
    """The keys that find a label. A date also has its text, which is by its own calendar."""
    return (key_of(label), label_text(label)) if is_time(label) else (key_of(label),)


def label_text(label: object) -> str:
    """A label as displays write it: 3 for 3.0, 2024-01-01 for any class of date."""
    if type(label) is str:
        return label
    if isinstance(label, tuple):
        return ", ".join(map(label_text, label))
    if isinstance(label, float) and label.is_integer() and abs(label) < 1e15:
        return str(int(label))
    return time_text(label) if is_time(label) and not is_missing(label) else str(label)


def has_order(labels: Iterable[Hashable]) -> bool:
    """Whether labels are all numbers, all dates, all durations, or otherwise of one order."""
    keys = [key_of(label) for label in labels if not is_missing(label)]
    if len({type(key) for key in keys}) == 1 and (
        isinstance(keys[0], np.datetime64 | np.timedelta64 | datetime.time)
        or type(keys[0]).__name__ == "Interval"
    ):
        return True
    return all(isinstance(k, Number) and not isinstance(k, complex | np.timedelta64) for k in keys)
