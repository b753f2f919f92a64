"""Chapters 3, 4 and 7 of the ABCs of EDA: boxplots, condensed plots and coded tables."""

import math
from dataclasses import replace
from statistics import NormalDist

from numpy.typing import ArrayLike

from ... import (
    CodedTable,
    CondensedPlot,
    boxplot,
    coded_table,
    condensed_plot,
    letter_values,
    stem_and_leaf,
)
from ..._text import grid, number
from ...datasets import load
from .._registry import Computed, Values, exhibit
from .batches import _letter_exhibit, _letter_rows, _stem_exhibit, _with_bare_marks


def _listing(values: Values) -> list[str]:
    """A line for each named number or list of numbers."""
    rows = [
        [
            name.replace("h_s", "H-s").replace("_", " "),
            ", ".join(map(number, v)) if hasattr(v, "__len__") else number(v),
        ]
        for name, v in values.items()
    ]
    return grid([[name, text or "none"] for name, text in rows], left=2)


def _fences(y: ArrayLike) -> Computed:
    display = boxplot(y)
    box = display.boxes[0]
    values = {
        "hinges": box.hinges,
        "h_spread": box.hinges[1] - box.hinges[0],
        "step": box.inner_fences[1] - box.hinges[1],
        "inner_fences": box.inner_fences,
        "outer_fences": box.outer_fences,
        "adjacent": box.adjacent,
        "outside": box.outside,
    }
    return Computed("\n".join([*_listing(values), "", display.text]), values, display)


def _birthrate_plot(lines: int, characters: int) -> tuple[CondensedPlot, Values]:
    """The plot, and the numbers of its legend."""
    data = load("birthrate")
    plot = condensed_plot(data["year"], data["birthrate"], lines=lines, characters=characters)
    names = "lines_used", "characters", "y_from", "y_to", "y_step", "x_from", "x_to", "x_step"
    legend = plot.lines, plot.characters, *plot.y_range, plot.y_step, *plot.x_range, plot.x_step
    return plot, dict(zip(names, legend, strict=True))


def _code_rows(table: CodedTable) -> list[list[str]]:
    rows = zip(table.row_labels, table.codes, strict=True)
    return [[str(label), "".join(codes)] for label, codes in rows]


@exhibit("3-1", "Five-number summary of the New Jersey county areas")
def five_numbers() -> Computed:
    letters = letter_values(load("nj_counties")["area"])
    kept = [0, 1, -1]
    summary = replace(
        letters,
        tags=tuple(letters.tags[row] for row in kept),
        **{
            name: getattr(letters, name)[kept]
            for name in ("depths", "lower", "upper", "mids", "spreads")
        },
    )
    return Computed(str(summary), {"n": summary.n, "letter_values": _letter_rows(summary)}, summary)


@exhibit("3-3", "Letter values of the precipitation pH")
def ph_letters() -> Computed:
    return _letter_exhibit(load("precipitation_ph")["ph"])


@exhibit("3.3-text", "Fences for the county areas")
def county_fences() -> Computed:
    return _fences(load("nj_counties")["area"])


@exhibit("3.3-text-ph", "Fences for the precipitation pH")
def ph_fences() -> Computed:
    return _fences(load("precipitation_ph")["ph"])


@exhibit("3.6-text", "Tax audit rates compared by region")
def audit_regions() -> Computed:
    data = load("irs_audits")
    display = boxplot(data["percent"], by=data["region"], names=data["state"], lines=1)
    boxes = {box.label: box for box in display.boxes}
    central, highest = boxes["Central"], data["percent"].argmax()
    on_hinge = sum(box.median in box.hinges for box in display.boxes)
    values = {
        "far_outside_central": data["state"][central.outside_positions[central.is_far]],
        "outside_southeast": boxes["Southeast"].outside_labels,
        "highest": [data["state"][highest], data["percent"][highest]],
        "regions_with_median_on_a_hinge": on_hinge,
    }
    remarks = [
        f"{'Far outside' if far else 'Outside'} in {box.label}: {state}, {value:.1f}"
        for box in display.boxes
        for state, value, far in zip(box.outside_labels, box.outside, box.is_far, strict=True)
    ]
    remarks.append("Highest: {}, {:.1f}".format(*values["highest"]))
    remarks.append(f"Regions whose median is on a hinge: {on_hinge}")
    return Computed("\n".join([display.text, "", *remarks]), values, display)


@exhibit("3.12-text", "Where the notch's factor of 1.58 comes from")
def notch_factor() -> Computed:
    z, h_spread = NormalDist().inv_cdf(0.975), 2 * NormalDist().inv_cdf(0.75)
    equal_spreads = z / math.sqrt(2)
    compromise = round((z + equal_spreads) / 2, 1)
    values = {
        "equal_spread_factor": equal_spreads,
        "compromise": compromise,
        "notch_constant": compromise * math.sqrt(math.pi / 2) / h_spread,
    }
    return Computed("\n".join(_listing(values)), values)


@exhibit("4.4-text", "Condensed plot of the birthrate, in ten digits to a line")
def birthrate_in_detail() -> Computed:
    plot, legend = _birthrate_plot(10, 10)
    points = [
        [year, label, row[column]]
        for year in (1917, 1921)
        for label, row in zip(plot.line_labels, plot.rows, strict=True)
        for column in [round((year - plot.x_range[0]) / plot.x_step)]
        if row[column : column + 1].strip()
    ]
    return Computed(str(plot), {**legend, "points": points}, plot)


@exhibit("4-5", "Condensed plot of the birthrate, in six lines of four digits")
def birthrate_in_brief() -> Computed:
    plot, legend = _birthrate_plot(6, 4)
    lines = zip(plot.line_labels, plot.rows, strict=True)
    rows = [[label, row.replace(" ", "")] for label, row in lines]
    return Computed(str(plot), {**legend, "rows": rows}, plot)


@exhibit("7-2", "Death rates as stems and leaves, letter values and a coded table")
def death_rates() -> Computed:
    data = load("death_rates")
    display = _with_bare_marks(stem_and_leaf(data["rate"]), "TFS")
    stems = _stem_exhibit(replace(display, stems=("+" + display.stems[0], *display.stems[1:])))
    letters = _letter_exhibit(data["rate"])
    table = coded_table(data["rate"], rows=data["cause"], columns=data["smoking"])
    # This exhibit gives a depth to its empty line too.
    values = {**stems.values, "lines": stems.result.lines, **letters.values}
    text = "\n\n".join([stems.text, letters.text, table.text])
    return Computed(text, {**values, "coded": _code_rows(table)}, table)


@exhibit("7-4", "Coded tables of the shortest and the longest survival times")
def survival_times() -> Computed:
    data = load("poisons")
    cells = {"rows": data["poison"], "columns": data["treatment"]}
    tables = [
        coded_table(data["time"], choose="minimum", **cells),
        coded_table(data["time"], choose="maximum", **cells),
    ]
    text = "\n\n".join(f"The {table.choose} of each cell\n{table}" for table in tables)
    return Computed(text, {table.choose: _code_rows(table) for table in tables}, tables[1])


@exhibit("7-6", "Coded table of the monthly birthrates")
def monthly_birthrates() -> Computed:
    data = load("monthly_birthrate")
    table = coded_table(data["birthrate"], rows=data["year"], columns=data["month"])
    return Computed(str(table), {"coded": _code_rows(table)}, table)
