"""Files that are too large or damaged. docs/files.md states the limits."""

from collections.abc import Iterator
from contextlib import contextmanager

from .._base.errors import EDAError

MOST_LINE_BYTES = 20_000_000
MOST_LINES_ABOVE = 1_000_000
"""Within which a table is looked for."""
MOST_COLUMNS = 100_000
MOST_CELLS = 100_000_000
"""In the columns that are read."""
MOST_SHEET_CELLS = 50_000_000
"""In the rectangle around a sheet's values, all of which calamine holds in memory."""
MOST_UNPACKED_BYTES = 4_000_000_000
_ALWAYS_UNPACKED_BYTES = 100_000_000
_MOST_EXPANSION = 200


def require_at_most(count: int, limit: int, what: str) -> None:
    """Refuse a file that has more of something than its limit."""
    if count > limit:
        raise EDAError(f"the file has more than {limit:,} {what}, which is the limit")


def require_unpackable(unpacked: int, packed: int) -> None:
    """Refuse an archive that grows as data do not, or beyond what a disk should be asked for."""
    limit = min(max(_ALWAYS_UNPACKED_BYTES, _MOST_EXPANSION * packed), MOST_UNPACKED_BYTES)
    require_at_most(unpacked, limit, "bytes once it is unpacked")


@contextmanager
def refusing_damage(what: str) -> Iterator[None]:
    """Turn whatever a library raises into one error. A panic in calamine is no Exception."""
    try:
        yield
    except (EDAError, ImportError, MemoryError, KeyboardInterrupt):
        raise
    except BaseException as error:
        cause = str(error).partition("\n")[0]
        raise EDAError(f"the file is not a readable {what} ({cause:.200})") from None
