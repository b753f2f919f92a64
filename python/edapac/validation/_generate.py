"""Making test vectors."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np

from .._base.errors import EDAError, quietly
from .._base.options import choice, whole
from .._result import plain
from ..legacy import abcs
from ..legacy.abcs._family import printer
from ._case import LEVELS, Case, Fields, Level, PathName, as_line, leaves
from ._method import Draws, Method, Named
from ._methods import REGISTRY, find

DEFAULT_COUNT = 40
_MOST_CASES = 10_000


def cases(
    method: str, *, level: Level = "text", seed: int = 0, count: int = DEFAULT_COUNT
) -> list[Case]:
    """Make the test vectors of one method: its exhibits, its hard cases, and random cases.

    Parameters
    ----------
    method : str
        One of `METHODS`.
    level : {"text", "printed"}
        Expect the method as the text defines it, or what the printed program gives.
    seed : int
        The seed of the random cases.
    count : int
        How many random cases to make, up to 10,000.
    """
    known, level = find(method), choice(level, "level", LEVELS)
    if level not in known.levels:
        raise EDAError(f'{known.name} has no printed program; use the level "text"')
    seed, count = whole(seed, "seed", 0, 2**64 - 1), whole(count, "count", 0, _MOST_CASES)
    made = []
    with quietly():
        for name, given in _inputs(known, level, seed, count):
            if not (expected := _expected(known, given, level)):
                continue
            tolerance = _tolerances(known, given, expected, level)
            id = f"{known.name}/{known.label(name, given)}"
            made.append(Case(id, known.name, level, given, expected, tolerance))
    return made


def write_vectors(
    folder: PathName,
    *,
    methods: Iterable[str] | None = None,
    level: Level = "text",
    seed: int = 0,
    count: int = DEFAULT_COUNT,
) -> list[Path]:
    """Write a file ``METHOD.LEVEL.jsonl`` of each method's `cases`, and return the paths.

    Parameters
    ----------
    folder : str or path
        It is made if need be. Files of the same names are replaced.
    methods : sequence of str, optional
        The default is every method that has this level.
    level, seed, count
        As for `cases`.
    """
    level = choice(level, "level", LEVELS)
    if Path(folder).is_file():
        raise EDAError(f"{folder} is a file; name a folder to hold the vector files")
    if methods is None:
        methods = [name for name, known in REGISTRY.items() if level in known.levels]
    names = [find(name).name for name in ([methods] if isinstance(methods, str) else methods)]
    made = {name: cases(name, level=level, seed=seed, count=count) for name in names}
    Path(folder).mkdir(parents=True, exist_ok=True)
    paths = [Path(folder) / f"{name}.{level}.jsonl" for name in made]
    for path, vectors in zip(paths, made.values(), strict=True):
        path.write_bytes(b"".join(as_line(case.to_dict()) for case in vectors))
    return paths


def _inputs(method: Method, level: Level, seed: int, count: int) -> Named:
    """The name and the input of each fixed case, and then of each random one."""

    def at_level(general: Fields) -> Fields | None:
        given: Fields = plain(general)
        return method.for_printed(given) if level == "printed" else given

    seen = []
    for name, general in method.fixed():
        given = at_level(general)
        if given is not None and given not in seen:
            seen.append(given)
            yield name, given
    draws = Draws(f"{method.name} {seed}")
    made = index = 0
    while made < count:
        if (drawn := method.draw(draws, index)) is None:
            continue
        index += 1
        if (given := at_level(drawn)) is not None:
            made += 1
            yield f"random-{seed}-{made}", given


def _expected(method: Method, given: Fields, level: Level) -> Fields:
    if level == "text":
        return dict(plain(method.text(given)))
    with _standard_page():
        fields = method.printed(given)
    if fields.get("err"):
        return {"err": int(fields["err"])}
    return {name: _shortened(value) for name, value in plain(fields).items()}


@contextmanager
def _standard_page() -> Iterator[None]:
    """Give the book's programs their default page, and afterwards put the caller's back."""
    page = ("p", "pmax", "pmin", "outptr", "maxptr", "ounit")
    places: list[tuple[object, str]] = [(abcs.chrbuf, name) for name in page]
    places += [(abcs.numbrs, "epsi"), (abcs.numbrs, "maxint")]
    with printer.lock:
        saved = [np.array(getattr(block, name)) for block, name in places]
        abcs.cinit()
        try:
            yield
        finally:
            for (block, name), value in zip(places, saved, strict=True):
                setattr(block, name, value)


def _shortened(value: object) -> object:
    """Write each REAL*4 with no more digits than it has."""
    if isinstance(value, list):
        return [_shortened(item) for item in value]
    if isinstance(value, float) and abs(value) < 1e38 and float(np.float32(value)) == value:
        return float(str(np.float32(value)))
    return value


def _tolerances(
    method: Method, given: Fields, expected: Fields, level: Level
) -> dict[str, dict[str, float]]:
    tolerances = {}
    for name, value in expected.items():
        is_real = any(isinstance(item, float) for item in leaves(value))
        if is_real and (bounds := method.tolerance(name, given, expected, level)):
            absolute, relative = (float(f"{bound:.2g}") for bound in bounds)
            tolerances[name] = {"abs": absolute, "rel": relative}
    return tolerances
