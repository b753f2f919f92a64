"""Cutting columns out of many lines at once, with NumPy.

Only lines that are plainly data are taken: each has the table's width, and none could be a
comment, a rule or a total. Any doubt returns None, and those lines are then read one by one.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .cells import Chunk, Indices
from .margins import SUMMARY_PARTS, summary_kind
from .positions import Span

Bytes = NDArray[np.uint8]
_NEWLINE, _BLANK, _QUOTE = b'\n "'
_LONGEST_CELL = 256
_IS_DIGIT = np.array([bytes([byte]).isdigit() for byte in range(256)])
_BEGINS_MARGIN = np.array([byte in b"\0#%/=_~*`\xe2" for byte in range(256)])


class Doubtful(NamedTuple):
    """What a row's first two cells may not be: the header's first `name`, or hold, in any case.

    Nor may they call the row a summary, if `summaries` are looked for.
    """

    name: bytes
    words: Sequence[bytes]
    summaries: bool


def cut_columns(
    piece: bytes,
    delimiter: str,
    width: int,
    columns: Sequence[int],
    doubtful: Doubtful,
    spans: Sequence[Span],
) -> list[Chunk] | None:
    """The `columns` of a piece of a file.

    `spans` are where the cells of a fixed-width table must lie.
    """
    # A line end before the piece lets every cell follow a separator. Padding lets any be copied.
    text = np.frombuffer(b"\n" + piece + bytes(_LONGEST_CELL), np.uint8)
    if delimiter == "blank" and b"," not in piece:
        bounds = _between_blanks(text, width, spans)
    elif delimiter == "none" or (len(delimiter) == 1 and delimiter.isascii()):
        bounds = _between_marks(text, _NEWLINE if delimiter == "none" else ord(delimiter), width)
    else:
        return None
    if bounds is None:
        return None
    befores, ends = bounds
    has_quotes = b'"' in piece
    if has_quotes and not _quotes_enclose_cells(text, befores, ends):
        return None

    def bounds_of(column: int) -> tuple[Indices, Indices]:
        start, end = befores[:, column] + 1, ends[:, column]
        is_quoted = has_quotes and text[start] == _QUOTE
        return start + is_quoted, end - is_quoted

    leading = [bounds_of(j) for j in range(min(width, 2))]
    wanted = [bounds_of(j) for j in columns]
    if max((end - start).max() for start, end in leading + wanted) > _LONGEST_CELL:
        return None
    if not np.logical_or.reduce([end > start for start, end in leading]).all():
        return None  # a row may be empty
    if not all(_are_plain_labels(text, start, end, doubtful) for start, end in leading):
        return None
    return [_copied(text, start, end) for start, end in wanted]


def _between_marks(text: Bytes, mark: int, width: int) -> tuple[Indices, Indices] | None:
    """For each row and column, the positions of the separators before and after the cell."""
    is_line_end = text == _NEWLINE
    separators = np.flatnonzero(is_line_end | (text == mark))
    rows = np.count_nonzero(is_line_end) - 1
    if separators.size != rows * width + 1:
        quotes = np.flatnonzero(text == _QUOTE)
        separators = separators[np.searchsorted(quotes, separators) % 2 == 0]
    if separators.size != rows * width + 1 or not is_line_end[separators[::width]].all():
        return None
    return separators[:-1].reshape(rows, width), separators[1:].reshape(rows, width)


def _between_blanks(
    text: Bytes, width: int, spans: Sequence[Span]
) -> tuple[Indices, Indices] | None:
    is_blank = (text == _BLANK) | (text == ord("\t")) | (text == _NEWLINE) | (text == 0)
    edges = np.flatnonzero(is_blank[1:] != is_blank[:-1])
    line_ends = np.flatnonzero(text == _NEWLINE)[:, None]
    if edges.size != 2 * width * (line_ends.size - 1):
        return None
    befores, ends = edges[::2].reshape(-1, width), edges[1::2].reshape(-1, width) + 1
    if (befores[:, :1] < line_ends[:-1]).any() or (ends[:, -1:] > line_ends[1:]).any():
        return None
    if spans:
        lows, highs = np.transpose(spans)
        if (befores - line_ends[:-1] >= highs).any() or (ends - line_ends[:-1] <= lows + 1).any():
            return None
    return befores, ends


def _quotes_enclose_cells(text: Bytes, befores: Indices, ends: Indices) -> bool:
    """Whether every quotation mark is the first or the last character of a quoted cell."""
    opened = np.flatnonzero(text[befores.ravel() + 1] == _QUOTE)
    first, last = befores.ravel()[opened] + 1, ends.ravel()[opened] - 1
    are_closed = bool(((text[last] == _QUOTE) & (last > first)).all())
    return are_closed and np.count_nonzero(text == _QUOTE) == 2 * opened.size


def _copied(text: Bytes, start: Indices, end: Indices) -> NDArray[np.bytes_]:
    """Copy equally many bytes from each start, and clear those that lie beyond the cell's end."""
    size = max(int((end - start).max()), 1)
    from_each_byte = np.ndarray(text.size - size, f"S{size}", text.data, strides=(1,))
    cells: NDArray[np.bytes_] = from_each_byte[start]
    kept = np.tri(size + 1, size, -1, np.uint8).view(cells.dtype).ravel()[end - start]
    cells.view(np.uint8)[:] *= kept.view(np.uint8)
    return cells


def _are_plain_labels(text: Bytes, start: Indices, end: Indices, doubtful: Doubtful) -> bool:
    """Whether no cell begins as a comment or a rule does, or is a total's label or a name."""
    begins_with_digit = _IS_DIGIT[text[start + (text[start] == ord("-"))]]
    words = np.flatnonzero(~begins_with_digit & (end > start))
    if not words.size:
        return True
    labels = _copied(text, start[words], end[words])
    if (text[start[words]] == _BLANK).any():
        labels = np.strings.strip(labels)
    joined = labels.tobytes().lower()
    return not (
        _BEGINS_MARGIN[labels.view(np.uint8)[:: labels.itemsize]].any()
        or (doubtful.name and (labels == doubtful.name).any())
        or any(_holds(joined, word) for word in doubtful.words)
        or (doubtful.summaries and _has_summary(np.frombuffer(joined, labels.dtype), joined))
    )


def _has_summary(labels: NDArray[np.bytes_], joined: bytes) -> bool:
    """Only the labels that hold part of a summary's name are looked at one by one."""
    parts = (part for part in SUMMARY_PARTS if _holds(joined, part))
    found = {label for part in parts for label in set(labels.tolist()) if part in label}
    return any(summary_kind(label.decode().strip()) == "summary" for label in found)


def _holds(text: bytes, word: bytes) -> bool:
    """A search for a single letter is much quicker than one for a word, and often settles it."""
    return all(letter in text for letter in word) and word in text
