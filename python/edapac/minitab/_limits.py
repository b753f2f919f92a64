"""Limits on what a few characters of a script can ask for."""

from .._base.errors import EDAError

MOST_VARIABLES = 4000  # of each kind
MOST_ROWS = 10_000_000
MOST_VALUES = 50_000_000
MOST_ARGUMENTS = 10_000
MOST_DEPTH = 100
MOST_PRINTED = 1_000_000


def require_at_most(count: int, limit: int, what: str, advice: str = "") -> None:
    """Refuse a count beyond its limit."""
    if count > limit:
        raise EDAError(f"the limit is {limit:,} {what}" + (advice and f"; {advice}"))
