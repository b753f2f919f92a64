"""Text files: a table with any delimiter, or of fixed width."""

import re
from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice, takewhile
from typing import IO

import numpy as np

from .blocks import Doubtful, cut_columns
from .cells import Block
from .decoding import pieces
from .delimiters import find_delimiter
from .layout import Layout
from .limits import MOST_LINES_ABOVE
from .margins import is_rule, summary_kind
from .prose import SHORT_RUN, find_run
from .settings import Notify, ReadOptions, Row
from .splitting import BARS, Splitter, UnclosedQuoteError, trimmed

_HEAD_LINES, _HEAD_CHARACTERS = 1000, 1_000_000
_LINES_ABOVE, _LONG_LINE = 3, 20_000
_DECLARATION = re.compile(r'"?sep=(.)"?', re.IGNORECASE)


class TextSource:
    """The rows of a text file. `head` has the first, which are all if `is_all_in_head`."""

    def __init__(
        self, stream: IO[bytes], wanted: Sequence[str], options: ReadOptions, notify: Notify
    ) -> None:
        self._stream, self._options, self._notify = stream, options, notify
        self.merged: Mapping[int, Sequence[range]] = {}
        numbered = enumerate(islice(self._lines(), MOST_LINES_ABOVE), 1)
        run = find_run(("" if options.omits(n) else line for n, line in numbered), wanted, options)
        lines, self.is_all_in_head = self._first_lines(run.start)
        declared = _DECLARATION.fullmatch(lines[0])
        lines[0] = "" if declared else lines[0]
        top, table = _table_lines(lines, run)
        self.delimiter = (
            options.delimiter
            or (declared[1] if declared else None)
            or find_delimiter(table, top + 1, options, notify)
        )
        self._splitter = Splitter(self.delimiter, self.delimiter == "|" and _is_framed(table))
        rows = self._first_rows(lines, run.start)
        self.head = [row for row in rows if not options.omits(row.number)]
        self._long_rows = [row for row in rows if "\n" in row.line]

    def _lines(self) -> Iterator[str]:
        for piece in pieces(self._stream, self._options.encoding, self._notify):
            yield from _lines_of(piece)

    def _first_lines(self, table_start: int) -> tuple[list[str], bool]:
        """The lines above the table and some of its own, and whether those are all."""
        following = self._lines()
        lines, size = list(islice(following, table_start + 2)), 0
        for line in following:
            if len(lines) > table_start + _HEAD_LINES or size > _HEAD_CHARACTERS:
                return lines, False
            lines.append(line)
            size += len(line)
        return lines, True

    def _first_rows(self, lines: list[str], table_start: int) -> list[Row]:
        """Prose may leave a quotation mark open, and so may the place where the head is cut off."""
        rows: list[Row] = []
        try:
            rows.extend(self._splitter.rows(lines))
        except UnclosedQuoteError:
            prose = _closed(lines[:table_start])
            if prose != lines[:table_start]:
                return self._first_rows(prose + lines[table_start:], table_start)
            if self.is_all_in_head or len(rows) < table_start + 2:
                raise
        return rows

    def body(
        self, layout: Layout, width: int, columns: Sequence[int] | None
    ) -> Iterator[Row | Block]:
        """See `Source.body`."""
        # Once glibc has freed a block this large, it stops returning smaller ones to the system,
        # and fetching them anew for each piece, which takes a third of the time.
        np.empty(1 << 24, np.uint8)
        number = layout.start
        # The first Mean among the data gets a note, so a stretch is searched until one is found.
        summaries = not self._options.keep_totals
        extra_lines = sum(row.line.count("\n") for row in self._long_rows if row.number < number)
        feed = _Feed(pieces(self._stream, self._options.encoding, self._notify))
        for piece in feed.after(number - 1 + extra_lines):
            if columns and not feed.is_at_tail:
                block, lines = self._block(piece, number, layout, width, columns, summaries)
                number += lines
                if block:
                    yield block
                    continue
            feed.waiting.extend(_lines_of(piece))
            while feed.waiting:
                if row := self._splitter.row(number, next(feed), feed):
                    summaries = summaries and not self._is_summary(row)
                    yield row
                number += 1

    def _is_summary(self, row: Row) -> bool:
        kinds = [summary_kind(cell) for cell in row.cells[:2] if cell[-1:].isalpha()]
        return "summary" in kinds and not self._options.omits(row.number)

    def _block(
        self,
        piece: bytes,
        number: int,
        layout: Layout,
        width: int,
        columns: Sequence[int],
        summaries: bool,
    ) -> tuple[Block | None, int]:
        """A piece as a block, if it is plain data and empty lines; and the lines that this took."""
        options = self._options
        spans = layout.positions.spans if layout.positions and b"\t" not in piece else []
        is_unusual = self._splitter.is_framed or options.comment not in (None, "none", "#", "%")
        if is_unusual or len(spans) not in (0, width):
            return None, 0
        name = layout.header.first if layout.header else ""
        doubtful = Doubtful(
            name.encode(), [b"--"] + [b"total"] * (not options.keep_totals), summaries
        )
        cut = cut_columns(piece, self.delimiter, width, columns, doubtful, spans)
        if cut:
            count, filled = len(cut[0]), np.arange(len(cut[0]))
        else:
            lines = piece.split(b"\n")[:-1]
            count, filled = len(lines), np.flatnonzero(list(map(len, lines)))
            if 0 < filled.size < count:
                piece = b"\n".join(filter(None, lines)) + b"\n"
                cut = cut_columns(piece, self.delimiter, width, columns, doubtful, spans)
        if not cut or options.omits(number, number + count - 1):
            return None, 0
        return Block(number + filled, cut), count


class _Feed:
    """A file's pieces in turn, and its lines, which a quoted cell may take from the next piece."""

    def __init__(self, following: Iterator[bytes]) -> None:
        self._following, self._next = following, next(following)
        self.waiting: deque[str] = deque()

    @property
    def is_at_tail(self) -> bool:
        return not self._next

    def _piece(self) -> bytes:
        piece, self._next = self._next, next(self._following, b"")
        return piece

    def after(self, lines: int) -> Iterator[bytes]:
        while piece := self._piece():
            *skipped, piece = piece.split(b"\n", lines)
            lines -= len(skipped)
            if piece:
                yield piece

    def __iter__(self) -> Iterator[str]:
        return self

    def __next__(self) -> str:
        self.waiting.extend(() if self.waiting else _lines_of(self._piece()))
        if not self.waiting:
            raise StopIteration
        return self.waiting.popleft()


def _lines_of(piece: bytes) -> list[str]:
    return piece.decode().split("\n")[:-1]


def _table_lines(lines: list[str], run: range) -> tuple[int, list[str]]:
    """The lines from which the delimiter is judged, and the position of the first of them.

    They begin with the heading, and a very long one is cut short.
    """
    above = (i for i in reversed(range(run.start)) if trimmed(lines[i]) and not is_rule(lines[i]))
    nearest = list(islice(above, _LINES_ABOVE))
    without_figures = takewhile(lambda i: not re.search(r"\b\d", lines[i]), nearest[1:])
    top = min([*nearest[:1], *without_figures], default=run.start)
    more = takewhile(trimmed, lines[run.stop :]) if len(run) < SHORT_RUN else ()
    table = (
        [*_closed(lines[top : run.start]), *lines[run.start : run.stop], *more] if run else lines
    )
    return top, [_closed([line[:_LONG_LINE]])[0] if line[_LONG_LINE:] else line for line in table]


def _closed(prose: Sequence[str]) -> list[str]:
    """Lines without the quotation marks of those that leave one open."""
    return [line.replace('"', "") if line.count('"') % 2 else line for line in prose]


def _is_framed(lines: Sequence[str]) -> bool:
    """Whether a table with a rule has a bar before each row, as Markdown may."""
    barred = [line.lstrip() for line in lines if any(bar in line for bar in BARS)]
    return any(map(is_rule, lines)) and all(line[0] in BARS for line in barred if not is_rule(line))
