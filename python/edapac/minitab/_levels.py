"""Columns of levels, and the LEVELS subcommand that chooses among them."""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

import numpy as np

from .._base.errors import EDAError
from .._base.types import FloatArray
from .._data import Named, named
from .._text import number
from ._arguments import Clause
from ._results import at_line
from ._statement import Statement
from ._worksheet import Reference

_LARGEST_LEVEL, _MOST_LEVELS = 1000, 100


class Levels(NamedTuple):
    """The label of each row, and the labels to show, in order."""

    labels: Named
    order: list[Hashable]


def levels_of(statement: Statement, references: Sequence[Reference]) -> list[Levels]:
    """Check columns of levels, and apply the statement's LEVELS subcommands to them."""
    sheet = statement.sheet
    variables = [sheet.find(reference) for reference in references]
    choices: list[Clause | None] = [None] * len(variables)
    for clause in statement.subcommands:
        if clause.name != "LEVELS":
            continue
        if not variables:
            raise clause.error("LEVELS needs a column of levels on the command's first line")
        with at_line(clause.line):
            subject = _subject(clause)
            wanted = variables[0] if subject is None else sheet.find(subject)
        places = [j for j, variable in enumerate(variables) if variable == wanted]
        if not places:
            names = " or ".join(map(sheet.shown, variables))
            raise clause.error(f"LEVELS must be for {names}, not for {sheet.shown(wanted)}")
        vacant = [j for j in places if choices[j] is None]
        if not vacant:
            raise clause.error(f"LEVELS is given twice for {sheet.shown(wanted)}")
        choices[vacant[0]] = clause
    return [_levels(statement, *pair) for pair in zip(variables, choices, strict=True)]


def _subject(clause: Clause) -> Reference | None:
    """The column that ends a LEVELS subcommand."""
    last = clause.arguments[-1]
    return None if isinstance(last, float) or clause.sheet.find(last).kind == "K" else last


def _levels(statement: Statement, reference: Reference, choice: Clause | None) -> Levels:
    sheet = statement.sheet
    column, shown, title = sheet.column(reference), sheet.shown(reference), sheet.title(reference)
    present = np.unique(column.values[~np.isnan(column.values)])
    _check(present, shown)
    if not present.size:
        raise EDAError(f"all the levels in {shown} are missing")
    order = present.tolist()
    if choice is not None:
        with at_line(choice.line):
            order = _chosen(choice)
            if not np.isin(order, present).any():
                raise EDAError(f"none of these levels occurs in {shown}")
    if not column.labels:
        return Levels(named(column.values, title), order)
    texts = np.array([None, *column.labels], dtype=object)
    labels = texts[np.nan_to_num(column.values).astype(np.intp)]
    return Levels(
        named(labels, title), [texts[int(k)] if 0 < k < texts.size else int(k) for k in order]
    )


def _chosen(clause: Clause) -> list[float]:
    for word in clause.words:
        if not word[0].isalpha():
            raise EDAError(f"{word!r:.40} is not a level; list each one, or write a range as 1:5")
    count = len(clause.arguments) - (_subject(clause) is not None)
    levels = [clause.number(position) for position in range(count)]
    _check(np.array(levels), "LEVELS")
    for position, level in enumerate(levels):
        if level in levels[:position]:
            raise EDAError(f"LEVELS has {number(level)} twice; give each level once")
    return levels


def _check(levels: FloatArray, source: str) -> None:
    wrong = (np.abs(levels) > _LARGEST_LEVEL) | (levels != np.rint(levels))
    if wrong.any():
        raise EDAError(
            f"levels must be integers from -{_LARGEST_LEVEL} to {_LARGEST_LEVEL}, "
            f"but {source} has {float(levels[wrong][0])!r}".removesuffix(".0")
        )
    if levels.size > _MOST_LEVELS:
        raise EDAError(f"{source} has {levels.size:,} levels, and the limit is {_MOST_LEVELS}")
