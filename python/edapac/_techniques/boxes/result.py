"""Boxplots as numbers and as text."""

from collections.abc import Hashable, Iterator
from dataclasses import field
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ... import _text
from ..._base.types import FloatArray, IntArray
from ..._fortran import core as fortran
from ..._result import TabularResult, result
from ..._text.axis import Rule, fit_axis, ruler
from ..._text.page import as_lines, require_room

_Pair = tuple[float, float]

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
    """

    label: Hashable
    n: int
    median: float
    hinges: _Pair
    extremes: _Pair
    inner_fences: _Pair
    outer_fences: _Pair
    adjacent: _Pair
    notch: _Pair
    outside: FloatArray
    far_outside: FloatArray
    is_far: NDArray[np.bool_]
    outside_positions: NDArray[np.intp]
    _labels: Any = field(repr=False)

    _derived = ("outside_labels",)

    @cached_property
    def outside_labels(self) -> tuple[Any, ...]:
        """What each of `outside` is called."""
        labels = self.outside_positions if self._labels is None else self._labels
        return tuple(labels if labels.dtype.kind in "mM" else labels.tolist())


@result
class Strays:
    """The outside values of all the boxes, box by box, and `counts` of them for each.

    `labels` has one array for all the boxes, or one for each; None stands for no labels.
    """

    counts: IntArray
    values: FloatArray
    far: NDArray[np.int8]
    positions: NDArray[np.intp]
    labels: list[Any]

    def by_box(self) -> Iterator[tuple[Any, ...]]:
        """The last five fields of each `Box`."""
        is_far, start, shared = self.far != 0, 0, len(self.labels) == 1
        for box, count in enumerate(self.counts.tolist()):
            own = slice(start, start + count)
            order = self.values[own].argsort(kind="stable")
            outside, far = self.values[own][order], is_far[own][order]
            labels = self.labels[0 if shared else box] if count else None
            if labels is not None:
                labels = labels[order + start if shared else order]
            yield outside, outside[far], far, self.positions[own][order], labels
            start += count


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
    _sizes: IntArray
    _strays: Strays
    _epsilon: float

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

    def _columns(self) -> dict[str, Any]:
        labels = np.fromiter(self.labels, dtype=object, count=len(self.labels))
        columns = {"label": labels, "n": self._sizes.astype(np.int64)}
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
        counts = self._strays.counts
        columns["n_outside"] = counts.astype(np.int64)
        owners = np.repeat(np.arange(counts.size), counts)
        columns["n_far_outside"] = np.bincount(owners[self._strays.far != 0], minlength=counts.size)
        return columns

    def _render(self) -> str:
        advice = "show fewer groups with levels=, use lines=1, or read .boxes or .to_frame()"
        require_room(len(self.labels) * self.lines * self.width, advice)
        labels = ["" if label is None else _text.label(label) for label in self.labels]
        longest = max(map(_text.width, labels))
        beside = longest + 2 <= self.width // 2
        indent = longest + 2 if longest and beside else 0
        middles, hinges, scale = self._drawn(indent)

        lines = []
        for label, middle, (left, right) in zip(labels, middles, hinges, strict=True):
            if beside:
                middle = (_text.pad(label, indent, left=True) + middle).rstrip()
            else:
                lines.append(label)
            edge = " " * (indent + left - 1) + "-" * (right - left + 1) if left else ""
            lines += [edge, middle, edge] if self.lines == 3 else [middle]
        lines += scale
        by = self.group_name and f"by {self.group_name}"
        caption = _text.label(" ".join(part for part in (self.name, by) if part))
        if caption.strip():
            lines.append(caption.center(len(scale[0]) + indent).rstrip())
        return "\n".join(lines)

    def _drawn(self, indent: int) -> tuple[Iterator[str], list[list[int]], list[str]]:
        """The middle line and the hinges' columns of each box, and the lines of the scale."""
        spanned = self._numbers[_EXTREMES]
        if self.notched:
            largest = np.finfo(np.float64).max
            spanned = np.concatenate([spanned, self._numbers[_NOTCH].clip(-largest, largest)])
        low, high = float(np.nanmin(spanned)), float(np.nanmax(spanned))
        axis = fit_axis(low, high, self.width - indent, Rule.COLUMNS, self._epsilon)
        strays = self._strays.counts, self._strays.values, self._strays.far
        grid, hinges = fortran.box_lines(
            axis.cells, self._epsilon, self._numbers, self.notched, *strays, axis.length
        )
        if low < high:
            scale = ruler(axis, indent, self.width)
        else:
            scale = [" " * indent + text for text in ("|", _text.number(low, 15))]
        return as_lines(grid.T), hinges.T.tolist(), scale
