"""The way in for two-way tables, given wide or long: alone, by group, or along an axis."""

from collections.abc import Sequence

import numpy as np

from .._base.errors import EDAError
from .._base.options import whole
from .._base.spelling import argument, spell
from .._base.types import Data, FloatArray, IntArray, NanPolicy
from . import containers
from .arrays import Array, omits
from .batches import Batch
from .containers import Given, given, new_index
from .conversion import read
from .division import Division, require_count
from .end_to_end import lengths
from .identity import listed
from .labels import Groups, factors, nest, select
from .matching import Extras, gathered, matched, taken
from .one_way import is_finite_float64
from .tables import Margin, Table


def table(
    table: Data,
    *,
    rows: Data = None,
    columns: Data = None,
    by: Data = None,
    axis: int | None = None,
    row_levels: Data = None,
    column_levels: Data = None,
    data: Data = None,
    nan_policy: NanPolicy = "raise",
    code: int | None = None,
) -> Table:
    """Check a table: a grid with NaN for an empty cell, or values with row and column labels.

    Beside a grid, `rows` and `columns` name its rows and columns, and `by` labels its rows. With
    `axis`, the grids lie along that axis of a 3-D array. `code` is the book's error number for a
    table with no values.
    """
    omit = omits(nan_policy)
    if rows is columns is by is axis is row_levels is column_levels is None and _is_ready(table):
        margins = Margin.counting(len(table)), Margin.counting(table.shape[1])
        ends, shapes = np.array([table.size], np.int32), np.array([table.shape], np.int32)
        return Table(ends, table.ravel(), shapes, *margins)
    source = given(table, "table", data)
    found = read(source)
    extras = Extras.of(data, by=by, rows=rows, columns=columns)
    levels, dimensions = (row_levels, column_levels), found.values.ndim
    if axis is not None and (by is not None or dimensions != 3):
        raise EDAError(spell("{axis=} needs a three-dimensional array of tables, and no {by=}"))
    if dimensions == 2 or axis is not None:
        checked = _wide(source, found, extras, axis, levels, omit, code)
        checked.caution(found.blurred, found.blur_caution("table") if found.blurred else "")
    elif dimensions == 1 and rows is not None and columns is not None:
        checked = _long(source, found, extras, levels, omit, code)
    else:
        message = (
            "{table} has shape {shape}; give a two-dimensional table, or one-dimensional values "
            "with both {rows=} and {columns=}"
        ) + ("; many tables need {axis=}" if dimensions == 3 else "")
        raise EDAError(
            spell(message, shape=found.values.shape), None if found.values.size else code
        )
    if checked.division is not None:
        checked.rows.ends, checked.columns.ends = checked.shapes.cumsum(axis=0, dtype=np.int32).T
    return checked


def _is_ready(table: Data) -> bool:
    """Whether a table is a full grid of float64. Most calls pass here, and many are small."""
    return type(table) is np.ndarray and table.ndim == 2 and is_finite_float64(table, 1)


def _wide(
    source: Given,
    found: Array,
    extras: Extras,
    axis: int | None,
    levels: tuple[Data, Data],
    omit: bool,
    code: int | None,
) -> Table:
    has_gaps = found.missing("table", omit=True) is not None
    grid, many, message = found.values, None, None
    if axis is not None:
        axis = whole(axis, "axis", -3, 2) % 3
        grid = np.moveaxis(grid, axis, 0)
        many = Division("table", grid.shape[:1], axis=axis)
    require_count(grid.size, argument("table"), 1, code)
    down, across = _margins(source, found, extras, grid.shape[-2:])
    groups = None
    if "by" in extras.sources:
        groups = factors(extras.sources["by"], omit)
        sizes = {"table": len(grid), "by": groups.codes.size}
        containers.require_matching(sizes, [source, extras.sources["by"]])
        if levels[0] is not None:
            raise EDAError(spell("with {by=}, {row_levels=} needs the table in long form"))
    for side, margin in enumerate((down, across)):
        if levels[side] is not None:
            grid = _in_levels(grid, side, margin, levels[side], code)
            has_gaps = bool(np.isnan(grid).any())
    if has_gaps and groups is None and np.isnan(grid).all():
        require_count(0, argument("table"), 1, code)

    heights = np.full(len(grid) if many else 1, grid.shape[-2])
    if groups is not None:
        require_count(len(groups.labels), argument("by"), 1, code)
        many = Division("table", (len(groups.labels),), groups)
        ends, down.picks, _ = gathered(groups, np.empty(len(grid)))
        grid, heights = grid.take(down.picks, axis=0), lengths(ends)
    if many is not None and has_gaps:
        grid = grid.reshape(-1, grid.shape[-1])
        filled = np.add.reduceat((~np.isnan(grid)).sum(axis=1), heights.cumsum() - heights)
        if message := many.drop_small(filled, 1, code):
            lines = np.repeat(filled > 0, heights)
            grid, heights = grid[lines], heights[filled > 0]
            down.picks = None if down.picks is None else down.picks[lines]
    shapes = np.empty((heights.size, 2), np.int32)
    shapes[:, 0], shapes[:, 1] = heights, grid.shape[-1]
    ends = (heights * grid.shape[-1]).cumsum(dtype=np.int32)
    checked = Table(ends, grid.ravel(), shapes, down, across, found.epsilon, division=many)
    checked.unit, checked.has_gaps = found.unit, has_gaps
    checked.tell(message)
    return checked


def _margins(source: Given, found: Array, extras: Extras, shape: Sequence[int]) -> list[Margin]:
    """The labels of a grid: those given beside it, or its own, or numbers."""
    own = [found.index, found.columns]
    if found.columns is None:
        own = [None, containers.column_labels(source.container)]
    margins = []
    for side, count, labels in zip(("rows", "columns"), shape, own, strict=True):
        beside = extras.sources.get(side) or (None if labels is None else given(labels, side))
        if beside is None:
            margins.append(Margin.counting(count))
            continue
        held = beside.container
        if not hasattr(held, "__len__") or len(held) != count:
            message = "the table has {count} {side}, so {option} must be {count} labels"
            raise EDAError(spell(message, count=count, side=side, option=argument(f"{side}=")))
        is_index = containers.is_a(held, "pandas", "Index")
        margin = Margin(tuple(held.tolist() if is_index else listed(held)), beside.name)
        if found.columns is not None:
            margin.index = held if is_index else new_index(margin.labels, beside.name)
        margins.append(margin)
    return margins


def _in_levels(
    grid: FloatArray, side: int, margin: Margin, levels: Data, code: int | None
) -> FloatArray:
    """Keep the chosen rows or columns of a grid. A level that it lacks is an empty line."""
    margin.labels, places = select(margin.labels, levels, f"{('row', 'column')[side]}_levels", code)
    if margin.index is not None:
        margin.index = new_index(margin.labels, margin.index.name)
    lines = np.moveaxis(grid, side - 2, 0)
    require_count(lines[0].size * len(margin.labels), "the table, in these levels,", 1)
    chosen = np.full((len(margin.labels), *lines.shape[1:]), np.nan)
    chosen[places[places >= 0]] = lines[places >= 0]
    return np.moveaxis(chosen, 0, side - 2)


def _long(
    source: Given,
    found: Array,
    extras: Extras,
    levels: tuple[Data, Data],
    omit: bool,
    code: int | None,
) -> Table:
    sides = [factors(extras.sources[side], omit) for side in ("rows", "columns")]
    sizes = {
        "table": found.values.size,
        "rows": sides[0].codes.size,
        "columns": sides[1].codes.size,
    }
    containers.require_matching(sizes, [])
    for name, groups, chosen in zip(("row_levels", "column_levels"), sides, levels, strict=True):
        if chosen is not None:
            groups.choose(chosen, name, code)
    usable = (sides[0].codes >= 0) & (sides[1].codes >= 0)
    (cells,) = matched([source], [found], extras, omit, 1, code, None if usable.all() else usable)
    (down, row_codes, heights), (across, column_codes, widths) = (
        _long_margin(cells, groups, chosen is not None)
        for groups, chosen in zip(sides, levels, strict=True)
    )
    checked = Table(
        ends=cells.ends,
        values=cells.values,
        shapes=np.column_stack([heights, widths]).astype(np.int32),
        rows=down,
        columns=across,
        epsilon=cells.epsilon,
        name=cells.name,
        unit=cells.unit,
        has_gaps=cells.kept is not None,
        row_codes=row_codes,
        column_codes=column_codes,
        cells=cells,
        division=cells.division,
    )
    checked.cautions = cells.cautions
    return checked


def _long_margin(cells: Batch, lines: Groups, in_full: bool) -> tuple[Margin, IntArray, Data]:
    """A margin, each value's line in its own table, and how many lines each table has.

    Unless `in_full`, a table has only the lines that occur in it, in the order it would give them.
    """
    index = None if cells.index is None else new_index(lines.labels, lines.name)
    margin, many = Margin(lines.labels, lines.name, index), cells.division
    if many is None or in_full:
        return margin, taken(cells, lines.codes), np.full(cells.count, len(lines.labels))
    assert cells.extents is not None and cells.order is not None
    numbers = np.full(many.shape, -1, dtype=np.int32)
    numbers[many.present] = np.arange(cells.count)
    tables = np.repeat(numbers, lengths(cells.extents))
    codes, owners, margin.picks = nest(
        tables, lines.codes.take(cells.order), by_appearance=lines.by_appearance
    )
    counts = np.bincount(owners, minlength=cells.count)
    codes -= (counts.cumsum() - counts).astype(np.int32).take(tables)
    return margin, codes if cells.kept is None else codes[cells.kept], counts
