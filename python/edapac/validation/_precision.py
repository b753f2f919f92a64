"""Answers that are right but for lost digits: computed in single precision, or printed short."""

import math
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from functools import partial
from typing import NamedTuple

import numpy as np

from ._case import Case, Fields, leaves, magnitude
from ._compare import Excuse, allowance
from ._method import Method

_SINGLE_ERROR = 4e-6  # of the data's size: some thirty roundings
_SINGLE_RELATIVE_ERROR = 1e-4  # in tail areas, which magnify the error of their argument
_SINGLE = np.finfo(np.float32)
_FEWEST_DIGITS, _MOST_DIGITS = 4, 13


class Precision(NamedTuple):
    """A loss of digits, and the test of whether it accounts for one number's error."""

    name: str
    meaning: str
    excuse: Excuse


def precisions(method: Method, answers: Sequence[tuple[Case, Fields]]) -> Iterator[Precision]:
    """The losses that could be at work in these answers, the more specific first."""
    numbers = {
        Decimal(repr(item)).normalize()
        for case, answer in answers
        for item in leaves([answer[name] for name in case.tolerance if name in answer])
        if isinstance(item, float) and math.isfinite(item)
    }
    digits = max((len(number.as_tuple().digits) for number in numbers), default=0)
    decimals = max((-int(number.as_tuple().exponent) for number in numbers), default=0)
    if _FEWEST_DIGITS <= digits <= _MOST_DIGITS:
        yield _short(f"{digits} significant digits", lambda x: _last_place(x, digits))
    if _FEWEST_DIGITS <= decimals <= _MOST_DIGITS:
        yield _short(f"{decimals} decimals", lambda _: 10.0**-decimals)
    meaning = "the numbers are 32-bit floats, and as close as those allow"
    yield Precision("single precision", meaning, partial(_is_single, method))


def _last_place(number: float, digits: int) -> float:
    return 10.0 ** (Decimal(repr(number)).adjusted() + 1 - digits) if number else 0.0


def _short(shown: str, unit: Callable[[float], float]) -> Precision:
    def test(case: Case, field: str, wanted: float, given: float) -> bool:
        slack = allowance(case, field, wanted)
        return math.isfinite(given) and abs(given - wanted) <= unit(given) / 2 + slack

    return Precision("too few digits", f"the numbers are rounded to {shown}; print 17 digits", test)


def _is_single(method: Method, case: Case, field: str, wanted: float, given: float) -> bool:
    if not abs(given) <= float(_SINGLE.max):
        return abs(wanted) > float(_SINGLE.max) and wanted * given > 0
    single = np.float32(given)
    spellings = str(single), *(f"{float(single):.{digits}g}" for digits in (7, 8, 9, 15, 17))
    if given not in map(float, spellings):
        return False
    if method.data not in case.input:
        allowed = _SINGLE_RELATIVE_ERROR * abs(wanted) + float(_SINGLE.smallest_normal)
        return abs(given - wanted) <= allowed + 1e5 * case.tolerance[field]["abs"]
    size = max(magnitude(case.expected[field]), magnitude(case.input[method.data]))
    return abs(given - wanted) <= _SINGLE_ERROR * size
