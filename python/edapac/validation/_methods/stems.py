"""Vectors for stem-and-leaf displays."""

import re
from collections import Counter
from collections.abc import Callable
from decimal import ROUND_HALF_EVEN, ROUND_HALF_UP, Decimal

import numpy as np
from numpy.typing import ArrayLike

import edapac as eda

from ...legacy import abcs
from .._case import Case, Fields, Level, floats, picked
from .._method import Bounds, Convention, Draws, Forms, Method, Named, column
from .hinges import ON_FENCE, beyond, clear_of_fences, fence_is_outside, hinges_under

_LINE = re.compile(r" *\(?(\d+)\)? +\+?(-?\d+)([*TFS.]?) +(\d*)\*? *")
_LINES_PER_STEM = {"": 1, "*": 2, ".": 2, "T": 5, "F": 5, "S": 5}
_SCALE = ("unit", "lines_per_stem")


def _decimally(rule: str) -> Callable[[float, float], float]:
    return lambda size, unit: float((Decimal(repr(size)) / Decimal(repr(unit))).quantize(1, rule))


# The variants of a convention on leaves say how many leaf units a value's size counts as.
_ROUNDINGS = (
    _decimally(ROUND_HALF_UP),
    _decimally(ROUND_HALF_EVEN),
    lambda size, unit: int(size / unit + 0.5),
    lambda size, unit: round(size / unit),
    lambda size, unit: int(size * (1 / unit) + 0.5),
    lambda size, unit: round(size * (1 / unit)),
)
_CUTS = (lambda size, unit: int(size / unit), lambda size, unit: size // unit)
_ROUNDED = Convention(
    "rounded leaves",
    dict.fromkeys(_ROUNDINGS, "a value is rounded to its leaf, where the book cuts it"),
)
_BINARY = Convention(
    "binary leaves",
    dict.fromkeys(_CUTS, "a leaf is cut from a floating-point quotient, so that 0.3 / 0.1 gives 2"),
)
_UNTRIMMED = Convention("no LO and HI lines", {True: "the strays are put on stems too"})
_OWN_SCALE = Convention("another scale", {True: "the unit or the lines to a stem differ"})


def _display(
    y: ArrayLike, unit: float | None = None, lines: int | None = None, trim: bool = True
) -> Fields:
    return {"y": y, "unit": unit, "lines_per_stem": lines, "trim": trim}


class StemAndLeaf(Method):
    name = "stem_and_leaf"
    conventions = (_ROUNDED, _BINARY, ON_FENCE, _UNTRIMMED, _OWN_SCALE)

    def fixed(self) -> Named:
        ph, hc = column("precipitation_ph", "ph"), column("smsa", "hc")
        yield "exhibit-1-10", _display(ph)
        yield "exhibit-1-3", _display(ph, 0.01, 1, trim=False)
        yield "exhibit-1-5", _display(hc)
        yield "exhibit-1-6", _display(ph, 0.1, 5, trim=False)
        yield "exhibit-1-8", _display(hc, trim=False)
        yield "exhibit-1-9", _display(column("pulse", "pulse"))
        yield "exhibit-2-5", _display(column("march_precipitation", "inches"), 0.1, 2, trim=False)
        yield "exhibit-7-2", _display(column("death_rates", "rate"))
        yield "counties", _display(column("nj_counties", "area"))
        yield "minus-zero", _display([-23, -15, -12, 4, 8, 13, 21], 1, 1)
        yield "cut-not-rounded", _display([10.9, 12.9, 21.9, 25.9, 33.9, 38.9, 47.9], 1, 1)
        yield "one-leaf-to-cut", _display([10, 12, 16.6, 25, 31, 45], 1, 1)
        yield "own-digits", _display([0.3, 0.6, 0.7, 1.2, 1.4, 1.9, 2.3], 0.1, 1)
        yield "median-between-lines", _display([10, 11, 12, 20, 21, 22], 1, 1)
        yield "stray-near-the-stems", _display([10, 11, 12, 13, 15, 16, 17, 18, 29], 1, 1)
        yield "YINFO-1", _display([10, 20, 30, 40, 70], 1, 1)
        yield "STMNLF-1", _display([11, 33, 22], 1, 1, trim=False)
        yield "STMNLF-2", _display([-0.01, 5, 9], 1, 2)
        yield "STMNLF-6", _display([999998, 999999.5], 0.1, 1)
        yield "SLTITL-1", _display([1.2e-5, 2.5e-5, 4.1e-5], 1e-6, 1)

    def draw(self, draws: Draws, index: int) -> Fields | None:
        power = draws.choice([-2, -1, 0, 0, 1])
        # No value is zero, whose stem is the user's choice, or on or half way between leaves.
        tenths = [10 * int(v) + draws.choice([2, 3, 7, 8]) for v in draws.batch(6 + index % 45, 0)]
        y = [float(f"{value}e{power - 1}") for value in tenths]
        if not clear_of_fences(y):
            return None
        if index % 4 == 3:
            return _display(y)
        return _display(y, float(f"1e{power}"), (1, 2, draws.choice([1, 5]))[index % 4])

    def for_printed(self, given: Fields) -> Fields | None:
        return given | dict.fromkeys(_SCALE)

    def text(self, given: Fields) -> Fields:
        display = eda.stem_and_leaf(**given)
        scale = picked(display, *_SCALE) if given["unit"] is None else {}
        return scale | _lines(display) | {"low": display.low, "high": display.high}

    def printed(self, given: Fields) -> Fields:
        shown = abcs.stmnlf(given["y"], xtrems=not given["trim"])
        lines = [found for line in shown.text.split("\n")[3:] if (found := _LINE.fullmatch(line))]
        if shown.err or not lines:
            return picked(shown, "text", "err")
        y = sorted(map(float, given["y"]))
        low, high = (_count_listed(shown.text, side) for side in ("LO", "HI"))
        fields: Fields = {}
        if (unit := re.search(r"UNIT = *([\d.]+)", shown.text)) and float(unit[1]):
            fields["unit"] = float(unit[1])
        marks = max(_LINES_PER_STEM[line[3]] for line in lines)
        if marks != 2 or max(Counter(line[2] for line in lines).values()) == 2:
            fields["lines_per_stem"] = marks
        return fields | {
            "stems": [line[2] for line in lines],
            "leaves": [line[4] for line in lines],
            "depths": [int(line[1]) for line in lines],
            "low": y[:low],
            "high": y[len(y) - high :],
            **picked(shown, "text", "err"),
        }

    def tolerance(self, field: str, given: Fields, expected: Fields, level: Level) -> Bounds | None:
        return (0, 1e-6) if field == "unit" else super().tolerance(field, given, expected, level)

    def under(self, case: Case, answer: Fields, forms: Forms) -> Fields:
        y = np.sort(floats(case.input["y"]))
        scale = {name: case.input[name] or case.expected[name] for name in _SCALE}
        if _OWN_SCALE in forms and case.input["unit"] is None:
            scale |= {name: answer[name] for name in _SCALE if name in answer and answer[name] > 0}
            if not answer.keys() & {"stems", "leaves", "depths"}:
                return scale
        strays = beyond(y, hinges_under(y, {}), 1.5, fence_is_outside(case, forms))
        strays &= case.input["trim"] and _UNTRIMMED not in forms
        body, unit = y[~strays], scale["unit"]
        low, high = y[y < body[0]], y[y > body[-1]]
        if in_units := forms.get(_ROUNDED) or forms.get(_BINARY):
            sizes = [in_units(abs(value), unit) for value in body.tolist()]
            body = np.copysign((floats(sizes) + 0.25) * unit, body)
        ends = body.min(), body.max()
        moved = np.concatenate([low * 0 + ends[0] - unit, body, high * 0 + ends[1] + unit])
        display = eda.stem_and_leaf(moved, trim=ends, **scale)
        return scale | _lines(display) | {"low": low, "high": high}


def _lines(display: eda.StemAndLeaf) -> Fields:
    stems = [stem.rstrip("*TFS.") for stem in display.stems]
    return {"stems": stems, **picked(display, "leaves", "depths")}


def _count_listed(text: str, side: str) -> int:
    listed = re.search(rf"{side}((?:\s*-?\d+,)*\s*-?\d+)", text)
    return listed[1].count(",") + 1 if listed else 0
