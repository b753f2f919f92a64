"""Chapters 1 and 2 of the ABCs of EDA: stem-and-leaf displays and letter values."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from ... import (
    LetterValues,
    StemAndLeaf,
    ladder_of_mids,
    letter_values,
    reexpress,
    rootogram,
    stem_and_leaf,
)
from ..._text import grid
from ...datasets import load
from .._registry import Computed, exhibit

_EXPRESSIONS = {"raw": 1, "root": 0.5, "log": 0, "reciprocal": -1}


def _stem_exhibit(display: StemAndLeaf) -> Computed:
    """The book leaves out the depth of an empty line."""
    values = {
        "unit": display.unit,
        "example": 12 * display.unit,
        "lo": display.low_listed,
        "lines": [[depth if leaves else "", stem, leaves] for depth, stem, leaves in display.lines],
        "hi": display.high_listed,
    }
    return Computed(str(display), values, display)


def _with_bare_marks(display: StemAndLeaf, marks: str) -> StemAndLeaf:
    """Leave the stem off the lines with these marks, as the book's computer output does."""
    stems = tuple(stem[-1] if stem[-1] in marks else stem for stem in display.stems)
    return replace(display, stems=stems)


def _by_hand(
    y: ArrayLike, unit: float, lines_per_stem: int, trim: bool | tuple[float, float] = False
) -> StemAndLeaf:
    return stem_and_leaf(y, unit=unit, lines_per_stem=lines_per_stem, trim=trim, sort_leaves=False)


def _letter_rows(letters: LetterValues) -> list[list[object]]:
    tags = [*letters.tags[:-1], ""]
    columns = letters.depths, letters.lower, letters.upper, letters.mids, ["", *letters.spreads[1:]]
    return [list(row) for row in zip(tags, *columns, strict=True)]


def _letter_exhibit(y: ArrayLike) -> Computed:
    letters = letter_values(y)
    return Computed(str(letters), {"n": letters.n, "letter_values": _letter_rows(letters)}, letters)


@exhibit("1-2", "Stems and leaves of the precipitation pH")
def bare_ph() -> Computed:
    display = _by_hand(load("precipitation_ph")["ph"], 0.01, 1)
    text = "\n".join(f"{stem} | {leaves}".rstrip() for _, stem, leaves in display.lines)
    return Computed(text, {"lines": [["", *line[1:]] for line in display.lines]}, display)


@exhibit("1-3", "The precipitation pH, with depths and a heading")
def ph_with_depths() -> Computed:
    return _stem_exhibit(_by_hand(load("precipitation_ph")["ph"], 0.01, 1))


@exhibit("1-5", "Hydrocarbon pollution, two lines to a stem")
def hydrocarbons() -> Computed:
    return _stem_exhibit(stem_and_leaf(load("smsa")["hc"]))


@exhibit("1-6", "The precipitation pH, five lines to a stem")
def ph_on_five_lines() -> Computed:
    return _stem_exhibit(_by_hand(load("precipitation_ph")["ph"], 0.1, 5))


@exhibit("1-7", "January temperatures on both sides of zero")
def january() -> Computed:
    display = _by_hand(load("smsa")["jan_temp"], 0.1, 1, trim=(-7, 10))
    signed = tuple("+0" if stem == "0" else stem for stem in display.stems)
    return _stem_exhibit(replace(display, stems=signed))


@exhibit("1-8", "Hydrocarbon pollution, with no value set aside")
def untrimmed_hydrocarbons() -> Computed:
    return _stem_exhibit(stem_and_leaf(load("smsa")["hc"], trim=False))


@exhibit("1-9", "Pulse rates as a histogram and as stems and leaves")
def pulse_rates() -> Computed:
    rates = load("pulse")["pulse"]
    stems = _stem_exhibit(_with_bare_marks(stem_and_leaf(rates), "."))
    middles = np.arange(50, 95, 5)
    counts = rootogram(rates, boundaries=np.append(middles, 95) - 2.5).counts[1:-1].astype(int)
    bars = [f"{m:6}  {count:5}  {'*' * count}" for m, count in zip(middles, counts, strict=True)]
    text = "\n".join(["MIDDLE  COUNT", *bars, "", stems.text])
    return Computed(
        text, {"bin_middle": middles, "bin_count": counts, **stems.values}, stems.result
    )


@exhibit("1-10", "Stem-and-leaf display of the precipitation pH")
def automatic_ph() -> Computed:
    return _stem_exhibit(_with_bare_marks(stem_and_leaf(load("precipitation_ph")["ph"]), "TFS"))


@exhibit("2-2", "Finding the letter values of the New Jersey county areas")
def county_depths() -> Computed:
    areas = np.sort(load("nj_counties")["area"])
    letters = letter_values(areas)
    ranks = np.arange(1, areas.size + 1)
    depths = np.minimum(ranks, ranks[::-1])
    rows = [row[:4] for row in _letter_rows(letters)]
    notes = {}
    for (tag, *_), depth, lower, upper in zip(
        rows, letters.depths, letters.lower, letters.upper, strict=True
    ):
        for rank, value in (depth, lower), (areas.size + 1 - depth, upper):
            notes[int(rank)] = f"{tag or 'extreme'} = {value:g} at depth {depth:g}"
    table = grid([["DEPTH", "AREA"], *np.column_stack([depths, areas]).astype(str)], left=0)
    text = "\n".join(f"{line}  {notes.get(rank, '')}".rstrip() for rank, line in enumerate(table))
    return Computed(text, {"depth": depths, "sorted": areas, "letter_values": rows}, letters)


@exhibit("2-3", "Letter values of the New Jersey county areas")
def county_letters() -> Computed:
    return _letter_exhibit(load("nj_counties")["area"])


@exhibit("2-5", "Stems and leaves of March precipitation at Minneapolis/St. Paul")
def march_stems() -> Computed:
    return _stem_exhibit(_by_hand(load("march_precipitation")["inches"], 0.1, 2))


@exhibit("2-6", "Letter values of March precipitation")
def march_letters() -> Computed:
    return _letter_exhibit(load("march_precipitation")["inches"])


@exhibit("2-7", "Letter values of the root, log and reciprocal of March precipitation")
def march_reexpressed() -> Computed:
    inches = load("march_precipitation")["inches"]
    displays = {
        name: replace(letter_values(reexpress(inches, power)), name=f"THE {name.upper()}")
        for name, power in _EXPRESSIONS.items()
        if power != 1
    }
    values = {name: _letter_rows(letters) for name, letters in displays.items()}
    return Computed("\n\n".join(map(str, displays.values())), values, displays["root"])


@exhibit("2-8", "Mids of March precipitation at four powers")
def march_mids() -> Computed:
    inches = load("march_precipitation")["inches"]
    ladder = ladder_of_mids(inches, powers=list(_EXPRESSIONS.values()))
    values = {"tag": ladder.tags, **dict(zip(_EXPRESSIONS, ladder.mids.T, strict=True))}
    return Computed(str(ladder), values, ladder)


@exhibit("2-9", "Spreads of the standard Gaussian distribution")
def gaussian_spreads() -> Computed:
    # Any batch of 300 values has letters as far as Z.
    comparison = letter_values(np.arange(300)).compare_with_gaussian()
    tags, spreads = comparison.tags, comparison.gaussian_spreads
    rows = [[tag, f"{spread:.3f}"] for tag, spread in zip(tags, spreads, strict=True)]
    return Computed("\n".join(grid([["TAG", "SPREAD"], *rows])), {"tag": tags, "spread": spreads})
