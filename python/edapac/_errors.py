"""The package's exception and warning."""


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
