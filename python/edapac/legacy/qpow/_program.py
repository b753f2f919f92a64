"""The main program QPOW: a deck of cards in, a report out."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from ..._base.errors import EDAError
from ..._base.types import FloatArray
from ..._fortran import legacy_qpow as fortran
from ..._result import Result, result
from .._call import Printer
from ._routines import calcfx, fn2, mvchck

_printer = Printer(fortran)
_CARD_COLUMNS = 80
_MOST_ITERATIONS = 9999  # all that the report's I4 can show


@result
class QpowProblem:
    """The numbers of one problem's report, under the program's names.

    Attributes
    ----------
    lambda_ : ndarray
        The four lambdas.
    mean, var, q3calc, q4calc : float
        The statistics that they give.
    ef : float
        The least value of the objective.
    ifun : int
        The count of its evaluations.
    """

    lambda_: FloatArray
    mean: float
    var: float
    q3calc: float
    q4calc: float
    ef: float
    ifun: int


@result
class QpowResult(Result):
    """A run of QPOW.

    Attributes
    ----------
    problems : tuple of QpowProblem
        The numbers, in the order of the deck.
    text : str
        The report. The first column is carriage control, and every record ends in a newline.
    """

    problems: tuple[QpowProblem, ...]
    _report: str

    def _render(self) -> str:
        return self._report


@dataclass(frozen=True)
class _Controls:
    maxit: int
    escale: float
    e: FloatArray


def qpow(deck: str | Iterable[str]) -> QpowResult:
    """Run the program QPOW, which finds the lambdas for a mean, a variance, Q3 and Q4.

    The minimiser, BOTM, was never printed. SciPy's Powell method takes its place, so the
    count of evaluations and the last digits are not those of 1979.

    Parameters
    ----------
    deck : str or iterable of str
        The cards, a line each, in fields of ten columns. The first holds MAXIT, ESCALE, E(1) and
        E(2). Each problem then has a card of the mean, variance, Q3 and Q4, and a card of the
        starting lambda3 and lambda4. A Q4 of 0 or less, as on a blank card, ends the run, and so
        does the end of the deck. As in Fortran, blanks within a field are ignored, an empty field
        is zero, and a comma ends a field early.

    Raises
    ------
    EDAError
        If a card is missing or a field is not a finite number.

    Examples
    --------
    >>> run = qpow(["100,1000,1D-5,1D-5", "0,1,1,2.5959", "0.1,0.1"])
    >>> run.problems[0].lambda_[1:].round(3).tolist()
    [0.197, 0.135, 0.135]
    """
    cards = _cards(deck)
    first = _read(next(cards, None), 4, "MAXIT, ESCALE, E(1) and E(2)", whole_first=True)
    controls = _Controls(int(first[0]), first[1], first[2:])
    texts = [_printer.run(fortran.print_controls, controls.maxit, controls.escale, controls.e)[1]]
    problems = []
    for card in cards:
        desired = _read(card, 4, "the mean, variance, Q3 and Q4")
        if desired[3] <= 0:
            break
        start = _read(next(cards, None), 2, "the starting lambda3 and lambda4")
        found = _solve(desired, start, controls)
        calculated = found.mean, found.var, found.q3calc, found.q4calc
        report = found.lambda_, desired, calculated, found.ef, start, found.ifun
        texts.append(_printer.run(fortran.print_problem, *report)[1])
        problems.append(found)
    return QpowResult(tuple(problems), "".join(texts))


def _cards(deck: str | Iterable[str]) -> Iterator[tuple[int, str]]:
    if isinstance(deck, str):
        deck = re.split(r"\r\n?|\n", deck.removesuffix("\n").removesuffix("\r")) if deck else []
    if not isinstance(deck, Iterable):
        raise EDAError(f"deck must be text or lines of text, not {type(deck).__name__}")
    for number, card in enumerate(deck, 1):
        if not isinstance(card, str):
            raise EDAError(f"card {number} must be text, not {type(card).__name__}")
        yield number, card.rstrip("\r\n")[:_CARD_COLUMNS].ljust(_CARD_COLUMNS)


def _read(
    card: tuple[int, str] | None, fields: int, contents: str, *, whole_first: bool = False
) -> FloatArray:
    if card is None:
        raise EDAError(f"the deck ends too soon; add the card of {contents}")
    number, text = card
    printable = re.sub(r"[^ -~]", "?", text)
    columns = np.frombuffer(printable.encode(), np.int8)
    values: FloatArray
    values, (first, last) = fortran.card_values(columns, whole_first, fields)
    if first:
        kind = "a whole number" if whole_first and first == 1 else "a number"
        raise EDAError(
            f"card {number}, columns {first} to {last}: {text[first - 1 : last]!r} is not {kind}; "
            f"give {contents} in fields of ten columns, or with commas between them"
        )
    if not np.isfinite(values).all():
        raise EDAError(f"card {number}: {contents} must be finite")
    return values


def _solve(desired: FloatArray, start: FloatArray, controls: _Controls) -> QpowProblem:
    mu, sigma2, q3, q4 = desired
    powers, evaluations = _minimise(desired[2:], start, controls)
    optimum = calcfx(powers, q3, q4)
    lambdas = fn2([0, 0, *powers], mu, sigma2).lambda_
    check = mvchck(lambdas)
    return QpowProblem(
        lambdas, check.mean, check.var, optimum.q3calc, optimum.q4calc, optimum.fx, evaluations
    )


def _minimise(wanted: FloatArray, start: FloatArray, controls: _Controls) -> tuple[FloatArray, int]:
    """Stand in for BOTM: return the best point, and the count of evaluations."""
    from scipy.optimize import minimize

    count, previous = 0, start

    def objective(powers: FloatArray) -> float:
        nonlocal count
        _, count, fx = fortran.call_calcfx(powers, wanted, (0, 0), count)
        return float(fx) if fx < np.inf else np.finfo(float).max

    def stop_when_settled(powers: FloatArray) -> None:
        nonlocal previous
        # Settled: no value moved by a tenth of its E, which leaves a margin for slow progress.
        if (abs(powers - previous) < abs(controls.e) / 10).all():
            raise StopIteration
        previous = powers.copy()

    with np.errstate(all="ignore"):
        # The first steps are a tenth of ESCALE times E, the longest that BOTM would take.
        steps = abs(controls.escale * controls.e) / 10
        options = {
            "maxiter": min(max(1, controls.maxit), _MOST_ITERATIONS),
            "direc": np.diag(np.clip(steps, 1e-8, 1)),
            "ftol": 1e-12,
        }
        found = minimize(
            objective, start, method="Powell", callback=stop_when_settled, options=options
        )
    return found.x, count
