"""Collecting answers: from lines of JSON, from a file of them, or from a Python function."""

import json
import re
from collections.abc import Callable, Mapping, Sequence
from copy import deepcopy
from numbers import Integral, Real
from pathlib import Path
from typing import Any

import numpy as np

from ._case import Case, Fields, is_number, leaves, text_lines

# Strings, to be left alone, and the words that other languages print for special numbers.
_SPECIAL = re.compile(r'"(?:[^"\\]|\\.)*+"?|\b(?:NA|nan|[Ii]nf)\b')
_IN_JSON = {"NA": "null", "nan": "NaN", "inf": "Infinity", "Inf": "Infinity"}
_DEEPEST = 20
_SHOWN = 80


class Fault(Exception):
    """A failure of the run as a whole."""

    def __init__(self, verdict: str, detail: str) -> None:
        super().__init__(detail)
        self.verdict, self.detail = verdict, detail


class Answers:
    """The answers so far, by the id of their case."""

    def __init__(self, cases: Sequence[Case]) -> None:
        self.cases = cases
        self.by_id: dict[str, Fields] = {}
        self._ids = {case.id for case in cases}
        self._lines = self._turn = 0

    def next_case(self) -> Case | None:
        """The first case that has no answer."""
        while self._turn < len(self.cases) and self.cases[self._turn].id in self.by_id:
            self._turn += 1
        return self.cases[self._turn] if self._turn < len(self.cases) else None

    def progress(self) -> str:
        """How far the answers have got."""
        if (case := self.next_case()) is None:
            return "after answering every case"
        return f"after {len(self.by_id)} of {len(self.cases)} answers; {case.id} has none"

    def add_line(self, line: str) -> None:
        """Take an answer to the case that it names, or else to the first that has none."""
        self._lines += 1
        if not (line := line.strip().removeprefix("\ufeff")):
            return
        where = f"line {self._lines}"
        if (answer := _parse(line)) is None:
            shown = repr(line[:_SHOWN]) + "..." * (len(line) > _SHOWN)
            raise Fault("rubbish", f"{where} is not a JSON object on one line: {shown}")
        if (case := self.next_case()) is None:
            detail = f"{where} comes after all {len(self.cases)} cases were answered"
            raise Fault("too many answers", detail)
        id = answer.pop("id", case.id)
        if not isinstance(id, str) or id not in self._ids:
            raise Fault(
                "rubbish",
                f"{where} has the id {id!r:.{_SHOWN}}, which is not among the cases; "
                "were the answers made from other vectors?",
            )
        if id in self.by_id:
            raise Fault("too many answers", f"{where} is a second answer to {id}")
        self.by_id[id] = answer


def _parse(line: str) -> Fields | None:
    try:
        answer = json.loads(_SPECIAL.sub(lambda word: _IN_JSON.get(word[0], word[0]), line))
        return dict(as_json(answer)) if isinstance(answer, dict) else None
    except (ValueError, RecursionError):
        return None


def read_results(path: Path, answers: Answers, wanted: Sequence[Case]) -> None:
    """Take a file of answers, which must have one for each case that is `wanted`."""
    for line in text_lines(path):
        answers.add_line(line)
    if any(case.id not in answers.by_id for case in wanted):
        raise Fault("too few answers", f"the file ends {answers.progress()}")


def call_function(function: Callable[..., object], answers: Answers) -> None:
    """Call `function` on each case. An exception is that case's answer."""
    for case in answers.cases:
        arguments = {name: _argument(name, value) for name, value in case.input.items()}
        try:
            answer = _fields_of(function(**arguments), case)
        except NotImplementedError:
            answer = {}
        except (Exception, SystemExit) as error:
            answer = {"error": f"{type(error).__name__}: {error}"}
        answers.by_id[case.id] = answer


def _argument(name: str, value: object) -> object:
    if not isinstance(value, list) or not all(x is None or is_number(x) for x in leaves(value)):
        return deepcopy(value)
    return np.array(value, dtype=int if name in ("rows", "columns") else float)


def _fields_of(returned: object, case: Case) -> Fields:
    if returned is None:
        return {}
    if isinstance(returned, Mapping):
        return dict(as_json(returned))
    found = {name: getattr(returned, name) for name in case.expected if hasattr(returned, name)}
    if not found and isinstance(returned, Sequence | np.ndarray | Real):
        kind, names = type(returned).__name__, ", ".join(case.expected)
        return {"error": f"the function returned a bare {kind}; return a dict of any of {names}"}
    return dict(as_json(found))


def as_json(value: object, depth: int = 0) -> Any:
    """Lists, strings and Python's own numbers, NaN and the infinities among them."""
    if value is None or type(value) in (str, bool, int, float):
        return value
    if depth > _DEEPEST:
        raise ValueError("the answer is nested too deeply")
    if isinstance(value, Mapping):
        return {str(key): as_json(item, depth + 1) for key, item in value.items()}
    if hasattr(value, "__array__") and not isinstance(value, np.floating):
        return as_json(np.asanyarray(value).tolist(), depth + 1)
    if isinstance(value, Sequence) and not isinstance(value, str | bytes):
        return [as_json(item, depth + 1) for item in value]
    if isinstance(value, Integral):
        return int(value)
    return float(value) if hasattr(value, "__float__") else str(value)
