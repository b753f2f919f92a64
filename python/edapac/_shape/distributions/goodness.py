"""How well a fitted distribution agrees with its data, for every fit in the package.

A `Member` is a family's parameters in SciPy's order: the shapes, then location and scale.
"""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np

from ... import _text
from ..._base.status import error_for
from ..._base.types import FloatArray, IntArray
from ..._fortran import core as fortran
from ..._result import TabularResult, result
from ..threads import in_blocks

Member: TypeAlias = Sequence[float] | FloatArray

_MISSES_TAIL = 192

# How far each method's fit strays by chance in a sample of n, as factor / n**power. The error of
# those that lean on the most extreme values falls more slowly than 1 / sqrt(n).
_SAMPLING_ERRORS = {
    "likelihood": (0.75, 1 / 2),
    "l-moments": (1.0, 1 / 2),
    "quantiles": (1.0, 1 / 2),
    "q3q4": (1.0, 0.45),
    "moments": (1.0, 0.45),
    "correlation": (0.6, 1 / 3),
    "letter-values": (0.7, 1 / 3),
}


@result
class Goodness(TabularResult):
    """How near a fitted distribution is to the data. As a table, it holds `tails`.

    There is no p-value: the usual ones are wrong when the parameters come from the same data.

    Attributes
    ----------
    ks : float
        Kolmogorov's distance: the largest gap between the fitted and the observed cdf.
    anderson_darling : float
        Anderson and Darling's A², which weighs the tails more. It is infinite if a value lies
        on or beyond an end of the support.
    outside_support : int
        The number of values that the fit says are impossible.
    tails : dict of ndarray
        ``"p"``, and the ``"observed"`` and ``"fitted"`` quantiles there. The probabilities go
        out to 0.001 and 0.999, as far as the sample reaches.
    warning : str or None
        In what way the fit is poor, if it is.
    """

    ks: float
    anderson_darling: float
    outside_support: int
    tails: dict[str, FloatArray]
    warning: str | None

    def _columns(self) -> dict[str, FloatArray]:
        return self.tails

    def _render(self) -> str:
        measures = [
            ("Kolmogorov distance", *_text.fixed([self.ks], 4)),
            ("Anderson-Darling distance", _text.number(self.anderson_darling, 4)),
            ("values outside the support", f"{self.outside_support:,}"),
        ]
        lines = _text.grid(measures)
        p, observed, fitted = self.tails.values()
        if p.size:
            digits = _text.digits_to_resolve(observed, digits=4)
            cells = [
                [_text.number(value, digits) for value in part] for part in (p, observed, fitted)
            ]
            lines += ["", *_text.grid([tuple(self.tails), *zip(*cells, strict=True)])]
        return "\n".join(lines)


def goodness_of(values: FloatArray, member: Member, method: str) -> Goodness:
    """Measure a fit. This sorts a copy of the values, so results do it on first use."""
    ordered, parameters = np.sort(values), np.array(member, float)
    ks, anderson_darling, outside, table = fortran.measure_goodness(ordered, parameters)
    tails = dict(zip(("p", "observed", "fitted"), table[table[:, 0] > 0].T, strict=True))
    warning = poor_fit(values, parameters, method)
    return Goodness(ks, anderson_darling, outside, tails, warning)


def poor_fit(values: FloatArray, member: Member, method: str) -> str | None:
    """In what way a fit is poor, or None. It is cheap when the fit is good.

    The limits allow for the sampling error of the `method`, which is named as in `compare_fits`.
    """
    ends, members = np.array([values.size], np.int32), np.array([member], float)
    return poor_fits(values, ends, members, method).get(0)


def poor_fits(
    values: FloatArray, ends: IntArray, members: FloatArray, method: str
) -> dict[int, str]:
    """`poor_fit` for each batch that has one. A row of `members` that is not valid is skipped."""
    statuses, facts = in_blocks(
        fortran.judge_fits, values, ends, members.T, options=_SAMPLING_ERRORS[method], effort=300
    )
    return {
        k: _sentence(statuses[k], facts[:, k], values[ends[k - 1] if k else 0 : ends[k]])
        for k in statuses.nonzero()[0].tolist()
    }


def _sentence(status: int, facts: FloatArray, values: FloatArray) -> str:
    x, fitted, observed = facts.tolist()
    spread = float(np.median(np.abs(values[:100] / 2 - values[0] / 2)))

    def place(value: float) -> str:
        return _text.number(value, _text.digits_to_resolve(value, spread, 4))

    if status == _MISSES_TAIL:
        words = f"{100 * x:g}%", place(fitted), place(observed)
    else:
        words = place(x), f"{fitted:.0%}", f"{observed:.0%}"
    return str(error_for(status, x=words[0], fitted=words[1], observed=words[2]))
