"""The definitions of sections 2.1, 3.3 and 7.1, in exact arithmetic."""

import math
from fractions import Fraction


def hinges_and_median(values):
    ordered = sorted(values)

    def at(depth):
        return Fraction(ordered[math.floor(depth) - 1] + ordered[math.ceil(depth) - 1], 2)

    middle = Fraction(len(ordered) + 1, 2)
    hinge = Fraction(math.floor(middle) + 1, 2)
    return at(hinge), at(len(ordered) + 1 - hinge), at(middle)


def exact_zone(values, x):
    """How many of a hinge, its inner fence and its outer fence x is beyond; negative if low."""
    low, high, _ = hinges_and_median(values)
    reaches = [steps * Fraction(3, 2) * (high - low) for steps in range(3)]
    return sum((x > high + reach) - (x < low - reach) for reach in reaches)
