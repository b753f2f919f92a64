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
from dataclasses import dataclass, field
from decimal import Decimal, InvalidOperation
from functools import cache
from importlib import resources
from numbers import Real

import numpy as np

from ._registry import Values

_HALF_UNIT = 0.5
_ROUNDING_SLACK = 1e-6  # of a unit: a computed tie may fall on either side


@cache
def golden() -> dict[str, Values]:
    """The golden entries of all exhibits, by id."""
    folder = resources.files("edapac.exhibits") / "printed"
    files = (file for file in folder.iterdir() if file.name.endswith(".json"))
    return {k: v for file in files for k, v in json.loads(file.read_text("utf-8")).items()}


@dataclass
class Comparison:
    """How many items agree in every digit, and a description of each of the others."""

    agreed: int = 0
    tolerated: list[str] = field(default_factory=list)
    widest: float = _HALF_UNIT  # the greatest tolerance that an item needed
    misprints: list[str] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)


def compare(entry: Values, values: Values) -> Comparison:
    """Compare one exhibit's computed values with its golden entry."""
    errata, tolerance = entry.get("errata", {}), entry.get("tolerance", {})
    outcome, reached = Comparison(), set()

    def matches(path: str, want: object, got: object) -> bool:
        return all(_same(w, g, _HALF_UNIT) for _, w, g in _items(path, want, got, {}))

    for path, printed, computed in _items("", entry["printed"], values, errata):
        if path not in errata:
            if matches(path, printed, computed):
                outcome.agreed += 1
            elif _same(printed, computed, units := _units(path, tolerance)):
                outcome.tolerated.append(f"{path}: printed {printed!r}, computed {computed:.8g}")
                outcome.widest = max(outcome.widest, units)
            else:
                outcome.failures.append(f"{path}: printed {printed!r}, computed {computed!r}")
            continue
        reached.add(path)
        right = errata[path]
        if not matches(path, right, computed):
            outcome.failures.append(f"{path}: the errata give {right!r}, computed {computed!r}")
        elif matches(path, printed, computed):
            outcome.failures.append(f"{path}: the errata list it, but {printed!r} is right")
        else:
            outcome.misprints.append(f"{path}: printed {printed!r}, should be {right!r}")
    outcome.failures += [f"{path}: in the errata, not printed" for path in errata.keys() - reached]
    return outcome


def _items(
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
            yield from _items(prefix + key, want[key], got.get(key, ...), whole)
    elif isinstance(want, list) and isinstance(got, list | tuple) and len(want) == len(got):
        for position, pair in enumerate(zip(want, got, strict=True)):
            yield from _items(f"{prefix}{position}", pair[0], pair[1], whole)
    else:
        yield path, want, got


def _units(path: str, tolerance: Mapping[str, float]) -> float:
    while path and path not in tolerance:
        path = path.rpartition("/")[0]
    return tolerance.get(path, _HALF_UNIT)


def _same(want: object, got: object, units: float) -> bool:
    if isinstance(want, str) and isinstance(got, Real) and not isinstance(got, bool):
        try:
            printed = Decimal(want)
        except InvalidOperation:
            return False
        last_digit = 10.0 ** int(printed.as_tuple().exponent)
        return abs(float(got) - float(printed)) <= (units + _ROUNDING_SLACK) * last_digit
    return bool(want == (list(got) if isinstance(got, tuple) else got))
