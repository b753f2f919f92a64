"""Finding the known conventions that account for a program's answers.

A convention explains a failure if the whole answer is what that convention would give. A set of
conventions is named only if it would fail no case that passed, and explains most of the failures
that it could have caused.
"""

import warnings
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import product
from typing import NamedTuple

from ._answers import as_json
from ._case import Case, Fields
from ._compare import Excuse, agrees
from ._method import Convention, Method
from ._precision import Precision, precisions

_PATIENCE = 10  # the misses after which conventions that have matched nothing are given up


class Trial(NamedTuple):
    case: Case
    answer: Fields
    passed: bool


@dataclass(frozen=True)
class Explanation:
    """A description of each convention by its name, and the ids of the failures explained."""

    conventions: dict[str, str]
    ids: frozenset[str]


def explain(method: Method, trials: Sequence[Trial]) -> Explanation:
    """The fewest conventions that explain the most failures."""
    best = Explanation({}, frozenset())
    failures = sum(not trial.passed for trial in trials)
    if not failures:
        return best
    ordered = sorted(trials, key=lambda trial: not trial.passed)  # refutations come soonest so
    losses = [None, *precisions([(trial.case, trial.answer) for trial in trials])]
    candidates = product(losses, _combinations(method.conventions))
    variants: dict[tuple[str, str], Fields | None] = {}
    for loss, chosen in sorted(candidates, key=lambda pair: len(pair[1]) + (pair[0] is not None)):
        if loss is None and not chosen:
            continue
        forms = {convention.option: form for convention, form in chosen}
        ids = _explained(method, ordered, forms, loss, variants, len(best.ids))
        if len(ids) > len(best.ids):
            named = {convention.name: convention.forms[form] for convention, form in chosen}
            best = Explanation(named | ({loss.name: loss.meaning} if loss else {}), ids)
            if len(ids) == failures:
                break
    return best


def _combinations(conventions: Sequence[Convention]) -> Iterator[list[tuple[Convention, Hashable]]]:
    choices = ([None, *((each, form) for form in each.forms)] for each in conventions)
    for chosen in product(*choices):
        yield [pair for pair in chosen if pair is not None]


def _explained(
    method: Method,
    trials: Sequence[Trial],
    forms: Fields,
    loss: Precision | None,
    variants: dict[tuple[str, str], Fields | None],
    to_beat: int,
) -> frozenset[str]:
    """The failures that these conventions explain; none unless that is more than `to_beat`."""
    matched: list[Case] = []
    unmatched: list[Case] = []
    failures, misses = sum(not trial.passed for trial in trials), 0
    for case, answer, passed in trials:
        key = case.id, repr(forms)
        if key not in variants:
            variants[key] = _variant(method, case, answer, forms)
        variant = variants[key]
        excuse: Excuse | None = partial(loss.excuses, method, case) if loss else None
        if variant is not None and agrees(case, variant, answer, excuse):
            if not passed:
                matched.append(case)
            continue
        if passed:
            if variant is None:
                continue
            return frozenset()
        unmatched.append(case)
        misses += variant is not None and (loss is not None or _matters(case, variant, answer))
        hopeless = misses > _PATIENCE + 2 * len(matched)
        if hopeless or failures - len(unmatched) <= max(to_beat, misses):
            return frozenset()
    upheld = method.upheld(matched, unmatched) if forms else matched
    return frozenset(case.id for case in upheld if len(upheld) > misses)


def _matters(case: Case, variant: Fields, answer: Fields) -> bool:
    """Whether the conventions change any field that the answer gives."""
    given = {name: value for name, value in variant.items() if name in answer}
    return not agrees(case, case.expected, given)


def _variant(method: Method, case: Case, answer: Fields, forms: Fields) -> Fields | None:
    """What the conventions give, or None: a stored case or a wild answer may be beyond them."""
    if not forms or case.expected.get("err"):
        return case.expected
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return case.expected | dict(as_json(method.under(case, answer, forms)))
    except (ArithmeticError, LookupError, TypeError, ValueError):
        return None
