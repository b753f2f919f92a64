"""Pictures of letter values: of one batch, of many along an axis, and of groups."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

import numpy as np

from .._base.options import choice
from .._base.types import FloatArray
from .._text import with_unit
from ._colors import ACCENT, GREY
from ._registry import picture
from ._sheet import Scale, Sheet, categories, floats, in_steps, short

if TYPE_CHECKING:
    from .._grouped import Grouped
    from .._techniques.letters import GaussianComparison, LetterValues

    Letters: TypeAlias = LetterValues | Grouped[LetterValues]

_MOST_LETTER_BOXES = 100
_LEAST_NAMED_STEP = 0.025  # of the range
_COLUMNS = ("depths", "lower", "upper", "mids", "spreads")


class _Table(NamedTuple):
    """The columns of the display, each with a row for each batch. An empty batch is NaN, and the
    letters that a batch is too small for repeat its extremes."""

    labels: Sequence[Hashable]
    group_name: str
    largest: LetterValues
    tails: FloatArray
    depths: FloatArray
    lower: FloatArray
    upper: FloatArray
    mids: FloatArray
    spreads: FloatArray

    def title(self, otherwise: str, pattern: str = "{}") -> str:
        """What to call an axis that is in the data's units."""
        return with_unit(pattern.format(short(self.largest.name, otherwise)), self.largest._unit)

    @property
    def is_lone(self) -> bool:
        return len(self.labels) == 1 and self.labels[0] is None


def _table(letters: Letters) -> _Table:
    if not isinstance(letters, Mapping):
        depths, *columns = (letters._by_batch(getattr(letters, name)) for name in _COLUMNS)
        tails = np.full((len(depths), *letters._tails.shape[-2:]), np.nan)
        tails[~np.isnan(depths[:, 0])] = letters._tails
        return _Table(letters._labels, "Batch", letters, tails, depths, *columns)
    groups = list(letters.values())
    largest = max(groups, key=lambda group: group.n)
    rows = np.arange(len(largest.tags))
    columns = [
        np.array([getattr(group, name).take(rows, mode="clip") for group in groups])
        for name in _COLUMNS
    ]
    by = short(", ".join(filter(None, letters.names)) or "Group")
    return _Table(list(letters), by, largest, np.array([g._tails for g in groups]), *columns)


def letter_scale(tags: Sequence[str]) -> Scale:
    return categories(tags, "Letter (1: the extremes)" if tags[-1] == "1" else "Letter")


@picture("Grouped LetterValues", "boxes")
@picture("LetterValues", "boxes")
def letter_boxes(letters: Letters, *, stop: str = "tukey") -> Sheet:
    """Nested boxes, each narrower and paler than the one inside it, and the values beyond them.

    Tukey's rule stops at the letter that leaves from four to eight values at each end.
    """
    table = _table(letters)
    lower, upper, tags = table.lower, table.upper, table.largest.tags
    names = [f"n = {table.largest.n:,}"] if table.is_lone else table.labels
    across = categories(names, "" if table.is_lone else table.group_name)
    sheet = Sheet(across, Scale(table.title("Value")), "Letter values")
    places = np.arange(len(names), dtype=float)[:, np.newaxis]
    last = np.maximum(0, (table.depths > 1).sum(axis=1, keepdims=True) - 1)  # the outermost box
    if choice(stop, "stop", ("tukey", "extremes")) == "tukey":
        sizes = np.nan_to_num(2 * table.depths[:, :1] - 1, nan=1)
        last = np.minimum(last, np.maximum(1, np.log2(sizes).astype(int) - 3))
    if len(names) > _MOST_LETTER_BOXES:
        outer = np.hstack([lower[:, 1:], upper[:, 1:]])
        sheet.points("letter values", np.broadcast_to(places, outer.shape), outer, key=True)
        sheet.points("median", places, lower[:, 0], key=True, color=ACCENT, marker="s")
        return sheet

    widest = 0.25 if table.is_lone else 0.4
    halves = widest * np.linspace(1, 0, last.max(), endpoint=False) ** 1.5
    for row, half in enumerate(halves, 1):
        # Each pair of steps runs outwards from the letter before.
        drawn = last[:, 0] >= row
        for ends in (lower, upper):
            x = places[drawn] + half * floats([-1, 1, 1, -1, -1])
            y = ends[drawn][:, [row - 1, row - 1, row, row, row - 1]]
            sheet.add("areas", tags[row], x, y, shade=0.06 + 0.4 * half / widest)
            sheet.strokes(tags[row], x, y, linewidth=0.7)
    sheet.strokes("median", places + floats([-widest, widest]), lower[:, :1], linewidth=2.5)
    low, high = table.tails[:, 0], table.tails[:, 1]
    least, greatest, edge = (np.take_along_axis(c, last, 1) for c in (lower, upper, table.depths))
    is_outer = np.arange(1, low.shape[1] + 1) < edge
    batch, depth = np.nonzero(np.hstack([is_outer & (low < least), is_outer & (high > greatest)]))
    sheet.points("beyond", batch, np.hstack([low, high])[batch, depth], markerfacecolor="none")
    if table.is_lone and halves.size:
        _name_boxes(sheet, table, np.r_[widest, halves])
    return sheet


def _name_boxes(sheet: Sheet, table: _Table, reach: FloatArray) -> None:
    """Name each letter that stands clear of the one before, at the `reach` of its box."""
    lower, upper = table.lower[0, : reach.size], table.upper[0, : reach.size]
    steps = abs(np.diff([upper / 2, lower / 2])) / (table.upper[0, -1] / 2 - table.lower[0, -1] / 2)
    clear = np.r_[True, steps.ravel() > _LEAST_NAMED_STEP]
    tags = table.largest.tags[: reach.size]
    x, y, names = np.r_[reach, -reach[1:]], np.r_[upper, lower[1:]], np.array([*tags, *tags[1:]])
    sheet.name_points(x[clear], y[clear], names[clear].tolist())


def _along_letters(table: _Table, column: FloatArray, pattern: str) -> Sheet:
    tags = table.largest.tags
    is_own = (table.depths > 1) | (np.arange(len(tags)) == len(tags) - 1)
    sheet = Sheet(letter_scale(tags), Scale(table.title("the pair", pattern)))
    sheet.curves(np.arange(len(tags)), np.where(is_own, column, np.nan), table.labels)
    return sheet


@picture("Grouped LetterValues", "mids")
@picture("LetterValues", "mids")
def mids(letters: Letters) -> Sheet:
    table = _table(letters)
    sheet = _along_letters(table, table.mids, "Mid of {}")
    if table.is_lone:
        sheet.level("median", table.mids[0, 0], linestyle="--")
    return sheet


@picture("Grouped LetterValues", "spreads")
@picture("LetterValues", "spreads")
def spreads(letters: Letters) -> Sheet:
    table = _table(letters)
    return _along_letters(table, table.spreads, "Spread of {}")


def _both_sides(lower: FloatArray, upper: FloatArray) -> FloatArray:
    """Columns by letter, as one that runs from the least value to the greatest."""
    return np.hstack([lower[..., :0:-1], upper])


@picture("Grouped LetterValues", "qq")
@picture("LetterValues", "qq")
def letters_against_gaussian(letters: Letters) -> Sheet:
    from scipy.special import ndtri

    table = _table(letters)
    z = ndtri((table.depths - 1 / 3) / (2 * table.depths[:, :1] - 1 + 1 / 3))
    sheet = Sheet(Scale("Standard Gaussian quantile"), Scale(table.title("Letter value")))
    sheet.curves(_both_sides(z, -z), _both_sides(table.lower, table.upper), table.labels)
    return sheet


@picture("Grouped LetterValues", "symmetry")
@picture("LetterValues", "symmetry")
def symmetry(letters: Letters) -> Sheet:
    """The distance of each upper letter value from the median, against that of the lower."""
    table = _table(letters)
    below, above = table.lower[:, :1] - table.lower, table.upper - table.upper[:, :1]
    sheet = Sheet(
        Scale(with_unit("Median \N{MINUS SIGN} lower letter value", table.largest._unit)),
        Scale(with_unit("Upper letter value \N{MINUS SIGN} median", table.largest._unit)),
        "Above the line for skewness to the right",
    )
    _diagonal(sheet, "symmetry", below)
    sheet.curves(below, above, table.labels)
    if table.is_lone:
        sheet.name_points(below[0, ::-1], above[0, ::-1], table.largest.tags[::-1])
    return sheet


def _has_two(letters: Letters) -> bool:
    if isinstance(letters, Mapping):
        return len(letters) == 2
    return len(letters._labels) == len(letters._tails) == 2


@picture("Grouped LetterValues", "two-batch", _has_two)
@picture("LetterValues", "two-batch", _has_two)
def two_batches(letters: Letters) -> Sheet:
    """A Q-Q plot: the second batch's letter values against the first's, letter for letter.

    Extremes depend on a batch's size, so they are paired only if the sizes are equal.
    """
    table = _table(letters)
    paired = (table.depths > 1).all(axis=0) | (table.depths[0, 0] == table.depths[1, 0])
    paired[0] = True
    x, y = _both_sides(table.lower[:, paired], table.upper[:, paired])
    first, second = (table.title("Value") + f": {short(label)}" for label in table.labels)
    sheet = Sheet(Scale(first), Scale(second), "Parallel to the line for a pure shift")
    _diagonal(sheet, "equality", x)
    sheet.points("letter values", x, y)
    tags = np.array(table.largest.tags)[paired]
    inner_first = np.argsort(abs(np.arange(x.size) - tags.size + 1), kind="stable")
    names = np.r_[tags[:0:-1], tags][inner_first].tolist()
    sheet.name_points(x[inner_first], y[inner_first], names)
    return sheet


def _diagonal(sheet: Sheet, name: str, x: FloatArray) -> None:
    """Draw y = x over the range of `x`."""
    along = in_steps(x)
    sheet.line(name, along, along, color=GREY, linestyle="--", linewidth=0.8)


@picture("Grouped GaussianComparison", "sigmas")
@picture("GaussianComparison", "sigmas")
def sigmas(comparison: GaussianComparison | Grouped[GaussianComparison]) -> Sheet:
    if isinstance(comparison, Mapping):
        tags, labels = max((one.tags for one in comparison.values()), key=len), list(comparison)
        rows = np.full((len(labels), len(tags)), np.nan)
        for row, one in zip(rows, comparison.values(), strict=True):
            row[: one.sigmas.size] = one.sigmas
    else:
        tags, labels = comparison.tags, list(comparison._labels)
        rows = comparison._by_batch(comparison.sigmas)
    sheet = Sheet(letter_scale(tags), Scale("Spread / standard Gaussian spread"))
    sheet.title = "Level for Gaussian tails, rising for heavier ones"
    sheet.curves(np.arange(len(tags)), rows, labels)
    return sheet
