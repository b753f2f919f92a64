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
    Why the errata or the tolerance are there.
"""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal, InvalidOperation
from functools import cache
from importlib import resources
from numbers import Real
from typing import Any

import numpy as np

_ROUNDING_SLACK = 1e-6  # of a unit: a computed tie may fall on either side


@cache
def golden() -> dict[str, dict[str, Any]]:
    """The golden entries of all exhibits, by id."""
    folder = resources.files("edapac.exhibits") / "printed"
    files = (file for file in folder.iterdir() if file.name.endswith(".json"))
    return {k: v for file in files for k, v in json.loads(file.read_text("utf-8")).items()}


@dataclass
class Comparison:
    """The count of agreeing items, the misprints confirmed, and the failures."""

    agreed: int = 0
    misprints: list[str] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)


def compare(entry: Mapping[str, Any], values: Mapping[str, Any]) -> Comparison:
    """Compare one exhibit's computed values with its golden entry."""
    errata, tolerance = entry.get("errata", {}), entry.get("tolerance", {})
    outcome, reached = Comparison(), set()

    def matches(path: str, want: Any, got: Any) -> bool:
        return all(_same(w, g, _units(at, tolerance)) for at, w, g in _items(path, want, got, {}))

    for path, printed, computed in _items("", entry["printed"], values, errata):
        if path not in errata:
            if matches(path, printed, computed):
                outcome.agreed += 1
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
    path: str, want: Any, got: Any, whole: Mapping[str, Any]
) -> Iterator[tuple[str, Any, Any]]:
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
    return tolerance.get(path, 0.5)


def _same(want: Any, got: Any, units: float) -> bool:
    if isinstance(want, str) and isinstance(got, Real) and not isinstance(got, bool):
        try:
            printed = Decimal(want)
        except InvalidOperation:
            return False
        last_digit = 10.0 ** int(printed.as_tuple().exponent)
        return abs(float(got) - float(printed)) <= (units + _ROUNDING_SLACK) * last_digit
    return bool(want == (list(got) if isinstance(got, tuple) else got))
