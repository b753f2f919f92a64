"""A test vector, and the JSON Lines files that hold them."""

import json
import math
import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal, TypeAlias, TypeGuard

import numpy as np

from .._base.errors import EDAError
from .._base.types import FloatArray

Fields: TypeAlias = dict[str, Any]
Level: TypeAlias = Literal["text", "printed"]
PathName: TypeAlias = str | os.PathLike[str]

FORMAT_VERSION = 1
LEVELS: tuple[Level, ...] = ("text", "printed")
_KINDS = {"id": str, "method": str, "input": dict, "expected": dict, "tolerance": dict}


@dataclass(frozen=True)
class Case:
    """One test vector. ``str(case)`` is its id.

    Attributes
    ----------
    id, method : str
    level : {"text", "printed"}
    input, expected : dict
        The arguments and the results by name, as JSON holds them.
    tolerance : dict
        For a field of `expected`, ``{"abs": a, "rel": r}``: each of its numbers may be off by
        ``a + r * abs(expected)``. A field that is not listed must be exact.
    """

    id: str
    method: str
    level: Level
    input: Fields = field(repr=False)
    expected: Fields = field(repr=False)
    tolerance: dict[str, dict[str, float]] = field(repr=False)

    def __str__(self) -> str:
        return self.id

    def __hash__(self) -> int:
        return hash((self.id, self.level))

    def to_dict(self) -> Fields:
        """The case as a line of a vector file holds it."""
        return {**request(self), "expected": self.expected, "tolerance": self.tolerance}


def request(case: Case) -> Fields:
    """What a program is told of a case."""
    heading = {"format_version": FORMAT_VERSION, "id": case.id}
    return {**heading, "method": case.method, "level": case.level, "input": case.input}


def as_line(record: Fields) -> bytes:
    return json.dumps(record).encode() + b"\n"


def leaves(value: object) -> Iterator[object]:
    """The numbers, strings and nulls of nested lists and objects."""
    if isinstance(value, list | dict):
        for item in value.values() if isinstance(value, dict) else value:
            yield from leaves(item)
    else:
        yield value


def is_number(value: object) -> TypeGuard[float]:
    return isinstance(value, int | float) and not isinstance(value, bool)


def magnitude(value: object) -> float:
    """The largest absolute value of the numbers in `value`."""
    return float(max((abs(item) for item in leaves(value) if is_number(item)), default=0))


def floats(values: object) -> FloatArray:
    """An array of the numbers in JSON lists, with NaN for null."""
    return np.array(values, dtype=float)


def picked(result: object, *names: str) -> Fields:
    return {name: getattr(result, name) for name in names}


def text_lines(path: Path) -> list[str]:
    """The lines of a file in UTF-8, or in the UTF-16 to which PowerShell redirects output."""
    content = path.read_bytes()
    encoding = "utf-16" if content[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
    return content.decode(encoding, "replace").split("\n")


def read_vectors(path: PathName) -> list[Case]:
    """Read a vector file, or every ``.jsonl`` file of a folder.

    Raises
    ------
    EDAError
        If a line is not a case, or has a format version that this release does not know.
    """
    path = Path(path)
    files = sorted(path.glob("*.jsonl")) if path.is_dir() else [path]
    found = []
    for file in files:
        for number, line in enumerate(text_lines(file), 1):
            if line.strip():
                try:
                    found.append(_parse(line))
                except EDAError as error:
                    raise EDAError(f"{file}, line {number}: {error}") from None
    if not found:
        raise EDAError(f"{path} holds no test vectors; `edapac vectors` writes them")
    return found


def _parse(line: str) -> Case:
    try:
        record = json.loads(line)
    except (ValueError, RecursionError):
        raise EDAError("this is not JSON; a vector file has one case on each line") from None
    if not isinstance(record, dict) or "format_version" not in record:
        raise EDAError("there is no format_version, so this is not a test vector")
    version = record["format_version"]
    if version != FORMAT_VERSION or not is_number(version):
        raise EDAError(
            f"format version {version!r:.40} is unknown to this release, which reads version "
            f"{FORMAT_VERSION}; upgrade edapac"
        )
    for key, kind in _KINDS.items():
        if not isinstance(record.get(key), kind):
            raise EDAError(f'"{key}" must be {"a string" if kind is str else "an object"}')
    if record.get("level") not in LEVELS:
        raise EDAError('"level" must be "text" or "printed"')
    for name, bounds in record["tolerance"].items():
        if not isinstance(bounds, dict) or not all(
            is_number(bounds.get(key)) and 0 <= bounds[key] < math.inf for key in ("abs", "rel")
        ):
            raise EDAError(f'the tolerance of {name!r} must have "abs" and "rel", both 0 or more')
    return Case(level=record["level"], **{key: record[key] for key in _KINDS})
