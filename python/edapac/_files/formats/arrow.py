"""Parquet and Feather files, read by PyArrow."""

from contextlib import suppress
from typing import IO

import pyarrow as pa
from pyarrow import compute, parquet, types

from ..settings import Request
from .typed_file import TypedFile, Variable, as_text


class ArrowFile(TypedFile):
    """A file of the `kind` Parquet or Feather."""

    def __init__(self, stream: IO[bytes], kind: str, request: Request) -> None:
        self._stream = stream
        if kind == "Parquet":
            file = parquet.ParquetFile(stream)
            self._schema, height = file.schema_arrow, file.metadata.num_rows
        else:
            file = pa.ipc.open_file(stream, options=_only([0]))
            height = sum(len(file.get_batch(i)) for i in range(file.num_record_batches))
            self._schema = pa.ipc.open_file(stream).schema
        # pandas stores its row numbers under such a name.
        names = ["" if name.startswith("__index_level_") else name for name in self._schema.names]
        super().__init__(names, height, kind, request)

    def filled_columns(self) -> list[int]:
        return [j for j, name in enumerate(self.names) if name]

    def numeric_columns(self) -> list[int]:
        tests, kinds = (types.is_integer, types.is_floating, types.is_decimal), self._schema.types
        return [j for j in self.filled_columns() if any(test(kinds[j]) for test in tests)]

    def _read(self, columns: list[int]) -> list[Variable]:
        names = [self._schema.names[j] for j in columns]
        if self._kind == "Parquet":
            table = parquet.ParquetFile(self._stream).read(names, use_threads=False)
        else:
            table = pa.ipc.open_file(self._stream, options=_only(columns)).read_all()
        table.validate(full=True)
        return [self._converted(table.column(name)) for name in names]

    def _converted(self, array: pa.ChunkedArray) -> Variable:
        kind = array.type
        if types.is_dictionary(kind):
            variable = self._converted(array.cast(kind.value_type))
            if variable.values.dtype == object:
                levels = as_text(array.combine_chunks().dictionary.to_pylist())
                variable.meanings = {level: level for level in levels}
            return variable
        if types.is_integer(kind):
            with suppress(pa.ArrowInvalid):  # beyond 2**53 they are read as text, with a note
                return Variable(array.cast(pa.float64()).to_numpy())
        if types.is_timestamp(kind) and kind.tz:
            local = compute.local_timestamp(array)
            if local.equals(compute.floor_temporal(local, unit="day")):  # these are dates
                return Variable(local.to_numpy())
            self.request.notify(f"times of the zone {kind.tz} are given in universal time")
        if types.is_floating(kind) or (types.is_temporal(kind) and not types.is_time(kind)):
            return Variable(array.to_numpy())
        return Variable(as_text(array.to_pylist()))


def _only(columns: list[int]) -> pa.ipc.IpcReadOptions:
    return pa.ipc.IpcReadOptions(included_fields=columns, use_threads=False)
