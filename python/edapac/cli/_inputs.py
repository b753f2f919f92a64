"""From a file and a command's options to the arguments of a library call."""

from argparse import Namespace
from collections.abc import Hashable

import numpy as np

from .. import _data, reexpress
from .._base.errors import EDAError
from .._base.spelling import spelt_as
from .._base.types import Data
from .._files import DataFile
from .._grouped import Grouped
from .._result import TabularResult
from . import _selection
from ._two_way import two_way

_POWER_NAMES = {0: "log10({})", 0.5: "sqrt({})", -0.5: "-1/sqrt({})", -1: "-1/{}"}


class Inputs:
    """What an analysis is given: a `file`, and the parsed `arguments` that pick its data."""

    def __init__(self, file: DataFile, arguments: Namespace) -> None:
        self.file, self.arguments = file, arguments
        names = getattr(arguments, "by", None) or ()
        self._grouping_columns = list(dict.fromkeys(map(file.find, names)))
        factors = [_selection.labels(file, j) for j in self._grouping_columns]
        self._grouping_values: list[Data] = list(factors)
        self.grouping: dict[str, Data] = {}
        """The library's ``by=`` and ``frequencies=``, for those of the options that were given."""
        if factors:
            self.grouping["by"] = factors if factors[1:] else factors[0]
        if getattr(arguments, "frequencies", None) is not None:
            column = file.find(arguments.frequencies)
            self.grouping["frequencies"] = file.numbers(column)
            self._grouping_columns.append(column)
            self._grouping_values.append(self.grouping["frequencies"])

    def options(self, *names: str) -> dict[str, Data]:
        """Keywords: those of the options that were given, any grouping, and omitting of NaN."""
        return {**given(self.arguments, *names), **self.grouping, "nan_policy": "omit"}

    def refuse_unused(self, reason: str, *names: str) -> None:
        """Refuse options that would have no effect."""
        for name in given(self.arguments, *names):
            raise EDAError(f"--{name.replace('_', '-')} has no effect {reason}")

    def batch(self, *besides: int) -> Data:
        """The batch that the options of `Command.takes_batch` pick. It is none of `besides`."""
        wanted = next(iter(listed(self.arguments.column)), None)
        values = _selection.batch(self.file, wanted, (*besides, *self._grouping_columns))
        _selection.report_missing(values, *self._grouping_values)
        return reexpressed(values, self.arguments.power)

    def pairs(self) -> tuple[Data, Data]:
        """The x and y that the options of `Command.takes_pairs` pick."""
        arguments = self.arguments
        x, y = _selection.pairs(self.file, arguments.x, arguments.y, self._grouping_columns)
        _selection.report_missing(*self._grouping_values)
        return reexpressed(x, arguments.x_power), reexpressed(y, arguments.y_power)

    def table(self) -> dict[str, Data]:
        """The table that the options of `Command.takes_table` pick, as keywords."""
        values, rows, columns = two_way(self.file, self.arguments, self._grouping_columns)
        _selection.report_missing(*self._grouping_values)
        values = reexpressed(values, self.arguments.power)
        return {"table": values, "rows": rows, "columns": columns}

    def row_names(self, result: TabularResult) -> list[Hashable]:
        """The column of --names, in the order of the result's rows."""
        names = list(self.file.labels(self.file.find(self.arguments.names)))
        if not isinstance(result, Grouped):
            return names
        rows = _data.batch(np.arange(len(names)), by=self.grouping["by"], nan_policy="omit")
        members = dict(zip(rows.labels, np.split(rows.values, rows.ends[:-1]), strict=True))
        return [names[int(row)] for label in result for row in members[label]]


def given(arguments: Namespace, *names: str) -> dict[str, Data]:
    """Those of the named options that were given."""
    return {name: value for name in names if (value := getattr(arguments, name)) is not None}


def listed(option: str | list[str] | None) -> list[str]:
    """The names in an option that may be repeated, or may be left out."""
    return [option] if isinstance(option, str) else option or []


def reexpressed(values: Data, power: float | None) -> Data:
    """The values at a power of the ladder, under a name that says so."""
    if power is None or power == 1:
        return values
    name = getattr(values, "name", None)
    if values.dtype.kind == "M":
        raise EDAError("dates have no true zero from which to take powers; leave out --x-power")
    pattern = _POWER_NAMES.get(power, f"{'-' * (power < 0)}{{}}^{power:.3g}")
    with spelt_as({"start": "constant to the data", "power": "power"}):
        expressed = reexpress(values, power, nan_policy="omit")
    return _data.named(expressed, name and pattern.format(name))
