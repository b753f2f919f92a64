"""The layout of stem-and-leaf displays: alone, back to back, and side by side."""

from __future__ import annotations

import textwrap
from collections.abc import Hashable, Iterator, Mapping, Sequence
from itertools import islice
from typing import TYPE_CHECKING

from ... import _text

if TYPE_CHECKING:
    from .result import StemAndLeaf, Strays

_MARKS = {1: [""], 2: ["*", "."], 5: ["*", "T", "F", "S", "."]}
_LEAST_ROOM = 5  # for the leaves of a line
_GROUPS_SHOWN = 20
_RULE = " | "


def stem_labels(lines: range, lines_per_stem: int) -> tuple[str, ...]:
    """Line 0 is the first of the stem 0, and line -1 is the first of the stem -0."""
    marks, labels = _MARKS[lines_per_stem], []
    for line in lines:
        stem, part = divmod(max(line, -1 - line), lines_per_stem)
        labels.append(f"{'-' if line < 0 else ''}{stem}{marks[part]}")
    return tuple(labels)


def least_width(deepest: int, stems: Sequence[str]) -> int:
    """The columns that a display needs for its depths, its stems and a few leaves."""
    return len(str(deepest)) + 2 + _stem_width(stems) + 4 + _LEAST_ROOM


def depth_column(display: StemAndLeaf) -> list[str]:
    """The depths at one width, with the count on the median's line in parentheses."""
    depths = display.depths.tolist()
    width = len(str(max(depths))) + 2
    return [
        (f"({depth})" if line == display.median_line else f"{depth} ").rjust(width)
        for line, depth in enumerate(depths)
    ]


def alone(display: StemAndLeaf) -> list[str]:
    """The lines of one batch's display."""
    depths, stem_width = depth_column(display), _stem_width(display.stems)
    margin = len(depths[0]) + stem_width + 4
    parts = zip(depths, display.stems, display._leaves.written(display.width - margin), strict=True)
    body = [f"{depth}  {stem:>{stem_width}}  {leaves}".rstrip() for depth, stem, leaves in parts]
    low: list[str] = []
    high: list[str] = []
    if display._strays.cut.size:
        low = _stray_lines("LO".rjust(margin - 2), display._low, display)
        high = _stray_lines("HI".rjust(margin - 2), display._high, display)
    return _paragraphs(_heading(display), low, body, high)


def together(groups: Mapping[Hashable, StemAndLeaf], factors: Sequence[str | None]) -> list[str]:
    """The lines of several displays that share their stems."""
    shown = [(_text.label(label), groups[label]) for label in islice(groups, _GROUPS_SHOWN)]
    bodies = _back_to_back(*shown) if len(shown) == 2 else []
    low = [s for name, one in shown for s in _stray_lines(f"LO {name}:", one._low, one)]
    high = [s for name, one in shown for s in _stray_lines(f"HI {name}:", one._high, one)]
    more = len(groups) - len(shown)
    rest = [f"... and {more:,} more; to_frame() has every group"] if more else []
    heading = _heading(shown[0][1], ", ".join(filter(None, factors)))
    return _paragraphs(heading, low, *(bodies or _side_by_side(shown)), high, rest)


def _back_to_back(*pair: tuple[str, StemAndLeaf]) -> list[list[str]]:
    """One body, with the first group's leaves running leftwards; none if there is no room."""
    names, displays = zip(*pair, strict=True)
    depths, stems = [_own_depths(display) for display in displays], _stem_column(displays[0])
    room = displays[0].width - len(stems[0]) - sum(len(d[0]) + 1 + len(_RULE) for d in depths)
    if room < 2 * _LEAST_ROOM:
        return []
    # Both sides are cut at one length, so that neither looks the fuller for it.
    most = max(room // 2, room - min(int(display.counts.max()) for display in displays))
    left, right = (display._leaves.written(most) for display in displays)
    left = _column(names[0], [leaves[::-1] for leaves in left], left=False)
    right = _column(names[1], right, left=True)
    outer = [[" " * len(column[0]), *column] for column in depths]
    rows = zip(outer[0], left, stems, right, outer[1], strict=True)
    return [[f"{a} {b}{_RULE}{stem}{_RULE}{c} {d}".rstrip() for a, b, stem, c, d in rows]]


def _side_by_side(shown: Sequence[tuple[str, StemAndLeaf]]) -> Iterator[list[str]]:
    """Bodies with the stems at the left, and as many groups beside them as the width allows."""
    stems, width = _stem_column(shown[0][1]), shown[0][1].width
    lines = stems
    for name, display in shown:
        depths = _own_depths(display)
        leaves = display._leaves.written(width - len(stems[0]) - len(_RULE) - len(depths[0]) - 1)
        column = _column(name, list(map(" ".join, zip(depths, leaves, strict=True))), left=True)
        if lines is not stems and len(lines[1]) + len(_RULE) + len(column[1]) > width:
            yield [line.rstrip() for line in lines]
            lines = stems
        lines = list(map(_RULE.join, zip(lines, column, strict=True)))
    yield [line.rstrip() for line in lines]


def _own_depths(display: StemAndLeaf) -> list[str]:
    """The depths of a group, left blank on the shared lines that lie beyond its leaves."""
    used = display.counts.nonzero()[0].tolist()
    own = range(used[0], used[-1] + 1) if used else range(0)
    return [d if line in own else " " * len(d) for line, d in enumerate(depth_column(display))]


def _stem_column(display: StemAndLeaf) -> list[str]:
    return [stem.rjust(_stem_width(display.stems)) for stem in ("", *display.stems)]


def _stem_width(stems: Sequence[str]) -> int:
    return max(2, len(stems[0]), len(stems[-1]))


def _column(heading: str, cells: list[str], *, left: bool) -> list[str]:
    width = max(_text.width(heading), *map(len, cells))
    return [_text.pad(cell, width, left=left) for cell in (heading, *cells)]


def _heading(display: StemAndLeaf, by: str = "") -> list[str]:
    title = _text.titled("STEM-AND-LEAF DISPLAY", display.name, None)
    unit, example = _text.leaf_unit(display._place)
    heading = [
        f"{title} BY {_text.label(by)}" if by else title,
        _text.with_unit(f"LEAF DIGIT UNIT = {unit}", display._unit),
        f"1  2  REPRESENTS {example}",
    ]
    if max(map(len, heading)) <= display.width:
        return heading
    return [part for line in heading for part in textwrap.wrap(line, display.width)]


def _stray_lines(tag: str, strays: Strays, display: StemAndLeaf) -> list[str]:
    """A LO or HI line, wrapped in aligned fields."""
    if not strays.cut.size:
        return []
    runs, indent = strays.runs(display._place), _text.width(tag) + 1
    field = max(len(entry) for entry, _ in runs) + 1
    listing = "".join([f"{entry.rjust(field)}," * repeats for entry, repeats in runs])[:-1]
    length = (field + 1) * max(1, (display.width - indent) // (field + 1))
    rows = [listing[start : start + length] for start in range(0, len(listing), length)]
    return [f"{tag} {rows[0]}", *(" " * indent + row for row in rows[1:])]


def _paragraphs(*parts: list[str]) -> list[str]:
    """The lines of those parts that have any, with a blank line between two."""
    return [line for part in parts if part for line in ("", *part)][1:]
