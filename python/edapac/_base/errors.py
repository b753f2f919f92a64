"""The package's exception and warning."""

import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_is_quiet = ContextVar("is_quiet", default=False)


class EDAError(ValueError):
    """An input that a method cannot use.

    Attributes
    ----------
    code : int or None
        The error number that the book's program gives for the same cause, where there is one.
    """

    __module__ = "edapac"

    def __init__(self, message: str, code: int | None = None) -> None:
        super().__init__(message)
        self.code = code


class EDAWarning(UserWarning):
    """A result that was computed, but needs care."""

    __module__ = "edapac"


def warn(message: str) -> None:
    """Give an `EDAWarning` that points at the nearest caller outside this package."""
    if _is_quiet.get():
        return
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").partition(".")[0] == "edapac":
        frame, level = frame.f_back, level + 1
    warnings.warn(message, EDAWarning, stacklevel=level)


@contextmanager
def quietly() -> Iterator[None]:
    """Silence `warn` within this block. Unlike a warnings filter, it leaves other threads alone."""
    token = _is_quiet.set(True)
    try:
        yield
    finally:
        _is_quiet.reset(token)
