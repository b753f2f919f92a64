"""Comparing an answer with what is expected."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TypeAlias

from ._case import Case, Fields, is_number

Excuse: TypeAlias = Callable[[Case, str, float, float], bool]
"""A second chance for a number out of tolerance, given its case, field, expected and actual."""


@dataclass(frozen=True)
class Difference:
    """A part of an answer that is wrong.

    Attributes
    ----------
    field : str
    position : tuple of int
        Its subscripts within the field, from 0. A list of the wrong length is one difference.
    expected, actual
    """

    field: str
    position: tuple[int, ...]
    expected: object
    actual: object


def differences(
    case: Case, expected: Fields, answer: Fields, excuse: Excuse | None = None
) -> Iterator[Difference]:
    """Compare the fields that the case has and the answer gives, within the case's tolerances."""
    for field in case.expected:
        if field not in answer:
            continue
        for position, wanted, given in _pairs(expected[field], answer[field], ()):
            if is_number(wanted) and wanted == wanted and is_number(given):
                error = abs(_real(given) - _real(wanted))
                same = wanted == given or error <= allowance(case, field, _real(wanted)) < math.inf
                if not same and excuse and field in case.tolerance:
                    same = excuse(case, field, _real(wanted), _real(given))
            elif wanted is None or wanted != wanted:
                same = given is None or (isinstance(given, float) and math.isnan(given))
            else:
                same = wanted == (_as_text(given) if isinstance(wanted, str) else given)
                same = same and isinstance(wanted, bool) == isinstance(given, bool)
            if not same:
                yield Difference(field, position, wanted, given)


def allowance(case: Case, field: str, wanted: float) -> float:
    """The error allowed in one number of a field."""
    bounds = case.tolerance.get(field)
    return bounds["abs"] + bounds["rel"] * abs(wanted) if bounds else 0.0


def agrees(case: Case, expected: Fields, answer: Fields, excuse: Excuse | None = None) -> bool:
    return next(differences(case, expected, answer, excuse), None) is None


def _pairs(
    wanted: object, given: object, position: tuple[int, ...]
) -> Iterator[tuple[tuple[int, ...], object, object]]:
    # R and MATLAB do not tell a list of one from its element.
    if isinstance(wanted, list) and len(wanted) == 1 and not isinstance(given, list):
        given = [given]
    elif is_number(wanted) and isinstance(given, list) and len(given) == 1:
        given = given[0]
    if isinstance(wanted, list) and isinstance(given, list) and len(wanted) == len(given):
        for index, pair in enumerate(zip(wanted, given, strict=True)):
            yield from _pairs(pair[0], pair[1], (*position, index))
    else:
        yield position, wanted, given


def _real(number: float) -> float:
    try:
        return float(number)
    except OverflowError:
        return math.inf if number > 0 else -math.inf


def _as_text(value: object) -> object:
    """A string may come as a whole number, or as a list of its characters or digits."""
    parts = value if isinstance(value, list) else [value]
    return "".join(map(str, parts)) if all(type(part) in (str, int) for part in parts) else value
