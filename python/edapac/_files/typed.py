"""Files whose columns have names and types: Parquet, Feather, Stata, SPSS and SAS."""

import datetime
from abc import abstractmethod
from collections.abc import Hashable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from itertools import compress
from typing import IO, Any

import numpy as np

from .._base.errors import EDAError
from .._base.types import FloatArray
from .cells import Cells, Indices
from .columns import DataFile
from .labels import Labels, Times, time_kind, to_labels, to_times
from .limits import MOST_CELLS, MOST_COLUMNS, require_at_most
from .numbers import Conversion
from .numerals import parse
from .opening import library
from .settings import Notify, ReadOptions

_READERS = {
    "stata": "read_dta",
    "spss": "read_sav",
    "sas": "read_sas7bdat",
    "sas transport": "read_xport",
}


def typed_file(stream: IO[bytes], kind: str, options: ReadOptions, notify: Notify) -> DataFile:
    """The columns of a file of one of those kinds."""
    if options.header is not None:
        raise EDAError(f"a {kind} file names its columns; leave out --header and --no-header")
    with _refusing_damage(kind):
        return (_StatisticsFile if kind in _READERS else _ArrowFile)(stream, kind, options, notify)


@contextmanager
def _refusing_damage(kind: str) -> Iterator[None]:
    try:
        yield
    except (EDAError, MemoryError):
        raise
    except Exception as error:  # each library has errors of its own
        cause = str(error).partition("\n")[0]
        raise EDAError(f"the file is not a readable {kind} file ({cause:.200})") from None


@dataclass
class _Variable:
    """Numbers, dates or durations in an array, or text in a list.

    `meanings` has the label of each code, or of each text, in the declared order.
    """

    values: np.ndarray | list[str]
    meanings: Mapping[Hashable, str] = field(default_factory=dict)


class _TypedFile(DataFile):
    """`_numeric` lists the columns of numbers, other than codes whose every value has a label."""

    _numeric: list[int]

    def __init__(
        self, names: list[str], height: int, kind: str, options: ReadOptions, notify: Notify
    ) -> None:
        super().__init__(names, options, notify)
        require_at_most(len(names), MOST_COLUMNS, "columns")
        self._height, self._kind = height, kind
        self._expected: set[int] = set()
        self._variables: dict[int, _Variable] = {}
        self._rows: Indices = np.empty(0, np.intp)

    @abstractmethod
    def _read(self, columns: list[int]) -> list[_Variable]: ...

    def _variable(self, column: int) -> _Variable:
        if column not in self._variables:
            columns = sorted({column, *self._expected} - set(self._variables))
            count = self._height * (len(columns) + len(self._variables))
            require_at_most(count, MOST_CELLS, "cells to read")
            with _refusing_damage(self._kind):
                variables = self._read(columns)
            is_kept = np.ones(len(variables[0].values), bool)
            for span in self.options.omit_rows:
                is_kept[span.start - 1 : span.stop - 1] = False
            self._rows = np.flatnonzero(is_kept) + 1
            for j, variable in zip(columns, variables, strict=True):
                values = variable.values
                variable.values = (
                    list(compress(values, is_kept)) if isinstance(values, list) else values[is_kept]
                )
                self._variables[j] = variable
        return self._variables[column]

    def _cells(self, column: int) -> Cells:
        values = self._variable(column).values
        if not isinstance(values, list):
            if values.dtype.kind == "M":
                is_day = np.isnat(values) | (values == values.astype("datetime64[D]"))
                values = values.astype("datetime64[D]") if is_day.all() else values
            values = np.where(np.isnan(values), "", values.astype(str)).tolist()
        return Cells([values], self._rows)

    def expect(self, columns: Iterable[int]) -> None:
        self._expected.update(columns)

    def row_number(self, position: int) -> int:
        return int(self._rows[position])

    def numeric_columns(self) -> list[int]:
        return list(self._numeric)

    def time_kind(self, column: int) -> str | None:
        values = self._variable(column).values
        if isinstance(values, list):
            return time_kind(values[:1000], self.options)
        return {"M": "date", "m": "duration"}.get(values.dtype.kind)

    def times(self, column: int) -> Times:
        values, kind = self._variable(column).values, self.time_kind(column) or "date"
        if isinstance(values, list) or values.dtype.kind not in "Mm":
            return to_times(
                self._cells(column), kind, self._where(column), self.options, self.notify
            )
        return values

    def numbers(self, column: int) -> FloatArray:
        values, where = self._variable(column).values, self._where(column)
        if isinstance(values, list) or values.dtype.kind != "f":
            return Conversion(where, "cell", self.options, self.notify).numbers(self._cells(column))
        # A float32 stands for the shortest decimal that gives it.
        numbers: FloatArray = (values.astype(str) if values.itemsize < 8 else values).astype(float)
        if np.isinf(numbers).any():
            row = self.row_number(int(np.isinf(numbers).argmax()))
            raise EDAError(f"row {row}{where}: the value is infinite; pass --omit-rows {row}")
        for mark in self.options.missing:
            numbers[numbers == parse(mark, "point")] = np.nan
        return numbers

    def labels(self, column: int) -> Labels:
        variable = self._variable(column)
        if isinstance(variable.values, list) and not variable.meanings or self.time_kind(column):
            return to_labels(self._cells(column), self.name(column), self.options, self.notify)
        codes = (
            variable.values if isinstance(variable.values, list) else self.numbers(column).tolist()
        )
        meaning = {
            code: variable.meanings.get(code) or _as_label(code, variable) for code in set(codes)
        }
        labels = np.empty(len(codes), object)
        labels[:] = [meaning[code] for code in codes]
        return labels

    def categories(self, column: int) -> tuple[Hashable, ...] | None:
        meanings = self._variable(column).meanings
        if not meanings:
            return None
        used = dict.fromkeys(self.labels(column).tolist())
        declared = [label for label in meanings.values() if label in used]
        return tuple(label for label in dict.fromkeys([*declared, *used]) if label is not None)


def _as_label(code: float | str, variable: _Variable) -> Hashable:
    """A code with no label of its own. Among labels that are words it is a word too."""
    if code != code or code == "":
        return None
    label = int(code) if isinstance(code, float) and code.is_integer() else code
    return str(label) if variable.meanings else label


class _ArrowFile(_TypedFile):
    def __init__(self, stream: IO[bytes], kind: str, options: ReadOptions, notify: Notify) -> None:
        self._arrow, self._stream = library("pyarrow", "files", kind.title()), stream
        if kind == "parquet":
            self._parquet = library("pyarrow.parquet", "files", "Parquet").ParquetFile(stream)
            schema, height = self._parquet.schema_arrow, self._parquet.metadata.num_rows
        else:
            table = self._arrow.ipc.open_file(stream)
            schema, height = table.schema, table.count_rows() if hasattr(table, "count_rows") else 0
        self._fields = schema.names
        # pandas stores its row numbers under such a name.
        names = ["" if name.startswith("__index_level_") else name for name in schema.names]
        super().__init__(names, height, kind, options, notify)
        self._numeric = [
            j for j, name in enumerate(names) if name and self._is_number(schema.types[j])
        ]

    def filled_columns(self) -> list[int]:
        return [j for j, name in enumerate(self.names) if name]

    def _is_number(self, kind: object) -> bool:
        types = self._arrow.types
        return bool(types.is_integer(kind) or types.is_floating(kind) or types.is_decimal(kind))

    def _read(self, columns: list[int]) -> list[_Variable]:
        if self._kind == "feather":
            fields = self._arrow.ipc.IpcReadOptions(included_fields=columns)
            arrays = self._arrow.ipc.open_file(self._stream, options=fields).read_all().columns
        else:
            names = [self._fields[j] for j in columns]
            table = self._parquet.read(list(dict.fromkeys(names)), use_threads=False)
            arrays = [table.column(name) for name in names]
        return list(map(self._converted, arrays))

    def _converted(self, array: Any) -> _Variable:
        arrow, kind = self._arrow, array.type
        if arrow.types.is_dictionary(kind):
            levels = array.combine_chunks().dictionary.to_pylist()
            variable = self._converted(array.cast(kind.value_type))
            if isinstance(variable.values, list):
                variable.meanings = {str(level): str(level) for level in levels}
            return variable
        if arrow.types.is_integer(kind):
            with suppress(arrow.ArrowInvalid):  # beyond 2**53 the text is read, which says so
                return _Variable(array.cast(arrow.float64()).to_numpy())
        if arrow.types.is_floating(kind) or (
            arrow.types.is_temporal(kind) and not arrow.types.is_time(kind)
        ):
            if getattr(kind, "tz", None):
                self.notify(f"times of the zone {kind.tz} are given in universal time")
            return _Variable(array.to_numpy())
        return _Variable(["" if value is None else str(value) for value in array.to_pylist()])


class _StatisticsFile(_TypedFile):
    def __init__(self, stream: IO[bytes], kind: str, options: ReadOptions, notify: Notify) -> None:
        readstat = library(
            "pyreadstat", "files", kind.upper().replace("STATA", "Stata").partition(" ")[0]
        )
        self._reader, self._stream = getattr(readstat, _READERS[kind]), stream
        self._encoding = {"encoding": options.encoding} if options.encoding else {}
        first, self._facts = self._load(row_limit=1000)
        stream.seek(0)
        counted = self._reader(stream, metadataonly=True, output_format="dict", **self._encoding)[1]
        super().__init__(list(first), counted.number_rows or 0, kind, options, notify)
        variables = map(self._converted, first.items())
        self._numeric = [j for j, variable in enumerate(variables) if _holds_measurements(variable)]

    def _load(self, **choices: object) -> tuple[dict[str, list[object]], Any]:
        self._stream.seek(0)
        data, facts = self._reader(self._stream, output_format="dict", **self._encoding, **choices)
        return data, facts

    def _read(self, columns: list[int]) -> list[_Variable]:
        names = [self.names[j] for j in columns]
        data, _ = self._load(usecols=names)
        if self._kind == "spss":
            codes = self._load(usecols=names, metadataonly=True, user_missing=True)[
                1
            ].missing_ranges
            for name in codes:
                self.notify(f"the codes that the file declares missing in {name} are read so")
        return [self._converted((name, data[name])) for name in names]

    def _converted(self, item: tuple[str, list[object]]) -> _Variable:
        name, values = item
        labelled = self._facts.variable_value_labels.get(name, {})
        meanings = dict(
            sorted(labelled.items(), key=lambda pair: (isinstance(pair[0], str), pair[0]))
        )
        example = next((value for value in values if value is not None and value == value), 0.0)
        if isinstance(example, str | datetime.time):
            return _Variable(
                ["" if value is None or value != value else str(value) for value in values],
                meanings,
            )
        if isinstance(example, datetime.date):
            unit = "us" if isinstance(example, datetime.datetime) else "D"
            return _Variable(
                np.array([v if v == v else None for v in values], f"datetime64[{unit}]")
            )
        is_single = self._facts.readstat_variable_types[name] == "float"
        return _Variable(np.array(values, np.float32 if is_single else np.float64), meanings)


def _holds_measurements(variable: _Variable) -> bool:
    values = variable.values
    if isinstance(values, list) or values.dtype.kind != "f":
        return False
    return not variable.meanings or not set(values[~np.isnan(values)].tolist()) <= set(
        variable.meanings
    )
