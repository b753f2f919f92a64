"""Re-expression by the ladder of powers (sections 2.4 and 2.5)."""

from .method import LadderOfMids, ladder_of_mids, reexpress

__all__ = ["LadderOfMids", "ladder_of_mids", "reexpress"]
