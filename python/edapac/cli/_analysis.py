"""What the analysis commands share: their options, and the steps from a file to a result."""

import argparse
import math
from collections.abc import Callable
from functools import partial
from typing import Any, TypeAlias

from .._base.spelling import spelt_as
from .._result import TabularResult
from ._inputs import Inputs, listed
from ._reading import add_reading_options, read_file
from ._reporting import add_output_options, check_destinations, report
from ._terminal import notes_held, progress

Analyse: TypeAlias = Callable[[Inputs], TabularResult]
Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"

TABLE_EXAMPLES = ("wide.csv", "long.csv --rows poison --columns treatment --values time")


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
        self._several_columns = self._labels_rows = False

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
        """Add --by, which `Inputs.options` then passes on."""
        self.column("--by", help=f"{help}; repeat it for several factors", several=True)

    def takes_frequencies(self) -> None:
        """Add --frequencies, which `Inputs.options` then passes on."""
        self.column("--frequencies", help="how often each value occurs")

    def option(self, *flags: str, **details: Any) -> None:
        """Add an option of the method. Its default is None, which leaves the library's."""
        added = self._method.add_argument(*flags, default=None, **details)
        self._flags[added.dest] = flags[0]

    def takes_batch(self, *, several: bool = False) -> None:
        """Add the options that `Inputs.batch` reads."""
        more = "may be repeated" if several else "not needed if only one column has numbers"
        self.column("--column", help=f"the values; {more}", several=several)
        self._power("--power", "the values")

    def takes_pairs(self) -> None:
        """Add the options that `Inputs.pairs` reads."""
        self._several_columns = True
        self.column("--x", help="the horizontal variable")
        self.column("--y", help="the vertical variable")
        self._power("--x-power", "x")
        self._power("--y-power", "y")

    def takes_table(self) -> None:
        """Add the options that `Inputs.table` reads."""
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
        add_output_options(self._parser, table, kinds)
        add_reading_options(self._parser)
        self._parser.set_defaults(run=partial(self._run, analyse))

    def _run(self, analyse: Analyse, arguments: argparse.Namespace) -> int:
        with notes_held():
            check_destinations(arguments)
            chosen = (listed(getattr(arguments, option)) for option in self._column_options)
            wanted = [name for names in chosen for name in names]
            inputs = Inputs(read_file(arguments, wanted, self._several_columns), arguments)
            with spelt_as(self._flags):
                with progress("computing"):
                    result = analyse(inputs)
                has_names = self._labels_rows and arguments.names is not None
                leading = {"name": inputs.row_names(result)} if has_names else {}
                text = report(result, arguments, leading)
        print(text)
        return 0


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
