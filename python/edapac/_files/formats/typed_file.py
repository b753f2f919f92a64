"""What the files have in common whose columns come with names and types."""

from abc import abstractmethod
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field

import numpy as np

from ..._base.errors import EDAError
from ..._base.types import FloatArray
from ..cells import Cells
from ..data_file import DataFile
from ..refusals import MOST_CELLS, MOST_COLUMNS, refusing_damage, require_at_most
from ..settings import Request
from ..values.dates import Times, time_kind, to_times
from ..values.labels import Labels, to_labels
from ..values.numbers import to_numbers
from ..values.numerals import parse


@dataclass
class Variable:
    """Floats, dates, durations, or strings as objects. Missing ones are NaN, NaT or empty.

    `meanings` has the label of each code or category, in the declared order.
    """

    values: np.ndarray
    meanings: Mapping[Hashable, str] = field(default_factory=dict)


class TypedFile(DataFile):
    """A file of some `kind`, such as Parquet, whose `height` is its number of rows."""

    def __init__(self, names: list[str], height: int, kind: str, request: Request) -> None:
        if request.header is not None:
            raise EDAError(f"a {kind} file names its columns; leave out --header and --no-header")
        require_at_most(len(names), MOST_COLUMNS, "columns")
        super().__init__(names, request)
        self._height, self._kind = height, kind
        self._variables: dict[int, Variable] = {}

    @abstractmethod
    def _read(self, columns: list[int]) -> list[Variable]: ...

    def _variable(self, column: int) -> Variable:
        if column not in self._variables:
            columns = {column, *self._expected, *self._variables}
            require_at_most(self._height * len(columns), MOST_CELLS, "cells to read")
            unread = sorted(columns - set(self._variables))
            with refusing_damage(f"{self._kind} file"):
                variables = self._read(unread)
            is_kept = np.ones(variables[0].values.size, bool)
            for span in self.request.omit_rows:
                is_kept[span.start - 1 : span.stop - 1] = False
            self._rows = np.flatnonzero(is_kept) + 1
            for j, variable in zip(unread, variables, strict=True):
                self._variables[j] = Variable(variable.values[is_kept], variable.meanings)
        return self._variables[column]

    def _as_cells(self, column: int) -> Cells:
        values = self._variable(column).values
        if values.dtype.kind == "M":
            days = values.astype("datetime64[D]")
            values = days if np.array_equal(days, values, equal_nan=True) else values
        if values.dtype != object:
            values = np.where(np.isnan(values), "", values.astype(str))
        return Cells([values.tolist()], self._rows, self._where(column))

    def time_kind(self, column: int) -> str | None:
        variable = self._variable(column)
        if variable.values.dtype == object and not variable.meanings:
            return time_kind(variable.values[:1000], self.request)
        return {"M": "date", "m": "duration"}.get(variable.values.dtype.kind)

    def times(self, column: int) -> Times:
        values, kind = self._variable(column).values, self.time_kind(column) or "date"
        if values.dtype.kind in "Mm":
            return values
        return to_times(self._as_cells(column), kind, self.request)

    def numbers(self, column: int) -> FloatArray:
        values, where = self._variable(column).values, self._where(column)
        if values.dtype.kind != "f":
            return to_numbers(self._as_cells(column), "cell", self.request)
        # A float32 stands for the shortest decimal that gives it.
        numbers: FloatArray = (values.astype(str) if values.itemsize < 8 else values).astype(float)
        if np.isinf(numbers).any():
            row = self.row_number(int(np.isinf(numbers).argmax()))
            raise EDAError(f"row {row}{where}: the value is infinite; pass --omit-rows {row}")
        for mark in self.request.missing:
            numbers[numbers == parse(mark, "point")] = np.nan
        return numbers

    def labels(self, column: int) -> Labels:
        values, meanings = self._variable(column).values, self._variable(column).meanings
        if values.dtype.kind != "f" and not meanings:
            return to_labels(self._as_cells(column), self.name(column), self.request)
        codes = self.numbers(column) if values.dtype.kind == "f" else values
        distinct, positions = np.unique(codes, return_inverse=True)
        labels = [self._label(code, meanings) for code in distinct.tolist()]
        return np.array(labels, object)[positions]

    def _label(self, code: float | str, meanings: Mapping[Hashable, str]) -> Hashable:
        if code != code or code == "" or meanings.get(code, code) in self.request.missing:
            return None
        label = int(code) if isinstance(code, float) and code.is_integer() else code
        return meanings.get(code, str(label)) if meanings else label

    def categories(self, column: int) -> tuple[Hashable, ...] | None:
        meanings = self._variable(column).meanings
        if not meanings:
            return None
        used = dict.fromkeys(self.labels(column).tolist())
        declared = [label for label in meanings.values() if label in used]
        return tuple(label for label in dict.fromkeys([*declared, *used]) if label is not None)


def as_text(values: list[object]) -> np.ndarray:
    """Python objects as the strings of a `Variable`."""
    return np.array(["" if v is None or v != v else str(v).strip() for v in values], object)
