"""The boxplots, condensed plots and rootograms of the ABCs of EDA."""

from __future__ import annotations

from statistics import NormalDist
from typing import TYPE_CHECKING

import numpy as np

from ... import boxplot, condensed_plot
from ...datasets import load
from ...plot._sheet import Scale, Sheet
from .chapter9 import chest_rootogram, heights_rootogram, ph_rootogram
from .figures_layout import drawing, scatter, show

if TYPE_CHECKING:
    from matplotlib.axes import Axes

BIRTHRATE = "Births per 10,000 women of age 23"
_CHEST = "Chest girth (inches)"


@drawing("3-2", "Skeletal boxplot of the New Jersey county areas", size=(6.4, 2.2))
def county_areas(ax: Axes) -> None:
    areas = boxplot(load("nj_counties")["area"])
    areas.plot(ax, kind="skeletal", orientation="horizontal", xlabel="Area (square miles)")


@drawing("3-4", "Boxplot of the precipitation pH, with outside values dated")
def ph_box(ax: Axes) -> None:
    data = load("precipitation_ph")
    boxplot(data["ph"], names=data["date"]).plot(ax, ylabel="pH")


def _audits(ax: Axes, *, notch: bool) -> None:
    data = load("irs_audits")
    boxes = boxplot(data["percent"], by=data["region"], names=data["state"], notch=notch)
    boxes.plot(ax, orientation="horizontal", xlabel="Percent of returns audited", ylabel="Region")


@drawing("3-6", "Boxplots of the tax audit rates, by region")
def audit_boxes(ax: Axes) -> None:
    _audits(ax, notch=False)


@drawing("3-7", "Notched boxplots of the tax audit rates")
def notched_audit_boxes(ax: Axes) -> None:
    _audits(ax, notch=True)


@drawing("4-2", "The US birthrate from 1917 to 1975")
def birthrate_points(ax: Axes) -> None:
    data = load("birthrate")
    show(scatter(data["year"], data["birthrate"], "Year", BIRTHRATE), ax)


def _condensed_birthrate(ax: Axes, lines: int = 10, characters: int = 10) -> None:
    data = load("birthrate")
    plot = condensed_plot(data["year"], data["birthrate"], lines=lines, characters=characters)
    plot.plot(ax, kind="symbols", xlabel="Year", ylabel=BIRTHRATE)


@drawing("4-3", "The birthrate as an ordinary printer plot", size=(6.4, 6.4))
def birthrate_by_printer(ax: Axes) -> None:
    _condensed_birthrate(ax, lines=40, characters=1)


@drawing("4-4", "The birthrate as a condensed plot", size=(6.4, 3.6))
def birthrate_condensed(ax: Axes) -> None:
    _condensed_birthrate(ax)


@drawing("4-7", "Condensed plot of the precipitation pH against the day", size=(6.4, 3.6))
def ph_condensed(ax: Axes) -> None:
    data = load("precipitation_ph")
    plot = condensed_plot(data["day"], data["ph"])
    plot.plot(ax, kind="symbols", xlabel="Day of 1974", ylabel="pH")


@drawing("4-8", "Condensed plot of January temperature against pollution", size=(6.4, 3.8))
def cities_condensed(ax: Axes) -> None:
    data = load("smsa")
    labels = {"xlabel": "Hydrocarbon pollution potential", "ylabel": "January temperature (°C)"}
    condensed_plot(data["hc"], data["jan_temp"]).plot(ax, kind="symbols", **labels)


@drawing("7-7", "Boxplots of the monthly birthrate, 1937 to 1947")
def monthly_boxes(ax: Axes) -> None:
    data = load("monthly_birthrate")
    boxes = boxplot(data["birthrate"], by=data["month"], names=data["year"])
    boxes.plot(ax, xlabel="Month", ylabel="Births per 1000 women of ages 15 to 44")


@drawing("9-1", "The standard Gaussian density", size=(6.4, 3.6))
def gaussian_density(ax: Axes) -> None:
    z = np.linspace(-4, 4, 321)
    sheet = Sheet(Scale("z"), Scale("Density", (0, 0.42)))
    sheet.line("density", z, list(map(NormalDist().pdf, z)))
    show(sheet, ax)


@drawing("9-2", "Histogram of the precipitation pH")
def ph_histogram(ax: Axes) -> None:
    ph_rootogram().plot(ax, kind="histogram", curve=False, xlabel="pH")


@drawing("9-5", "Histogram of the chests of 5738 militiamen")
def chest_histogram(ax: Axes) -> None:
    chest_rootogram().plot(ax, kind="histogram", curve=False, xlabel=_CHEST)


@drawing("9-7", "Histogram of women's heights, in unequal bins")
def heights_histogram(ax: Axes) -> None:
    labels = {"xlabel": "Height (cm)", "ylabel": "Women per centimetre"}
    heights_rootogram().plot(ax, kind="histogram", curve=False, **labels)


@drawing("9-9", "Rootogram of the chest measurements")
def chest_roots(ax: Axes) -> None:
    chest_rootogram().plot(ax, kind="rootogram", curve=False, xlabel=_CHEST)


@drawing("9-12", "Rootogram of the chests, with their Gaussian curve")
def chest_roots_and_curve(ax: Axes) -> None:
    chest_rootogram().plot(ax, kind="rootogram", xlabel=_CHEST)


@drawing("9-13", "Suspended rootogram of the chest measurements")
def chest_suspended(ax: Axes) -> None:
    chest_rootogram().plot(ax, kind="suspended", xlabel=_CHEST)


@drawing("9-14", "Rootogram residuals of the chest measurements")
def chest_residuals(ax: Axes) -> None:
    chest_rootogram().plot(ax, kind="residuals", xlabel=_CHEST)
