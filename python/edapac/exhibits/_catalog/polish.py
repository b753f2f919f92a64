"""Median polish: Chapter 8 of the ABCs of EDA."""

from collections.abc import Hashable, Iterable

import numpy as np
from numpy.typing import ArrayLike

import edapac as eda

from ..._text import column, grid, label
from ...datasets import load
from .._registry import Axes, Computed, Values, exhibit, figure
from .coded import code_rows


def _wide(name: str) -> Values:
    """A data set of rows, columns and values, listed row by row, as arguments of a polish."""
    down, across, values = load(name).values()
    rows, columns = (list(dict.fromkeys(labels.tolist())) for labels in (down, across))
    return {"table": values.reshape(len(rows), len(columns)), "rows": rows, "columns": columns}


def _sweeps(count: int) -> eda.MedianPolish:
    """The death rates after some sweeps by hand."""
    return eda.median_polish(**_wide("death_rates"), half_steps=count, center=False)


def _stage(polish: eda.MedianPolish) -> str:
    """The display of a stage of the book's work, without the advice to sweep again."""
    return polish._render(with_note=False)


def _polished(name: str, row_levels: list[Hashable] | None = None) -> eda.MedianPolish:
    """The finished polish of a data set. These exhibits start with the columns."""
    polish: eda.MedianPolish = eda.median_polish(
        **_wide(name), start="columns", row_levels=row_levels
    )
    return polish


def _times_by_effect() -> eda.MedianPolish:
    polish = _polished("olympic_runs")
    return _polished("olympic_runs", [polish.row_labels[i] for i in np.argsort(polish.row_effects)])


def _parts(polish: eda.MedianPolish) -> Values:
    names = ("common", "row_effects", "column_effects", "residuals")
    return {name: getattr(polish, name) for name in names}


def _by_year(polish: eda.MedianPolish) -> Computed:
    return Computed(str(polish), {"year": polish.row_labels, **_parts(polish)}, polish)


def _table(
    rows: Iterable[Hashable], columns: Iterable[Hashable], cells: ArrayLike, corner: str = ""
) -> str:
    texts = np.reshape(column(np.ravel(cells)), np.shape(cells)).tolist()
    body = [[label(name), *row] for name, row in zip(rows, texts, strict=True)]
    return "\n".join(grid([[corner, *map(label, columns)], *body]))


@exhibit("8-1", "Death rates by cause and by smoking, with the median of each row")
def death_rates() -> Computed:
    polish = _sweeps(1)
    cells = np.column_stack([polish.data, polish.row_effects])
    text = _table(polish.row_labels, [*polish.column_labels, "MEDIAN"], cells)
    return Computed(text, {"row_medians": polish.row_effects})


@exhibit("8-2", "The parts of an additive fit")
def additive_parts() -> Computed:
    polish = _polished("parachuting")
    parts = {
        "COMMON": polish.common,
        "ROW EFFECTS": polish.row_effects[:, np.newaxis],
        "COLUMN EFFECTS": polish.column_effects,
        "THEIR SUM": polish.fitted,
    }
    tables = (
        _table(polish.row_labels, polish.column_labels, np.broadcast_to(part, (5, 3)), name)
        for name, part in parts.items()
    )
    return Computed("\n\n".join(tables), {**_parts(polish), "fit": polish.fitted}, polish)


@exhibit("8-3", "Parachuting deaths as a fit and residuals")
def parachuting() -> Computed:
    polish = _polished("parachuting")
    parts = {"DATA": polish.data, "FIT": polish.fitted}
    tables = [_table(polish.row_labels, polish.column_labels, v, name) for name, v in parts.items()]
    values = {**_parts(polish), "fit": polish.fitted}
    return Computed("\n\n".join([*tables, str(polish)]), values, polish)


@exhibit("8-5", "The death rates after the first sweep", count=1)
@exhibit("8-6", "The death rates after the second sweep", count=2)
@exhibit("8-7", "The death rates after the third sweep", count=3)
def sweep(count: int) -> Computed:
    """A stage of the polish, with the medians that the next sweep will take out."""
    polish = _sweeps(count)
    side, other = ("column", "row") if count % 2 else ("row", "column")
    medians = np.median(polish.residuals, axis=1 - count % 2)
    margin = np.median(getattr(polish, f"{other}_effects"))
    values = {
        "residuals": polish.residuals,
        "row_part": polish.row_effects,
        "column_part": polish.column_effects,
        "common": polish.common,
        f"{side}_medians": medians,
        f"{other}_part_median": margin,
    }
    names = [*getattr(polish, f"{side}_labels"), "EFFECT"]
    upcoming = _table(names, ["MEDIAN"], np.append(medians, margin)[:, np.newaxis], side.upper())
    return Computed(f"{_stage(polish)}\n\n{upcoming}", values, polish)


@exhibit("8-8", "The death rates after the fourth and last sweep")
def fourth_sweep() -> Computed:
    polish = _sweeps(4)
    return Computed(_stage(polish), _parts(polish), polish)


@exhibit("8-9", "The residuals of the death rates, coded")
def coded_residuals() -> Computed:
    polish = _sweeps(4)
    coded = eda.coded_table(polish.residuals, rows=polish.row_labels, columns=polish.column_labels)
    rows = zip(coded.row_labels, coded.codes.tolist(), column(polish.row_effects), strict=True)
    lines = grid(
        [
            ["", *map(label, coded.column_labels), "EFFECT"],
            *([label(name), *codes, effect] for name, codes, effect in rows),
            ["EFFECT", *column([*polish.column_effects, polish.common])],
        ]
    )
    return Computed("\n".join(lines), {**_parts(polish), "coded": code_rows(coded)}, coded)


@exhibit("8-12", "Median polish of the Olympic winning times, in tenths of a second")
def olympic_polish() -> Computed:
    return _by_year(_polished("olympic_runs"))


@exhibit("8-13", "The Olympic winning times, with the years in order of their effects")
def ordered_olympic_polish() -> Computed:
    return _by_year(_times_by_effect())


@exhibit("8-14", "Comparison values of the Olympic winning times")
def olympic_comparison_values() -> Computed:
    polish = _times_by_effect()
    text = _table(polish.row_labels, polish.column_labels, polish.comparison_values.round(1))
    values = {"year": polish.row_labels, "comparison_values": polish.comparison_values}
    return Computed(text, values, polish)


@exhibit("8-16", "Logarithms of the winning times in seconds, in thousandths")
def olympic_logarithms() -> Computed:
    times, years, distances = _wide("olympic_runs").values()
    logs = 1000 * eda.reexpress(times / 10, 0)
    return Computed(_table(years, distances, logs.round()), {"year": years, "log_time": logs})


@exhibit("8-17", "Median polish of the logarithms of the winning times")
def logarithm_polish() -> Computed:
    return _by_year(_polished("olympic_runs_log"))


@exhibit("8.4-text", "Stomach cancer at 1 to 14 grams, through the four sweeps")
def one_cell() -> Computed:
    cell, stages = (2, 1), [_sweeps(count) for count in range(1, 5)]
    parts = [[stage.data[cell], stage.fitted[cell], stage.residuals[cell]] for stage in stages]
    value, fit, _ = parts[-1]
    values = {"value": value, "residual_by_sweep": [row[2] for row in parts], "final_fit": fit}
    return Computed(_table(range(1, 5), ["VALUE", "FIT", "RESIDUAL"], parts, "SWEEP"), values)


@exhibit("8.5-text", "The re-expression that the Olympic winning times call for")
def olympic_power() -> Computed:
    polish = _polished("olympic_runs")
    *_, at_400, _, at_1500 = _polished("olympic_runs_log").column_effects
    values = {
        "slope": polish.diagnostic_line.slope,
        "power": polish.suggested_power,
        "ratio_1500m_to_400m": 10 ** ((at_1500 - at_400) / 1000),
    }
    text = (
        "SLOPE OF THE RESIDUALS ON THE COMPARISON VALUES: {slope:.3f}\n"
        "SUGGESTED POWER: {power:.3f}\n"
        "RATIO OF THE 1500M TIME TO THE 400M TIME: {ratio_1500m_to_400m:.1f}"
    )
    return Computed(text.format(**values), values, polish)


@figure("8-15", "Diagnostic plot for the Olympic winning times")
def olympic_diagnostic(ax: Axes) -> None:
    _polished("olympic_runs").plot(ax, kind="diagnostic", ylabel="Residual (tenths of a second)")
