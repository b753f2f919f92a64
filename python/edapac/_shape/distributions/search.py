"""The Fortran fit that `fit_distribution` and the families' ``fit`` method share."""

from typing import NamedTuple

import numpy as np

from ... import _data, _text
from ..._base.spelling import spell
from ..._base.status import error_for
from ..._base.types import FloatArray, IntArray
from ..._fortran import core as fortran
from ..threads import in_blocks
from .goodness import poor_fits

L_MOMENTS_UNMATCHED = 202


class Found(NamedTuple):
    """A row or an entry for each batch. A member is its parameters, in SciPy's order."""

    members: FloatArray
    standard_errors: FloatArray
    log_likelihoods: FloatArray
    ties: FloatArray
    remarks: IntArray
    error_statuses: IntArray


def search(batch: _data.Batch, width: int, by_likelihood: bool = True) -> Found:
    """Fit the family that has `width` parameters to each batch, and warn of those in doubt."""
    size = batch.values.size // batch.count
    members, errors, log_likelihoods, ties, statuses = in_blocks(
        fortran.fit_members,
        batch.values,
        batch.ends,
        options=(width, by_likelihood),
        effort=500_000 + 300 * size if by_likelihood else 20_000 + 20 * size,
    )
    failures, remarks, error_statuses = statuses
    batch.check(failures)
    # The nearest member is all that L-moments can give, and its goodness is judged next.
    doubtful = np.flatnonzero((remarks != 0) & (remarks != L_MOMENTS_UNMATCHED)).tolist()
    batch.caution_each({number: remark(remarks[number], ties[number]) for number in doubtful})
    advice = "" if by_likelihood else '{method="likelihood"}, or '
    caution_if_poor(batch, members.T, "likelihood" if by_likelihood else "l-moments", advice)
    return Found(members.T, errors.T, log_likelihoods, ties, remarks, error_statuses)


def remark(status: int, tie: float) -> str:
    """The words for a status that leaves a fit standing."""
    return str(error_for(status, x=_text.exact(tie)))


def caution_if_poor(
    batch: _data.Batch, members: FloatArray, method: str, first_advice: str
) -> None:
    """Warn of the batches that their row of `members` fits poorly, and say what to try."""
    if poor := poor_fits(batch.values, batch.ends, members, method):
        advice = spell(f"; try {first_advice}{{compare_fits}} to rank every family and method")
        batch.caution_each({number: fault + advice for number, fault in poor.items()})
