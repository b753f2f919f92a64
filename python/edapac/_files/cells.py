"""The text of one column, as it is held between reading and conversion."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .splitting import trimmed

Chunk: TypeAlias = list[str] | NDArray[np.bytes_]
"""Successive cells of a column: trimmed strings, or UTF-8 as it was cut from the file."""
Indices: TypeAlias = NDArray[np.intp]


class Block(NamedTuple):
    """Successive rows that are plainly data: their numbers, and the columns that were asked for."""

    numbers: Indices
    columns: list[Chunk]


@dataclass
class Cells:
    """A column's cells, and the number of the row that each is in."""

    chunks: list[Chunk]
    rows: Indices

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


def as_bytes(chunk: Chunk) -> NDArray[np.bytes_]:
    """A chunk as an array, in which a string that is no plain number may be left empty."""
    if isinstance(chunk, list):
        return np.array([cell if len(cell) < 40 and cell.isascii() else "" for cell in chunk], "S")
    return chunk
