"""Cutting columns out of many lines at once, with NumPy.

This is for speed alone. Only lines that are plainly data are taken: each has the table's width,
and none could be a comment, a rule or a total. Any doubt returns None, and those lines are then
read one by one.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ..cells import Block, Chunk, Indices, Row
from ..table.fixed_width import Span
from ..table.layout import Layout
from ..table.row_kinds import SUMMARY_PARTS, summary_kind
from .delimiters import Splitter

Bytes = NDArray[np.uint8]
_NEWLINE, _BLANK, _QUOTE = b'\n "'
_LONGEST_CELL, _GAPS_LOOKED_AT = 256, 20
_IS_DIGIT = np.array([bytes([byte]).isdigit() for byte in range(256)])
_BEGINS_COMMENT_OR_RULE = np.array([byte in b"\0#%;/=_~*`\xe2" for byte in range(256)])


class FastLines:
    """Cuts the `columns` out of the pieces of a file whose table is `width` columns wide."""

    def __init__(
        self, splitter: Splitter, layout: Layout, width: int, columns: Sequence[int]
    ) -> None:
        self._splitter, self._layout = splitter, layout
        self._width, self._columns = width, columns
        self._request = request = layout.pattern.request
        self._spans = layout.fixed.spans if layout.fixed else []
        self._first_name = layout.header.first.encode() if layout.header else b""
        self._is_usual = not splitter.is_framed and request.comment in (None, "none", "#", "%")
        self._seeks_summary = not request.keep_totals
        # Once glibc has freed a block this large, it stops returning smaller ones to the system,
        # and fetching them anew for each piece, which takes a third of the time.
        np.empty(1 << 24, np.uint8)

    def see(self, row: Row) -> None:
        """Only the first Mean among the data gets a note, so the search for one ends there."""
        if self._seeks_summary:
            kinds = [summary_kind(cell) for cell in row.cells[:2] if cell[-1:].isalpha()]
            self._seeks_summary = "summary" not in kinds or self._request.omits(row.number)

    def block(self, piece: bytes, number: int) -> Block | None:
        """A piece that begins with row `number`, if it is all plain data and empty lines."""
        if not (self._columns and self._is_usual):
            return None
        cut = self._cut(piece)
        if cut:
            count, filled = len(cut[0]), np.arange(len(cut[0]))
        else:
            lines = piece.split(b"\n")[:-1]
            count, filled = len(lines), np.flatnonzero(list(map(len, lines)))
            if 0 < filled.size < count:
                cut = self._cut(b"\n".join(filter(None, lines)) + b"\n")
            if cut and self._has_another_header(piece):
                return None
        if not cut or self._request.omits(number, number + count - 1):
            return None
        return Block(number + filled, cut)

    def _has_another_header(self, piece: bytes) -> bool:
        """Whether one of the first lines that follow an empty line could head a second table."""
        parts = piece.split(b"\n\n", _GAPS_LOOKED_AT)[1:]
        lines = [part.lstrip(b"\n").partition(b"\n")[0].decode() for part in parts]
        rows = self._splitter.rows(lines)
        return any(self._layout.could_head_another(row, is_apart=True) for row in rows)

    def _cut(self, piece: bytes) -> list[Chunk] | None:
        delimiter, width = self._splitter.delimiter, self._width
        spans = self._spans if self._spans and b"\t" not in piece else []
        # A line end in front lets every cell follow a separator. Padding lets any be copied.
        text = np.frombuffer(b"\n" + piece + bytes(_LONGEST_CELL), np.uint8)
        bounds = None
        if delimiter == "blank" and b"," not in piece and len(spans) in (0, width):
            bounds = _between_blanks(text, width, spans)
        elif delimiter == "none" or (len(delimiter) == 1 and delimiter.isascii()):
            bounds = _between_marks(
                text, _NEWLINE if delimiter == "none" else ord(delimiter), width
            )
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
        wanted = [bounds_of(j) for j in self._columns]
        if max((end - start).max() for start, end in leading + wanted) > _LONGEST_CELL:
            return None
        if not np.logical_or.reduce([end > start for start, end in leading]).all():
            return None  # a row may be empty
        if not all(self._are_plain_labels(text, start, end) for start, end in leading):
            return None
        return [_copied(text, start, end) for start, end in wanted]

    def _are_plain_labels(self, text: Bytes, start: Indices, end: Indices) -> bool:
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
            _BEGINS_COMMENT_OR_RULE[labels.view(np.uint8)[:: labels.itemsize]].any()
            or _holds(joined, b"--")
            or (self._first_name and (labels == self._first_name).any())
            or (not self._request.keep_totals and _holds(joined, b"total"))
            or (self._seeks_summary and _has_summary(np.frombuffer(joined, labels.dtype), joined))
        )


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
    """The same between blanks. In a table of fixed widths, each cell must lie in its span."""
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


def _has_summary(labels: NDArray[np.bytes_], joined: bytes) -> bool:
    """Only the labels that hold part of a summary's name are looked at one by one."""
    parts = (part for part in SUMMARY_PARTS if _holds(joined, part))
    found = {label for part in parts for label in set(labels.tolist()) if part in label}
    return any(summary_kind(label.decode().strip()) == "summary" for label in found)


def _holds(text: bytes, word: bytes) -> bool:
    """A search for a single letter is much quicker than one for a word, and often settles it."""
    return all(letter in text for letter in word) and word in text
