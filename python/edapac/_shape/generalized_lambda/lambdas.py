"""Between four lambdas and the SciPy distribution that has them."""

from typing import Any

import numpy as np

from ..._base.errors import EDAError
from ..._base.types import FloatArray
from ..._data.batches import batch

NAMES = ("lambda1", "lambda2", "lambda3", "lambda4")


def distribution_of(lambdas: FloatArray) -> Any:
    """The frozen distribution, whose four lambdas lie along the last axis."""
    from ..distributions.families import generalized_lambda

    return generalized_lambda(*np.moveaxis(lambdas, -1, 0).tolist())


def is_generalized_lambda(distribution: Any) -> bool:
    """Whether this is a frozen `generalized_lambda`."""
    return getattr(getattr(distribution, "dist", None), "name", None) == "generalized_lambda"


def lambdas_of(distribution: Any) -> FloatArray:
    """The checked lambdas of a frozen `generalized_lambda`, of a fit, or of four numbers."""
    loc, scale = 0.0, 1.0
    if is_generalized_lambda(distribution):
        names = [*distribution.dist.shapes.replace(" ", "").split(","), "loc", "scale"]
        given = {"loc": loc, "scale": scale, **distribution.kwds}
        given.update(zip(names, distribution.args, strict=False))
        if any(np.ndim(value) for value in given.values()):
            raise EDAError("distribution has arrays of parameters; pass one distribution at a time")
        *numbers, loc, scale = (float(given[name]) for name in names)
    elif hasattr(distribution, "ppf"):
        raise EDAError("distribution must be generalized_lambda(l1, l2, l3, l4), or four lambdas")
    else:
        numbers = batch(getattr(distribution, "lambdas", distribution), "lambdas").values.tolist()
        if len(numbers) != len(NAMES):
            raise EDAError(f"a distribution needs 4 lambdas, not {len(numbers)}")
    if not scale > 0:
        raise EDAError(f"the scale of distribution must be above 0, not {scale:g}")
    lambdas = np.array([loc + scale * numbers[0], numbers[1] / scale, *numbers[2:]])
    distribution_of(lambdas)  # It refuses lambdas whose quantile function does not increase.
    return lambdas
