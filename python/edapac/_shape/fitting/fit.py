"""`fit_distribution`: any of the three families, by maximum likelihood or by L-moments."""

import textwrap
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from ... import _data, _text
from ..._base.errors import EDAError
from ..._base.options import choice
from ..._base.spelling import spell
from ..._base.types import Data, FloatArray, Labelled, NanPolicy
from ..._fortran import core as fortran
from ..._grouped import Grouped, answer, takes_by
from ..._result import result
from ..distributions.kernels import Wanted, evaluate
from ..distributions.search import L_MOMENTS_UNMATCHED, remark, search
from ..estimates import FEWEST_VALUES, Estimate, Positions

FamilyName = Literal["g-and-h", "generalized-lambda", "tukey-lambda"]
Method = Literal["likelihood", "l-moments"]


class Family(NamedTuple):
    """The parameters that a fit estimates, and the ``loc`` and ``scale`` that it leaves alone."""

    title: str
    names: tuple[str, ...]
    unused: tuple[float, ...] = ()


FAMILIES: dict[FamilyName, Family] = {
    "g-and-h": Family("g-and-h", ("g", "h", "loc", "scale")),
    "generalized-lambda": Family("Generalized lambda", ("l1", "l2", "l3", "l4"), (0.0, 1.0)),
    "tukey-lambda": Family("Tukey lambda", ("lam", "loc", "scale")),
}
METHODS: dict[Method, str] = {"likelihood": "maximum likelihood", "l-moments": "L-moments"}
TEXT_WIDTH = 72


@result
class DistributionFit(Estimate):
    """A distribution fitted to a sample. As a table, it has a row for each parameter.

    With ``axis=``, each number is an array with an element for each batch, and the table has a row
    for each batch.

    Attributes
    ----------
    family, method : str
    parameters : dict
        The distribution's own arguments, by name.
    standard_errors : dict
        Theirs, from the observed information; NaN where that is not valid.
    standard_errors_reason : str or None
        Why they are NaN.
    log_likelihood : float
        Minus infinity if a value lies outside the support.
    n : int
    name : str or None
        The name of the data's column.
    distribution : scipy.stats frozen distribution
    goodness : Goodness
    """

    family: FamilyName
    method: str
    parameters: dict[str, Labelled]
    standard_errors: dict[str, Labelled]
    standard_errors_reason: Labelled
    log_likelihood: Labelled
    n: Labelled
    name: str | None
    _sample: _data.Batch
    _remark: str = ""

    _derived = ("goodness",)

    @property
    def _method(self) -> str:
        return self.method

    @cached_property
    def quantiles(self) -> FloatArray:
        """The sample in increasing order."""
        if not self._sample.is_lone:
            raise EDAError(spell("a fit along an {axis} has no quantiles; use {by=} instead"))
        return np.sort(self._sample.values)

    @cached_property
    def fitted_quantiles(self) -> FloatArray:
        """The fit's quantiles at (i - 1/3) / (n + 1/3), to plot against `quantiles`."""
        return self._evaluate(Wanted.PPF, self._positions())

    def _positions(self) -> FloatArray:
        return fortran.plotting_positions(self.quantiles.size, Positions.TUKEY)

    def _evaluate(self, wanted: Wanted, points: Data) -> FloatArray:
        """One function of a lone fit, without the cost of SciPy."""
        member = {str(place): value for place, value in enumerate(self._members())}
        return evaluate(wanted, {"x": points, **member})

    def _members(self) -> FloatArray:
        columns = np.broadcast_arrays(*self.parameters.values(), *FAMILIES[self.family].unused)
        return np.stack(columns, axis=-1)

    def _columns(self) -> dict[str, Labelled]:
        if self._sample.is_lone:
            return {
                "parameter": list(self.parameters),
                "estimate": np.array([*self.parameters.values()]),
                "standard_error": np.array([*self.standard_errors.values()]),
            }
        return super()._columns()

    def _constants(self) -> dict[str, Labelled]:
        errors = {f"{name}_standard_error": one for name, one in self.standard_errors.items()}
        return {"n": self.n, **self.parameters, **errors, "log_likelihood": self.log_likelihood}

    def _summary(self) -> tuple[str, dict[str, Labelled]]:
        columns = {"n": self.n, **self.parameters, "log-likelihood": self.log_likelihood}
        return self._title("fits"), columns

    def _title(self, noun: str = "fit") -> str:
        method = next((text for key, text in METHODS.items() if key == self.method), self.method)
        return f"{FAMILIES[self.family].title} {noun} by {method}"

    def _render(self) -> str:
        if not self._sample.is_lone:
            return self._render_batches()
        subject = "" if self.name is None else f" to {_text.label(self.name)}"
        lower, upper = self._evaluate(Wanted.PPF, [0.25, 0.75])
        rows = [["", "estimate", "standard error"]]
        for name, value in self.parameters.items():
            is_place = name in ("loc", "l1")
            digits = _text.digits_to_resolve(value, upper - lower if is_place else 0)
            error = _text.number(self.standard_errors[name], 3)
            rows.append([name, _text.number(value, digits), error])
        notes = [f"log-likelihood {_text.fixed([self.log_likelihood], 2)[0]}"]
        if self.standard_errors_reason:
            rows = [row[:2] for row in rows]
            notes.append(f"No standard errors: {self.standard_errors_reason}.")
        if self._remark:
            notes.append(f"Not matched: {self._remark}.")
        return "\n".join(
            [
                f"{self._title()}{subject}, n = {self.n:,}{self._unit()}",
                "",
                *_text.grid(rows),
                "",
                *(textwrap.fill(note, TEXT_WIDTH) for note in notes),
                "",
                self.goodness.text,
            ]
        )


@takes_by
def fit_distribution(
    y: Data,
    family: FamilyName,
    method: Method = "likelihood",
    *,
    by: Data = None,
    axis: int | None = None,
    data: Data = None,
    nan_policy: NanPolicy = "raise",
) -> DistributionFit | Grouped[DistributionFit]:
    """Fit a g-and-h, generalized lambda or Tukey lambda distribution to a sample.

    The fit is the same in any units. Many batches are fitted on all the processor's cores.

    Parameters
    ----------
    y : array_like
        At least 4 values.
    family : {"g-and-h", "generalized-lambda", "tukey-lambda"}
    method : {"likelihood", "l-moments"}
        Maximum likelihood gives standard errors, and leaves no value outside the support.
        L-moments are faster, and need tails short enough for the mean to be stable.
    by : array_like, optional
        Labels of groups, each of which gets its own fit.
    axis : int, optional
        Fit each of the samples that lie along this axis.
    data : DataFrame or mapping, optional
        `y` and `by` may then name its columns.
    nan_policy : {"raise", "omit"}

    Returns
    -------
    DistributionFit, or Grouped when `by` is given

    Warns
    -----
    EDAWarning
        When the fit is poor, and when ties or too few values leave the likelihood no maximum.

    Examples
    --------
    >>> import edapac as eda
    >>> y = eda.g_and_h(0.5, 0.1, loc=10, scale=2).rvs(2000, random_state=1)
    >>> fit = eda.fit_distribution(y, "g-and-h")
    >>> {name: round(value, 1) for name, value in fit.parameters.items()}
    {'g': 0.5, 'h': 0.1, 'loc': 10.1, 'scale': 2.1}
    """
    family = choice(family, "family", tuple(FAMILIES))
    method = choice(method, "method", tuple(METHODS))
    batch = _data.batch(
        y, by=by, axis=axis, data=data, nan_policy=nan_policy, minimum=FEWEST_VALUES
    )
    _, names, unused = FAMILIES[family]
    found = search(batch, len(names) + len(unused), method == "likelihood")
    values = batch.values.copy()

    def named(one: _data.Batch) -> DistributionFit:
        own = slice(one.number, one.number + one.count)
        statuses = zip(found.error_statuses[own].tolist(), found.ties[own].tolist(), strict=True)
        reasons = [remark(status, tie) if status else None for status, tie in statuses]
        is_nearest = one.is_lone and found.remarks[one.number] == L_MOMENTS_UNMATCHED

        def by_name(table: FloatArray) -> dict[str, Labelled]:
            return {name: one.per_batch(table[own, j], name) for j, name in enumerate(names)}

        return DistributionFit(
            family=family,
            method=method,
            parameters=by_name(found.members),
            standard_errors=by_name(found.standard_errors),
            standard_errors_reason=one.per_batch(np.array(reasons, object)),
            log_likelihood=one.per_batch(found.log_likelihoods[own], "log_likelihood"),
            n=one.per_batch(one.sizes, "n") if one.axis is None else one.size_of_each(),
            name=one.name,
            _sample=one.own_copy(values[one.span]),
            _remark=remark(L_MOMENTS_UNMATCHED, 0) if is_nearest else "",
        )

    return answer(batch, named)
