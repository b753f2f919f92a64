"""The table of residuals, bordered by the effects and the common value."""

import math
from collections import defaultdict

import numpy as np
from numpy.typing import ArrayLike

from ... import _data, _text
from ..._base.types import FloatArray

# A table with more rows or columns than the first number shows the second at each end.
_ROWS, _COLUMNS = (200, 10), (100, 4)
_MOST_REPLICATES = 20
_DIGITS = 4  # of a typical residual
_CUT, _CUT_TEXT = -1, "..."

_Cells = dict[tuple[int, int], list[float]]


def bordered_table(
    table: _data.Table,
    residuals: FloatArray,
    row_effects: FloatArray,
    column_effects: FloatArray,
    common: float,
    *,
    noise: float,
) -> list[str]:
    """The lines of the display. The values of a cell stand one below another."""
    rows, columns = _shown(table.shape[0], *_ROWS), _shown(table.shape[1], *_COLUMNS)
    cells = _cells(table, residuals, rows, columns)
    inside = [value for values in cells.values() for value in values[:_MOST_REPLICATES]]
    border = [*row_effects[rows].tolist(), *column_effects[columns].tolist()]
    texts = _texts(inside, border, common, noise)

    def text(value: float) -> str:
        return texts.get(value, _text.MISSING)

    def line(title: str, entries: list[str], effect: str) -> list[str]:
        pairs = zip(columns, entries, strict=True)
        return [title, *(_CUT_TEXT if j == _CUT else entry for j, entry in pairs), effect]

    corner = " \\ ".join(_text.label(name or "") for name in (table.rows.name, table.columns.name))
    titles = [_text.label(table.columns.labels[j]) for j in columns]
    grid = [line(corner if table.columns.name else corner[:-3], titles, "EFFECT")]
    for i in rows:
        if i == _CUT:
            grid.append(line(_CUT_TEXT, [""] * len(columns), ""))
            continue
        stacks = [_stack([text(v) for v in cells[i, j][: _MOST_REPLICATES + 1]]) for j in columns]
        title, effect = _text.label(table.rows.labels[i]), text(row_effects[i])
        for depth in range(max(map(len, stacks))):
            grid.append(line(title, [s[depth] if depth < len(s) else "" for s in stacks], effect))
            title = effect = ""
    grid.append(line("EFFECT", [text(column_effects[j]) for j in columns], text(common)))

    lines = _with_rules(grid)
    if _CUT in rows or _CUT in columns:
        lines.append("{:,} ROWS BY {:,} COLUMNS IN ALL".format(*table.shape))
    return lines


def _shown(count: int, most: int, each_end: int) -> list[int]:
    if count <= most:
        return list(range(count))
    return [*range(each_end), _CUT, *range(count - each_end, count)]


def _cells(
    table: _data.Table, residuals: FloatArray, rows: list[int], columns: list[int]
) -> _Cells:
    """The residuals in each cell that is shown."""
    cells: _Cells = defaultdict(list)
    if table.is_wide:
        shown = residuals.reshape(table.shape)[np.ix_(rows, columns)]
        for i, values in zip(rows, shown.tolist(), strict=True):
            cells.update({(i, j): [value] for j, value in zip(columns, values, strict=True)})
        return cells
    down, across = table.codes()
    wanted = np.isin(down, rows) & np.isin(across, columns)
    places = zip(down[wanted].tolist(), across[wanted].tolist(), strict=True)
    for place, value in zip(places, residuals[wanted].tolist(), strict=True):
        cells[place].append(value)
    return cells


def _stack(entries: list[str]) -> list[str]:
    if len(entries) > _MOST_REPLICATES:
        return [*entries[:_MOST_REPLICATES], _CUT_TEXT]
    return entries or [_text.MISSING]


def typical_part(residuals: ArrayLike, effects: ArrayLike, common: float, noise: float) -> float:
    """The size of a typical residual; or if all are noise, of an effect, or of the common value."""
    sizes = (_text.typical_size(part, noise) for part in (residuals, effects, [common]))
    return next(filter(None, sizes), 0.0)


def _texts(
    inside: list[float], border: list[float], common: float, noise: float
) -> dict[float, str]:
    """Each number as text, all to the decimals that suit a typical residual."""
    numbers = [value for value in (*inside, *border, common) if not math.isnan(value)]
    scale = typical_part(inside, border, common, noise)
    cleaned = [value if abs(value) > noise else 0.0 for value in numbers]
    return dict(zip(numbers, _text.column(cleaned, _DIGITS, scale=scale), strict=True))


def _with_rules(grid: list[list[str]]) -> list[str]:
    """Align the cells, and rule off the last row and the last column."""
    inner = _text.grid([row[:-1] for row in grid])
    left = max(map(_text.width, inner))
    right = max(len(row[-1]) for row in grid)
    lines = [
        f"{_text.pad(start, left, left=True)} | {row[-1]:>{right}}".rstrip()
        for start, row in zip(inner, grid, strict=True)
    ]
    return [*lines[:-1], f"{'-' * left}-+-{'-' * right}", lines[-1]]
