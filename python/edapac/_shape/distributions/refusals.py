"""Why a set of parameters defines no distribution."""

import math

import numpy as np

from ..._base.errors import EDAError
from .kernels import Parameters, floats, is_valid


def require_valid(parameters: Parameters) -> None:
    """Refuse the first member whose quantile function is not increasing, and say why."""
    valid = is_valid(parameters)
    if valid.all():
        return
    arrays, shape = floats(parameters)
    index = np.unravel_index(int(np.argmin(valid)), shape)
    values = [float(np.broadcast_to(array, shape)[index]) for array in arrays]
    where = f" (at position {', '.join(map(str, index))} of the parameters)" if shape else ""
    raise EDAError(_cause(dict(zip(parameters, values, strict=True))) + where)


def _cause(member: dict[str, float]) -> str:
    for name, value in member.items():
        if not math.isfinite(value):
            return f"{name} must be finite, not {value}"
    if member["scale"] <= 0:
        return f"scale must be above 0, not {member['scale']:g}"
    if "h" in member:
        return (
            f"h must be at least 0, not {member['h']:g}: with a negative h "
            "the quantile function is not increasing in the tails"
        )
    return _lambda_cause(member["l2"], member["l3"], member["l4"])


def _lambda_cause(l2: float, l3: float, l4: float) -> str:
    def increases(sign: float) -> bool:
        return bool(is_valid({"l1": 0, "l2": sign, "l3": l3, "l4": l4, "loc": 0, "scale": 1}))

    opening = f"the quantile function is not increasing for l2={l2!r}, l3={l3!r}, l4={l4!r}"
    if l3 == l4 == 0:
        return f"{opening}: it is constant; for the logistic limit use tukey_lambda(0)"
    size = max(abs(l3), abs(l4))
    if l2 != 0 and increases(math.copysign(size, l2)):
        return "the location or the spread does not fit in a 64-bit float; change the units"
    if increases(size) or increases(-size):
        return (
            f"{opening}: with these shapes l2 must be {'above' if increases(size) else 'below'} 0"
        )
    return (
        f"{opening}: shapes of opposite signs need l2 < 0 and a positive shape of at least 1, "
        "which must be larger the nearer the negative shape is to 0"
    )
