"""What the analysis commands share: their frame, and the options that pick the data."""

import argparse
import math
from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np

from .. import _data, reexpress
from .._base.errors import EDAError
from .._base.spelling import spelt_as
from .._base.types import Data
from .._files import DataFile
from .._grouped import Grouped
from .._result import TabularResult
from . import _selection
from ._reporting import add_output_options, check_destinations, report
from ._source import add_reading_options, read_file
from ._terminal import Progress, notes_held
from ._two_way import two_way

Analyse: TypeAlias = Callable[[DataFile, argparse.Namespace], TabularResult]
Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"

TABLE_EXAMPLES = ("wide.csv", "long.csv --rows poison --columns treatment --values time")
_POWER_NAMES = {0: "log10({})", 0.5: "sqrt({})", -0.5: "-1/sqrt({})", -1: "-1/{}"}


class _Once(argparse.Action):
    """Stores an option, and refuses a second use that would silently replace the first."""

    def __call__(
        self,
        parser: argparse.ArgumentParser,
        namespace: argparse.Namespace,
        values: object,
        option_string: str | None = None,
    ) -> None:
        if getattr(namespace, self.dest) is not None:
            parser.error(f"{option_string} takes one column, and is given twice")
        setattr(namespace, self.dest, values)


class Command:
    """An analysis command under construction. Add its options, then call `finish`."""

    def __init__(self, commands: Commands, name: str, summary: str, *examples: str) -> None:
        self._parser = commands.add_parser(
            name,
            help=summary,
            usage="%(prog)s [FILE] [options]",
            description=f"{summary[0].upper()}{summary[1:]}.",
            epilog="examples:\n" + "\n".join(f"  edapac {name} {line}" for line in examples),
        )
        self._parser.add_argument(
            "file",
            nargs="?",
            metavar="FILE",
            help="a data file: text, a workbook, Parquet, Stata, SPSS or SAS "
            "(default: standard input)",
        )
        self._data = self._parser.add_argument_group(
            "data (a column is a name, or a number from 1)"
        )
        self._method = self._parser.add_argument_group("method")
        self._column_options: list[str] = []
        self._flags: dict[str, str] = {}  # by the name of the library's argument
        self._several_columns = self._labels_rows = self._groups = False

    def column(self, *flags: str, help: str, several: bool = False) -> None:
        """Add an option that names a column of the file, or a list of them if `several`."""
        action: str | type[argparse.Action] = "append" if several else _Once
        added = self._data.add_argument(*flags, action=action, metavar="NAME", help=help)
        self._column_options.append(added.dest)
        if added.dest not in ("x", "y"):  # messages speak of x and y as the variables
            self._flags[added.dest] = flags[0]

    def takes_names(self, help: str) -> None:
        """Add --names, a column that labels the rows of the CSV."""
        self.column("--names", help=help)
        self._labels_rows = True

    def takes_groups(self, help: str = "analyse each group apart") -> None:
        """Add --by, which `given` then passes on."""
        self.column("--by", help=f"{help}; repeat it for several factors", several=True)
        self._groups = True

    def takes_frequencies(self) -> None:
        """Add --frequencies, which `given` then passes on."""
        self.column("--frequencies", help="how often each value occurs")
        self._groups = True

    def option(self, *flags: str, **details: Any) -> None:
        """Add an option of the method. Its default is None, which leaves the library's."""
        added = self._method.add_argument(*flags, default=None, **details)
        self._flags[added.dest] = flags[0]

    def takes_batch(self, *, several: bool = False) -> None:
        """Add the options that `batch` reads."""
        more = "may be repeated" if several else "not needed if only one column has numbers"
        self.column("--column", help=f"the values; {more}", several=several)
        self._power("--power", "the values")

    def takes_pairs(self) -> None:
        """Add the options that `pairs` reads."""
        self._several_columns = True
        self.column("--x", help="the horizontal variable")
        self.column("--y", help="the vertical variable")
        self._power("--x-power", "x")
        self._power("--y-power", "y")

    def takes_table(self) -> None:
        """Add the options that `table` reads."""
        self._several_columns = True
        self.column("--rows", help="the row labels (default: the first column)")
        self.column("--columns", help="in a long table, the column labels")
        self.column("--values", "--column", help="in a long table, the values")
        add = self._data.add_argument
        add("--wide", action="store_true", help="each row of the file is a row of the table")
        add("--no-row-labels", action="store_true", help="a wide table's first column is data")
        add(
            "--omit-column",
            action="append",
            default=[],
            metavar="NAME",
            help="a column that is no part of the table; may be repeated",
        )
        self._power("--power", "the values")

    def _power(self, flag: str, what: str) -> None:
        self._data.add_argument(
            flag, type=number, metavar="P", help=f"re-express {what} first; 0 is the logarithm"
        )

    def finish(self, analyse: Analyse, table: str, kinds: tuple[str, ...] = ()) -> None:
        """Add the common options. `table` describes the CSV, and `kinds` are the pictures."""

        def run(arguments: argparse.Namespace) -> int:
            with notes_held():
                text = work(arguments)
            print(text)
            return 0

        def work(arguments: argparse.Namespace) -> str:
            check_destinations(arguments)
            chosen = [getattr(arguments, option) for option in self._column_options]
            wanted = [name for c in chosen for name in (c if isinstance(c, list) else [c])]
            file = read_file(arguments, wanted, self._several_columns)
            arguments.grouping = _grouping(file, arguments) if self._groups else {}
            with spelt_as(self._flags):
                with Progress("computing"):
                    result = analyse(file, arguments)
                leading = {}
                if self._labels_rows and arguments.names is not None:
                    leading["name"] = _row_names(file, arguments, result)
                return report(result, arguments, leading)

        add_output_options(self._parser, table, kinds)
        add_reading_options(self._parser)
        self._parser.set_defaults(run=run)


def _grouping(file: DataFile, arguments: argparse.Namespace) -> dict[str, Data]:
    """The library's ``by=`` and ``frequencies=``, for those of the options that were given."""
    found: dict[str, Data] = {}
    if names := getattr(arguments, "by", None):
        factors = [_selection.labels(file, j) for j in dict.fromkeys(map(file.find, names))]
        found["by"] = factors if factors[1:] else factors[0]
    if (name := getattr(arguments, "frequencies", None)) is not None:
        found["frequencies"] = file.numbers(file.find(name))
    return found


def _grouping_names(arguments: argparse.Namespace) -> list[str]:
    by = arguments.by if "by" in arguments.grouping else []
    return [*by, *([arguments.frequencies] if "frequencies" in arguments.grouping else [])]


def grouping_columns(file: DataFile, arguments: argparse.Namespace) -> tuple[int, ...]:
    """The columns of --by and --frequencies, which are not the values."""
    return tuple(map(file.find, _grouping_names(arguments)))


def _grouping_values(arguments: argparse.Namespace) -> list[Data]:
    found = arguments.grouping.values()
    return [column for one in found for column in (one if isinstance(one, list) else [one])]


def _row_names(file: DataFile, arguments: argparse.Namespace, result: TabularResult) -> list[Data]:
    """The column of --names, in the order of the result's rows."""
    names = list(file.labels(file.find(arguments.names)))
    if not isinstance(result, Grouped):
        return names
    rows = _data.batch(np.arange(len(names)), by=arguments.grouping["by"], nan_policy="omit")
    members = dict(zip(rows.labels, np.split(rows.values, rows.ends[:-1]), strict=True))
    return [names[int(row)] for label in result for row in members[label]]


def number(text: str) -> float:
    """An option that is one finite number, or a fraction such as 1/3."""
    top, _, bottom = text.replace("\N{MINUS SIGN}", "-").partition("/")
    try:
        value = float(top) / float(bottom or 1)
    except (ValueError, ZeroDivisionError):
        value = math.nan
    if not math.isfinite(value):
        raise argparse.ArgumentTypeError(f"{text!r} is not a number")
    return value


def number_list(text: str) -> list[float]:
    """An option that is numbers between commas."""
    return [number(part) for part in text.split(",")]


def given(arguments: argparse.Namespace, *names: str) -> dict[str, Data]:
    """The keywords of a library call: the options given, any grouping, and omitting of NaN."""
    values = {name: getattr(arguments, name) for name in names}
    options = {name: value for name, value in values.items() if value is not None}
    return {**options, **arguments.grouping, "nan_policy": "omit"}


def refuse_unused(arguments: argparse.Namespace, reason: str, *names: str) -> None:
    """Refuse options that would have no effect."""
    for name in names:
        if getattr(arguments, name) is not None:
            raise EDAError(f"--{name.replace('_', '-')} has no effect {reason}")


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
    return _selection.named(expressed, name and pattern.format(name))


def batch(file: DataFile, arguments: argparse.Namespace, besides: tuple[int, ...] = ()) -> Data:
    """The batch that the options of `Command.takes_batch` pick."""
    values = _selection.batch(file, arguments.column, besides + grouping_columns(file, arguments))
    _selection.report_missing(values, *_grouping_values(arguments))
    return reexpressed(values, arguments.power)


def _report_ungrouped(arguments: argparse.Namespace) -> None:
    if arguments.grouping:
        _selection.report_missing(*_grouping_values(arguments))


def pairs(file: DataFile, arguments: argparse.Namespace) -> tuple[Data, Data]:
    """The x and y that the options of `Command.takes_pairs` pick."""
    x, y = _selection.pairs(file, arguments.x, arguments.y, grouping_columns(file, arguments))
    _report_ungrouped(arguments)
    return reexpressed(x, arguments.x_power), reexpressed(y, arguments.y_power)


def table(file: DataFile, arguments: argparse.Namespace) -> dict[str, Data]:
    """The table that the options of `Command.takes_table` pick, as keywords."""
    arguments.omit_column = [*arguments.omit_column, *_grouping_names(arguments)]
    found = two_way(file, arguments)
    _report_ungrouped(arguments)
    values = reexpressed(found.values, arguments.power)
    return {"table": values, "rows": found.rows, "columns": found.columns}
