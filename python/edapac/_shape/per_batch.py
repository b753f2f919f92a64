"""Tables and goodness for fits that have a value for each of many batches."""

from collections.abc import Hashable, Mapping, Sequence
from itertools import pairwise

import numpy as np

from .. import _data, _text
from .._base.types import FloatArray, Labelled
from .._result import result
from .distributions.goodness import Goodness, goodness_of

BATCHES_SHOWN = 60

_TAILS = ("p", "observed", "fitted")
_NO_FIT = Goodness(np.nan, np.nan, 0, dict.fromkeys(_TAILS, np.empty(0)), None)


def flat(columns: Mapping[str, Labelled]) -> dict[str, Labelled]:
    """Give one dimension to values for each batch. A Series has one, and keeps its labels."""
    return {name: one if np.ndim(one) == 1 else np.ravel(one) for name, one in columns.items()}


def batch_table(
    heading: str, labels: Sequence[Hashable], columns: Mapping[str, Labelled]
) -> list[str]:
    """Lines of a table with a row for each of the first batches."""
    cells = [[heading, *map(_text.label, labels[:BATCHES_SHOWN])]]
    for name, values in columns.items():
        shown = np.ravel(values)[:BATCHES_SHOWN].astype(float)
        texts = _text.column(shown, _text.digits_to_resolve(shown))
        cells.append([name, *map(_text.legible, shown, texts)])
    more = [f"... {len(labels):,} in all"] if len(labels) > BATCHES_SHOWN else []
    return [*_text.grid(list(zip(*cells, strict=True))), *more]


@result
class BatchGoodness(Goodness):
    """The `Goodness` of each batch along an axis; NaN or 0 for a batch that has no fit.

    Each of the `tails` has one more dimension, at the end. It has NaN where a batch is too small
    to reach a probability. As a table, this result has a row for each batch.
    """

    _labels: list[Hashable]

    def _columns(self) -> dict[str, Labelled]:
        names = ("ks", "anderson_darling", "outside_support")
        return flat({name: getattr(self, name) for name in names})

    def _render(self) -> str:
        headings = ("Kolmogorov", "Anderson-Darling", "outside the support")
        columns = dict(zip(headings, self._columns().values(), strict=True))
        return "\n".join(batch_table("batch", self._labels, columns))


def goodness_of_each(batch: _data.Batch, members: FloatArray, method: str) -> BatchGoodness:
    """Measure each fit. `members` has one for every batch, with NaN where there is no fit."""
    rows = batch.for_ends(members)
    each = [
        _NO_FIT if np.isnan(row).any() else goodness_of(batch.values[start:end], row, method)
        for (start, end), row in zip(pairwise([0, *batch.ends.tolist()]), rows, strict=True)
    ]
    p = max((one.tails["p"] for one in each), key=len)
    tails = {name: np.full((len(each), p.size), np.nan) for name in _TAILS}
    for number, one in enumerate(each):
        for name, table in tails.items():
            table[number, p.searchsorted(one.tails["p"])] = one.tails[name]
    kinds = {"ks": float, "anderson_darling": float, "outside_support": int, "warning": object}
    measures = {
        name: batch.per_batch(np.array([getattr(one, name) for one in each], kind), name)
        for name, kind in kinds.items()
    }
    shaped = {name: batch.per_batch(table) for name, table in tails.items()}
    return BatchGoodness(**measures, tails=shaped, _labels=batch.batch_labels())
