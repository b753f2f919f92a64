"""What every result of the Python layer can do."""

import html
import math
from collections.abc import Mapping
from dataclasses import dataclass, fields, is_dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, TypeVar, dataclass_transform

import numpy as np

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_T = TypeVar("_T")


@dataclass_transform(frozen_default=True, eq_default=False)
def result(cls: type[_T]) -> type[_T]:
    """Make a result class a frozen dataclass that shows its display as its repr."""
    return dataclass(frozen=True, eq=False, repr=not issubclass(cls, Result))(cls)


def plain(value: Any) -> Any:
    """Reduce a value to what JSON can hold. NaN becomes None, and infinities become text."""
    if value is None or type(value) in (str, int, bool):
        return value
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else None if value != value else str(value)
    if is_dataclass(value) and not isinstance(value, type):
        names = [field.name for field in fields(value) if not field.name.startswith("_")]
        names += getattr(value, "_derived", ())
        return {name: plain(getattr(value, name)) for name in names}
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    if hasattr(value, "__array__"):
        array = np.asarray(value)
        if array.dtype.kind in "fiub" and np.isfinite(array).all():
            return array.tolist()
        return plain((array.astype(str) if array.dtype.kind in "mM" else array).tolist())
    if hasattr(value, "__iter__") and not isinstance(value, str | bytes):
        return [plain(item) for item in value]
    return str(value)


class Result:
    """Base of all results: a display, plain numbers and a picture.

    A subclass is decorated with `result` and defines `_render`. Its public fields, and the
    properties named in `_derived`, make up `to_dict`.
    """

    _derived: ClassVar[tuple[str, ...]] = ()

    def _render(self) -> str:
        raise NotImplementedError

    @cached_property
    def text(self) -> str:
        """The display, with no final newline."""
        return self._render()

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return self.text

    def _repr_html_(self) -> str:
        # The classes stop a notebook from reading a label's dollar signs as mathematics.
        return f'<pre class="tex2jax_ignore mathjax_ignore">{html.escape(self.text)}</pre>'

    def to_dict(self) -> dict[str, Any]:
        """The result's parts as plain lists, numbers and text, ready for `json.dumps`."""
        parts: dict[str, Any] = plain(self)
        return parts

    def plot(self, ax: "Axes | None" = None, **options: Any) -> "Axes":
        """Draw the result on `ax`, or on a new figure, and return the axes.

        This needs the ``plot`` extra. `edapac.plot` lists each result's options.
        """
        from .plot import draw

        axes: Axes = draw(self, ax, **options)
        return axes


class TabularResult(Result):
    """A result that is also a table. A subclass defines `_columns`, and may define `_index`."""

    def _columns(self) -> dict[str, Any]:
        """Named one-dimensional columns of one length: what a CSV file of the result holds."""
        raise NotImplementedError

    def _index(self) -> Any:
        """The caller's pandas labels for the rows of `_columns`, or None."""
        return None

    def to_dict(self) -> dict[str, Any]:
        """The result's parts as plain values, with the caller's pandas labels as ``"index"``."""
        index = self._index()
        return super().to_dict() | ({} if index is None else {"index": plain(index)})

    def to_frame(self) -> Any:
        """The result as a pandas DataFrame."""
        try:
            import pandas
        except ImportError:
            raise ImportError("to_frame() needs pandas: pip install pandas") from None
        columns = {
            name: values.to_numpy() if isinstance(values, pandas.Series) else values
            for name, values in self._columns().items()
        }
        return pandas.DataFrame(columns, index=self._index())
