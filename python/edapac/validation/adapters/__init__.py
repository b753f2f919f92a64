"""Example programs that answer cases with base R, and with NumPy and SciPy."""

import sys
from pathlib import Path

from ..._base.options import choice

__all__ = ["adapter_command", "adapter_path"]

_FILES = {"r": "base_r.R", "scipy": "numpy_scipy.py"}


def adapter_path(name: str) -> Path:
    """The source file of the example adapter ``"r"`` or ``"scipy"``."""
    return Path(__file__).with_name(_FILES[choice(name, "adapter", list(_FILES))])


def adapter_command(name: str) -> list[str]:
    """The command that runs an example adapter, for ``validate(method, command=...)``."""
    path = str(adapter_path(name))
    return ["Rscript", "--vanilla", path] if name == "r" else [sys.executable, path]
