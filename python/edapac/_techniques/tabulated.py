"""How a result lists values that came with frequencies.

A list, such as the outside values of a box, is made only when it is asked for. It repeats each
value as often as it occurs, unless that would be too long to hold; then it gives each value once,
and a second list says how many values each entry stands for.
"""

import numpy as np
from numpy.typing import NDArray

from .._base.types import CountArray

MOST_REPEATED = 10_000_000


def listing(frequencies: CountArray) -> tuple[NDArray[np.intp], CountArray]:
    """Which value each entry of the list shows, and how many values it stands for."""
    places = np.arange(frequencies.size)
    if frequencies.sum() > max(MOST_REPEATED, frequencies.size):
        return places, frequencies
    places = places.repeat(frequencies)
    return places, np.ones(places.size, np.int64)


def frequencies_at(frequencies: CountArray, positions: NDArray[np.integer]) -> CountArray:
    """Those of some values, given a batch's frequencies, which are empty if each occurs once."""
    return frequencies[positions] if frequencies.size else np.ones(positions.size, np.int64)
