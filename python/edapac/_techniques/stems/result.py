"""A stem-and-leaf display, as numbers."""

from collections import Counter
from functools import cached_property
from itertools import accumulate, pairwise
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from ... import _data, _text
from ..._base.types import BoolArray, CountArray, FloatArray, IntArray, Labelled
from ..._grouped import Grouped
from ..._result import LazyField, TabularResult, result
from ..tabulated import MOST_REPEATED, listing
from . import text

_LEAVES_KEPT = 1000  # on each line of a display that has too many to hold
_MOST_WRITTEN = 10_000  # A longer LO or HI line gives each entry once, with its count.


class Leaves(NamedTuple):
    """Runs of equal leaves: the ASCII code and length of each, and how many each line has."""

    digits: NDArray[np.int8]
    repeats: CountArray
    runs: IntArray
    rows: int  # of the data

    def written(self, room: int | None = None) -> list[str]:
        """The leaves of each line. Those of a line that has more than `room` end in ``*``."""
        repeats = self.repeats if room is None else np.minimum(self.repeats, room + 1)
        leaves = str(self.digits.repeat(repeats).data, "ascii")
        passed = repeats.cumsum()
        ends = [run and passed.item(run - 1) for run in accumulate(self.runs.tolist(), initial=0)]
        lines = [leaves[start:end] for start, end in pairwise(ends)]
        return [s if room is None or len(s) <= room else s[: room - 1] + "*" for s in lines]


class Strays(NamedTuple):
    """The elements of the data that go on a LO or HI line; and those, cut to whole leaf units."""

    values: FloatArray
    cut: CountArray
    frequencies: CountArray
    labels: _data.Index

    @property
    def n(self) -> int:
        """The number of values."""
        return int(self.frequencies.sum())

    def chosen(self, marked: BoolArray, in_order: bool) -> "Strays":
        """Those that are marked, in increasing order or else as they stand."""
        (places,) = marked.nonzero()
        if in_order:
            places = places[self.values[places].argsort(kind="stable")]
        return self._at(places, self.frequencies[places])

    def listed(self) -> "Strays":
        """The same with an entry for each value, if they can be held."""
        return self._at(*listing(self.frequencies))

    def _at(self, places: NDArray[np.intp], frequencies: CountArray) -> "Strays":
        return Strays(self.values[places], self.cut[places], frequencies, self.labels.take(places))

    def labelled(self, name: str | None) -> Labelled:
        """The values, with the caller's labels."""
        return self.labels.series(self.values, name)

    def entries(self, place: int) -> list[str]:
        """Each element in leaf units of ``10**place``."""
        return _text.in_units(self.values, self.cut, place)

    def runs(self, place: int) -> list[tuple[str, int]]:
        """The entries of the line, each with how often it is written in a row.

        If they would be too many to read, each is written once, and says its count.
        """
        is_new = np.append(True, (self.cut[1:] != self.cut[:-1]) | (abs(self.cut[1:]) > 2**53))
        (starts,) = is_new.nonzero()
        entries = _text.in_units(self.values[starts], self.cut[starts], place)
        runs = list(zip(entries, np.add.reduceat(self.frequencies, starts).tolist(), strict=True))
        if self.n <= _MOST_WRITTEN:
            return runs
        tally = Counter[str]()
        for entry, count in runs:
            tally[entry] += count
        return [
            (entry if count == 1 else f"{entry}(x{count})", 1) for entry, count in tally.items()
        ]

    def written(self, place: int) -> list[str]:
        """The entries of the line, one after another."""
        return [entry for entry, repeats in self.runs(place) for _ in range(repeats)]


def _all_leaves(display: "StemAndLeaf") -> tuple[str, ...]:
    can_hold = display.counts.sum() <= max(MOST_REPEATED, display._leaves.rows)
    return tuple(display._leaves.written(None if can_hold else _LEAVES_KEPT))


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
        All the leaves of each line, whatever the width. If frequencies make them more than ten
        million, a line of more than 1,000 is cut there, and ends in ``*``.
    counts, depths : ndarray of int
        The leaves on each line, and the values from it out to the nearer end of the batch.
        The depth of the median's line is its count.
    median_line : int or None
        The index of that line; None if the median falls between two lines.
    low, high : ndarray or Series
        The values listed on the LO and HI lines.
    low_frequencies, high_frequencies : ndarray of int
        How many values each of those stands for. That is 1, unless frequencies would make the
        list longer than ten million, and it gives each value once.
    width : int
    name : str or None
    """

    n: int
    unit: float
    lines_per_stem: int
    stems: tuple[str, ...]
    counts: CountArray
    depths: CountArray
    median_line: int | None
    width: int
    name: str | None
    _leaves: Leaves
    _strays: Strays  # in the order of the data
    _least: float  # of the values on the stems
    _in_order: bool
    _place: int
    _first_line: int
    _unit: str | None
    # With large frequencies these are long, so they are written out only when asked for.
    leaves: LazyField[tuple[str, ...]] = LazyField(_all_leaves)
    low: LazyField[Labelled] = LazyField(lambda one: one._low.listed().labelled(one.name))
    high: LazyField[Labelled] = LazyField(lambda one: one._high.listed().labelled(one.name))

    _derived = ("low_frequencies", "high_frequencies")

    @cached_property
    def _low(self) -> Strays:
        return self._strays.chosen(self._strays.values < self._least, self._in_order)

    @cached_property
    def _high(self) -> Strays:
        return self._strays.chosen(self._strays.values >= self._least, self._in_order)

    @property
    def low_frequencies(self) -> CountArray:
        """How many values each of `low` stands for."""
        return self._low.listed().frequencies

    @property
    def high_frequencies(self) -> CountArray:
        """How many values each of `high` stands for."""
        return self._high.listed().frequencies

    @property
    def low_listed(self) -> list[str]:
        """The entries of the LO line: `low`, cut to whole leaf units."""
        return self._low.listed().entries(self._place)

    @property
    def high_listed(self) -> list[str]:
        """The entries of the HI line: `high`, cut to whole leaf units."""
        return self._high.listed().entries(self._place)

    @property
    def lines(self) -> list[tuple[str, str, str]]:
        """The depth, stem and leaves of each line as text, the median's count in parentheses."""
        depths = map(str.strip, text.depth_column(self))
        return list(zip(depths, self.stems, self.leaves, strict=True))

    @property
    def edges(self) -> FloatArray:
        """The boundaries of the lines in the data's units: with `counts`, a histogram."""
        lines = range(self._first_line, self._first_line + len(self.stems) + 1)
        digits = 10 // self.lines_per_stem
        return np.array([float(f"{line * digits}e{self._place}") for line in lines])

    def _columns(self) -> dict[str, Labelled]:
        """The lines, with a row for LO and one for HI if they list anything."""
        parts = self.depths.tolist(), self.stems, self.leaves, self.counts.tolist()
        rows = list(zip(*parts, strict=True))
        if count := self._low.n:
            rows.insert(0, (count, "LO", " ".join(self._low.written(self._place)), count))
        if count := self._high.n:
            rows.append((count, "HI", " ".join(self._high.written(self._place)), count))
        columns = map(list, zip(*rows, strict=True))
        return dict(zip(("depth", "stem", "leaves", "count"), columns, strict=True))

    def _render(self) -> str:
        return "\n".join(text.alone(self))

    @classmethod
    def _render_groups(cls, groups: Grouped[Self]) -> str:
        return "\n".join(text.together(groups, groups.names))
