"""What the validator knows of a method: its cases, its answers and its rival conventions."""

import random
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from statistics import NormalDist
from typing import Any, ClassVar, TypeAlias, TypeVar

from .. import datasets
from ._case import LEVELS, Case, Fields, Level, magnitude

Named: TypeAlias = Iterator[tuple[str, Fields]]
Bounds: TypeAlias = tuple[float, float]  # absolute and relative
_T = TypeVar("_T")

ROUNDING = {"text": 1e-12, "printed": 2e-6}


@dataclass(frozen=True, eq=False)
class Convention:
    """A known departure from a method. `forms` maps each of its variants to a description."""

    name: str
    forms: Mapping[Any, str]


Forms: TypeAlias = dict[Convention, Any]
"""Some conventions, each with the variant of it that is followed."""


class Draws:
    """Seeded numbers, all made from the one stream that Python promises never to change."""

    def __init__(self, seed: str) -> None:
        self._next = random.Random(seed).random

    def uniform(self, low: float, high: float, decimals: int = 3) -> float:
        return round(low + (high - low) * self._next(), decimals)

    def integer(self, low: int, high: int) -> int:
        return low + int((high - low + 1) * self._next())

    def choice(self, options: Sequence[_T]) -> _T:
        return options[self.integer(0, len(options) - 1)]

    def gaussian(self) -> float:
        return NormalDist().inv_cdf(max(self._next(), 1e-12))

    def batch(self, n: int, decimals: int, *, wild: float = 0.1) -> list[float]:
        """Values with a spread near 20, of which about the fraction `wild` stray."""
        centre, spread = self.choice([0, 40, 100, 300, -70]), self.uniform(8, 30)
        widths = [spread * (5 if self._next() < wild else 1) for _ in range(n)]
        return [round(centre + width * self.gaussian(), decimals) + 0.0 for width in widths]

    def shuffled(self, values: Sequence[_T]) -> list[_T]:
        return sorted(values, key=lambda _: self._next())


class Method:
    """A subclass defines `fixed`, `draw`, `text` and, if it has that level, `printed`."""

    name: ClassVar[str]
    levels: ClassVar[tuple[Level, ...]] = LEVELS
    data: ClassVar[str] = "y"  # the input that sets the scale of the results
    conventions: ClassVar[tuple[Convention, ...]] = ()

    def fixed(self) -> Named:
        """The name and the input of each exhibit and each hard case."""
        raise NotImplementedError

    def draw(self, draws: Draws, index: int) -> Fields | None:
        """A random input, or None to draw again because rounding could change its answer."""
        raise NotImplementedError

    def label(self, name: str, given: Fields) -> str:
        """The part of a case's id that follows the method."""
        return name

    def for_printed(self, given: Fields) -> Fields | None:
        """The input as the printed program takes it, or None if that has no such case."""
        return given

    def text(self, given: Fields) -> Fields:
        """The fields that the text defines for this input. With none, there is no case."""
        raise NotImplementedError

    def printed(self, given: Fields) -> Fields:
        """The fields that the printed program gives."""
        raise NotImplementedError

    def tolerance(self, field: str, given: Fields, expected: Fields, level: Level) -> Bounds | None:
        """The error allowed in a field of real numbers; None if it must be exact."""
        return ROUNDING[level] * magnitude(given[self.data]), ROUNDING[level]

    def under(self, case: Case, answer: Fields, forms: Forms) -> Fields:
        """The fields that a program would give if it followed these conventions."""
        raise NotImplementedError

    def upheld(self, matched: list[Case], unmatched: list[Case]) -> list[Case]:
        """Of the failures that match `under`, those for which that is more than chance."""
        return matched


def column(dataset: str, name: str) -> list[Any]:
    values: list[Any] = datasets.load(dataset)[name].tolist()
    return values


def long_table(dataset: str) -> tuple[list[float], list[int], list[int]]:
    """The values of a published two-way table, and their rows and columns counted from 1."""
    *labels, values = (part.tolist() for part in datasets.load(dataset).values())
    rows, columns = ([[*dict.fromkeys(side)].index(item) + 1 for item in side] for side in labels)
    return values, rows, columns
