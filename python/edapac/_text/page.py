"""The size of a display, and its lines as text."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from .._base.errors import EDAError
from .._base.options import whole
from .._base.spelling import spell

MOST_CHARACTERS = 200_000_000


def checked_width(width: object) -> int:
    """Check the option `width`."""
    return whole(width, "width", 20, 1000)


def require_room(characters: int, advice: str) -> None:
    """Refuse a display that nobody could read, before it is built. `advice` is a template."""
    if characters > MOST_CHARACTERS:
        raise EDAError(
            f"the display would take {characters:,} characters, and the limit is "
            f"{MOST_CHARACTERS:,}; {spell(advice)}"
        )


def as_lines(grid: NDArray[np.int8]) -> Iterator[str]:
    """The rows of a grid of ASCII codes, without trailing blanks."""
    codes, columns = grid.reshape(-1).data, grid.shape[1]
    for start in range(0, grid.size, columns):
        yield str(codes[start : start + columns], "ascii").rstrip()
