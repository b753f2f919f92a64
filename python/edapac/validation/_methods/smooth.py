"""Vectors for the smoothers."""

from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

import edapac as eda

from ..._base.types import FloatArray
from ...legacy import abcs
from .._case import Case, Fields, floats, picked
from .._method import Convention, Draws, Forms, Method, Named, column

_PROGRAMS = ("4253H,twice", "3RSSH,twice", "4253H", "3RSSH")
_SMOOTHERS = (*_PROGRAMS, "3", "5", "3RE", "42", "3R", "3RS", "3RSS", "3,twice", "7")
_PRINTED = _SMOOTHERS[:8]
_PADDING = 12
_END_RULE = Convention(
    "another end rule", {True: "the smooth differs only where the treatment of its ends can reach"}
)


def _run(y: ArrayLike, smoother: str) -> Fields:
    return {"y": y, "smoother": smoother}


class Smooth(Method):
    name = "smooth"
    conventions = (_END_RULE,)

    def fixed(self) -> Named:
        cow = column("cow_temperatures", "chirps")
        exhibits = {"3": 4, "5": 4, "42": 6, "5,twice": 8, "4253H": 10, "4253H,twice": 11}
        for smoother, number in (exhibits | dict.fromkeys(["3RE", "3RSS", "3RSSH"], 13)).items():
            yield f"exhibit-6-{number}", _run(cow, smoother)
        for smoother in ("4253H", "4253H,twice"):
            yield "ends", _run([16, 0, 4, 8, 4, 12, 8, 20], smoother)
            yield "ends-reversed", _run([20, 8, 12, 4, 8, 4, 0, 16], smoother)
            yield "constant", _run([2.5] * 9, smoother)
        for smoother in ("3R", "3RE", "3,twice"):
            yield "ends", _run([9, 1, 4, 2, 8, 3, 7], smoother)
        yield "ends", _run([3, 6, 0, 1, 6, 1, 2], "5")
        yield "zigzag", _run([0, 1] * 8, "3R")
        yield "one-split", _run([3, 5, 5, 6, 6, 2, 0], "3RS")
        yield "flat-beside-an-end", _run([0, 9, 9, 1, 0, 0, 0], "3RSS")
        for smoother in ("3RSS", "3RSSH"):
            yield "SPLIT-1", _run([5, 5, 2, 1, 1, 1, 0, -3], smoother)
        yield "MEDOF3-1", _run([1e-23, 3e-23, 2e-23, 5e-23, 4e-23, 7e-23, 6e-23], "3")

    def draw(self, draws: Draws, index: int) -> Fields | None:
        smoother = _SMOOTHERS[index % len(_SMOOTHERS)]
        n = draws.integer(*((16, 24), (60, 90), (35, 55))[index // len(_SMOOTHERS) % 3])
        # Splitting tests for equality, so it gets whole numbers, on which nothing is rounded.
        given = _run(draws.batch(n, 0 if "S" in smoother else 2), smoother)
        return given if self.text(given) else None

    def label(self, name: str, given: Fields) -> str:
        return f"{given['smoother']}/{name}"

    def for_printed(self, given: Fields) -> Fields | None:
        return given if given["smoother"] in _PRINTED else None

    def text(self, given: Fields) -> Fields:
        fit = eda.smooth(**given)
        if fit.split_ends and (fit.smooth != eda.smooth(**given, split_ends=False).smooth).any():
            return {}  # The book's 3RSSH by hand and by program part ways (SPLIT-1).
        return picked(fit, "smooth", "rough")

    def printed(self, given: Fields) -> Fields:
        y, smoother = given["y"], given["smoother"]
        if smoother.endswith("twice"):
            return picked(abcs.rsm(y, 1 if "S" in smoother else 2), "smooth", "rough", "err")
        if smoother == "42":
            first = abcs.s4(y)
            smoothed = abcs.s2(first.y, first.endsav).y
        elif smoother == "3":
            smoothed = abcs.s3(y, False).y
        else:
            once = {"4253H": abcs.s4253h, "3RSSH": abcs.s3rssh, "5": abcs.s5, "3RE": abcs.s3r}
            smoothed = once[smoother](y).y
        return {"smooth": smoothed, "rough": np.array(y, np.float32) - smoothed, "err": 0}

    def under(self, case: Case, answer: Fields, forms: Forms) -> Fields:
        inner = _interior(tuple(case.input["y"]), case.input["smoother"])
        y = floats(case.input["y"])
        smoothed = floats(answer["smooth"]) if "smooth" in answer else y - floats(answer["rough"])
        if smoothed.shape != y.shape:
            return {}
        smoothed[inner] = case.expected["smooth"][inner]
        return {"smooth": smoothed, "rough": y - smoothed}

    def upheld(self, matched: list[Case], unmatched: list[Case]) -> list[Case]:
        """A short sequence is all ends, so a smoother must be right in the middle of long ones."""
        proven = {case.input["smoother"] for case in matched if _has_middle(case)}
        proven -= {case.input.get("smoother") for case in unmatched}
        return [case for case in matched if case.input["smoother"] in proven]


def _has_middle(case: Case) -> bool:
    inner = _interior(tuple(case.input["y"]), case.input["smoother"])
    return bool(inner.stop - inner.start >= 10)


@lru_cache(maxsize=256)
def _interior(values: tuple[float, ...], smoother: str) -> slice:
    """The stretch of a smooth that stays the same however the data are continued at the ends."""
    y = floats(values)
    plain, far = floats(eda.smooth(y, smoother).smooth), 10 * (np.ptp(y) + abs(y).max())
    moved = np.zeros(y.size, bool)
    for pattern in ([-far], [far], [-far, far], [far, -far], [far, far, -far, -far]):
        padding: FloatArray = np.resize(floats(pattern), _PADDING)
        for kept in (y, np.concatenate([padding[:1], y[1:-1], padding[:1]])):
            padded = np.concatenate([padding[::-1], kept, padding])
            moved |= floats(eda.smooth(padded, smoother).smooth)[_PADDING:-_PADDING] != plain
    half = y.size // 2
    sides = moved[:half], moved[half:][::-1]
    left, right = (np.flatnonzero(side).max(initial=0) + 1 for side in sides)
    return slice(int(left), int(y.size - right))
