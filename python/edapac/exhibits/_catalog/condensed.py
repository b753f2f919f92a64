"""Condensed plots: Chapter 4 of the ABCs of EDA."""

import edapac as eda

from ...datasets import load
from .._layout import scatter, show
from .._registry import Axes, Computed, Values, exhibit, figure

BIRTHRATE = "Births per 10,000 women of age 23"


def _birthrate_plot(lines: int, characters: int) -> eda.CondensedPlot:
    data = load("birthrate")
    return eda.condensed_plot(data["year"], data["birthrate"], lines=lines, characters=characters)


def _legend(plot: eda.CondensedPlot) -> Values:
    names = "lines_used", "characters", "y_from", "y_to", "y_step", "x_from", "x_to", "x_step"
    numbers = plot.lines, plot.characters, *plot.y_range, plot.y_step, *plot.x_range, plot.x_step
    return dict(zip(names, numbers, strict=True))


@exhibit("4.4-text", "Condensed plot of the birthrate, in ten digits to a line")
def birthrate_in_detail() -> Computed:
    plot = _birthrate_plot(10, 10)
    points = [
        [year, label, row[column]]
        for year in (1917, 1921)
        for label, row in zip(plot.line_labels, plot.rows, strict=True)
        for column in [round((year - plot.x_range[0]) / plot.x_step)]
        if row[column : column + 1].strip()
    ]
    return Computed(str(plot), {**_legend(plot), "points": points}, plot)


@exhibit("4-5", "Condensed plot of the birthrate, in six lines of four digits")
def birthrate_in_brief() -> Computed:
    plot = _birthrate_plot(6, 4)
    lines = zip(plot.line_labels, plot.rows, strict=True)
    rows = [[label, row.replace(" ", "")] for label, row in lines]
    return Computed(str(plot), {**_legend(plot), "rows": rows}, plot)


@figure("4-2", "The US birthrate from 1917 to 1975")
def birthrate_points(ax: Axes) -> None:
    data = load("birthrate")
    show(scatter(data["year"], data["birthrate"], "Year", BIRTHRATE), ax)


@figure("4-3", "The birthrate as an ordinary printer plot", size=(6.4, 6.4), lines=40, characters=1)
@figure("4-4", "The birthrate as a condensed plot", size=(6.4, 3.6), lines=10, characters=10)
def birthrate_symbols(ax: Axes, lines: int, characters: int) -> None:
    _birthrate_plot(lines, characters).plot(ax, kind="symbols", xlabel="Year", ylabel=BIRTHRATE)


@figure("4-7", "Condensed plot of the precipitation pH against the day", size=(6.4, 3.6))
def ph_condensed(ax: Axes) -> None:
    data = load("precipitation_ph")
    plot = eda.condensed_plot(data["day"], data["ph"])
    plot.plot(ax, kind="symbols", xlabel="Day of 1974", ylabel="pH")


@figure("4-8", "Condensed plot of January temperature against pollution", size=(6.4, 3.8))
def cities_condensed(ax: Axes) -> None:
    data = load("smsa")
    labels = {"xlabel": "Hydrocarbon pollution potential", "ylabel": "January temperature (°C)"}
    eda.condensed_plot(data["hc"], data["jan_temp"]).plot(ax, kind="symbols", **labels)
