"""Test vectors for the methods, and a check of other implementations against them.

>>> import numpy as np
>>> print(validate("letter_values", lambda y: {"median": np.median(y)}).verdict)
passed
"""

from ._case import FORMAT_VERSION, Case, read_vectors
from ._compare import Difference
from ._generate import cases, write_vectors
from ._methods import METHODS
from ._report import Failure, Report
from ._validate import assert_valid, validate
from .adapters import adapter_command, adapter_path

__all__ = [
    "FORMAT_VERSION",
    "METHODS",
    "Case",
    "Difference",
    "Failure",
    "Report",
    "adapter_command",
    "adapter_path",
    "assert_valid",
    "cases",
    "read_vectors",
    "validate",
    "write_vectors",
]
