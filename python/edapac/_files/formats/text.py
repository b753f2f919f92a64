"""The rows of a text file, with any delimiter or of fixed width."""

import re
from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, islice, pairwise, takewhile
from typing import IO

from ..cells import BARS, Block, Row, trimmed
from ..refusals import MOST_LINES_ABOVE
from ..settings import Request
from ..table.layout import Layout
from ..table.row_kinds import is_rule
from ..table.start import SHORT_RUN, find_run
from .decoding import pieces
from .delimiters import Splitter, UnclosedQuoteError, find_delimiter
from .fast_lines import FastLines

_TOP_LINES, _TOP_CHARACTERS = 1000, 1_000_000
_LINES_ABOVE, _LONG_LINE = 3, 20_000
_DECLARATION = re.compile(r'"?sep=(.)"?', re.IGNORECASE)


class TextSource:
    """A `Source` of rows."""

    def __init__(self, stream: IO[bytes], request: Request) -> None:
        self._stream, self._request = stream, request
        self.merged: Mapping[int, Sequence[range]] = {}
        numbered = enumerate(islice(self._lines(), MOST_LINES_ABOVE), 1)
        run = find_run(("" if request.omits(n) else line for n, line in numbered), request)
        lines, self.has_more = self._top_lines(run.start)
        declared = _DECLARATION.fullmatch(lines[0])
        lines[0] = "" if declared else lines[0]
        above, table = _table_lines(lines, run)
        self.delimiter = (
            request.delimiter
            or (declared[1] if declared else None)
            or find_delimiter(table, above + 1, request)
        )
        self._splitter = Splitter(self.delimiter, self.delimiter == "|" and _is_framed(table))
        rows = self._top_rows(lines, run.start)
        self.top = [row for row in rows if not request.omits(row.number)]
        self._long_rows = [row for row in rows if "\n" in row.line]

    def _pieces(self) -> Iterator[bytes]:
        return pieces(self._stream, self._request.encoding, self._request.notify)

    def _lines(self) -> Iterator[str]:
        return chain.from_iterable(map(_lines_of, self._pieces()))

    def _top_lines(self, table_start: int) -> tuple[list[str], bool]:
        """The lines above the table and some of its own, and whether more follow."""
        following = self._lines()
        lines, size = list(islice(following, table_start + 2)), 0
        for line in following:
            if len(lines) > table_start + _TOP_LINES or size > _TOP_CHARACTERS:
                return lines, True
            lines.append(line)
            size += len(line)
        return lines, False

    def _top_rows(self, lines: list[str], table_start: int) -> list[Row]:
        """Prose may leave a quotation mark open, and so may the place where the top is cut off."""
        rows: list[Row] = []
        try:
            rows.extend(self._splitter.rows(lines))
        except UnclosedQuoteError:
            prose = _closed(lines[:table_start])
            if prose != lines[:table_start]:
                return self._top_rows(prose + lines[table_start:], table_start)
            if not self.has_more or len(rows) < table_start + 2:
                raise
        return rows

    def rows(self, layout: Layout, width: int, columns: Sequence[int]) -> Iterator[Row | Block]:
        fast = FastLines(self._splitter, layout, width, columns)
        number = layout.start
        extra_lines = sum(row.line.count("\n") for row in self._long_rows if row.number < number)
        pairs = pairwise(chain(_after(number - 1 + extra_lines, self._pieces()), [b""]))
        for piece, next_piece in pairs:
            # The last piece is read row by row, since it may hold the table's ending.
            if next_piece and (block := fast.block(piece, number)):
                yield block
                line_ends = len(piece) - len(piece.rstrip(b"\n"))
                number = int(block.rows[-1]) + line_ends
                continue
            waiting = deque(_lines_of(piece))
            lines = _onward(waiting, (later for later, _ in pairs))
            while waiting:
                if row := self._splitter.row(number, next(lines), lines):
                    fast.see(row)
                    yield row
                number += 1


def _after(lines: int, following: Iterator[bytes]) -> Iterator[bytes]:
    """Pieces of a file without its first `lines`."""
    for piece in following:
        *skipped, rest = piece.split(b"\n", lines)
        lines -= len(skipped)
        if rest:
            yield rest


def _onward(waiting: deque[str], following: Iterator[bytes]) -> Iterator[str]:
    """The lines that are waiting, and those of the next pieces if a quoted cell runs on."""
    for piece in chain([b""], following):
        waiting.extend(_lines_of(piece))
        while waiting:
            yield waiting.popleft()


def _lines_of(piece: bytes) -> list[str]:
    return piece.decode().split("\n")[:-1]


def _table_lines(lines: list[str], run: range) -> tuple[int, list[str]]:
    """The lines from which the delimiter is judged, and the position of the first of them.

    They begin with the heading, and a very long one is cut short.
    """
    above = (i for i in reversed(range(run.start)) if trimmed(lines[i]) and not is_rule(lines[i]))
    nearest = list(islice(above, _LINES_ABOVE))
    without_figures = takewhile(lambda i: not re.search(r"\b\d", lines[i]), nearest[1:])
    first = min([*nearest[:1], *without_figures], default=run.start)
    more = takewhile(trimmed, lines[run.stop :]) if len(run) < SHORT_RUN else ()
    table = (
        [*_closed(lines[first : run.start]), *lines[run.start : run.stop], *more] if run else lines
    )
    return first, [_closed([line[:_LONG_LINE]])[0] if line[_LONG_LINE:] else line for line in table]


def _closed(prose: Sequence[str]) -> list[str]:
    """Lines without the quotation marks of those that leave one open."""
    return [line.replace('"', "") if line.count('"') % 2 else line for line in prose]


def _is_framed(lines: Sequence[str]) -> bool:
    """Whether a table with a rule has a bar before each row, as Markdown may."""
    barred = [line.lstrip() for line in lines if any(bar in line for bar in BARS)]
    return any(map(is_rule, lines)) and all(line[0] in BARS for line in barred if not is_rule(line))
