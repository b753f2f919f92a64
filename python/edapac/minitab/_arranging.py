"""NAME, SORT and OUTPUTWIDTH."""

import numpy as np

from .._base.errors import EDAError
from ._limits import MOST_VALUES, require_at_most
from ._results import at_line
from ._statement import Command, Statement
from ._worksheet import Column, Variable


def _name(statement: Statement) -> None:
    arguments = statement.main.arguments
    pairs = [
        (statement.sheet.find(subject), name)
        for subject, name in zip(arguments[::2], arguments[1::2], strict=False)
        if not isinstance(subject, float) and isinstance(name, str)
    ]
    if 2 * len(pairs) != len(arguments):
        raise EDAError("NAME needs a quoted name after each column, as in NAME C1 'X' C2 'Y'")
    statement.sheet.rename(pairs)


def _listed(statement: Statement, name: str) -> list[Variable]:
    """The columns that a subcommand lists."""
    clause = statement.option(name)
    if clause is None:
        return []
    with at_line(clause.line):
        statement.sheet.require_equal_lengths([statement.main.references[0], *clause.references])
    return [statement.sheet.find(reference) for reference in clause.references]


def _sort(statement: Statement) -> None:
    sheet, references = statement.sheet, statement.main.references
    half, odd = divmod(len(references), 2)
    if odd:
        raise EDAError("SORT needs as many columns to store in as to sort, as in SORT C1 INTO C2")
    sources, targets = references[:half], references[half:]
    sheet.require_equal_lengths(sources)
    keys = list(dict.fromkeys(_listed(statement, "BY"))) or [sheet.find(sources[0])]
    falling = _listed(statement, "DESCENDING")
    if (clause := statement.option("DESCENDING")) and not set(falling) <= set(keys):
        raise clause.error("DESCENDING may list only the columns that set the order; add BY")
    order = np.lexsort([sheet.column(k).values * (-1 if k in falling else 1) for k in keys[::-1]])
    require_at_most(order.size * half, MOST_VALUES, "values in the worksheet")
    for source, target in zip(sources, targets, strict=True):
        column = sheet.column(source)
        statement.results.append((target, Column(column.values[order], column.labels)))


def _output_width(statement: Statement) -> None:
    statement.settings.width = statement.main.whole(30, 1000)


COMMANDS = [
    Command("NAME E...E, each with its 'name'", _name),
    Command("SORT C...C into as many columns", _sort, ("BY C...C", "DESCENDING C...C")),
    Command("OUTPUTWIDTH = K", _output_width),
]
