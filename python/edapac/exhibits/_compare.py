"""Comparison of computed values with printed ones, at the printed precision.

A golden file maps each exhibit's id to an object with these keys:

printed
    Nested objects and lists. Numbers are strings, so that their last digit is known.
errata (optional)
    The right value of each item that is misprinted, by path, as in ``"lines/3/0": "(3)"``.
    A path may name a whole list. Such an item must match this and must not match the print.
tolerance (optional)
    The allowed distance in units of the last printed digit, by path; ``""`` is the whole
    exhibit, and the longest path that applies wins. The default is half a unit.
note (optional)
    Why the errata or the tolerance are there. It is shown under the exhibit.
cause (optional)
    The cause of a tolerance, where the note does not give it.
instead (optional)
    For an exhibit whose main result cannot be recomputed: why not, and what is compared instead.
edited (optional)
    How our result is altered to look like the print before it is shown and compared.
restored (optional)
    Which printed items were damaged in the scan and restored by computation. Their agreement is
    no independent check.
"""

import json
from collections.abc import Iterator, Mapping
from decimal import Decimal, InvalidOperation
from functools import cache
from importlib import resources
from numbers import Real

import numpy as np

from ._registry import Values

HALF_UNIT = 0.5
_ROUNDING_SLACK = 1e-6  # of a unit: a computed tie may fall on either side


@cache
def golden() -> dict[str, Values]:
    """The golden entries of all exhibits, by id."""
    folder = resources.files("edapac.exhibits") / "printed"
    files = (file for file in folder.iterdir() if file.name.endswith(".json"))
    return {k: v for file in files for k, v in json.loads(file.read_text("utf-8")).items()}


def matches(want: object, got: object) -> bool:
    """Whether every item agrees in every printed digit."""
    return all(is_within(w, g, HALF_UNIT) for _, w, g in items("", want, got, {}))


def items(
    path: str, want: object, got: object, whole: Mapping[str, object]
) -> Iterator[tuple[str, object, object]]:
    """Pair the items of two nested values, as deep as their shapes agree or `whole` allows."""
    if hasattr(got, "__array__"):
        got = np.asarray(got).tolist()
    prefix = f"{path}/" if path else ""
    if path in whole or not want:
        yield path, want, got
    elif isinstance(want, dict) and isinstance(got, Mapping):
        for key in want:
            yield from items(prefix + key, want[key], got.get(key, ...), whole)
    elif isinstance(want, list) and isinstance(got, list | tuple) and len(want) == len(got):
        for position, pair in enumerate(zip(want, got, strict=True)):
            yield from items(f"{prefix}{position}", pair[0], pair[1], whole)
    else:
        yield path, want, got


def tolerance_of(path: str, tolerance: Mapping[str, float]) -> float:
    while path and path not in tolerance:
        path = path.rpartition("/")[0]
    return tolerance.get(path, HALF_UNIT)


def is_within(want: object, got: object, units: float) -> bool:
    """Whether a number is within so many units of the last printed digit. Text must be equal."""
    if isinstance(want, str) and isinstance(got, Real) and not isinstance(got, bool):
        try:
            printed = Decimal(want)
        except InvalidOperation:
            return False
        last_digit = 10.0 ** int(printed.as_tuple().exponent)
        return abs(float(got) - float(printed)) <= (units + _ROUNDING_SLACK) * last_digit
    return bool(want == (list(got) if isinstance(got, tuple) else got))
