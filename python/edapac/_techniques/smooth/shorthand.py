"""The book's shorthand for compound smoothers, read into the steps that Fortran applies."""

import re
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..._base.errors import EDAError
from ..._base.spelling import argument
from ..._base.types import IntArray

MAX_LENGTH = 100

# The step codes of edapac_compound_smoothers.
_CODES = {
    **{str(span): span for span in range(2, 10)},
    **{f"{span}R": 10 + span for span in (3, 5, 7, 9)},
    "H": 20,
    "E": 21,
    "S": 22,
    "SR": 23,
}
_PROGRAMS = {"4253H": "4253EH", "3RSSH": "3RESESEH"}
_PROGRAM_MINIMUM = 7
_MINIMUM = 4


@dataclass(frozen=True)
class Smoother:
    """A smoother's standard spelling, its elementary steps, and the fewest values it takes."""

    name: str
    labels: tuple[str, ...]
    codes: IntArray
    twice: bool
    splits_ends: bool
    minimum: int


def parse(shorthand: object) -> Smoother:
    """Read a smoother such as ``"3RSSH, twice"``, in either letter case."""
    if not isinstance(shorthand, str):
        examples = '"3R" or "4253H,twice"'
        raise EDAError(f"{argument('smoother')} must be text such as {examples}, not {shorthand!r}")
    if len(shorthand) > MAX_LENGTH:
        raise EDAError(
            f"{argument('smoother')} has {len(shorthand):,} characters; the limit is {MAX_LENGTH}"
        )
    return _parse(shorthand)


@lru_cache(maxsize=128)
def _parse(shorthand: str) -> Smoother:
    body, twice = re.subn(r",?TWICE$", "", "".join(shorthand.split()).upper())
    labels: list[str] = []
    for token in re.findall(r".R?", _PROGRAMS.get(body, body)):
        if token not in _CODES:
            raise EDAError(f"cannot read the smoother {shorthand!r}: {_fault(token)}")
        labels += ["S", "3R"] if token == "S" else [token]
    if not labels:
        raise EDAError(f'{argument("smoother")} names no step; try "3R" or "4253H,twice"')
    spans = [int(label[0]) for label in labels if label[0].isdigit()]
    if sum(span % 2 == 0 for span in spans) % 2:
        raise EDAError(
            f"the smoother {shorthand!r} ends between the data points, because even spans "
            f'must come in pairs; add a 2 to recentre it, as in "{body}2"'
        )
    return Smoother(
        name=body + ",twice" * twice,
        labels=tuple(labels),
        codes=np.array([_CODES[label] for label in labels], dtype=np.int32),
        twice=bool(twice),
        splits_ends=body == "3RSSH",
        minimum=_PROGRAM_MINIMUM if body in _PROGRAMS else max([_MINIMUM, *spans]),
    )


def _fault(token: str) -> str:
    if token[0] in _CODES or token[0] == "R":
        return "R must follow an odd span or S"
    return f'{token[0]!r} is not a step; use spans 2 to 9, R, S, E and H, and ",twice" at the end'
