"""Finding the known conventions that account for a program's answers.

A convention explains a failure if the whole answer is what that convention would give. A set of
conventions is named only if it would fail no case that passed, and explains most of the failures
that it could have caused.
"""

import warnings
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import product

from ._answers import as_json
from ._case import Case, Fields
from ._compare import Excuse, agrees
from ._method import Convention, Forms, Method
from ._precision import precisions

_PATIENCE = 10  # the misses after which conventions that have matched nothing are given up


@dataclass
class Trial:
    """A case whose answer has some of the expected fields."""

    case: Case
    answer: Fields
    passed: bool
    _variants: dict[object, Fields | None] = field(default_factory=dict)

    def under(self, method: Method, forms: Forms) -> Fields | None:
        """What the conventions give, or None: a stored case or a wild answer may be beyond them."""
        if not forms or self.case.expected.get("err"):
            return self.case.expected
        if (key := tuple(forms.items())) not in self._variants:
            try:
                with warnings.catch_warnings(action="ignore"):
                    changed = as_json(method.under(self.case, self.answer, forms))
                self._variants[key] = self.case.expected | changed
            except (ArithmeticError, LookupError, TypeError, ValueError):
                self._variants[key] = None
        return self._variants[key]


def explain(method: Method, trials: Sequence[Trial]) -> tuple[dict[str, str], set[str]]:
    """The fewest conventions that explain the most failures.

    Returns a description of each by its name, and the ids of the failures that they explain.
    """
    named: dict[str, str] = {}
    best: set[str] = set()
    failures = sum(not trial.passed for trial in trials)
    if not failures:
        return named, best
    ordered = sorted(trials, key=lambda trial: not trial.passed)  # refutations come soonest so
    losses = [None, *precisions(method, [(trial.case, trial.answer) for trial in trials])]
    candidates = product(losses, _combinations(method.conventions))
    for loss, forms in sorted(candidates, key=lambda pair: len(pair[1]) + (pair[0] is not None)):
        if loss is None and not forms:
            continue
        ids = _explained(method, ordered, forms, loss.excuse if loss else None, len(best))
        if len(ids) > len(best):
            named = {convention.name: convention.forms[form] for convention, form in forms.items()}
            named, best = named | ({loss.name: loss.meaning} if loss else {}), ids
            if len(ids) == failures:
                break
    return named, best


def _combinations(conventions: Sequence[Convention]) -> Iterator[Forms]:
    for chosen in product(*([None, *each.forms] for each in conventions)):
        pairs = zip(conventions, chosen, strict=True)
        yield {convention: form for convention, form in pairs if form is not None}


def _explained(
    method: Method, trials: Sequence[Trial], forms: Forms, excuse: Excuse | None, to_beat: int
) -> set[str]:
    """The failures that these conventions explain; none unless that is more than `to_beat`."""
    matched: list[Case] = []
    unmatched: list[Case] = []
    failures, misses = sum(not trial.passed for trial in trials), 0
    for trial in trials:
        case, variant = trial.case, trial.under(method, forms)
        fits = variant is not None and agrees(case, variant, trial.answer, excuse)
        if trial.passed:
            if variant is not None and not fits:
                return set()
        elif fits:
            matched.append(case)
        else:
            unmatched.append(case)
            misses += variant is not None and (excuse is not None or _matters(trial, variant))
            hopeless = misses > _PATIENCE + 2 * len(matched)
            if hopeless or failures - len(unmatched) <= max(to_beat, misses):
                return set()
    upheld = method.upheld(matched, unmatched) if forms else matched
    return {case.id for case in upheld if len(upheld) > misses}


def _matters(trial: Trial, variant: Fields) -> bool:
    """Whether the conventions change any field that the answer gives."""
    given = {name: value for name, value in variant.items() if name in trial.answer}
    return not agrees(trial.case, trial.case.expected, given)
