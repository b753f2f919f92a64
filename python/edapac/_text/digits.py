"""How many digits a display shows.

`digits_to_resolve` is the one rule. `number` and `column` write what it decides, and the other
functions serve numbers whose digits are known beforehand.
"""

import math
from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike, NDArray

MISSING = "."
ROUNDING_ERROR = 1e-13
"""The part of a computed number below which a difference is not worth showing."""

_SURE, _ALL = 15, 17  # the digits of a float64 that are always right, and that identify it
_TYPED = 12  # A number of no more digits than this was probably typed, not computed.


def digits_to_resolve(values: ArrayLike, detail: float | None = None, digits: int = 6) -> int:
    """The significant digits at which the largest of `values` shows `detail`.

    That is `digits`, for numbers up to 100 times the detail, and one more for each power of ten
    beyond. `detail` is a difference that matters, such as a spread or the narrowest bin; by
    default it is the typical gap between the distinct `values`.

    >>> digits_to_resolve(5, 1), digits_to_resolve(101_325, 0.01), digits_to_resolve([1e9, 1e9 + 1])
    (6, 11, 13)
    """
    numbers = np.asarray(values, dtype=float)
    numbers = numbers[np.isfinite(numbers)]
    size = float(np.abs(numbers).max(initial=0))
    if detail is None:
        with np.errstate(over="ignore"):
            detail = typical_size(np.diff(np.unique(numbers)))
    if not (size > 0 and 0 < detail < math.inf):
        return digits
    decades = _decade(size) - _decade(detail)
    return min(max(digits, digits - 2 + decades), max(_SURE, decades + 1), _ALL)


def typical_size(values: ArrayLike, noise: float = 0.0) -> float:
    """The middle one of the magnitudes that exceed `noise`, or 0: a `scale` for `column`."""
    sizes = np.abs(np.asarray(values, dtype=float))
    sizes = np.sort(sizes[sizes > noise])
    return float(sizes[sizes.size // 2]) if sizes.size else 0.0


def number(value: float, digits: int = 6) -> str:
    """One number to at most `digits` significant digits; a whole part is never cut short."""
    if value != value:
        return MISSING
    if 10 ** (digits - 1) <= abs(value) < 1e15:
        return f"{value:.0f}"
    return f"{value + 0.0:.{digits}g}"


def column(values: Iterable[float], digits: int = 6, *, scale: float | None = None) -> list[str]:
    """Numbers with one count of decimals, so that their points line up.

    The largest magnitude, or `scale`, shows `digits` significant digits. Decimals that are
    zero in every number are dropped. Very large or small columns take exponents.
    """
    numbers = [float(value) for value in values]
    largest = max((abs(value) for value in numbers if math.isfinite(value)), default=0.0)
    scale = scale or largest or 1.0
    if largest >= 1e15 or not 1e-5 <= scale < 1e15:
        return [number(value, digits) for value in numbers]
    texts = fixed(numbers, max(0, digits - 1 - _decade(scale)))
    with_point = [text for text in texts if "." in text[1:]]
    spare = min((len(text) - len(text.rstrip("0")) for text in with_point), default=0)
    if spare == 0:
        return texts
    return [text[:-spare].rstrip(".") if "." in text[1:] else text for text in texts]


def legible(value: float, text: str) -> str:
    """An entry of a `column`; or three digits of its own, if the column's decimals lose it."""
    if text == MISSING or len(text.lstrip("-0.").replace(".", "")) >= 3:
        return text
    return number(value, 3) if abs(float(text) - value) > 0.02 * abs(value) else text


def fixed(values: Iterable[float], decimals: int) -> list[str]:
    """Numbers to so many decimals: for counts, and for ratios that have no units."""
    return [f"{value:z.{decimals}f}" if abs(value) < 1e15 else number(value) for value in values]


def as_typed(values: Iterable[float]) -> list[str] | None:
    """A column of numbers in full, if all are short enough to have been typed; otherwise None."""
    numbers = [float(value) for value in values]
    known = [value for value in numbers if math.isfinite(value)]
    written = [f"{value:.{_SURE - 1}e}".split("e") for value in known]
    places = [(len(head.lstrip("-").rstrip("0")) - 1, int(power)) for head, power in written]
    if any(length > _TYPED for length, _ in places):
        return None
    decimals = max([0, *(length - 1 - power for length, power in places)])
    if decimals <= 10 and max(map(abs, known), default=0) < 10.0 ** (_SURE - decimals):
        return fixed(numbers, decimals)
    return [number(value, _SURE) for value in numbers]


def exact(value: float) -> str:
    """A number that the user gave, with every digit that is sure."""
    return number(value, _SURE)


def depths(values: Iterable[float]) -> list[str]:
    """Depths, which are whole or end in a half, with their units digits in line."""
    return [text.replace(".0", "  ") for text in column(values, _ALL)]


def enclosing(lower: float, upper: float, digits: int = 6) -> tuple[str, str]:
    """Two bounds, rounded away from each other so that they still hold."""
    from decimal import ROUND_CEILING, ROUND_FLOOR, Context

    down = Context(digits, ROUND_FLOOR).create_decimal(lower)
    up = Context(digits, ROUND_CEILING).create_decimal(upper)
    return number(float(down), digits), number(float(up), digits)


def leaf_unit(place: int) -> tuple[str, str]:
    """``10**place`` and twelve times that, written exactly."""
    if not -4 <= place <= 9:
        return f"1e{place:+03d}", f"1.2e{place + 1:+03d}"
    unit, twelve = fixed([10.0**place, 12 * 10.0**place], max(0, -place))
    return unit, twelve


def in_units(values: NDArray[np.float64], cut: NDArray[np.int64], place: int) -> list[str]:
    """Values in units of ``10**place``: as `cut` gives them, or if too large with an exponent."""
    entries = list(map(str, cut.tolist()))
    for i in np.flatnonzero(abs(cut) > 2**53).tolist():
        head, power = f"{values[i]:.{_SURE - 1}e}".split("e")
        entries[i] = f"{head.rstrip('0').rstrip('.')}e+{int(power) - place}"
    return entries


def _decade(size: float) -> int:
    """The power of ten of the leading digit."""
    return math.floor(math.log10(size))
