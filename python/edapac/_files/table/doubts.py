"""Rows that pass for data, but may be a header, a summary, or commented out."""

import re
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from ..._base.errors import EDAError
from ..._base.types import FloatArray
from ..cells import Block, Row
from .layout import Layout
from .row_kinds import summary_kind

_COMMENT_MARK = re.compile(r"\s*(%|;|--|#\d)")
_MOST_NAMED = 20


def noting_doubts(
    data: Iterable[Row | Block], layout: Layout, sample: Sequence[Row]
) -> Iterator[Row | Block]:
    """Pass the data on, and name any rows that may be commented out or head a second table."""
    request = layout.pattern.request
    marks_are_labels = request.comment == "none" or all(_COMMENT_MARK.match(r.line) for r in sample)
    has_numeric_header = layout.header is not None and layout.pattern.is_data(layout.header)
    marked: list[Row] = []
    header: Row | None = None
    previous = layout.start
    for item in data:
        yield item
        if isinstance(item, Block):
            previous = int(item.rows[-1])
            continue
        is_marked = _COMMENT_MARK.match(item.line) and not request.is_missing(item.cells[0])
        if is_marked and not marks_are_labels and len(marked) < _MOST_NAMED:
            marked.append(item)
        is_apart = item.number > previous + 1
        if not header and (is_apart or has_numeric_header):
            header = item if layout.could_head_another(item, is_apart) else None
        if len(item.cells) > 1:  # a lone cell may be the second table's title
            previous = item.number
    if marked:
        numbers = ",".join(str(row.number) for row in marked)
        request.notify(
            f"row {marked[0].number} ({marked[0].first!r:.40}) is read as data; "
            f"pass --omit-rows {numbers} if such rows are commented out"
        )
    if header:
        request.notify(
            f"row {header.number} is read as data; if it heads a second table, pass --omit-rows "
            f"for one of the two, or --header {header.number} for the second"
        )


def check_first_row(row: Row, layout: Layout) -> None:
    """Where no header was found, a row with a word in it may be one after all."""
    if any(any(map(str.isalpha, cell)) and layout.pattern.is_word(cell) for cell in row.cells):
        layout.pattern.request.notify(
            f"row {row.number} is read as data; pass --header {row.number} if it has names"
        )


def check_last_row(
    row: Row, values: FloatArray, layout: Layout, *, has_label: bool = True, is_apart: bool = False
) -> None:
    """A summary may have no label, or one in any language. Its value gives it away."""
    request = layout.pattern.request
    if request.keep_totals:
        return
    finding = f"holds the sum or mean of the rows above; pass --omit-rows {row.number}"
    if not has_label and _ends_in_summary(values, rounded=False):
        raise EDAError(
            f"row {row.number} has no label, and {finding} to leave it out, or --keep-totals"
        )
    stands_out = is_apart or not has_label
    # Among numbers alone, a value can be the sum by chance, but then it is seldom the largest.
    is_doubtful = stands_out or any(map(layout.pattern.is_word, row.cells)) or _is_largest(values)
    if is_doubtful and not summary_kind(row.first) and _ends_in_summary(values, stands_out):
        request.notify(f"row {row.number} is read as data, but {finding} if it is a summary")


def _is_largest(values: FloatArray) -> bool:
    """Whether the last value is further from 0 than any other."""
    return not (np.abs(values[:-1]) >= abs(values[-1])).any()


def _ends_in_summary(values: FloatArray, rounded: bool) -> bool:
    """Whether the last value is the sum of the others, or their mean, which may be `rounded`."""
    above = values[:-1][~np.isnan(values[:-1])]
    if above.size < 3 or (above == above[0]).all():
        return False
    with np.errstate(all="ignore"):
        mean = above.mean() if values[-1] % 1 else np.nan
        summaries = [above.sum(), mean, *(np.round(mean, n) for n in range(1, 6) if rounded)]
        return bool(np.isclose(values[-1], summaries, rtol=1e-6, atol=0).any())
