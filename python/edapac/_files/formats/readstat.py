"""Stata, SPSS and SAS files, read by pyreadstat."""

import datetime
from functools import partial
from typing import IO, Any

import numpy as np
import pyreadstat

from ..refusals import refusing_damage
from ..settings import Request
from .typed_file import TypedFile, Variable, as_text

_READERS = {
    "Stata": "read_dta",
    "SPSS": "read_sav",
    "SAS": "read_sas7bdat",
    "SAS transport": "read_xport",
}
_SAMPLE_ROWS = 1000


class ReadStatFile(TypedFile):
    """A file of one of the kinds that `_READERS` names. Its missing-value codes give NaN."""

    def __init__(self, stream: IO[bytes], kind: str, request: Request) -> None:
        reader = getattr(pyreadstat, _READERS[kind])
        self._stream = stream
        self._reader = partial(reader, stream, output_format="dict", encoding=request.encoding)
        _, self._facts = self._load(
            metadataonly=True, **{"user_missing": True} if kind == "SPSS" else {}
        )
        names, height = self._facts.column_names, self._facts.number_rows or 0
        super().__init__(names, height, kind, request)

    def _load(self, **choices: object) -> tuple[dict[str, list[object]], Any]:
        self._stream.seek(0)
        data, facts = self._reader(**choices)
        return data, facts

    def numeric_columns(self) -> list[int]:
        """Codes whose every value has a label are categories, and are not among these."""
        with refusing_damage(f"{self._kind} file"):
            sample, _ = self._load(row_limit=_SAMPLE_ROWS)
        variables = [self._converted(name, sample[name]) for name in self.names]
        return [j for j, variable in enumerate(variables) if _holds_measurements(variable)]

    def _read(self, columns: list[int]) -> list[Variable]:
        names = [self.names[j] for j in columns]
        data, _ = self._load(usecols=names)
        for name in filter(self._facts.missing_ranges.get, names):
            self.request.notify(
                f"the codes that the file declares missing in {name} are read as missing"
            )
        return [self._converted(name, data[name]) for name in names]

    def _converted(self, name: str, values: list[object]) -> Variable:
        labels = self._facts.variable_value_labels.get(name, {})
        in_order = sorted(labels, key=lambda code: (isinstance(code, str), code))
        meanings = {code: labels[code] for code in in_order}
        example = next((value for value in values if value is not None and value == value), 0.0)
        if isinstance(example, str | datetime.time):
            return Variable(as_text(values), meanings)
        if isinstance(example, datetime.date):
            unit = "us" if isinstance(example, datetime.datetime) else "D"
            return Variable(np.array(as_text(values), f"datetime64[{unit}]"))
        is_single = self._facts.readstat_variable_types[name] == "float"
        return Variable(np.array(values, np.float32 if is_single else np.float64), meanings)


def _holds_measurements(variable: Variable) -> bool:
    if variable.values.dtype.kind != "f":
        return False
    used = set(variable.values[~np.isnan(variable.values)].tolist())
    return not variable.meanings or not used <= set(variable.meanings)
