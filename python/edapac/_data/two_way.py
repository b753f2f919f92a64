"""The way in for two-way tables, given wide or long: alone, by group, or along an axis."""

from collections.abc import Mapping

import numpy as np

from .._base.errors import EDAError
from .._base.options import whole
from .._base.spelling import argument, spell
from .._base.types import Data, FloatArray, NanPolicy
from .arguments import Given, given, require_same_length, require_same_order, those_given
from .arrays import Array
from .batches import Batch
from .containers import column_labels, has_length, is_a
from .end_to_end import lengths
from .groups import Groups, factors, nest, select
from .index import Index
from .labels import listed
from .many import AlongAxis, ByGroup, Many
from .needs import Needs, omits, plain_gaps, require_count
from .one_way import matched
from .reading import read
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
    is_bare = rows is columns is by is axis is row_levels is column_levels is None
    if is_bare and (gaps := plain_gaps(table, dimensions=2)) is not None and gaps < table.size:
        height, width = table.shape
        ready = Table(table.ravel(), Margin.counting(height), Margin.counting(width))
        ready.has_gaps = gaps > 0
        return ready
    source, needs = given(table, "table", data), Needs(omit, 1, code)
    found, beside = read(source), those_given(data, by=by, rows=rows, columns=columns)
    levels, shape = {"row_levels": row_levels, "column_levels": column_levels}, found.values.shape
    if axis is not None and (by is not None or len(shape) != 3):
        raise EDAError(spell("{axis=} needs a three-dimensional array of tables, and no {by=}"))
    if len(shape) == 2 or axis is not None:
        return _wide(source, found, beside, axis, levels, needs)
    if len(shape) == 1 and rows is not None and columns is not None:
        return _long(found, beside, levels, needs)
    message = (
        "{table} has shape {shape}; give a two-dimensional table, or one-dimensional values "
        "with both {rows=} and {columns=}"
    ) + ("; many tables need {axis=}" if len(shape) == 3 else "")
    raise EDAError(spell(message, shape=shape), None if found.values.size else code)


def _wide(
    source: Given,
    found: Array,
    beside: Mapping[str, Given],
    axis: int | None,
    levels: Mapping[str, Data],
    needs: Needs,
) -> Table:
    grid, has_gaps = found.values, found.usable(omit=True) is not None
    if axis is not None:
        axis = whole(axis, "axis", -3, 2) % 3
        grid = np.moveaxis(grid, axis, 0)
    require_count(grid.size, argument("table"), 1, needs.code)
    own_columns = found.columns.column() if found.columns else column_labels(source.container)
    rows = _wide_margin("rows", grid.shape[-2], beside, found.index.column(), found.index)
    columns = _wide_margin("columns", grid.shape[-1], beside, own_columns, found.columns)
    groups = _groups_of_rows(found, beside["by"], levels, needs) if "by" in beside else None
    for side, margin, option in ((-2, rows, "row_levels"), (-1, columns, "column_levels")):
        if levels[option] is not None:
            grid = _in_levels(grid, side, margin, levels[option], option, needs.code)
            has_gaps = bool(np.isnan(grid).any())
    if has_gaps and groups is None and np.isnan(grid).all():
        require_count(0, argument("table"), 1, needs.code)

    checked = Table(grid.ravel(), rows, columns, found)
    checked.has_gaps = has_gaps
    if groups is not None or axis is not None:
        _divide(checked, groups, axis, needs)
    checked.caution_if_blurred(found)
    return checked


def _wide_margin(
    side: str, count: int, beside: Mapping[str, Given], own: Data, index: Index
) -> Margin:
    """The labels of a grid's lines: those given beside it, or its `own`, or numbers."""
    if side not in beside and own is None:
        return Margin.counting(count)
    source = beside.get(side) or given(own, side)
    held = source.container
    if not has_length(held) or len(held) != count:
        message = "the table has {count} {side}, so {option} must be {count} labels"
        raise EDAError(spell(message, count=count, side=side, option=argument(f"{side}=")))
    if is_a(held, "pandas", "Index"):
        return Margin(tuple(held.tolist()), source.name, Index(held) if index else index)
    labels = tuple(listed(held))
    return Margin(labels, source.name, index.relabelled(labels, source.name))


def _groups_of_rows(found: Array, by: Given, levels: Mapping[str, Data], needs: Needs) -> Groups:
    groups = factors(by, needs.omit)
    require_same_length({"table": len(found.values), "by": groups.codes.size})
    require_same_order([("table", found.index), ("by", by.index)])
    if levels["row_levels"] is not None:
        raise EDAError(spell("with {by=}, {row_levels=} needs the table in long form"))
    return groups


def _in_levels(
    grid: FloatArray, side: int, margin: Margin, levels: Data, option: str, code: int | None
) -> FloatArray:
    """Keep the chosen rows or columns of a grid. A level that it lacks is an empty line."""
    margin.labels, places = select(margin.labels, levels, option, code)
    margin.index = margin.index.relabelled(margin.labels, margin.index.name)
    lines = np.moveaxis(grid, side, 0)
    require_count(lines[0].size * len(margin.labels), "the table, in these levels,", 1)
    chosen = np.full((len(margin.labels), *lines.shape[1:]), np.nan)
    chosen[places[places >= 0]] = lines[places >= 0]
    return np.moveaxis(chosen, 0, side)


def _divide(table: Table, groups: Groups | None, axis: int | None, needs: Needs) -> None:
    """Make many tables of the rows of a grid, and omit those that have no values."""
    height, width = table.shape
    grid, rows = table.values.reshape(-1, width), table.rows
    if groups is None:
        heights = np.full(len(grid) // height, height)
    else:
        require_count(len(groups.labels), argument("by"), 1, needs.code)
        ends, rows.picks, _ = groups.gather(np.empty(height))
        grid, heights = grid.take(rows.picks, axis=0), lengths(ends)
    sizes = heights * width
    if table.has_gaps:
        sizes = np.add.reduceat((~np.isnan(grid)).sum(axis=1), heights.cumsum() - heights)

    many: Many
    if groups is None:
        many = AlongAxis("table", sizes, axis or 0, sizes.shape)
    else:
        many = ByGroup("table", sizes, groups)
    if message := many.set_aside_small(needs):
        kept = np.repeat(sizes > 0, heights)
        grid, heights = grid[kept], heights[sizes > 0]
        rows.picks = None if rows.picks is None else rows.picks[kept]
        table.tell(message)
    table.values = grid.ravel()
    table.set_many(many, (heights * width).cumsum(dtype=np.int32), heights, width)


def _long(
    found: Array, beside: Mapping[str, Given], levels: Mapping[str, Data], needs: Needs
) -> Table:
    down, across = factors(beside["rows"], needs.omit), factors(beside["columns"], needs.omit)
    require_same_length(
        {"table": found.values.size, "rows": down.codes.size, "columns": across.codes.size}
    )
    for lines, (option, chosen) in zip((down, across), levels.items(), strict=True):
        if chosen is not None:
            lines.choose(chosen, option, needs.code)
    usable = np.minimum(down.codes, across.codes) >= 0
    is_complete = np.count_nonzero(usable) == usable.size
    cells = matched([found], beside, needs, usable=None if is_complete else usable)

    rows, heights = _long_margin(cells, down, levels["row_levels"] is not None)
    columns, widths = _long_margin(cells, across, levels["column_levels"] is not None)
    checked = Table(cells.values, rows, columns, cells)
    checked.cells, checked.cautions = cells, cells.cautions
    if cells.many is not None:
        checked.set_many(cells.many, cells.ends, heights, widths)
    return checked


def _long_margin(cells: Batch, lines: Groups, in_full: bool) -> tuple[Margin, Data]:
    """A margin, and how many lines each table has.

    Unless `in_full`, a table has only the lines that occur in it, in the order it would give them.
    """
    margin = Margin(lines.labels, lines.name, cells.index.relabelled(lines.labels, lines.name))
    by = cells.by
    if by is None or in_full:
        margin.codes = cells.take(lines.codes)
        return margin, len(lines.labels)
    numbers = np.full(len(by.labels) + 1, -1, np.int32)  # The last is for the code -1.
    numbers[by.sent] = np.arange(cells.count)
    tables = numbers.take(by.groups.codes)
    codes, owners, margin.picks = nest(tables, lines.codes, by_appearance=lines.by_appearance)
    counts = np.bincount(owners, minlength=cells.count)
    firsts = (counts.cumsum() - counts).astype(np.int32)
    margin.codes = cells.take(codes) - firsts.repeat(lengths(cells.ends))
    return margin, counts
