"""Stem-and-leaf displays: Chapter 1 of the ABCs of EDA."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

import edapac as eda

from ...datasets import load
from .._registry import Computed, exhibit


def stem_exhibit(display: eda.StemAndLeaf, *, every_depth: bool = False) -> Computed:
    """Most exhibits leave out the depth of an empty line."""
    lines = [[depth if leaves else "", stem, leaves] for depth, stem, leaves in display.lines]
    values = {
        "unit": display.unit,
        "example": 12 * display.unit,
        "lo": display.low_listed,
        "lines": display.lines if every_depth else lines,
        "hi": display.high_listed,
    }
    return Computed(str(display), values, display)


def with_bare_marks(display: eda.StemAndLeaf, marks: str) -> eda.StemAndLeaf:
    """Leave the stem off the lines with these marks, as the book's computer output does."""
    stems = tuple(stem[-1] if stem[-1] in marks else stem for stem in display.stems)
    return replace(display, stems=stems)


def with_plus_zero(display: eda.StemAndLeaf) -> eda.StemAndLeaf:
    """Write the stem 0 as +0, as the book does where there is also a -0."""
    stems = tuple("+" + stem if stem.startswith("0") else stem for stem in display.stems)
    return replace(display, stems=stems)


def _by_hand(
    y: ArrayLike, unit: float, lines_per_stem: int, trim: bool | tuple[float, float] = False
) -> eda.StemAndLeaf:
    return eda.stem_and_leaf(
        y, unit=unit, lines_per_stem=lines_per_stem, trim=trim, sort_leaves=False
    )


@exhibit("1-2", "Stems and leaves of the precipitation pH")
def bare_ph() -> Computed:
    display = _by_hand(load("precipitation_ph")["ph"], 0.01, 1)
    text = "\n".join(f"{stem} | {leaves}".rstrip() for _, stem, leaves in display.lines)
    return Computed(text, {"lines": [["", *line[1:]] for line in display.lines]}, display)


@exhibit("1-3", "The precipitation pH, with depths and a heading", unit=0.01, lines=1)
@exhibit("1-6", "The precipitation pH, five lines to a stem", unit=0.1, lines=5)
def ph_by_hand(unit: float, lines: int) -> Computed:
    return stem_exhibit(_by_hand(load("precipitation_ph")["ph"], unit, lines))


@exhibit("1-5", "Hydrocarbon pollution, two lines to a stem", trim=True)
@exhibit("1-8", "Hydrocarbon pollution, with no value set aside", trim=False)
def hydrocarbons(trim: bool) -> Computed:
    return stem_exhibit(eda.stem_and_leaf(load("smsa")["hc"], trim=trim))


@exhibit("1-7", "January temperatures on both sides of zero")
def january() -> Computed:
    display = _by_hand(load("smsa")["jan_temp"], 0.1, 1, trim=(-7, 10))
    return stem_exhibit(with_plus_zero(display))


@exhibit("1-9", "Pulse rates as a histogram and as stems and leaves")
def pulse_rates() -> Computed:
    rates = load("pulse")["pulse"]
    stems = stem_exhibit(with_bare_marks(eda.stem_and_leaf(rates), "."))
    middles = np.arange(50, 95, 5)
    counts = eda.rootogram(rates, boundaries=np.append(middles, 95) - 2.5).counts[1:-1].astype(int)
    bars = [f"{m:6}  {count:5}  {'*' * count}" for m, count in zip(middles, counts, strict=True)]
    text = "\n".join(["MIDDLE  COUNT", *bars, "", stems.text])
    return Computed(
        text, {"bin_middle": middles, "bin_count": counts, **stems.values}, stems.result
    )


@exhibit("1-10", "Stem-and-leaf display of the precipitation pH")
def automatic_ph() -> Computed:
    return stem_exhibit(with_bare_marks(eda.stem_and_leaf(load("precipitation_ph")["ph"]), "TFS"))


@exhibit("2-5", "Stems and leaves of March precipitation at Minneapolis/St. Paul")
def march_stems() -> Computed:
    return stem_exhibit(_by_hand(load("march_precipitation")["inches"], 0.1, 2))
