"""Letter-value displays, and the comparison of their spreads with the Gaussian's."""

from collections.abc import Callable, Hashable, Sequence

import numpy as np

from ... import _data, _text
from ..._base.errors import EDAError
from ..._base.types import FloatArray, Labelled
from ..._fortran import core as fortran
from ..._result import TabularResult, result

_BATCHES_SHOWN = 20


class _ByLetter(TabularResult):
    """A table with a row for each letter: of one batch, or of many along an axis."""

    tags: tuple[str, ...]
    axis: int | None
    _along: _data.AlongAxis | None

    @property
    def _labels(self) -> Sequence[Hashable]:
        """Those of the batches."""
        return (None,) if self._along is None else self._along.labels

    def _by_batch(self, part: Labelled) -> FloatArray:
        """A column of the table, with a row of letters for each batch."""
        if np.ndim(part) == 1:
            return np.broadcast_to(part, (len(self._labels), len(self.tags)))
        return _data.rows_along(part, self.axis or 0)

    def _long(self, **parts: Labelled) -> dict[str, Labelled]:
        """The long form: a row for each letter of each batch."""
        columns: dict[str, Labelled] = {}
        if self.axis is not None:
            columns["batch"] = [label for label in self._labels for _ in self.tags]
        columns["tag"] = list(self.tags) * len(self._labels)
        return columns | {name: self._by_batch(part).flatten() for name, part in parts.items()}

    def _displays(self, display: Callable[..., str], name: str | None, *parts: Labelled) -> str:
        """Join the `display` of each of the first few batches, given its name and its `parts`."""
        columns, texts = [self._by_batch(part) for part in parts], []
        for k, label in enumerate(self._labels[:_BATCHES_SHOWN]):
            subject = name if self.axis is None else f"BATCH {_text.label(label)}"
            texts.append(display(subject, *(column[k] for column in columns)))
        if (more := len(self._labels) - _BATCHES_SHOWN) > 0:
            texts.append(f"... and {more:,} more; to_frame() has every batch")
        return "\n\n".join(texts)


@result
class LetterValues(_ByLetter):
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
    axis: int | None
    _tails: FloatArray  # the values at depths 1 to 8, low and high, of each batch that has any
    _unit: str | None
    _along: _data.AlongAxis | None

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
        lower, upper = (self._by_batch(part)[:, 1:-1] for part in (self.lower, self.upper))
        spreads, sigmas = fortran.spreads_and_sigmas(lower.T, upper.T, gaussian)

        def shaped(rows: FloatArray) -> Labelled:
            if self._along is None:
                return rows[0]
            return self._along.from_rows(rows, self._along.index.relabelled(tags, None))

        return GaussianComparison(
            tags=tags,
            spreads=shaped(spreads.T),
            gaussian_spreads=gaussian,
            sigmas=shaped(sigmas.T),
            axis=self.axis,
            _unit=self._unit,
            _along=self._along,
        )

    def _columns(self) -> dict[str, Labelled]:
        return self._long(
            depth=self.depths,
            lower=self.lower,
            upper=self.upper,
            mid=self.mids,
            spread=self.spreads,
        )

    def _render(self) -> str:
        parts = self.depths, self.lower, self.upper, self.mids, self.spreads
        return self._displays(self._display, self.name, *parts)

    def _display(self, name: str | None, depths: FloatArray, *columns: FloatArray) -> str:
        title = _text.titled("LETTER VALUES", name, self._unit)
        if np.isnan(depths[0]):
            return f"{title}, N = 0"
        rows, values = len(self.tags), np.concatenate(columns)
        # The least spread shows five digits; where there is none, the one value shows them all.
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
        n = self.n if isinstance(self.n, int) else round(2 * depths[0] - 1)
        return "\n".join([f"{title}, N = {n}", *grid])


@result
class GaussianComparison(_ByLetter):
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
    _unit: str | None
    _along: _data.AlongAxis | None

    def _columns(self) -> dict[str, Labelled]:
        gaussian = self.gaussian_spreads
        return self._long(spread=self.spreads, gaussian_spread=gaussian, sigma=self.sigmas)

    def _render(self) -> str:
        return self._displays(self._display, None, self.spreads, self.gaussian_spreads, self.sigmas)

    def _display(self, name: str | None, *columns: FloatArray) -> str:
        body = zip(self.tags, *(_text.column(column, 4) for column in columns), strict=True)
        grid = _text.grid([["", "SPREAD", "GAUSSIAN", "SIGMA"], *body], gap=3)
        title = _text.titled("SPREADS", name, self._unit)
        return "\n".join([f"{title} AGAINST THE GAUSSIAN", *grid])
