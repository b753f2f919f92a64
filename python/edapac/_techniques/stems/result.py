"""A stem-and-leaf display, and its layout as text."""

import textwrap
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ... import _text
from ..._base.errors import EDAError
from ..._base.types import FloatArray, IntArray, Labelled
from ..._result import TabularResult, result

_LEAST_ROOM = 5  # for the leaves of a line
_EXACT = 2**53  # Beyond this many leaf units, a stray is written with an exponent.


@result
class StemAndLeaf(TabularResult):
    """A stem-and-leaf display. Its lines run from the lowest values to the highest.

    Attributes
    ----------
    n : int
        The number of values, strays included.
    unit : float
        What a leaf counts.
    lines_per_stem : int
    stems : tuple of str
        The label of each line, such as ``"-0"``, ``"4*"`` or ``"4T"``.
    leaves : tuple of str
        All the leaves of each line, whatever the width.
    counts, depths : ndarray of int
        The leaves on each line, and the values from it out to the nearer end of the batch.
        The depth of the median's line is its count.
    median_line : int or None
        The index of that line; None if the median falls between two lines.
    low, high : ndarray or Series
        The values listed on the LO and HI lines.
    width : int
    name : str or None
    """

    n: int
    unit: float
    lines_per_stem: int
    stems: tuple[str, ...]
    leaves: tuple[str, ...]
    counts: IntArray
    depths: IntArray
    median_line: int | None
    low: Labelled
    high: Labelled
    width: int
    name: str | None
    _place: int
    _first_line: int
    _cut_strays: NDArray[np.int64]

    def __post_init__(self) -> None:
        needed = sum(self._column_widths()) + 4 + _LEAST_ROOM
        if self.width < needed:
            raise EDAError(f"width={self.width} is too narrow; these stems need {needed}", 13)

    @property
    def lines(self) -> list[tuple[str, str, str]]:
        """The depth, stem and leaves of each line as text, the median's count in parentheses."""
        depths = list(map(str, self.depths.tolist()))
        if self.median_line is not None:
            depths[self.median_line] = f"({depths[self.median_line]})"
        return list(zip(depths, self.stems, self.leaves, strict=True))

    @property
    def edges(self) -> FloatArray:
        """The boundaries of the lines in the data's units: with `counts`, a histogram."""
        lines = range(self._first_line, self._first_line + len(self.stems) + 1)
        digits = 10 // self.lines_per_stem
        return np.array([float(f"{line * digits}e{self._place}") for line in lines])

    @property
    def low_listed(self) -> list[str]:
        """The entries of the LO line: `low`, cut to whole leaf units."""
        return self._listed(self.low, self._cut_strays[: len(self.low)])

    @property
    def high_listed(self) -> list[str]:
        """The entries of the HI line: `high`, cut to whole leaf units."""
        return self._listed(self.high, self._cut_strays[len(self.low) :])

    def _columns(self) -> dict[str, Any]:
        """The lines, with a row for LO and one for HI if they list anything."""
        parts = self.depths.tolist(), self.stems, self.leaves, self.counts.tolist()
        rows = list(zip(*parts, strict=True))
        if len(self.low):
            rows.insert(0, (len(self.low), "LO", " ".join(self.low_listed), len(self.low)))
        if len(self.high):
            rows.append((len(self.high), "HI", " ".join(self.high_listed), len(self.high)))
        columns = map(list, zip(*rows, strict=True))
        return dict(zip(("depth", "stem", "leaves", "count"), columns, strict=True))

    def _column_widths(self) -> tuple[int, int]:
        """The columns of the depths, with room for parentheses, and of the stems."""
        return len(str(self.depths.max())) + 2, max(2, len(self.stems[0]), len(self.stems[-1]))

    def _render(self) -> str:
        depth_width, stem_width = self._column_widths()
        margin = depth_width + stem_width + 4
        room = self.width - margin
        text = [*self._heading(), ""]
        if len(self.low):
            text += [self._list("LO", self.low, self._cut_strays[: len(self.low)], margin), ""]
        for depth, stem, leaves in self.lines:
            depth = depth if depth.endswith(")") else depth + " "
            leaves = leaves if len(leaves) <= room else leaves[: room - 1] + "*"
            text.append(f"{depth:>{depth_width}}  {stem:>{stem_width}}  {leaves}".rstrip())
        if len(self.high):
            text += ["", self._list("HI", self.high, self._cut_strays[len(self.low) :], margin)]
        return "\n".join(text)

    def _heading(self) -> list[str]:
        of = "" if self.name is None else f" OF {_text.label(self.name)}"
        if -4 <= self._place <= 9:
            unit, example = (f"{Decimal(f'{digits}e{self._place}'):f}" for digits in (1, 12))
        else:
            unit, example = f"1e{self._place:+03d}", f"1.2e{self._place + 1:+03d}"
        heading = [
            f"STEM-AND-LEAF DISPLAY{of}",
            f"LEAF DIGIT UNIT = {unit}",
            f"1  2  REPRESENTS {example}",
        ]
        if max(map(len, heading)) <= self.width:
            return heading
        return [part for line in heading for part in textwrap.wrap(line, self.width)]

    def _listed(self, values: Labelled, cut: NDArray[np.int64]) -> list[str]:
        entries = list(map(str, cut.tolist()))
        numbers = np.asarray(values)
        for i in np.flatnonzero(abs(cut) > _EXACT).tolist():
            digits, exponent = f"{numbers[i]:.14e}".split("e")
            entries[i] = f"{digits.rstrip('0').rstrip('.')}e+{int(exponent) - self._place}"
        return entries

    def _list(self, tag: str, values: Labelled, cut: NDArray[np.int64], margin: int) -> str:
        """The LO or HI line, wrapped in aligned fields. A run of equal entries is spelt once."""
        starts = np.flatnonzero(np.append(True, cut[1:] != cut[:-1]) | (abs(cut) > _EXACT))
        entries = self._listed(np.asarray(values)[starts], cut[starts])
        runs = zip(entries, np.diff(starts, append=len(cut)).tolist(), strict=True)
        field = max(map(len, entries)) + 1
        listing = "".join([f"{entry.rjust(field)}," * repeats for entry, repeats in runs])[:-1]
        length = (field + 1) * max(1, (self.width - margin + 1) // (field + 1))
        rows = [listing[start : start + length] for start in range(0, len(listing), length)]
        return f"{tag:>{margin - 2}} " + ("\n" + " " * (margin - 1)).join(rows)
