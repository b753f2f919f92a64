"""Exploratory data analysis and distribution shape, computed in Fortran."""

# ruff: noqa: F403
from importlib import import_module as _import_module
from typing import Any as _Any

from ._batches import *
from ._displays import *
from ._distributions import *
from ._errors import EDAError as EDAError
from ._errors import EDAWarning as EDAWarning
from ._fits import *
from ._gandh import *
from ._lambda_fit import *
from ._rootograms import *
from ._smoothing import *

_SUBPACKAGES = ("datasets", "exhibits", "legacy", "minitab", "plot", "validation")
_DISTRIBUTIONS = ("g_and_h", "generalized_lambda", "tukey_lambda")


def __getattr__(name: str) -> _Any:
    if name == "__version__":
        return _import_module("importlib.metadata").version(__name__)
    if name in _SUBPACKAGES:
        return _import_module(f"{__name__}.{name}")
    if name in _DISTRIBUTIONS:
        return getattr(_import_module(f"{__name__}._distributions._scipy"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
