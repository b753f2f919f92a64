"""Letter values, before and after re-expression: Chapter 2 of the ABCs of EDA."""

from dataclasses import replace

import numpy as np

import edapac as eda

from ..._text import fixed, grid
from ...datasets import load
from .._layout import table
from .._registry import Computed, exhibit

_EXPRESSIONS = {"raw": 1, "root": 0.5, "log": 0, "reciprocal": -1}


def _letter_rows(letters: eda.LetterValues) -> list[list[object]]:
    tags = [*letters.tags[:-1], ""]
    columns = letters.depths, letters.lower, letters.upper, letters.mids, ["", *letters.spreads[1:]]
    return [list(row) for row in zip(tags, *columns, strict=True)]


def letter_exhibit(letters: eda.LetterValues) -> Computed:
    return Computed(str(letters), {"n": letters.n, "letter_values": _letter_rows(letters)}, letters)


@exhibit("2-2", "Finding the letter values of the New Jersey county areas")
def county_depths() -> Computed:
    areas = np.sort(load("nj_counties")["area"])
    letters = eda.letter_values(areas)
    ranks = np.arange(1, areas.size + 1)
    depths = np.minimum(ranks, ranks[::-1])
    rows = [row[:4] for row in _letter_rows(letters)]
    notes = {}
    tags = [*letters.tags[:-1], "extreme"]
    for tag, depth, lower, upper in zip(
        tags, letters.depths, letters.lower, letters.upper, strict=True
    ):
        for rank, value in (depth, lower), (areas.size + 1 - depth, upper):
            notes[int(rank)] = f"{tag} = {value:g} at depth {depth:g}"
    lines = grid([["DEPTH", "AREA"], *np.column_stack([depths, areas]).astype(str)], left=0)
    text = "\n".join(f"{line}  {notes.get(rank, '')}".rstrip() for rank, line in enumerate(lines))
    return Computed(text, {"depth": depths, "sorted": areas, "letter_values": rows}, letters)


@exhibit("2-3", "Letter values of the New Jersey county areas", "nj_counties", "area")
@exhibit("2-6", "Letter values of March precipitation", "march_precipitation", "inches")
@exhibit("3-3", "Letter values of the precipitation pH", "precipitation_ph", "ph")
def plain_letters(data: str, column: str) -> Computed:
    return letter_exhibit(eda.letter_values(load(data)[column]))


@exhibit("2-7", "Letter values of the root, log and reciprocal of March precipitation")
def march_reexpressed() -> Computed:
    inches = load("march_precipitation")["inches"]
    displays = {
        name: replace(eda.letter_values(eda.reexpress(inches, power)), name=f"THE {name.upper()}")
        for name, power in _EXPRESSIONS.items()
        if power != 1
    }
    values = {name: _letter_rows(letters) for name, letters in displays.items()}
    return Computed("\n\n".join(map(str, displays.values())), values, displays["root"])


@exhibit("2-8", "Mids of March precipitation at four powers")
def march_mids() -> Computed:
    inches = load("march_precipitation")["inches"]
    ladder = eda.ladder_of_mids(inches, powers=list(_EXPRESSIONS.values()))
    values = {"tag": ladder.tags, **dict(zip(_EXPRESSIONS, ladder.mids.T, strict=True))}
    return Computed(str(ladder), values, ladder)


@exhibit("2-9", "Spreads of the standard Gaussian distribution")
def gaussian_spreads() -> Computed:
    # Any batch of 300 values has letters as far as Z.
    comparison = eda.letter_values(np.arange(300)).compare_with_gaussian()
    tags, spreads = comparison.tags, comparison.gaussian_spreads
    text = table({"TAG": tags, "SPREAD": fixed(spreads, 3)})
    return Computed(text, {"tag": tags, "spread": spreads})


@exhibit("3-1", "Five-number summary of the New Jersey county areas")
def five_numbers() -> Computed:
    letters = eda.letter_values(load("nj_counties")["area"])
    kept = [0, 1, -1]
    names = "depths", "lower", "upper", "mids", "spreads"
    columns = {name: getattr(letters, name)[kept] for name in names}
    tags = tuple(letters.tags[row] for row in kept)
    return letter_exhibit(replace(letters, tags=tags, **columns))
