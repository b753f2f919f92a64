"""Letter values."""

from functools import cache

from ... import _data
from ..._base.types import Data, FloatArray, NanPolicy
from ..._fortran import core as fortran
from ..._grouped import Grouped, answer, takes_by
from ..._result import cautioned
from .result import LetterValues

# The columns of Fortran's table, and the first two rows of each batch.
DEPTH, LOWER, UPPER, MID, SPREAD = range(5)
MEDIAN, HINGE = range(2)

_FIRST_TAGS, _ALPHABET = "MHEDCBAZYXWVUTSRQPONLKJIGF", "ZYXWVUTSRQPONMLKJIHGFEDCBA"
_TAGS = (*_FIRST_TAGS, *(letter * times for times in (2, 3) for letter in _ALPHABET))


@cache
def letter_tags(rows: int) -> tuple[str, ...]:
    """The tags of so many rows. The extremes, which have no letter, go by their depth."""
    return (*_TAGS[: rows - 1], "1") if rows > 1 else ("M",)


@takes_by
def letter_values(
    y: Data,
    *,
    by: Data = None,
    frequencies: Data = None,
    axis: int | None = None,
    data: Data = None,
    nan_policy: NanPolicy = "raise",
) -> LetterValues | Grouped[LetterValues]:
    """Find the median, hinges, eighths and further letter values of a batch.

    The median has depth ``(n + 1) / 2``, and each later depth is ``(floor(d) + 1) / 2``. A depth
    that ends in a half averages two values. The extremes follow a depth of 2 or 1.5.

    Parameters
    ----------
    y : array_like
        One or more values; with `axis`, many batches.
    by : array_like, optional
        The group of each value.
    frequencies : array_like of int, optional
        How often each value occurs.
    axis : int, optional
        The axis along which each batch lies. In the results the letters take its place.
    data : frame or mapping, optional
        Where to find the columns that are given by name.
    nan_policy : {"raise", "omit"}
        If omissions along an axis leave batches of unequal size, all get the rows of the
        largest, and `n` and `depths` are given for each.

    Returns
    -------
    LetterValues, or with `by` a Grouped of them

    Examples
    --------
    >>> import edapac as eda
    >>> eda.letter_values([1, 2, 3, 4, 5, 6, 10, 14]).hinges
    (2.5, 8.0)
    """
    batch = _data.batch(
        y, by=by, frequencies=frequencies, axis=axis, data=data, nan_policy=nan_policy, code=21
    )
    sizes, along = batch.sizes, None if axis is None else batch.along
    is_stack = along is not None and bool(along.shape)
    row_ends = fortran.letter_rows(sizes, is_stack)
    table, tails = fortran.letter_table(batch.values, batch.frequencies, batch.ends, row_ends)
    if along and is_stack:
        by_batch = table.T.reshape(table.shape[1], batch.count, -1)
        return cautioned(_along_axis(batch, along, by_batch, tails.T), batch)

    def named(one: _data.Batch) -> LetterValues:
        k, n = one.number, sizes.item(one.number)
        start = row_ends.item(k - 1) if k else 0
        rows = _shown_rows(n, start, row_ends.item(k))
        depths = table[rows, DEPTH]
        return LetterValues(
            n=n,
            tags=letter_tags(depths.size),
            depths=depths,
            lower=table[rows, LOWER],
            upper=table[rows, UPPER],
            mids=table[rows, MID],
            spreads=table[rows, SPREAD],
            median=table.item(start + MEDIAN, LOWER),
            hinges=(table.item(start + HINGE, LOWER), table.item(start + HINGE, UPPER)),
            name=one.name,
            axis=None,
            _tails=tails.T[k],
            _unit=one.unit,
            _along=None,
        )

    return answer(batch, named)


def _shown_rows(n: int, start: int, end: int) -> slice:
    """Which of a batch's rows to report: under 4 values, the hinges are not a row."""
    return slice(start, end if n > 1 else start + 1, 1 if n > 3 else 2)


def _along_axis(
    batch: _data.Batch, along: _data.AlongAxis, table: FloatArray, tails: FloatArray
) -> LetterValues:
    """Name a table that is laid out as (column, batch, row)."""
    sizes = along.sizes
    largest = sizes.item(sizes.argmax())
    shown = table[:, :, _shown_rows(largest, 0, table.shape[2])]
    tags = letter_tags(shown.shape[2])
    letters = along.index.relabelled(tags, None)
    depths, lower, upper, mids, spreads = (
        along.from_rows(along.for_all(column), letters) for column in shown
    )
    alike = sizes.item(sizes.argmin()) == largest
    return LetterValues(
        n=largest if alike else batch.per_batch(batch.sizes),
        tags=tags,
        depths=shown[DEPTH, 0] if alike else depths,
        lower=lower,
        upper=upper,
        mids=mids,
        spreads=spreads,
        median=batch.per_batch(table[LOWER, :, MEDIAN]),
        hinges=(batch.per_batch(table[LOWER, :, HINGE]), batch.per_batch(table[UPPER, :, HINGE])),
        name=None,
        axis=batch.axis,
        _tails=tails,
        _unit=batch.unit,
        _along=along,
    )
