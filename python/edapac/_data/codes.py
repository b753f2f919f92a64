"""Finding the distinct labels of a column, by the fastest means that its container allows."""

import re
from collections import defaultdict
from collections.abc import Hashable, Sequence
from itertools import compress, count
from typing import NamedTuple

import numpy as np

from .._base.options import INT32_MAX
from .._base.types import Data, IntArray
from .._fortran import core as fortran
from . import containers
from .containers import AnyArray, is_a
from .labels import has_order, key_of, listed

_WHOLE = re.compile(r"u?int\d\d?", re.IGNORECASE)
_FEW = 1000  # labels, for which Python's dict is as fast as anything
_LONGEST_PADDED = 64  # bytes of a text


class Distinct(NamedTuple):
    """A new array of codes, and the levels that they stand for.

    The levels are in order of appearance, unless they are `in_order` already. Some may be
    missing, and some equal. The code -1 is missing too.
    """

    codes: IntArray
    levels: Data
    in_order: bool = False


def distinct(column: Data) -> Distinct:
    """Number the labels of one column. Raises TypeError if they are not plain labels."""
    if isinstance(column, list | tuple):  # np.asarray would turn 1 beside "a" into "1"
        return _of_objects(column)
    if type(column) is np.ndarray:
        return _of_array(column)
    column = containers.unwrapped(column)
    dtype = column.type if containers.is_arrow(column) else getattr(column, "dtype", None)
    if not isinstance(dtype, np.dtype) and _WHOLE.fullmatch(str(dtype)):
        present, missing = containers.present_values(column)
        if missing is None or not missing.any():
            return _of_array(present)
    if is_a(column, "pandas", "Categorical"):
        return _of_categories(column.codes, listed(column.categories))
    if is_a(column, "pandas.api.extensions", "ExtensionArray"):
        codes, levels = column.factorize()
        return Distinct(codes.astype(np.int32), levels)
    if containers.is_arrow(column):
        return _of_arrow(column)
    if is_a(column, "polars", "Series"):
        return _of_polars(column)
    if containers.is_masked(column):
        return _of_objects(listed(column))
    found = _of_array(np.asarray(column))
    declared = getattr(column, "categories", None)  # as a `Named` array may have
    return found if declared is None else _as_declared(found, declared)


def _of_array(array: Data) -> Distinct:
    if array.ndim != 1:
        raise TypeError
    kind = array.dtype.kind
    if kind in "iu" and array.size:
        codes, levels = np.empty(array.size, np.int32), np.empty(array.size, np.int64)
        if found := fortran.integer_codes(array.astype(np.int64, copy=False), codes, levels):
            levels = levels[:found].astype(array.dtype)
            return Distinct(codes, levels, levels[0] <= levels[-1])  # Large uint64 wrap round.
    if kind in "iubmMUS" or (kind == "f" and array.itemsize <= 8):
        codes, firsts = number_rows(array)
        return Distinct(codes, array.take(firsts))
    return _of_objects(array.tolist())


def _of_categories(codes: AnyArray, categories: Sequence[Hashable]) -> Distinct:
    own = codes.astype(np.int32)
    if not own.size or not categories:
        return Distinct(own, [], True)
    is_used = fortran.close_up_codes(own, len(categories)) >= 0
    return Distinct(own, list(compress(categories, is_used.tolist())), True)


def _as_declared(found: Distinct, declared: Sequence[Hashable]) -> Distinct:
    ranks = {key_of(label): rank for rank, label in enumerate(declared)}
    levels = listed(found.levels)
    order = sorted(range(len(levels)), key=lambda k: ranks.get(key_of(levels[k]), len(ranks)))
    renumber(found.codes, places_in(order, len(levels)))
    return Distinct(found.codes, [levels[k] for k in order], True)


def _of_arrow(column: Data) -> Distinct:
    was_encoded = hasattr(column.type, "ordered")
    if str(column.type) == "string_view":  # whose nulls Arrow would encode as empty text
        column = column.cast("large_string")
    if not was_encoded:
        column = column.dictionary_encode()
    if hasattr(column, "combine_chunks"):
        column = (column.unify_dictionaries() if was_encoded else column).combine_chunks()
    indices = column.indices.cast("int32").fill_null(-1) if column.null_count else column.indices
    codes = np.array(indices, np.int32)
    levels = listed(column.dictionary)
    if not was_encoded:
        return Distinct(codes, levels)
    declared = column.type.ordered or not has_order(levels)
    return _of_categories(codes, levels)._replace(in_order=declared)


def _of_polars(column: Data) -> Distinct:
    if column.dtype.is_nested() or column.dtype.is_object():
        return _of_objects(column.to_list())
    held = column.to_physical()
    codes, firsts = number_rows(held.hash().to_numpy())
    if not held.eq_missing(held.gather(firsts).gather(codes)).all():  # two hashes are the same
        return _of_objects(column.to_list())
    found = Distinct(codes, column.gather(firsts))
    if type(column.dtype).__name__ == "Enum":
        return _as_declared(found, column.dtype.categories.to_list())
    return found


def _of_objects(labels: Sequence[Hashable]) -> Distinct:
    if len(labels) > _FEW and (texts := _padded(labels)) is not None:
        codes, firsts = number_rows(texts)
        return Distinct(codes, [labels[first] for first in firsts.tolist()])
    numbers: defaultdict[Hashable, int] = defaultdict(count().__next__)
    codes = np.fromiter(map(numbers.__getitem__, labels), np.int32, len(labels))
    return Distinct(codes, list(numbers))


def _padded(labels: Data) -> AnyArray | None:
    """A row of bytes for each label, if they are all short texts."""
    try:
        joined = np.frombuffer(("\0".join(labels) + "\0").encode(), np.int8)
    except (TypeError, UnicodeError):
        return None
    width = 8 * (joined.size // len(labels) // 8 + 1)
    while width <= _LONGEST_PADDED and joined.size <= INT32_MAX:
        rows = np.zeros((len(labels), width), np.int8)
        if fortran.padded_texts(joined, rows.T):
            return rows.view(np.int32)
        width *= 2
    return None


def number_rows(array: AnyArray) -> tuple[IntArray, IntArray]:
    """Codes for the distinct rows of bytes, in order of appearance, and where each first is."""
    if not array.size or not array.itemsize:
        return np.zeros(len(array), np.int32), np.zeros(min(len(array), 1), np.int32)
    if array.itemsize % 4:
        whole_words = f"S{array.itemsize + -array.itemsize % 4}"
        array = array.astype(whole_words if array.dtype.kind == "S" else np.float32)
    words = np.ascontiguousarray(array).view(np.int32).reshape(len(array), -1)
    codes, firsts = np.empty(len(array), np.int32), np.empty(len(array), np.int32)
    return codes, firsts[: fortran.label_codes(words.T, codes, firsts)]


def places_in(order: Data, total: int) -> IntArray:
    """The place of each of so many codes in `order`, or -1."""
    places = np.full(total, -1, dtype=np.int32)
    places[order] = np.arange(len(order))
    return places


def renumber(codes: IntArray, places: IntArray) -> None:
    """Replace each code by its place."""
    if codes.size and np.count_nonzero(places != np.arange(places.size)):
        fortran.renumber_codes(codes, places)
