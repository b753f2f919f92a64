"""The lines, smooths and diagnostic plot of the ABCs of EDA."""

from __future__ import annotations

from typing import TYPE_CHECKING

from numpy.typing import ArrayLike

from ... import smooth
from ...datasets import load
from ...plot._sheet import Math, Scale, Sheet
from .._registry import Values
from .chapter5 import hand_residuals, mileage_line
from .chapter8 import olympic_power
from .figures_displays import BIRTHRATE
from .figures_layout import drawing, scatter, show

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_TEMPERATURE = "Mean annual temperature (°F)"
_DISPLACEMENT = "Displacement (cubic inches)"
_RECIPROCAL_ROOT = Math("Displacement$^{-1/3}$")
_CHIRPS = "Chirps in 5 minutes, less 800"
_STACKED: Values = {"layout": ("a", "b"), "size": (6.4, 6.4), "shared": "ab"}


@drawing("5-4", "Breast cancer mortality against temperature")
def cancer_points(ax: Axes) -> None:
    data = load("breast_cancer")
    show(scatter(data["temperature"], data["mortality"], _TEMPERATURE, "Mortality index"), ax)


@drawing("5-8", "Final residuals of mortality against temperature")
def cancer_residuals(ax: Axes) -> None:
    table = hand_residuals().values
    sheet = scatter(table["temperature"], table["final_residual"], _TEMPERATURE, "Residual")
    sheet.level("zero", 0)
    show(sheet, ax)


@drawing("5-9", "Mortality against education in 60 metropolitan areas")
def city_mortality(ax: Axes) -> None:
    data = load("smsa")
    x, y, cities = data["education"], data["mortality"], data["smsa"]
    sheet = scatter(x, y, "Median years of schooling", "Age-adjusted mortality")
    strays = [row for row, city in enumerate(cities) if city.startswith(("York", "Lancaster"))]
    sheet.name_points(x[strays], y[strays], cities[strays].tolist())
    show(sheet, ax)


@drawing("5-12", "Mileage against engine displacement")
def mileage(ax: Axes) -> None:
    cars = load("gas_mileage")
    show(scatter(cars["displacement"], cars["mpg"], _DISPLACEMENT, "Miles per gallon"), ax)


@drawing("5-13", "Gallons per mile against engine displacement")
def consumption(ax: Axes) -> None:
    cars = load("gas_mileage")
    show(scatter(cars["displacement"], 1 / cars["mpg"], _DISPLACEMENT, "Gallons per mile"), ax)


@drawing("5-14", "The mileage data, straightened by re-expressing both")
def straightened(ax: Axes) -> None:
    line = mileage_line().result
    show(scatter(line.x, line.y, _RECIPROCAL_ROOT, "Gallons per mile"), ax)


@drawing("5-16", "Residuals from the line of the straightened mileage data")
def straightened_residuals(ax: Axes) -> None:
    line = mileage_line().result
    sheet = scatter(line.x, line.residuals, _RECIPROCAL_ROOT, "Residual (gallons per mile)")
    sheet.level("zero", 0)
    show(sheet, ax)


def _by_day(ax: Axes, days: ArrayLike, chirps: ArrayLike, title: str = "") -> None:
    sheet = Sheet(Scale("Day", (0, 31)), Scale(_CHIRPS), title)
    sheet.line("chirps", days, chirps, marker="o", linewidth=0.8)
    show(sheet, ax)


def _cow(ax: Axes, smoother: str, title: str = "") -> None:
    cow = load("cow_temperatures")
    _by_day(ax, cow["day"], smooth(cow["chirps"], smoother).smooth, title)


@drawing("6-3", "A cow's temperature on 30 mornings")
def cow_data(ax: Axes) -> None:
    cow = load("cow_temperatures")
    _by_day(ax, cow["day"], cow["chirps"])


@drawing("6-5", "The cow's temperatures after running medians", **_STACKED)
def cow_by_3_and_5(upper: Axes, lower: Axes) -> None:
    _cow(upper, "3", "(a) Medians of 3")
    _cow(lower, "5", "(b) Medians of 5")


@drawing("6-7", "The cow's temperatures after 4, and after 42", **_STACKED)
def cow_by_4_and_42(upper: Axes, lower: Axes) -> None:
    (_, by_4), _ = smooth(load("cow_temperatures")["chirps"], "42").steps()
    half_days = [day + 0.5 for day in range(by_4.size)]
    _by_day(upper, half_days, by_4, "(a) Medians of 4, which fall between the days")
    _cow(lower, "42", "(b) Recentred by medians of 2")


@drawing("6-9", "The cow's temperatures after 5,twice")
def cow_by_5_twice(ax: Axes) -> None:
    _cow(ax, "5,twice")


def _birthrate(ax: Axes, kind: str, label: str) -> None:
    data = load("birthrate")
    fit = smooth(data["birthrate"], "4253H,twice")
    fit.plot(ax, kind=kind, x=data["year"], title="", xlabel="Year", ylabel=label)


@drawing("6-14", "The birthrate and its smooth by 4253H,twice")
def birthrate_smooth(ax: Axes) -> None:
    _birthrate(ax, "smooth", BIRTHRATE)


@drawing("6-15", "The rough of the birthrate after 4253H,twice")
def birthrate_rough(ax: Axes) -> None:
    _birthrate(ax, "rough", "Rough (births per 10,000)")


@drawing("8-15", "Diagnostic plot for the Olympic winning times")
def olympic_diagnostic(ax: Axes) -> None:
    olympic_power().result.plot(ax, kind="diagnostic", ylabel="Residual (tenths of a second)")
