"""The operators and functions of LET, and the statistics that DESCRIBE shares with it."""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from .. import letter_values
from .._base.types import FloatArray

Statistic = Callable[[FloatArray], float]


def of_present(statistic: Statistic, least: int = 1) -> Statistic:
    """Apply a statistic to the values that are not missing, if there are enough of them."""

    def apply(values: FloatArray) -> float:
        present = values[~np.isnan(values)]
        with np.errstate(all="ignore"):
            return float(statistic(present)) if present.size >= least else math.nan

    return apply


def rescaled(statistic: Statistic) -> Statistic:
    """Compute a statistic in the data's units on values near 1, where nothing overflows."""

    def apply(values: FloatArray) -> float:
        exponent = math.frexp(np.abs(values).max())[1]
        return float(np.ldexp(statistic(np.ldexp(values, -exponent)), exponent))

    return apply


def _sum(values: FloatArray) -> float:
    return math.fsum(values.data)


def _mean(values: FloatArray) -> float:
    return float(np.clip(_sum(values) / values.size, values.min(), values.max()))


def _round(values: FloatArray) -> FloatArray:
    """Halves go away from zero."""
    whole = np.trunc(values)
    return whole + np.trunc(2 * (values - whole))


def _rank(values: FloatArray) -> FloatArray:
    """Ties share the average of their ranks."""
    order = np.sort(values)
    ranks = (order.searchsorted(values, "left") + order.searchsorted(values, "right") + 1) / 2
    return np.where(np.isnan(values), np.nan, ranks)


mean = of_present(rescaled(_mean))

STATISTICS: dict[str, Statistic] = {
    "COUNT": lambda values: float(values.size),
    "N": of_present(np.size, 0),
    "NMISS": lambda values: float(np.isnan(values).sum()),
    "SUM": of_present(rescaled(_sum)),
    "SSQ": of_present(lambda values: np.square(values).sum()),
    "MEAN": mean,
    "STDEV": of_present(rescaled(lambda values: (values - _mean(values)).std(ddof=1)), 2),
    "MEDIAN": of_present(lambda values: letter_values(values).median),
    "MINIMUM": of_present(np.min),
    "MAXIMUM": of_present(np.max),
    "RANGE": of_present(np.ptp),
}

REARRANGEMENTS: dict[str, Callable[[FloatArray], FloatArray]] = {
    "SORT": np.sort,
    "RANK": _rank,
    "LAG": lambda values: np.concatenate([[np.nan], values[:-1]]),
    "PARSUMS": lambda values: np.where(np.isnan(values), np.nan, np.nancumsum(values)),
    "PARPRODUCTS": lambda values: np.where(np.isnan(values), np.nan, np.nancumprod(values)),
}

ELEMENTWISE: dict[str, Callable[[FloatArray], ArrayLike]] = {
    "ABSOLUTE": np.abs,
    "SIGNS": np.sign,
    "ROUND": _round,
    "FLOOR": np.floor,
    "CEILING": np.ceil,
    "SQRT": np.sqrt,
    "LOGE": np.log,
    "LOGTEN": np.log10,
    "EXPONENTIATE": np.exp,
    "ANTILOG": lambda values: np.power(10.0, values),
    "SIN": np.sin,
    "COS": np.cos,
    "TAN": np.tan,
    "ASIN": np.arcsin,
    "ACOS": np.arccos,
    "ATAN": np.arctan,
}

SYNONYMS = {
    "ABS": "ABSOLUTE",
    "EXP": "EXPONENTIATE",
    "EXPONENTIAL": "EXPONENTIATE",
    "LN": "LOGE",
    "LOG": "LOGE",
    "LOG10": "LOGTEN",
    "MAX": "MAXIMUM",
    "MIN": "MINIMUM",
    "STANDARD": "STDEV",
}

PREFIXES: dict[str, Callable[[FloatArray], ArrayLike]] = {
    "+": np.positive,
    "-": np.negative,
    "NOT": np.logical_not,
}

INFIXES: dict[str, Callable[[FloatArray, FloatArray], ArrayLike]] = {
    "OR": np.logical_or,
    "AND": np.logical_and,
    "EQ": np.equal,
    "NE": np.not_equal,
    "LT": np.less,
    "LE": np.less_equal,
    "GT": np.greater,
    "GE": np.greater_equal,
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": np.divide,
    "**": np.power,
}


def function_named(word: str) -> str | None:
    """The function that a word names, in full or by four or more of its first letters."""
    word = word.upper()
    for name in (*ELEMENTWISE, *STATISTICS, *REARRANGEMENTS, *SYNONYMS):
        if word == name or (len(word) >= 4 and name.startswith(word)):
            return SYNONYMS.get(name, name)
    return None
