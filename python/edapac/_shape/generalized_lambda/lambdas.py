"""Between four lambdas and the SciPy distribution that has them."""

import numpy as np

from ... import _data
from ..._base.errors import EDAError
from ..._base.options import finite
from ..._base.spelling import spell
from ..._base.types import Data, FloatArray, Frozen
from ..estimates import frozen

NAMES = ("lambda1", "lambda2", "lambda3", "lambda4")


def distribution_of(lambdas: FloatArray) -> Frozen:
    """The frozen distribution, whose four lambdas lie along the last axis."""
    return frozen(members_of(lambdas))


def members_of(lambdas: FloatArray) -> FloatArray:
    """The lambdas along the last axis, followed by SciPy's location of 0 and scale of 1."""
    members = np.zeros((*lambdas.shape[:-1], 6))
    members[..., :4], members[..., 5] = lambdas, 1
    return members


def parameters_of(distribution: Frozen) -> tuple[list[float], float, float]:
    """The shapes, location and scale of one frozen continuous distribution."""
    if not (hasattr(distribution, "dist") and hasattr(distribution, "pdf")):
        raise EDAError("the distribution must be continuous and frozen, as scipy.stats.norm() is")
    names = [*(distribution.dist.shapes or "").replace(",", " ").split(), "loc", "scale"]
    given = {"loc": 0, "scale": 1, **distribution.kwds}
    given.update(zip(names, distribution.args, strict=False))
    if any(np.ndim(value) for value in given.values()):
        raise EDAError("the distribution has arrays of parameters; pass one distribution at a time")
    *shapes, loc, scale = (given[name] for name in names)
    return shapes, finite(loc, "loc"), finite(scale, "scale", positive=True)


def is_generalized_lambda(distribution: Frozen) -> bool:
    """Whether this is a frozen `generalized_lambda`."""
    return getattr(getattr(distribution, "dist", None), "name", None) == "generalized_lambda"


def lambdas_of(distribution: Data) -> FloatArray:
    """The checked lambdas of a frozen `generalized_lambda`, of a fit, or of four numbers."""
    if is_generalized_lambda(distribution):
        shapes, loc, scale = parameters_of(distribution)
        lambdas = np.array([loc + scale * shapes[0], shapes[1] / scale, *shapes[2:]], float)
    elif hasattr(distribution, "ppf"):
        message = "{distribution} must be generalized_lambda(l1, l2, l3, l4), or four lambdas"
        raise EDAError(spell(message))
    else:
        given = getattr(distribution, "lambdas", distribution)
        lambdas = _data.batch(given, "lambdas").values.copy()
        if lambdas.size != len(NAMES):
            raise EDAError(f"a distribution needs 4 lambdas, not {lambdas.size}")
    distribution_of(lambdas)  # It refuses lambdas whose quantile function does not increase.
    return lambdas
