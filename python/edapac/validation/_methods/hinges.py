"""The conventions on hinges and fences, which several techniques share."""

import numpy as np

import edapac as eda

from ..._base.types import BoolArray, FloatArray
from .._case import Case, floats
from .._method import Convention, Forms

_RULES = {
    "linear": "type 7, the default of NumPy and R",
    "weibull": "type 6, as in Minitab and SPSS",
    "hazen": "type 5, as in MATLAB",
    "median_unbiased": "type 8",
    "interpolated_inverted_cdf": "type 4",
}
QUARTILES = Convention(
    "interpolated quartiles",
    {rule: f"sample quantiles ({use}) stand in for hinges" for rule, use in _RULES.items()},
)
ON_FENCE = Convention(
    "a value on a fence",
    {True: "a value exactly on a fence is put on the other side; the text has it inside"},
)
_MARGIN = 1e-4


def hinges_under(y: FloatArray, forms: Forms) -> FloatArray:
    if QUARTILES in forms:
        return np.quantile(y, [0.25, 0.75], method=forms[QUARTILES])
    return floats(eda.boxplot(y).boxes[0].hinges)


def beyond(y: FloatArray, hinges: FloatArray, spreads: float, inclusive: bool) -> BoolArray:
    """Which values are more than so many H-spreads beyond a hinge, or just so many."""
    reach = spreads * (hinges[1] - hinges[0])
    low, high = float(hinges[0] - reach), float(hinges[1] + reach)
    return (y <= low) | (y >= high) if inclusive and reach else (y < low) | (y > high)


def fence_is_outside(case: Case, forms: Forms) -> bool:
    """For the inner fences of YINFO, which as printed are outside (YINFO-1)."""
    return (case.level == "printed") != (ON_FENCE in forms)


def clear_of_fences(values: list[float]) -> bool:
    """Whether rounding cannot move a value across a fence. With whole numbers there is none."""
    y = floats(values)
    box = eda.boxplot(y).boxes[0]
    gaps = np.subtract.outer(y, [*box.inner_fences, *box.outer_fences])
    exact = (y == y.round()).all()
    return box.hinges[0] < box.hinges[1] and bool(exact or abs(gaps).min() > _MARGIN * abs(y).max())
