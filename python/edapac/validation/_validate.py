"""Validating an implementation."""

import os
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any

from .._base.errors import EDAError
from .._base.options import choice, finite, flag
from ._answers import Answers, Fault, call_function, read_results
from ._case import LEVELS, Case, Fields, Level, PathName, read_vectors
from ._compare import differences
from ._explain import Trial, explain
from ._generate import DEFAULT_COUNT, cases
from ._method import Method
from ._methods import find
from ._program import Run, arguments_of
from ._report import Failure, Report, size


def validate(
    method: str,
    function: Callable[..., object] | None = None,
    *,
    command: str | Sequence[PathName] | None = None,
    results: PathName | None = None,
    level: Level | None = None,
    vectors: PathName | Case | Iterable[Case] | None = None,
    seed: int | None = None,
    count: int | None = None,
    select: str | None = None,
    timeout: float = 20,
    require_all: bool = False,
) -> Report:
    """Check another implementation of a method. Give one of `function`, `command` and `results`.

    Parameters
    ----------
    method : str
        One of `METHODS`.
    function : callable, optional
        It gets a case's input as keywords, with NumPy arrays for lists, and returns a mapping or
        an object with some of the expected fields. To pass over a case it returns None or raises
        NotImplementedError. Any other exception fails that case.
    command : str or list of str, optional
        A program that reads a case from each line of standard input, and prints a line of JSON
        for each. A string goes to a shell only if it has unquoted shell syntax.
    results : str or path, optional
        A file of such lines.
    level : {"text", "printed"}, optional
        The default is "text", unless `vectors` has only the other.
    vectors : path, Case or sequence of Case, optional
        A stored vector file or folder, or the cases themselves, in place of new ones.
    seed, count : int, optional
        As for `cases`.
    select : str, optional
        Keep only the cases whose id contains this. ``*`` and ``?`` are wildcards.
    timeout : float
        The seconds that a program may take over an answer, or over exiting.
    require_all : bool
        Fail a case that is passed over, or whose answer leaves out a field.

    Returns
    -------
    Report

    Examples
    --------
    >>> import numpy as np
    >>> report = validate("letter_values", lambda y: {"hinges": np.percentile(y, [25, 75])})
    >>> report.verdict, list(report.conventions)
    ('failed', ['interpolated quartiles'])
    """
    known = find(method)
    if sum(source is not None for source in (function, command, results)) != 1:
        raise EDAError("give one thing to validate: a function, command= or results=")
    if function is not None and not callable(function):
        raise EDAError(f"{function!r:.60} is not a function; use command= or results= for it")
    timeout = finite(timeout, "timeout", positive=True)
    require_all = flag(require_all, "require_all")
    everything = _cases(known, level, vectors, seed, count)
    wanted = [case for case in everything if fnmatchcase(case.id, f"*{select or ''}*")]
    if not wanted:
        raise EDAError(f"no case has {select!r} in its id; the first is {everything[0].id}")

    answers = Answers(wanted if results is None else everything)
    run = None if command is None else Run(arguments_of(command), answers, timeout)
    fault = None
    try:
        if run is not None:
            run.complete()
        elif function is not None:
            call_function(function, answers)
        elif results is not None:
            read_results(Path(results), answers, wanted)
    except Fault as caught:
        fault = caught
    report = _judge(known, wanted, answers.by_id, everything, require_all)
    report = replace(report, stderr=run.errors if run else "")
    return replace(report, verdict=fault.verdict, detail=fault.detail) if fault else report


def assert_valid(
    method: str, function: Callable[..., object] | None = None, **options: Any
) -> Report:
    """Run `validate`, and raise AssertionError with its report unless that passed."""
    __tracebackhide__ = True
    report = validate(method, function, **options)
    if not report:
        raise AssertionError(report.text)
    return report


def _cases(
    method: Method,
    level: Level | None,
    vectors: PathName | Case | Iterable[Case] | None,
    seed: int | None,
    count: int | None,
) -> list[Case]:
    level = None if level is None else choice(level, "level", LEVELS)
    if vectors is None:
        seed, count = 0 if seed is None else seed, DEFAULT_COUNT if count is None else count
        return cases(method.name, level=level or "text", seed=seed, count=count)
    if seed is not None or count is not None:
        raise EDAError("a seed and a count are for new cases; leave them out with stored vectors")
    if isinstance(vectors, str | os.PathLike):
        vectors = read_vectors(vectors)
    stored = list(vectors) if isinstance(vectors, Iterable) else [vectors]
    if not all(isinstance(case, Case) for case in stored):
        raise EDAError("vectors must be a file, a folder, or Case objects")
    stored = [case for case in stored if case.method == method.name]
    level = level or ("printed" if {case.level for case in stored} == {"printed"} else "text")
    stored = [case for case in stored if case.level == level]
    if not stored:
        raise EDAError(f'the vectors have no case of {method.name} at the level "{level}"')
    unique: dict[str, Case] = {}
    for case in stored:
        if unique.setdefault(case.id, case) != case:
            raise EDAError(f"the vectors have two different cases with the id {case.id!r}")
    return list(unique.values())


def _judge(
    method: Method,
    wanted: Sequence[Case],
    answers: dict[str, Fields],
    everything: Sequence[Case],
    require_all: bool,
) -> Report:
    trials, failures, passed = [], [], 0
    left_out: Counter[str] = Counter()
    for case in wanted:
        if (answer := answers.get(case.id)) is None:
            continue
        if answer.get("error") is not None:
            failures.append(Failure(case, answer, (), str(answer["error"]), False))
            continue
        missing = [name for name in case.expected if name not in answer]
        left_out.update(missing)
        wrong = tuple(differences(case, case.expected, answer))
        if len(missing) < len(case.expected):
            trials.append(Trial(case, answer, not wrong))
        if wrong:
            failures.append(Failure(case, answer, wrong, None, False))
        elif missing and require_all:
            cause = f"every field is required, and the answer lacks {', '.join(missing)}"
            failures.append(Failure(case, answer, (), cause, False))
        elif len(missing) < len(case.expected):
            passed += 1
    conventions, explained = explain(method, trials)
    failures = [replace(each, explained=each.case.id in explained) for each in failures]
    known = {"error", *(name for case in everything for name in case.expected)}
    given = dict.fromkeys(name for answer in answers.values() for name in answer)
    return Report(
        method=method.name,
        level=wanted[0].level,
        verdict="failed" if failures else "passed" if passed else "nothing checked",
        detail=None,
        stderr="",
        total=len(wanted),
        passed=passed,
        failed=len(failures),
        unchecked=len(wanted) - passed - len(failures),
        unchecked_fields=dict(left_out),
        unknown_fields=tuple(name for name in given if name not in known),
        conventions=conventions,
        explained=len(explained),
        failures=tuple(sorted(failures, key=lambda failure: size(failure.case))),
    )
