"""``edapac coded-table``."""

import edapac as eda

from ..._result import TabularResult
from .._analysis import TABLE_EXAMPLES, Command, Commands
from .._inputs import Inputs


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


def _coded_table(inputs: Inputs) -> TabularResult:
    return eda.coded_table(**inputs.table(), **inputs.options("choose"))
