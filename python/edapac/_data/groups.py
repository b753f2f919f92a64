"""Labels of groups, rows or columns, turned into codes for Fortran."""

from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass
from numbers import Real
from typing import Any

import numpy as np

from .._base.errors import EDAError
from .._base.types import BoolArray, Data, IntArray, NanPolicy
from .batches import Batch, aligned, name_of, omits, require_matching
from .numbers import as_floats, is_missing, is_pandas


@dataclass(slots=True)
class Groups:
    """Which group each value is in.

    Attributes
    ----------
    codes : ndarray of int32
        Positions in `labels`, counted from 0; -1 for a missing label.
    labels : tuple
        Numbers and dates in increasing order, categories in their own order, and anything
        else in order of first appearance.
    name : str or None
        The name of the Series or column.
    """

    codes: IntArray
    labels: tuple[Hashable, ...]
    name: str | None


def encode(labels: Data, name: str) -> Groups:
    """Number the distinct labels of a one-dimensional sequence."""
    categorical = labels.array if is_pandas(labels, "Series") else labels
    if is_pandas(categorical, "Categorical"):
        categorical = categorical.remove_unused_categories()
        codes, levels = categorical.codes, categorical.categories.tolist()
    else:
        array = _label_array(labels, name)
        numeric = array.dtype.kind in "fiubmM"
        codes, levels = _encode_numbers(array) if numeric else _encode_objects(array, name)
    return Groups(codes.astype(np.int32, copy=False), tuple(levels), name_of(labels))


def _label_array(labels: Data, name: str) -> np.ndarray[Any, Any]:
    if isinstance(labels, Iterator):
        labels = list(labels)
    if isinstance(labels, list | tuple):  # np.asarray would turn 1 beside "a" into "1"
        return np.fromiter(labels, dtype=object, count=len(labels))
    if isinstance(labels, np.ma.MaskedArray):
        labels = np.where(np.ma.getmaskarray(labels), np.array(None), labels.data.astype(object))
    array = np.asarray(labels)
    if array.ndim != 1:
        raise EDAError(f"{name} must be a one-dimensional sequence with one label for each value")
    return array


def _encode_numbers(array: np.ndarray[Any, Any]) -> tuple[Any, list[Any]]:
    if array.dtype.kind == "i" and array.size and int(array.max()) - int(array.min()) < array.size:
        low = int(array.min())
        offsets = np.subtract(array, low, dtype=np.int64)
        present = np.bincount(offsets) > 0
        ranks = np.cumsum(present, dtype=np.int32) - 1
        return ranks[offsets], (np.flatnonzero(present) + low).tolist()
    missing = array != array
    levels = np.unique(array[~missing])
    codes = np.searchsorted(levels, array).astype(np.int32)
    codes[missing] = -1
    return codes, list(levels) if array.dtype.kind in "mM" else levels.tolist()


def _encode_objects(array: np.ndarray[Any, Any], name: str) -> tuple[Any, list[Any]]:
    seen: dict[Hashable, int] = {}
    try:
        codes = np.fromiter(
            (seen.setdefault(label, len(seen)) for label in array.tolist()), np.int32, array.size
        )
    except TypeError:
        raise EDAError(f"{name} must hold plain labels, such as numbers or text") from None
    levels: list[Any] = [label for label in seen if not is_missing(label)]
    if all(isinstance(label, Real) for label in levels):
        levels.sort()
    ranks = np.full(len(seen), -1, dtype=np.int32)
    ranks[[seen[label] for label in levels]] = np.arange(len(levels))
    return ranks[codes], [v.item() if isinstance(v, np.number | np.str_) else v for v in levels]


def grouped(
    data: Data,
    name: str,
    labels: Mapping[str, Data],
    *,
    nan_policy: NanPolicy = "raise",
    code: int | None = None,
) -> tuple[Batch, list[Groups]]:
    """Check values with one or more labels each. The codes match the batch's kept values.

    A group all of whose values are omitted keeps its label.
    """
    omit = omits(nan_policy)
    data = list(data) if isinstance(data, Iterator) else data
    groupings = {key: encode(value, key) for key, value in labels.items()}
    lengths = {key: groups.codes.size for key, groups in groupings.items()}
    require_matching({name: as_floats(data, name).size, **lengths}, {name: data, **labels})
    usable: BoolArray | None = None
    for key, groups in groupings.items():
        present = groups.codes >= 0
        if present.all():
            continue
        if not omit:
            raise EDAError(
                f'{key}[{present.argmin()}] is missing; pass nan_policy="omit" to leave it out'
            )
        usable = present if usable is None else usable & present
    (values,) = aligned({name: data}, nan_policy=nan_policy, code=code, usable=usable)
    if values.kept is not None:
        for groups in groupings.values():
            groups.codes = groups.codes[values.kept]
    return values, list(groupings.values())
