"""The layout of a coded table."""

from itertools import chain

import numpy as np
from numpy.typing import NDArray

from ... import _data, _text
from ..._text.page import as_lines, require_room

_PAGE = 79
_ADVICE = "shorten the labels, or read .codes or .to_frame()"


def table_lines(codes: NDArray[np.int8], table: _data.Table) -> list[str]:
    """The ASCII `codes` with their labels. Those of the columns run down if the table is wide."""
    stubs = [_text.label(label) for label in table.rows.labels]
    heads = [_text.label(label) for label in table.columns.labels]
    corner = _text.label(table.rows.name or "")
    indent = 2 + max(map(_text.width, [corner, *stubs]))
    widths = np.array([max(1, _text.width(head)) for head in heads])
    gap = 1 if widths.max() == 1 else 2
    across = indent + (widths + gap).sum() - gap <= _PAGE
    if across:
        heading = [(" " * gap).join(head or " " for head in heads)]
        places = np.cumsum(widths + gap) - gap - 1 - widths // 2
    else:
        places = 2 * np.arange(len(heads))
        require_room(int(widths.max()) * (indent + 2 * len(heads)), _ADVICE)
        heading = _downwards(heads)
    require_room(len(stubs) * (indent + int(places[-1]) + 1), _ADVICE)

    spaced = np.full((len(stubs), places[-1] + 1), ord(" "), np.int8)
    spaced[:, places if across else slice(None, None, 2)] = codes
    if table.columns.name is not None:
        heading.insert(0, _text.label(table.columns.name))
    starts = [""] * (len(heading) - 1) + [corner, *stubs]
    return [
        (_text.pad(start, indent, left=True) + line).rstrip()
        for start, line in zip(starts, chain(heading, as_lines(spaced)), strict=True)
    ]


def _downwards(heads: list[str]) -> list[str]:
    """Labels written down the page, two columns to each, and ending on the last line."""
    depth = max(1, *map(len, heads))
    letters = zip(*(head.rjust(depth) for head in heads), strict=True)
    return ["".join(_text.pad(letter, 2, left=True) for letter in line) for line in letters]


def key_lines(*limits: tuple[float, float], unit: str | None) -> list[str]:
    """What the codes mean, given the hinges, the inner fences and the outer fences."""
    digits = _text.digits_to_resolve(limits)
    hinges, inner, outer = (
        _text.with_unit(" and ".join(_text.number(value, digits) for value in pair), unit)
        for pair in limits
    )
    return [
        f"Key:  .   between the hinges, {hinges}",
        f"     - +  within the inner fences, {inner}",
        f"     = #  outside, but within the outer fences, {outer}",
        "     M P  far outside",
    ]
