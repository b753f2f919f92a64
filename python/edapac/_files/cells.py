"""A file's text as the steps hand it on: a `Row`, a `Block` of rows, and a column's `Cells`."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias
from unicodedata import normalize

import numpy as np
from numpy.typing import NDArray

Chunk: TypeAlias = list[str] | NDArray[np.bytes_]
"""Successive cells of a column: trimmed strings, or UTF-8 as it was cut from the file."""
Indices: TypeAlias = NDArray[np.intp]

BLANK_DELIMITERS = ("blank", "aligned")
"""Cells lie between any blanks; or between two or more, so that a label may hold one."""
BARS = "|│┃║┆"
_BLANKS = "".join(filter(str.isspace, map(chr, range(ord("\N{IDEOGRAPHIC SPACE}") + 1))))
PADDING = _BLANKS + "\x00\N{ZERO WIDTH SPACE}\ufeff"
"""The blanks and invisible characters that may stand around a cell."""
_CELLS = {
    "blank": re.compile(r'"((?:[^"]|"")*)"(?![^ \t])|([^ \t]+?),?(?![^ \t])'),
    "aligned": re.compile(r'"((?:[^"]|"")*)"(?=\t|  | ?$)|([^ \t]+(?: [^ \t]+)*)'),
}


class Row(NamedTuple):
    """A row that is not empty: its number in the file, from 1, and its trimmed cells.

    `line` is the row as a text file has it. A workbook has none.
    """

    number: int
    cells: list[str]
    line: str = ""

    @property
    def first(self) -> str:
        """The first cell that is not empty."""
        return next(filter(None, self.cells), "")

    @property
    def filled(self) -> int:
        """How many cells are not empty."""
        return len(self.cells) - self.cells.count("")

    def cell(self, column: int) -> str:
        """A cell's text, which is empty beyond the end of the row."""
        return self.cells[column] if column < len(self.cells) else ""


class Block(NamedTuple):
    """Successive rows of data: the number of each, and the columns that were asked for."""

    rows: Indices
    columns: list[Chunk]


@dataclass
class Cells:
    """A column's cells, and the number of the row that each is in.

    `where` names the column in a message, after the row.
    """

    chunks: list[Chunk]
    rows: Indices
    where: str = ""

    def __iter__(self) -> Iterator[str]:
        for chunk in self.chunks:
            yield from strings(chunk)

    def holding(self, characters: str) -> Iterator[tuple[str, int]]:
        """The cells that hold any of `characters`, with their rows."""
        start = 0
        for chunk in self.chunks:
            if isinstance(chunk, list) or any(c.encode() in chunk.tobytes() for c in characters):
                for i, cell in enumerate(strings(chunk), start):
                    if any(c in cell for c in characters):
                        yield cell, int(self.rows[i])
            start += len(chunk)

    def distinct(self) -> tuple[list[str], Indices]:
        """The different texts, and for each cell the position of its text among them."""
        positions: dict[str, int] = {}
        codes = [np.empty(0, np.intp)]
        for chunk in self.chunks:
            inverse: Indices | slice = slice(None)
            if not isinstance(chunk, list):
                chunk, inverse = np.unique(chunk, return_inverse=True)
            found = [positions.setdefault(text, len(positions)) for text in strings(chunk)]
            codes.append(np.array(found, np.intp)[inverse])
        return list(positions), np.concatenate(codes)


def strings(chunk: Chunk) -> list[str]:
    """A chunk's cells as trimmed strings."""
    return chunk if isinstance(chunk, list) else [trimmed(cell.decode()) for cell in chunk.tolist()]


def are_successive(rows: Sequence[Row]) -> bool:
    """Whether no empty row lies among some rows."""
    return rows[-1].number - rows[0].number == len(rows) - 1


def located_cells(line: str, delimiter: str) -> list[tuple[str, int, int]]:
    """The cells between blanks, each with the positions where it starts and ends."""
    return [
        (found[2] or found[1].replace('""', '"'), *found.span())
        for found in _CELLS[delimiter].finditer(line.rstrip(PADDING))
    ]


def trimmed(cell: str) -> str:
    return cell.strip(PADDING)


def fold(name: str) -> str:
    """A name without its letter case and its choice of blanks."""
    return " ".join(normalize("NFKC", name).casefold().lstrip("#").split())
