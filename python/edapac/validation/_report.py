"""The outcome of a validation."""

import json
import textwrap
from collections import Counter
from dataclasses import dataclass
from itertools import zip_longest

from .._result import Result, result
from .._text import grid, label
from ._case import Case, Fields, Level, leaves
from ._compare import Difference

_WIDTH = 100
_MOST_ROWS, _MOST_CELL, _MOST_INPUT_LINES = 8, 42, 4


@dataclass(frozen=True)
class Failure:
    """A case that was answered wrongly.

    Attributes
    ----------
    case : Case
    actual : dict
        The answer.
    differences : tuple of Difference
    error : str or None
        The error that the program reported, or the function raised, in place of an answer.
        Under ``require_all``, also the fields that the answer lacks.
    explained : bool
        Whether the report's conventions give this answer.
    """

    case: Case
    actual: Fields
    differences: tuple[Difference, ...]
    error: str | None
    explained: bool


@result
class Report(Result):
    """What a validation found. It is true if the verdict is ``"passed"``.

    Attributes
    ----------
    method, level : str
    verdict : str
        ``"passed"``, ``"failed"`` or ``"nothing checked"``; or for a program or a file as a
        whole ``"not started"``, ``"crashed"``, ``"hung"``, ``"rubbish"``, ``"endless output"``,
        ``"too few answers"`` or ``"too many answers"``.
    detail : str or None
        What happened, for those last verdicts.
    stderr : str
        The last lines of the program's standard error.
    total, passed, failed, unchecked : int
        The counts of cases. An unchecked case had no answer, or none of its fields.
    unchecked_fields : dict
        For each field that an answer left out, how many did.
    unknown_fields : tuple of str
        Names in the answers that no case has.
    conventions : dict
        The name and a description of each convention that was recognised.
    explained : int
        How many failures those explain together.
    failures : tuple of Failure
        The smallest input comes first.
    """

    method: str
    level: Level
    verdict: str
    detail: str | None
    stderr: str
    total: int
    passed: int
    failed: int
    unchecked: int
    unchecked_fields: dict[str, int]
    unknown_fields: tuple[str, ...]
    conventions: dict[str, str]
    explained: int
    failures: tuple[Failure, ...]

    def __bool__(self) -> bool:
        return self.verdict == "passed"

    @property
    def summary(self) -> str:
        """The verdict and the counts, on one line."""
        counts = f"{self.passed} passed, {self.failed} failed, {self.unchecked} unchecked"
        return f"{self.method} ({self.level}): {self.verdict.upper()}: {counts}"

    def _render(self) -> str:
        lines = [self.summary]
        if self.detail:
            lines += _wrapped(f"Cause: {self.detail}")
        if self.stderr and (self.detail or self.verdict == "nothing checked"):
            lines += ["Standard error:", *(f"  {label(line)}" for line in self.stderr.split("\n"))]
        lines += self._fields()
        if self.conventions:
            share = "all" if self.explained == self.failed else f"{self.explained} of the"
            count = "the failure" if self.failed == 1 else f"{share} {self.failed} failures"
            lines += ["", f"Known conventions explain {count}:"]
            for name, meaning in self.conventions.items():
                lines += _wrapped(f"  {name}: {meaning}")
        elif self.failures:
            lines += ["", "No known convention explains the failures."]
        if self.failures:
            lines += ["", *_shown("Smallest failing case", self.failures[0])]
            rest = [failure for failure in self.failures if not failure.explained]
            if rest and rest[0] is not self.failures[0]:
                lines += ["", *_shown("Smallest unexplained case", rest[0])]
        return "\n".join(lines)

    def _fields(self) -> list[str]:
        wrong = Counter(
            name
            for failure in self.failures
            for name in dict.fromkeys(difference.field for difference in failure.differences)
        )
        groups = {
            "Failing fields": _by_count(wrong),
            "Unchecked fields": _by_count(self.unchecked_fields),
            "Unknown fields, ignored": ", ".join(self.unknown_fields)[: 3 * _WIDTH],
        }
        texts = (f"{title}: {names}" for title, names in groups.items() if names)
        return [line for text in texts for line in _wrapped(text)]


def _by_count(counts: dict[str, int]) -> str:
    """Such as "slope, intercept in 47 cases; sizes in 1 case"."""
    return "; ".join(
        f"{', '.join(name for name in counts if counts[name] == n)} in {n} case{'s' * (n > 1)}"
        for n in sorted(set(counts.values()), reverse=True)
    )


def size(case: Case) -> int:
    return sum(item is not None for item in leaves(case.input))


def _wrapped(text: str, most: int | None = None) -> list[str]:
    return textwrap.wrap(
        label(text), _WIDTH, subsequent_indent="    ", max_lines=most, placeholder=" ..."
    )


def _shown(title: str, failure: Failure) -> list[str]:
    lines = [f"{title}: {label(failure.case.id)}"]
    for name, value in failure.case.input.items():
        if value is not None:
            lines += _wrapped(f"  {name} = {json.dumps(value)}", _MOST_INPUT_LINES)
    if failure.error is not None:
        return [*lines, *_wrapped(f"  error: {failure.error[:1000]}")]
    rows = [["", "expected", "actual"]]
    for difference in _sample(failure.differences):
        name = difference.field + "".join(f"[{index}]" for index in difference.position)
        rows += _rows(name, difference.expected, difference.actual)
    lines += [f"  {line}" for line in grid(rows, left=3, gap=3)]
    more = len(failure.differences) - _MOST_ROWS
    return [*lines, f"  and {more} more"] if more > 0 else lines


def _sample(differences: tuple[Difference, ...]) -> list[Difference]:
    """The first few differences, shared among the fields."""
    seen: Counter[str] = Counter()
    ranked = []
    for index, difference in enumerate(differences):
        seen[difference.field] += 1
        ranked.append((seen[difference.field], index))
    return [differences[i] for i in sorted(index for _, index in sorted(ranked)[:_MOST_ROWS])]


def _rows(name: str, expected: object, actual: object) -> list[list[str]]:
    """A row of the table. A display is shown by its first line that differs."""
    if isinstance(expected, str) and isinstance(actual, str) and "\n" in expected:
        pairs = zip([*expected.split("\n"), None], [*actual.split("\n"), None], strict=False)
        number, pair = next((n, p) for n, p in enumerate(pairs, 1) if p[0] != p[1])
        return [[f"{name}, line {number}", *map(json.dumps, (pair[0], (pair[1] or "")[:140]))]]
    cells = (textwrap.wrap(json.dumps(value)[:2000], _MOST_CELL) for value in (expected, actual))
    wanted, given = ([*cell[:3], "..."] if len(cell) > 4 else cell for cell in cells)
    return [list(row) for row in zip_longest([name], wanted, given, fillvalue="")]
