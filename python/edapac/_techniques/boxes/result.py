"""Boxplots as numbers and as text."""

from collections.abc import Hashable, Iterator
from dataclasses import field
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ... import _data, _text
from ..._base.types import BoolArray, CountArray, FloatArray, IntArray, Labelled, Pair
from ..._fortran import core as fortran
from ..._result import TabularResult, result
from ..._text.axis import Rule, fit_axis, ruler
from ..._text.page import as_lines, require_room
from ..tabulated import listing

# Where the Fortran puts each of a box's numbers.
_ADJACENT, _HINGES, _NOTCH, _MEDIAN = slice(0, 2), slice(2, 4), slice(4, 6), 6
_EXTREMES, _INNER_FENCES, _OUTER_FENCES = slice(7, 9), slice(9, 11), slice(11, 13)


@result
class Box:
    """The numbers of one boxplot. Each pair is (lower, upper); all are NaN for an empty group.

    Attributes
    ----------
    label : hashable or None
        The group's label; None for a lone batch.
    n : int
    median : float
    hinges, extremes : tuple of float
    inner_fences, outer_fences : tuple of float
        1.5 and 3 H-spreads beyond the hinges.
    adjacent : tuple of float
        The outermost values on or within the inner fences, where the whiskers end.
    notch : tuple of float
        The median less and plus ``1.58 * H-spread / sqrt(n)``, whether or not it is drawn.
    outside : ndarray
        The values beyond the inner fences, far ones included, in increasing order.
    far_outside : ndarray
        Those beyond the outer fences.
    is_far : ndarray of bool
        Which of `outside` are far outside.
    outside_positions : ndarray of int
        Where each of `outside` is in the caller's sequence, counting from 0.
    outside_labels : tuple
        Its entry in ``names``, or else its pandas label, or else that position.
    outside_frequencies : ndarray of int
        How many values each of `outside` stands for. That is 1, unless frequencies would make the
        boxes' lists longer than ten million in all, and they give each value once.
    """

    label: Hashable
    n: int
    median: float
    hinges: Pair
    extremes: Pair
    inner_fences: Pair
    outer_fences: Pair
    adjacent: Pair
    notch: Pair
    outside: FloatArray
    far_outside: FloatArray
    is_far: BoolArray
    outside_positions: NDArray[np.intp]
    outside_frequencies: CountArray
    _labels: Labelled = field(repr=False)

    _derived = ("outside_labels",)

    @cached_property
    def outside_labels(self) -> tuple[Hashable, ...]:
        """What each of `outside` is called."""
        positions = self.outside_positions.tolist()
        if self._labels is None:
            return tuple(positions)
        labels = self._labels if self._labels.dtype.kind in "mM" else self._labels.tolist()
        return tuple(at if one is None else one for one, at in zip(labels, positions, strict=True))


class Strays(NamedTuple):
    """The elements of the data that are outside, box by box, and `counts` of them for each.

    `labels` is None if there are none; labels that are only row numbers are not `real`.
    """

    counts: IntArray
    values: FloatArray
    far: BoolArray
    frequencies: CountArray
    positions: NDArray[np.intp]
    labels: Labelled
    real: bool

    def by_box(self) -> Iterator[tuple[Labelled, ...]]:
        """The last six fields of each `Box`."""
        boxes = np.arange(self.counts.size).repeat(self.counts)
        order = np.lexsort((self.values, boxes))
        places, frequencies = listing(self.frequencies[order])
        order = order[places]
        values, far, positions = self.values[order], self.far[order], self.positions[order]
        for start, end in pairwise([0, *places.searchsorted(self.counts.cumsum()).tolist()]):
            own = slice(start, end)
            outside, is_far = values[own], far[own]
            labels = None if self.labels is None else self.labels[order[own]]
            yield outside, outside[is_far], is_far, positions[own], frequencies[own], labels


@result
class Boxplot(TabularResult):
    """Boxplots on one scale. `to_frame` has a row for each box.

    Attributes
    ----------
    boxes : tuple of Box
    labels : tuple
        The label of each box.
    notched : bool
        Whether the notches are drawn.
    lines, width : int
        The lines to a box, and the most columns, of the display.
    name, group_name : str or None
        The names of the values and of the groups, if they came with names.
    """

    labels: tuple[Hashable, ...]
    notched: bool
    lines: int
    width: int
    name: str | None
    group_name: str | None
    _numbers: FloatArray
    _sizes: CountArray
    _outside: CountArray  # how many values of each box are outside, and how many far outside
    _strays: Strays
    _epsilon: float
    _unit: str | None

    _derived = ("boxes",)

    @cached_property
    def boxes(self) -> tuple[Box, ...]:
        """The numbers of each box, in the order shown."""
        places = (_HINGES, _EXTREMES, _INNER_FENCES, _OUTER_FENCES, _ADJACENT, _NOTCH)
        pairs = [zip(*self._numbers[place].tolist(), strict=True) for place in places]
        parts = (self.labels, self._sizes.tolist(), self._numbers[_MEDIAN].tolist(), *pairs)
        return tuple(
            Box(*numbers, *strays)
            for *numbers, strays in zip(*parts, self._strays.by_box(), strict=True)
        )

    def _columns(self) -> dict[str, Labelled]:
        labels = _data.as_objects(self.labels)
        columns: dict[str, Labelled] = {"label": labels, "n": self._sizes.copy()}
        columns["median"] = self._numbers[_MEDIAN].copy()
        for name, place in {
            "hinge": _HINGES,
            "adjacent": _ADJACENT,
            "extreme": _EXTREMES,
            "notch": _NOTCH,
            "inner_fence": _INNER_FENCES,
            "outer_fence": _OUTER_FENCES,
        }.items():
            columns[f"lower_{name}"], columns[f"upper_{name}"] = self._numbers[place].copy()
        columns["n_outside"], columns["n_far_outside"] = self._outside.copy()
        return columns

    def _render(self) -> str:
        advice = "show fewer groups with {levels=}, use {lines=1}, or read .boxes or .to_frame()"
        require_room(len(self.labels) * self.lines * self.width, advice)
        labels = ["" if label is None else _text.label(label) for label in self.labels]
        longest = max(map(_text.width, labels))
        beside = longest + 2 <= self.width // 2
        indent = longest + 2 if longest and beside else 0
        middles, hinges, scale = self._drawn(indent)

        lines = []
        for label, middle, left, right in zip(labels, middles, *hinges, strict=True):
            if beside:
                middle = (_text.pad(label, indent, left=True) + middle).rstrip()
            else:
                lines.append(label)
            edge = " " * (indent + left - 1) + "-" * (right - left + 1) if left else ""
            lines += [edge, middle, edge] if self.lines == 3 else [middle]
        lines += scale
        by = self.group_name and f"by {self.group_name}"
        subject = _text.with_unit(self.name or "", self._unit)
        caption = _text.label(" ".join(part for part in (subject, by) if part))
        if caption.strip():
            lines.append(caption.center(len(scale[0]) + indent).rstrip())
        return "\n".join(lines)

    def _drawn(self, indent: int) -> tuple[Iterator[str], list[list[int]], list[str]]:
        """The boxes' middle lines, the columns of their left and right hinges, and the scale."""
        spanned = self._numbers[_EXTREMES]
        if self.notched:
            largest = np.finfo(np.float64).max
            spanned = np.concatenate([spanned, self._numbers[_NOTCH].clip(-largest, largest)])
        low, high = float(np.nanmin(spanned)), float(np.nanmax(spanned))
        axis = fit_axis(low, high, self.width - indent, Rule.COLUMNS, self._epsilon)
        strays = self._strays.counts, self._strays.values, self._strays.far.view(np.int8)
        grid, hinges = fortran.box_lines(
            axis.cells, self._epsilon, self._numbers, self.notched, *strays, axis.length
        )
        if low < high:
            scale = ruler(axis, indent, self.width)
        else:
            scale = [" " * indent + text for text in ("|", _text.exact(low))]
        return as_lines(grid.T), hinges.tolist(), scale
