"""A smooth and its rough, and their display."""

import numpy as np
from numpy.typing import NDArray

from ... import _data, _text
from ..._base.errors import EDAError
from ..._base.spelling import spell
from ..._base.status import check
from ..._base.types import FloatArray, Labelled
from ..._fortran import core as fortran
from ..._result import TabularResult, result
from .shorthand import parse

_MAX_ROWS_SHOWN = 1000
_ROWS_AT_EACH_END = 10


@result
class Smooth(TabularResult):
    """A sequence separated into two parts: ``data = smooth + rough``.

    Attributes
    ----------
    data, smooth, rough : ndarray, Series or DataFrame
        In the caller's shape and with the caller's labels; NaN where a value was omitted.
    smoother : str
        The smoother, in standard spelling.
    split_ends : bool
        Whether S also split a level pair at an end.
    axis : int or None
        The axis along which the sequences lie, counted from 0, if one was given.
    name : str or None
        The name of the caller's Series or column.
    """

    data: Labelled
    smooth: Labelled
    rough: Labelled
    smoother: str
    split_ends: bool
    axis: int | None
    name: str | None
    _unit: _data.Unit
    _epsilon: float
    _along: _data.AlongAxis | None

    def steps(self) -> list[tuple[str, FloatArray]]:
        """The work step by step, like the columns of the book's exhibits.

        Returns
        -------
        list of (str, ndarray)
            The name of each elementary step, and the sequence after it. That is one value
            longer between two even spans, and omitted values are left out. For ``,twice``
            the first pass is followed by ``"rough"`` and the same steps on that rough.
        """
        values = np.asarray(self.data)
        if values.ndim != 1:
            raise EDAError(spell("steps() shows one sequence; smooth that one without {axis=}"))
        method = parse(self.smoother)
        stages, lengths, status = fortran.smoothing_stages(
            values[~np.isnan(values)], self._epsilon, method.codes, method.twice, self.split_ends
        )
        check(status, name=method.name)
        labels = [*method.labels, "rough", *method.labels] if method.twice else method.labels
        return [(label, stages[: lengths[k], k]) for k, label in enumerate(labels)]

    def _row_index(self) -> _data.Index:
        return _data.Index.of(self.data) if self.data.ndim == 1 else _data.NO_INDEX

    def _columns(self) -> dict[str, Labelled]:
        parts = {"data": self.data, "smooth": self.smooth, "rough": self.rough}
        if self.data.ndim == 1:
            return parts
        return self._places(np.arange(self.data.size)) | {
            name: self._sequences(part).ravel() for name, part in parts.items()
        }

    def _sequences(self, part: Labelled) -> FloatArray:
        """The data, the smooth or the rough, with a row for each sequence."""
        return _data.rows_along(part, self.axis or 0)

    def _places(self, rows: NDArray[np.intp]) -> dict[str, Labelled]:
        """Say where some rows of the table lie, by label or else by position from 0."""
        axis = self.axis or 0
        sequence, position = np.divmod(rows, self.data.shape[axis])
        if index := _data.Index.of(self.data, axis):
            position = index.take(position).to_numpy()
        if self._along is None or not self._along.shape:
            return {"": position}
        if self._along.titles is not None:
            sequence = _data.as_objects(self._along.labels)[sequence].tolist()
        return {"sequence": sequence, "position": position}

    def _render(self) -> str:
        count = self.data.size
        rows = np.arange(count)
        if count > _MAX_ROWS_SHOWN:
            rows = np.r_[:_ROWS_AT_EACH_END, count - _ROWS_AT_EACH_END : count]
        places = self._places(rows)
        columns = [[name.upper(), *map(_text.label, at)] for name, at in places.items()]
        parts = {"DATA": self.data, "SMOOTH": self.smooth, "ROUGH": self.rough}
        shown = {name: self._sequences(part).ravel()[rows] for name, part in parts.items()}
        digits = _text.digits_to_resolve(shown["DATA"])
        largest = float(np.nanmax(np.abs(shown["DATA"]), initial=0))
        columns += [[name, *_text.column(v, digits, scale=largest)] for name, v in shown.items()]
        lines = _text.grid(list(zip(*columns, strict=True)), left=len(places))
        if count > _MAX_ROWS_SHOWN:
            lines.insert(1 + _ROWS_AT_EACH_END, f"... {count - rows.size:,} more rows")
        heading = f"{_text.titled('SMOOTH', self.name, self._unit)} BY {self.smoother}"
        return "\n".join([heading, *lines])
