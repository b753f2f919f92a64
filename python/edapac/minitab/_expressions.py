"""The parser of LET. It gives steps in postfix order, which `_let` carries out on a stack."""

import math
import re
from typing import Any, NamedTuple

from .._base.errors import EDAError
from ._functions import function_named
from ._lexicon import QUOTED, UNSIGNED, VARIABLE, number_of, variable_of
from ._limits import MOST_ARGUMENTS, MOST_DEPTH, require_at_most
from ._worksheet import Reference, Worksheet

_TOKEN = re.compile(
    rf"(?P<number>{UNSIGNED})|(?P<variable>{VARIABLE})|(?P<name>{QUOTED})|(?P<word>\w++)"
    r"|(?P<sign>\*\*|[<>~=]=|<>|\S)"
)
_SPELLINGS = {
    "^": "**",
    "=": "EQ",
    "==": "EQ",
    "~=": "NE",
    "<>": "NE",
    "<": "LT",
    "<=": "LE",
    ">": "GT",
    ">=": "GE",
    "&": "AND",
    "|": "OR",
    "~": "NOT",
}
_INFIX_RANKS = (
    {"OR": 1, "AND": 2}
    | dict.fromkeys(("EQ", "NE", "LT", "LE", "GT", "GE"), 4)
    | {"+": 5, "-": 5, "*": 6, "/": 6, "**": 8}
)
_PREFIX_RANKS = {"NOT": 3, "+": 7, "-": 7}


class Step(NamedTuple):
    """`action` is number, variable, subscript, prefix, infix or function."""

    action: str
    subject: Any


class Assignment(NamedTuple):
    """``target(row) = value``. The row has no steps if there is no subscript."""

    target: Reference
    row: list[Step]
    value: list[Step]


class _Token(NamedTuple):
    kind: str | None
    text: str

    @property
    def operator(self) -> str:
        return _SPELLINGS.get(self.text, self.text.upper())


_END = _Token("end", "")


def parse(text: str, sheet: Worksheet) -> Assignment:
    """Parse what follows the word LET."""
    tokens = []
    for found in _TOKEN.finditer(text):
        tokens.append(_Token(found.lastgroup, found[0]))
        require_at_most(len(tokens), MOST_ARGUMENTS, "parts in an expression")
    return _Parser(tokens, sheet).assignment()


class _Parser:
    """Precedence climbing."""

    def __init__(self, tokens: list[_Token], sheet: Worksheet) -> None:
        self._waiting = [_END, *reversed(tokens)]
        self._sheet = sheet
        self._steps: list[Step] = []

    def assignment(self) -> Assignment:
        if self._next.kind not in ("variable", "name", "word"):
            raise self._unexpected("a column or a constant")
        target = _reference(self._waiting.pop())
        if self._next.text == "(":
            self._bracketed(0)
        row, self._steps = self._steps, []
        self._expect("=")
        self._expression(0, 0)
        if self._next is not _END:
            raise self._unexpected("an operator")
        return Assignment(target, row, self._steps)

    @property
    def _next(self) -> _Token:
        return self._waiting[-1]

    def _unexpected(self, wanted: str) -> EDAError:
        found = "the end of the line" if self._next is _END else f"{self._next.text!r:.40}"
        return EDAError(f"LET expected {wanted}, and found {found}")

    def _expect(self, text: str) -> None:
        if self._next.text != text:
            raise self._unexpected(repr(text))
        self._waiting.pop()

    def _expression(self, least_rank: int, depth: int) -> None:
        require_at_most(depth, MOST_DEPTH, "levels of nesting in an expression", "use more LETs")
        if (operator := self._next.operator) in _PREFIX_RANKS:
            self._waiting.pop()
            self._expression(max(_PREFIX_RANKS[operator], min(least_rank, 7)), depth + 1)
            self._steps.append(Step("prefix", operator))
        else:
            self._operand(depth)
        while (rank := _INFIX_RANKS.get(operator := self._next.operator, -1)) >= least_rank:
            self._waiting.pop()
            self._expression(rank if operator == "**" else rank + 1, depth + 1)
            self._steps.append(Step("infix", operator))

    def _bracketed(self, depth: int) -> None:
        self._expect("(")
        self._expression(0, depth + 1)
        self._expect(")")

    def _operand(self, depth: int) -> None:
        if self._next.text == "(":
            self._bracketed(depth)
            return
        is_missing = self._next.text in ("'*'", '"*"') or (
            self._next.text == "*" and self._waiting[-2].text in ("", ")")
        )
        if self._next.kind in ("sign", "end") and not is_missing:
            raise self._unexpected("a value")
        token = self._waiting.pop()
        if is_missing or token.kind == "number":
            self._steps.append(Step("number", math.nan if is_missing else number_of(token.text)))
        elif self._next.text != "(":
            self._steps.append(Step("variable", _reference(token)))
        else:
            step = self._application(token)
            self._bracketed(depth)
            self._steps.append(step)

    def _application(self, token: _Token) -> Step:
        if token.kind == "word":
            if function := function_named(token.text):
                return Step("function", function)
            if self._sheet.lookup(token.text) is None:
                raise EDAError(f"LET has no function {token.text:.40}")
        return Step("subscript", _reference(token))


def _reference(token: _Token) -> Reference:
    if token.kind == "variable":
        return variable_of(token.text)
    return token.text[1:-1] if token.kind == "name" else token.text
