"""Pictures of letter values."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from .._base.types import FloatArray
from ._kinds import picture
from ._sheet import ACCENT, Scale, Sheet, categories, floats, short

if TYPE_CHECKING:
    from .._techniques.letters import GaussianComparison, LetterValues

_MOST_LETTER_BOXES = 100
_LEAST_NAMED_STEP = 0.025  # of the range


def _by_batch(letters: Any, *names: str) -> tuple[Sequence[Any], list[FloatArray]]:
    """The batches' labels, and some columns of the table with a row for each batch."""
    columns, count = letters._columns(), len(letters.tags)
    labels = columns["batch"][::count] if "batch" in columns else [None]
    return labels, [floats(columns[name]).reshape(-1, count) for name in names]


def letter_scale(tags: Sequence[str]) -> Scale:
    return categories(tags, "Letter (1: the extremes)" if tags[-1] == "1" else "Letter")


@picture("LetterValues", "boxes")
def letter_boxes(letters: LetterValues) -> Sheet:
    """Nested boxes, each narrower and paler than the one inside it."""
    labels, (lower, upper) = _by_batch(letters, "lower", "upper")
    lone = letters.axis is None
    across = categories([f"n = {letters.n:,}"]) if lone else categories(labels, "Batch")
    sheet = Sheet(across, Scale(short(letters.name, "Value")), "Letter values")
    places = np.arange(len(labels), dtype=float)[:, np.newaxis]
    if len(labels) > _MOST_LETTER_BOXES:
        outer = np.hstack([lower[:, 1:], upper[:, 1:]])
        sheet.points("letter values", np.broadcast_to(places, outer.shape), outer, True)
        sheet.points("median", places, lower[:, 0], True, color=ACCENT, marker="s")
        return sheet
    count, widest = len(letters.tags), 0.25 if lone else 0.4
    halves = widest * np.linspace(1, 0, max(2, count - 1))[:-1] ** 1.5
    for row, half in enumerate(halves[: max(0, count - 2)], 1):
        # Each pair of steps runs outwards from the letter before.
        for ends in (lower, upper):
            x = places + half * floats([-1, 1, 1, -1, -1])
            y = ends[:, [row - 1, row - 1, row, row, row - 1]]
            sheet.add("areas", letters.tags[row], x, y, shade=0.06 + 0.4 * half / widest)
            sheet.strokes(letters.tags[row], x, y, linewidth=0.7)
    sheet.strokes("median", places + floats([-widest, widest]), lower[:, :1], linewidth=2.5)
    ends = np.column_stack([lower[:, -1], upper[:, -1]])
    sheet.points("extremes", np.broadcast_to(places, ends.shape), ends, markerfacecolor="none")
    if lone and count > 1:
        reach = np.r_[widest, halves[: count - 2], 0]
        # A letter is named only where it stands clear of the one before.
        steps = abs(np.diff([upper[0], lower[0]]) / 2) / (upper[0, -1] / 2 - lower[0, -1] / 2)
        clear = np.r_[True, steps.ravel() > _LEAST_NAMED_STEP]
        x, y = np.r_[reach, -reach[1:]], np.r_[upper[0], lower[0, 1:]]
        tags = np.array([*letters.tags, *letters.tags[1:]])
        sheet.name_points(x[clear], y[clear], tags[clear].tolist())
    return sheet


def _along_letters(letters: Any, column: str, label: str) -> Sheet:
    labels, (rows,) = _by_batch(letters, column)
    sheet = Sheet(letter_scale(letters.tags), Scale(label))
    sheet.curves(np.arange(len(letters.tags)), rows, labels)
    return sheet


@picture("LetterValues", "mids")
def mids(letters: LetterValues) -> Sheet:
    sheet = _along_letters(letters, "mid", f"Mid of {short(letters.name, 'the pair')}")
    if letters.axis is None:
        sheet.level("median", letters.median, linestyle="--")
    return sheet


@picture("LetterValues", "spreads")
def spreads(letters: LetterValues) -> Sheet:
    return _along_letters(letters, "spread", f"Spread of {short(letters.name, 'the pair')}")


@picture("LetterValues", "qq")
def letters_against_gaussian(letters: LetterValues) -> Sheet:
    from scipy.special import ndtri

    labels, (depths, lower, upper) = _by_batch(letters, "depth", "lower", "upper")
    z = ndtri((depths - 1 / 3) / (2 * depths[:, :1] - 1 + 1 / 3))
    sheet = Sheet(Scale("Standard Gaussian quantile"), Scale(short(letters.name, "Letter value")))
    sheet.curves(np.hstack([z[:, :0:-1], -z]), np.hstack([lower[:, :0:-1], upper]), labels)
    return sheet


@picture("GaussianComparison", "sigmas")
def sigmas(comparison: GaussianComparison) -> Sheet:
    sheet = _along_letters(comparison, "sigma", "Spread / standard Gaussian spread")
    sheet.title = "Level for Gaussian tails, rising for heavier ones"
    return sheet
