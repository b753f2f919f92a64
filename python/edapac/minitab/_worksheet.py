"""The worksheet: numbered columns and constants, and their names."""

import difflib
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias
from unicodedata import normalize

import numpy as np

from .._base.errors import EDAError
from .._base.types import FloatArray
from .._text import label
from ._limits import MOST_ROWS, MOST_VALUES, MOST_VARIABLES, require_at_most

_SPELLING = re.compile(r"([CK])([0-9]{1,9})", re.IGNORECASE | re.ASCII)


class Variable(NamedTuple):
    """A column, of kind C, or a constant, of kind K."""

    kind: str
    number: int

    def __str__(self) -> str:
        return f"{self.kind}{self.number}"


Reference: TypeAlias = Variable | str
"""A variable, or its name."""


@dataclass(frozen=True)
class Column:
    """Finite values and NaN, never written to. In a column of text, 1 stands for `labels[0]`."""

    values: FloatArray
    labels: tuple[str, ...] = ()


def spelt_variable(text: str) -> Variable | None:
    """The variable that text such as ``C12`` stands for, if there is such a variable."""
    found = _SPELLING.fullmatch(text)
    if found is None or not 1 <= int(found[2]) <= MOST_VARIABLES:
        return None
    return Variable(found[1].upper(), int(found[2]))


def name_key(name: str) -> str:
    """A name without its letter case and its choice of blanks."""
    return " ".join(normalize("NFC", name).casefold().split())


class Worksheet:
    """A change is made whole or not at all."""

    def __init__(self) -> None:
        self.columns: dict[Variable, Column] = {}
        self.constants: dict[Variable, float] = {}
        self._names: dict[Variable, str] = {}
        self._owners: dict[str, Variable] = {}
        self._size = 0

    def title(self, reference: Reference) -> str:
        """The variable's name, or else its number."""
        variable = self.find(reference)
        return self._names.get(variable, str(variable))

    def shown(self, reference: Reference) -> str:
        """A variable as a message refers to it."""
        variable = self.find(reference)
        return f"{self._names[variable]!r:.60}" if variable in self._names else str(variable)

    def lookup(self, reference: Reference) -> Variable | None:
        """The variable referred to, or None for a name that is not in use."""
        return self._owners.get(name_key(reference)) if isinstance(reference, str) else reference

    def find(self, reference: Reference) -> Variable:
        """The variable referred to, which must exist."""
        variable = self.lookup(reference)
        if variable is not None:
            return variable
        close = difflib.get_close_matches(name_key(str(reference))[:100], self._owners)
        names = [self._names[self._owners[key]] for key in close or list(self._owners)[:12]]
        advice = f"try {', '.join(map(repr, names))}" if names else "give names with NAME"
        raise EDAError(f"no column is named {reference!r:.60}; {advice}")

    def column(self, reference: Reference) -> Column:
        """A column that holds data."""
        variable = self.find(reference)
        if variable.kind != "C":
            raise EDAError(f"{self.shown(variable)} is a constant, and a column is needed")
        if variable not in self.columns:
            raise EDAError(f"{self.shown(variable)} is empty; fill it with SET, READ or LET")
        return self.columns[variable]

    def numbers(self, reference: Reference) -> FloatArray:
        """The values of a column of numbers."""
        column = self.column(reference)
        if column.labels:
            raise EDAError(
                f"{self.shown(reference)} holds text, such as {column.labels[0]!r:.40}, "
                "so it can only be used as levels"
            )
        return column.values

    def constant(self, reference: Reference) -> float:
        """A constant that has been set."""
        variable = self.find(reference)
        if variable not in self.constants:
            raise EDAError(f"{self.shown(variable)} has no value; give it one with LET")
        return self.constants[variable]

    def require_equal_lengths(self, references: Sequence[Reference]) -> None:
        """Refuse columns whose rows do not match."""
        first, *others = references
        rows = self.column(first).values.size
        for other in others:
            if (other_rows := self.column(other).values.size) != rows:
                raise EDAError(
                    f"the columns must have the same length, but {self.shown(first)} has "
                    f"{rows:,} and {self.shown(other)} has {other_rows:,}"
                )

    def rename(self, pairs: Sequence[tuple[Variable, str]]) -> None:
        """Name variables. Those in `pairs` may exchange their names."""
        given = dict(pairs)
        claimed: dict[str, Variable] = {}
        for variable, name in given.items():
            key = name_key(name)
            if not key:
                raise EDAError("a name cannot be blank")
            spelt = spelt_variable(key)
            if spelt and spelt.kind == variable.kind and spelt != variable:
                raise EDAError(f"{name!r} would be mistaken for {spelt}; choose another name")
            owner = self._owners.get(key)
            owner = claimed.get(key, None if owner in given else owner)
            if owner is not None:
                raise EDAError(f"{name!r:.60} is already the name of {owner}; choose another")
            claimed[key] = variable
        for variable in given.keys() & self._names.keys():
            del self._owners[name_key(self._names[variable])]
        self._names |= {variable: name.strip() for variable, name in given.items()}
        self._owners |= claimed

    def store(self, items: Sequence[tuple[Reference, Column | float]]) -> None:
        """Store results. A new name gets a column, or a constant, beyond all those in use."""
        variables, new_names = self._places(items)
        size = self._size
        for variable, (_, value) in zip(variables, items, strict=True):
            if isinstance(value, Column) != (variable.kind == "C"):
                needed = "column" if isinstance(value, Column) else "constant"
                raise EDAError(f"this result must be stored in a {needed}, not in {variable}")
            if np.isinf(value.values if isinstance(value, Column) else value).any():
                raise EDAError(f"a value for {variable} is too large for a 64-bit float")
            if isinstance(value, Column):
                require_at_most(value.values.size, MOST_ROWS, "rows in a column")
                old = self.columns.get(variable)
                size += value.values.size - (old.values.size if old else 0)
        require_at_most(size, MOST_VALUES, "values in the worksheet", "reuse some columns")
        self.rename(new_names)
        self._size = size
        for variable, (_, value) in zip(variables, items, strict=True):
            if not isinstance(value, Column):
                self.constants[variable] = value
            elif value.values.size:
                self.columns[variable] = value
            else:
                self.columns.pop(variable, None)

    def _places(
        self, items: Sequence[tuple[Reference, Column | float]]
    ) -> tuple[list[Variable], list[tuple[Variable, str]]]:
        known = [self.lookup(reference) for reference, _ in items]
        highest = {"C": 0, "K": 0}
        if None in known:
            for kind, number in (
                *self.columns,
                *self.constants,
                *self._names,
                *filter(None, known),
            ):
                highest[kind] = max(highest[kind], number)
        places: dict[Variable, None] = {}
        new_names = []
        for variable, (reference, value) in zip(known, items, strict=True):
            if variable is None:
                kind = "C" if isinstance(value, Column) else "K"
                highest[kind] += 1
                variable = Variable(kind, highest[kind])
                if variable.number > MOST_VARIABLES:
                    raise EDAError(
                        f"{kind}{MOST_VARIABLES} is the last, so there is no place for the new "
                        f"name {reference!r:.60}; give it one with NAME"
                    )
                new_names.append((variable, str(reference)))
            if variable in places:
                raise EDAError(f"{label(self.title(variable))} would get two results; use another")
            places[variable] = None
        return list(places), new_names
