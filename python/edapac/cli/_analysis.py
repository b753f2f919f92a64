"""What the analysis commands share: their frame, and the options that pick the data."""

import argparse
import math
from collections.abc import Callable
from typing import Any

from .. import reexpress
from .._base.errors import EDAError
from .._base.spelling import spelt_as
from .._files import DataFile
from . import _selection
from ._reporting import add_output_options, check_destinations, report
from ._source import add_reading_options, read_file
from ._terminal import Progress, notes_held
from ._two_way import two_way

Analyse = Callable[[DataFile, argparse.Namespace], Any]

TABLE_EXAMPLES = ("wide.csv", "long.csv --rows poison --columns treatment --values time")
_POWER_NAMES = {0: "log10({})", 0.5: "sqrt({})", -0.5: "-1/sqrt({})", -1: "-1/{}"}


class _Once(argparse.Action):
    """Stores an option, and refuses a second use that would silently replace the first."""

    def __call__(self, parser: Any, namespace: Any, values: Any, option_string: Any = None) -> None:
        if getattr(namespace, self.dest) is not None:
            parser.error(f"{option_string} takes one column, and is given twice")
        setattr(namespace, self.dest, values)


class Command:
    """An analysis command under construction. Add its options, then call `finish`."""

    def __init__(self, commands: Any, name: str, summary: str, *examples: str) -> None:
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
            help="CSV, TSV, columns, bare numbers or .xlsx (default: standard input)",
        )
        self._data = self._parser.add_argument_group(
            "data (a column is a name, or a number from 1)"
        )
        self._method = self._parser.add_argument_group("method")
        self._column_options: list[str] = []
        self._flags: dict[str, str] = {}  # by the name of the library's argument
        self._several_columns = self._labels_rows = False

    def column(self, *flags: str, help: str, several: bool = False) -> None:
        """Add an option that names a column of the file, or a list of them if `several`."""
        action: Any = "append" if several else _Once
        added = self._data.add_argument(*flags, action=action, metavar="NAME", help=help)
        self._column_options.append(added.dest)
        if added.dest not in ("x", "y"):  # messages speak of x and y as the variables
            self._flags[added.dest] = flags[0]

    def takes_names(self, help: str) -> None:
        """Add --names, a column that labels the rows of the CSV."""
        self.column("--names", help=help)
        self._labels_rows = True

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
            leading = {}
            if self._labels_rows and arguments.names is not None:
                leading["name"] = file.labels(file.find(arguments.names))
            with spelt_as(self._flags):
                with Progress("computing"):
                    result = analyse(file, arguments)
                return report(result, arguments, leading)

        add_output_options(self._parser, table, kinds)
        add_reading_options(self._parser)
        self._parser.set_defaults(run=run)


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


def given(arguments: argparse.Namespace, *names: str) -> dict[str, Any]:
    """The keywords of a library call: the options that the user gave, and omitting of NaN."""
    values = {name: getattr(arguments, name) for name in names}
    return {name: value for name, value in values.items() if value is not None} | {
        "nan_policy": "omit"
    }


def refuse_unused(arguments: argparse.Namespace, reason: str, *names: str) -> None:
    """Refuse options that would have no effect."""
    for name in names:
        if getattr(arguments, name) is not None:
            raise EDAError(f"--{name.replace('_', '-')} has no effect {reason}")


def reexpressed(values: Any, power: float | None) -> Any:
    """The values at a power of the ladder, under a name that says so."""
    if power is None or power == 1:
        return values
    name = getattr(values, "name", None)
    pattern = _POWER_NAMES.get(power, f"{'-' * (power < 0)}{{}}^{power:.3g}")
    with spelt_as({"start": "constant to the data", "power": "power"}):
        expressed = reexpress(values, power, nan_policy="omit")
    return _selection.named(expressed, name and pattern.format(name))


def batch(file: DataFile, arguments: argparse.Namespace, besides: tuple[int, ...] = ()) -> Any:
    """The batch that the options of `Command.takes_batch` pick."""
    values = _selection.batch(file, arguments.column, besides)
    _selection.report_missing(values)
    return reexpressed(values, arguments.power)


def pairs(file: DataFile, arguments: argparse.Namespace) -> tuple[Any, Any]:
    """The x and y that the options of `Command.takes_pairs` pick."""
    x, y = _selection.pairs(file, arguments.x, arguments.y)
    return reexpressed(x, arguments.x_power), reexpressed(y, arguments.y_power)


def table(file: DataFile, arguments: argparse.Namespace) -> dict[str, Any]:
    """The table that the options of `Command.takes_table` pick, as keywords."""
    found = two_way(file, arguments)
    values = reexpressed(found.values, arguments.power)
    return {"table": values, "rows": found.rows, "columns": found.columns}
