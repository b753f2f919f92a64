"""The arguments of a command or subcommand, picked out of its free text."""

import math
import re
from dataclasses import dataclass, field
from functools import cache
from typing import TypeAlias

from .._base.errors import EDAError
from .._base.options import whole
from ._lexicon import APOSTROPHE, NUMBER, QUOTED, VARIABLE, variable_of
from ._limits import MOST_ARGUMENTS, require_at_most
from ._patterns import expand
from ._results import ScriptError, at_line
from ._worksheet import Reference, Variable, Worksheet

Argument: TypeAlias = Reference | float

_TOKEN = re.compile(
    rf"{APOSTROPHE}|(?P<name>{QUOTED})"
    rf"|(?P<variable>{VARIABLE})(?!\.[0-9])"
    rf"|(?P<numbers>{NUMBER}(?::{NUMBER}(?:/{NUMBER})?+)?+(?![\w.:/-])|\*)"
    r"|(?P<word>\w++(?:(?:[.:/]|-)(?![CcKk][0-9])\w++)*+|\.\.\.)"
    r"|(?P<dash>-)"
)
_SLIP = re.compile(r"(?:C?K|C)[0-9].*|[0-9][0-9.:/-]*", re.IGNORECASE)
_USAGE_PART = re.compile(r"\b[CKE](?:\.\.\.[CKE])?\b|[][]")
_ACCEPTS = {"C": "[CU]", "K": "[KNU]", "E": "[CKU]"}
_KIND_NAMES = {"C": "column", "K": "constant", "N": "number", "U": "new name"}


@dataclass
class Clause:
    """A command or a subcommand. Its errors carry its own line number.

    `usage` begins with the full name. In the rest of it C is a column, K a number or a constant,
    E a column or a constant, C...C one or more, and brackets enclose what may be left out.
    """

    usage: str
    text: str
    line: int
    sheet: Worksheet
    arguments: list[Argument] = field(default_factory=list)
    words: list[str] = field(default_factory=list)

    @property
    def name(self) -> str:
        """The full name, in capitals."""
        return self.usage.split()[0]

    @property
    def references(self) -> list[Reference]:
        """The arguments that are not numbers."""
        return [argument for argument in self.arguments if not isinstance(argument, float)]

    def error(self, cause: str) -> ScriptError:
        """An error on this clause's line."""
        return ScriptError(self.line, cause)

    def scan(self) -> None:
        """Find the words, and check the arguments. A dash before a word or a column is no sign."""
        after_dash = after_reference = False
        for token in _TOKEN.finditer(self.text):
            kind, text = token.lastgroup, token[0]
            if kind == "dash":
                after_dash = True
                continue
            is_reference = kind in ("name", "variable") and text[1:-1] != "*"
            is_range = after_dash and after_reference and is_reference
            if kind == "word":
                if _SLIP.fullmatch(text):
                    raise EDAError(f"{text!r:.40} is not a number, a column or a constant")
                self.words.append(text)
            elif is_reference:
                reference = text[1:-1] if kind == "name" else variable_of(text)
                self.arguments += self._range_to(reference) if is_range else [reference]
            elif kind:
                self.arguments += expand(text, self.sheet, MOST_ARGUMENTS).tolist()
            is_dashed = after_dash and not is_range and kind not in ("word", None)
            if is_dashed and self._kind(self.arguments[-1]) in "KN":
                raise EDAError(f"the dash before {text:.40} is neither a sign nor part of a range")
            require_at_most(len(self.arguments), MOST_ARGUMENTS, "arguments on a line")
            after_dash, after_reference = False, is_reference
        self._check()

    def _range_to(self, end: Reference) -> list[Variable]:
        """The variables after the last argument, as far as `end`."""
        start = next(a for a in reversed(self.arguments) if not isinstance(a, float))
        first, last = self.sheet.find(start), self.sheet.find(end)
        if first.kind != last.kind or first.number > last.number:
            raise EDAError(f"the range {first}-{last} must run upwards, as C1-C5 and K1-K5 do")
        return [Variable(last.kind, n + 1) for n in range(first.number, last.number)]

    def _check(self) -> None:
        """Refuse arguments that do not fit the usage."""
        kinds = "".join(map(self._kind, self.arguments))
        if _signature(self.usage).fullmatch(kinds):
            return
        runs = [(len(run[0]), _KIND_NAMES[run[0][0]]) for run in re.finditer("C+|K+|N+|U+", kinds)]
        found = ", then ".join(f"{n} {noun}{'s' * (n > 1)}" for n, noun in runs[:6])
        bare = next(filter(self.sheet.lookup, self.words), None)
        advice = "" if bare is None else f"; a name needs quotes, as in {bare!r}"
        raise EDAError(
            f"{self.name} got {found or 'no arguments'}; its form is {self.usage}{advice}"
        )

    def _kind(self, argument: Argument) -> str:
        if isinstance(argument, float):
            return "N"
        variable = self.sheet.lookup(argument)
        return "U" if variable is None else variable.kind

    def number(self, position: int = 0) -> float:
        """An argument that is a number or a constant, and is not missing."""
        argument = self.arguments[position]
        with at_line(self.line):
            value = argument if isinstance(argument, float) else self.sheet.constant(argument)
        if math.isnan(value):
            raise self.error(f"{self.name} cannot use a missing value")
        return value

    def whole(self, low: int, high: int) -> int:
        """The only argument, which is a whole number from `low` to `high`."""
        value = self.number()
        with at_line(self.line):
            return whole(value if abs(value) < 1e15 else f"{value:g}", self.name, low, high)

    def targets(self) -> list[Reference]:
        """The arguments, in all of which results are to be stored."""
        if len(self.references) < len(self.arguments):
            raise self.error(f"{self.name} stores results, so it needs constants such as K1")
        return self.references


@cache
def _signature(usage: str) -> re.Pattern[str]:
    parts = (
        {"[": "(?:", "]": ")?"}.get(part) or _ACCEPTS[part[0]] + "+" * (len(part) > 1)
        for part in _USAGE_PART.findall(usage)
    )
    return re.compile("".join(parts))
