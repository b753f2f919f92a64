"""``edapac coded-table``."""

from argparse import Namespace

import edapac as eda

from ..._files import DataFile
from ..._result import TabularResult
from .._analysis import TABLE_EXAMPLES, Command, Commands, given, table


def add_commands(commands: Commands) -> None:
    coded = Command(
        commands, "coded-table", "two-way table with a symbol for each cell", *TABLE_EXAMPLES
    )
    coded.takes_table()
    coded.option(
        "--choose",
        choices=("extreme", "maximum", "minimum"),
        help="which of a cell's values to code (default: extreme)",
    )
    coded.finish(_coded_table, "each cell's value and code")


def _coded_table(file: DataFile, arguments: Namespace) -> TabularResult:
    return eda.coded_table(**table(file, arguments), **given(arguments, "choose"))
