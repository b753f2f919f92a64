"""SET and READ, from the lines that follow them or from a file."""

import os
import re
from dataclasses import replace
from pathlib import Path

import numpy as np

from .._base.errors import EDAError
from .._base.types import FloatArray
from .._files import read
from ._limits import MOST_ROWS, MOST_VALUES, require_at_most
from ._loading import file_columns
from ._patterns import expand
from ._statement import Command, Statement
from ._worksheet import Column, Reference

_LOOKS_LIKE_FILE = re.compile(
    r"[/\\].*\.|^[/~]|\.(?:dat|txt|csv|tsv|prn|xlsx?|ods|gz|bz2|xz|zip|parquet|dta|sav)$",
    re.IGNORECASE,
)


class Entry:
    """The data lines of a SET or a READ, as they come."""

    def __init__(self, statement: Statement) -> None:
        self.statement = statement
        self._parts: list[FloatArray] = []
        self.size = 0

    def add(self, text: str) -> None:
        """Take one line. A line that is refused changes nothing."""
        values = expand(text, self.statement.sheet, MOST_ROWS)
        width = len(self.statement.awaited)
        if self.statement.main.name == "READ" and values.size != width:
            advice = "use SET for a list" if width == 1 else "write * for a missing value"
            raise EDAError(
                f"READ needs one value for each column on every line, but there are {width:,} "
                f"and this line has {values.size:,}; {advice}"
            )
        require_at_most(self.size + values.size, MOST_ROWS * width, "values in these columns")
        require_at_most(self.size + values.size, MOST_VALUES, "values in the worksheet")
        self._parts.append(values)
        self.size += values.size

    def close(self) -> None:
        """Store the columns."""
        targets = self.statement.awaited
        table = np.concatenate([np.empty(0), *self._parts]).reshape(-1, len(targets))
        self.statement.sheet.store(
            [(target, Column(table[:, j].copy())) for j, target in enumerate(targets)]
        )


def _located(statement: Statement, name: str) -> Path | None:
    """Minitab adds the extension DAT to a name that has none."""
    for folder in statement.settings.folders:
        for suffix in ("", ".dat", ".DAT"):
            path = os.path.join(folder, os.path.expanduser(name.replace("\0", "?")) + suffix)
            if os.path.isfile(path):
                return Path(path)
    return None


def _file_and_targets(statement: Statement) -> tuple[str | None, list[Reference]]:
    """Tell the name of a file, which comes first or last, from the names of columns."""
    references = statement.main.references
    if clause := statement.option("FILE"):
        if not isinstance(name := clause.arguments[0], str):
            raise clause.error("FILE needs the name of a file, in quotes")
        return name, references
    sheet, words = statement.sheet, {word.upper() for word in statement.main.words}
    for name, others in ((references[0], references[1:]), (references[-1], references[:-1])):
        if not isinstance(name, str) or sheet.lookup(name):
            continue
        leads = name is references[0]
        is_only_new_name = bool(others) and all(map(sheet.lookup, others))
        if (
            _LOOKS_LIKE_FILE.search(name)
            or (others and (leads or "FROM" in words) and _located(statement, name))
            or (is_only_new_name and (leads or "FROM" in words))
        ):
            return name, others
    return None, references


def _enter(statement: Statement) -> None:
    name, targets = _file_and_targets(statement)
    is_set = statement.main.name == "SET"
    if not targets:
        raise EDAError(
            f"name the columns for the data, as in {statement.main.name} {name!r:.60} C1"
        )
    if is_set and len(targets) > 1:
        raise EDAError("SET fills one column; use READ for several")
    if name is None:
        statement.awaited = targets
        return
    path = _located(statement, name)
    if path is None:
        raise EDAError(f"there is no file {name!r:.200}; if that is a column, NAME it first")
    try:
        options = replace(statement.settings.read_options, several_columns=len(targets) > 1)
        file = read(path, options, statement.notes.append)
        is_list = is_set and (not file.has_header or len(file.filled_columns()) == 1)
        columns = [Column(file.all_numbers())] if is_list else file_columns(file)
    except EDAError as error:
        raise EDAError(f"{name}: {error}") from None
    if len(columns) != len(targets):
        raise EDAError(
            f"{name} has {len(columns)} column{'s' * (len(columns) != 1)}, and "
            f"{statement.main.name} lists {len(targets)}; READ them all"
        )
    statement.results += zip(targets, columns, strict=True)


COMMANDS = [
    Command("SET C...C: one column, after any 'file'", _enter, ("FILE E",)),
    Command("READ C...C, after any 'file'", _enter, ("FILE E",)),
]
