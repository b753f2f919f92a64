"""Letter-value displays, and the comparison of their spreads with the Gaussian's."""

import math
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any

import numpy as np

from ... import _text
from ..._base.errors import EDAError
from ..._base.types import FloatArray, Labelled
from ..._result import TabularResult, result

_BATCHES_SHOWN = 20


@result
class LetterValues(TabularResult):
    """The letter values of a batch, from the median out to the extremes.

    For many batches the letters run along `axis`, and a DataFrame's labels are kept.

    Attributes
    ----------
    n : int
    tags : tuple of str
        ``"M"``, ``"H"``, ``"E"``, ``"D"`` and so on, and ``"1"`` for the extremes.
    depths, lower, upper : ndarray
        The median is both the first lower value and the first upper value.
    mids, spreads : ndarray
        The average and the difference of each pair.
    median : float
    hinges : (float, float)
        Given for every `n`, although under 4 values they have no row.
    name : str or None
    axis : int or None
    """

    n: Labelled
    tags: tuple[str, ...]
    depths: Labelled
    lower: Labelled
    upper: Labelled
    mids: Labelled
    spreads: Labelled
    median: Labelled
    hinges: tuple[Labelled, Labelled]
    name: str | None
    axis: int | None = None

    def compare_with_gaussian(self) -> "GaussianComparison":
        """Divide each spread by the standard Gaussian's, to estimate the standard deviation.

        Estimates that grow from the hinges outwards show tails heavier than the Gaussian's.
        """
        from statistics import NormalDist

        tags = self.tags[1:-1]
        if not tags:
            raise EDAError("too few values: comparing spreads needs at least 4", 21)
        tails = [0.25 / 2**row for row in range(len(tags))]
        gaussian = np.array([-2 * NormalDist().inv_cdf(tail) for tail in tails])
        axis = self.axis or 0
        rows = np.arange(1, len(tags) + 1)
        spreads = self.spreads.take(rows, axis=axis)
        divisors = gaussian.reshape([-1 if i == axis else 1 for i in range(spreads.ndim)])
        sigmas = spreads / divisors
        if (overflowed := np.isinf(np.asarray(spreads))).any():  # the quotient may still fit
            lower, upper = (np.take(np.asarray(v), rows, axis) for v in (self.lower, self.upper))
            with np.errstate(over="ignore"):
                rescued = np.where(overflowed, upper / divisors - lower / divisors, sigmas)
            sigmas[:] = rescued
        return GaussianComparison(tags, spreads, gaussian, sigmas, self.axis)

    def _table(self) -> "_Batches":
        names = "depth", "lower", "upper", "mid", "spread"
        parts = self.depths, self.lower, self.upper, self.mids, self.spreads
        return _Batches(self.tags, dict(zip(names, parts, strict=True)), self.lower, self.axis)

    def _columns(self) -> dict[str, Any]:
        return self._table().columns()

    def _render(self) -> str:
        table = self._table()
        displays = [self._display(label, *rows) for label, rows in table.first_few(self.name)]
        return "\n\n".join(displays + table.remainder())

    def _display(self, label: str | None, depths: FloatArray, *columns: FloatArray) -> str:
        rows = len(self.tags)
        values = np.concatenate(columns)
        spread = next(iter(columns[3][columns[3] > 0]), 0.0)
        digits = _text.digits_to_resolve(columns[:2], spread / 100, 5) if spread else 15
        texts = _text.column(values, digits)
        texts[: 2 * rows] = map(_text.legible, values[: 2 * rows].tolist(), texts)
        lower, upper, mids, spreads = (texts[i : i + rows] for i in range(0, 4 * rows, rows))
        spreads[0] = ""
        tags = [tag.strip("1") for tag in self.tags]
        body = zip(tags, _text.depths(depths), lower, upper, mids, spreads, strict=True)
        grid = _text.grid([["", "DEPTH", "LOWER", "UPPER", "MID", "SPREAD"], *body], gap=3)
        # The median stands between the lower and the upper column.
        start, end = grid[0].index("DEPTH") + 5, grid[0].index("UPPER") + 5
        grid[1] = grid[1][:start] + f"   {lower[0]:^{end - start - 3}}" + grid[1][end:]
        of = "" if label is None else f" OF {label}"
        return "\n".join([f"LETTER VALUES{of}, N = {2 * depths[0] - 1:.0f}", *grid])


@result
class GaussianComparison(TabularResult):
    """The spreads of a batch beside the standard Gaussian's, from the hinges outwards.

    Attributes
    ----------
    tags : tuple of str
        The letters. The median and the extremes have no Gaussian spread, and are left out.
    spreads, gaussian_spreads : ndarray
        The Gaussian's lie at tail areas 1/4, 1/8 and so on.
    sigmas : ndarray
        Their quotients: each is the standard deviation of a Gaussian with that spread.
    axis : int or None
    """

    tags: tuple[str, ...]
    spreads: Labelled
    gaussian_spreads: FloatArray
    sigmas: Labelled
    axis: int | None

    def _table(self) -> "_Batches":
        parts = {
            "spread": self.spreads,
            "gaussian_spread": self.gaussian_spreads,
            "sigma": self.sigmas,
        }
        return _Batches(self.tags, parts, self.spreads, self.axis)

    def _columns(self) -> dict[str, Any]:
        return self._table().columns()

    def _render(self) -> str:
        table, displays = self._table(), []
        for label, columns in table.first_few(None):
            body = zip(self.tags, *(_text.column(c, 4) for c in columns), strict=True)
            grid = _text.grid([["", "SPREAD", "GAUSSIAN", "SIGMA"], *body], gap=3)
            of = "" if label is None else f" OF {label}"
            displays.append("\n".join([f"SPREADS{of} AGAINST THE GAUSSIAN", *grid]))
        return "\n\n".join(displays + table.remainder())


class _Batches:
    """Columns by letter for one batch or many, seen as a row of letters for each batch."""

    def __init__(
        self, tags: Sequence[str], parts: dict[str, Labelled], model: Labelled, axis: int | None
    ) -> None:
        self._tags, self._many = tags, axis is not None
        shape = np.moveaxis(np.asarray(model), axis or 0, -1).shape
        self._count = math.prod(shape[:-1])
        self._rows = {}
        for name, part in parts.items():
            moved = part if part.ndim == 1 else np.moveaxis(np.asarray(part), axis or 0, -1)
            self._rows[name] = np.broadcast_to(moved, shape).reshape(self._count, len(tags))
        self._labels: Any = range(self._count)
        if hasattr(model, "axes"):
            self._labels = model.axes[1 - (axis or 0)]
        elif len(shape) > 2:
            self._labels = [", ".join(map(str, place)) for place in np.ndindex(shape[:-1])]

    def columns(self) -> dict[str, Any]:
        """The long form: a row for each letter of each batch."""
        labels = {"batch": [label for label in self._labels for _ in self._tags]}
        numbers = {name: rows.flatten() for name, rows in self._rows.items()}
        return {**(labels if self._many else {}), "tag": list(self._tags) * self._count, **numbers}

    def first_few(self, name: str | None) -> Iterator[tuple[str | None, list[FloatArray]]]:
        """The title and columns of each batch to display. A single batch goes by `name`."""
        for number, label in enumerate(islice(self._labels, _BATCHES_SHOWN)):
            title = f"BATCH {_text.label(label)}" if self._many else name and _text.label(name)
            yield title, [rows[number] for rows in self._rows.values()]

    def remainder(self) -> list[str]:
        """A note on the batches that are not displayed, if there are any."""
        more = self._count - _BATCHES_SHOWN
        return [f"... and {more:,} more; to_frame() has every batch"] if more > 0 else []
