"""How many digits a display shows."""

import math
from collections.abc import Iterable

MISSING = "."


def number(value: float, digits: int = 6) -> str:
    """One number to at most `digits` significant digits; a whole part is never cut short."""
    if value != value:
        return MISSING
    if 10 ** (digits - 1) <= abs(value) < 1e15:
        return f"{value:.0f}"
    return f"{value + 0.0:.{digits}g}"


def digits_to_resolve(size: float, detail: float) -> int:
    """Significant digits, from 6 to 15, at which a number of `size` shows four of `detail`."""
    if not (0 < detail < math.inf and 0 < abs(size) < math.inf):
        return 6
    return min(15, max(6, 4 + math.floor(math.log10(abs(size)) - math.log10(detail))))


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
    decimals = max(0, digits - 1 - math.floor(math.log10(scale)))
    texts = [f"{value:z.{decimals}f}" if value == value else MISSING for value in numbers]
    with_point = [text for text in texts if "." in text[1:]]
    spare = min((len(text) - len(text.rstrip("0")) for text in with_point), default=0)
    if spare == 0:
        return texts
    return [text[:-spare].rstrip(".") if "." in text[1:] else text for text in texts]
