"""Letter values."""

from functools import cache
from typing import Any

import numpy as np

from ..._base.types import Data, FloatArray, Labelled, NanPolicy
from ..._data.batches import Stack, batch, frame, name_of, stack
from ..._fortran import core as fortran
from .result import LetterValues

_TAGS = (*"MHEDCBAZYXWVUTSRQPONLKJIGF", "ZZ", "YY", "XX", "WW", "VV")


@cache
def letter_tags(rows: int) -> tuple[str, ...]:
    """The tags of so many rows. The extremes, which have no letter, go by their depth."""
    return (*_TAGS[: rows - 1], "1") if rows > 1 else ("M",)


def shown_rows(n: int) -> slice:
    """The rows of Fortran's table to report: under 4 values, the hinges are not a row."""
    return slice(None) if n > 3 else slice(None, None, 2) if n > 1 else slice(1)


def letter_values(
    y: Data, *, axis: int | None = None, nan_policy: NanPolicy = "raise"
) -> LetterValues:
    """Find the median, hinges, eighths and further letter values of a batch.

    The median has depth ``(n + 1) / 2``, and each later depth is ``(floor(d) + 1) / 2``. A depth
    that ends in a half averages two values. The extremes follow a depth of 2 or 1.5.

    Parameters
    ----------
    y : array_like
        One or more values; with `axis`, many batches.
    axis : int, optional
        The axis along which each batch lies. In the results the letters take its place.
    nan_policy : {"raise", "omit"}
        If omissions leave batches of unequal size, all get the rows of the largest, and
        `n` and `depths` are given for each.

    Returns
    -------
    LetterValues

    Examples
    --------
    >>> import edapac as eda
    >>> eda.letter_values([1, 2, 3, 4, 5, 6, 10, 14]).hinges
    (2.5, 8.0)
    """
    if axis is not None:
        return _along_axis(stack(y, axis, nan_policy=nan_policy, code=21), name_of(y))
    checked = batch(y, nan_policy=nan_policy, code=21)
    n = checked.values.size
    table = fortran.letter_table(checked.values[:, None], fortran.letter_rows(n), False).T[0]
    depths, lower, upper, mids, spreads = table[:, shown_rows(n)]
    hinges = table.item(1, 1), table.item(2, 1)
    tags = letter_tags(len(depths))
    return LetterValues(
        n, tags, depths, lower, upper, mids, spreads, table.item(1, 0), hinges, checked.name
    )


def _along_axis(batches: Stack, name: str | None) -> LetterValues:
    counts = np.array([batches.values.shape[1]])
    if batches.has_missing:
        counts = counts - np.isnan(batches.values).sum(axis=1)
    largest = int(counts.max())
    table = fortran.letter_table(
        batches.values.T, fortran.letter_rows(largest), batches.has_missing
    ).T
    shown = table[:, :, shown_rows(largest)]
    tags = letter_tags(shown.shape[2])
    equal_sizes = counts.min() == largest

    def by_letter(column: FloatArray) -> Labelled:
        shaped = np.moveaxis(column.reshape(*batches.shape, len(tags)), -1, batches.axis)
        if batches.labels is None:
            return shaped
        axes = list(tags), batches.labels
        return frame(shaped, axes[batches.axis], axes[1 - batches.axis])

    def by_batch(column: Any) -> Labelled:
        return batches.per_batch(column) if batches.shape else column.item()

    return LetterValues(
        n=largest if equal_sizes else by_batch(counts),
        tags=tags,
        depths=shown[0, 0] if equal_sizes else by_letter(shown[:, 0]),
        lower=by_letter(shown[:, 1]),
        upper=by_letter(shown[:, 2]),
        mids=by_letter(shown[:, 3]),
        spreads=by_letter(shown[:, 4]),
        median=by_batch(table[:, 1, 0]),
        hinges=(by_batch(table[:, 1, 1]), by_batch(table[:, 2, 1])),
        name=None if batches.shape else name,
        axis=batches.axis if batches.shape else None,
    )
