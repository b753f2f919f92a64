"""Boxplots: Chapter 3 of the ABCs of EDA."""

import math
from statistics import NormalDist

import edapac as eda

from ...datasets import load
from .._layout import listing
from .._registry import Axes, Computed, exhibit, figure


@exhibit("3.3-text", "Fences for the county areas", "nj_counties", "area")
@exhibit("3.3-text-ph", "Fences for the precipitation pH", "precipitation_ph", "ph")
def fences(data: str, column: str) -> Computed:
    display = eda.boxplot(load(data)[column])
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
    return Computed(f"{listing(values)}\n\n{display}", values, display)


@exhibit("3.6-text", "Tax audit rates compared by region")
def audit_regions() -> Computed:
    data = load("irs_audits")
    display = eda.boxplot(data["percent"], by=data["region"], names=data["state"], lines=1)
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
    return Computed(listing(values), values)


@figure("3-2", "Skeletal boxplot of the New Jersey county areas", size=(6.4, 2.2))
def county_areas(ax: Axes) -> None:
    areas = eda.boxplot(load("nj_counties")["area"])
    areas.plot(ax, kind="skeletal", orientation="horizontal", xlabel="Area (square miles)")


@figure("3-4", "Boxplot of the precipitation pH, with outside values dated")
def ph_box(ax: Axes) -> None:
    data = load("precipitation_ph")
    eda.boxplot(data["ph"], names=data["date"]).plot(ax, ylabel="pH")


@figure("3-6", "Boxplots of the tax audit rates, by region", notch=False)
@figure("3-7", "Notched boxplots of the tax audit rates", notch=True)
def audit_boxes(ax: Axes, notch: bool) -> None:
    data = load("irs_audits")
    boxes = eda.boxplot(data["percent"], by=data["region"], names=data["state"], notch=notch)
    boxes.plot(ax, orientation="horizontal", xlabel="Percent of returns audited", ylabel="Region")


@figure("7-7", "Boxplots of the monthly birthrate, 1937 to 1947")
def monthly_boxes(ax: Axes) -> None:
    data = load("monthly_birthrate")
    boxes = eda.boxplot(data["birthrate"], by=data["month"], names=data["year"])
    boxes.plot(ax, xlabel="Month", ylabel="Births per 1000 women of ages 15 to 44")
