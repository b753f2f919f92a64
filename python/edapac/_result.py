"""What every result of the Python layer can do."""

import html
import math
import textwrap
from collections.abc import Mapping
from dataclasses import dataclass, fields, is_dataclass
from functools import cached_property, wraps
from typing import TYPE_CHECKING, Any, ClassVar, TypeAlias, TypeVar, dataclass_transform

import numpy as np

from . import _data
from ._base.types import Data, Labelled

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_T = TypeVar("_T")
_R = TypeVar("_R", bound="Result")

Json: TypeAlias = Any
"""Whatever `json.dumps` takes."""

_NOTE_WIDTH = 72
# nbconvert's style sheets give a bare <pre> the font of the page.
_MONOSPACED = "font-family: monospace; line-height: 1.25; white-space: pre; overflow-x: auto"


class LazyField(cached_property[_T]):
    """The default of a field that is worked out on first use, unless a value is given for it."""

    def __set__(self, instance: object, value: _T) -> None:
        if value is not self:
            vars(instance)[str(self.attrname)] = value


@dataclass_transform(frozen_default=True, eq_default=False)
def result(cls: type[_T]) -> type[_T]:
    """Make a result class a frozen dataclass that shows its display as its repr."""
    made = dataclass(frozen=True, eq=False, repr=not issubclass(cls, Result))(cls)
    usual = made.__init__
    names = {f.name for f in fields(made) if not isinstance(f.default, LazyField)}  # type: ignore[arg-type]

    @wraps(usual)
    def fill(self: _T, /, *values: object, **named: object) -> None:
        # Setting frozen fields one by one takes longer than the work on a small batch.
        if not values and named.keys() == names:
            object.__setattr__(self, "__dict__", named)
        else:
            usual(self, *values, **named)

    if not hasattr(made, "__post_init__"):
        made.__init__ = fill  # type: ignore[assignment, method-assign]
    return made


def plain(value: Data) -> Json:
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
    if isinstance(value, np.datetime64 | np.timedelta64):
        return None if np.isnat(value) else _data.label_text(value)
    if hasattr(value, "__array__"):
        array = np.asarray(value)
        if array.dtype.kind in "fiub" and np.isfinite(array).all():
            return array.tolist()
        if array.dtype.kind in "mM":
            return np.where(np.isnat(array), np.array(None), array.astype(str)).tolist()
        return plain(array.tolist())
    if hasattr(value, "__iter__") and not isinstance(value, str | bytes):
        return [plain(item) for item in value]
    return None if _data.is_missing(value) else _data.label_text(value)


def cautioned(answer: _R, data: _data.Checked) -> _R:
    """Have a result's display end with the cautions that were given about its data."""
    if data.cautions:
        object.__setattr__(answer, "_cautions", data.cautions)
    return answer


class Result:
    """Base of all results: a display, plain numbers and a picture.

    A subclass is decorated with `result` and defines `_render`. Its public fields, and the
    properties named in `_derived`, make up `to_dict`.
    """

    _derived: ClassVar[tuple[str, ...]] = ()
    _cautions: tuple[str, ...] = ()  # set by `cautioned`

    def _render(self) -> str:
        raise NotImplementedError

    @cached_property
    def text(self) -> str:
        """The display, with no final newline."""
        notes = [
            textwrap.fill(f"NOTE: {caution}", _NOTE_WIDTH, subsequent_indent=" " * 6)
            for caution in self._cautions
        ]
        return "\n".join([self._render(), *notes])

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return self.text

    def _repr_html_(self) -> str:
        # The classes stop a notebook from reading a label's dollar signs as mathematics.
        opening = f'<pre class="tex2jax_ignore mathjax_ignore" style="{_MONOSPACED}">'
        return f"{opening}{html.escape(self.text)}</pre>"

    def to_dict(self) -> dict[str, Json]:
        """The result's parts as plain lists, numbers and text, ready for `json.dumps`."""
        parts: dict[str, Json] = plain(self)
        return parts

    def plot(self, ax: "Axes | None" = None, **options: Data) -> "Axes":
        """Draw the result on `ax`, or on a new figure, and return the axes.

        This needs the ``plot`` extra. `edapac.plot` lists each result's options.
        """
        from .plot import draw

        axes: Axes = draw(self, ax, **options)
        return axes


class TabularResult(Result):
    """A result that is also a table. A subclass defines `_columns`, and may define `_index`."""

    def _columns(self) -> dict[str, Labelled]:
        """Named one-dimensional columns of one length: what a CSV file of the result holds."""
        raise NotImplementedError

    def _columns_in_group(self) -> dict[str, Labelled]:
        """The result's rows in the table of a `Grouped`, where a summary may serve better."""
        return self._columns()

    def _row_index(self) -> _data.Index:
        """The caller's labels for the rows of `_columns`: by default, those of its first Series."""
        return next(filter(None, map(_data.Index.of, self._columns().values())), _data.NO_INDEX)

    def to_dict(self) -> dict[str, Json]:
        """The result's parts as plain values, with the caller's pandas labels as ``"index"``."""
        index = self._row_index()
        return super().to_dict() | ({"index": plain(index.to_numpy())} if index else {})

    def to_frame(self) -> Labelled:
        """The result as a pandas DataFrame."""
        return self._row_index().frame_of(self._columns())
