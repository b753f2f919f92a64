"""Tukey's g-and-h transformation and its inverse."""

import numpy as np

from ... import _data
from ..._base.errors import EDAError
from ..._base.spelling import argument
from ..._base.types import Data, Labelled
from ..._fortran import core as fortran
from .kernels import Wanted, elementwise, evaluate
from .refusals import require_valid


def g_and_h_transform(z: Data, g: Data, h: Data, *, data: Data = None) -> Labelled:
    """Tukey's transformation ``(exp(g*z) - 1)/g * exp(h*z**2/2)`` of a Gaussian score.

    It is continuous through ``g = 0``, where the first factor is `z`. The arguments broadcast.

    Parameters
    ----------
    z : array_like
        Gaussian scores. NaN gives NaN.
    g, h : array_like
        Skewness and elongation. A negative `h` is allowed, though the transformation then turns
        back in the tails.
    data : DataFrame or mapping, optional
        `z` may then name one of its columns.

    Returns
    -------
    float, ndarray, Series or DataFrame
        The transformed values, with the labels of `z`.

    Examples
    --------
    >>> import edapac as eda
    >>> eda.g_and_h_transform([-1, 0, 1], 0.5, 0.1).round(4)
    array([-0.8273,  0.    ,  1.364 ])
    """
    for name, value in (("g", g), ("h", h)):
        if not np.isfinite(_data.floats(value, name)).all():
            raise EDAError(f"{argument(name)} must be finite")
    scores = _data.array(z, "z", data=data, unit=None, infinite=True)
    values = elementwise(fortran.transform_values, {"z": scores.values, "g": g, "h": h})
    return scores.restore(values)


def g_and_h_inverse(y: Data, g: Data, h: Data, *, data: Data = None) -> Labelled:
    """The Gaussian score that `g_and_h_transform` takes to `y`. The arguments broadcast.

    Parameters
    ----------
    y : array_like
        Transformed values. NaN gives NaN.
    g, h : array_like
        Skewness and elongation, with ``h >= 0``.
    data : DataFrame or mapping, optional
        `y` may then name one of its columns.

    Returns
    -------
    float, ndarray, Series or DataFrame
        The scores, with the labels of `y`. When ``h = 0`` the transformation is bounded at
        ``-1/g``; a value there or beyond has an infinite score.

    Examples
    --------
    >>> import edapac as eda
    >>> eda.g_and_h_inverse([-0.8273, 0, 1.364], 0.5, 0.1).round(3)
    array([-1.,  0.,  1.])
    """
    parameters = {"g": g, "h": h, "loc": 0.0, "scale": 1.0}
    require_valid(parameters)
    given = _data.array(y, data=data, unit=None, infinite=True)
    return given.restore(evaluate(Wanted.SCORE, {"y": given.values, **parameters}))
