"""`compare_fits`: every family by every method, in order of merit."""

import math
import textwrap
from collections.abc import Callable
from dataclasses import replace
from itertools import product

import numpy as np

from ... import _data, _text
from ..._base.errors import EDAError, quietly
from ..._base.types import Data, FloatArray, Labelled, NanPolicy
from ..._result import TabularResult, cautioned, result
from ..distributions.kernels import Wanted
from ..estimates import FEWEST_VALUES, Estimate
from ..g_and_h import explore_shape, fit_g_and_h
from ..generalized_lambda import fit_generalized_lambda
from ..tukey_lambda import lambda_correlation
from .fit import FAMILIES, METHODS, TEXT_WIDTH, DistributionFit, FamilyName, fit_distribution

_PUBLISHED: dict[tuple[FamilyName, str], Callable[[FloatArray], Estimate]] = {
    ("g-and-h", "quantiles"): lambda y: fit_g_and_h(y, rtol=1e-8),
    ("g-and-h", "letter-values"): lambda y: explore_shape(y),
    ("generalized-lambda", "q3q4"): lambda y: fit_generalized_lambda(y, "q3q4"),
    ("generalized-lambda", "moments"): lambda y: fit_generalized_lambda(y, "moments"),
    ("tukey-lambda", "correlation"): lambda y: lambda_correlation(y),
}


@result
class FitComparison(TabularResult):
    """The fits of every family by every method. As a table, it has a row for each.

    Attributes
    ----------
    fits : tuple of DistributionFit
        From the best to the worst: those that are not poor first, and by AIC within each kind.
        Fits that leave values outside their support have no AIC, and go by Kolmogorov distance.
    best : DistributionFit
        The first of `fits`.
    failures : dict
        For each method that gave no fit, ``"family by method"`` and the reason.
    """

    fits: tuple[DistributionFit, ...]
    failures: dict[str, str]

    @property
    def best(self) -> DistributionFit:
        """The first of `fits`."""
        return self.fits[0]

    def _columns(self) -> dict[str, Labelled]:
        fits, blanks = self.fits, [math.nan] * len(self.failures)
        failed = [key.split(" by ") for key in self.failures]
        columns: dict[str, list[str] | list[float]] = {
            "family": [fit.family for fit in fits] + [family for family, _ in failed],
            "method": [fit.method for fit in fits] + [method for _, method in failed],
            "log_likelihood": [fit.log_likelihood for fit in fits] + blanks,
            "aic": [_aic(fit) for fit in fits] + blanks,
            "ks": [fit.goodness.ks for fit in fits] + blanks,
            "anderson_darling": [fit.goodness.anderson_darling for fit in fits] + blanks,
            "outside_support": [fit.goodness.outside_support for fit in fits] + blanks,
            "note": [_doubt(fit) for fit in fits] + list(self.failures.values()),
        }
        return {name: np.array(values) for name, values in columns.items()}

    def _render(self) -> str:
        table, best = self._columns(), self.best
        notes = [note for note in table["note"].tolist() if note]
        marks = iter("abcdefghijklmnopqrstuvwxyz")
        columns = [
            ["family", *table["family"]],
            ["method", *table["method"]],
            ["AIC", *_text.fixed(table["aic"], 1)],
            ["KS", *_text.fixed(table["ks"], 3)],
            ["AD", *(_text.number(value, 3) for value in table["anderson_darling"])],
            ["outside", *_text.fixed(table["outside_support"], 0)],
            ["", *(f"({next(marks)})" if note else "" for note in table["note"])],
        ]
        footnotes = [
            textwrap.fill(f"{mark} {note}", TEXT_WIDTH, subsequent_indent=" " * 4)
            for mark, note in zip(filter(None, columns[-1]), notes, strict=True)
        ]
        subject = "" if best.name is None else f" to {_text.label(best.name)}"
        lines = [f"Fits{subject}, the best first, n = {best.n:,}{best._unit()}", ""]
        lines += _text.grid(list(zip(*columns, strict=True)), left=2)
        return "\n".join([*lines, "", *footnotes] if footnotes else lines)


def compare_fits(y: Data, *, data: Data = None, nan_policy: NanPolicy = "raise") -> FitComparison:
    """Fit each family by each method, and rank the fits.

    The methods are those of `fit_distribution`, and the published ones: ``"quantiles"``
    (`fit_g_and_h`), ``"letter-values"`` (`explore_shape`), ``"q3q4"`` and ``"moments"``
    (`fit_generalized_lambda`), and ``"correlation"`` (`lambda_correlation`).

    Parameters
    ----------
    y : array_like
        At least 4 values.
    data : DataFrame or mapping, optional
        `y` may then name one of its columns.
    nan_policy : {"raise", "omit"}

    Returns
    -------
    FitComparison

    Warns
    -----
    EDAWarning
        When even the best fit is in doubt. The doubts about the others are notes in the table.

    Examples
    --------
    >>> import edapac as eda
    >>> best = eda.compare_fits(eda.g_and_h(1, 0.1).rvs(2000, random_state=1)).best
    >>> best.family, best.method
    ('g-and-h', 'likelihood')
    """
    batch = _data.batch(y, data=data, nan_policy=nan_policy, minimum=FEWEST_VALUES)
    sample = batch.own_copy()
    fits, errors = [], {}
    for family, method in [*product(FAMILIES, METHODS), *_PUBLISHED]:
        try:
            with quietly():
                fits.append(_fit(sample, family, method))
        except EDAError as error:
            errors[f"{family} by {method}"] = error
    if not fits:
        raise next(iter(errors.values()))
    fits.sort(key=lambda fit: (fit.goodness.warning is not None, _aic(fit), fit.goodness.ks))
    if doubt := _doubt(fits[0]):
        advice = "; try re-expressing the data, or fitting groups apart"
        batch.caution(True, f"even for the best of these, {doubt}{advice}")
    failures = {key: str(error) for key, error in errors.items()}
    return cautioned(FitComparison(tuple(fits), failures), batch)


def _fit(sample: _data.Batch, family: FamilyName, method: str) -> DistributionFit:
    """Any estimator's result in one form. All the fits share one copy of the data."""
    estimate: Estimate
    if method in METHODS:
        estimate = fit_distribution(sample.values, family, method)
        fit = replace(estimate, name=sample.name, _sample=sample)
    else:
        estimate = _PUBLISHED[family, method](sample.values)
        names, member = FAMILIES[family].names, estimate._members()
        fit = DistributionFit(
            family=family,
            method=method,
            parameters=dict(zip(names, member.tolist(), strict=False)),
            standard_errors=dict.fromkeys(names, math.nan),
            standard_errors_reason="they come from the observed information of a likelihood fit",
            log_likelihood=math.nan,
            n=sample.values.size,
            name=sample.name,
            _sample=sample,
        )
        fit = replace(fit, log_likelihood=float(fit._evaluate(Wanted.LOG_PDF, sample.values).sum()))
        if math.isnan(fit.log_likelihood):
            raise EDAError("its estimates define no distribution")
    object.__setattr__(fit, "_cautions", estimate._cautions)
    return fit


def _aic(fit: DistributionFit) -> float:
    return float(2 * len(fit.parameters) - 2 * fit.log_likelihood)


def _doubt(fit: DistributionFit) -> str:
    """Why a fit needs care, without the advice that a warning would add."""
    has_no_maximum = fit.method == "likelihood" and fit.standard_errors_reason in fit._cautions
    doubts = [fit.standard_errors_reason if has_no_maximum else None, fit.goodness.warning]
    return "; ".join(filter(None, doubts))
