"""The data sets of the publications, with their credits."""

import csv
import difflib
import tomllib
from collections.abc import Iterator, Mapping
from functools import cache
from importlib import resources

import numpy as np
from numpy.typing import NDArray

from .. import _text
from .._base.errors import EDAError
from .._base.types import Labelled
from .._result import Json, TabularResult, result

__all__ = ["Dataset", "load", "names"]

_PREVIEW_ROWS = 10


@result
class Dataset(TabularResult, Mapping[str, Labelled]):
    """A published data set. ``data["ph"]`` is a column; two-way tables are in long form.

    Attributes
    ----------
    name, about : str
        Its name for `load`, and what was measured.
    credit : str
        Who collected or first published the data.
    source : str
        The publication that analyses them.
    columns : dict of str to ndarray
        Text, whole numbers or floats, with NaN for a missing number.
    """

    name: str
    about: str
    credit: str
    source: str
    columns: dict[str, Labelled]

    __eq__ = object.__eq__
    __hash__ = object.__hash__

    def __getitem__(self, column: str) -> Labelled:
        if column not in self.columns:
            raise KeyError(f"{self.name} has no column {column!r}, only {', '.join(self)}")
        return self.columns[column]

    def __iter__(self) -> Iterator[str]:
        return iter(self.columns)

    def __len__(self) -> int:
        return len(self.columns)

    def _columns(self) -> dict[str, Labelled]:
        return dict(self.columns)

    def _render(self) -> str:
        rows = list(zip(*(column.tolist() for column in self.values()), strict=True))
        shown = [list(self), *([_text.label(v) for v in row] for row in rows[:_PREVIEW_ROWS])]
        more = [f"... {len(rows)} rows in all"] if len(rows) > _PREVIEW_ROWS else []
        heading = [f"{self.name}: {self.about}", f"Credit: {self.credit}", ""]
        return "\n".join([*heading, *_text.grid(shown, left=0), *more])


def _read(file_name: str) -> str:
    return (resources.files(__name__) / "_data" / file_name).read_text(encoding="utf-8")


@cache
def _catalog() -> dict[str, dict[str, Json]]:
    return tomllib.loads(_read("catalog.toml"))


def names() -> list[str]:
    """The names that `load` takes."""
    return list(_catalog())


def load(name: str) -> Dataset:
    """Return a fresh copy of the data set called `name`."""
    if not isinstance(name, str) or name not in _catalog():
        choices = difflib.get_close_matches(str(name), names()) or names()
        raise EDAError(f"there is no data set {name!r}; try {', '.join(choices)}")
    entry = _catalog()[name]
    columns = {
        heading: np.array(cells) if heading in entry.get("text_columns", ()) else _numbers(cells)
        for heading, *cells in zip(*csv.reader(_read(f"{name}.csv").splitlines()), strict=True)
    }
    return Dataset(name, entry["about"], entry["credit"], entry["source"], columns)


def _numbers(cells: list[str]) -> NDArray[np.int64 | np.float64]:
    if all(cell.lstrip("-").isdigit() for cell in cells):
        return np.array([int(cell) for cell in cells])
    return np.array([float(cell or "nan") for cell in cells])
